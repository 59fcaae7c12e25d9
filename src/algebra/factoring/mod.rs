//! The irreducible factors of a squarefree polynomial in several variables, over QQ or a large ZZ/p.
//!
//! All variables but one, the *main* one, are set to random integers, and the polynomial that is left is
//! factored. A true factor restricts to a product of some of those factors. So each product is tried,
//! the shortest first: [`hensel`] lifts it to any line, and [`Zippel`] interpolates the lines. Exact
//! division confirms the factor. This is sparse Hensel lifting (Monagan and Tuncer, Using sparse
//! interpolation in Hensel lifting, 2016).

mod hensel;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use num_bigint::BigInt;
use rand::Rng;

use super::coefficients::{dense_product, rational_factors, residues};
use super::field::{Dense, Univariate};
use super::images::Images;
use super::lines::Line;
use super::zippel::Zippel;
use super::{Element, Field, IntegerPolynomial, Polynomial, Scalar};
use crate::control::{Meter, Random, Result};
use hensel::Lifting;

/// Over QQ the random integers have so many bits at first, and two more with each further try.
/// Longer ones are unlucky less often, and make the factoring in one variable slower.
const FIRST_ANCHOR_BITS: u32 = 10;
const TRIES: u32 = 12;

/// What a search for a proper factor finds.
enum Finding {
    /// An irreducible factor, and its cofactor.
    Factor(IntegerPolynomial, IntegerPolynomial),
    NoFactor,
    Unlucky,
}

impl IntegerPolynomial {
    /// For a normalized, squarefree polynomial. The factors are normalized too. It is `None` if the random
    /// choices were special time after time, as they are in too small a field.
    pub fn irreducible_factors(
        &self,
        characteristic: u32,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Self>>> {
        let (mut rest, mut factors, mut tries) = (self.clone(), Vec::new(), 0);
        while !rest.is_constant() && tries < TRIES {
            let search = Search::new(&rest, characteristic, FIRST_ANCHOR_BITS + 2 * tries, random);
            match search.run(random, meter)? {
                Finding::Factor(factor, cofactor) => {
                    factors.push(factor);
                    (rest, tries) = (cofactor, 0);
                }
                Finding::NoFactor => {
                    factors.push(rest);
                    return Ok(Some(factors));
                }
                Finding::Unlucky => tries += 1,
            }
        }
        Ok(rest.is_constant().then_some(factors))
    }
}

/// One try at finding a factor.
struct Search<'s> {
    whole: &'s IntegerPolynomial,
    characteristic: u32,
    /// The variables that occur, the main one first.
    axes: Vec<usize>,
    anchor: Vec<i64>,
}

impl<'s> Search<'s> {
    fn new(
        whole: &'s IntegerPolynomial,
        characteristic: u32,
        bits: u32,
        random: &mut Random,
    ) -> Self {
        let occurring = (0..whole.variables()).filter(|&k| whole.degree_in(k) > 0);
        let axes = occurring.sorted_by_key(|&k| whole.degree_in(k)).collect();
        let end = if characteristic > 0 { characteristic.into() } else { 1 << bits };
        let anchor = (0..whole.variables()).map(|_| random.random_range(1..end)).collect();
        Self { whole, characteristic, axes, anchor }
    }

    fn run(&self, random: &mut Random, meter: &mut Meter) -> Result<Finding> {
        let Some(pieces) = self.univariate_factors(random, meter)? else {
            return Ok(Finding::Unlucky);
        };
        // If the pieces belong to several factors, one of those has at most half of them.
        for chosen in (1..=pieces.len() / 2).flat_map(|size| pieces.iter().combinations(size)) {
            match self.lift(&chosen, random, meter)? {
                Finding::NoFactor => {}
                finding => return Ok(finding),
            }
        }
        // One factor holds the main variable, and there can be others that lack it.
        if self.is_primitive(random, meter)? {
            return Ok(Finding::NoFactor);
        }
        Ok(match self.lift(&Vec::from_iter(&pieces), random, meter)? {
            Finding::NoFactor => Finding::Unlucky,
            finding => finding,
        })
    }

    /// Those of the restriction to the main axis through the anchor, unless that has a lower degree or a
    /// repeated factor.
    fn univariate_factors(
        &self,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<BigInt>>>> {
        let main = self.axes[0];
        let mut restriction = vec![BigInt::ZERO; self.whole.degree_in(main) as usize + 1];
        for (monomial, coefficient) in self.whole.terms() {
            let mut term = coefficient.clone();
            for &k in self.axes[1..].iter().filter(|&&k| monomial[k] > 0) {
                meter.spend(100 + monomial[k] as usize)?;
                term = term.times(&BigInt::from(self.anchor[k]).pow(monomial[k]), meter)?;
            }
            restriction[monomial[main] as usize] += term;
        }
        // What is squarefree and of full degree modulo a prime is so over QQ.
        let field = &Field::for_characteristic(self.characteristic, random);
        let image = residues(&restriction, field);
        let mut ring = Univariate { field, meter };
        if image.last() == Some(&0) || !ring.is_squarefree(&image)? {
            return Ok(None);
        } else if self.characteristic == 0 {
            return rational_factors(&restriction, meter).map(Some);
        }
        let integers = |factor: Dense| factor.into_iter().map(BigInt::from).collect();
        Ok(Some(ring.factors(&ring.monic(&image), random)?.into_iter().map(integers).collect()))
    }

    /// Whether every factor is shown to hold the main variable. One that does not would divide the
    /// restrictions to two lines that differ only in that variable.
    fn is_primitive(&self, random: &mut Random, meter: &mut Meter) -> Result<bool> {
        let (field, main) = (&Field::for_characteristic(self.characteristic, random), self.axes[0]);
        let whole = self.whole.modulo(field);
        let mut line = Line::general(self.whole.variables(), field, random);
        let first = whole.on_line(&line, field, meter)?;
        line.base[main] = field.random(random);
        let second = whole.on_line(&line, field, meter)?;
        // In full degree no factor has become a constant.
        let has_full_degree = first.len() as u64 == self.whole.degree() + 1;
        Ok(has_full_degree && Univariate { field, meter }.gcd(first, second)?.len() == 1)
    }

    /// The factor whose restriction is the product of these pieces, if there is one.
    fn lift(
        &self,
        pieces: &[&Vec<BigInt>],
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Finding> {
        let one = vec![BigInt::from(1)];
        let start =
            pieces.iter().try_fold(one, |product, piece| dense_product(&product, piece, meter))?;
        let mut images: Option<Images> = None;
        loop {
            let field = &Field::for_characteristic(self.characteristic, random);
            let anchor: Vec<Element> = self.anchor.iter().map(|&a| field.integer(a)).collect();
            let mut lifting = Lifting::new(self.whole, self.axes[0], &start, field);
            let zippel =
                Zippel { field, anchor: &anchor, axes: &self.axes, most_lines: usize::MAX };
            let found = zippel.interpolate(1, &mut lifting, random, meter)?;
            let Some(image) = found.and_then(|mut found| found.swap_remove(0)) else {
                return Ok(if lifting.is_refuted { Finding::NoFactor } else { Finding::Unlucky });
            };
            images = match images {
                None => Some(Images::new(&image, field, meter)?),
                Some(earlier) => earlier.and(&image, field, meter)?,
            };
            let Some(images) = &images else { return Ok(Finding::Unlucky) };
            let guess = images.guess(self.characteristic, meter)?;
            if let Some(cofactor) = self.quotient(&guess, meter)? {
                return Ok(Finding::Factor(guess, cofactor));
            } else if self.characteristic > 0 || images.modulus().bits() > self.enough_bits() {
                return Ok(Finding::Unlucky);
            }
        }
    }

    /// A modulus so long gives any factor. By Gelfond's inequality, a factor's coefficients have at most
    /// 1.5 bits more than the polynomial's for each unit of its degrees in the variables.
    fn enough_bits(&self) -> u64 {
        let degrees: u64 = self.axes.iter().map(|&k| u64::from(self.whole.degree_in(k))).sum();
        64 + 6 * (self.whole.coefficient_bits() + 2 * degrees)
    }

    fn quotient(
        &self,
        divisor: &IntegerPolynomial,
        meter: &mut Meter,
    ) -> Result<Option<IntegerPolynomial>> {
        let (whole, p) = (Polynomial::from(self.whole), self.characteristic);
        let quotient = whole.exact_quotient(&divisor.into(), p, meter)?;
        quotient.and_then(|exact| exact.integral()).map(|f| f.into_normalized(p, meter)).transpose()
    }
}
