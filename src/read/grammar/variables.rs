//! Lists of variables, with the ranges `x_0..x_4`, `a..d`, `x(0..3)` and `x_0, \dots, x_4`.

use std::ops::RangeInclusive;

use super::{Constants, integer};
use crate::algebra::Ring;
use crate::control::{Error, ErrorKind, Result};
use crate::read::limits::past;
use crate::read::scan::{Bracket, Cursor, Kind};

/// A name, as fixed text and the values that each index runs over.
#[derive(Clone, PartialEq)]
enum Part {
    Text(String),
    Index(RangeInclusive<i64>),
}

/// Passes names and ranges, up to the first token that cannot continue the list.
pub fn variable_list(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<String>> {
    let mut names = Vec::new();
    loop {
        let start = *cursor;
        if cursor.kind() == Kind::Quoted {
            let mut inner = cursor.unquoted();
            // Quotes of the other kind end the recursion, since they cannot hold the first.
            names.extend(variable_list(&mut inner, constants)?);
            inner.expect(Kind::End, "a variable")?;
            cursor.advance();
        } else {
            let mut parts = pattern(cursor, constants)?;
            let mut dots = *cursor;
            dots.eat(Kind::Comma);
            if dots.eat(Kind::Dots) {
                dots.eat(Kind::Comma);
                *cursor = dots;
                let last = pattern(cursor, constants)?;
                let fault =
                    "the ends of a range may differ only in their indices, as in x_0..x_4 or a..d";
                parts = range(parts, &last).ok_or_else(|| start.syntax(fault))?;
            }
            names.extend(spelled_out(&parts).map_err(|error| start.locate(error))?);
        }
        if names.len() > Ring::MOST_VARIABLES {
            return Err(start.locate(too_many()));
        }
        let mut next = *cursor;
        let parted = next.eat(Kind::Comma) || (next.token.spaced && next.token.breaks == 0);
        let is_option = || matches!(next.ahead().kind(), Kind::Arrow | Kind::Equals);
        if !parted
            || !matches!(next.kind(), Kind::Name | Kind::Quoted)
            || is_option()
            || next.spelling() == "over"
        {
            return Ok(names);
        }
        *cursor = next;
    }
}

/// The names `before` i `after`, for `count` values of i from `first` on.
pub fn numbered(before: &str, first: i64, count: i64, after: &str) -> Result<Vec<String>> {
    let index = Part::Index(first..=count.saturating_add(first).saturating_sub(1));
    spelled_out(&[Part::Text(before.into()), index, Part::Text(after.into())])
}

fn too_many() -> Error {
    past("the number of variables", Ring::MOST_VARIABLES)
}

/// Passes one name, whose indices may be expressions or Singular's ranges.
fn pattern(cursor: &mut Cursor, constants: &Constants) -> Result<Vec<Part>> {
    if cursor.ahead().kind() == Kind::Name {
        cursor.eat_name(&["symbol"]);
    }
    let name = cursor.name().ok_or_else(|| cursor.unexpected("a variable"))?;

    cursor.advance();
    let (mut parts, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let class = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
        let length = rest.find(|c| class(c) != class(first)).unwrap_or(rest.len());
        let (piece, is_index) = (&rest[..length], name[..name.len() - rest.len()].contains('_'));
        let number = piece.parse().ok().filter(|number: &i64| number.to_string() == piece);
        parts.push(match number.or(constants.get(piece).copied().filter(|_| is_index)) {
            Some(index) => Part::Index(index..=index),
            None => Part::Text(piece.into()),
        });
        rest = &rest[length..];
    }
    let subscripted = !cursor.token.spaced && cursor.eat_name(&["_"]);
    while !cursor.token.spaced && cursor.eat(Kind::Open(Bracket::Round)) {
        let mut indices = Vec::new();
        while indices.is_empty() || cursor.eat(Kind::Comma) {
            let end = |cursor: &mut Cursor| {
                integer(cursor, constants).ok_or_else(|| cursor.unexpected("an index"))
            };
            let first = end(cursor)?;
            let last = if cursor.eat(Kind::Dots) { end(cursor)? } else { first };
            indices.extend([Part::Text(",".into()), Part::Index(first..=last)]);
            if parts.len() + indices.len() > Ring::MOST_VARIABLES {
                return Err(cursor.locate(too_many()));
            }
        }
        cursor.expect(Kind::Close(Bracket::Round), "`)`")?;
        indices[0] = Part::Text(if subscripted { "_(" } else { "(" }.into());
        parts.extend(indices);
        parts.push(Part::Text(")".into()));
    }
    Ok(parts)
}

/// The pattern that runs from one name to another.
fn range(mut first: Vec<Part>, last: &[Part]) -> Option<Vec<Part>> {
    let letter = |parts: &[Part]| match parts {
        [Part::Text(text)] if text.len() == 1 => Some(i64::from(text.as_bytes()[0])),
        _ => None,
    };
    if let (Some(from), Some(to)) = (letter(&first), letter(last)) {
        return ((from ^ to) & 32 == 0).then(|| vec![Part::Index(from..=to)]);
    }
    // Brackets around an index do not matter: x_0..x_(n-1).
    let is_mark =
        |part: &Part| matches!(part, Part::Text(text) if !text.contains(char::is_alphanumeric));
    let mut ends = last.iter().filter(|part| !is_mark(part));
    for part in first.iter_mut().filter(|part| !is_mark(part)) {
        match (part, ends.next()?) {
            (Part::Index(from), Part::Index(to)) => *from = *from.start()..=*to.end(),
            (from, to) if from == to => {}
            _ => return None,
        }
    }
    ends.next().is_none().then_some(first)
}

fn spelled_out(parts: &[Part]) -> Result<Vec<String>> {
    if let [Part::Index(letters)] = parts {
        return nonempty(letters.clone().map(|letter| char::from(letter as u8).into()).collect());
    }
    let mut names = vec![String::new()];
    for part in parts {
        match part {
            Part::Text(text) => names.iter_mut().for_each(|name| name.push_str(text)),
            Part::Index(values) => {
                let indexed =
                    names.iter().flat_map(|name| values.clone().map(move |i| format!("{name}{i}")));
                names = indexed.take(Ring::MOST_VARIABLES + 1).collect();
            }
        }
    }
    if names.len() > Ring::MOST_VARIABLES { Err(too_many()) } else { nonempty(names) }
}

fn nonempty(names: Vec<String>) -> Result<Vec<String>> {
    if names.is_empty() {
        let message = "the range of variables is empty; write it in rising order";
        return Err(Error::new(ErrorKind::Syntax, message));
    }
    Ok(names)
}
