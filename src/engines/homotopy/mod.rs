//! The numerical engine: a proven lower bound on the number of solutions, by monodromy.
//!
//! [`Equations`] are written into a `graph`, which becomes a `program` that runs on any kind of
//! `number`. The `tracker` follows solutions as the parameters move, and `monodromy` sends them
//! round loops to find more. Each gets a `certificate`. The `search` ends at an upper bound, which
//! shows that none is missing, or by a `trace` test or a `stopping` rule, which only suggest it.
//! On a fixed variety the first paths start from a `witness` set.

mod batch;
mod certificate;
mod graph;
mod linear;
mod lower_bound;
mod monodromy;
mod newton;
mod number;
mod predictor;
mod program;
mod projection;
mod rank;
mod scaling;
mod search;
mod solutions;
mod step_size;
mod stopping;
mod system;
#[cfg(test)]
mod tests;
mod trace;
mod tracker;
mod witness;

pub(crate) use graph::{Graph, Node};
pub(crate) use lower_bound::{LowerBound, Stop};
pub(crate) use scaling::variable_scales;
pub(crate) use search::{count, count_on_variety};
pub(crate) use system::{Equations, Size, Unknowns, Variety};
