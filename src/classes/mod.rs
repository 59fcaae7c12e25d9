//! The reductions and decompositions that tasks share. docs/mathematics.md says why each is right.

mod bundles;
mod characteristic;
mod conormal;
mod context;
mod counting;
mod csm;
mod inside;
mod isolated;
mod linear;
mod localization;
mod orbits;
mod paper;
mod segre;
mod smooth;
mod strata;
#[cfg(test)]
mod tests;
mod torus;
mod variety;
mod warning;

pub(crate) use crate::formulas::shadow;
pub(crate) use characteristic::checked_set;
pub(crate) use conormal::{PolarDegrees, polar_degrees};
pub(crate) use context::Context;
pub(crate) use csm::{csm, euler_of_set};
pub(crate) use inside::{base_codimension, degrees_inside, pure_class, segre_inside};
pub(crate) use linear::with_values;
pub(crate) use orbits::Orbits;
pub(crate) use segre::{fulton, segre};
pub(crate) use torus::torus_complement_euler;
pub(crate) use variety::{Found, Zeros, check_differentiable, critical_points, examine};
pub(crate) use warning::Warning;
