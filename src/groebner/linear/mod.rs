//! Linear algebra: the reduced echelon form of a matrix's rows, modulo its pivots.
//!
//! Most rows reduce to zero, so passes take random combinations of all the rows until enough have
//! vanished. While the span is short by k dimensions, a combination vanishes with chance q^-k over
//! q elements. Summing over the ways for z to vanish too early gives less than 3.5 q^-z.
//!
//! Passes run side by side, each with its own random stream, and are merged in order.

mod arithmetic;
mod block;
mod crew;
mod echelon;
mod families;
mod gauss;
mod matrix;
mod sweeps;

pub(super) use arithmetic::Arithmetic;
use block::Block;
use crew::{Crew, Workspace};
pub(super) use echelon::Echelon;
pub(super) use families::Families;
pub(super) use matrix::{Matrix, NONE, Row};
use sweeps::{Pass, Schedule};

use super::kernel::{Column, LANES};
use crate::control::{Control, Meter, Result, Seed};

/// Combinations must vanish until q^z is at least 2 to this power.
const CERTAINTY_BITS: f64 = 56.0;

/// What the passes put in their lanes.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Rows,
    /// Random combinations, given up when the rank reaches `patience` and more may be left.
    Combinations {
        seed: Seed,
        zeros_needed: usize,
        patience: usize,
    },
}

pub(super) struct Reducer<'a> {
    schedule: Schedule<'a>,
    eliminator: Eliminator<'a>,
}

struct Eliminator<'a> {
    arithmetic: &'a Arithmetic,
    crew: Crew<'a>,
    scratch: Block<'a>,
}

impl<'a> Reducer<'a> {
    pub fn new(arithmetic: &'a Arithmetic, control: &'a Control) -> Self {
        let (crew, scratch) = (Crew::new(control), Block::new(arithmetic, control));
        Self {
            schedule: Schedule::new(control),
            eliminator: Eliminator { arithmetic, crew, scratch },
        }
    }

    pub fn reduce<'m>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[i32],
        seed: Seed,
        meter: &mut Meter<'m>,
    ) -> Result<Echelon<'m>> {
        let arithmetic = self.eliminator.arithmetic;
        self.schedule.plan(matrix, arithmetic.sweep(), meter)?;
        let work = matrix.entries() + 16 * matrix.columns();
        let pass = Pass { arithmetic, matrix, schedule: &self.schedule, coefficients, work };
        let mut source = Source::suited_to(&pass, seed);
        let mut blocks = loop {
            match self.eliminator.span(&pass, source, meter)? {
                Some(blocks) => break blocks,
                None => source = Source::Rows,
            }
        };
        self.eliminator.substitute_back(&mut blocks, matrix.free, meter)?;
        Ok(Echelon { blocks, planes: arithmetic.planes() })
    }
}

impl Source {
    /// Combinations are dense, so in a very sparse matrix they pay only if the rank is low.
    fn suited_to(pass: &Pass, seed: Seed) -> Self {
        let (rows, free, lanes) =
            (pass.matrix.rows.len(), pass.matrix.free, pass.arithmetic.lanes());
        if rows <= lanes {
            return Self::Rows;
        }
        let bits = (pass.arithmetic.field.size() as f64).log2();
        let zeros_needed = (CERTAINTY_BITS / bits).ceil() as usize;
        let is_sparse = rows.min(free) * free > 8 * pass.work;
        if rows <= zeros_needed || is_sparse && rows < 8 * lanes {
            return Self::Rows;
        }
        let patience = if is_sparse { lanes.max(rows / 32) } else { usize::MAX };
        Self::Combinations { seed, zeros_needed, patience }
    }

    /// The most passes that can still be needed, or `None` to give up.
    fn passes_left(self, pass: &Pass, passes: usize, rank: usize) -> Option<usize> {
        let (rows, lanes) = (pass.matrix.rows.len(), pass.arithmetic.lanes());
        let missing = rows.min(pass.matrix.free) - rank;
        match self {
            _ if missing == 0 => Some(0),
            Self::Rows => Some(rows.div_ceil(lanes) - passes),
            Self::Combinations { zeros_needed, .. } if passes * lanes - rank >= zeros_needed => {
                Some(0)
            }
            Self::Combinations { patience, .. } => {
                (rank < patience).then(|| missing.div_ceil(lanes))
            }
        }
    }
}

impl Eliminator<'_> {
    /// Blocks that span the reduced rows, each with zeros at the pivots of the earlier ones.
    fn span<'m>(
        &mut self,
        pass: &Pass,
        source: Source,
        meter: &mut Meter<'m>,
    ) -> Result<Option<Vec<Block<'m>>>> {
        let Pass { arithmetic, matrix, .. } = *pass;
        let (rows, pivots, lanes) = (matrix.rows.len(), matrix.pivots.len(), arithmetic.lanes());
        let own_rows = |number: usize| number * lanes..rows.min((number + 1) * lanes);
        let factors = if source == Source::Rows { 0 } else { rows };
        let mut blocks: Vec<Block> = Vec::new();
        let (mut passes, mut rank) = (0, 0);
        while let Some(left @ 1..) = source.passes_left(pass, passes, rank) {
            let merged = blocks.len();
            let round = self.crew.round(left, pass.work, |offset, workspace, meter| {
                workspace.clear(matrix.columns() + gauss::SCRATCH.max(factors), meter)?;
                let (number, Workspace { columns, is_live, .. }) = (passes + offset, workspace);
                match source {
                    Source::Rows => pass.load(own_rows(number), columns, meter)?,
                    Source::Combinations { seed, .. } => {
                        pass.combine(seed.child(number as u64).stream(), columns, meter)?;
                    }
                }
                is_live.refill(pivots, false)?;
                pass.eliminate(columns, is_live, meter)?;
                eliminate(&blocks, arithmetic, &mut columns[pivots..], meter)
            })?;
            for workspace in round {
                let columns = &mut workspace.columns[pivots..][..matrix.free + gauss::SCRATCH];
                let mut merging = meter.control().meter();
                eliminate(&blocks[merged..], arithmetic, columns, &mut merging)?;
                meter.spend(workspace.work + merging.spent() as usize)?;
                let used = if source == Source::Rows { own_rows(passes).len() } else { lanes };
                let block =
                    gauss::echelon_form(arithmetic, columns, used, &mut self.scratch, meter)?;
                (passes, rank) = (passes + 1, rank + block.pivots.len());
                blocks.extend(Some(block).filter(|block| !block.pivots.is_empty()));
                if matches!(source.passes_left(pass, passes, rank), None | Some(0)) {
                    break;
                }
            }
        }
        Ok(source.passes_left(pass, passes, rank).map(|_| blocks))
    }

    /// Clears each block's entries at the pivots of the later ones.
    fn substitute_back(
        &mut self,
        blocks: &mut [Block],
        free: usize,
        meter: &mut Meter,
    ) -> Result<()> {
        let arithmetic = self.arithmetic;
        let every_lane: [usize; LANES] = std::array::from_fn(|lane| lane);
        let mut waiting = 0..blocks.len().saturating_sub(1);
        while !waiting.is_empty() {
            let work = waiting.len() * arithmetic.lanes() * blocks[waiting.start].support.len();
            let round = self.crew.round(waiting.len(), work, |offset, workspace, meter| {
                let (block, later) = (&blocks[waiting.start + offset], waiting.start + offset + 1);
                workspace.clear(free, meter)?;
                block.write(arithmetic, &mut workspace.columns, meter)?;
                eliminate(&blocks[later..], arithmetic, &mut workspace.columns, meter)
            })?;
            for (workspace, number) in round.iter_mut().zip(&mut waiting) {
                meter.spend(workspace.work)?;
                let block = &mut blocks[number];
                block.find_support(arithmetic, &mut workspace.columns, meter)?;
                block.read(&workspace.columns, &every_lane[..block.pivots.len()], meter)?;
            }
        }
        Ok(())
    }
}

fn eliminate(
    blocks: &[Block],
    arithmetic: &Arithmetic,
    columns: &mut [Column],
    meter: &mut Meter,
) -> Result<()> {
    blocks.iter().try_for_each(|block| block.eliminate_from(arithmetic, columns, meter))
}
