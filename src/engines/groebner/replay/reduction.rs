//! The reduction of some rows of a matrix by its pivots, as a list of products.

use super::arithmetic::SampleArithmetic;
use crate::control::{Meter, Result};
use crate::engines::groebner::budgeted::{Budgeted, index};
use crate::engines::groebner::kernel::{Entry, Pivots, Samples};
use crate::engines::groebner::linear::{Matrix, NONE, Row};

/// The list of coefficients starts with these two.
pub(super) const ZERO: u32 = 0;
pub(super) const MINUS_ONE: u32 = 1;

/// A sweep is cut into pieces of so many columns, with a cancel point between them.
const COLUMNS_BETWEEN_CANCEL_POINTS: usize = 256;

/// A term of a row that is to be reduced.
#[derive(Clone, Copy)]
struct Term {
    column: u32,
    coefficient: u32,
}

/// Its columns are those of the matrix that the rows reach, with the pivots' columns first.
pub(super) struct Reduction<'a> {
    terms: Budgeted<'a, Term>,
    /// Where each row's terms start, and where the last one's end.
    row_starts: Vec<usize>,
    entries: Budgeted<'a, Entry>,
    /// The same for each column's entries.
    column_starts: Budgeted<'a, u32>,
    /// The free columns that are reached, by their numbers among all the free columns.
    pub free: Vec<u32>,
}

impl<'a> Reduction<'a> {
    /// `places` tells where a replay keeps each of the matrix's coefficients.
    pub fn new(
        matrix: &Matrix,
        rows: &[Row],
        places: &[u32],
        meter: &mut Meter<'a>,
    ) -> Result<Self> {
        let control = meter.control();
        let tail = |row: &Row| {
            let terms = matrix.tail_columns(row).iter().zip(&places[row.coefficients..]);
            let terms = terms.map(|(&column, &coefficient)| Term { column, coefficient });
            terms.filter(|term| term.coefficient != ZERO)
        };
        let whole = |row: &Row| {
            let lead = Term { column: row.lead, coefficient: MINUS_ONE };
            (row.lead != NONE).then_some(lead).into_iter().chain(tail(row))
        };

        // For each column that is reached, the number of its entries.
        let mut counts: Budgeted<Option<u32>> = Budgeted::new(control);
        counts.refill(matrix.columns(), None, meter)?;
        for row in rows {
            meter.spend(2 * row.length as usize)?;
            whole(row).for_each(|term| counts[term.column as usize] = Some(0));
        }
        for (column, pivot) in matrix.pivots.iter().enumerate() {
            if counts[column].is_some() {
                meter.spend(3 * pivot.length as usize)?;
                tail(pivot).for_each(|term| *counts[term.column as usize].get_or_insert(0) += 1);
            }
        }

        let (mut numbers, mut column_starts) = (Budgeted::new(control), Budgeted::new(control));
        let (mut free, mut total) = (Vec::new(), 0);
        for (column, count) in counts.iter().enumerate() {
            numbers.push(column_starts.len() as u32)?;
            let Some(count) = *count else { continue };
            column_starts.push(index(total)?)?;
            total += count as usize;
            free.extend(column.checked_sub(matrix.pivots.len()).map(|number| number as u32));
        }
        column_starts.push(index(total)?)?;

        let (mut entries, mut next) = (Budgeted::new(control), Budgeted::new(control));
        entries.refill(total, Entry { pivot: 0, coefficient: ZERO }, meter)?;
        next.append(&column_starts, meter)?;
        for (column, row) in matrix.pivots.iter().enumerate().filter(|&(k, _)| counts[k].is_some())
        {
            meter.spend(6 * row.length as usize)?;
            for Term { column: target, coefficient } in tail(row) {
                let place = &mut next[numbers[target as usize] as usize];
                entries[*place as usize] = Entry { pivot: numbers[column], coefficient };
                *place += 1;
            }
        }

        let (mut terms, mut row_starts) = (Budgeted::new(control), vec![0]);
        for row in rows {
            meter.spend(3 * row.length as usize)?;
            for term in whole(row) {
                terms.push(Term { column: numbers[term.column as usize], ..term })?;
            }
            row_starts.push(terms.len());
        }
        Ok(Self { terms, row_starts, entries, column_starts, free })
    }

    pub fn rows(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// About the work of a run.
    pub fn work(&self) -> usize {
        self.rows() * (self.entries.len() / 2 + 3 * self.column_starts.len())
    }

    /// Writes the rows' remainders, free column by free column. `columns` is a workspace.
    pub fn run(
        &self,
        arithmetic: &SampleArithmetic,
        coefficients: &[Samples],
        columns: &mut Budgeted<Samples>,
        remainders: &mut Budgeted<Samples>,
        meter: &mut Meter,
    ) -> Result<()> {
        remainders.refill(self.rows() * self.free.len(), Samples::ZERO, meter)?;
        let mut run = Run { reduction: self, arithmetic, coefficients, columns, remainders };
        let mut first = 0;
        while first < self.rows() {
            // The sums of four rows fill half of the registers.
            first += match self.rows() - first {
                1 => run.rows::<1>(first, meter)?,
                2 => run.rows::<2>(first, meter)?,
                3 => run.rows::<3>(first, meter)?,
                _ => run.rows::<4>(first, meter)?,
            };
        }
        Ok(())
    }
}

struct Run<'r, 'c, 'm> {
    reduction: &'r Reduction<'r>,
    arithmetic: &'r SampleArithmetic,
    coefficients: &'r [Samples],
    columns: &'r mut Budgeted<'c, Samples>,
    remainders: &'r mut Budgeted<'m, Samples>,
}

impl Run<'_, '_, '_> {
    /// Reduces `ROWS` rows from the `first` on, and gives back their number.
    fn rows<const ROWS: usize>(&mut self, first: usize, meter: &mut Meter) -> Result<usize> {
        let Reduction { terms, row_starts, entries, column_starts, free } = self.reduction;
        let width = column_starts.len() - 1;
        self.columns.refill(width * ROWS, Samples::ZERO, meter)?;
        let (columns, _) = self.columns.as_chunks_mut::<ROWS>();
        let mut leftmost = width;
        for (row, ends) in row_starts[first..].windows(2).take(ROWS).enumerate() {
            for term in &terms[ends[0]..ends[1]] {
                columns[term.column as usize][row] = self.coefficients[term.coefficient as usize];
                leftmost = leftmost.min(term.column as usize);
            }
        }
        let pivots = Pivots { entries, starts: column_starts, coefficients: self.coefficients };
        for start in (leftmost..width).step_by(COLUMNS_BETWEEN_CANCEL_POINTS) {
            let end = width.min(start + COLUMNS_BETWEEN_CANCEL_POINTS);
            let products = (column_starts[end] - column_starts[start]) as usize;
            meter.spend(ROWS * (products / 2 + 3 * (end - start)))?;
            self.arithmetic.kernel.sweep(&self.arithmetic.modulus, columns, start..end, pivots);
        }
        let remainders = self.remainders.chunks_exact_mut(self.reduction.rows());
        for (remainder, column) in remainders.zip(&columns[width - free.len()..]) {
            remainder[first..first + ROWS].copy_from_slice(column);
        }
        Ok(ROWS)
    }
}
