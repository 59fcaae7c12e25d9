//! Listening for SIGINT and SIGALRM without taking them from the host.
//!
//! Handlers belong to the process, so ours is installed as long as any thread is in an
//! interruptible call. The host's handler still runs on the thread that got the signal: at once, or
//! if that thread is in such a call, when the call raises the signal again as its last act.

mod callers;
mod handler;

use std::cell::UnsafeCell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::thread;

use crate::control::signals::with_signals_blocked;
use callers::Caller;
use handler::HostActions;
pub(super) use handler::signals_so_far;

static HOST: Host =
    Host { locked: AtomicBool::new(false), actions: UnsafeCell::new(HostActions::NONE) };

/// One call's claim on the signals.
///
/// Signals are blocked while it starts and stops, since a handler that left by `longjmp` then would
/// leave the lock held.
pub(super) struct Listener(&'static Caller);

impl Listener {
    pub fn start() -> Self {
        with_signals_blocked(|| {
            prepare_for_fork();
            let caller = Caller::enter();
            HOST.with(HostActions::take_over);
            Self(caller)
        })
    }

    /// May run a handler of the host.
    pub fn stop(self) {
        with_signals_blocked(|| {
            let deferred = self.0.leave();
            HOST.with(hand_back_if_idle);
            for signal in deferred {
                // SAFETY: `raise` has no precondition.
                unsafe { libc::raise(signal) };
            }
        });
    }
}

fn hand_back_if_idle(actions: &mut HostActions) {
    if !Caller::any() {
        actions.hand_back();
    }
}

/// The host's actions, under a lock that can be held across `fork`, as a `Mutex` cannot.
struct Host {
    locked: AtomicBool,
    actions: UnsafeCell<HostActions>,
}

// SAFETY: the actions are reached only under the lock.
unsafe impl Sync for Host {}

impl Host {
    fn lock(&self) {
        while self.locked.swap(true, SeqCst) {
            thread::yield_now();
        }
    }

    fn unlock(&self) {
        self.locked.store(false, SeqCst);
    }

    fn with(&self, work: impl FnOnce(&mut HostActions)) {
        self.lock();
        // SAFETY: we hold the lock.
        work(unsafe { &mut *self.actions.get() });
        self.unlock();
    }
}

/// A child that is forked during another thread's call has no such call: it gets the host's
/// handlers back.
fn prepare_for_fork() {
    extern "C" fn before() {
        HOST.lock();
    }
    extern "C" fn in_parent() {
        HOST.unlock();
    }
    extern "C" fn in_child() {
        HOST.unlock();
        Caller::forget_other_threads();
        HOST.with(hand_back_if_idle);
    }
    static REGISTERED: AtomicBool = AtomicBool::new(false);
    if !REGISTERED.swap(true, SeqCst) {
        // SAFETY: the three functions take no lock but the one that they pass between them.
        unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
    }
}
