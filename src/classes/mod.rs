//! From counts to classes: the formulas, the routes, and the choice of route.
//!
//! docs/mathematics.md says why each route is right.

mod arrangement;
mod bundles;
mod characteristic;
mod choice;
mod csm;
mod euler;
mod inside;
mod linear;
mod localization;
mod paper;
mod pieces;
mod segre;
mod smooth;
mod torus;

pub(crate) use euler::sectional_euler;

use crate::count::{Counter, Technique};

/// Which algorithms to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest route and engine that the ideal allows.
    #[default]
    Auto,
    /// Algorithms 1 to 3 of Helmer's paper as printed, in P^n: slow, and the reference.
    Paper,
    /// The routes of `Auto`, with the counts made by monodromy. It is for QQ, in P^n, affine space
    /// and the torus.
    Numerical,
}

/// One call's way to its classes.
pub(crate) struct Classes<'a> {
    pub counter: Counter<'a>,
    pub method: Method,
    /// Whether the caller vouches that the scheme is smooth.
    pub assume_smooth: bool,
    pub warnings: Vec<String>,
}

impl Classes<'_> {
    /// The technique for a count that has no rival.
    fn technique(&self) -> Technique {
        if self.method == Method::Numerical { Technique::Homotopy } else { Technique::Minors }
    }

    fn note_route(&self, route: &str) {
        self.counter.log(|| format!("route: {route}"));
    }
}
