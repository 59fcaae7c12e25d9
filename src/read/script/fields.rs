//! Fields of coefficients, as each system names them.

use super::outline::Outline;
use crate::control::{Error, ErrorKind, Result};
use crate::read::grammar::integer;
use crate::read::scan::word::key;
use crate::read::scan::{Bracket, Cursor, Kind};

/// Coefficients are exact, so a larger field of characteristic 0 changes nothing.
const RATIONAL: [&str; 17] = [
    "QQ",
    "Q",
    "ℚ",
    "CC",
    "C",
    "ℂ",
    "k",
    "K",
    "𝕜",
    "𝕂",
    "Bbbk",
    "QQbar",
    "Rationals",
    "RationalField",
    "ComplexField",
    "AlgebraicClosure",
    "Complexes",
];
const INTEGERS: [&str; 5] = ["ZZ", "Z", "ℤ", "IntegerRing", "Integer"];
const FINITE: [&str; 9] =
    ["GF", "FiniteField", "GaloisField", "Integers", "Zmod", "IntegerModRing", "F", "FF", "𝔽"];
const REAL: [&str; 5] = ["RR", "ℝ", "RDF", "RealField", "Real"];
const EXTENDED: [&str; 12] = [
    "frac",
    "Frac",
    "Fraction",
    "FractionField",
    "FieldOfFractions",
    "FunctionField",
    "RationalFunctionField",
    "NumberField",
    "QuadraticField",
    "CyclotomicField",
    "toField",
    "SR",
];

pub fn parameters(at: &Cursor) -> Error {
    let message = "the coefficients have parameters or algebraic numbers; give each parameter a \
                   rational value, and work over QQ or ZZ/p";
    at.error(ErrorKind::Unsupported, message)
}

pub fn inexact(at: &Cursor) -> Error {
    at.error(ErrorKind::Unsupported, "the coefficients must be in an exact field; write QQ or ZZ/p")
}

impl<'t> Outline<'t> {
    pub fn characteristic(&self, cursor: &mut Cursor) -> Result<u64> {
        let value = integer(cursor, &self.constants).and_then(|value| u64::try_from(value).ok());
        let message = "the characteristic must be 0, or a prime below 2^31";
        value.ok_or_else(|| cursor.error(ErrorKind::Characteristic, message))
    }

    /// As [`field`](Self::field), but a lone letter, which could be a polynomial, counts only
    /// where variables follow it.
    pub fn plain_field(&self, cursor: &mut Cursor<'t>) -> Result<Option<u64>> {
        let mut trial = *cursor;
        trial.eat(Kind::Open(Bracket::Round));
        let word = trial.spelling();
        let is_letter = word.split(['_', '(', '[']).next().is_some_and(|stem| stem.len() == 1);
        if self.is_variable(word) || self.defined.contains(word) {
            return Ok(None);
        } else if !is_letter || self.fields.contains_key(word) {
            return self.field(cursor);
        }
        trial = *cursor;
        let field = self.field(&mut trial).ok().flatten();
        let field = field.filter(|_| trial.kind() == Kind::Open(Bracket::Square));
        Ok(field.inspect(|_| *cursor = trial))
    }

    /// Passes a field and gives its characteristic. If there is none, the cursor stays.
    pub fn field(&self, start: &mut Cursor<'t>) -> Result<Option<u64>> {
        let mut cursor = *start;
        let bracketed = cursor.eat(Kind::Open(Bracket::Round));
        let Some(characteristic) = self.bare_field(&mut cursor)? else { return Ok(None) };
        if bracketed && !cursor.eat(Kind::Close(Bracket::Round)) {
            let is_tower = cursor.kind() == Kind::Open(Bracket::Square);
            return if is_tower { Err(parameters(start)) } else { Ok(None) };
        }
        *start = cursor;
        Ok(Some(characteristic))
    }

    fn bare_field(&self, cursor: &mut Cursor<'t>) -> Result<Option<u64>> {
        let (start, Some(word)) = (*cursor, cursor.name()) else { return Ok(None) };
        cursor.advance();
        if let Some(&characteristic) = self.fields.get(word) {
            return Ok(Some(characteristic));
        }
        let key = key(word).0;
        let (stem, index) =
            key.split_once('_').map_or((&*key, None), |(stem, index)| (stem, Some(index)));
        let index = index.and_then(|index| {
            index.parse().ok().or_else(|| u64::try_from(*self.constants.get(index)?).ok())
        });
        if cursor.kind() == Kind::Open(Bracket::Round)
            && cursor.ahead().kind() == Kind::Close(Bracket::Round)
        {
            *cursor = cursor.ahead().ahead();
        }
        let is_integers = INTEGERS.contains(&stem);
        Ok(Some(match stem {
            _ if RATIONAL.contains(&stem) => 0,
            "Rational" | "Complex" | "Algebraic" if cursor.eat_name(&["Field", "field"]) => 0,
            "Finite" if cursor.eat_name(&["Field", "field"]) && cursor.eat(Kind::Within) => {
                cursor.eat_name(&["size"]);
                self.characteristic(cursor)?
            }
            _ if (is_integers || FINITE.contains(&stem)) && index.is_some() => index.unwrap_or(0),
            _ if is_integers && cursor.eat(Kind::Slash) => {
                let characteristic = self.characteristic(cursor)?;
                if cursor.name().is_some_and(|name| INTEGERS.contains(&&*self::key(name).0)) {
                    cursor.advance();
                }
                characteristic
            }
            _ if FINITE.contains(&stem) && cursor.eat(Kind::Open(Bracket::Round)) => {
                let size = self.characteristic(cursor)?;
                if cursor.eat(Kind::Comma) && !cursor.eat(Kind::Quoted) {
                    return Err(start.error(
                        ErrorKind::Characteristic,
                        "only prime fields are known; write GF(p)",
                    ));
                }
                cursor.expect(Kind::Close(Bracket::Round), "`)`")?;
                size
            }
            "GF" => self.characteristic(cursor)?,
            _ if is_integers || stem == "Integers" || REAL.contains(&stem) => {
                return Err(inexact(&start));
            }
            _ if EXTENDED.contains(&stem) => return Err(parameters(&start)),
            _ => return Ok(None),
        }))
    }
}
