//! From a question to a number that can be trusted: systems, trials, primes, choice of engine.

mod question;

pub(crate) use question::{Cut, LinearSystem, Piece, Question};
