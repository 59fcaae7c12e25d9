//! One Groebner basis computation, recorded and then replayed on other systems of the same shape
//! (Traverso, Gröbner trace algorithms, 1988).
//!
//! The systems have the same monomials, and coefficients that are general within one family. So F4
//! takes the same steps on each. A recording keeps only the rows that gave new elements, and the
//! pivots that those rows reach. A replay needs no monomials, and works on eight systems at once.
//!
//! | file | its one job |
//! |---|---|
//! | [`learning`] | runs F4 on the first eight systems, and records it |
//! | [`reduction`] | the reduction of some rows by known pivots |
//! | [`echelon`] | the reduced echelon form of what is left of them |
//! | [`recording`] | plays the steps, and takes the traces |
//! | [`arithmetic`] | residues, eight at a time |
//!
//! A replay divides only by numbers that are not zero, or else gives nothing for that system. So each
//! of its polynomials lies in the system's ideal. They leave as many standard monomials as a general
//! member of the family has solutions, and so they are a Groebner basis for any member that has as
//! many.

mod arithmetic;
mod echelon;
mod learning;
mod recording;
mod reduction;
#[cfg(test)]
mod tests;

pub(crate) use super::kernel::SAMPLES;
pub(crate) use learning::{Shape, learn};
pub(crate) use recording::{Recording, Scratch, Traces};
