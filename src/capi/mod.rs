//! The C interface: a thin layer over the public Rust one.
//!
//! A pointer to one object is declared as an `Option` of a reference, and ownership as a `Box`.
//! These have the layout of C's pointers, so only arrays and texts need `unsafe`. The doc comments
//! of public items become the header, in the order of the modules below.

#![allow(unsafe_code, non_camel_case_types)]

mod status;

mod ring;

mod options;

mod ideal;

mod compute;

mod result;

mod value;

mod arguments;
mod guard;
/// cbindgen:ignore
mod interrupt;
/// cbindgen:ignore
mod stored;
