//! Ctrl-C and alarms, for hosts that defer their own handling until a foreign call returns.
//!
//! Our handler counts the signals, and an interruptible call ends when the count has changed since
//! it began. So a signal ends all such calls that are running, on any thread, and no later one.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
use unix::{Listener, signals_so_far};
#[cfg(windows)]
use windows::{Listener, signals_so_far};

/// One call's watch for signals. It must end on the thread that began it.
pub(super) struct Watch {
    signals_before: usize,
    listener: Listener,
}

impl Watch {
    pub(super) fn begin() -> Self {
        let signals_before = signals_so_far();
        Self { signals_before, listener: Listener::start() }
    }

    /// A test of whether a signal has come since the watch began.
    pub(super) fn is_interrupted(&self) -> impl Fn() -> bool + use<> {
        let before = self.signals_before;
        move || signals_so_far() != before
    }

    /// May run a handler of the host.
    pub(super) fn end(self) {
        self.listener.stop();
    }
}
