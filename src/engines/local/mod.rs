//! The length of a local ring at the origin, over a finite field.
//!
//! [`weights`] finds initial forms, which often tell the length at once. Otherwise [`basis`] builds a
//! standard basis degree by degree, with the [`leads`] and their pairs, and the [`columns`] of each
//! degree. docs/internals/local.md has the arguments.

mod basis;
mod columns;
mod leads;
mod length;
mod weights;

pub(crate) use basis::StandardBasis;
pub(crate) use length::Length;
pub(crate) use weights::Weights;
