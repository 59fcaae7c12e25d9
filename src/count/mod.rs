//! From a question to a number that can be trusted: systems, trials, primes, choice of engine.

mod question;

pub(crate) use crate::algebra::Cut;
pub(crate) use question::{LinearSystem, Piece, Question};
