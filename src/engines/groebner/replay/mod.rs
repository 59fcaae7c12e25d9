//! One Groebner basis computation, recorded and then replayed on other systems of the same shape
//! (Traverso, Gröbner trace algorithms, 1988).
//!
//! The systems have the same monomials, and coefficients that are general within one family. So F4 takes the
//! same steps on each. A recording is a list of arithmetic operations, from the coefficients to the traces of
//! a function on the solutions. It keeps only the products that are not zero and that the traces depend on.
//! A replay needs no monomials, and works on eight systems at once.
//!
//! | file | its one job |
//! |---|---|
//! | [`learning`] | runs F4 on the first eight systems, and then multiplies by the function |
//! | [`recorder`] | carries out its linear algebra, notes it, and prunes the notes |
//! | [`recording`] | replays the operations, which are of two kinds |
//! | [`circuit`] | one kind: triangular systems |
//! | [`decomposition`] | the other: LU decompositions |
//! | [`arithmetic`] | residues, eight at a time |
//!
//! The operations compute rational functions of the family's parameters, which equal the traces at general
//! values. So they equal them wherever no division by zero occurs. A replay that meets one gives nothing for
//! that system.

mod arithmetic;
mod circuit;
mod decomposition;
mod learning;
mod recorder;
mod recording;
#[cfg(test)]
mod tests;

pub(crate) use super::kernel::SAMPLES;
pub(crate) use learning::{Shape, learn};
pub(crate) use recording::{Recording, Scratch, Traces};
