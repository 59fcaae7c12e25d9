//! Gauss-Jordan elimination among the lanes.
//!
//! Row operations are gathered in a small matrix T, and each column is multiplied by T once. If
//! the product has an entry in a lane without a pivot, that becomes a pivot and T changes.
//! Otherwise the product is final, since later operations only add multiples of those lanes.

use super::arithmetic::ColumnArithmetic;
use super::block::{Block, EVERY_LANE};
use crate::control::{Meter, Result};
use crate::engines::groebner::kernel::{Column, LANES, Product};

/// The columns needed after the free ones: T as sums, T normalized, and two for a pivot's step.
pub(super) const SCRATCH: usize = 2 * LANES + 2;

/// The reduced echelon form of the first `lanes` lanes. The last [`SCRATCH`] columns may hold
/// anything, and `input` is only lent for its memory.
pub(super) fn echelon_form<'a>(
    arithmetic: &ColumnArithmetic,
    columns: &mut [Column],
    lanes: usize,
    input: &mut Block,
    meter: &mut Meter<'a>,
) -> Result<Block<'a>> {
    let free = columns.len() - SCRATCH;
    let mut block = Block::new(arithmetic, meter.control());
    input.find_support(arithmetic, &mut columns[..free], meter)?;
    if input.support.is_empty() || lanes == 0 {
        return Ok(block);
    }
    input.read(columns, &EVERY_LANE[..lanes], meter)?;
    block.support.make_room(input.support.len())?;
    block.pivots.reserve_exact(lanes);

    let operations = Operations::identity(arithmetic, columns, free, lanes);
    // The lanes with a pivot come first.
    let mut order = EVERY_LANE;
    // Pivots come in runs. Between runs, ever more columns are multiplied at once.
    let (mut next, mut window) = (0, 1);
    while next < input.support.len() {
        let targets = &input.support[next..input.support.len().min(next + window)];
        operations.apply(input, next, targets, columns, meter)?;
        window = (2 * window).min(256);
        for &target in targets {
            meter.spend(8)?;
            next += 1;
            let (column, rank) = (target as usize, block.pivots.len());
            arithmetic.normalize(&mut columns[column..=column]);
            let has_entry =
                |&place: &usize| arithmetic.get(&columns[column], order[place]) != [0; 2];
            let Some(place) = (rank..lanes).find(has_entry) else {
                block.support.push(target)?;
                continue;
            };
            order.swap(rank, place);
            block.pivots.push(target);
            operations.add_pivot(columns, column, order[rank], meter)?;
            window = if rank + 1 == lanes { 256 } else { 1 };
            break;
        }
    }
    block.read(columns, &order[..block.pivots.len()], meter)?;
    Ok(block)
}

/// Where T lies among the columns.
struct Operations<'a> {
    arithmetic: &'a ColumnArithmetic,
    lanes: usize,
    sums: [u32; LANES],
    normalized: usize,
}

impl<'a> Operations<'a> {
    fn identity(
        arithmetic: &'a ColumnArithmetic,
        columns: &mut [Column],
        first: usize,
        lanes: usize,
    ) -> Self {
        let sums = std::array::from_fn(|lane| (first + lane) as u32);
        columns[first..first + lanes].fill(Column::ZERO);
        (0..lanes)
            .for_each(|lane| arithmetic.load(columns, lane, &arithmetic.one, &sums[lane..=lane]));
        let operations = Self { arithmetic, lanes, sums, normalized: first + LANES };
        operations.normalize(columns);
        operations
    }

    fn normalize(&self, columns: &mut [Column]) {
        let first = self.sums[0] as usize;
        columns.copy_within(first..first + self.lanes, self.normalized);
        self.arithmetic.normalize(&mut columns[self.normalized..][..self.lanes]);
    }

    /// Sets `targets` to T times the columns of `input` from `start` on.
    fn apply(
        &self,
        input: &Block,
        start: usize,
        targets: &[u32],
        columns: &mut [Column],
        meter: &mut Meter,
    ) -> Result<()> {
        let mut products = [Product::default(); LANES];
        for (lane, product) in products[..self.lanes].iter_mut().enumerate() {
            let row = &input.row(lane)[start * self.arithmetic.planes()..];
            *product = Product { column: self.normalized + lane, row };
        }
        targets.iter().for_each(|&target| columns[target as usize] = Column::ZERO);
        self.arithmetic.multiply_add(columns, &products[..self.lanes], targets, meter)
    }

    /// Follows T by the operations that take the normalized column w to -e, the lane's unit vector:
    /// v becomes v + v[lane] u, with u = -(w + e) / w[lane].
    fn add_pivot(
        &self,
        columns: &mut [Column],
        column: usize,
        lane: usize,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(150 + 5 * self.lanes)?;
        let (arithmetic, field) = (self.arithmetic, &self.arithmetic.field);
        let (shifted, step) = (self.normalized + LANES, self.normalized + LANES + 1);
        let entry = arithmetic.decode(arithmetic.get(&columns[column], lane));
        (columns[shifted], columns[step]) = (columns[column], Column::ZERO);
        arithmetic.set(&mut columns[shifted], lane, arithmetic.encode(field.add(entry, 1)));
        let scale = arithmetic.encode(field.neg(field.inverse(entry)));
        let product = Product { column: shifted, row: &scale };
        arithmetic.multiply_add(columns, &[product], &[step as u32], meter)?;
        arithmetic.normalize(&mut columns[step..=step]);

        let mut row = [0; LANES + 1];
        for (place, column) in columns[self.normalized..][..self.lanes].iter().enumerate() {
            row[place * arithmetic.planes()..][..2].copy_from_slice(&arithmetic.get(column, lane));
        }
        let product = Product { column: step, row: &row };
        arithmetic.multiply_add(columns, &[product], &self.sums[..self.lanes], meter)?;
        self.normalize(columns);
        Ok(())
    }
}
