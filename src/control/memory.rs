//! The memory budget. Large structures reserve their size before they grow.

mod machine;

use std::mem;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{Error, ErrorKind, Result};

/// A call that stays below this never pays for asking the system how much memory there is.
const ALWAYS_AVAILABLE: usize = 16 << 20;
const ROOM_IF_UNKNOWN: u64 = 4 << 30;
/// Allocators map a block this large by itself, and move it without leaving pages behind.
const ALWAYS_MAPPED: usize = 32 << 20;

/// What all calls without a limit of their own hold. They share the default budget, since a few
/// halves of the machine would be the end of the host.
static HELD_BY_DEFAULT: AtomicUsize = AtomicUsize::new(0);

pub(super) struct Budget {
    chosen: Option<usize>,
    default: OnceLock<usize>,
    used: AtomicUsize,
}

/// Adds `bytes` to `counter`, unless the sum would pass `limit`.
fn add_within(counter: &AtomicUsize, bytes: usize, limit: usize) -> Result<()> {
    let fits = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= limit);
    counter.fetch_update(Relaxed, Relaxed, fits).map(drop).map_err(|_| exhausted(limit))
}

impl Budget {
    pub fn new(chosen: Option<usize>) -> Self {
        Self { chosen, default: OnceLock::new(), used: AtomicUsize::new(0) }
    }

    fn take(&self, bytes: usize) -> Result<()> {
        if let Some(limit) = self.chosen {
            return add_within(&self.used, bytes, limit);
        }
        let is_small = self.used.load(Relaxed).saturating_add(bytes) <= ALWAYS_AVAILABLE;
        let limit = if is_small { usize::MAX } else { *self.default.get_or_init(default_budget) };
        add_within(&HELD_BY_DEFAULT, bytes, limit)?;
        self.used.fetch_add(bytes, Relaxed);
        Ok(())
    }

    /// Blocks this large count for something against the limit.
    fn notable_bytes(&self) -> usize {
        self.chosen.or(self.default.get().copied()).map_or(usize::MAX, |limit| limit >> 10)
    }

    fn give_back(&self, bytes: usize) {
        self.used.fetch_sub(bytes, Relaxed);
        if self.chosen.is_none() {
            HELD_BY_DEFAULT.fetch_sub(bytes, Relaxed);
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
    pub(super) fn new(budget: &'a Budget) -> Self {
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

    /// Gives `items`, which this share is for, a greater capacity.
    pub fn enlarge<T>(&mut self, items: &mut Vec<T>, capacity: usize) -> Result<()> {
        let share = capacity.saturating_mul(size_of::<T>());
        self.resize(share)?;
        let refused =
            |_| Error::new(ErrorKind::MemoryLimit, "the system has no more memory to give");
        let bytes = items.capacity() * size_of::<T>();
        if items.is_empty() || (self.budget.notable_bytes()..ALWAYS_MAPPED).contains(&bytes) {
            // For a moment the items are in both blocks.
            self.resize(share.max(2 * size_of_val(items.as_slice())))?;
            let mut larger = Vec::new();
            larger.try_reserve_exact(capacity).map_err(refused)?;
            larger.append(items);
            self.free(mem::replace(items, larger));
        } else {
            items.try_reserve_exact(capacity - items.len()).map_err(refused)?;
        }
        if share >= ALWAYS_MAPPED {
            machine::prefer_huge_pages(items.as_mut_ptr().cast(), share);
        }
        self.resize(share)
    }

    /// Frees a vector. An allocator keeps freed blocks for the thread that had them, which would
    /// take the process well past its budget, so a notable block's pages go back to the system.
    pub fn free<T>(&self, mut items: Vec<T>) {
        if items.capacity() * size_of::<T>() >= self.budget.notable_bytes() {
            items.clear();
            machine::release_pages(items.spare_capacity_mut());
        }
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
    fn enlarging_keeps_the_items_and_their_neighbours() {
        let budget = Budget::new(Some(8 << 20));
        let mut lists = [(); 2].map(|()| (Reservation::new(&budget), Vec::new()));
        for length in (0..100_000_u32).step_by(999) {
            for (memory, items) in &mut lists {
                memory.enlarge(items, length as usize).unwrap();
                assert!(items.capacity() >= length as usize);
                items.extend(items.len() as u32..length);
            }
        }
        assert!(lists.into_iter().all(|(_, items)| items.into_iter().eq(0..99_900)));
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
