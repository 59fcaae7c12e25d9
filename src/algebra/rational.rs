//! From residues to integers and fractions: Chinese remainders, and rational reconstruction (von
//! zur Gathen and Gerhard, Modern Computer Algebra, chapter 5).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Element, Field};

/// The number nearest to zero that is congruent to a residue.
pub(crate) fn least_residue(residue: &BigInt, modulus: &BigInt) -> BigInt {
    let above = residue.mod_floor(modulus);
    if &above * 2 > *modulus { above - modulus } else { above }
}

/// Joins residues modulo a number and modulo a further prime.
pub(crate) struct ChineseRemainders<'c> {
    modulus: &'c BigInt,
    field: &'c Field,
    inverse_of_modulus: Element,
}

impl<'c> ChineseRemainders<'c> {
    /// `None` if the field's prime divides the modulus.
    pub fn new(modulus: &'c BigInt, field: &'c Field) -> Option<Self> {
        let residue = field.big_integer(modulus);
        (residue != 0).then(|| Self { modulus, field, inverse_of_modulus: field.inverse(residue) })
    }

    /// The multiple of the modulus that is congruent to `difference` modulo the prime. Adding it
    /// changes a number's residue by that much there, and not modulo the modulus.
    pub fn correction(&self, difference: Element) -> BigInt {
        self.modulus * self.field.mul(difference, self.inverse_of_modulus)
    }
}

/// The fractions with a residue that Euclid's algorithm passes, as a numerator and a positive
/// denominator. The numerators shrink and the denominators grow, and every fraction with
/// 2 |numerator| denominator < modulus is among them.
pub(crate) fn fractions(
    residue: &BigInt,
    modulus: &BigInt,
) -> impl Iterator<Item = (BigInt, BigInt)> + use<> {
    let first = (residue.mod_floor(modulus), BigInt::one());
    let steps =
        std::iter::successors(Some(((modulus.clone(), BigInt::zero()), first)), |(last, this)| {
            if this.0.is_zero() {
                return None;
            }
            let (quotient, remainder) = last.0.div_rem(&this.0);
            Some((this.clone(), (remainder, &last.1 - quotient * &this.1)))
        });
    steps.map(|(_, (remainder, cofactor))| (remainder * cofactor.signum(), cofactor.abs()))
}

/// Of the fractions with this residue modulo a prime, the one whose larger part is least.
pub(crate) fn shortest_fraction(residue: &BigInt, prime: &BigInt) -> (BigInt, BigInt) {
    let height =
        |(numerator, denominator): &(BigInt, BigInt)| numerator.abs().max(denominator.clone());
    fractions(residue, prime).min_by_key(height).expect("the residue itself is a fraction")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_fractions_are_recovered() {
        let (field, prime) = (Field::prime(32749), BigInt::from(32749));
        for (numerator, denominator) in [(0, 1), (1, 1), (-1, 1), (-3, 7), (127, 126), (-1, 100)] {
            let residue =
                field.mul(field.integer(numerator), field.inverse(field.integer(denominator)));
            assert_eq!(
                shortest_fraction(&residue.into(), &prime),
                (numerator.into(), denominator.into())
            );
        }
    }

    #[test]
    fn a_correction_changes_only_the_new_residue() {
        let (modulus, field) = (BigInt::from(35), Field::prime(11));
        assert_eq!(ChineseRemainders::new(&modulus, &field).unwrap().correction(4), 70.into());
        assert!(ChineseRemainders::new(&modulus, &Field::prime(7)).is_none());
    }
}
