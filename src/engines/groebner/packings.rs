//! Runs a computation with the narrowest exponents that can hold its degrees.

use super::monomial::{MULTIPLIER_WEIGHT, Packing};
use crate::algebra::Equation;
use crate::control::{Error, ErrorKind, Meter, Result};

/// A computation on monomials of any number of words.
pub(super) trait Packed<'m> {
    type Output;

    /// `None` if it meets a degree that the packing cannot hold.
    fn run<const W: usize>(
        &self,
        packing: Packing,
        meter: &mut Meter<'m>,
    ) -> Result<Option<Self::Output>>;
}

/// `degree` is the highest in the input.
pub(super) fn run_packed<'m, P: Packed<'m>>(
    computation: &P,
    variables: usize,
    degree: u64,
    meter: &mut Meter<'m>,
) -> Result<P::Output> {
    for bits in [8, 16, 32] {
        let packing = Packing::new(variables, bits);
        let run = match packing.words() {
            _ if degree > packing.largest_degree().into() => continue,
            0..=1 => P::run::<1>,
            2 => P::run::<2>,
            3..=4 => P::run::<4>,
            5..=16 => P::run::<16>,
            17..=128 => P::run::<128>,
            _ => break,
        };
        if let Some(output) = run(computation, packing, meter)? {
            return Ok(output);
        }
    }
    let message = format!(
        "a Groebner basis in {variables} variables is past the limits: degree 2^31 - 1 in up to \
         256 variables, 32767 in up to 512, and 127 in up to 1024"
    );
    Err(Error::new(ErrorKind::Overflow, message))
}

/// The total degree, or 0 for the zero polynomial. The last variables may be `multipliers`.
pub(super) fn degree(
    equation: &Equation,
    variables: usize,
    multipliers: usize,
    meter: &mut Meter,
) -> Result<u64> {
    if variables == 0 {
        return Ok(0);
    }
    let sum = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum::<u64>();
    let mut degree = 0;
    for (exponents, _) in equation.terms() {
        meter.spend(2 + exponents.len() / 4)?;
        let extra = u64::from(MULTIPLIER_WEIGHT - 1) * sum(&exponents[variables - multipliers..]);
        degree = degree.max(sum(exponents) + extra);
    }
    Ok(degree)
}
