//! Projective degrees, Segre and Chern-Schwartz-MacPherson classes and Euler characteristics of a
//! scheme, from its ideal.
//!
//! ```
//! use projdeg::{Ambient, Ideal, Options, Ring, Task, compute};
//!
//! let options = Options::new();
//! let plane = Ring::new(&["x", "y", "z"], 0, Ambient::Projective)?;
//! let nodal_cubic = Ideal::parse(&plane, &["x^3 + x^2*z - y^2*z"], &options)?;
//! let csm = compute(&nodal_cubic, Task::Csm, &options)?;
//! assert_eq!(csm.coefficients(), [0, 3, 1].map(Into::into));
//! # Ok::<(), projdeg::Error>(())
//! ```

mod algebra;
mod capi;
mod certified;
mod classes;
mod compute;
mod control;
mod engines;
mod formulas;
mod geometry;
mod options;
mod problems;
mod question;
mod read;
mod route;
mod strategy;
mod tasks;
mod trials;

pub use algebra::{Ambient, Ideal, Ring};
pub use compute::{NamedValue, Report, compute};
pub use control::{CancelToken, Error, ErrorKind, FactorsFound, Progress, Result};
pub use num_bigint::BigInt;
pub use options::{Method, Options};
pub use question::{Factor, Polynomial, Term, Value};
pub use read::Overrides;
pub use tasks::Task;
pub use trials::Completeness;
// For the command, the generated wrappers and the tests. These are no part of the stable interface.
#[doc(hidden)]
pub use {compute::compute_together, question::notation, question::row, route::Route};
