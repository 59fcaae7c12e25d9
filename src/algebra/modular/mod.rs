//! Polynomials over a finite field, for building systems and testing points.

mod echelon;
mod jet;
mod monomials;
mod univariate;
mod workspace;

pub(crate) use echelon::Echelon;
pub(crate) use jet::Jet;
pub(super) use univariate::roots;
pub(crate) use workspace::{Form, Workspace};
