//! Exact arithmetic on what is read, within the limits. It knows the characteristic but no ring:
//! variables and parameters are numbered symbols, and any of them may have a negative exponent.
//!
//! A value is a [`Product`], and stays one until it is added to another: only a [`Sum`] expands.

mod arithmetic;
mod expansion;
mod extensions;
mod minors;
mod product;
mod sum;
mod terms;

pub use arithmetic::Arithmetic;
pub use extensions::{conway, cyclotomic, prime_power};
pub use minors::Minors;
pub use product::Product;
pub use sum::{DIVISION, Sum, derivative, expanded, sum};
pub use terms::Monomial;
