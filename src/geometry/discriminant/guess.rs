//! A group's product over the field of coefficients, from its images modulo one prime after another.

use num_bigint::BigInt;

use super::round::Image;
use crate::algebra::rational::{ChineseRemainders, least_residue};
use crate::algebra::{Field, Images};
use crate::control::{Meter, Result};

/// Two images are joined only if their residues come from an integer so many bits shorter than the modulus.
/// A false match passes once in 2^4 times, and then most likely fails at the next prime.
const SPARE_BITS: u64 = 4;

/// A group that has been interpolated, and is not confirmed yet.
pub(super) struct Guess {
    pub images: Images,
    /// Modulo the same primes. With the same integer exponents it is one integer for all primes.
    residue: BigInt,
}

impl Guess {
    /// From a new image, and from the same group's `earlier` ones if there are any. Those have the same
    /// monomials and the same residue.
    pub fn new(image: &Image, field: &Field, earlier: &[Self], meter: &mut Meter) -> Result<Self> {
        let mut joined = Vec::new();
        for Self { images, residue } in earlier {
            if let Some(remainders) = ChineseRemainders::new(images.modulus(), field)
                && let Some(images) = images.and(&image.polynomial, field, meter)?
            {
                let difference = field.sub(image.residue, field.big_integer(residue));
                let residue =
                    least_residue(&(residue + remainders.correction(difference)), images.modulus());
                joined.push(Self { images, residue });
            }
        }
        match joined.into_iter().min_by_key(|guess| guess.residue.bits()) {
            Some(guess) if guess.residue.bits() + SPARE_BITS < guess.images.modulus().bits() => {
                Ok(guess)
            }
            _ => Ok(Self {
                images: Images::new(&image.polynomial, field, meter)?,
                residue: image.residue.into(),
            }),
        }
    }
}
