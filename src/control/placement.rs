//! Getting a new thread onto a processor of its own.
//!
//! Linux often queues a new thread behind the one that started it, until the next load balancing
//! some milliseconds later. That is longer than most matrices take.

#[cfg(target_os = "linux")]
use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};

/// The processor that a thread was running on, where the system tells.
#[derive(Clone, Copy)]
pub(super) struct Processor(#[cfg(target_os = "linux")] usize);

#[cfg(target_os = "linux")]
impl Processor {
    pub fn current() -> Self {
        Self(sched_getcpu())
    }

    /// Moves this thread elsewhere if it is on that processor, and leaves it free to return. Only
    /// our own threads may call this, since the host's affinity is not ours to touch.
    pub fn leave(self) {
        if self.0 != sched_getcpu() || self.0 >= CpuSet::MAX_CPU {
            return;
        }
        let Ok(allowed) = sched_getaffinity(None) else { return };
        let mut others = allowed;
        others.unset(self.0);
        // A call that fails, as for an empty set, changes nothing.
        let _ = sched_setaffinity(None, &others);
        let _ = sched_setaffinity(None, &allowed);
    }
}

#[cfg(not(target_os = "linux"))]
impl Processor {
    pub fn current() -> Self {
        Self()
    }

    pub fn leave(self) {}
}
