//! The Euler discriminant of a family of hypersurface complements in the torus.
//!
//! Up to sign, a member's Euler characteristic is the number of critical points of a product of general
//! powers (Huh, arXiv:1207.0553). That number drops exactly where a critical point leaves the set, and
//! there the logarithm of its critical value has a logarithmic pole. So the discriminant is read off the
//! poles of sums over the critical points. docs/internals/discriminants.md has the argument.
//!
//! | file | its one job |
//! |---|---|
//! | [`counts`] | the number of critical points, in general and on a factor |
//! | [`poles`] | the discriminant on one line |
//! | [`grading`] | the parameters that can be set to 1 |
//! | [`oracle`] | the discriminant on the lines that interpolation asks for |
//! | [`round`] | the poles on one general line, and their factors modulo one prime |
//! | [`guess`] | the same factors over QQ |
//! | [`search`] | rounds that find more factors, until fresh ones find none |

mod counts;
mod grading;
mod guess;
mod oracle;
mod poles;
mod round;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use search::{Candidates, Observer, critical_counts};
