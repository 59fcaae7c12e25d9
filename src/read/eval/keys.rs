//! What a name before `=`, `->` or `=>` is: an option's key, an assignment, or an equation's side.
//!
//! An option is read, or is on a list of those that leave the ring and the ideal alone.

use super::scope::Scope;
use crate::read::fault::{Fault, Result};
use crate::read::scan::{Cursor, Kind, Word, is_among, key};

/// The options that matter, each with its key first among its spellings.
const OPTIONS: [&str; 7] = [
    "variables",
    "parameters ParameterVariables",
    "characteristic Modulus",
    "modulus",
    "names name Variable",
    "order ordering internal_ordering",
    "ring",
];
const IDLE: &str = "Strategy cached sparse implementation method algorithm";
/// These say how to find an answer, or how to show it.
const IDLE_IN_QUESTIONS: &str = "Algorithm CompMethod Method Output InputIsSmooth IndsOfSmooth \
    CheckSmooth ResidualStrategy BlowUpStrategy MathMode Certify Verbose Verbosity Projective \
    Reduce Minimize dim codim Order LengthLimit Hilbert ChangeMatrix Syzygies Al Faugere MonomialOrder \
    Sort WorkingPrecision VerifySolutions Cubics Quartics Backsubstitution show_progress threading \
    compile start_system seed tracker_options endgame_options only_real only_nonsingular \
    only_finite multiple_results tol target_solutions_count max_loops_no_progress timeout \
    complete_reduction solution_dict multiplicities proof prot end sep file flush";
const FIELDS_OF_COEFFICIENTS: &str = "Rationals RationalFunctions";

pub enum Key {
    /// The value is evaluated, and goes to the function under this key.
    Read(&'static str),
    Idle,
    /// It is a rule, a function, or an option that the function will refuse.
    Unknown,
    /// The name is the left side of an equation.
    Absent,
}

fn is_sign(at: &Cursor) -> bool {
    at.kind == Kind::Arrow || matches!(at.spelling(), "=" | ":=")
}

/// Whether a name is followed by an arrow, or is a known key and followed by its sign.
pub fn is_option(name: &Cursor) -> bool {
    let (mut lists, sign) = (OPTIONS.iter().chain(&[IDLE, IDLE_IN_QUESTIONS]), name.ahead());
    sign.kind == Kind::Arrow
        || (is_sign(&sign) && lists.any(|list| is_among(name.spelling(), list)))
}

pub fn assignment(sign: &Cursor) -> Fault {
    let advice = "put an assignment on a line of its own, write an equation as a difference, and \
        leave out an option that is not known";
    Fault::syntax(format!("this `{}` is within an expression; {advice}", sign.shown())).at(sign)
}

/// What a name that begins an item is. The item may be an argument of `callee`, and may be
/// `nested` in brackets.
pub fn meaning(name: &Cursor, callee: Option<Word>, nested: bool, scope: &Scope) -> Result<Key> {
    let (sign, spelling, dialect) = (name.ahead(), name.spelling(), name.dialect);
    if !is_sign(&sign) {
        return Ok(Key::Absent);
    }
    let (is_arrow, has_keywords) = (sign.kind == Kind::Arrow, dialect.is_sage || dialect.is_julia);
    let asks = callee.is_some_and(Word::asks);
    let may_be_key = is_arrow || has_keywords || !dialect.assigns_anywhere || !asks;
    if callee.is_some() && may_be_key {
        let option = OPTIONS.iter().find(|spellings| is_among(spelling, spellings));
        let option = option.and_then(|spellings| spellings.split(' ').next());
        let is_idle_in_question = is_among(spelling, IDLE_IN_QUESTIONS)
            || (option == Some("order") && dialect.is_language)
            || (spelling == "CoefficientDomain"
                && is_among(sign.ahead().spelling(), FIELDS_OF_COEFFICIENTS));
        if is_among(spelling, IDLE) || (asks && is_idle_in_question) {
            return Ok(Key::Idle);
        } else if let Some(option) = option {
            return Ok(Key::Read(option));
        }
    }
    if is_arrow {
        let fault = "may change the ring or the ideal, and is not read; leave it out";
        let is_allowed = !asks || callee == Some(Word::Print);
        ensure!(is_allowed, *name, "the option `{}` {fault}", name.shown());
        return Ok(Key::Unknown);
    }
    // A paper's `{f = 0}` can stand in a text that is taken for a program's.
    let is_zero = sign.ahead().spelling() == "0" && !sign.ahead().ahead().kind.is_arithmetic();
    let is_variable = scope.symbols.keyed(&key(spelling).0).is_some();
    let assigns = (!is_variable && (nested || scope.value(spelling).is_some()))
        || (nested && !dialect.is_language);
    if dialect.assigns_anywhere && assigns && (asks || !is_zero) {
        return Err(assignment(&sign));
    }
    Ok(Key::Absent)
}
