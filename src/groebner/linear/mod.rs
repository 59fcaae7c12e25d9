//! Linear algebra: the reduced echelon form of a matrix's rows, modulo its pivots.
//!
//! Each pass fills the lanes as [`search`] says, takes them through the pivots in [`sweeps`], and
//! leaves a [`block`] of new rows by way of [`gauss`]. Passes run side by side in a [`crew`], each
//! with its own random stream, and are merged in order.

mod arithmetic;
mod block;
mod crew;
mod echelon;
mod families;
mod gauss;
mod matrix;
mod search;
mod sweeps;

pub(super) use arithmetic::Arithmetic;
use block::Block;
use crew::{Crew, Workspace};
pub(super) use echelon::Echelon;
pub(super) use families::Families;
pub(super) use matrix::{Matrix, NONE, Row};
use search::{Search, Source};
use sweeps::{Pass, Schedule};

use super::kernel::{Column, LANES};
use crate::control::{Control, Meter, Result, Seed};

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
        let mut blocks = self.eliminator.span(&pass, seed, meter)?;
        self.eliminator.substitute_back(&mut blocks, matrix.free, meter)?;
        Ok(Echelon { blocks, planes: arithmetic.planes() })
    }
}

impl Eliminator<'_> {
    /// Blocks that span the reduced rows, each with zeros at the pivots of the earlier ones.
    fn span<'m>(
        &mut self,
        pass: &Pass,
        seed: Seed,
        meter: &mut Meter<'m>,
    ) -> Result<Vec<Block<'m>>> {
        let Pass { arithmetic, matrix, .. } = *pass;
        let pivots = matrix.pivots.len();
        let mut search = Search::new(pass);
        let mut blocks: Vec<Block> = Vec::new();
        while search.passes_left() > 0 {
            let (source, merged) = (search.source, blocks.len());
            let factors = if source == Source::Combinations { matrix.rows.len() } else { 0 };
            let length = matrix.columns() + gauss::SCRATCH.max(factors);
            let round =
                self.crew.round(search.passes_left(), pass.work, |offset, workspace, meter| {
                    let (number, Workspace { columns, is_live, .. }) =
                        (search.passes + offset, workspace);
                    columns.refill(length, Column::ZERO, meter)?;
                    let random = || seed.child(number as u64).stream();
                    match source {
                        Source::Rows => pass.load(search.rows_of(number), columns, meter)?,
                        Source::Samples => pass.sample(random(), columns, meter)?,
                        Source::Combinations => pass.combine(random(), columns, meter)?,
                    }
                    is_live.refill(pivots, false, meter)?;
                    pass.eliminate(columns, is_live, meter)?;
                    eliminate(&blocks, arithmetic, &mut columns[pivots..], meter)
                })?;
            for workspace in round {
                let columns = &mut workspace.columns[pivots..][..matrix.free + gauss::SCRATCH];
                let mut merging = meter.control().meter();
                eliminate(&blocks[merged..], arithmetic, columns, &mut merging)?;
                meter.spend(workspace.work + merging.spent() as usize)?;
                let lanes = search.lanes_in_use();
                let block =
                    gauss::echelon_form(arithmetic, columns, lanes, &mut self.scratch, meter)?;
                search.record(block.pivots.len());
                if search.gives_up() {
                    blocks.clear();
                } else if !block.pivots.is_empty() {
                    blocks.push(block);
                }
                if search.source != source || search.passes_left() == 0 {
                    break;
                }
            }
        }
        Ok(blocks)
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
                workspace.columns.refill(free, Column::ZERO, meter)?;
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
