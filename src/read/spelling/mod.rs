//! What a few tokens spell: a number, a small integer, a list of variables, a monomial, a word,
//! a label.

mod integer;
mod label;
mod number;
mod symbols;
mod variables;
mod words;

pub use integer::{
    Constants, exponent, indices, integer, integers, raised_exponent, simple_integer,
};
pub use label::{is_leading_label, is_trailing_label, label_fault};
pub use number::{SCIENTIFIC, decimal_integer, fraction, is_scientific};
pub use symbols::{Symbols, unknown};
pub use variables::{bracketed_variables, numbered, variable_list, variables};
pub use words::usage;
