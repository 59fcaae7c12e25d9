//! A result's named values, each read by its shape.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{entry, required};
use super::guard::give;
use super::result::projdeg_result;
use super::status::{Failure, Outcome, projdeg_status};
use super::stored::{Shape, StoredFactor, StoredTerm, StoredValue};

/// An integer. It has one term, without exponents.
pub const PROJDEG_SHAPE_NUMBER: i32 = 0;
/// A list of integers. Each entry is a term, whose one exponent is its position in the list.
pub const PROJDEG_SHAPE_LIST: i32 = 1;
/// A class, by rising codimension. In P^n it has the n + 1 terms for h^0, .., h^n, zeros included.
/// Elsewhere it has the terms that are not zero, with an exponent for each factor or ray.
pub const PROJDEG_SHAPE_CLASS: i32 = 2;
/// A polynomial: the terms that are not zero, with an exponent for each of its variables.
pub const PROJDEG_SHAPE_POLYNOMIAL: i32 = 3;
/// The factors of a discriminant, by rising degree. The value has no terms of its own: read it with
/// `projdeg_result_value_factor_count` and the functions after it.
pub const PROJDEG_SHAPE_FACTORS: i32 = 4;

fn value_at(result: Option<&projdeg_result>, value: usize) -> Outcome<&StoredValue> {
    entry(&required(result, "result")?.values, value, "value")
}

fn term_at(result: Option<&projdeg_result>, value: usize, term: usize) -> Outcome<&StoredTerm> {
    entry(&value_at(result, value)?.terms, term, "term")
}

fn factor_at(
    result: Option<&projdeg_result>,
    value: usize,
    factor: usize,
) -> Outcome<&StoredFactor> {
    entry(&value_at(result, value)?.factors, factor, "factor")
}

/// The number of values: the task's own, and then any by-products. Later releases may add
/// by-products. Values, terms, exponents and variables are all counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.report.values().len()))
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
            Shape::Factors => PROJDEG_SHAPE_FACTORS,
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

/// A polynomial as expanded text, such as `b^2 - 4*a*c`. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_text(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || {
        let text = value_at(result, value)?.text.as_ref();
        Ok(text.ok_or_else(|| Failure::invalid("only a polynomial has a text"))?.as_ptr())
    })
}

/// The number of a discriminant's factors. It is 0 for the other shapes.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_factor_count(
    result: Option<&projdeg_result>,
    value: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(value_at(result, value)?.factors.len()))
}

/// A factor's polynomial, as the number of a further value that the functions above can read. Such values
/// come after those that `projdeg_result_value_count` counts.
///
/// The variables are the ring's parameters. Over QQ the coefficients are coprime, and the first is
/// positive. Over ZZ/p they lie between -p/2 and p/2, and the first is 1.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_factor(
    result: Option<&projdeg_result>,
    value: usize,
    factor: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(factor_at(result, value, factor)?.value))
}

/// A factor's total degree.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_factor_degree(
    result: Option<&projdeg_result>,
    value: usize,
    factor: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> projdeg_status {
    give(out, || Ok(factor_at(result, value, factor)?.degree))
}

/// The Euler characteristic at a general point of a factor's zeros, or `PROJDEG_ERROR_INT64_OVERFLOW`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_value_factor_euler(
    result: Option<&projdeg_result>,
    value: usize,
    factor: usize,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || factor_at(result, value, factor)?.euler.small())
}
