//! Linear algebra: the reduced echelon form of a matrix's rows, modulo its pivots.
//!
//! As with Faugère and Lachartre (Parallel Gaussian elimination for Gröbner bases computations in
//! finite fields, 2010), rows are first reduced by the known pivots, and then by each other.
//!
//! | term | meaning |
//! |---|---|
//! | free column | one without a known pivot |
//! | lane | one of the rows, up to 16, that vector instructions reduce at once |
//! | pass | the reduction of one set of lanes by all the pivots |
//! | sweep | up to eight pivot rows, applied between one load and one store of a column |
//! | block | the new rows of one pass |
//! | to normalize | to turn a column's sums of products into residues |
//!
//! Each pass fills the lanes as [`search`] says, takes them through the pivots in [`sweeps`], and
//! leaves a [`block`] by way of [`gauss`]. The [`passes`] run side by side on [`threads`], and are
//! merged in order.

mod arithmetic;
mod block;
mod gauss;
mod matrix;
mod new_rows;
mod passes;
mod reducer;
mod search;
mod supports;
mod sweeps;
mod threads;

pub(super) use arithmetic::ColumnArithmetic;
pub(super) use matrix::{Matrix, NONE, Row};
pub(super) use new_rows::{NewRows, Remainders, RowId};
pub(super) use reducer::Reducer;
pub(super) use supports::Supports;
pub(super) use threads::{Jobs, Threads};
