//! Keeping the host's signal handlers off a thread for a while.

#![allow(unsafe_code)]

/// Runs `work` with signals blocked on this thread. Those that came meanwhile are handled last, and
/// a thread that `work` starts blocks them for good.
#[cfg(unix)]
pub(crate) fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    use libc::{SIGBUS, SIGFPE, SIGILL, SIGPROF, SIGSEGV, SIGSYS, SIGTRAP};

    // These tell of what the thread itself does, to a crash reporter, a profiler or a sandbox.
    const THREADS_OWN: [libc::c_int; 7] =
        [SIGBUS, SIGFPE, SIGILL, SIGPROF, SIGSEGV, SIGSYS, SIGTRAP];
    // SAFETY: zeros are a valid set, and the calls touch only the sets and this thread's mask.
    let before = unsafe {
        let (mut blocked, mut before) = std::mem::zeroed();
        libc::sigfillset(&mut blocked);
        for signal in THREADS_OWN {
            libc::sigdelset(&mut blocked, signal);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut before);
        before
    };
    let outcome = work();
    // SAFETY: this is the mask that the thread had.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut()) };
    outcome
}

/// Windows runs each console handler on a thread of its own.
#[cfg(windows)]
pub(crate) fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    work()
}
