//! The LU decomposition of a dense matrix, for eight matrices at once.
//!
//! It goes column by column, until each row has a pivot. An entry counts as zero if it is zero in all the
//! matrices.

use std::cmp::Ordering;

use super::arithmetic::SampleArithmetic;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::{SAMPLES, Samples};

/// The tables are kept from one matrix to the next for their memory.
pub(super) struct Decomposition<'a> {
    /// Row by row. Below the diagonal is -L, whose own diagonal is 1. On it are the negated inverses of the
    /// pivots, and above it the entries of U, each times its row's entry on the diagonal.
    pub entries: Budgeted<'a, Samples>,
    /// The row of the matrix that each row here stands for.
    pub rows: Vec<usize>,
    /// The same for the columns, which are those that have a pivot.
    pub columns: Vec<usize>,
    /// For each of the eight matrices, whether one of its pivots was zero.
    pub is_special: [bool; SAMPLES],
    /// The latest column, after the row operations so far.
    column: Vec<Samples>,
}

impl<'a> Decomposition<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            entries: Budgeted::new(control),
            rows: Vec::new(),
            columns: Vec::new(),
            is_special: [false; SAMPLES],
            column: Vec::new(),
        }
    }

    /// `entry` takes a row and a column.
    pub fn run(
        &mut self,
        arithmetic: &SampleArithmetic,
        [height, width]: [usize; 2],
        entry: impl Fn(usize, usize) -> Samples,
        meter: &mut Meter,
    ) -> Result<()> {
        self.entries.refill(height * height, Samples::ZERO, meter)?;
        self.rows.clear();
        self.rows.extend(0..height);
        self.columns.clear();
        self.is_special = [false; SAMPLES];
        for number in 0..width {
            let rank = self.columns.len();
            if rank == height {
                break;
            }
            meter.spend(height * (20 + rank))?;
            self.column.clear();
            for (lower, &row) in self.entries.chunks_exact(height).zip(&self.rows) {
                let first = [entry(row, number), arithmetic.one];
                self.column.push(arithmetic.dot(first, &lower[..rank], &self.column));
            }
            if let Some(row) = (rank..height).find(|&row| self.column[row] != Samples::ZERO) {
                self.add_pivot(arithmetic, row);
                self.columns.push(number);
            }
        }
        Ok(())
    }

    /// Takes the latest column's entry in this row as the next pivot.
    fn add_pivot(&mut self, arithmetic: &SampleArithmetic, row: usize) {
        let (rank, height) = (self.columns.len(), self.rows.len());
        self.rows.swap(rank, row);
        self.column.swap(rank, row);
        for earlier in 0..rank {
            self.entries.swap(rank * height + earlier, row * height + earlier);
        }
        let pivot = self.column[rank];
        for (is_special, residue) in self.is_special.iter_mut().zip(pivot.0) {
            *is_special |= residue == 0;
        }
        let scale = arithmetic.inverse(pivot).negated();
        for (row, entries) in self.entries.chunks_exact_mut(height).enumerate() {
            entries[rank] = match row.cmp(&rank) {
                _ if self.column[row] == Samples::ZERO => continue,
                Ordering::Less => arithmetic.product(self.column[row], entries[row]),
                Ordering::Equal => scale,
                Ordering::Greater => arithmetic.product(self.column[row], scale),
            };
        }
    }
}
