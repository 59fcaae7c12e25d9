//! The facts about a scheme that routes rest on: dimension, rank and smoothness.
//!
//! Each is either proved by one trial, because a special choice or prime can only hide it, or is
//! repeated like a count.

mod closed_points;
mod components;
mod conjugates;
mod dimension;
mod fibre;
mod gauss;
mod graph;
mod image;
mod jacobian;
mod locus;
mod multiplicities;
mod orbits;
mod points;
mod purity;
mod ranks;
mod reducedness;
mod redundancy;
mod saturation;
mod smoothness;
mod solutions;
mod tangents;
#[cfg(test)]
pub(crate) mod tests;
mod torus;
mod unmixed;
mod vector_fields;

pub(crate) use conjugates::{conjugate_points, count_at_a_point};
pub(crate) use dimension::{HilbertPolynomial, codimension_at_least};
pub(crate) use fibre::FiniteMap;
pub(crate) use image::image_degree;
pub(crate) use locus::{Extent, Locus, reduced_variety};
pub(crate) use multiplicities::Subvariety;
pub(crate) use orbits::{Cones, cones};
pub(crate) use purity::{Purity, purity};
pub(crate) use ranks::{base_of_cone, image_dimension_at_most};
pub(crate) use reducedness::is_generically_reduced;
pub(crate) use redundancy::without_redundant_generators;
pub(crate) use smoothness::{Smooth, SmoothnessProof};
pub(crate) use solutions::solutions;
pub(crate) use tangents::smooth_at_coordinate_points;
pub(crate) use torus::is_smooth_in_torus;
