//! From a fact or a count to a value that can be trusted: the risk, the choice of field, the votes, and
//! running the trials. docs/internals/risk.md has the argument. Nothing here knows any geometry.
//!
//! A fact about a scheme is put to a vote in `facts`. The counts of a `Plan` form a `Series`, whose
//! trials `schedule` chooses and `jobs` makes.

#[cfg(test)]
pub(crate) mod calibration;
mod facts;
mod fields;
mod jobs;
mod risk;
mod schedule;
mod scout;
mod series;
mod source;
mod votes;

pub(crate) use schedule::{carry_out, finish, first_trials};
pub(crate) use series::{Counts, Plan, Series};
pub(crate) use source::{Settings, Trials, over};
pub use votes::Completeness;
