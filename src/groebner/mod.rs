//! The Groebner engine: F4 in graded reverse lexicographic order, for leading monomials only.

use num_bigint::BigInt;

use crate::algebra::System;
use crate::control::{Error, ErrorKind, Meter, Result, Seed};

/// When the engine may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// When the leading ideal is whole.
    LeadingIdeal,
    /// Also as soon as it holds a power of each variable, which proves the solutions finite.
    Finiteness,
}

/// The leading monomials of an ideal.
pub(crate) struct LeadingIdeal {}

/// The Hilbert series `numerator / (1 - t)^dimension` of a quotient ring, in lowest terms.
/// The zero ring has an empty numerator and dimension 0.
pub(crate) struct HilbertSeries {
    pub numerator: Vec<BigInt>,
    pub dimension: usize,
}

impl LeadingIdeal {
    /// Whether the solutions are finite in number.
    pub fn is_finite(&self) -> bool {
        false
    }

    /// The number of solutions with multiplicity, or `None` if it is infinite.
    pub fn solutions(&self, _meter: &mut Meter) -> Result<Option<u64>> {
        Err(Error::new(ErrorKind::Unsupported, "no engine"))
    }

    pub fn hilbert_series(&self, _meter: &mut Meter) -> Result<HilbertSeries> {
        Err(Error::new(ErrorKind::Unsupported, "no engine"))
    }
}

/// The leading ideal of the system's ideal.
pub(crate) fn leading_ideal(
    _system: &System,
    _goal: Goal,
    _seed: Seed,
    _meter: &mut Meter,
) -> Result<LeadingIdeal> {
    Err(Error::new(ErrorKind::Unsupported, "no engine"))
}
