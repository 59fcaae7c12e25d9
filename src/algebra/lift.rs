//! Polynomials over QQ that reduce to given ones modulo p.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::rational::{least_residue, shortest_fraction};
use super::{Generator, Polynomial, Scalar};
use crate::control::{Meter, Result, Seed};

/// The multiples of a polynomial that are searched for the one with the smallest coefficients.
const MOST_MULTIPLES: u32 = 1 << 15;

/// A guess at how a polynomial was written, before it was reduced and made monic. Any guess gives
/// a true lift.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Lift {
    SmallIntegers,
    SmallFractions,
}

impl Lift {
    pub const ALL: [Self; 2] = [Self::SmallIntegers, Self::SmallFractions];

    /// The lift of each factor. Parameters become the [random fractions](Polynomial::at_fractions)
    /// that the seed fixes, and there must be no algebraic number.
    pub fn generator(
        self,
        generator: &Generator,
        p: u32,
        seed: Seed,
        meter: &mut Meter,
    ) -> Result<Generator> {
        let mut powers = Vec::new();
        for (factor, exponent) in generator.factors() {
            powers.push((self.polynomial(factor, p, seed, meter)?, *exponent));
        }
        let lifted = Generator::new(generator.variables(), 0, powers, meter)?;
        Ok(lifted.expect("the lift of a polynomial that is not zero is not zero"))
    }

    fn polynomial(
        self,
        f: &Polynomial,
        p: u32,
        seed: Seed,
        meter: &mut Meter,
    ) -> Result<Polynomial> {
        let residues: Vec<_> = f.coefficients().iter().flat_map(Scalar::integers).collect();
        let modulus = BigInt::from(p);
        let lifted = match self {
            Self::SmallIntegers => {
                let scale = best_multiple(&residues, p, meter)?;
                f.lifted_at_fractions(|c| least_residue(&(c * scale), &modulus), seed, meter)?
            }
            Self::SmallFractions => {
                let mut common = BigInt::one();
                for c in residues {
                    meter.spend(3000 + 50 * common.words())?;
                    common = common.lcm(&shortest_fraction(c, &modulus).1);
                }
                let cleared = |c: &BigInt| {
                    let (numerator, denominator) = shortest_fraction(c, &modulus);
                    numerator * (&common / denominator)
                };
                f.lifted_at_fractions(cleared, seed, meter)?
            }
        };
        Ok((&lifted.expect("there is no algebraic number")).into())
    }
}

/// The factor that brings all the residues nearest to zero.
fn best_multiple(residues: &[&BigInt], p: u32, meter: &mut Meter) -> Result<u32> {
    let p = u64::from(p);
    let residues: Vec<u64> =
        residues.iter().map(|c| c.mod_floor(&p.into()).try_into().unwrap_or(0)).collect();
    let (mut best, mut least_height) = (1, p);
    for scale in 1..=MOST_MULTIPLES.min(p as u32 / 2) {
        let mut height = 0;
        for c in &residues {
            meter.spend(10)?;
            let multiple = c * u64::from(scale) % p;
            height = height.max(multiple.min(p - multiple));
            if height >= least_height {
                break;
            }
        }
        if height < least_height {
            (best, least_height) = (scale, height);
        }
    }
    Ok(best)
}
