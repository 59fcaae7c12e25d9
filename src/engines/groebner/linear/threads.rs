//! Threads that work on one matrix, each in a workspace of its own, and the state that they share.
//!
//! Waking a thread can take longer than a pass. So the threads stay for the whole matrix, and one
//! that must wait gives up its time slice and does not sleep.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

use crate::algebra::sorting::sort_by_key;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::kernel::Column;

/// With less work than this in a job, or in all of them, a thread costs more than it saves.
const JOB_WORTH_A_THREAD: usize = 40_000;
const TOTAL_WORTH_A_THREAD: usize = 1_000_000;

/// The size of a task, which decides how many threads it gets.
#[derive(Clone, Copy)]
pub(in crate::engines::groebner) struct Jobs {
    pub count: usize,
    pub work_each: usize,
}

pub(in crate::engines::groebner) struct Workspace<'a> {
    pub columns: Budgeted<'a, Column>,
    /// For each pivot, whether any lane needs it.
    pub is_live: Budgeted<'a, bool>,
}

pub(in crate::engines::groebner) struct Shared<T> {
    state: Mutex<T>,
    is_abandoned: AtomicBool,
}

impl<T> Shared<T> {
    /// The state, or `None` once a thread has failed: its error or panic ends the work.
    pub fn lock(&self) -> Option<MutexGuard<'_, T>> {
        while !self.is_abandoned.load(Ordering::Relaxed) {
            match self.state.try_lock() {
                Ok(state) => return Some(state),
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
                Err(TryLockError::Poisoned(_)) => break,
            }
        }
        None
    }
}

/// Tells the other threads to stop, unless it is forgotten.
struct Abandon<'s>(&'s AtomicBool);

impl Drop for Abandon<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(in crate::engines::groebner) struct Threads<'a> {
    control: &'a Control,
    workspaces: Vec<Mutex<Workspace<'a>>>,
}

impl<'a> Threads<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, workspaces: Vec::new() }
    }

    /// `job(0), job(1), ..`. Each gets a meter of its own, whose
    /// work is then charged to `meter`.
    pub fn map<T: Send>(
        &mut self,
        jobs: Jobs,
        meter: &mut Meter,
        job: impl Fn(usize, &mut Workspace<'a>, &mut Meter) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let control = self.control;
        let next = AtomicUsize::new(0);
        let (mut results, _) = self.work_on((Vec::new(), meter), jobs, |shared, workspace| {
            while !shared.is_abandoned.load(Ordering::Relaxed)
                && let number = next.fetch_add(1, Ordering::Relaxed)
                && number < jobs.count
            {
                let job_meter = &mut control.meter();
                let result = job(number, workspace, job_meter)?;
                if let Some((results, meter)) = shared.lock().as_deref_mut() {
                    results.push((number, result));
                    meter.spend(job_meter.spent() as usize)?;
                }
            }
            Ok(())
        })?;
        sort_by_key(&mut results, |&(number, _)| number);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }

    /// Runs `task` on this thread and on the idle ones that the jobs can use, and returns
    /// the state that they leave. One thread alone must be able to finish.
    pub fn work_on<T: Send>(
        &mut self,
        state: T,
        jobs: Jobs,
        task: impl Fn(&Shared<T>, &mut Workspace<'a>) -> Result<()> + Sync,
    ) -> Result<T> {
        let shared = Shared { state: Mutex::new(state), is_abandoned: AtomicBool::new(false) };
        self.run(jobs, &shared.is_abandoned, &|workspace| task(&shared, workspace))?;
        Ok(shared.state.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// Not generic, so that the code that starts threads is compiled once.
    fn run(
        &mut self,
        jobs: Jobs,
        is_abandoned: &AtomicBool,
        task: &(dyn Fn(&mut Workspace<'a>) -> Result<()> + Sync),
    ) -> Result<()> {
        let control = self.control;
        let is_large = jobs.work_each >= JOB_WORTH_A_THREAD
            && jobs.work_each.saturating_mul(jobs.count) >= TOTAL_WORTH_A_THREAD;
        let size = if is_large { jobs.count.min(1 + control.idle_threads()) } else { 1 };
        while self.workspaces.len() < size {
            let (columns, is_live) = (Budgeted::new(control), Budgeted::new(control));
            self.workspaces.push(Mutex::new(Workspace { columns, is_live }));
        }
        let run = |number: usize| {
            let abandon = Abandon(is_abandoned);
            let mut workspace =
                self.workspaces[number].lock().unwrap_or_else(PoisonError::into_inner);
            task(&mut workspace).map(|()| std::mem::forget(abandon))
        };
        if size == 1 { run(0) } else { control.side_by_side(size, run).map(drop) }
    }
}
