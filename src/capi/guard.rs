//! The one panic guard, and the one way in which a value passes to the caller.

use std::any::Any;
use std::cell::Cell;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use super::arguments::required;
use super::status::{Failure, Outcome, PROJDEG_ERROR_INTERNAL, PROJDEG_OK, projdeg_status};

static CALLS_RUNNING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// Runs the body of an export. A failure or a panic becomes a status and a message.
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> projdeg_status {
    silence_our_panics();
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

/// A Rust host that links us statically shares our panic hook, so its hook still gets every panic
/// that is not ours.
fn silence_our_panics() {
    // Not a `Once`, on which a child forked at the wrong moment would wait for ever.
    static DONE: AtomicBool = AtomicBool::new(false);
    if DONE.load(Ordering::Relaxed) || thread::panicking() || DONE.swap(true, Ordering::Relaxed) {
        return;
    }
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
