//! The Groebner engine: F4 in graded reverse lexicographic order, over a finite field.
//!
//! [`f4`] is the main loop. It takes pairs from [`pairs`], has [`symbolic`] turn them into a
//! matrix and [`linear`] reduce it with the vector code of [`kernel`], and adds the new rows to
//! [`polynomials`]. [`leading`] reads counts and Hilbert series off the result, and [`basis`] keeps
//! it for normal forms. [`dense`] offers the linear algebra by itself, and [`replay`] repeats one
//! computation on many systems of the same shape.

mod basis;
mod budgeted;
mod dense;
mod divisors;
mod f4;
mod interner;
mod kernel;
mod leading;
mod linear;
mod monomial;
mod multipliers;
mod packings;
mod pairs;
mod polynomials;
pub(super) mod replay;
mod sorting;
mod symbolic;
#[cfg(test)]
mod tests;

pub(crate) use basis::{Basis, NormalForms};
pub(crate) use dense::DenseMatrix;
pub(crate) use f4::{Goal, leading_ideal};
pub(crate) use leading::LeadingIdeal;
