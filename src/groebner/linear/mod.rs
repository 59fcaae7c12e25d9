//! Linear algebra: the reduced echelon form of a matrix's rows, modulo its pivots.
//!
//! Most rows reduce to zero, so passes take random combinations of all the rows until enough have
//! vanished. While the span is short by k dimensions, a combination vanishes with chance q^-k over
//! q elements. Summing over the ways for z to vanish too early gives less than 3.5 q^-z.
//!
//! Passes run side by side in rounds, and are then merged in order. Each has its own random stream
//! and its own meter, and one that turns out needless is dropped with its work. So neither the
//! result nor the work depends on the threads.

mod arithmetic;
mod block;
mod echelon;
mod families;
mod gauss;
mod matrix;
mod sweeps;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub(super) use arithmetic::Arithmetic;
use block::Block;
pub(super) use echelon::Echelon;
pub(super) use families::Families;
pub(super) use matrix::{Matrix, NONE, Row};
use sweeps::{Pass, Schedule};

use super::budgeted::Budgeted;
use super::kernel::{Column, LANES};
use crate::control::{Control, Meter, Result, Seed};

/// Combinations must vanish until q^z is at least 2 to this power.
const CERTAINTY_BITS: f64 = 56.0;
/// Below this much work in a pass, starting a thread costs more than it saves.
const WORK_WORTH_A_THREAD: usize = 300_000;

/// The memory of one pass.
struct Workspace<'a> {
    columns: Budgeted<'a, Column>,
    is_live: Budgeted<'a, bool>,
    /// The work that is not yet charged.
    work: u64,
}

impl Workspace<'_> {
    fn clear(&mut self, length: usize, meter: &mut Meter) -> Result<()> {
        self.columns.clear();
        self.columns.make_room(length)?;
        while self.columns.len() < length {
            let piece = (length - self.columns.len()).min(1 << 14);
            meter.spend(3 * piece)?;
            self.columns.extend(std::iter::repeat_n(Column::ZERO, piece))?;
        }
        Ok(())
    }
}

pub(super) struct Reducer<'a> {
    arithmetic: &'a Arithmetic,
    /// How many combinations must vanish.
    zeros_needed: usize,
    schedule: Schedule<'a>,
    workspaces: Vec<Workspace<'a>>,
    scratch: Block<'a>,
}

impl<'a> Reducer<'a> {
    pub fn new(arithmetic: &'a Arithmetic, control: &'a Control) -> Self {
        Self {
            arithmetic,
            zeros_needed: (CERTAINTY_BITS / (arithmetic.field.size() as f64).log2()).ceil()
                as usize,
            schedule: Schedule::new(control),
            workspaces: Vec::new(),
            scratch: Block::new(arithmetic, control),
        }
    }

    pub fn reduce<'m: 'a>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[i32],
        seed: Seed,
        meter: &mut Meter<'m>,
    ) -> Result<Echelon<'m>> {
        let (arithmetic, lanes) = (self.arithmetic, self.arithmetic.lanes());
        self.schedule.plan(matrix, arithmetic.sweep(), meter)?;
        let pass = Pass { arithmetic, matrix, schedule: &self.schedule, coefficients };
        let (rows, pivots) = (matrix.rows.len(), matrix.pivots.len());
        let highest_rank = rows.min(matrix.free);
        let pass_work = matrix.entries() + 16 * matrix.columns();
        // Combinations are dense, which would waste the sparsity of a very sparse matrix.
        let combines =
            rows > lanes.max(self.zeros_needed) && highest_rank * matrix.free < 8 * pass_work;
        let own_rows = |number: usize| number * lanes..rows.min((number + 1) * lanes);
        let length = matrix.columns() + gauss::SCRATCH.max(if combines { rows } else { 0 });

        let mut blocks: Vec<Block> = Vec::new();
        let (mut passes, mut rank) = (0, 0);
        let passes_left = |passes: usize, rank: usize| match combines {
            _ if rank == highest_rank => 0,
            true if passes * lanes - rank >= self.zeros_needed => 0,
            true => (highest_rank - rank).div_ceil(lanes),
            false => rows.div_ceil(lanes) - passes,
        };
        while passes_left(passes, rank) > 0 {
            let (first, merged) = (passes, blocks.len());
            let round =
                crew(&mut self.workspaces, passes_left(passes, rank), pass_work, meter.control());
            side_by_side(round, meter.control(), |offset, workspace, meter| {
                workspace.clear(length, meter)?;
                workspace.is_live.refill(pivots, false)?;
                let Workspace { columns, is_live, .. } = workspace;
                if combines {
                    pass.combine(seed.child((first + offset) as u64).stream(), columns, meter)?;
                } else {
                    pass.load(own_rows(first + offset), columns, meter)?;
                }
                pass.eliminate(columns, is_live, meter)?;
                eliminate(&blocks, arithmetic, &mut columns[pivots..], meter)
            })?;
            for workspace in round {
                if passes_left(passes, rank) == 0 {
                    break;
                }
                let columns = &mut workspace.columns[pivots..][..matrix.free + gauss::SCRATCH];
                let mut merging = meter.control().meter();
                eliminate(&blocks[merged..], arithmetic, columns, &mut merging)?;
                meter.spend((workspace.work + merging.spent()) as usize)?;
                let used = if combines { lanes } else { own_rows(passes).len() };
                let block =
                    gauss::echelon_form(arithmetic, columns, used, &mut self.scratch, meter)?;
                (passes, rank) = (passes + 1, rank + block.pivots.len());
                if !block.pivots.is_empty() {
                    blocks.push(block);
                }
            }
        }
        self.substitute_back(&mut blocks, matrix.free, meter)?;
        Ok(Echelon { blocks, planes: arithmetic.planes() })
    }

    /// Clears each block's entries at the pivots of the later ones.
    fn substitute_back<'m: 'a>(
        &mut self,
        blocks: &mut [Block],
        free: usize,
        meter: &mut Meter<'m>,
    ) -> Result<()> {
        let arithmetic = self.arithmetic;
        let every_lane: [usize; LANES] = std::array::from_fn(|lane| lane);
        let mut waiting: Range<usize> = 0..blocks.len().saturating_sub(1);
        while !waiting.is_empty() {
            let work = waiting.len() * arithmetic.lanes() * blocks[waiting.start].support.len();
            let round = crew(&mut self.workspaces, waiting.len(), work, meter.control());
            side_by_side(round, meter.control(), |offset, workspace, meter| {
                let (block, later) = (&blocks[waiting.start + offset], waiting.start + offset + 1);
                workspace.clear(free, meter)?;
                for row in 0..block.pivots.len() {
                    meter.spend(block.support.len())?;
                    arithmetic.load(&mut workspace.columns, row, block.row(row), &block.support);
                }
                eliminate(&blocks[later..], arithmetic, &mut workspace.columns, meter)
            })?;
            for (workspace, number) in round.iter_mut().zip(&mut waiting) {
                meter.spend(workspace.work as usize)?;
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

/// A workspace for each job that can start now, if each takes about this much work.
fn crew<'w, 'a>(
    workspaces: &'w mut Vec<Workspace<'a>>,
    jobs: usize,
    work: usize,
    control: &'a Control,
) -> &'w mut [Workspace<'a>] {
    let size = if work < WORK_WORTH_A_THREAD { 1 } else { jobs.min(1 + control.idle_threads()) };
    while workspaces.len() < size {
        workspaces.push(Workspace {
            columns: Budgeted::new(control),
            is_live: Budgeted::new(control),
            work: 0,
        });
    }
    &mut workspaces[..size]
}

fn side_by_side<'a>(
    workspaces: &mut [Workspace<'a>],
    control: &Control,
    job: impl Fn(usize, &mut Workspace<'a>, &mut Meter) -> Result<()> + Sync,
) -> Result<()> {
    let run = |number: usize, workspace: &mut Workspace<'a>| {
        let mut meter = control.meter();
        job(number, workspace, &mut meter).map(|()| workspace.work = meter.spent())
    };
    if let [only] = workspaces {
        return run(0, only);
    }
    let shared: Vec<_> = workspaces.iter_mut().map(Mutex::new).collect();
    let job = |number: usize| {
        run(number, &mut shared[number].lock().unwrap_or_else(PoisonError::into_inner))
    };
    control.side_by_side(shared.len(), job).map(drop)
}
