//! A sum in the making. Terms are kept by denominator, and brought over a common one at the end.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;

use super::arithmetic::{Arithmetic, words};
use super::expansion::multiplied;
use super::product::Product;
use super::terms::{Monomial, Terms};
use crate::read::fault::Result;

pub const DIVISION: &str = "division by a polynomial; clear the denominators";

/// A number, and the exponents of polynomials that are known by their positions.
type Denominator = (BigInt, BTreeMap<usize, i32>);

#[derive(Default)]
pub struct Sum {
    parts: BTreeMap<Denominator, Terms>,
    divisors: Vec<Rc<Terms>>,
}

impl Sum {
    pub fn add(&mut self, mut product: Product, field: &mut Arithmetic) -> Result<()> {
        if product.is_zero() {
            return Ok(());
        }
        let mut below = BTreeMap::new();
        for (base, exponent) in product.factors.extract_if(.., |(_, exponent)| *exponent < 0) {
            field.account.spend(20 * self.divisors.len() * base.len())?;
            let known = self.divisors.iter().position(|known| *known == base);
            let power: &mut i32 = below.entry(known.unwrap_or(self.divisors.len())).or_default();
            *power = power.saturating_sub(exponent);
            self.divisors.extend(known.is_none().then_some(base));
        }
        let part = self.parts.entry((std::mem::take(&mut product.denominator), below)).or_default();
        match product.factors.is_empty() {
            true => part.add(&mut product.monomial, product.numerator, field),
            false => part.absorb(multiplied(product, field)?, field),
        }
    }

    /// The terms of the numerator, and one over the denominator.
    fn fraction(self, field: &mut Arithmetic) -> Result<(Terms, Product)> {
        let (mut common, mut highest) = (BigInt::one(), BTreeMap::new());
        let (mut count, mut longest, mut whole) = (0, 1, Terms::default());
        for ((number, below), terms) in &self.parts {
            common = field.lcm(&common, number)?;
            for (&divisor, &exponent) in below {
                let known = highest.entry(divisor).or_insert(exponent);
                *known = exponent.max(*known);
            }
            // Many distinct denominators make every coefficient long, which is expanding too.
            (count, longest) = (count + terms.len(), longest.max(words(number)));
            field.account.foresee((count * words(&common).saturating_sub(longest)) as f64, 0.0)?;
        }
        for ((number, below), terms) in self.parts.into_iter().filter(|part| part.1.len() > 0) {
            field.account.spend(words(&common) * words(&number) + 30 * highest.len())?;
            let lacking = highest.iter().map(|(k, e)| (k, e - below.get(k).unwrap_or(&0)));
            let lacking =
                lacking.filter(|&(_, e)| e > 0).map(|(&k, e)| (self.divisors[k].clone(), e));
            let factors = lacking.chain([(Rc::new(terms), 1)]).collect();
            let part = Product { factors, ..Product::term(&common / number, Default::default()) };
            whole.absorb(multiplied(part, field)?, field)?;
        }
        let factors = highest.into_iter().map(|(k, e)| (self.divisors[k].clone(), -e)).collect();
        Ok((whole, Product { denominator: common, factors, ..Product::powers(&[])? }))
    }

    pub fn finish(self, field: &mut Arithmetic) -> Result<Product> {
        let (terms, below) = self.fraction(field)?;
        over(terms, below, field)
    }
}

fn over(terms: Terms, below: Product, field: &mut Arithmetic) -> Result<Product> {
    let mut product = Product::of(terms)?;
    product.multiply(&below, field).map(|()| product)
}

pub fn sum(terms: impl IntoIterator<Item = Product>, field: &mut Arithmetic) -> Result<Product> {
    let mut sum = Sum::default();
    terms.into_iter().try_for_each(|term| sum.add(term, field))?;
    sum.finish(field)
}

/// The terms of the numerator, and one over the denominator.
pub fn expanded(product: Product, field: &mut Arithmetic) -> Result<(Terms, Product)> {
    let mut sum = Sum::default();
    sum.add(product, field)?;
    sum.fraction(field)
}

pub fn derivative(product: Product, symbol: u32, field: &mut Arithmetic) -> Result<Product> {
    let ((terms, below), mut derivative) = (expanded(product, field)?, Terms::default());
    for (divisor, _) in &below.factors {
        let is_free = |m: &Monomial| m.exponent(symbol) + divisor.shift.exponent(symbol) == 0;
        ensure!(divisor.stored.keys().all(is_free), "{DIVISION}");
    }
    for term in terms.drain() {
        let (mut monomial, c) = term?;
        let slope = c * monomial.exponent(symbol);
        monomial.times_power(symbol, -1)?;
        derivative.add(&mut monomial, slope, field)?;
    }
    over(derivative, below, field)
}
