//! From counts to classes: the formulas, the routes, and the choice of route.
//!
//! docs/mathematics.md says why each route is right.

mod arrangement;
mod csm;
mod euler;
mod inside;
mod localization;
mod paper;
mod pieces;
mod segre;
mod smooth;
mod torus;

pub(crate) use euler::sectional_euler;

use crate::count::Counter;

/// One call's way to its classes.
pub(crate) struct Classes<'a> {
    pub counter: Counter<'a>,
    /// Whether to follow the paper as printed, and take no shortcut.
    pub as_printed: bool,
    /// Whether the caller vouches that the scheme is smooth.
    pub assume_smooth: bool,
    pub warnings: Vec<String>,
}

impl Classes<'_> {
    fn note_route(&self, route: &str) {
        self.counter.log(|| format!("route: {route}"));
    }
}
