//! The choice among routes, which all give the same answer. Nothing here knows any geometry.

mod race;
pub(crate) mod thresholds;

pub(crate) use race::{Shortcut, Winner, race};
