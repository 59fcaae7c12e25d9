//! How many threads a call may use, and how many it does.

use std::num::NonZero;
use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::thread;

use super::memory::process_room;

/// The stack of a thread that we start.
pub(super) const STACK_BYTES: usize = 2 << 20;
/// The address space that an allocator may take for each thread. The greediest in common use is
/// glibc's, which maps this much to keep an aligned half.
const ARENA_BYTES: usize = 128 << 20;

/// The threads that all calls have started, and that still run.
static STARTED: AtomicUsize = AtomicUsize::new(0);

pub(super) struct Workers {
    chosen: Option<usize>,
    allowance: OnceLock<Allowance>,
    busy: AtomicUsize,
}

#[derive(Clone, Copy)]
struct Allowance {
    /// How many of this call's threads may work at one time, the caller's included.
    slots: usize,
    /// The call starts no thread that would take [`STARTED`] past this.
    most_started: usize,
}

/// How many threads fit in a quarter of the room under the limits of the process.
fn affordable_threads() -> usize {
    let room = process_room();
    let costs = [(room.address_space, STACK_BYTES + ARENA_BYTES), (room.data, STACK_BYTES)];
    let counts = costs.into_iter().filter_map(|(room, each)| Some(room? / 4 / each as u64));
    counts.min().and_then(|count| count.try_into().ok()).unwrap_or(usize::MAX)
}

/// Adds 1 to `counter`, and gives true, unless it has reached `limit`.
fn increment_below(counter: &AtomicUsize, limit: usize) -> bool {
    counter.fetch_update(Relaxed, Relaxed, |count| (count < limit).then(|| count + 1)).is_ok()
}

/// The slot of a thread that we started.
pub(super) struct Slot<'a>(&'a Workers);

impl Drop for Slot<'_> {
    fn drop(&mut self) {
        self.0.busy.fetch_sub(1, Relaxed);
        STARTED.fetch_sub(1, Relaxed);
    }
}

/// The slot of a thread that only waits, which it takes back when dropped.
pub(super) struct Lent<'a>(&'a Workers);

impl Drop for Lent<'_> {
    fn drop(&mut self) {
        self.0.busy.fetch_add(1, Relaxed);
    }
}

impl Workers {
    pub fn new(chosen: Option<usize>) -> Self {
        Self { chosen, allowance: OnceLock::new(), busy: AtomicUsize::new(1) }
    }

    pub fn idle(&self) -> usize {
        self.allowance().slots.saturating_sub(self.busy.load(Relaxed))
    }

    fn allowance(&self) -> Allowance {
        *self.allowance.get_or_init(|| {
            let cores = || thread::available_parallelism().map_or(1, NonZero::get);
            let wanted = self.chosen.unwrap_or_else(cores);
            let most_started = affordable_threads();
            Allowance { slots: wanted.min(most_started.saturating_add(1)), most_started }
        })
    }

    pub fn take_slot(&self) -> Option<Slot<'_>> {
        let Allowance { slots, most_started } = self.allowance();
        if !increment_below(&self.busy, slots) {
            return None;
        }
        if !increment_below(&STARTED, most_started) {
            self.busy.fetch_sub(1, Relaxed);
            return None;
        }
        Some(Slot(self))
    }

    pub fn lend_slot(&self) -> Lent<'_> {
        self.busy.fetch_sub(1, Relaxed);
        Lent(self)
    }
}
