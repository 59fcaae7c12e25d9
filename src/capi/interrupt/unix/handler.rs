//! Our handler of SIGINT and SIGALRM, which stands in front of the host's.

use std::ffi::c_void;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::{mem, ptr};

use libc::{c_int, sigaction, sighandler_t, siginfo_t};

use super::callers::Caller;

type PlainHandler = unsafe extern "C" fn(c_int);
type InfoHandler = unsafe extern "C" fn(c_int, *mut siginfo_t, *mut c_void);

const SIGNALS: [c_int; 2] = [libc::SIGINT, libc::SIGALRM];

static SIGNALS_SO_FAR: AtomicUsize = AtomicUsize::new(0);
static HOST_HANDLERS: [HostHandler; SIGNALS.len()] = [const { HostHandler::none() }; _];

pub(in crate::capi::interrupt) fn signals_so_far() -> usize {
    SIGNALS_SO_FAR.load(SeqCst)
}

extern "C" fn on_signal(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    SIGNALS_SO_FAR.fetch_add(1, SeqCst);
    if let Some(caller) = Caller::current() {
        // The host's handler may leave by `longjmp`, which must not cut through a call.
        caller.defer(signal);
    } else if let Some(position) = SIGNALS.iter().position(|&known| known == signal) {
        HOST_HANDLERS[position].run(signal, info, context);
    }
}

/// A handler of the host, in a form that ours can read at any moment. Each signature has its own
/// field, so that no function is called with the wrong one while the handler is being replaced.
struct HostHandler {
    /// An [`InfoHandler`], or 0 if the handler is the plain one.
    with_info: AtomicUsize,
    plain: AtomicUsize,
    is_for_one_signal: AtomicBool,
}

impl HostHandler {
    const fn none() -> Self {
        let (with_info, plain) = (AtomicUsize::new(0), AtomicUsize::new(0));
        Self { with_info, plain, is_for_one_signal: AtomicBool::new(false) }
    }

    fn set(&self, host: &sigaction) {
        self.is_for_one_signal.store(host.sa_flags & libc::SA_RESETHAND != 0, SeqCst);
        if host.sa_flags & libc::SA_SIGINFO != 0 {
            self.with_info.store(host.sa_sigaction, SeqCst);
        } else {
            self.plain.store(host.sa_sigaction, SeqCst);
            self.with_info.store(0, SeqCst);
        }
    }

    /// Does what the system would have done without us.
    fn run(&self, signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
        // SAFETY: each field is 0, or a function of its type that the host gave for this signal.
        unsafe {
            if self.is_for_one_signal.load(SeqCst) {
                libc::signal(signal, libc::SIG_DFL);
            }
            let with_info =
                mem::transmute::<usize, Option<InfoHandler>>(self.with_info.load(SeqCst));
            let plain = mem::transmute::<usize, Option<PlainHandler>>(self.plain.load(SeqCst));
            if let Some(handler) = with_info {
                handler(signal, info, context);
            } else if let Some(handler) = plain {
                handler(signal);
            }
        }
    }
}

/// For each signal, the host's action that we last stood in for.
pub(super) struct HostActions([Option<sigaction>; SIGNALS.len()]);

impl HostActions {
    pub const NONE: Self = Self([None; _]);

    /// Puts our handler in front of each of the host's, unless it is there.
    pub fn take_over(&mut self) {
        for (position, signal) in SIGNALS.into_iter().enumerate() {
            let host = action(signal);
            // An ignored signal must not cancel, and the default action ends the process by itself.
            if [libc::SIG_IGN, libc::SIG_DFL, our_handler()].contains(&host.sa_sigaction) {
                continue;
            }
            HOST_HANDLERS[position].set(&host);
            self.0[position] = Some(host);
            // The host's mask and flags stay, since its handler may run inside ours.
            let mut ours = host;
            ours.sa_sigaction = our_handler();
            ours.sa_flags = (host.sa_flags | libc::SA_SIGINFO) & !libc::SA_RESETHAND;
            set_action(signal, &ours);
        }
    }

    /// Puts the host's handlers back. One that it has installed meanwhile stays.
    pub fn hand_back(&self) {
        for (signal, host) in SIGNALS.into_iter().zip(&self.0) {
            if let Some(host) = host
                && action(signal).sa_sigaction == our_handler()
            {
                set_action(signal, host);
            }
        }
    }
}

fn our_handler() -> sighandler_t {
    on_signal as InfoHandler as sighandler_t
}

fn action(signal: c_int) -> sigaction {
    // SAFETY: zeros are a valid `sigaction`, which the call only fills in.
    unsafe {
        let mut action = mem::zeroed();
        sigaction(signal, ptr::null(), &mut action);
        action
    }
}

fn set_action(signal: c_int, action: &sigaction) {
    // SAFETY: the action is the host's own, or has our handler, which is safe at any moment.
    unsafe { sigaction(signal, action, ptr::null_mut()) };
}
