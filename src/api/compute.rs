//! The one entry to the mathematics.

use super::{Options, Report};
use crate::algebra::Ideal;
use crate::control::{Error, ErrorKind, Result};

/// What to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// The projective degrees of the map that the ideal's part of top degree defines. Beyond P^n
    /// they are multidegrees: the terms of the class of the shadow of the map's graph.
    Degrees,
    /// The projective degrees of the gradient of the one generator, in P^n.
    PolarDegrees,
    /// The Segre class, pushed forward to the ambient space.
    Segre,
    /// The Chern-Fulton class.
    Fulton,
    /// The Chern-Schwartz-MacPherson class, with the Euler characteristics that it holds.
    Csm,
    /// The topological Euler characteristic alone, which can be far cheaper.
    Euler,
    /// The multiplicity, along the scheme, of the one it is [`inside`](Ideal::inside).
    Multiplicity,
    /// The number of solutions, with multiplicity, of an ideal in affine space.
    Count,
}

/// Carries out `task` on the scheme of `ideal`.
pub fn compute(_ideal: &Ideal, _task: Task, _options: &Options) -> Result<Report> {
    Err(Error::new(ErrorKind::Unsupported, "no classes"))
}
