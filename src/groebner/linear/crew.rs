//! Jobs that run side by side in rounds, each in a workspace of its own.
//!
//! A job's work is charged when its result is used. One that turns out needless is dropped with
//! its work, so the total does not depend on the number of threads.

use std::sync::{Mutex, PoisonError};

use crate::control::{Control, Meter, Result};
use crate::groebner::budgeted::Budgeted;
use crate::groebner::kernel::Column;

/// Below this much work in a job, starting a thread costs more than it saves.
const WORK_WORTH_A_THREAD: usize = 300_000;

pub(super) struct Workspace<'a> {
    pub columns: Budgeted<'a, Column>,
    /// For each pivot, whether any lane needs it.
    pub is_live: Budgeted<'a, bool>,
    /// What the last job spent.
    pub work: usize,
}

pub(super) struct Crew<'a> {
    control: &'a Control,
    workspaces: Vec<Workspace<'a>>,
}

impl<'a> Crew<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, workspaces: Vec::new() }
    }

    /// Runs `job(0)`, and as many more of the `jobs` as there are idle threads for, if each takes
    /// about `work`. Returns their workspaces.
    pub fn round(
        &mut self,
        jobs: usize,
        work: usize,
        job: impl Fn(usize, &mut Workspace<'a>, &mut Meter) -> Result<()> + Sync,
    ) -> Result<&mut [Workspace<'a>]> {
        let control = self.control;
        let helpers = if work < WORK_WORTH_A_THREAD { 0 } else { control.idle_threads() };
        let size = jobs.min(1 + helpers);
        while self.workspaces.len() < size {
            let (columns, is_live) = (Budgeted::new(control), Budgeted::new(control));
            self.workspaces.push(Workspace { columns, is_live, work: 0 });
        }
        let run = |number: usize, workspace: &mut Workspace<'a>| {
            let mut meter = control.meter();
            job(number, workspace, &mut meter).map(|()| workspace.work = meter.spent() as usize)
        };
        match &mut self.workspaces[..size] {
            [only] => run(0, only)?,
            several => {
                let shared: Vec<_> = several.iter_mut().map(Mutex::new).collect();
                control.side_by_side(size, |number| {
                    run(number, &mut shared[number].lock().unwrap_or_else(PoisonError::into_inner))
                })?;
            }
        }
        Ok(&mut self.workspaces[..size])
    }
}
