//! Work, counted in units that do not depend on the clock or on threads.
//!
//! Routes are compared by their work, so that a seed fixes the route too. A unit is meant to take
//! about a nanosecond.

use super::{Control, Error, Result};

/// About 50 microseconds.
const WORK_BETWEEN_CHECKS: u64 = 50_000;

/// Is told the work so far at each cancel point, and ends the work by failing.
type Watcher<'a> = &'a (dyn Fn(u64) -> Result<()> + Sync);

/// One thread's count of work, which also brings it to the cancel points.
pub(crate) struct Meter<'a> {
    control: &'a Control,
    spent: u64,
    limit: u64,
    next_check: u64,
    watcher: Option<Watcher<'a>>,
}

impl Control {
    /// A meter without a work limit.
    pub fn meter(&self) -> Meter<'_> {
        Meter::new(self, u64::MAX)
    }
}

impl<'a> Meter<'a> {
    /// A meter that fails with [`Error::out_of_work`] once more than `limit` is spent.
    pub fn new(control: &'a Control, limit: u64) -> Self {
        Self { control, spent: 0, limit, next_check: 0, watcher: None }
    }

    pub fn watch(&mut self, watcher: Watcher<'a>) {
        self.watcher = Some(watcher);
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(work as u64);
        if self.spent >= self.next_check { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Result<()> {
        self.control.check()?;
        if self.spent > self.limit {
            return Err(Error::out_of_work());
        }
        if let Some(watcher) = self.watcher {
            watcher(self.spent)?;
        }
        let at_limit = self.limit.saturating_add(1);
        self.next_check = self.spent.saturating_add(WORK_BETWEEN_CHECKS).min(at_limit);
        Ok(())
    }

    /// The work that may still be spent.
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn control(&self) -> &'a Control {
        self.control
    }
}
