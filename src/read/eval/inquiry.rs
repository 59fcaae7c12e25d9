//! Statements that ask, print or check.
//!
//! They are evaluated like any other. But they may also compute with answers, as
//! `assert(c == 2*h^2)` does, and that fails. The failure is passed over only if the statement's
//! tokens show that it changes nothing, and that each of its questions was understood.

use std::ops::Range;

use super::expression::evaluate;
use super::keys::{assignment, is_option};
use super::operand::is_call;
use super::scope::{Scope, Step};
use super::value::{Item, Mode, Value};
use crate::control::ErrorKind;
use crate::read::fault::{Fault, Result};
use crate::read::scan::{Bracket, Cursor, Kind, Word, is_among};
use crate::read::spelling::usage;

const COMPARISONS: &str = "== != === =!= < > <= >= eq ne lt le gt ge is or";

/// The items of a statement's body.
pub fn asked_or_evaluated(whole: Cursor, body: Cursor, scope: &mut Scope) -> Result<Vec<Item>> {
    let (head, is_bare) = (used_word(&body, scope), whole.start == body.start);
    let stem = body.spelling().split(['_', '[']).next().unwrap_or("");
    let is_text = is_bare && body.dialect.is_singular && body.kind == Kind::Quoted;
    let shows = head == Some(Word::Print) || body.spelling() == "<<" || is_text;
    let asks = shows
        || head.is_some_and(Word::asks)
        || (is_bare && scope.value(stem).is_some_and(Item::is_answer));
    let has_variables = !scope.variables().is_empty();
    if !has_variables {
        let solver = if asks { solver(body, scope)? } else { None };
        let only_asks = asks && !head.is_some_and(Word::is_class) && solver.is_none();
        let lists_unknowns = solver.map_or(Ok(false), |at| lists_unknowns(at, scope))?;
        scope.account().hold(100)?;
        let whole = whole.start..whole.text.len();
        scope.steps.push(Step { whole, body: body.start, asks, only_asks, lists_unknowns });
    }
    match evaluate(body, if shows { Mode::Question } else { Mode::Polynomials }, scope) {
        result if !asks => return result,
        Ok(items) if !shows => return Ok(items),
        Ok(_) => {}
        Err(fault) if !fault.is_of_text() => return Err(fault),
        // A later pass knows the variables.
        Err(fault) if !has_variables && fault.kind() == ErrorKind::UnknownVariable => {
            return Err(fault);
        }
        Err(fault) => excuse(fault, body, shows, scope)?,
    }
    interpolations(body, scope)?;
    Ok(vec![Item::from(Value::Answer(body.spelling().into())).at(&body)])
}

fn used_word(at: &Cursor, scope: &Scope) -> Option<Word> {
    let (word, ..) = usage(at, false).filter(|_| scope.is_free(at.spelling()))?;
    Some(word)
}

/// The first word that asks about equations, which the statement may write out.
fn solver<'t>(body: Cursor<'t>, scope: &mut Scope) -> Result<Option<Cursor<'t>>> {
    for at in body.tokens() {
        scope.account().spend(1000)?;
        if used_word(&at, scope) == Some(Word::Solve) {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

/// Whether a solver has a second argument that is no option.
fn lists_unknowns(solver: Cursor, scope: &mut Scope) -> Result<bool> {
    let mut cursor = solver.ahead().ahead();
    while cursor.seek(Kind::Comma, scope.account())? {
        if cursor.pass().spelling() == "," {
            return Ok(!is_option(&cursor));
        }
    }
    Ok(false)
}

/// Passes over the fault of a statement that asks, or that `shows`, if it can do no harm.
///
/// A question that was not understood may be about another ideal. Its fault is kept, and only a
/// question for a class can outweigh it.
fn excuse(fault: Fault, body: Cursor, shows: bool, scope: &mut Scope) -> Result<()> {
    let (mut depth, mut last, mut last_word) = (0, body, None);
    // Up to a comparison, what stands beside an answer could make a polynomial of it.
    let (mut may_compute, mut is_understood) = (!shows, true);
    for at in body.tokens() {
        scope.account().spend(2000)?;
        let stem = at.name().and_then(|name| name.split(['(', '[']).next());
        let free = stem.filter(|stem| scope.is_free(stem) && !is_option(&at));
        let word = free.and_then(|stem| at.dialect.word(stem));
        may_compute &= depth > 0 || !is_among(at.spelling(), COMPARISONS);
        if matches!(at.spelling(), "=" | ":=") && !is_option(&last) {
            return Err(if at.dialect.assigns_anywhere { assignment(&at) } else { fault });
        } else if at.is_program_mark()
            || matches!(word, Some(Word::Program | Word::Use | Word::Clear))
            || (free.is_some() && word.is_none() && is_function(&at))
        {
            return Err(at.program());
        } else if word.is_some_and(|word| word.asks() && word != Word::Print) {
            let was_asked = scope.trace.questions.contains(&at.start);
            if !was_asked && word.is_some_and(Word::is_class) {
                return Err(fault);
            }
            is_understood &= was_asked;
        } else if may_compute && depth == 0 && at.start > body.start {
            let is_answer = stem.and_then(|stem| scope.value(stem)).is_some_and(Item::is_answer);
            let is_argument = last_word.is_some() || matches!(last.kind, Kind::Dot | Kind::Then);
            let is_group = matches!(at.kind, Kind::Open(_)) && last.kind.is_arithmetic();
            if is_group || (stem.is_some() && !is_answer && !is_argument) {
                let is_sum = last.kind.is_arithmetic() && used_word(&body, scope).is_some();
                let advice = "write brackets, as in CSM(I + J)";
                ensure!(!is_sum, last, "it is unclear what the question is about; {advice}");
                return Err(fault);
            }
        }
        match at.kind {
            Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle) => {}
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        (last, last_word) = (at, word);
    }
    if !is_understood {
        scope.open_question.get_or_insert(fault.at(&body));
    }
    Ok(())
}

/// Whether a name has arguments.
fn is_function(at: &Cursor) -> bool {
    let has_arguments = is_call(at) || at.text[at.end..].starts_with(['(', '[']);
    has_arguments && !is_among(at.spelling(), COMPARISONS)
}

/// Evaluates what Python's `f"{..}"` and Julia's `"$(..)"` hold.
fn interpolations(body: Cursor, scope: &mut Scope) -> Result<()> {
    for string in body.tokens() {
        scope.account().spend(50 + string.spelling().len())?;
        let (mark, brackets) = match string.kind {
            Kind::Quoted if body.dialect.is_julia => ("$(", ['(', ')']),
            Kind::Quoted if string.before().ends_with('f') => ("{", ['{', '}']),
            _ => continue,
        };
        let mut start = string.start;
        while let Some(part) = enclosed(&string.text[..string.end], start, mark, brackets) {
            start = part.end;
            let part = string.over(part);
            match evaluate(part, Mode::Question, scope) {
                Err(fault) if fault.is_of_text() => excuse(fault, part, true, scope)?,
                result => drop(result?),
            }
        }
    }
    Ok(())
}

/// Where the text is from the first `mark` after `start`, up to the bracket that closes it.
fn enclosed(text: &str, start: usize, mark: &str, brackets: [char; 2]) -> Option<Range<usize>> {
    let start = start + text[start..].find(mark)? + mark.len();
    let mut depth = 1;
    let length = text[start..].find(|character| {
        depth += i64::from(character == brackets[0]) - i64::from(character == brackets[1]);
        depth == 0
    })?;
    Some(start..start + length)
}
