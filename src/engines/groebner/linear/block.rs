//! The new rows that one pass yields, stored densely on the columns where any has an entry.

use std::sync::Arc;

use super::arithmetic::ColumnArithmetic;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::{Column, LANES, Product};

/// Columns are transposed this many at a time, which stay in the first cache.
const STRETCH: usize = 64;

pub(super) const EVERY_LANE: [usize; LANES] =
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// Each row has -1 at its pivot, and nothing before it or at another row's pivot.
pub(super) struct Block<'a> {
    pub pivots: Vec<u32>,
    /// Rising, and without the pivots.
    pub support: Budgeted<'a, u32>,
    words: Budgeted<'a, i32>,
    planes: usize,
}

impl<'a> Block<'a> {
    pub fn new(arithmetic: &ColumnArithmetic, control: &'a Control) -> Self {
        let (support, words) = (Budgeted::new(control), Budgeted::new(control));
        Self { pivots: Vec::new(), support, words, planes: arithmetic.planes() }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[i32] {
        let length = self.support.len() * self.planes;
        &self.words[row * length..][..length]
    }

    /// Normalizes the columns, and takes those that are not zero as the support.
    pub fn find_support(
        &mut self,
        arithmetic: &ColumnArithmetic,
        columns: &mut [Column],
        meter: &mut Meter,
    ) -> Result<()> {
        self.support.clear();
        self.support.make_room(columns.len())?;
        for (number, column) in columns.chunks_mut(1).enumerate() {
            meter.spend(5)?;
            if arithmetic.normalize(column) {
                self.support.push(number as u32)?;
            }
        }
        Ok(())
    }

    /// Takes the given lanes of normalized columns as the rows.
    pub fn read(&mut self, columns: &[Column], lanes: &[usize], meter: &mut Meter) -> Result<()> {
        let (planes, length) = (self.planes, self.support.len() * self.planes);
        self.words.refill(lanes.len() * length, 0, meter)?;
        for (stretch, support) in self.support.chunks(STRETCH).enumerate() {
            meter.spend(lanes.len() * planes * (4 + support.len() / 2))?;
            for (row, &lane) in lanes.iter().enumerate() {
                let words = &mut self.words[row * length + stretch * STRETCH * planes..];
                let entry =
                    |column: u32, lane: usize| columns[column as usize].0[lane % LANES] as i32;
                if planes == 1 {
                    words.iter_mut().zip(support).for_each(|(word, &at)| *word = entry(at, lane));
                } else {
                    for (pair, &at) in words.as_chunks_mut().0.iter_mut().zip(support) {
                        *pair = [entry(at, lane), entry(at, LANES / 2 + lane)];
                    }
                }
            }
        }
        Ok(())
    }

    /// Puts the rows, without their pivots, in the first lanes.
    pub fn write(
        &self,
        arithmetic: &ColumnArithmetic,
        columns: &mut [Column],
        meter: &mut Meter,
    ) -> Result<()> {
        for (stretch, support) in self.support.chunks(STRETCH).enumerate() {
            meter.spend(self.pivots.len() * self.planes * (4 + support.len() / 2))?;
            for lane in 0..self.pivots.len() {
                let row = &self.row(lane)[stretch * STRETCH * self.planes..];
                arithmetic.load(columns, lane, row, support);
            }
        }
        Ok(())
    }

    /// Subtracts from each lane the multiples of the rows that clear the pivots' columns.
    pub fn eliminate_from(
        &self,
        arithmetic: &ColumnArithmetic,
        columns: &mut [Column],
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(6 * self.pivots.len())?;
        let mut products = [Product::default(); LANES];
        let mut count = 0;
        for (row, &pivot) in self.pivots.iter().enumerate() {
            let column = pivot as usize;
            if arithmetic.normalize(&mut columns[column..=column]) {
                products[count] = Product { column, row: self.row(row) };
                count += 1;
            }
        }
        arithmetic.multiply_add(columns, &products[..count], &self.support, meter)?;
        products[..count].iter().for_each(|product| columns[product.column] = Column::ZERO);
        Ok(())
    }
}

/// Reduces each lane by the blocks, in order.
pub(super) fn eliminate(
    blocks: &[Arc<Block>],
    arithmetic: &ColumnArithmetic,
    columns: &mut [Column],
    meter: &mut Meter,
) -> Result<()> {
    blocks.iter().try_for_each(|block| block.eliminate_from(arithmetic, columns, meter))
}
