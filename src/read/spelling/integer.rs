//! Small integers: exponents, indices and characteristics, such as `2^31-1` or `n+1`.

use rustc_hash::FxHashMap;

use crate::read::fault::{Result, brief};
use crate::read::limits::{DEGREE, VARIABLES, checked_exponent};
use crate::read::scan::{Bracket, Cursor, Kind, upright};

/// The names that the text gave to integers.
pub type Constants = FxHashMap<String, i64>;

/// This bounds the recursion, and the time between two cancel points.
const MOST_OPERANDS: u32 = 32;

/// Passes an integer expression. If there is none that fits 64 bits, the cursor stays.
pub fn integer(cursor: &mut Cursor, constants: &Constants) -> Option<i64> {
    cursor.attempt(|cursor| expression(cursor, constants, 0, &mut 0))
}

/// Passes a signed number, a constant or an expression in brackets.
pub fn simple_integer(cursor: &mut Cursor, constants: &Constants) -> Option<i64> {
    cursor.attempt(|cursor| expression(cursor, constants, u8::MAX, &mut 0))
}

/// Passes an operand, and the operators of at least this level with theirs.
fn expression(
    cursor: &mut Cursor,
    constants: &Constants,
    least: u8,
    count: &mut u32,
) -> Option<i64> {
    *count = Some(*count + 1).filter(|&count| count <= MOST_OPERANDS)?;
    let first = cursor.pass();
    let mut value = match first.kind {
        Kind::Number => first.spelling().parse().ok()?,
        Kind::Name => *constants.get(first.spelling())?,
        Kind::Minus => expression(cursor, constants, least.max(3), count)?.checked_neg()?,
        Kind::Open(bracket @ (Bracket::Round | Bracket::Curly)) => {
            expression(cursor, constants, 0, count).filter(|_| cursor.eat(Kind::Close(bracket)))?
        }
        _ => return None,
    };
    if least <= 3 && first.kind != Kind::Minus && cursor.eat(Kind::Caret) {
        value = value.checked_pow(expression(cursor, constants, 4, count)?.try_into().ok()?)?;
    }
    loop {
        let (level, operation): (u8, fn(_, _) -> _) = match cursor.kind {
            Kind::Plus if least <= 1 => (1, i64::checked_add),
            Kind::Minus if least <= 1 => (1, i64::checked_sub),
            Kind::Times if least <= 2 => (2, i64::checked_mul),
            _ => return Some(value),
        };
        cursor.advance();
        value = operation(value, expression(cursor, constants, level + 1, count)?)?;
    }
}

/// Passes `^2` or `²`, if the cursor has one.
pub fn exponent(cursor: &mut Cursor, constants: &Constants) -> Result<Option<i32>> {
    let exponent = if cursor.kind == Kind::Superscript {
        let power = cursor.pass();
        raised_exponent(&power, power.spelling())?
    } else if !cursor.eat(Kind::Caret) {
        return Ok(None);
    } else if let Some(exponent) = simple_integer(cursor, constants) {
        checked_exponent(exponent)?
    } else {
        let is_long = cursor.kind == Kind::Number && !cursor.spelling().contains('.');
        ensure!(is_long, *cursor, "an exponent must be an integer");
        return Err(DEGREE.passed());
    };
    let is_last = !matches!(cursor.kind, Kind::Caret | Kind::Superscript);
    ensure!(is_last, *cursor, "systems differ on a power of a power; write (x^2)^3 or x^8");
    Ok(Some(exponent))
}

/// The exponent that `²`, `^2` or `^{2}` shows.
pub fn raised_exponent(at: &Cursor, power: &str) -> Result<i32> {
    let shown: String =
        power.chars().filter(|&c| !"^{}".contains(c)).map(upright).take(30).collect();
    match shown.trim().parse() {
        Ok(exponent) => checked_exponent(exponent),
        Err(_) => refuse!(*at, "`{}` is not a usable exponent", brief(power)),
    }
}

/// Passes an integer, or a list of them in brackets.
pub fn integers(cursor: &mut Cursor, constants: &Constants) -> Option<Vec<i64>> {
    let Kind::Open(bracket) = cursor.kind else {
        return Some(vec![simple_integer(cursor, constants)?]);
    };
    let mut list = Vec::new();
    while list.is_empty() || (list.len() <= VARIABLES.1 && cursor.kind == Kind::Comma) {
        cursor.advance();
        list.push(integer(cursor, constants)?);
    }
    cursor.eat(Kind::Close(bracket)).then_some(list)
}

/// Passes `_1`, `_(1,2)`, `#1`, `.1`, `[1,2]`, `(1)` or `[[1]]`. With the indices comes the one
/// that stands for the first place, if that is known.
pub fn indices(cursor: &mut Cursor, constants: &Constants) -> Option<(Vec<i64>, Option<i64>)> {
    let (mark, first) = match cursor.rest().as_bytes() {
        _ if cursor.spaced => return None,
        // In Macaulay2 a list in braces picks several.
        [b'_' | b'#', b'{', ..] => return None,
        [b'_' | b'#', ..] => (1, Some(0)),
        [b'[', b'[', ..] => (1, Some(1)),
        [b'.', b'0'..=b'9', ..] => (1, cursor.dialect.first_index),
        [b'[' | b'(', ..] => (0, cursor.dialect.first_index),
        _ => return None,
    };
    let (mut trial, is_double) = (cursor.after(mark), cursor.rest().starts_with("[["));
    let indices = integers(&mut trial, constants)?;
    (!is_double || trial.eat_word("]")).then_some((indices, first)).inspect(|_| *cursor = trial)
}
