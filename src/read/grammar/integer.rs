//! Small integers: exponents, characteristics and the ends of ranges, such as `2^31-1` or `n+1`.

use rustc_hash::FxHashMap;

use crate::read::scan::{Bracket, Cursor, Kind};

/// The names that the text gave to integers.
pub type Constants<'t> = FxHashMap<&'t str, i64>;

/// These bound the recursion, and the time between two cancel points.
const MOST_DEPTH: u32 = 4;
const MOST_OPERANDS: usize = 8;

/// Passes an integer expression. If there is none that fits 64 bits, the cursor stays.
pub fn integer(cursor: &mut Cursor, constants: &Constants) -> Option<i64> {
    attempt(cursor, |cursor| sum(cursor, constants, 0))
}

/// Passes a signed number, a constant or an expression in brackets.
pub fn simple_integer(cursor: &mut Cursor, constants: &Constants) -> Option<i64> {
    attempt(cursor, |cursor| atom(cursor, constants, 0))
}

fn attempt(cursor: &mut Cursor, parse: impl FnOnce(&mut Cursor) -> Option<i64>) -> Option<i64> {
    let mut trial = *cursor;
    let value = parse(&mut trial)?;
    *cursor = trial;
    Some(value)
}

fn sum(cursor: &mut Cursor, constants: &Constants, depth: u32) -> Option<i64> {
    let (mut sum, mut term) = (0_i64, power(cursor, constants, depth)?);
    for _ in 0..MOST_OPERANDS {
        if cursor.eat(Kind::Times) {
            term = term.checked_mul(power(cursor, constants, depth)?)?;
        } else if cursor.kind() == Kind::Minus || cursor.eat(Kind::Plus) {
            (sum, term) = (sum.checked_add(term)?, power(cursor, constants, depth)?);
        } else {
            return sum.checked_add(term);
        }
    }
    None
}

fn power(cursor: &mut Cursor, constants: &Constants, depth: u32) -> Option<i64> {
    let sign = if cursor.eat(Kind::Minus) { -1 } else { 1 };
    let mut value = atom(cursor, constants, depth)?;
    if cursor.eat(Kind::Caret) {
        value = value.checked_pow(atom(cursor, constants, depth)?.try_into().ok()?)?;
    }
    value.checked_mul(sign)
}

fn atom(cursor: &mut Cursor, constants: &Constants, depth: u32) -> Option<i64> {
    let sign = if cursor.eat(Kind::Minus) { -1 } else { 1 };
    let value = match cursor.kind() {
        Kind::Number => cursor.spelling().parse().ok()?,
        Kind::Name => *constants.get(cursor.spelling())?,
        Kind::Open(bracket @ (Bracket::Round | Bracket::Curly)) if depth < MOST_DEPTH => {
            cursor.advance();
            sum(cursor, constants, depth + 1).filter(|_| cursor.kind() == Kind::Close(bracket))?
        }
        _ => return None,
    };
    cursor.advance();
    value.checked_mul(sign)
}
