//! A polynomial with integer coefficients, from multiples of it modulo several primes.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::rational::{ChineseRemainders, fractions, least_residue};
use super::{Equation, Field, IntegerPolynomial, Scalar};
use crate::control::{Meter, Result};

/// The multiple that leads with 1, modulo the product of the primes so far.
pub(crate) struct Images {
    residues: IntegerPolynomial,
    modulus: BigInt,
}

/// With least residues, of which the first is 1.
fn monic(image: &Equation, field: &Field, meter: &mut Meter) -> Result<IntegerPolynomial> {
    meter.spend(200 * image.term_count())?;
    let variables = image.exponent_count() / image.term_count();
    let terms = image.terms().map(|(monomial, c)| (monomial.to_vec(), c.into()));
    let polynomial = IntegerPolynomial::from_terms(variables, terms);
    polynomial.into_normalized(field.characteristic(), meter)?.charged(meter)
}

impl Images {
    /// From the first image, which is not zero, over a prime field.
    pub fn new(image: &Equation, field: &Field, meter: &mut Meter) -> Result<Self> {
        Ok(Self { residues: monic(image, field, meter)?, modulus: field.characteristic().into() })
    }

    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// These images and one more. It is `None` if that has other monomials, or its prime is not new.
    pub fn and(&self, image: &Equation, field: &Field, meter: &mut Meter) -> Result<Option<Self>> {
        let (old, new) = (&self.residues, monic(image, field, meter)?);
        let has_same_monomials = old.terms().map(|term| term.0).eq(new.terms().map(|term| term.0));
        let remainders = ChineseRemainders::new(&self.modulus, field);
        let Some(remainders) = remainders.filter(|_| has_same_monomials) else { return Ok(None) };
        let mut residues = IntegerPolynomial::with_capacity(old.variables(), old.term_count());
        for ((monomial, old), new) in old.terms().zip(new.coefficients()) {
            meter.spend(100 + 10 * self.modulus.words())?;
            residues.push(monomial, old + remainders.correction(field.big_integer(&(new - old))));
        }
        let modulus = &self.modulus * field.characteristic();
        Ok(Some(Self { residues: residues.charged(meter)?, modulus }))
    }

    /// The normalized polynomial that the images most likely come from. In characteristic p that is the
    /// one image. Over QQ the guess is right once the primes are enough, and the caller must check it.
    pub fn guess(&self, characteristic: u32, meter: &mut Meter) -> Result<IntegerPolynomial> {
        if characteristic > 0 {
            return Ok(self.residues.clone());
        }
        let denominator = self.common_denominator(meter)?.unwrap_or_else(BigInt::one);
        let cleared = self.residues.mapped(|c| least_residue(&(c * &denominator), &self.modulus));
        cleared.into_normalized(0, meter)?.charged(meter)
    }

    /// A number that makes every coefficient far smaller than the modulus, if a short one is found.
    fn common_denominator(&self, meter: &mut Meter) -> Result<Option<BigInt>> {
        let (modulus, mut common) = (&self.modulus, BigInt::one());
        for residue in self.residues.coefficients() {
            meter.spend(100 + modulus.words().pow(2))?;
            let multiple = least_residue(&(residue * &common), modulus);
            if 5 * multiple.bits() > 4 * modulus.bits() {
                meter.spend(2000 * modulus.words().pow(2))?;
                let candidates =
                    fractions(&multiple, modulus).filter(|(above, _)| above.bits() > 0);
                let shortest = candidates.min_by_key(|(above, below)| above.abs() * below);
                common *= shortest.map_or_else(BigInt::one, |(_, below)| below);
            }
            if 2 * common.bits() > modulus.bits() {
                return Ok(None);
            }
        }
        Ok(Some(common))
    }
}
