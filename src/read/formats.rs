//! The frames that msolve, PHCpack and Bertini put around their polynomials.

use std::ops::Range;

use super::declaration::Declaration;
use super::eval::unusable_characteristic;
use super::fault::Result;
use super::scan::{Cursor, Kind, Word, sample};
use super::spelling::{Constants, variable_list};

/// Passes msolve's two lines, the variables and the characteristic, if the text has them.
pub fn msolve(start: &mut Cursor) -> Result<Option<Declaration>> {
    let (mut cursor, is_list) = (*start, matches!(start.ahead().kind, Kind::Comma | Kind::Dots));
    let Ok(variables) = variable_list(&mut cursor, &Constants::default()) else { return Ok(None) };
    let (has_comma, next) = (cursor.eat(Kind::Comma), cursor.ahead());
    if cursor.breaks == 0 || !(is_list || variables.len() == 1) {
        return Ok(None);
    } else if cursor.kind == Kind::Number && (next.breaks > 0 || next.kind == Kind::End) {
        let p = cursor.spelling().parse().map_err(|_| unusable_characteristic().at(&cursor))?;
        *start = next;
        return Ok(Some(Declaration { variables, ..Declaration::over(p) }));
    }
    let is_unclear =
        is_list && !has_comma && (cursor.kind.starts_operand() || cursor.kind == Kind::Minus);
    let advice =
        "put the characteristic on the next line, as msolve does, or end this one with a comma";
    ensure!(!is_unclear, *start, "this line could list variables or generators; {advice}");
    Ok(None)
}

/// PHCpack's first line has the number of equations, and perhaps that of the unknowns. Each
/// equation ends with a semicolon, and notes may follow. This gives where the equations are.
pub fn phcpack(text: &str) -> Result<Option<(Range<usize>, Option<u32>)>> {
    // A first line may be the whole of a long text, and searching it has no cancel point.
    let trimmed = text.trim_start();
    let end = sample(trimmed).next().and_then(|head| head.find(['\n', '\r'])).unwrap_or(0);
    let (first, rest) = trimmed.split_at(end);
    let numbers: Option<Vec<u32>> =
        first.split_whitespace().take(3).map(|n| n.parse().ok()).collect();
    let Some(&[equations @ 1..=u32::MAX, ref unknowns @ ..]) =
        numbers.as_deref().filter(|n| !n.is_empty() && rest.contains(';'))
    else {
        return Ok(None);
    };
    // Notes begin with a heading such as TITLE, and a further equation would not.
    let is_notes = |notes: &str| {
        let heading = notes.trim_start().lines().next().unwrap_or("");
        heading.contains(':') || !(notes.contains(';') || heading.contains(['*', '^', '+']))
    };
    let (start, last) =
        (text.len() - rest.len(), rest.match_indices(';').nth(equations as usize - 1));
    match last.filter(|&(end, _)| unknowns.len() < 2 && is_notes(&rest[end + 1..])) {
        Some((end, _)) => Ok(Some((start..start + end, unknowns.first().copied()))),
        None => {
            let fault = "as PHCpack does, but another number of them follows";
            refuse!("line 1: this announces {equations} equations, {fault}")
        }
    }
}

/// Leaves Bertini's input section, with the lists of functions after their definitions.
pub fn bertini(statements: &mut Vec<Cursor>) {
    let position = |all: &[Cursor], word: &str| all.iter().position(|at| at.spelling() == word);
    if statements.first().is_some_and(|at| at.dialect.word("function") == Some(Word::Functions)) {
        let settings = position(statements, "END").filter(|_| statements[0].spelling() == "CONFIG");
        statements.drain(..settings.map_or(0, |end| end + 1));
        statements.truncate(position(statements, "END").unwrap_or(statements.len()));
        statements.sort_by_key(|at| at.spelling() == "function");
    }
}
