//! Checks on what comes from C. Each failure names the argument.

use std::ffi::{CStr, CString, c_char};
use std::fmt::Display;
use std::slice;

use super::status::{Failure, Outcome, PROJDEG_ERROR_NULL_ARGUMENT};

pub(super) fn null(name: impl Display) -> Failure {
    Failure::new(PROJDEG_ERROR_NULL_ARGUMENT, format!("the argument `{name}` is NULL"))
}

fn too_long(name: &str) -> Failure {
    Failure::invalid(format!("the array `{name}` would be longer than memory can hold"))
}

pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Outcome<T> {
    pointer.ok_or_else(|| null(name))
}

/// # Safety
/// `start` is NULL, or points to `length` values that last for `'a`.
pub(super) unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Outcome<&'a [T]> {
    if length == 0 {
        Ok(&[])
    } else if start.is_null() {
        Err(null(name))
    } else if length > isize::MAX as usize / size_of::<T>() {
        Err(too_long(name))
    } else if !start.is_aligned() {
        Err(Failure::invalid(format!("the array `{name}` is not aligned for its type")))
    } else {
        // SAFETY: the caller's promise, and the checks above.
        Ok(unsafe { slice::from_raw_parts(start, length) })
    }
}

/// # Safety
/// `start` is NULL, or points to a text that ends with a zero byte and lasts for `'a`.
pub(super) unsafe fn text<'a>(start: *const c_char, name: impl Display) -> Outcome<&'a str> {
    if start.is_null() {
        return Err(null(name));
    }
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(start) }.to_str().map_err(|error| {
        let byte = error.valid_up_to() + 1;
        Failure::invalid(format!("the argument `{name}` is not UTF-8 at byte {byte}"))
    })
}

/// # Safety
/// As for [`array`], and for [`text`] of each entry.
pub(super) unsafe fn texts<'a>(
    start: *const *const c_char,
    length: usize,
    name: &str,
) -> Outcome<Vec<&'a str>> {
    // SAFETY: the caller's promise.
    unsafe {
        let entries = array(start, length, name)?.iter().enumerate();
        entries.map(|(k, &entry)| text(entry, format_args!("{name}[{k}]"))).collect()
    }
}

/// Entry `index` of a list whose entries are each called a `what`.
pub(super) fn entry<'a, T>(list: &'a [T], index: usize, what: &str) -> Outcome<&'a T> {
    list.get(index).ok_or_else(|| {
        let count = list.len();
        Failure::invalid(format!("there is no {what} {index}: there are {count}, counted from 0"))
    })
}

/// A text for C, which cannot hold a zero byte.
pub(super) fn c_string(text: impl Display) -> CString {
    CString::new(text.to_string().replace('\0', "\\0")).unwrap_or_default()
}
