//! Memory: a call's budget, the limits of the process, and buffers that keep to both.

mod budget;
mod buffer;
mod ceiling;
mod charge;
mod machine;

pub(super) use budget::Budget;
pub(crate) use budget::Reservation;
pub(crate) use buffer::Buffer;
pub(crate) use charge::{Charge, LateCharge};
pub(super) use machine::process_room;
