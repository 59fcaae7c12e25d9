//! What every computation lives under: errors, cancelling, budgets, threads, progress and seeds.

mod attempts;
mod call;
mod error;
mod memory;
mod meter;
mod placement;
mod seed;
pub(crate) mod signals;
mod slots;
mod workers;

pub(crate) use attempts::{
    Attempt, Attempted, GaveUp, Metered, Rival, attempted, take_turns, within,
};
pub use call::{CancelToken, FactorsFound, Progress};
pub(crate) use call::{Control, Limits};
pub use error::{Error, ErrorKind, Result};
pub(crate) use memory::{Buffer, Charge, LateCharge, Reservation};
pub(crate) use meter::Meter;
pub(crate) use seed::{Random, Seed};
