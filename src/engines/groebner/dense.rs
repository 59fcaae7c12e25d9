//! Rank, reduced echelon form and kernel of a dense matrix, with no random step.
//!
//! To the engine's linear algebra it is a matrix without pivots, whose rows share their columns.

use std::sync::{Mutex, PoisonError};

use super::budgeted::{Budgeted, index};
use super::kernel::Kernel;
use super::linear::{ColumnArithmetic, Jobs, Matrix, NONE, NewRows, Reducer, Row, RowId, Threads};
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Element, Field};
use crate::control::{Meter, Result};

type FillRow<'f> = dyn Fn(usize, &mut [Element], &mut Meter) -> Result<()> + Sync + 'f;

pub(crate) struct DenseMatrix<'a> {
    arithmetic: ColumnArithmetic,
    shape: Matrix<'a>,
    coefficients: Budgeted<'a, i32>,
}

impl<'a> DenseMatrix<'a> {
    /// `fill` gets a row's number, the row as zeros, and a meter. Rows are filled side by side.
    pub fn from_rows(
        field: &Field,
        rows: usize,
        columns: usize,
        meter: &mut Meter<'a>,
        fill: impl Fn(usize, &mut [Element], &mut Meter) -> Result<()> + Sync,
    ) -> Result<Self> {
        Self::filled(field, rows, columns, meter, &fill)
    }

    /// Not generic, so that it is compiled once.
    fn filled(
        field: &Field,
        rows: usize,
        columns: usize,
        meter: &mut Meter<'a>,
        fill: &FillRow,
    ) -> Result<Self> {
        let (arithmetic, control) =
            (ColumnArithmetic::new(field, Kernel::fastest()), meter.control());
        let (planes, length) = (arithmetic.planes(), index(columns)?);
        let words = columns * planes;
        let mut coefficients = Budgeted::new(control);
        coefficients.refill(rows.saturating_mul(words), 0, meter)?;
        let mut shape = Matrix::new(control);
        let row = |row| Row { lead: NONE, group: 0, length, coefficients: row * words, targets: 0 };
        shape.rows.extend((0..rows).map(row))?;
        shape.targets.extend(0..length)?;
        (shape.free, shape.groups) = (columns, 1);

        let height = (1_usize << 14).div_ceil(words.max(1));
        let bands: Vec<_> =
            coefficients.chunks_mut(height * words.max(1)).map(Mutex::new).collect();
        let jobs = Jobs { count: bands.len(), work_each: 4 * height * words };
        Threads::new(control).map(jobs, meter, |band, _, meter| {
            let mut elements = vec![0; columns];
            let mut band_words = bands[band].lock().unwrap_or_else(PoisonError::into_inner);
            for (row, words) in (band * height..).zip(band_words.chunks_mut(words)) {
                meter.spend(10 + 3 * words.len())?;
                elements.fill(0);
                fill(row, &mut elements, meter)?;
                for (entry, &element) in words.chunks_mut(planes).zip(&elements) {
                    let [first, second] = arithmetic.encode(element);
                    entry[planes - 1] = second;
                    entry[0] = first;
                }
            }
            Ok(())
        })?;
        drop(bands);
        Ok(Self { arithmetic, shape, coefficients })
    }

    pub fn row_space<'m>(&self, meter: &mut Meter<'m>) -> Result<RowSpace<'m>> {
        let mut reducer = Reducer::new(&self.arithmetic, meter.control());
        let new_rows = reducer.reduce(&self.shape, &self.coefficients, None, meter)?;
        let mut rows: Vec<_> = new_rows.pivots().collect();
        sort_by_key(&mut rows, |&(pivot, _)| pivot);
        Ok(RowSpace {
            arithmetic: self.arithmetic.clone(),
            columns: self.shape.free,
            new_rows,
            rows,
        })
    }
}

/// A matrix in reduced echelon form, without its zero rows.
pub(crate) struct RowSpace<'a> {
    arithmetic: ColumnArithmetic,
    columns: usize,
    new_rows: NewRows<'a>,
    /// By rising pivot.
    rows: Vec<(u32, RowId)>,
}

impl RowSpace<'_> {
    /// The column of each row's leading 1, rising. They are the first independent columns.
    pub fn pivots(&self) -> impl ExactSizeIterator<Item = usize> {
        self.rows.iter().map(|&(pivot, _)| pivot as usize)
    }

    pub fn row(&self, number: usize) -> Vec<Element> {
        let (pivot, id) = self.rows[number];
        let mut row = vec![0; self.columns];
        row[pivot as usize] = 1;
        for (column, entry) in self.new_rows.row(id).entries(&self.arithmetic) {
            row[column] = self.arithmetic.field.neg(entry);
        }
        row
    }

    /// A basis of the vectors that every row annihilates: for each column without a pivot, the one
    /// with 1 there and 0 in the other such columns.
    pub fn kernel(&self, meter: &mut Meter) -> Result<Vec<Vec<Element>>> {
        let mut memory = meter.control().reservation();
        memory.resize((self.columns - self.rows.len()) * self.columns * size_of::<Element>())?;
        let mut vectors = Vec::with_capacity(self.columns);
        let mut pivots = self.pivots().peekable();
        for column in 0..self.columns {
            let length = if pivots.next_if_eq(&column).is_some() { 0 } else { self.columns };
            meter.spend(10 + length)?;
            vectors
                .push((0..length).map(|other| Element::from(other == column)).collect::<Vec<_>>());
        }
        for &(pivot, id) in &self.rows {
            meter.spend(10 + 8 * (self.columns - self.rows.len()))?;
            for (column, entry) in self.new_rows.row(id).entries(&self.arithmetic) {
                vectors[column][pivot as usize] = entry;
            }
        }
        vectors.retain(|vector| !vector.is_empty());
        Ok(vectors)
    }
}
