//! Listening for Ctrl-C and Ctrl-Break. Windows calls console handlers in turn, the newest first,
//! so the host's handlers stay in place and nothing has to be raised again.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use windows_sys::Win32::Foundation::{FALSE, TRUE};
use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::core::BOOL;

static SIGNALS_SO_FAR: AtomicUsize = AtomicUsize::new(0);

pub(super) fn signals_so_far() -> usize {
    SIGNALS_SO_FAR.load(SeqCst)
}

/// Gives false, which passes the event on to the next handler.
extern "system" fn on_event(event: u32) -> BOOL {
    if matches!(event, CTRL_C_EVENT | CTRL_BREAK_EVENT) {
        SIGNALS_SO_FAR.fetch_add(1, SeqCst);
    }
    FALSE
}

/// One call's entry in the list of console handlers.
pub(super) struct Listener;

impl Listener {
    pub fn start() -> Self {
        // SAFETY: the handler may run at any moment, on any thread.
        unsafe { SetConsoleCtrlHandler(Some(on_event), TRUE) };
        Self
    }

    pub fn stop(self) {
        // SAFETY: this only removes one entry of our handler.
        unsafe { SetConsoleCtrlHandler(Some(on_event), FALSE) };
    }
}
