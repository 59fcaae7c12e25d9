//! The recorded steps, and their replay.

use std::array::from_fn;

use super::arithmetic::SampleArithmetic;
use super::echelon::Echelon;
use super::reduction::Reduction;
use crate::algebra::Element;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::{SAMPLES, Samples};

/// The traces of the multiplication by a function, and by its square. They are the sums of the
/// function's values at the solutions, and of their squares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Traces {
    pub first: Element,
    pub second: Element,
}

/// A step of F4 that gave new elements.
pub(super) struct Step<'a> {
    pub reduction: Reduction<'a>,
    /// The columns in which the new elements lead.
    pub leads: Vec<u32>,
}

pub(crate) struct Recording<'a> {
    pub(super) arithmetic: SampleArithmetic,
    pub(super) steps: Vec<Step<'a>>,
    /// Its rows are the function times each standard monomial.
    pub(super) multiplication: Reduction<'a>,
    /// For each free column of that, the row of the same standard monomial.
    pub(super) diagonal: Vec<usize>,
}

/// One thread's tables, which are kept from one replay to the next for their memory.
pub(crate) struct Scratch<'a> {
    /// Zero, minus one, the coefficients of the input, and those of each step's new elements.
    pub(super) coefficients: Budgeted<'a, Samples>,
    pub(super) echelon: Echelon<'a>,
    columns: Budgeted<'a, Samples>,
    remainders: Budgeted<'a, Samples>,
}

impl<'a> Scratch<'a> {
    pub fn new(control: &'a Control) -> Self {
        let [coefficients, columns, remainders] = [(); 3].map(|()| Budgeted::new(control));
        Self { coefficients, echelon: Echelon::new(control), columns, remainders }
    }

    /// Starts from the coefficients of some systems. The last one fills the lanes that are left.
    pub(super) fn load(
        &mut self,
        arithmetic: &SampleArithmetic,
        systems: &[Vec<Element>],
    ) -> Result<()> {
        let lanes: [&[Element]; SAMPLES] = from_fn(|k| &systems[k.min(systems.len() - 1)][..]);
        let coefficient = |term: usize| arithmetic.encode(lanes.map(|system| system[term]));
        self.coefficients.clear();
        self.coefficients.extend([Samples::ZERO, arithmetic.one.negated()].into_iter())?;
        self.coefficients.extend((0..lanes[0].len()).map(coefficient))
    }

    /// Reduces the rows, and appends the tails of their reduced echelon form to the coefficients.
    pub(super) fn step(
        &mut self,
        arithmetic: &SampleArithmetic,
        reduction: &Reduction,
        meter: &mut Meter,
    ) -> Result<()> {
        let Self { coefficients, echelon, columns, remainders } = self;
        reduction.run(arithmetic, coefficients, columns, remainders, meter)?;
        echelon.run(arithmetic, remainders, reduction.rows(), coefficients, meter)
    }
}

impl Recording<'_> {
    /// About the work of one replay.
    pub fn work(&self) -> usize {
        let of_step = |Step { reduction, .. }: &Step| {
            reduction.work() + reduction.free.len() * reduction.rows() * (10 + reduction.rows())
        };
        self.steps.iter().map(of_step).sum::<usize>() + self.multiplication.work()
    }

    /// The traces for up to [`SAMPLES`] systems, each given by its coefficients in the order of the
    /// [shape](super::Shape). A system on which F4 would take other steps gets `None`.
    pub fn replay(
        &self,
        systems: &[Vec<Element>],
        scratch: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<Vec<Option<Traces>>> {
        let (arithmetic, mut is_special) = (&self.arithmetic, [false; SAMPLES]);
        scratch.load(arithmetic, systems)?;
        for step in &self.steps {
            scratch.step(arithmetic, &step.reduction, meter)?;
            if scratch.echelon.pivots != step.leads {
                return Ok(vec![None; systems.len()]);
            }
            is_special = from_fn(|lane| is_special[lane] || scratch.echelon.is_special[lane]);
        }
        let [first, second] = self.traces(scratch, meter)?.map(|trace| arithmetic.decode(trace));
        let of_lane = |lane: usize| {
            (!is_special[lane]).then(|| Traces { first: first[lane], second: second[lane] })
        };
        Ok((0..systems.len()).map(of_lane).collect())
    }

    /// Those of the matrix of the multiplication, and of its square.
    fn traces(&self, scratch: &mut Scratch, meter: &mut Meter) -> Result<[Samples; 2]> {
        let Scratch { coefficients, columns, remainders, .. } = scratch;
        let (arithmetic, rows) = (&self.arithmetic, self.multiplication.rows());
        self.multiplication.run(arithmetic, coefficients, columns, remainders, meter)?;
        let entry = |row: usize, column: usize| remainders[column * rows + self.diagonal[row]];
        let (size, one) = (self.diagonal.len(), arithmetic.one);
        let [mut first, mut second] = [Samples::ZERO; 2];
        let [mut across, mut down] = [Vec::new(), Vec::new()];
        for k in 0..size {
            meter.spend(5 * size)?;
            across.splice(.., (0..size).map(|column| entry(k, column)));
            down.splice(.., (0..size).map(|row| entry(row, k)));
            first = arithmetic.dot([first, one], &[entry(k, k)], &[one]);
            second = arithmetic.dot([second, one], &across, &down);
        }
        Ok([first, second])
    }
}
