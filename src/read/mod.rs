//! From text or flat arrays to ideals.

use num_bigint::BigInt;

use crate::algebra::{Ambient, Ideal, Ring};
use crate::api::Options;
use crate::control::{Error, ErrorKind, Result};

/// What to take in place of a file's own declarations, or where it has none.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// The variables, as a list that may hold ranges: `x0..x4, y`.
    pub variables: Option<String>,
    /// 0 for QQ, or a prime.
    pub characteristic: Option<u64>,
    /// The ambient space.
    pub ambient: Option<Ambient>,
}

impl Ideal {
    /// The ideal that a file's contents define, ring included, in any of the known formats.
    pub fn read(_contents: &[u8], _overrides: &Overrides, _options: &Options) -> Result<Self> {
        Err(Error::new(ErrorKind::Unsupported, "no reader"))
    }

    /// The ideal of the polynomials in `texts`. Each text holds one, or a list.
    pub fn parse(_ring: &Ring, _texts: &[impl AsRef<str>], _options: &Options) -> Result<Self> {
        Err(Error::new(ErrorKind::Unsupported, "no reader"))
    }

    /// The ideal of polynomials given as flat arrays: generator k has `term_counts[k]` terms, and
    /// each term has a coefficient and a row of exponents, one for each variable.
    pub fn from_terms(
        _ring: &Ring,
        _term_counts: &[usize],
        _coefficients: &[BigInt],
        _exponents: &[i32],
        _options: &Options,
    ) -> Result<Self> {
        Err(Error::new(ErrorKind::Unsupported, "no reader"))
    }
}
