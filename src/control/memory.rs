//! The memory budget. Large structures reserve their size before they grow.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Error, ErrorKind, Result};

/// A call that stays below this never pays for asking the system how much memory there is.
const ALWAYS_AVAILABLE: usize = 16 << 20;

pub(super) struct Budget {
    chosen: Option<usize>,
    default: OnceLock<usize>,
    used: AtomicUsize,
}

impl Budget {
    pub fn new(chosen: Option<usize>) -> Self {
        Self { chosen, default: OnceLock::new(), used: AtomicUsize::new(0) }
    }

    fn limit_for(&self, used: usize) -> usize {
        match self.chosen {
            Some(limit) => limit,
            None if used <= ALWAYS_AVAILABLE => ALWAYS_AVAILABLE,
            None => *self.default.get_or_init(default_budget),
        }
    }

    fn take(&self, bytes: usize) -> Result<()> {
        let fits = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= self.limit_for(sum));
        match self.used.fetch_update(Ordering::Relaxed, Ordering::Relaxed, fits) {
            Ok(_) => Ok(()),
            Err(_) => Err(exhausted(self.limit_for(usize::MAX))),
        }
    }
}

fn default_budget() -> usize {
    8 << 30
}

fn exhausted(limit: usize) -> Error {
    let megabytes = limit as f64 / f64::from(1 << 20);
    let message = format!(
        "the computation needs more than the memory limit of {megabytes:.1} MiB; raise the limit, \
         use fewer threads, leave the method to `auto`, or assert smoothness if the scheme is smooth"
    );
    Error::new(ErrorKind::MemoryLimit, message)
}

/// A share of the budget, given back when dropped.
pub(crate) struct Reservation<'a> {
    budget: &'a Budget,
    bytes: usize,
}

impl<'a> Reservation<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, bytes: 0 }
    }

    /// Sets the share's size. On failure it keeps the old one.
    pub fn resize(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.bytes {
            self.budget.take(bytes - self.bytes)?;
        } else {
            self.budget.used.fetch_sub(self.bytes - bytes, Ordering::Relaxed);
        }
        self.bytes = bytes;
        Ok(())
    }

    pub fn grow(&mut self, bytes: usize) -> Result<()> {
        self.resize(self.bytes.saturating_add(bytes))
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.budget.used.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}
