//! The frames that msolve, GamBa, PHCpack and Bertini put around their polynomials.

use std::ops::Range;

use super::declaration::Declaration;
use super::eval::unusable_characteristic;
use super::fault::Result;
use super::scan::{Cursor, Kind, Word, is_pronounceable, run, sample};
use super::spelling::{Constants, variable_list};

/// Passes msolve's two lines, the variables and the characteristic, if the text has them. In
/// GamBa's files each ends with a comma.
pub fn msolve(start: &mut Cursor) -> Result<Option<Declaration>> {
    let mut cursor = *start;
    let Ok(variables) = variable_list(&mut cursor, &Constants::default()) else { return Ok(None) };
    let has_comma = cursor.breaks == 0 && cursor.eat(Kind::Comma);
    if cursor.breaks == 0 {
        return Ok(None);
    }
    let mut next = cursor.ahead();
    let has_second_comma = next.breaks == 0 && next.eat(Kind::Comma);
    let has_number = cursor.kind == Kind::Number && (next.breaks > 0 || next.kind == Kind::End);
    let has_generator = !has_comma && (cursor.kind.starts_operand() || cursor.kind == Kind::Minus);
    let (is_header, is_unclear) = if variables.len() == 1 {
        // `x,` above `0,` could be two generators.
        (has_number && !(has_comma && has_second_comma), has_number)
    } else if matches!(start.ahead().kind, Kind::Comma | Kind::Dots) {
        (has_number, has_generator)
    } else {
        // Names with spaces between them are words, or a product unless the text writes `*`.
        let is_word = |name: &String| is_pronounceable(name) || start.dialect.word(name).is_some();
        let are_letters = !start.dialect.is_language && !variables.iter().any(is_word);
        let is_starred = sample(cursor.rest()).any(|part| part.contains('*'));
        (false, are_letters && (has_number || (has_generator && is_starred)))
    };
    if is_header {
        let p = cursor.spelling().parse().map_err(|_| unusable_characteristic().at(&cursor))?;
        *start = next;
        return Ok(Some(Declaration { variables, ..Declaration::over(p) }));
    }
    let advice = "put `Variables:` before it, or write the generators in ideal(..)";
    ensure!(!is_unclear, *start, "this line could list variables or generators; {advice}");
    Ok(None)
}

/// A file of PHCpack's.
pub struct Phcpack {
    /// Where the equations are.
    pub equations: Range<usize>,
    pub equation_count: u32,
    /// The number of unknowns, if the first line gives it.
    pub unknown_count: Option<u32>,
}

/// PHCpack's first line has the number of equations, and perhaps that of the unknowns. Each
/// equation ends with a semicolon, and PHCpack reads nothing after the last.
pub fn phcpack(text: &str) -> Result<Option<Phcpack>> {
    // A first line may be the whole of a long text, and searching it has no cancel point.
    let trimmed = text.trim_start();
    let end = sample(trimmed).next().and_then(|head| head.find(['\n', '\r'])).unwrap_or(0);
    let (first, rest) = trimmed.split_at(end);
    let numbers: Option<Vec<u32>> =
        first.split_whitespace().take(3).map(|n| n.parse().ok()).collect();
    let Some(&[equation_count @ 1..=u32::MAX, ref unknowns @ ..]) =
        numbers.as_deref().filter(|n| !n.is_empty() && rest.contains(';'))
    else {
        return Ok(None);
    };
    let last = rest.match_indices(';').nth(equation_count as usize - 1).map(|(end, _)| end);
    let Some(end) = last.filter(|&end| unknowns.len() < 2 && is_notes(rest, end + 1)) else {
        refuse!(
            "line 1: this announces {equation_count} equations, as PHCpack does, but another \
             number of them follows; correct the number, or put a blank line before any notes"
        )
    };
    let start = text.len() - rest.len();
    let unknown_count = unknowns.first().copied();
    Ok(Some(Phcpack { equations: start..start + end, equation_count, unknown_count }))
}

/// Whether what follows the last equation is notes, and no equation that the count has missed.
fn is_notes(text: &str, start: usize) -> bool {
    let (equations, notes) = text.split_at(start);
    let begins_after_blank_line =
        |part: &str| part[..run(part, char::is_whitespace)].matches('\n').nth(1).is_some();
    let is_set_off = begins_after_blank_line(notes)
        && !equations.split(';').skip(1).any(begins_after_blank_line);
    let first_line = notes.trim_start().lines().next().unwrap_or("");
    let is_prose = !notes.contains(';') && !first_line.contains(['*', '^', '+']);
    let has_title = sample(notes).flat_map(str::lines).any(|line| line.starts_with("TITLE"));
    is_set_off || is_prose || has_title || first_line.contains(':')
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
