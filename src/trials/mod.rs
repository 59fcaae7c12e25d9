//! From a problem to numbers that can be trusted: the risk, the choice of field, the votes, and
//! running the trials. docs/reliability.md has the argument. Nothing here knows any geometry.

mod call;
mod fields;
mod jobs;
mod risk;
mod schedule;
mod scout;
mod series;
#[cfg(test)]
pub(crate) mod single;
mod votes;

pub(crate) use call::{Exhausted, Settings, Trials, over, within};
pub(crate) use schedule::{carry_out, count, first_trials, settle};
pub(crate) use series::{Counts, Plan, Series};
pub use votes::Completeness;
