//! Threads, borrowed for the length of one loop.
//!
//! There is no pool: a global one deadlocks in a forked host and outlives the call. A call owns a
//! number of slots, and a loop starts scoped threads in those that are free. So a large matrix
//! is split exactly when too few counts are left to fill the slots.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use super::placement::Processor;
use super::signals::with_signals_blocked;
use super::slots::STACK_BYTES;
use super::{Control, Meter, Result};

const WAIT_BETWEEN_REPORTS: Duration = Duration::from_millis(20);

impl Control {
    /// How many threads a loop could start now. Results must not depend on it.
    pub fn idle_threads(&self) -> usize {
        self.workers.idle()
    }

    /// `job(0), .., job(jobs - 1)`, started in order on this thread and on any idle ones.
    ///
    /// Starting a thread takes about 50 microseconds: loop over tiny jobs yourself.
    pub fn side_by_side<T: Send>(
        &self,
        jobs: usize,
        job: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let next = AtomicUsize::new(0);
        let failed = AtomicBool::new(false);
        let drain = || {
            let mut finished = Vec::new();
            while !failed.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                if index >= jobs {
                    break;
                }
                let outcome = job(index);
                failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
                finished.push((index, outcome));
            }
            finished
        };
        let mut finished = thread::scope(|scope| {
            let (alive, all_gone) = mpsc::channel::<()>();
            let start = |slot| {
                let (alive, drain, taken) = (alive.clone(), &drain, Processor::current());
                let work = move || {
                    let _held = (slot, alive);
                    taken.leave();
                    drain()
                };
                // The new thread inherits the mask, so no handler of the host ever runs on it.
                // When the system has no thread to give, this one does the work.
                let builder = thread::Builder::new().name("projdeg".into());
                with_signals_blocked(|| builder.stack_size(STACK_BYTES).spawn_scoped(scope, work))
                    .ok()
            };
            let slots = (1..jobs).map_while(|_| self.workers.take_slot());
            let helpers: Vec<_> = slots.map_while(start).collect();
            drop(alive);
            // One that is queued behind this thread must run before it can leave.
            helpers.iter().for_each(|_| thread::yield_now());
            let mut finished = drain();
            if !helpers.is_empty() {
                let _lent = self.workers.lend_slot();
                while all_gone.recv_timeout(WAIT_BETWEEN_REPORTS)
                    == Err(mpsc::RecvTimeoutError::Timeout)
                {
                    self.report_progress();
                }
            }
            let joined: Vec<_> = helpers.into_iter().map(|helper| helper.join()).collect();
            for outcome in joined {
                finished.extend(outcome.unwrap_or_else(|panic| resume_unwind(panic)));
            }
            finished
        });
        finished.sort_unstable_by_key(|&(index, _)| index);
        finished.into_iter().map(|(_, outcome)| outcome).collect()
    }
}

impl<'a> Meter<'a> {
    /// Does two jobs, side by side if `is_worth_a_thread`, and takes the work of both.
    pub fn both(
        &mut self,
        is_worth_a_thread: bool,
        first: impl FnOnce(&mut Meter) -> Result<()> + Send,
        second: impl FnOnce(&mut Meter) -> Result<()> + Send,
    ) -> Result<()> {
        if !is_worth_a_thread {
            return first(self).and_then(|()| second(self));
        }
        type Job<'j> = Box<dyn FnOnce(&mut Meter) -> Result<()> + Send + 'j>;
        let jobs = Mutex::new(vec![Box::new(second) as Job, Box::new(first)]);
        let work = self.control().side_by_side(2, |_| {
            let job = jobs.lock().unwrap_or_else(PoisonError::into_inner).pop();
            let own = &mut Meter::new(self.control(), self.left());
            job.map_or(Ok(()), |job| job(own)).map(|()| own.spent() as usize)
        });
        match work {
            // How far the other job had come depends on the threads.
            Err(error) if error.is_out_of_work() => self.spend(self.left() as usize + 1),
            work => self.spend(work?.iter().sum()),
        }
    }
}
