//! An algebraic number, and arithmetic modulo its minimal polynomial.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::irreducible::{dense_product, is_irreducible};
use crate::algebra::polynomial::{IntegerPolynomial, Scalar};
use crate::control::{Error, ErrorKind, Meter, Result};

const HIGHEST_DEGREE: u64 = 256;
/// One operation on longer numbers would delay cancelling.
const MOST_BITS: u64 = 1 << 20;

/// Coefficients are written in the integral number `scale` times the user's, so that products
/// need no denominators.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Algebraic {
    /// The user's minimal polynomial.
    pub text: String,
    pub scale: BigInt,
    /// The integral number's minimal polynomial, lowest first.
    pub monic: Vec<BigInt>,
    characteristic: u32,
}

impl Algebraic {
    /// A root of a normalized polynomial that holds no variable but the one at `position`.
    pub fn new(
        minimal: &IntegerPolynomial,
        (position, name): (usize, &str),
        characteristic: u32,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (degree, scale) = (minimal.degree(), minimal.coefficients()[0].clone());
        if degree > HIGHEST_DEGREE {
            let message =
                format!("the minimal polynomial's degree is past the limit of {HIGHEST_DEGREE}");
            return Err(Error::new(ErrorKind::InputLimit, message));
        }
        let mut monic = vec![BigInt::zero(); degree as usize];
        for (monomial, c) in minimal.terms().skip(1) {
            let weight = power(&scale, degree as u32 - 1 - monomial[position])?;
            monic[monomial[position] as usize] = c.times(&weight, meter)?;
        }
        monic.push(BigInt::one());
        let text = shown(minimal, position, name);
        if !is_irreducible(&monic, characteristic, meter)? {
            let field =
                if characteristic == 0 { "QQ".into() } else { format!("ZZ/{characteristic}") };
            let message = format!(
                "the minimal polynomial {text} is reducible over {field}, so it defines no field; \
                 give the factor that {name} is a root of"
            );
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        Ok(Self { text, scale, monic, characteristic })
    }

    pub fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// The sum of multiples of powers of the integral number, in its lowest powers.
    pub fn sum<'c>(
        &self,
        terms: impl Iterator<Item = (u32, &'c BigInt)>,
        meter: &mut Meter,
    ) -> Result<Vec<BigInt>> {
        let mut sum = vec![BigInt::zero(); 2 * self.degree()];
        for (exponent, c) in terms {
            if let Some(low) = sum.get_mut(exponent as usize) {
                *low += c;
            } else {
                for (low, digit) in sum.iter_mut().zip(self.power(exponent, meter)?) {
                    *low += digit.times(c, meter)?;
                }
            }
        }
        self.remainder(sum, meter)
    }

    fn power(&self, exponent: u32, meter: &mut Meter) -> Result<Vec<BigInt>> {
        let mut power = vec![BigInt::one()];
        for bit in (0..=exponent.ilog2()).rev() {
            let mut square = dense_product(&power, &power, meter)?;
            if exponent >> bit & 1 == 1 {
                square.insert(0, BigInt::zero());
            }
            power = self.remainder(square, meter)?;
        }
        Ok(power)
    }

    fn remainder(&self, mut dense: Vec<BigInt>, meter: &mut Meter) -> Result<Vec<BigInt>> {
        let reduced = |n: BigInt| match self.characteristic {
            0 => check_length(n.bits()).map(|()| n),
            p => Ok(n.mod_floor(&p.into())),
        };
        while let Some(shift) = dense.len().checked_sub(self.monic.len()) {
            let top = reduced(dense.pop().unwrap_or_default())?;
            for (low, c) in dense[shift..].iter_mut().zip(&self.monic).filter(|_| !top.is_zero()) {
                meter.spend(40)?;
                *low -= top.times(c, meter)?;
            }
        }
        dense.into_iter().map(reduced).collect()
    }
}

pub(super) fn power(base: &BigInt, exponent: u32) -> Result<BigInt> {
    check_length((base.bits() - 1) * u64::from(exponent))?;
    Ok(base.pow(exponent))
}

pub(super) fn check_length(bits: u64) -> Result<()> {
    let message = "the integers in a power of a parameter are past the limit of 2^20 bits";
    if bits > MOST_BITS { Err(Error::new(ErrorKind::InputLimit, message)) } else { Ok(()) }
}

fn shown(minimal: &IntegerPolynomial, position: usize, name: &str) -> String {
    let mut text = String::new();
    for (monomial, c) in minimal.terms() {
        if !text.is_empty() {
            text += if c.is_negative() { " - " } else { " + " };
        }
        let factor = if c.abs().is_one() { String::new() } else { format!("{}*", c.abs()) };
        text += &match monomial[position] {
            0 => c.abs().to_string(),
            1 => format!("{factor}{name}"),
            exponent => format!("{factor}{name}^{exponent}"),
        };
    }
    text
}
