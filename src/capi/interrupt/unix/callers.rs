//! The threads that are in an interruptible call.
//!
//! A signal handler reads this list, so it may neither lock nor allocate. That rules out
//! thread-local storage, which a library that was loaded at run time allocates on first use.

use std::iter::successors;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use libc::c_int;
use once_cell::race::OnceBox;

const VACANT: usize = 0;

static FIRST: Caller = Caller::vacant();

/// An entry of the list. Entries are used again, and never freed.
pub(super) struct Caller {
    thread: AtomicUsize,
    /// A bit for each signal that came to the thread during its call.
    deferred: AtomicU32,
    next: OnceBox<Caller>,
}

fn this_thread() -> usize {
    // SAFETY: the call has no precondition, and may be made in a handler.
    unsafe { libc::pthread_self() as usize }
}

fn entries() -> impl Iterator<Item = &'static Caller> {
    successors(Some(&FIRST), |entry| entry.next.get())
}

impl Caller {
    const fn vacant() -> Self {
        Self { thread: AtomicUsize::new(VACANT), deferred: AtomicU32::new(0), next: OnceBox::new() }
    }

    /// Enters this thread in the list.
    pub fn enter() -> &'static Self {
        let mut entry = &FIRST;
        while entry.thread.compare_exchange(VACANT, this_thread(), SeqCst, SeqCst).is_err() {
            entry = entry.next.get_or_init(|| Box::new(Self::vacant()));
        }
        entry
    }

    /// This thread's entry, if it is in a call.
    pub fn current() -> Option<&'static Self> {
        entries().find(|entry| entry.thread.load(SeqCst) == this_thread())
    }

    pub fn any() -> bool {
        entries().any(|entry| entry.thread.load(SeqCst) != VACANT)
    }

    pub fn defer(&self, signal: c_int) {
        self.deferred.fetch_or(1 << signal, SeqCst);
    }

    /// Vacates the entry, and gives the signals that were deferred.
    pub fn leave(&self) -> impl Iterator<Item = c_int> + use<> {
        let deferred = self.deferred.swap(0, SeqCst);
        self.thread.store(VACANT, SeqCst);
        (0..32).filter(move |signal| deferred & (1 << signal) != 0)
    }

    /// For a forked child, in which the other threads do not exist.
    pub fn forget_other_threads() {
        for entry in entries().filter(|entry| entry.thread.load(SeqCst) != this_thread()) {
            drop(entry.leave());
        }
    }
}
