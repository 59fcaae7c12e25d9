//! The recorded operations, and their replay.

use std::array::from_fn;

use super::arithmetic::SampleArithmetic;
use super::circuit::Circuit;
use super::decomposition::Decomposition;
use crate::algebra::Element;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::{SAMPLES, Samples};

/// The list of values starts with three constants, and goes on with a system's coefficients.
pub(super) const ZERO: u32 = 0;
pub(super) const ONE: u32 = 1;
pub(super) const MINUS_ONE: u32 = 2;
pub(super) const FIRST_INPUT: u32 = 3;

/// The traces of the multiplication by a function, and by its square. They are the sums of the function's
/// values at the solutions, and of their squares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Traces {
    pub first: Element,
    pub second: Element,
}

/// The decomposition of a square matrix that has its pivots on the diagonal.
pub(super) struct Square<'a> {
    pub size: usize,
    /// The places of the matrix's entries, row by row.
    pub sources: Budgeted<'a, u32>,
    /// The same for the decomposition's. One that is not needed has [`ZERO`].
    pub targets: Budgeted<'a, u32>,
}

pub(super) enum Operation<'a> {
    Solve(Circuit<'a>),
    Decompose(Square<'a>),
}

pub(crate) struct Recording<'a> {
    pub(super) arithmetic: SampleArithmetic,
    pub(super) operations: Vec<Operation<'a>>,
    /// The length of the list of values. The last two are the traces.
    pub(super) values: usize,
}

/// One thread's tables, which are kept from one replay to the next for their memory.
pub(crate) struct Scratch<'a> {
    pub(super) values: Budgeted<'a, Samples>,
    pub(super) nodes: Budgeted<'a, Samples>,
    pub(super) decomposition: Decomposition<'a>,
}

impl<'a> Scratch<'a> {
    pub fn new(control: &'a Control) -> Self {
        let [values, nodes] = [(); 2].map(|()| Budgeted::new(control));
        Self { values, nodes, decomposition: Decomposition::new(control) }
    }

    /// Starts the list of values with the coefficients of some systems. The last fills the lanes that are left.
    pub(super) fn load(&mut self, arithmetic: &SampleArithmetic, systems: &[Vec<Element>]) {
        let lanes: [&[Element]; SAMPLES] = from_fn(|k| &systems[k.min(systems.len() - 1)][..]);
        let coefficient = |term: usize| arithmetic.encode(lanes.map(|system| system[term]));
        let constants = [Samples::ZERO, arithmetic.one, arithmetic.one.negated()];
        let inputs = constants.into_iter().chain((0..lanes[0].len()).map(coefficient));
        self.values.iter_mut().zip(inputs).for_each(|(value, input)| *value = input);
    }
}

impl Recording<'_> {
    /// About the work of one replay.
    pub fn work(&self) -> usize {
        let of_operation = |operation: &Operation| match operation {
            Operation::Solve(circuit) => circuit.work(),
            Operation::Decompose(Square { size, .. }) => size * (200 + size * (20 + size / 2)),
        };
        self.operations.iter().map(of_operation).sum()
    }

    /// The traces for up to [`SAMPLES`] systems, each given by its coefficients in the order of the
    /// [shape](super::Shape). A system that would need a division by zero gets `None`.
    pub fn replay(
        &self,
        systems: &[Vec<Element>],
        scratch: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<Vec<Option<Traces>>> {
        let (arithmetic, mut is_special) = (&self.arithmetic, [false; SAMPLES]);
        if scratch.values.len() != self.values {
            scratch.values.refill(self.values, Samples::ZERO, meter)?;
        }
        scratch.load(arithmetic, systems);
        let Scratch { values, nodes, decomposition } = scratch;
        for operation in &self.operations {
            match operation {
                Operation::Solve(circuit) => circuit.run(arithmetic, values, nodes, meter)?,
                Operation::Decompose(square) => {
                    let has_zero_pivot = square.run(arithmetic, values, decomposition, meter)?;
                    is_special = from_fn(|lane| is_special[lane] || has_zero_pivot[lane]);
                }
            }
        }
        let [first, second] =
            [2, 1].map(|from_end| arithmetic.decode(values[self.values - from_end]));
        let of_lane = |lane: usize| {
            (!is_special[lane]).then(|| Traces { first: first[lane], second: second[lane] })
        };
        Ok((0..systems.len()).map(of_lane).collect())
    }
}

impl Square<'_> {
    /// Tells for each system whether a pivot was zero.
    fn run(
        &self,
        arithmetic: &SampleArithmetic,
        values: &mut [Samples],
        decomposition: &mut Decomposition,
        meter: &mut Meter,
    ) -> Result<[bool; SAMPLES]> {
        let entry =
            |row: usize, column: usize| values[self.sources[row * self.size + column] as usize];
        decomposition.run(arithmetic, [self.size; 2], entry, meter)?;
        if decomposition.columns.len() < self.size || !decomposition.rows.is_sorted() {
            return Ok([true; SAMPLES]);
        }
        for (&place, &entry) in self.targets.iter().zip(decomposition.entries.iter()) {
            if place != ZERO {
                values[place as usize] = entry;
            }
        }
        Ok(decomposition.is_special)
    }
}
