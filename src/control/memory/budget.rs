//! The memory budget. Large structures reserve their size before they grow.

use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::ceiling::Ceiling;
use super::machine;
use crate::control::{Error, ErrorKind, Result};

/// A call that stays below this never pays for asking the system how much memory there is.
const ALWAYS_AVAILABLE: usize = 16 << 20;
const ROOM_IF_UNKNOWN: u64 = 4 << 30;

/// What all calls without a limit of their own hold. They share the default budget, since a few
/// halves of the machine would be the end of the host.
static HELD_BY_DEFAULT: AtomicUsize = AtomicUsize::new(0);

pub(in crate::control) struct Budget {
    chosen: Option<usize>,
    default: OnceLock<usize>,
    used: AtomicUsize,
    /// It holds beside the limit above, even one that the caller chose.
    ceiling: Option<Ceiling>,
}

/// Adds `bytes` to `counter`, unless the sum would pass `limit`.
fn add_within(counter: &AtomicUsize, bytes: usize, limit: usize) -> Result<()> {
    let fits = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= limit);
    counter.fetch_update(Relaxed, Relaxed, fits).map(drop).map_err(|_| exhausted(limit))
}

impl Budget {
    pub fn new(chosen: Option<usize>) -> Self {
        let ceiling = Ceiling::of_process();
        Self { chosen, default: OnceLock::new(), used: AtomicUsize::new(0), ceiling }
    }

    /// Fails if the process has come close to a limit at which an allocation would abort it.
    pub fn check(&self) -> Result<()> {
        self.ceiling.as_ref().map_or(Ok(()), Ceiling::check)
    }

    pub(super) fn take(&self, bytes: usize) -> Result<()> {
        let Some(ceiling) = &self.ceiling else { return self.take_within_limit(bytes) };
        ceiling.take(bytes)?;
        self.take_within_limit(bytes).inspect_err(|_| ceiling.give_back(bytes))
    }

    fn take_within_limit(&self, bytes: usize) -> Result<()> {
        if let Some(limit) = self.chosen {
            return add_within(&self.used, bytes, limit);
        }
        let is_small = self.used.load(Relaxed).saturating_add(bytes) <= ALWAYS_AVAILABLE;
        let limit = if is_small { usize::MAX } else { *self.default.get_or_init(default_budget) };
        add_within(&HELD_BY_DEFAULT, bytes, limit)?;
        self.used.fetch_add(bytes, Relaxed);
        Ok(())
    }

    /// The tightest limit that is known so far.
    fn known_limit(&self) -> usize {
        let ceiling = self.ceiling.as_ref().map(Ceiling::bytes);
        let limits = [self.chosen, self.default.get().copied(), ceiling];
        limits.into_iter().flatten().min().unwrap_or(usize::MAX)
    }

    pub(super) fn give_back(&self, bytes: usize) {
        self.used.fetch_sub(bytes, Relaxed);
        if self.chosen.is_none() {
            HELD_BY_DEFAULT.fetch_sub(bytes, Relaxed);
        }
        if let Some(ceiling) = &self.ceiling {
            ceiling.give_back(bytes);
        }
    }
}

/// The other half is for the host, and for what we allocate without reserving it.
fn default_budget() -> usize {
    let ours = HELD_BY_DEFAULT.load(Relaxed) as u64;
    let room = machine::room().map_or(ROOM_IF_UNKNOWN, |room| room.saturating_add(ours));
    (room / 2).clamp(ALWAYS_AVAILABLE as u64, isize::MAX as u64) as usize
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
    pub(in crate::control) fn new(budget: &'a Budget) -> Self {
        Self { budget, bytes: 0 }
    }

    /// Sets the share's size. On failure it keeps the old one.
    pub fn resize(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.bytes {
            self.budget.take(bytes - self.bytes)?;
        } else {
            self.budget.give_back(self.bytes - bytes);
        }
        self.bytes = bytes;
        Ok(())
    }

    pub fn grow(&mut self, bytes: usize) -> Result<()> {
        self.resize(self.bytes.saturating_add(bytes))
    }

    /// The tightest limit on the whole budget that is known so far.
    pub(super) fn known_limit(&self) -> usize {
        self.budget.known_limit()
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        self.budget.give_back(self.bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reservations_share_the_budget_and_give_it_back() {
        let budget = Budget::new(Some(100));
        let (mut first, mut second) = (Reservation::new(&budget), Reservation::new(&budget));
        first.resize(60).unwrap();
        second.grow(40).unwrap();
        for too_much in [1, usize::MAX] {
            assert_eq!(second.grow(too_much).unwrap_err().kind(), ErrorKind::MemoryLimit);
        }
        drop(first);
        second.grow(60).unwrap();
        assert!(second.grow(1).is_err());
    }

    #[test]
    fn calls_without_a_limit_share_the_default() {
        let limit = default_budget();
        let budgets = [(); 2].map(|()| Budget { default: limit.into(), ..Budget::new(None) });
        let [mut first, mut second] = budgets.each_ref().map(Reservation::new);
        first.resize(limit / 5 * 3).unwrap();
        assert!(second.resize(limit / 5 * 3).is_err());
        drop(first);
        second.resize(limit / 5 * 3).unwrap();
    }
}
