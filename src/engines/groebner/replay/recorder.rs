//! The linear algebra of a lesson: each operation is carried out on eight systems, and noted.
//!
//! Every result gets a new place in one list of values. A value that is zero in all eight systems is taken
//! to be zero in the whole family, and is never read.

use fixedbitset::FixedBitSet;

use super::arithmetic::SampleArithmetic;
use super::circuit::{Activity, Circuit, Transfer};
use super::recording::{FIRST_INPUT, MINUS_ONE, ONE, Operation, Recording, Scratch, Square, ZERO};
use crate::algebra::Element;
use crate::control::{Meter, Result};
use crate::engines::groebner::budgeted::{Budgeted, index};
use crate::engines::groebner::kernel::{Entry, Samples};
use crate::engines::groebner::linear::{Matrix, NONE, Row};

/// A matrix in the list of values, column by column.
#[derive(Clone, Copy)]
pub(super) struct Block {
    first: u32,
    pub height: usize,
    pub width: usize,
}

impl Block {
    fn place(&self, row: usize, column: usize) -> u32 {
        self.first + (column * self.height + row) as u32
    }
}

/// A matrix in reduced echelon form.
pub(super) struct Echelon {
    /// The column in which each row leads, rising.
    pub leads: Vec<usize>,
    /// The other columns.
    pub others: Vec<usize>,
    /// The negated entries in those.
    pub tails: Block,
}

enum Noted<'a> {
    Solve(Circuit<'a>, Activity),
    Decompose(Square<'a>),
}

pub(super) struct Recorder<'a> {
    arithmetic: SampleArithmetic,
    scratch: Scratch<'a>,
    noted: Vec<Noted<'a>>,
    /// The number of constants and coefficients.
    inputs: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(
        arithmetic: SampleArithmetic,
        systems: &[Vec<Element>],
        meter: &mut Meter<'a>,
    ) -> Result<Self> {
        let (mut scratch, inputs) =
            (Scratch::new(meter.control()), FIRST_INPUT as usize + systems[0].len());
        scratch.values.refill(inputs, Samples::ZERO, meter)?;
        scratch.load(&arithmetic, systems);
        Ok(Self { arithmetic, scratch, noted: Vec::new(), inputs })
    }

    /// The first system's value at a place.
    pub fn first_value(&self, place: u32) -> i32 {
        self.scratch.values[place as usize].0[0]
    }

    /// The place, or [`ZERO`] if that is its value.
    pub fn unless_zero(&self, place: u32) -> u32 {
        if self.scratch.values[place as usize] == Samples::ZERO { ZERO } else { place }
    }

    /// The place of an entry, or [`ZERO`].
    pub fn entry(&self, block: Block, row: usize, column: usize) -> u32 {
        self.unless_zero(block.place(row, column))
    }

    fn new_block(&mut self, height: usize, width: usize) -> Result<Block> {
        let values = &mut self.scratch.values;
        let first = index(values.len() + height * width)? - (height * width) as u32;
        values.extend(std::iter::repeat_n(Samples::ZERO, height * width))?;
        Ok(Block { first, height, width })
    }

    fn solve(&mut self, circuit: Circuit<'a>, meter: &mut Meter) -> Result<()> {
        let Scratch { values, nodes, .. } = &mut self.scratch;
        let activity = circuit.run_and_watch(&self.arithmetic, values, nodes, meter)?;
        self.noted.push(Noted::Solve(circuit, activity));
        Ok(())
    }

    /// The remainders of some rows by the matrix's pivots, on its free columns. `places` has that of each of
    /// the matrix's coefficients.
    pub fn reduce(
        &mut self,
        matrix: &Matrix,
        rows: &[Row],
        places: &[u32],
        meter: &mut Meter<'a>,
    ) -> Result<Block> {
        let tail = |row: &Row| {
            let terms = matrix.tail_columns(row).iter().zip(&places[row.coefficients..]);
            terms
                .filter(|&(_, &place)| place != ZERO)
                .map(|(&node, &place)| Transfer { node, place })
        };
        let (mut circuit, remainders) =
            (Circuit::new(meter.control()), self.new_block(rows.len(), matrix.free)?);
        let mut is_reached = FixedBitSet::with_capacity(matrix.columns());
        for (number, row) in rows.iter().enumerate() {
            let lead = (row.lead != NONE).then_some(Transfer { node: row.lead, place: MINUS_ONE });
            circuit.loads.push(lead.into_iter().chain(tail(row)), meter)?;
            let store = |column: usize| Transfer {
                node: (matrix.pivots.len() + column) as u32,
                place: remainders.place(number, column),
            };
            circuit.stores.push((0..matrix.free).map(store), meter)?;
        }
        is_reached.extend(circuit.loads.items.iter().map(|load| load.node as usize));

        // The pivot rows that are reached are transposed, by a counting sort.
        let mut counts = vec![0; matrix.columns()];
        for (column, pivot) in matrix.pivots.iter().enumerate() {
            if is_reached[column] {
                meter.spend(10 * pivot.length as usize)?;
                for term in tail(pivot) {
                    is_reached.insert(term.node as usize);
                    counts[term.node as usize] += 1;
                }
            }
        }
        let (entries, mut total) = (&mut circuit.entries, 0);
        for count in counts {
            total += count;
            entries.starts.push(index(total)?);
        }
        entries.items.refill(total, Entry { pivot: 0, coefficient: ZERO }, meter)?;
        let mut next = entries.starts.clone();
        for pivot in is_reached.ones().take_while(|&column| column < matrix.pivots.len()) {
            for Transfer { node, place } in tail(&matrix.pivots[pivot]) {
                let position = &mut next[node as usize];
                entries.items[*position as usize] =
                    Entry { pivot: pivot as u32, coefficient: place };
                *position += 1;
            }
        }
        self.solve(circuit, meter).map(|()| remainders)
    }

    /// It is `None` unless the rows are independent, with the same leading columns, in all the systems.
    pub fn echelon(&mut self, matrix: Block, meter: &mut Meter<'a>) -> Result<Option<Echelon>> {
        let Some(factors) = self.decompose(matrix, meter)? else { return Ok(None) };
        let decomposition = &self.scratch.decomposition;
        let (size, order, leads) =
            (matrix.height, decomposition.rows.clone(), decomposition.columns.clone());
        let is_zero = |column: usize| (0..size).all(|row| self.entry(matrix, row, column) == ZERO);
        let others: Vec<usize> = (0..matrix.width)
            .filter(|&k| leads.binary_search(&k).is_err() && !is_zero(k))
            .collect();
        let tails = self.new_block(size, others.len())?;

        // Forward substitution has the nodes 0, 1, .., and back substitution goes on from the last row.
        let backward = |row: usize| (2 * size - 1 - row) as u32;
        let mut circuit = Circuit::new(meter.control());
        let entry = |row: usize, column: usize, pivot: u32| {
            let coefficient = self.entry(factors, column, row);
            (coefficient != ZERO).then_some(Entry { pivot, coefficient })
        };
        for row in 0..size {
            circuit.entries.push((0..row).filter_map(|k| entry(row, k, k as u32)), meter)?;
        }
        for row in (0..size).rev() {
            let later = (row + 1..size).filter_map(|k| entry(row, k, backward(k)));
            circuit.entries.push(entry(row, row, row as u32).into_iter().chain(later), meter)?;
        }
        for (number, &column) in others.iter().enumerate() {
            let load = |(node, &row)| Transfer { node, place: self.entry(matrix, row, column) };
            circuit
                .loads
                .push((0..).zip(&order).map(load).filter(|load| load.place != ZERO), meter)?;
            let store =
                |row: usize| Transfer { node: backward(row), place: tails.place(row, number) };
            circuit
                .stores
                .push((0..leads.partition_point(|&lead| lead < column)).map(store), meter)?;
        }
        self.solve(circuit, meter)?;
        Ok(Some(Echelon { leads, others, tails }))
    }

    /// The transposed decomposition of the matrix's leading columns, if it has full rank in all the systems.
    fn decompose(&mut self, matrix: Block, meter: &mut Meter<'a>) -> Result<Option<Block>> {
        let size = matrix.height;
        let factors = self.new_block(size, size)?;
        let Scratch { values, decomposition, .. } = &mut self.scratch;
        let entry = |row: usize, column: usize| values[matrix.place(row, column) as usize];
        decomposition.run(&self.arithmetic, [size, matrix.width], entry, meter)?;
        if decomposition.columns.len() < size || decomposition.is_special.contains(&true) {
            return Ok(None);
        }
        values[factors.first as usize..].copy_from_slice(&decomposition.entries);

        let [mut sources, mut targets] = [(); 2].map(|()| Budgeted::new(meter.control()));
        let decomposition = &self.scratch.decomposition;
        for (number, &row) in decomposition.rows.iter().enumerate() {
            sources.extend(decomposition.columns.iter().map(|&k| self.entry(matrix, row, k)))?;
            targets.extend((0..size).map(|k| self.entry(factors, k, number)))?;
        }
        self.noted.push(Noted::Decompose(Square { size, sources, targets }));
        Ok(Some(factors))
    }

    /// Ends with the traces of a square matrix and of its square. It is given by the places of its entries.
    pub fn finish(mut self, matrix: &[Vec<u32>], meter: &mut Meter<'a>) -> Result<Recording<'a>> {
        let (mut circuit, mut loads) =
            (Circuit::new(meter.control()), Budgeted::new(meter.control()));
        let mut sums = [(); 2].map(|()| Budgeted::new(meter.control()));
        for (row, places) in matrix.iter().enumerate() {
            for (column, &place) in places.iter().enumerate().filter(|&(_, &place)| place != ZERO) {
                let node = index(loads.len())?;
                loads.push(Transfer { node, place })?;
                circuit.entries.push([], meter)?;
                if row == column {
                    sums[0].push(Entry { pivot: node, coefficient: ONE })?;
                }
                sums[1].push(Entry { pivot: node, coefficient: matrix[column][row] })?;
            }
        }
        for sum in sums {
            circuit.entries.push(sum.iter().copied(), meter)?;
        }
        let traces = self.new_block(1, 2)?;
        let store =
            |k: usize| Transfer { node: (loads.len() + k) as u32, place: traces.place(0, k) };
        circuit.stores.push([0, 1].map(store), meter)?;
        circuit.loads.push(loads.iter().copied(), meter)?;
        self.solve(circuit, meter)?;
        self.pruned(meter)
    }

    /// Keeps what the last two values depend on, and gives the values that are left new places.
    fn pruned(self, meter: &mut Meter<'a>) -> Result<Recording<'a>> {
        let Self { arithmetic, scratch, noted, inputs } = self;
        let length = scratch.values.len();
        drop(scratch);
        let (mut needed, mut operations) = (FixedBitSet::with_capacity(length), Vec::new());
        needed.insert_range(..inputs);
        needed.insert_range(length - 2..);
        for operation in noted.into_iter().rev() {
            match operation {
                Noted::Solve(circuit, activity) => {
                    let parts = circuit.pruned(&activity, &mut needed, meter)?;
                    operations.extend(parts.into_iter().rev().map(Operation::Solve));
                }
                Noted::Decompose(square) => {
                    operations.push(Operation::Decompose(pruned(&square, &mut needed, meter)?));
                }
            }
        }
        operations.reverse();

        let mut moved = Budgeted::new(meter.control());
        moved.refill(length, ZERO, meter)?;
        needed.ones().zip(0..).for_each(|(old, new)| moved[old] = new);
        let change = |place: &mut u32| *place = moved[*place as usize];
        for operation in &mut operations {
            match operation {
                Operation::Solve(circuit) => circuit.places().for_each(change),
                Operation::Decompose(Square { sources, targets, .. }) => {
                    sources.iter_mut().chain(targets.iter_mut()).for_each(change);
                }
            }
        }
        Ok(Recording { arithmetic, operations, values: needed.count_ones(..) })
    }
}

/// The principal submatrix that gives the `needed` entries of the decomposition. Its own become needed.
fn pruned<'a>(
    square: &Square,
    needed: &mut FixedBitSet,
    meter: &mut Meter<'a>,
) -> Result<Square<'a>> {
    let Square { size, sources, targets } = square;
    let mut kept = FixedBitSet::with_capacity(*size);
    for (position, &place) in targets.iter().enumerate() {
        if place != ZERO && needed[place as usize] {
            kept.extend([position / size, position % size]);
        }
    }
    // A row depends on the earlier ones that were added to it.
    for row in (0..*size).rev() {
        meter.spend(20 * size)?;
        if kept[row] {
            kept.extend((0..row).filter(|&earlier| targets[row * size + earlier] != ZERO));
        }
    }
    let [mut kept_sources, mut kept_targets] = [(); 2].map(|()| Budgeted::new(meter.control()));
    for position in kept.ones().flat_map(|row| kept.ones().map(move |column| row * size + column)) {
        needed.insert(sources[position] as usize);
        kept_sources.push(sources[position])?;
        kept_targets.push(targets[position])?;
    }
    Ok(Square { size: kept.count_ones(..), sources: kept_sources, targets: kept_targets })
}
