//! The invariants of a scheme at one point. docs/local.md has the definitions, and
//! docs/internals/local.md the arguments.
//!
//! A [`Germ`] has its point at the origin. Each invariant is made of lengths of local rings, on
//! general linear sections through it, and each length is put to a vote.

mod germ;
mod length;
mod milnor;
mod section;
mod segre;

pub(crate) use germ::Germ;
pub(crate) use milnor::Milnor;
