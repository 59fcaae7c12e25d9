//! Exact Gaussian elimination on small matrices, over the integers or a finite field.
//!
//! All of it is one step, [`Numbers::eliminate`], which cross-multiplies and so needs no fractions.
//! Large matrices over a finite field go to the engine's `DenseMatrix`.

use std::ops::Mul;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::sorting::sort_by_key;
use super::{Element, Field, Scalar};
use crate::control::{Meter, Result};

/// The numbers that the entries of a matrix are.
pub(crate) trait Numbers {
    /// The default is zero.
    type Number: Clone + Default + Ord;

    /// Combines a row with the pivot's so that it is zero in a column, where the pivot's is not.
    /// The row keeps a factor that is not zero.
    fn eliminate(&self, row: &mut [Self::Number], pivot_row: &[Self::Number], column: usize);

    /// The work of that step.
    fn elimination_work(&self, row: &[Self::Number], pivot_row: &[Self::Number]) -> usize;

    /// The one multiple of a row that stands for its line.
    fn scaled(&self, row: Vec<Self::Number>) -> Vec<Self::Number>;

    /// About how many words a number fills, or is as slow as.
    fn words(&self, number: &Self::Number) -> usize;
}

/// The column of the first entry that is not zero.
pub(crate) fn leading_column<T: Default + PartialEq>(row: &[T]) -> Option<usize> {
    row.iter().position(|entry| *entry != T::default())
}

pub(crate) struct Integers;

impl Numbers for Integers {
    type Number = BigInt;

    fn eliminate(&self, row: &mut [BigInt], pivot_row: &[BigInt], column: usize) {
        eliminate_over_integers::<BigInt>(row, pivot_row, column);
    }

    fn elimination_work(&self, row: &[BigInt], pivot_row: &[BigInt]) -> usize {
        let words = row.iter().chain(pivot_row).map(Scalar::words).max().unwrap_or(1);
        150 * row.len() * words * words
    }

    /// It is primitive, and its leading entry is positive.
    fn scaled(&self, mut row: Vec<BigInt>) -> Vec<BigInt> {
        make_primitive(&mut row);
        if leading_column(&row).is_some_and(|column| row[column].is_negative()) {
            row.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
        }
        row
    }

    fn words(&self, number: &BigInt) -> usize {
        number.words()
    }
}

/// [`Numbers::eliminate`] for any type of integer that holds the products. A row that changes
/// becomes primitive.
pub(crate) fn eliminate_over_integers<T>(row: &mut [T], pivot_row: &[T], column: usize)
where
    T: Integer + Clone,
    for<'t> &'t T: Mul<&'t T, Output = T>,
{
    debug_assert!(!pivot_row[column].is_zero());
    if row[column].is_zero() {
        return;
    }
    let factor = row[column].clone();
    for (entry, above) in row.iter_mut().zip(pivot_row) {
        *entry = &*entry * &pivot_row[column] - above * &factor;
    }
    make_primitive(row);
}

/// Divides the entries by their greatest common divisor.
fn make_primitive<T: Integer + Clone>(row: &mut [T]) {
    let mut content = T::zero();
    for entry in row.iter() {
        content = content.gcd(entry);
        if content.is_one() {
            return;
        }
    }
    if !content.is_zero() {
        row.iter_mut().for_each(|entry| *entry = entry.div_floor(&content));
    }
}

impl Numbers for Field {
    type Number = Element;

    /// The factor that a changed row keeps is the pivot.
    #[inline]
    fn eliminate(&self, row: &mut [Element], pivot_row: &[Element], column: usize) {
        let (pivot, factor) = (pivot_row[column], self.neg(row[column]));
        debug_assert_ne!(pivot, 0);
        if factor == 0 {
            return;
        }
        for (entry, &above) in row.iter_mut().zip(pivot_row) {
            let multiple = if pivot == 1 { *entry } else { self.accumulate(0, *entry, pivot) };
            *entry = self.reduce_sum(self.accumulate(multiple, factor, above));
        }
    }

    fn elimination_work(&self, row: &[Element], _: &[Element]) -> usize {
        4 * row.len()
    }

    /// Its leading entry is 1.
    fn scaled(&self, mut row: Vec<Element>) -> Vec<Element> {
        if let Some(column) = leading_column(&row).filter(|&column| row[column] != 1) {
            let scale = self.inverse(row[column]);
            row.iter_mut().for_each(|entry| *entry = self.mul(*entry, scale));
        }
        row
    }

    fn words(&self, _: &Element) -> usize {
        1 + self.work() / 40
    }
}

/// The span of some vectors, as [scaled](Numbers::scaled) rows. Each is zero in the leading columns
/// of those before it.
#[derive(Clone)]
pub(crate) struct EchelonForm<N: Numbers> {
    /// Each row with its leading column.
    rows: Vec<(usize, Vec<N::Number>)>,
}

impl<N: Numbers> Default for EchelonForm<N> {
    fn default() -> Self {
        Self { rows: Vec::new() }
    }
}

impl<N: Numbers> EchelonForm<N> {
    pub fn insert(
        &mut self,
        mut vector: Vec<N::Number>,
        numbers: &N,
        meter: &mut Meter,
    ) -> Result<()> {
        for (column, row) in &self.rows {
            meter.spend(numbers.elimination_work(&vector, row))?;
            numbers.eliminate(&mut vector, row, *column);
        }
        self.push_remainder(vector, numbers);
        Ok(())
    }

    /// With no cancel point, for a matrix whose size has a small limit.
    pub fn insert_unmetered(&mut self, mut vector: Vec<N::Number>, numbers: &N) {
        for (column, row) in &self.rows {
            numbers.eliminate(&mut vector, row, *column);
        }
        self.push_remainder(vector, numbers);
    }

    fn push_remainder(&mut self, remainder: Vec<N::Number>, numbers: &N) {
        if let Some(column) = leading_column(&remainder) {
            debug_assert!(self.rows.iter().all(|(earlier, _)| *earlier != column));
            self.rows.push((column, numbers.scaled(remainder)));
        }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Columns on which the vectors keep their rank, rising.
    pub fn pivots(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = self.rows.iter().map(|&(column, _)| column).collect();
        columns.sort_unstable();
        columns
    }

    /// In the order of their insertion.
    pub fn rows(&self) -> impl Iterator<Item = &[N::Number]> {
        self.rows.iter().map(|(_, row)| &row[..])
    }

    /// The rows of the reduced echelon form, by rising pivot. Over a field the pivots are 1.
    pub fn reduced(mut self, numbers: &N) -> Vec<Vec<N::Number>> {
        for later in (1..self.rows.len()).rev() {
            let (earlier, rest) = self.rows.split_at_mut(later);
            let (column, pivot_row) = &rest[0];
            earlier.iter_mut().for_each(|(_, row)| numbers.eliminate(row, pivot_row, *column));
        }
        sort_by_key(&mut self.rows, |&(column, _)| column);
        self.rows.into_iter().map(|(_, row)| row).collect()
    }
}

/// The determinant of a square matrix, given row after row. It takes a single inversion.
pub(crate) fn determinant(mut matrix: Vec<Element>, size: usize, field: &Field) -> Element {
    debug_assert_eq!(matrix.len(), size * size);
    let (mut numerator, mut denominator) = (1, 1);
    for k in 0..size {
        let Some(found) = (k..size).find(|row| matrix[row * size + k] != 0) else { return 0 };
        if found != k {
            (k..size).for_each(|column| matrix.swap(k * size + column, found * size + column));
            numerator = field.neg(numerator);
        }
        let (above, below) = matrix.split_at_mut((k + 1) * size);
        let pivot_row = &above[k * size + k..];
        numerator = field.mul(numerator, pivot_row[0]);
        for row in below.chunks_exact_mut(size).filter(|row| row[k] != 0) {
            field.eliminate(&mut row[k..], pivot_row, 0);
            denominator = field.mul(denominator, pivot_row[0]);
        }
    }
    field.mul(numerator, field.inverse(denominator))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::control::Seed;

    /// Over the small fields many entries are zero, so rows are swapped and skipped.
    #[test]
    fn determinants_and_ranks_agree_with_leibniz_s_formula() {
        let mut random = Seed(1).stream();
        for (p, degree) in [(2, 1), (3, 1), (2, 2), (3, 2), ((1 << 31) - 1, 1)] {
            let field = Field::extension(p, degree);
            for size in (1..=4).cycle().take(100) {
                let matrix: Vec<_> = (0..size * size).map(|_| field.random(&mut random)).collect();
                let mut sum = 0;
                for columns in (0..size).permutations(size) {
                    let inversions = columns.iter().tuple_combinations().filter(|(a, b)| a > b);
                    let mut term = field.pow(field.neg(1), inversions.count() as u64);
                    for (row, column) in columns.iter().enumerate() {
                        term = field.mul(term, matrix[row * size + column]);
                    }
                    sum = field.add(sum, term);
                }
                let mut span = EchelonForm::default();
                matrix.chunks(size).for_each(|row| span.insert_unmetered(row.to_vec(), &field));
                assert_eq!(span.rank() == size, sum != 0);
                assert_eq!(determinant(matrix, size, &field), sum);
            }
        }
    }

    /// 2 x + 4 y = 6 and 3 x + y = 2 give x = 1/5 and y = 7/5. The third row is their difference.
    #[test]
    fn integer_rows_stay_primitive() {
        let row = |entries: [i32; 3]| entries.map(BigInt::from).to_vec();
        let mut span = EchelonForm::default();
        for entries in [[2, 4, 6], [3, 1, 2], [-1, 3, 4]] {
            span.insert_unmetered(row(entries), &Integers);
        }
        assert_eq!(span.reduced(&Integers), [row([5, 0, 1]), row([0, 5, 7])]);
    }
}
