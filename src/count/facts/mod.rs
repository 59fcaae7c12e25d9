//! The facts about a scheme that shortcuts rest on.
//!
//! Each is either proved by one trial, because a special choice or prime can only hide it, or is
//! repeated like a count.

mod dimension;
mod ranks;
mod smoothness;
mod solutions;
mod tangents;

pub(crate) use dimension::Shape;
pub(crate) use smoothness::Purity;

use crate::algebra::Scheme;

/// The solutions taken to be lost in a trial of a fact that turns on a few points, such as
/// whether a locus is empty: about the degree of the polynomials that such a point must avoid.
fn few_lost(scheme: &Scheme) -> f64 {
    ((scheme.space.variables() + scheme.generators.len()) as u64 * scheme.highest_degree()) as f64
}
