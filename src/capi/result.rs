//! A result: its terms, and how it was reached.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use super::arguments::{c_string, entry, required};
use super::guard::give;
use super::status::{Failure, Outcome, projdeg_status};
use super::stored::{Integer, StoredValue};
use crate::{Completeness, Report};

/// The result of a computation. It can be read as a list of terms, each of which is a coefficient
/// and a row of exponents.
///
/// A number is one term without exponents. In P^n, a class or a list of degrees has n + 1 terms,
/// for h^0, .., h^n, zeros included. In a product or a toric variety, a class has the terms that
/// are not zero, by rising codimension. Their exponents are those of the factors' hyperplane
/// classes, or of the rays' divisors.
///
/// There are three exceptions. The conormal degrees are n terms. The projective degrees of a map on
/// Y are dim Y + 1 terms. `PROJDEG_TASK_MAP` gives three terms: the degree of the map, and the
/// degree and the dimension of its image.
///
/// The `projdeg_result_value_` functions read a result in another way, which serves for every task.
/// They give a list of values, each with a key that names it and a shape that tells its kind. The
/// list also has whatever the task found along the way.
pub struct projdeg_result {
    pub(super) report: Report,
    coefficients: Vec<Integer>,
    euler: Option<Integer>,
    sectional_euler: Vec<Integer>,
    warnings: Vec<CString>,
    routes: Vec<CString>,
    pub(super) values: Vec<StoredValue>,
}

/// No count was numerical.
pub const PROJDEG_COMPLETENESS_NONE: i32 = 0;
/// Each numerical count reached a proved upper bound, so no solution is missing.
pub const PROJDEG_COMPLETENESS_UPPER_BOUND: i32 = 1;
/// A trace test found no solution missing. That is no proof, so a count is only a lower bound.
pub const PROJDEG_COMPLETENESS_TRACE_TEST: i32 = 2;
/// The search ended because it found no new solutions, so a count is only a lower bound.
pub const PROJDEG_COMPLETENESS_STOPPING_RULE: i32 = 3;

impl projdeg_result {
    pub(super) fn new(report: Report) -> Self {
        let sections = report.sectional_euler().unwrap_or_default();
        Self {
            coefficients: report.terms().iter().map(|t| Integer::new(&t.coefficient)).collect(),
            euler: report.euler().map(Integer::new),
            sectional_euler: sections.iter().map(Integer::new).collect(),
            warnings: report.warnings().iter().map(c_string).collect(),
            routes: report.routes().iter().map(c_string).collect(),
            values: StoredValue::all(report.values()),
            report,
        }
    }

    fn euler(&self) -> Outcome<&Integer> {
        let fault = "only PROJDEG_TASK_CSM, PROJDEG_TASK_EULER and PROJDEG_TASK_DISCRIMINANT give an \
                     Euler characteristic";
        self.euler.as_ref().ok_or_else(|| Failure::invalid(fault))
    }
}

/// Frees a result, and the texts that were read from it.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_free(result: Option<Box<projdeg_result>>) {
    drop(result);
}

/// The number of terms.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_term_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.coefficients.len()))
}

/// The coefficient of a term, counted from 0, or `PROJDEG_ERROR_INT64_OVERFLOW`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_coefficient(
    result: Option<&projdeg_result>,
    term: usize,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || entry(&required(result, "result")?.coefficients, term, "term")?.small())
}

/// The coefficient of a term, in decimal. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_coefficient_text(
    result: Option<&projdeg_result>,
    term: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&required(result, "result")?.coefficients, term, "term")?.text()))
}

/// The number of exponents in each term: 1 in P^n, and elsewhere one for each factor or ray. It is
/// 0 for a number, and for a result without terms.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_exponent_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || {
        Ok(required(result, "result")?.report.terms().first().map_or(0, |t| t.exponents.len()))
    })
}

/// One exponent of a term, both counted from 0.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_exponent(
    result: Option<&projdeg_result>,
    term: usize,
    index: usize,
    out: Option<&mut MaybeUninit<u32>>,
) -> projdeg_status {
    give(out, || {
        let term = entry(required(result, "result")?.report.terms(), term, "term")?;
        entry(&term.exponents, index, "exponent").copied()
    })
}

/// The Euler characteristic, after `PROJDEG_TASK_CSM` or `PROJDEG_TASK_EULER`; its general value,
/// after `PROJDEG_TASK_DISCRIMINANT`; or `PROJDEG_ERROR_INT64_OVERFLOW`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_euler(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || required(result, "result")?.euler()?.small())
}

/// The Euler characteristic, in decimal. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_euler_text(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.euler()?.text()))
}

/// The number of sectional Euler characteristics, which are those of the set cut by 0, 1, ..
/// general hyperplanes. After `PROJDEG_TASK_CSM` in P^n it is one more than the dimension of the
/// set. Otherwise it is 0.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_sectional_euler_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.sectional_euler.len()))
}

/// The Euler characteristic of the set cut by this many general hyperplanes, or
/// `PROJDEG_ERROR_INT64_OVERFLOW`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_sectional_euler(
    result: Option<&projdeg_result>,
    hyperplanes: usize,
    out: Option<&mut MaybeUninit<i64>>,
) -> projdeg_status {
    give(out, || {
        entry(&required(result, "result")?.sectional_euler, hyperplanes, "section")?.small()
    })
}

/// A sectional Euler characteristic, in decimal. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_sectional_euler_text(
    result: Option<&projdeg_result>,
    hyperplanes: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || {
        Ok(entry(&required(result, "result")?.sectional_euler, hyperplanes, "section")?.text())
    })
}

/// The seed that repeats this run.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_seed(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<u64>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.report.seed()))
}

/// The random trials made, over all counts. It is 0 if formulas alone gave the result.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_trials(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<u64>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.report.trials()))
}

/// 1 if the result is proved, as `projdeg_options_set_certify` asks, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_certified(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<i32>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.report.is_certified().into()))
}

/// Why the numerical search for solutions ended: one of the `PROJDEG_COMPLETENESS_` numbers. If
/// there were several numerical counts, it is the reason that proves least.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_completeness(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<i32>>,
) -> projdeg_status {
    give(out, || {
        Ok(match required(result, "result")?.report.completeness() {
            None => PROJDEG_COMPLETENESS_NONE,
            Some(Completeness::UpperBound) => PROJDEG_COMPLETENESS_UPPER_BOUND,
            Some(Completeness::TraceTest) => PROJDEG_COMPLETENESS_TRACE_TEST,
            Some(Completeness::StoppingRule) => PROJDEG_COMPLETENESS_STOPPING_RULE,
        })
    })
}

/// The computation's wall time.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_seconds(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<f64>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.report.seconds()))
}

/// The number of warnings. Show them to your user, who should know them before quoting the result.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_warning_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.warnings.len()))
}

/// A warning, counted from 0. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_warning(
    result: Option<&projdeg_result>,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&required(result, "result")?.warnings, index, "warning")?.as_ptr()))
}

/// The number of routes that the computation took. A route is a method or a shortcut.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_route_count(
    result: Option<&projdeg_result>,
    out: Option<&mut MaybeUninit<usize>>,
) -> projdeg_status {
    give(out, || Ok(required(result, "result")?.routes.len()))
}

/// The name of a route, counted from 0. Its wording may change. The result owns the text.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_result_route(
    result: Option<&projdeg_result>,
    index: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> projdeg_status {
    give(out, || Ok(entry(&required(result, "result")?.routes, index, "route")?.as_ptr()))
}
