//! Multiplying out. The size is bounded first, so that a hopeless product is refused at once.

use std::collections::BTreeMap;

use super::arithmetic::Arithmetic;
use super::product::{Factors, Product};
use super::terms::Terms;
use crate::read::fault::Result;
use crate::read::limits::{DEGREE, TERMS, check_bits};

/// Operations on this many words count as one product of terms.
const WORDS_PER_PRODUCT: f64 = 32.0;

/// The terms of a product that has factors, none of which divides, without its denominator.
pub fn multiplied(mut product: Product, field: &mut Arithmetic) -> Result<Terms> {
    if !matches!(product.factors[..], [(_, 1)]) {
        plan(&product.factors, field)?;
    }
    let mut expansion = product.factors[0].0.clone();
    product.factors[0].1 -= 1;
    for (base, exponent) in product.factors {
        for _ in 0..exponent {
            expansion = base.product(&expansion, field)?.into();
        }
    }
    let mut terms = expansion.scaled(&product.numerator, field)?;
    terms.shift.multiply(&product.monomial, 1).map(|()| terms)
}

/// Pays for multiplying the factors out one at a time, or refuses.
fn plan(factors: &Factors, field: &mut Arithmetic) -> Result<()> {
    // Of the product so far, with its exponents shifted to begin at 0: the highest of each symbol,
    // the lowest and the highest degree, and bounds on its terms and on its coefficients' length.
    let (mut reach, mut degrees) = (BTreeMap::<u32, f64>::new(), [0, 0]);
    let (mut terms, mut bits) = (1.0_f64, 0.0);
    for (base, exponent) in factors {
        let (mut ranges, mut ends) = (BTreeMap::<u32, [i64; 2]>::new(), [i64::MAX, i64::MIN]);
        let widen =
            |[low, high]: &mut [i64; 2], k: i64| (*low, *high) = (k.min(*low), k.max(*high));
        let (count, mut choices, mut own_bits) = (base.len() as f64, terms, 0.0_f64);
        for (monomial, c) in &base.stored {
            field.account.spend(30 + 20 * monomial.0.len())?;
            monomial.0.iter().for_each(|&(k, e)| widen(ranges.entry(k).or_default(), e.into()));
            widen(&mut ends, monomial.degree());
            if field.characteristic == 0 {
                own_bits = own_bits.max(c.bits() as f64 + count.log2());
            }
        }
        let lowest: i64 = ranges.values().map(|[low, _]| low).sum();
        for power in 1..=*exponent {
            for (&symbol, [low, high]) in &ranges {
                *reach.entry(symbol).or_default() += (high - low) as f64;
            }
            degrees = [0, 1].map(|end| degrees[end] + ends[end] - lowest);
            field.account.spend(30 * reach.len())?;
            let ([low, high], symbols) = (degrees, reach.len() as i64);
            let words = (bits / 64.0 + 1.0) * (own_bits / 64.0 + 1.0) + symbols.min(high) as f64;
            field.account.plan(terms * count * f64::max(1.0, words / WORDS_PER_PRODUCT))?;
            // No more terms than choices of one from each factor, or than monomials that fit.
            choices *= (count + f64::from(power - 1)) / f64::from(power);
            let of_top_degree: f64 = (1..symbols).map(|k| (high + k) as f64 / k as f64).product();
            let in_box = reach.values().map(|reach| reach + 1.0).product();
            terms = choices.min(in_box).min(of_top_degree * (high - low + 1) as f64);
            bits += own_bits;
            DEGREE.check(high).and(check_bits(bits as u64)).and(TERMS.check(terms as u64))?;
        }
    }
    Ok(())
}
