//! From a question to a number that can be trusted: systems, trials, primes, choice of engine.

mod chart;
mod counter;
mod draw;
mod facts;
mod family;
mod jobs;
mod numerical;
mod odds;
mod question;
mod race;
mod series;
mod systems;
mod tally;
mod trials;

pub(crate) use counter::{Counter, Terms};
pub(crate) use facts::{Purity, Shape};
pub(crate) use family::{Family, Fibres};
pub(crate) use question::{LinearSystem, Piece, Question, Technique};
pub(crate) use race::Winner;
pub(crate) use series::{Counts, Plan};
pub use tally::Completeness;
