//! Getting a new thread onto a processor of its own.
//!
//! Linux often queues a new thread behind the one that started it, until the next load balancing
//! some milliseconds later. That is longer than most matrices take.

#![allow(unsafe_code)]

/// The processor that a thread was running on, where the system tells.
#[derive(Clone, Copy)]
pub(super) struct Processor(#[cfg(target_os = "linux")] libc::c_int);

#[cfg(target_os = "linux")]
impl Processor {
    pub fn current() -> Self {
        // SAFETY: the call has no precondition.
        Self(unsafe { libc::sched_getcpu() })
    }

    /// Moves this thread elsewhere if it is on that processor, and leaves it free to return. Only
    /// our own threads may call this, since the host's affinity is not ours to touch.
    pub fn leave(self) {
        if self.0 != Self::current().0 || !(0..libc::CPU_SETSIZE).contains(&self.0) {
            return;
        }
        let size = size_of::<libc::cpu_set_t>();
        // SAFETY: a set is plain bits, of the size given and with room for this processor. A call
        // that fails, as for an empty set, changes nothing.
        unsafe {
            let mut allowed: libc::cpu_set_t = std::mem::zeroed();
            if libc::sched_getaffinity(0, size, &mut allowed) == 0 {
                let mut others = allowed;
                libc::CPU_CLR(self.0 as usize, &mut others);
                libc::sched_setaffinity(0, size, &others);
                libc::sched_setaffinity(0, size, &allowed);
            }
        }
    }
}

#[cfg(not(target_os = "linux"))]
impl Processor {
    pub fn current() -> Self {
        Self()
    }

    pub fn leave(self) {}
}
