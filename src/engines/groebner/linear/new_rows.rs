//! The new rows of one matrix, in reduced echelon form on its free columns.

use super::arithmetic::ColumnArithmetic;
use super::block::Block;
use crate::algebra::Element;
use crate::control::Result;
use crate::engines::groebner::budgeted::Budgeted;

pub(in crate::engines::groebner) struct NewRows<'a> {
    pub(super) blocks: Vec<Block<'a>>,
    pub planes: usize,
}

/// Each row of a matrix, reduced by the pivots alone, on the free columns.
pub(in crate::engines::groebner) struct Remainders<'a> {
    /// One for each pass, without pivots.
    pub(super) blocks: Vec<Block<'a>>,
}

impl Remainders<'_> {
    pub fn entries(
        &self,
        row: usize,
        arithmetic: &ColumnArithmetic,
    ) -> impl Iterator<Item = (usize, Element)> {
        let block = &self.blocks[row / arithmetic.lanes()];
        arithmetic.entries(&block.support, block.row(row % arithmetic.lanes()))
    }
}

/// A block, and a row of it.
#[derive(Clone, Copy)]
pub(in crate::engines::groebner) struct RowId(u32, u32);

/// The entries after a row's pivot, some of which may be zero.
pub(in crate::engines::groebner) struct NewRow<'a> {
    columns: &'a [u32],
    words: &'a [i32],
    planes: usize,
}

impl NewRows<'_> {
    pub fn pivots(&self) -> impl Iterator<Item = (u32, RowId)> {
        self.blocks.iter().zip(0..).flat_map(|(block, number)| {
            block.pivots.iter().zip(0..).map(move |(&pivot, row)| (pivot, RowId(number, row)))
        })
    }

    pub fn row(&self, RowId(block, row): RowId) -> NewRow<'_> {
        let (block, row) = (&self.blocks[block as usize], row as usize);
        let start = block.support.partition_point(|&column| column < block.pivots[row]);
        let words = &block.row(row)[start * self.planes..];
        NewRow { columns: &block.support[start..], words, planes: self.planes }
    }
}

impl<'a> NewRow<'a> {
    pub fn entries(
        self,
        arithmetic: &'a ColumnArithmetic,
    ) -> impl Iterator<Item = (usize, Element)> {
        arithmetic.entries(self.columns, self.words)
    }

    /// The columns of the entries that are not zero. `buffer` is used if some are.
    pub(super) fn support<'s>(&'s self, buffer: &'s mut Budgeted<u32>) -> Result<&'s [u32]> {
        if !self.words.contains(&0) {
            return Ok(self.columns);
        }
        buffer.clear();
        buffer.extend(self.columns.iter().copied())?;
        let mut count = 0;
        for (entry, &column) in self.columns.iter().enumerate() {
            buffer[count] = column;
            let (first, last) = (entry * self.planes, (entry + 1) * self.planes - 1);
            count += usize::from(self.words[first] | self.words[last] != 0);
        }
        Ok(&buffer[..count])
    }

    /// Appends the coefficients in the given columns, which rise.
    pub fn copy_at(&self, columns: &[u32], words: &mut Budgeted<i32>) -> Result<()> {
        if columns == self.columns {
            return words.extend(self.words.iter().copied());
        }
        let (start, mut entry) = (words.len(), 0);
        words.extend(std::iter::repeat_n(0, columns.len() * self.planes))?;
        for (place, column) in columns.iter().enumerate() {
            while self.columns.get(entry).is_some_and(|present| present < column) {
                entry += 1;
            }
            if self.columns.get(entry) == Some(column) {
                for plane in [0, self.planes - 1] {
                    words[start + place * self.planes + plane] =
                        self.words[entry * self.planes + plane];
                }
            }
        }
        Ok(())
    }
}
