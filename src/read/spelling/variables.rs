//! Lists of variables, with the ranges `x_0..x_4`, `a..d`, `x(0..3)`, `x[1:3]` and `x_0, \dots, x_4`.

use std::ops::RangeInclusive;

use itertools::{Itertools, iproduct};

use super::integer::{Constants, integer};
use crate::read::fault::{Fault, Result};
use crate::read::limits::VARIABLES;
use crate::read::scan::{Bracket, Cursor, Kind};

/// A name, as fixed text and the values that each index runs over.
#[derive(Clone, PartialEq)]
enum Part {
    Text(String),
    Index(RangeInclusive<i64>),
}

/// Passes a list of variables with its brackets, if it has any.
pub fn bracketed_variables(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<String>> {
    let Kind::Open(bracket) = cursor.kind else { return variable_list(cursor, constants) };
    cursor.advance();
    let names = variable_list(cursor, constants)?;
    cursor.expect(Kind::Close(bracket), "a variable or a closing bracket").map(|()| names)
}

/// Passes names and ranges, up to the first token that cannot continue the list.
pub fn variable_list(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<String>> {
    let to_next = |next: &mut Cursor| {
        let is_parted = next.eat(Kind::Comma) || (next.spaced && next.breaks == 0);
        let is_name = matches!(next.kind, Kind::Name | Kind::Quoted | Kind::Colon);
        let is_option = matches!(next.ahead().kind, Kind::Arrow | Kind::Equals);
        (is_parted && is_name && !is_option && !matches!(next.spelling(), "over" | "with"))
            .then_some(())
    };
    let mut names = Vec::new();
    while names.is_empty() || cursor.attempt(to_next).is_some() {
        let start = *cursor;
        let more = variables(cursor, constants).map(|more| names.extend(more));
        more.and(VARIABLES.check(names.len())).map_err(|fault| fault.at(&start))?;
    }
    Ok(names)
}

/// Passes one name, one range, or one text in quotes. Oscar's `:x => 1:3` is a range.
pub fn variables(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<String>> {
    let mut parts = if cursor.kind == Kind::Quoted {
        let mut inner = cursor.pass().unquoted();
        // Quotes of the other kind end the recursion, since they cannot hold the first.
        let names = variable_list(&mut inner, constants)?;
        inner.expect(Kind::End, "a variable")?;
        let ([stem], Kind::Arrow) = (&names[..], cursor.kind) else { return Ok(names) };
        vec![Part::Text(stem.clone())]
    } else {
        cursor.eat(Kind::Colon);
        pattern(cursor, constants)?
    };
    let mut dots = *cursor;
    dots.eat(Kind::Comma);
    if dots.eat(Kind::Dots) {
        dots.eat(Kind::Comma);
        *cursor = dots;
        let fault = "the ends of a range may differ only in their indices, as in x_0..x_4 or a..d";
        parts = range(parts, &pattern(cursor, constants)?).ok_or_else(|| Fault::syntax(fault))?;
    } else if cursor.eat(Kind::Arrow) {
        let closer = cursor.eat_word("(").then_some(Bracket::Round);
        parts.extend(index_ranges(cursor, constants, ["[", "]"], closer)?);
    }
    spelled_out(&parts)
}

/// The names `before` i `after`, for `count` values of i from `first` on.
pub fn numbered(before: &str, first: i64, count: i64, after: &str) -> Result<Vec<String>> {
    let index = Part::Index(first..=count.saturating_add(first).saturating_sub(1));
    spelled_out(&[Part::Text(before.into()), index, Part::Text(after.into())])
}

/// Passes one name, whose indices may be expressions or ranges.
fn pattern(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<Part>> {
    cursor.attempt(|next| next.eat_word("symbol").then(|| next.name())?);
    let name = cursor.name().ok_or_else(|| cursor.unexpected("a variable"))?;
    let (mut parts, mut is_index) = (Vec::new(), false);
    for (_, piece) in &name.chars().chunk_by(|c| (c.is_ascii_digit(), c.is_alphabetic())) {
        let piece = String::from_iter(piece);
        let number = piece.parse().ok().filter(|number: &i64| number.to_string() == piece);
        let number = number.or(constants.get(&piece).copied().filter(|_| is_index));
        is_index |= piece.contains('_');
        parts.push(number.map_or(Part::Text(piece), |index| Part::Index(index..=index)));
    }
    cursor.advance();
    let round = [if !cursor.spaced && cursor.eat_word("_") { "_(" } else { "(" }, ")"];
    while let (false, Kind::Open(own @ (Bracket::Round | Bracket::Square))) =
        (cursor.spaced, cursor.kind)
    {
        let marks = if cursor.pass().spelling() == "(" { round } else { ["[", "]"] };
        parts.extend(index_ranges(cursor, constants, marks, Some(own))?);
        VARIABLES.check(parts.len())?;
    }
    Ok(parts)
}

/// Passes indices such as `1..3, 2` with the bracket that closes them, or one without a bracket.
fn index_ranges(
    cursor: &mut Cursor,
    constants: &Constants,
    [open, close]: [&str; 2],
    closer: Option<Bracket>,
) -> Result<Vec<Part>> {
    let end = |at: &mut Cursor| integer(at, constants).ok_or_else(|| at.unexpected("an index"));
    let mut parts = Vec::new();
    while parts.is_empty() || (closer.is_some() && cursor.eat(Kind::Comma)) {
        let (mark, first) = (if parts.is_empty() { open } else { "," }, end(cursor)?);
        let last =
            if cursor.eat(Kind::Dots) || cursor.eat(Kind::Colon) { end(cursor)? } else { first };
        parts.extend([Part::Text(mark.into()), Part::Index(first..=last)]);
        VARIABLES.check(parts.len())?;
    }
    parts.push(Part::Text(close.into()));
    closer
        .map_or(Ok(()), |own| cursor.expect(Kind::Close(own), "a closing bracket"))
        .map(|()| parts)
}

/// The pattern that runs from one name to another. Letters are known by their codes.
fn range(mut first: Vec<Part>, last: &[Part]) -> Option<Vec<Part>> {
    if let ([Part::Text(from)], [Part::Text(to)]) = (&first[..], last)
        && let (&[from], &[to]) = (from.as_bytes(), to.as_bytes())
    {
        return ((from ^ to) & 32 == 0).then(|| vec![Part::Index(from.into()..=to.into())]);
    }
    // Brackets around an index do not matter: x_0..x_(n-1).
    let is_mark =
        |part: &Part| matches!(part, Part::Text(text) if !text.contains(char::is_alphanumeric));
    let mut ends = last.iter().filter(|part| !is_mark(part));
    for part in first.iter_mut().filter(|part| !is_mark(part)) {
        match (part, ends.next()?) {
            (Part::Index(from), Part::Index(to)) => *from = *from.start()..=*to.end(),
            (from, to) => (from == to).then_some(())?,
        }
    }
    ends.next().is_none().then_some(first)
}

fn spelled_out(parts: &[Part]) -> Result<Vec<String>> {
    // In Julia the first index runs fastest.
    let (is_by_columns, mut names) = (parts.contains(&Part::Text("[".into())), vec![String::new()]);
    for part in parts {
        let (old, most) = (&names, VARIABLES.1 + 1);
        let joined = |(name, index): (&String, i64)| format!("{name}{index}");
        names = match part.clone() {
            Part::Text(text) => names.into_iter().map(|name| name + &text).collect(),
            Part::Index(codes) if parts.len() == 1 => {
                codes.map(|c| char::from(c as u8).into()).collect()
            }
            Part::Index(all) if is_by_columns => {
                iproduct!(all, old).map(|(index, name)| joined((name, index))).take(most).collect()
            }
            Part::Index(all) => iproduct!(old, all).map(joined).take(most).collect(),
        };
        ensure!(!names.is_empty(), "the range of variables is empty; write it in rising order");
    }
    VARIABLES.check(names.len()).map(|()| names)
}
