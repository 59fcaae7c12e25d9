//! The facts about a scheme that routes rest on: its dimension, degree, components and smoothness.
//!
//! Each fact is a method of [`Subscheme`], which keeps it once it is known. A fact is either proved
//! by one trial, because a special choice or prime can only hide it, or is put to a vote.

mod base_locus;
mod closed_points;
mod components;
mod conjugates;
mod dimension;
mod discriminant;
mod extent;
mod faces;
mod facts;
mod fibre;
mod gauss;
mod graph;
mod image;
mod implicitization;
mod irreducibility;
mod jacobian;
mod local;
mod movable;
mod multiplicities;
mod nondegeneracy;
mod orbits;
mod points;
mod purity;
mod ranks;
mod rationality;
mod reducedness;
mod redundancy;
mod saturation;
mod slices;
mod smoothness;
mod solutions;
mod subscheme;
mod symmetry;
mod tangents;
#[cfg(test)]
pub(crate) mod tests;
mod torus;
mod unmixed;
mod vector_fields;

pub(crate) use base_locus::enclosing_hypersurface;
pub(crate) use conjugates::{conjugate_points, count_at_a_point};
pub(crate) use discriminant::{Candidates, Observer, critical_counts};
pub(crate) use facts::{Cones, HilbertPolynomial, Purity, Smooth};
pub(crate) use fibre::RationalMap;
pub(crate) use image::{degree_from_a_branch, finite_source};
pub(crate) use implicitization::equations_of_image;
pub(crate) use local::{Germ, Milnor};
pub(crate) use multiplicities::has_constant_multiplicity;
pub(crate) use nondegeneracy::is_nondegenerate;
pub(crate) use rationality::as_rational_graph;
pub(crate) use solutions::{solutions, solutions_off};
pub(crate) use subscheme::Subscheme;
