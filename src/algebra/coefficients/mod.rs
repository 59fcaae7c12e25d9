//! Fields beyond QQ and ZZ/p: transcendental parameters, and one algebraic number.
//!
//! Coefficients stay exact, so supports, degrees and zero tests need no chance. A trial gives the
//! parameters values in its finite field. docs/internals/coefficients.md has the argument.

mod algebraic;
mod coefficient;
mod ground;
mod irreducible;
mod parameters;
mod residue;

pub(crate) use coefficient::{Coefficient, Polynomial};
pub(crate) use ground::{Embedding, GroundField};
pub(super) use irreducible::{dense_product, rational_factors, residues};
pub(super) use parameters::Parameters;
pub(crate) use residue::ResidueField;
