//! The reduced echelon form of a dense matrix, for eight matrices at once.
//!
//! It goes column by column, and keeps an LU decomposition of the pivot columns so far. An entry
//! counts as zero if it is zero in all the matrices.

use super::arithmetic::SampleArithmetic;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::{SAMPLES, Samples};

/// The tables, which are kept from one matrix to the next for their memory.
pub(super) struct Echelon<'a> {
    /// Row by row. Below the diagonal is -L, whose own diagonal is 1. On it are the negated inverses
    /// of the pivots, and above it the entries of U, each times its row's entry on the diagonal.
    decomposition: Budgeted<'a, Samples>,
    /// The row of the matrix that each row of the decomposition stands for.
    order: Vec<usize>,
    column: Vec<Samples>,
    /// The columns in which the last matrix has its pivots.
    pub pivots: Vec<u32>,
    /// For each of the last eight matrices, whether one of its pivots was zero.
    pub is_special: [bool; SAMPLES],
}

impl<'a> Echelon<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            decomposition: Budgeted::new(control),
            order: Vec::new(),
            column: Vec::new(),
            pivots: Vec::new(),
            is_special: [false; SAMPLES],
        }
    }

    /// The `matrix` is given column by column. For each column without a pivot, this appends to
    /// `tails` the negated entries in the rows that lead before it.
    pub fn run(
        &mut self,
        arithmetic: &SampleArithmetic,
        matrix: &[Samples],
        rows: usize,
        tails: &mut Budgeted<Samples>,
        meter: &mut Meter,
    ) -> Result<()> {
        self.decomposition.refill(rows * rows, Samples::ZERO, meter)?;
        self.order.clear();
        self.order.extend(0..rows);
        self.pivots.clear();
        self.is_special = [false; SAMPLES];
        for (number, entries) in matrix.chunks_exact(rows).enumerate() {
            let rank = self.pivots.len();
            meter.spend(rows * (10 + rank))?;
            self.substitute_forward(arithmetic, entries);
            match (rank..rows).find(|&row| self.column[row] != Samples::ZERO) {
                Some(row) => self.add_pivot(arithmetic, row, number),
                None => {
                    self.substitute_back(arithmetic);
                    tails.extend(self.column[..rank].iter().copied())?;
                }
            }
        }
        Ok(())
    }

    /// Makes `column` what these entries have become by the row operations so far.
    fn substitute_forward(&mut self, arithmetic: &SampleArithmetic, entries: &[Samples]) {
        let rank = self.pivots.len();
        self.column.clear();
        for (lower, &row) in self.decomposition.chunks_exact(entries.len()).zip(&self.order) {
            let entry =
                arithmetic.dot([entries[row], arithmetic.one], &lower[..rank], &self.column);
            self.column.push(entry);
        }
    }

    /// Turns the start of `column` into the negated entries of the reduced echelon form.
    fn substitute_back(&mut self, arithmetic: &SampleArithmetic) {
        let (rank, rows) = (self.pivots.len(), self.order.len());
        for row in (0..rank).rev() {
            let upper = &self.decomposition[row * rows..][row..rank];
            let first = [self.column[row], upper[0]];
            self.column[row] = arithmetic.dot(first, &upper[1..], &self.column[row + 1..]);
        }
    }

    /// Takes the entry of `column` in this row as the next pivot.
    fn add_pivot(&mut self, arithmetic: &SampleArithmetic, row: usize, number: usize) {
        let (rank, rows) = (self.pivots.len(), self.order.len());
        self.order.swap(rank, row);
        self.column.swap(rank, row);
        for earlier in 0..rank {
            self.decomposition.swap(rank * rows + earlier, row * rows + earlier);
        }
        let pivot = self.column[rank];
        for (is_special, residue) in self.is_special.iter_mut().zip(pivot.0) {
            *is_special |= residue == 0;
        }
        let scale = arithmetic.inverse(pivot).negated();
        for (row, entries) in self.decomposition.chunks_exact_mut(rows).enumerate() {
            entries[rank] = match row.cmp(&rank) {
                std::cmp::Ordering::Less => arithmetic.product(self.column[row], entries[row]),
                std::cmp::Ordering::Equal => scale,
                std::cmp::Ordering::Greater => arithmetic.product(self.column[row], scale),
            };
        }
        self.pivots.push(number as u32);
    }
}
