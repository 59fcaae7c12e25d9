//! The version, the statuses, and each thread's last message.

use std::cell::Cell;
use std::ffi::c_char;

use crate::{Error, ErrorKind};

/// `PROJDEG_OK`, or why a call failed. Later versions may add numbers, and change none.
pub type projdeg_status = i32;

/// Success.
pub const PROJDEG_OK: projdeg_status = 0;
/// A pointer that is required is NULL.
pub const PROJDEG_ERROR_NULL_ARGUMENT: projdeg_status = 1;
/// An argument is out of range, or does not fit the others.
pub const PROJDEG_ERROR_INVALID_ARGUMENT: projdeg_status = 2;
/// The text is not an ideal, or could be read in more than one way.
pub const PROJDEG_ERROR_SYNTAX: projdeg_status = 3;
/// The text names a variable that the ring does not have.
pub const PROJDEG_ERROR_UNKNOWN_VARIABLE: projdeg_status = 4;
/// A generator is not homogeneous for the ambient space's grading.
pub const PROJDEG_ERROR_NOT_HOMOGENEOUS: projdeg_status = 5;
/// The characteristic is neither 0 nor a prime below 2^31, or is too small for the task.
pub const PROJDEG_ERROR_CHARACTERISTIC: projdeg_status = 6;
/// The input makes sense, but no method here applies to it.
pub const PROJDEG_ERROR_UNSUPPORTED: projdeg_status = 7;
/// The input is past a stated limit on size, nesting, degree or terms.
pub const PROJDEG_ERROR_INPUT_LIMIT: projdeg_status = 8;
/// The call was cancelled or interrupted.
pub const PROJDEG_ERROR_CANCELLED: projdeg_status = 9;
/// The call ran past its time limit.
pub const PROJDEG_ERROR_TIMEOUT: projdeg_status = 10;
/// The call would have gone past its memory budget.
pub const PROJDEG_ERROR_MEMORY_LIMIT: projdeg_status = 11;
/// The random trials did not settle on an answer, or no proof was found.
pub const PROJDEG_ERROR_INCONCLUSIVE: projdeg_status = 12;
/// An exponent, an index or a count grew past what the library can hold.
pub const PROJDEG_ERROR_OVERFLOW: projdeg_status = 13;
/// The integer asked for does not fit `int64_t`. Read it as text.
pub const PROJDEG_ERROR_INT64_OVERFLOW: projdeg_status = 14;
/// A fault in this library.
pub const PROJDEG_ERROR_INTERNAL: projdeg_status = 15;

const MESSAGE_BYTES: usize = 2048;

thread_local! {
    // A plain array needs no destructor, so it can neither leak nor outlive the library's code.
    static LAST_MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// The library's version, such as "0.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The library's version as 1000000 * major + 1000 * minor + patch.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_version_number() -> u32 {
    const {
        match u32::from_str_radix(env!("PROJDEG_VERSION_NUMBER"), 10) {
            Ok(number) => number,
            Err(_) => panic!("the build script gives a number"),
        }
    }
}

/// The message of the last call that failed on this thread, or "" if none has. A call that succeeds
/// does not change it. The library owns the text, which is valid until another call fails on this
/// thread, or the thread ends.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_last_error() -> *const c_char {
    LAST_MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// An error on its way to C.
#[derive(Debug)]
pub(super) struct Failure {
    status: projdeg_status,
    message: String,
}

pub(super) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub(super) fn new(status: projdeg_status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    pub(super) fn invalid(message: impl Into<String>) -> Self {
        Self::new(PROJDEG_ERROR_INVALID_ARGUMENT, message)
    }

    /// Makes this the thread's last failure.
    pub(super) fn record(self) -> projdeg_status {
        let message = shortened(self.message.replace('\0', "\\0"));
        let mut bytes = [0; MESSAGE_BYTES];
        bytes[..message.len()].copy_from_slice(message.as_bytes());
        LAST_MESSAGE.set(bytes);
        self.status
    }
}

/// Drops the middle of a message that is too long: the place comes first, and the advice last.
fn shortened(message: String) -> String {
    const KEPT: usize = MESSAGE_BYTES / 2 - 8;
    if message.len() < MESSAGE_BYTES {
        return message;
    }
    let boundary = |from: usize| (from..).find(|&at| message.is_char_boundary(at)).unwrap_or(from);
    format!("{} ... {}", &message[..boundary(KEPT)], &message[boundary(message.len() - KEPT)..])
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidArgument => PROJDEG_ERROR_INVALID_ARGUMENT,
            ErrorKind::Syntax => PROJDEG_ERROR_SYNTAX,
            ErrorKind::UnknownVariable => PROJDEG_ERROR_UNKNOWN_VARIABLE,
            ErrorKind::NotHomogeneous => PROJDEG_ERROR_NOT_HOMOGENEOUS,
            ErrorKind::Characteristic => PROJDEG_ERROR_CHARACTERISTIC,
            ErrorKind::Unsupported => PROJDEG_ERROR_UNSUPPORTED,
            ErrorKind::InputLimit => PROJDEG_ERROR_INPUT_LIMIT,
            ErrorKind::Cancelled => PROJDEG_ERROR_CANCELLED,
            ErrorKind::Timeout => PROJDEG_ERROR_TIMEOUT,
            ErrorKind::MemoryLimit => PROJDEG_ERROR_MEMORY_LIMIT,
            ErrorKind::Inconclusive => PROJDEG_ERROR_INCONCLUSIVE,
            ErrorKind::Overflow => PROJDEG_ERROR_OVERFLOW,
            ErrorKind::Internal => PROJDEG_ERROR_INTERNAL,
        };
        Self::new(status, error.to_string())
    }
}
