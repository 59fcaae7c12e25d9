//! Options, and the frame of every call that takes them.

use std::ffi::{c_char, c_void};
use std::mem::{self, MaybeUninit};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::arguments::{c_string, required};
use super::guard::{give, guard};
use super::interrupt::Watch;
use super::status::{Failure, Outcome, projdeg_status};
use crate::{CancelToken, Method, Options};

/// The settings of a call. One set can serve any number of calls.
#[derive(Default)]
pub struct projdeg_options {
    settings: Options,
    progress: (projdeg_progress_callback, Context),
    log: (projdeg_log_callback, Context),
    interruptible: bool,
    /// Held by the calls that are running. Cancelling spends it, and puts a new one here.
    token: Mutex<CancelToken>,
}

/// Finds the cheapest way to the result by itself. This is the default.
pub const PROJDEG_METHOD_AUTO: i32 = 0;
/// Algorithms 1 to 3 of Helmer's paper (arXiv:1402.2930) as they are printed. They are slow, and
/// serve as a reference.
pub const PROJDEG_METHOD_PAPER: i32 = 1;
/// Finds solutions numerically, by monodromy. It may miss some, so a count is in general only a
/// lower bound. It works over QQ, in P^n, affine space and the torus.
pub const PROJDEG_METHOD_NUMERICAL: i32 = 2;

/// Is told that `done` of the `total` steps known so far are finished. It returns 0 to go on, and
/// anything else to cancel the call. It must not throw an exception or call `longjmp`.
pub type projdeg_progress_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, done: u64, total: u64) -> i32>;

/// Is given one line of the log, which is valid until it returns. It must not throw an exception or
/// call `longjmp`.
pub type projdeg_log_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, line: *const c_char)>;

/// The caller's pointer. We never read through it, and hand it back on the calling thread alone.
#[derive(Clone, Copy, Default)]
struct Context(usize);

impl Context {
    fn new(pointer: *mut c_void) -> Self {
        Self(pointer.expose_provenance())
    }

    fn pointer(self) -> *mut c_void {
        std::ptr::with_exposed_provenance_mut(self.0)
    }
}

impl projdeg_options {
    fn token(&self) -> MutexGuard<'_, CancelToken> {
        self.token.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn for_one_call(&self) -> Options {
        let mut settings = self.settings.clone().cancel_token(self.token().clone());
        if let (Some(callback), context) = self.progress {
            let stop = CancelToken::new();
            settings = settings.cancel_token(stop.clone()).on_progress(move |progress| {
                // SAFETY: whoever set the callback vouched for it and for its context.
                let ask = || unsafe { callback(context.pointer(), progress.done, progress.total) };
                if !stop.is_cancelled() && ask() != 0 {
                    stop.cancel();
                }
            });
        }
        if let (Some(callback), context) = self.log {
            // SAFETY: as above, and the text lasts to the end of the statement.
            settings = settings.on_log(move |line| unsafe {
                callback(context.pointer(), c_string(line).as_ptr())
            });
        }
        settings
    }
}

/// [`give`], for work that can be long: it runs under the options, and can be interrupted.
pub(super) fn give_under<T>(
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<T>>,
    make: impl FnOnce(&Options) -> Outcome<T>,
) -> projdeg_status {
    let mut watch = None;
    let status = give(out, || {
        let mut settings = options.map(projdeg_options::for_one_call).unwrap_or_default();
        if options.is_some_and(|options| options.interruptible) {
            let is_interrupted = watch.insert(Watch::begin()).is_interrupted();
            settings.limits.is_interrupted = Some(Arc::new(is_interrupted));
        }
        make(&settings)
    });
    // This comes last, when we own nothing more: the host's handler may never return.
    if let Some(watch) = watch {
        watch.end();
    }
    status
}

fn change(
    options: Option<&mut projdeg_options>,
    edit: impl FnOnce(&mut projdeg_options),
) -> projdeg_status {
    guard(|| required(options, "options").map(edit))
}

fn set(
    options: Option<&mut projdeg_options>,
    edit: impl FnOnce(Options) -> Outcome<Options>,
) -> projdeg_status {
    guard(|| {
        let options = required(options, "options")?;
        options.settings = edit(options.settings.clone())?;
        Ok(())
    })
}

/// Makes the default options. Free them with `projdeg_options_free`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_new(
    out: Option<&mut MaybeUninit<Box<projdeg_options>>>,
) -> projdeg_status {
    give(out, || Ok(Box::default()))
}

/// Frees options. No running call may be using them.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_free(options: Option<Box<projdeg_options>>) {
    drop(options);
}

/// Fixes every random choice. Without a seed each call draws its own, and `projdeg_result_seed`
/// gives it.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_seed(
    options: Option<&mut projdeg_options>,
    seed: u64,
) -> projdeg_status {
    set(options, |settings| Ok(settings.seed(seed)))
}

/// The most threads to use, the caller's included. The default, 0, means one for each core.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_threads(
    options: Option<&mut projdeg_options>,
    threads: u32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.threads(threads as usize)))
}

/// Which algorithms to use: one of the `PROJDEG_METHOD_` numbers.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_method(
    options: Option<&mut projdeg_options>,
    method: i32,
) -> projdeg_status {
    set(options, |settings| match method {
        PROJDEG_METHOD_AUTO => Ok(settings.method(Method::Auto)),
        PROJDEG_METHOD_PAPER => Ok(settings.method(Method::Paper)),
        PROJDEG_METHOD_NUMERICAL => Ok(settings.method(Method::Numerical)),
        _ => Err(Failure::invalid(format!("there is no method number {method}"))),
    })
}

/// If `assume` is not 0, the scheme is taken to be smooth without proof. If it is not smooth, the
/// result may be wrong.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_assume_smooth(
    options: Option<&mut projdeg_options>,
    assume: i32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.assume_smooth(assume != 0)))
}

/// If `certify` is not 0, results are proved, so that chance can affect only the time. A call fails
/// if its task or its input is not covered, or if it finds no proof within its limits.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_certify(
    options: Option<&mut projdeg_options>,
    certify: i32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.certify(certify != 0)))
}

/// If `complement` is not 0, a CSM class, an Euler characteristic or a discriminant is that of the
/// ambient space less the scheme.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_complement(
    options: Option<&mut projdeg_options>,
    complement: i32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.complement(complement != 0)))
}

/// If `exact` is not 0, each decimal in a text is taken as written, so that 0.333 is 333/1000. By
/// default, a decimal that may have been rounded is refused.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_exact_decimals(
    options: Option<&mut projdeg_options>,
    exact: i32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.exact_decimals(exact != 0)))
}

/// Repeats each random count at least this often, unless one trial proves it. More trials are still
/// made if they are needed to bring the chance of a wrong result below one in a million.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_trials(
    options: Option<&mut projdeg_options>,
    at_least: u32,
) -> projdeg_status {
    set(options, |settings| Ok(settings.trials(at_least)))
}

/// Ends each call that runs longer than this. The default, 0, means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_timeout(
    options: Option<&mut projdeg_options>,
    seconds: f64,
) -> projdeg_status {
    set(options, |settings| {
        if seconds.is_nan() || seconds < 0.0 {
            let message = format!("the time limit is {seconds}; give seconds, or 0 for no limit");
            return Err(Failure::invalid(message));
        }
        let limit = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
        Ok(settings.timeout(limit.unwrap_or(Duration::MAX)))
    })
}

/// The memory budget of each call. With the default, 0, the calls that run at one time share half
/// of the memory that is available.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_memory_limit(
    options: Option<&mut projdeg_options>,
    bytes: u64,
) -> projdeg_status {
    set(options, |settings| Ok(settings.memory_limit(bytes.try_into().unwrap_or(usize::MAX))))
}

/// Sets a callback that reports progress. It runs on the calling thread, about 20 times a second.
/// NULL turns it off. `context` is passed on to it, and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_options_set_progress(
    options: Option<&mut projdeg_options>,
    callback: projdeg_progress_callback,
    context: *mut c_void,
) -> projdeg_status {
    change(options, |options| options.progress = (callback, Context::new(context)))
}

/// Sets a callback that receives the log, on the calling thread. A few lines tell the method, the
/// counts and the time, and indented lines give details. Their wording may change. NULL turns the
/// log off. `context` is passed on to the callback, and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn projdeg_options_set_log(
    options: Option<&mut projdeg_options>,
    callback: projdeg_log_callback,
    context: *mut c_void,
) -> projdeg_status {
    change(options, |options| options.log = (callback, Context::new(context)))
}

/// If `interruptible` is not 0, Ctrl-C and alarms end a call with `PROJDEG_ERROR_CANCELLED`. This
/// is off by default.
///
/// While such a call runs, the library replaces the program's handlers of SIGINT and SIGALRM. The
/// program's handler still runs, on the thread that got the signal. If that thread is in an
/// interruptible call, the handler runs as the call ends, and otherwise at once. A signal that the
/// program ignores or leaves at its default action is not touched. On Windows, Ctrl-C and
/// Ctrl-Break cancel the call, and then go on to the program's console handlers.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_set_interruptible(
    options: Option<&mut projdeg_options>,
    interruptible: i32,
) -> projdeg_status {
    change(options, |options| options.interruptible = interruptible != 0)
}

/// Ends the calls that are running with these options, with `PROJDEG_ERROR_CANCELLED`. Calls that
/// start later are not affected. Any thread may call this, but a signal handler may not.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_options_cancel(options: Option<&projdeg_options>) -> projdeg_status {
    guard(|| {
        mem::take(&mut *required(options, "options")?.token()).cancel();
        Ok(())
    })
}
