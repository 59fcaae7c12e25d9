//! The one panic guard, and the one way in which a value passes to the caller.

use std::any::Any;
use std::cell::Cell;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread::{self, Thread};

use super::arguments::required;
use super::status::{Failure, Outcome, PROJDEG_ERROR_INTERNAL, PROJDEG_OK, projdeg_status};

static CALLS_RUNNING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// Runs the body of an export. A failure or a panic becomes a status and a message.
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> projdeg_status {
    on_first_call();
    CALLS_RUNNING.fetch_add(1, Ordering::Relaxed);
    let was_in_call = IN_CALL.replace(true);
    // A call changes no handle but by one assignment, so a panic leaves nothing half done.
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    IN_CALL.set(was_in_call);
    CALLS_RUNNING.fetch_sub(1, Ordering::Relaxed);
    match outcome.unwrap_or_else(|payload| Err(fault(&*payload))) {
        Ok(()) => PROJDEG_OK,
        Err(failure) => failure.record(),
    }
}

/// Writes what `make` gives to `out`, on success only. A `Box` thereby becomes the caller's.
pub(super) fn give<T>(
    out: Option<&mut MaybeUninit<T>>,
    make: impl FnOnce() -> Outcome<T>,
) -> projdeg_status {
    guard(|| {
        required(out, "out")?.write(make()?);
        Ok(())
    })
}

fn fault(payload: &(dyn Any + Send)) -> Failure {
    let cause = payload.downcast_ref::<String>().map(String::as_str);
    let cause = cause.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    let message = format!("a fault in projdeg, which is worth reporting with the input: {cause}");
    Failure::new(PROJDEG_ERROR_INTERNAL, message)
}

fn on_first_call() {
    // Not a `Once`, on which a child forked at the wrong moment would wait for ever.
    static DONE: AtomicBool = AtomicBool::new(false);
    // Rust never frees the main thread's handle and keeps only a pointer into its middle, which a
    // host's leak checker would report. The first caller is nearly always that thread.
    static FIRST_CALLER: OnceLock<Thread> = OnceLock::new();
    if !DONE.load(Ordering::Relaxed) && !thread::panicking() && !DONE.swap(true, Ordering::Relaxed)
    {
        silence_our_panics();
        FIRST_CALLER.get_or_init(thread::current);
    }
}

/// A Rust host that links us statically shares our panic hook, so its hook still gets every panic
/// that is not ours.
fn silence_our_panics() {
    let host_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let on_our_worker = || {
            CALLS_RUNNING.load(Ordering::Relaxed) > 0 && thread::current().name() == Some("projdeg")
        };
        if !IN_CALL.get() && !on_our_worker() {
            host_hook(panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use std::env;
    use std::ffi::CStr;
    use std::process::Command;
    use std::sync::Barrier;

    use super::super::status::projdeg_last_error;
    use super::*;
    use crate::Options;

    const IN_CHILD: &str = "PROJDEG_TEST_CHILD";

    fn panic_on(culprit_is_caller: bool) {
        let caller = thread::current().id();
        let both_started = Barrier::new(2);
        let status = guard(|| {
            Options::new().threads(2).start().side_by_side(2, |_| {
                both_started.wait();
                assert!((thread::current().id() == caller) != culprit_is_caller, "our own fault");
                Ok(())
            })?;
            Ok(())
        });
        assert_eq!(status, PROJDEG_ERROR_INTERNAL);
        // SAFETY: the message is a text that lasts until this thread's next failure.
        let message = unsafe { CStr::from_ptr(projdeg_last_error()) }.to_string_lossy();
        assert!(message.ends_with("our own fault"), "{message}");
    }

    /// Runs itself in a child process, to see all that is printed.
    #[test]
    fn a_panic_on_any_thread_is_a_status_and_prints_nothing() {
        if env::var_os(IN_CHILD).is_some() {
            panic_on(false);
            panic_on(true);
            assert_eq!(guard(|| Ok(())), PROJDEG_OK);
            assert!(panic::catch_unwind(|| panic!("the host's fault")).is_err());
            return;
        }
        let mut child = Command::new(env::current_exe().unwrap());
        child.args(["a_panic_on_any_thread", "--nocapture"]).env(IN_CHILD, "1");
        let output = child.output().unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{printed}");
        assert!(printed.contains("the host's fault"), "{printed}");
        assert_eq!(printed.matches("panicked").count(), 1, "{printed}");
    }
}
