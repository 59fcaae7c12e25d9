//! One trial of any problem. `modular` expands its equations in a `chart` over the finite field of
//! a `draw`, for the `groebner` engine. `numerical` writes them as a graph, for the `homotopy` engine.
//! `local` finds the length of a local ring, and `sampler` solves thousands of systems of one shape.

pub(crate) mod bezout;
mod branch;
mod chart;
mod critical_family;
mod draw;
mod enclosure;
pub(crate) mod exact;
mod finite_algebra;
mod fractions;
mod groebner;
pub(crate) mod homotopy;
mod image_points;
pub(crate) mod local;
pub(crate) mod modular;
pub(crate) mod numerical;
mod ramification;
mod relations;
mod sampler;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use branch::Branch;
pub(crate) use chart::Chart;
pub(crate) use critical_family::{CriticalFamily, Root};
pub(crate) use draw::Draw;
pub(crate) use enclosure::enclosing_form;
pub(crate) use finite_algebra::{FiniteAlgebra, KrylovSequence};
pub(crate) use fractions::has_fractions_up_to;
pub(crate) use groebner::replay::Traces;
pub(crate) use groebner::{Basis, DenseMatrix, Goal, LeadingIdeal, NormalForms};
pub(crate) use image_points::ImagePoints;
pub(crate) use relations::Relations;
pub(crate) use sampler::{Effort, SampledLine, Sampler};
