//! What can be asked of a matrix: its echelon form, or the remainder of each row.

use std::sync::Arc;

use super::arithmetic::ColumnArithmetic;
use super::block::{Block, EVERY_LANE, eliminate};
use super::matrix::Matrix;
use super::new_rows::{NewRows, Remainders};
use super::passes::PassQueue;
use super::search::RankSearch;
use super::sweeps::{Pass, Schedule};
use super::threads::{Jobs, Threads, Workspace};
use crate::control::{Control, Meter, Result, Seed};
use crate::engines::groebner::kernel::Column;

pub(in crate::engines::groebner) struct Reducer<'a> {
    arithmetic: &'a ColumnArithmetic,
    schedule: Schedule<'a>,
    threads: Threads<'a>,
    scratch: Block<'a>,
}

impl<'a> Reducer<'a> {
    pub fn new(arithmetic: &'a ColumnArithmetic, control: &'a Control) -> Self {
        let (threads, scratch) = (Threads::new(control), Block::new(arithmetic, control));
        Self { arithmetic, schedule: Schedule::new(control), threads, scratch }
    }

    /// Without a seed, every row is reduced.
    pub fn reduce<'m>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[i32],
        seed: Option<Seed>,
        meter: &mut Meter<'m>,
    ) -> Result<NewRows<'m>> {
        let blocks = self.triangulate(matrix, coefficients, seed, meter)?;
        let blocks = self.substitute_back(blocks, matrix.free, meter)?;
        Ok(NewRows { blocks, planes: self.arithmetic.planes() })
    }

    /// Reduces each row by the pivots alone.
    pub fn remainders<'m>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[i32],
        meter: &mut Meter<'m>,
    ) -> Result<Remainders<'m>> {
        let (arithmetic, control) = (self.arithmetic, meter.control());
        let pass = Pass::new(arithmetic, matrix, coefficients, &mut self.schedule, meter)?;
        let (lanes, pivots) = (arithmetic.lanes(), matrix.pivots.len());
        let jobs = Jobs { count: matrix.rows.len().div_ceil(lanes), work_each: pass.work };
        let blocks = self.threads.map(jobs, meter, |number, workspace, meter| {
            let Workspace { columns, is_live } = workspace;
            let rows = number * lanes..matrix.rows.len().min((number + 1) * lanes);
            columns.refill(matrix.columns(), Column::ZERO, meter)?;
            is_live.refill(pivots, false, meter)?;
            pass.load(rows.clone(), columns, meter)?;
            pass.eliminate(0, columns, is_live, meter)?;
            let mut block = Block::new(arithmetic, control);
            block.find_support(arithmetic, &mut columns[pivots..], meter)?;
            block.read(&columns[pivots..], &EVERY_LANE[..rows.len()], meter)?;
            Ok(block)
        })?;
        Ok(Remainders { blocks })
    }

    /// New rows that span the matrix's. Each block has zeros at the pivots of the earlier ones.
    fn triangulate<'m>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[i32],
        seed: Option<Seed>,
        meter: &mut Meter<'m>,
    ) -> Result<Vec<Arc<Block<'m>>>> {
        let control = meter.control();
        let pass = Pass::new(self.arithmetic, matrix, coefficients, &mut self.schedule, meter)?;
        let search = RankSearch::new(&pass, seed.is_some());
        let jobs = Jobs { count: search.passes_left(), work_each: pass.work };
        let queue = PassQueue::new(search, &mut self.scratch, meter);
        let task = |shared: &_, workspace: &mut Workspace| {
            PassQueue::run(shared, &pass, seed, workspace, control)
        };
        Ok(self.threads.work_on(queue, jobs, task)?.blocks)
    }

    /// Clears each block's entries at the pivots of the later ones. It goes from the last to the
    /// first, since a block that has been cleared is shorter.
    fn substitute_back<'m>(
        &mut self,
        mut waiting: Vec<Arc<Block<'m>>>,
        free: usize,
        meter: &mut Meter<'m>,
    ) -> Result<Vec<Block<'m>>> {
        let (arithmetic, control) = (self.arithmetic, meter.control());
        let total = waiting.len();
        let cleared = Vec::from_iter(waiting.pop());
        let width = cleared.first().map_or(0, |last| last.support.len());
        let work_each = (waiting.len() * width / 2 + free) * arithmetic.lanes();
        let jobs = Jobs { count: waiting.len(), work_each };
        let state = BackSubstitution { waiting, cleared, meter };
        let state = self.threads.work_on(state, jobs, |shared, workspace| {
            while let Some(mut state) = shared.lock()
                && let Some(original) = state.waiting.pop()
            {
                let later = total - 1 - state.waiting.len();
                drop(state);
                let columns = &mut workspace.columns;
                let job_meter = &mut control.meter();
                columns.refill(free, Column::ZERO, job_meter)?;
                original.write(arithmetic, columns, job_meter)?;
                // Other threads may still be clearing some of the later blocks.
                let mut seen = 0;
                while seen < later {
                    let Some(newer) = shared.lock().map(|state| state.cleared[seen..].to_vec())
                    else {
                        return Ok(());
                    };
                    if newer.is_empty() {
                        std::thread::yield_now();
                    }
                    seen += newer.len();
                    eliminate(&newer, arithmetic, columns, job_meter)?;
                }
                let mut block = Block::new(arithmetic, control);
                block.pivots.clone_from(&original.pivots);
                block.find_support(arithmetic, columns, job_meter)?;
                block.read(columns, &EVERY_LANE[..block.pivots.len()], job_meter)?;
                if let Some(mut state) = shared.lock() {
                    debug_assert_eq!(state.cleared.len(), later);
                    state.cleared.push(Arc::new(block));
                    state.meter.spend(job_meter.spent() as usize)?;
                }
            }
            Ok(())
        })?;
        let alone = |block| Arc::into_inner(block).expect("the other threads have ended");
        Ok(state.cleared.into_iter().map(alone).collect())
    }
}

/// What the threads of [`Reducer::substitute_back`] share.
struct BackSubstitution<'s, 'm> {
    /// They are taken from the end.
    waiting: Vec<Arc<Block<'m>>>,
    /// The last block first.
    cleared: Vec<Arc<Block<'m>>>,
    meter: &'s mut Meter<'m>,
}
