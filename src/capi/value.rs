//! A result's named values, each read by its shape.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{entry, required};
use super::guard::give;
use super::result::projdeg_result;
use super::status::{Outcome, projdeg_status};
use super::stored::{Shape, StoredTerm, StoredValue};

/// An integer: one term without exponents.
pub const PROJDEG_SHAPE_NUMBER: i32 = 0;
/// A list of integers: a term for each, whose one exponent is its position.
pub const PROJDEG_SHAPE_LIST: i32 = 1;
/// A class, by rising codimension. In P^n it has the n + 1 terms for h^0, .., h^n, zeros included.
/// Elsewhere it has the terms that are not zero, with an exponent for each factor or ray.
pub const PROJDEG_SHAPE_CLASS: i32 = 2;
/// A polynomial: the terms that are not zero, with an exponent for each of its variables.
pub const PROJDEG_SHAPE_POLYNOMIAL: i32 = 3;

fn value_at(result: Option<&projdeg_result>, value: usize) -> Outcome<&StoredValue> {
    entry(&required(result, "result")?.values, value, "value")
}

fn term_at(result: Option<&projdeg_result>, value: usize, term: usize) -> Outcome<&StoredTerm> {
    entry(&value_at(result, value)?.terms, term, "term")
}

/// The number of values: the task's own, and then any by-products. Later releases may add
/// by-products. Values, terms, exponents and variables are all counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.values.len()))
}

/// A value's key, such as `euler`, as in the command's JSON output. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_key(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(value_at(result, value)?.key.as_ptr()))
}

/// A value's shape: one of the `PROJDEG_SHAPE_` numbers. Later tasks may bring other shapes.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_shape(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> projdeg_status {
    give(out, || {
        Ok(match value_at(result, value)?.shape {
            Shape::Number => PROJDEG_SHAPE_NUMBER,
            Shape::List => PROJDEG_SHAPE_LIST,
            Shape::Class => PROJDEG_SHAPE_CLASS,
            Shape::Polynomial => PROJDEG_SHAPE_POLYNOMIAL,
        })
    })
}

/// The number of a value's terms.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_term_count(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(value_at(result, value)?.terms.len()))
}

/// The coefficient of a value's term, or `PROJDEG_ERROR_INT64_OVERFLOW`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_coefficient(
    result: Option<&projdeg_result>,
    value: usize,
    term: usize,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || term_at(result, value, term)?.coefficient.small())
}

/// The coefficient of a value's term, in decimal. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_coefficient_text(
    result: Option<&projdeg_result>,
    value: usize,
    term: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(term_at(result, value, term)?.coefficient.text()))
}

/// The number of exponents in each of a value's terms. It is 0 for a class without terms.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_exponent_count(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(value_at(result, value)?.exponent_count))
}

/// One exponent of a value's term.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_exponent(
    result: Option<&projdeg_result>,
    value: usize,
    term: usize,
    index: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> projdeg_status {
    give(out, || entry(&term_at(result, value, term)?.exponents, index, "exponent").copied())
}

/// The number of a polynomial's variables. It is 0 for the other shapes.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_variable_count(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(value_at(result, value)?.variables.len()))
}

/// The name of a polynomial's variable, which is a variable or a parameter of the ring. The result
/// owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_variable(
    result: Option<&projdeg_result>,
    value: usize,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&value_at(result, value)?.variables, index, "variable")?.as_ptr()))
}
