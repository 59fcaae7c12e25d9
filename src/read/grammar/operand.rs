//! Operands: numbers, variables, defined names, and the words that make an ideal.

use super::Value;
use super::expression::{Evaluator, Step, raised_exponent};
use super::frame::{Frame, Role, Term};
use super::names::Unresolved;
use super::number::number;
use crate::control::{Error, ErrorKind, Result};
use crate::read::exact::Product;
use crate::read::scan::word::{key, run};
use crate::read::scan::{Bracket, Cursor, Dialect, Kind, brief};

/// The words before the generators of an ideal or a scheme.
const IDEAL_WORDS: [&str; 10] = [
    "ideal",
    "Ideal",
    "monomialIdeal",
    "subscheme",
    "Scheme",
    "scheme",
    "Curve",
    "curve",
    "Surface",
    "variety",
];
/// The functions that leave an ideal as it is.
const IDLE_WORDS: [&str; 10] =
    ["matrix", "gens", "trim", "std", "groebner", "expand", "Expand", "Factor", "List", "Simplify"];

impl<'t> Evaluator<'t, '_> {
    /// Whether the cursor is at a word of the grammar, unless a variable has that name.
    pub fn is_keyword(cursor: &Cursor) -> bool {
        cursor.name().is_some_and(|name| {
            let name = key(name).0;
            IDEAL_WORDS.contains(&&*name)
                || IDLE_WORDS.contains(&&*name)
                || is_zero_locus(&name, cursor)
        })
    }

    pub(super) fn operand(
        &mut self,
        cursor: &mut Cursor<'t>,
        frame: &mut Frame,
    ) -> Result<Step<'t>> {
        if frame.offset.is_none() && matches!(cursor.kind(), Kind::Close(_) | Kind::End) {
            return Ok(Step::Close);
        }
        frame.offset.get_or_insert(cursor.token.start);
        while matches!(cursor.kind(), Kind::Plus | Kind::Minus) {
            self.arithmetic.account.spend(20)?;
            frame.term.negative ^= cursor.kind() == Kind::Minus;
            cursor.advance();
        }
        let start = *cursor;
        cursor.advance();
        match start.kind() {
            Kind::Name => self.name(&start, cursor, &mut frame.term),
            Kind::Number => self.number(&start, cursor),
            Kind::Open(bracket) => Ok(Step::Open(Role::Group(bracket))),
            Kind::Quoted => {
                Ok(Step::Open(Role::Quoted(std::mem::replace(cursor, start.unquoted()))))
            }
            Kind::Fraction => self.fraction(cursor),
            _ => Err(start.unexpected("a term")),
        }
    }

    fn fraction(&mut self, cursor: &mut Cursor<'t>) -> Result<Step<'t>> {
        let start = *cursor;
        if let [b'0'..=b'9', b'0'..=b'9'] = start.spelling().as_bytes() {
            cursor.advance();
            let ((above, below), arithmetic) = (start.spelling().split_at(1), &mut self.arithmetic);
            let mut fraction =
                number(below, arithmetic)?.inverse(arithmetic).map_err(|e| start.locate(e))?;
            fraction.multiply(number(above, arithmetic)?, arithmetic)?;
            return Ok(Step::Power(Value::Polynomial(fraction)));
        }
        cursor.expect(Kind::Open(Bracket::Curly), "a numerator in braces")?;
        Ok(Step::Open(Role::Numerator))
    }

    fn number(&mut self, start: &Cursor, cursor: &mut Cursor<'t>) -> Result<Step<'t>> {
        let mut value =
            number(start.spelling(), &mut self.arithmetic).map_err(|e| start.locate(e))?;
        if let Some(name) = cursor.name().filter(|_| !cursor.token.spaced) {
            // Where e is a variable, 2e-3a is a difference, but nobody writes 2e-3*a for one.
            let is_polynomial = || {
                let is_starred = cursor.ahead().ahead().ahead().kind() == Kind::Times;
                self.names.split(&key(name).0, self.short).is_ok()
                    && !start.spelling().contains('.')
                    && !(name.len() == 1 && is_starred)
            };
            if is_scientific(cursor.rest()) && !is_polynomial() {
                return Err(scientific(start));
            } else if name.strip_prefix('_').is_some_and(|ring| self.ring_names.contains(ring)) {
                cursor.advance();
            } else if start.dialect == Dialect::Singular && cursor.ahead().kind() == Kind::Caret {
                // To Singular, 2x is one monomial, so 2x^2 is its square.
                if start.text[..start.token.start].ends_with('/') {
                    return Err(start.syntax(
                        "Singular raises this fraction to the power too; write `*` after it",
                    ));
                }
                let word = *cursor;
                for (variable, exponent) in self.powers(&word, &key(name).0)? {
                    value.times_variable(variable, exponent).map_err(|e| word.locate(e))?;
                }
                cursor.advance();
            }
        }
        Ok(Step::Power(Value::Polynomial(value)))
    }

    fn name(
        &mut self,
        word: &Cursor,
        cursor: &mut Cursor<'t>,
        term: &mut Term,
    ) -> Result<Step<'t>> {
        if let Some(variable) = self.names.spelled(word.spelling()) {
            return self.variable(variable, word, cursor, term);
        }
        let (key, power) = key(word.spelling());
        self.arithmetic.account.spend(self.names.cost(&key))?;
        if let Some((value, used)) = self.definitions.get_mut(&key).filter(|_| power.is_none()) {
            let bytes = value.footprint();
            self.arithmetic.account.spend(bytes)?;
            self.arithmetic.account.hold(bytes).map_err(|error| word.locate(error))?;
            *used = true;
            return Ok(Step::Power(value.clone()));
        } else if self.names.keyed(&key).is_none() {
            if let Some(variable) = self.numbered_variable(word, &key, cursor)? {
                return self.variable(variable, word, cursor, term);
            } else if self.ring_names.contains(word.spelling()) {
                return ring_operand(word, cursor, term);
            } else if key == "map" && term.generating {
                return self.map_entries(word, cursor);
            } else if Self::is_keyword(word) {
                term.generating |= !IDLE_WORDS.contains(&&*key);
                if !term.generating && key != "List" && cursor.eat(Kind::Open(Bracket::Square)) {
                    return Ok(Step::Open(Role::Argument));
                }
                // Macaulay2's ideal"x2-yz".
                self.short |= cursor.kind() == Kind::Quoted && word.dialect == Dialect::Macaulay2;
                return Ok(Step::Operand);
            }
        }
        let mut powers = self.powers(word, &key)?;
        if let (Some(power), Some(last)) = (power, powers.last_mut()) {
            last.1 = raised_exponent(word, power)?;
        }
        let mut monomial = Product::one();
        if word.dialect != Dialect::Singular {
            // An exponent belongs to the last variable alone, and a division to the first.
            if term.dividing && powers.len() > 1 {
                return Err(
                    word.syntax("it is unclear which of these factors divide; write brackets")
                );
            }
            for (variable, exponent) in powers.drain(..powers.len() - 1) {
                let product =
                    term.product().and_then(|product| product.times_variable(variable, exponent));
                product.map_err(|error| word.locate(error))?;
            }
        }
        for (variable, exponent) in powers {
            let mut factor = Product::one();
            let arithmetic = &mut self.arithmetic;
            factor.times_variable(variable, 1)?;
            let factor = factor.power(exponent, arithmetic).map_err(|error| word.locate(error))?;
            monomial.multiply(factor, arithmetic).map_err(|error| word.locate(error))?;
        }
        Ok(Step::Power(Value::Polynomial(monomial)))
    }

    /// Passes the modules in `ideal map(R^1, R^{..}, {{f, g}})`, which Macaulay2 writes to files.
    fn map_entries(&mut self, word: &Cursor, cursor: &mut Cursor<'t>) -> Result<Step<'t>> {
        let (mut depth, mut commas) = (0, 0);
        while commas < 2 {
            self.arithmetic.account.spend(30)?;
            match cursor.kind() {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                Kind::Comma if depth == 1 => commas += 1,
                _ => {}
            }
            if depth == 0 || cursor.kind() == Kind::End {
                return Err(word.program());
            }
            cursor.advance();
        }
        Ok(Step::Open(Role::Group(Bracket::Round)))
    }

    /// Multiplies the term by a power of a variable, in place where that is possible.
    fn variable(
        &mut self,
        variable: u32,
        word: &Cursor,
        cursor: &mut Cursor<'t>,
        term: &mut Term,
    ) -> Result<Step<'t>> {
        let before = *cursor;
        let exponent = self.exponent(cursor)?.unwrap_or(1);
        if term.dividing || term.generating || exponent < 0 {
            let mut base = Product::one();
            base.times_variable(variable, 1)?;
            *cursor = before;
            return Ok(Step::Power(Value::Polynomial(base)));
        }
        term.divided = false;
        let product = term.product().and_then(|product| product.times_variable(variable, exponent));
        product.map_err(|error| word.locate(error))?;
        Ok(Step::Operator)
    }

    /// A variable given by its position: `R_0`, `R.0` in Sage, `P.1` in Magma, or `var(1)`.
    fn numbered_variable(
        &self,
        word: &Cursor,
        key: &str,
        cursor: &mut Cursor,
    ) -> Result<Option<u32>> {
        let is_ring = |name: &str| self.ring_names.contains(name);
        let (number, first) = match key.split_once('_') {
            Some(("var", number)) => (number, 1),
            Some((ring, number)) if is_ring(ring) => (number, 0),
            None if is_ring(key)
                && cursor.kind() == Kind::Dot
                && cursor.ahead().kind() == Kind::Number =>
            {
                let number = cursor.ahead();
                *cursor = number.ahead();
                (number.spelling(), u32::from(word.dialect != Dialect::Sage))
            }
            _ => return Ok(None),
        };
        let count = self.arithmetic.ring.variables().len() as u32;
        let index = number.parse::<u32>().ok().and_then(|number| number.checked_sub(first));
        let fault = || format!("the ring has no variable number {}", brief(number));
        let index = index.filter(|&index| index < count);
        index.map(Some).ok_or_else(|| word.error(ErrorKind::UnknownVariable, fault()))
    }

    fn powers(&self, word: &Cursor, key: &str) -> Result<Vec<(u32, i64)>> {
        let (name, ring) = (brief(word.spelling()), &self.arithmetic.ring);
        self.names.split(key, self.short).map_err(|unresolved| match unresolved {
            Unresolved::Ambiguous => word.syntax(format!(
                "`{name}` can be cut into variables in more than one way; write `*` and `^`"
            )),
            Unresolved::Unknown if is_call(word) => word.program(),
            Unresolved::Unknown => {
                let advice = match self.names.split(key, true) {
                    Ok(_) => "write `^` for a power, or declare it",
                    Err(_) => "declare it, or give a parameter its value",
                };
                let ring = brief(&ring.to_string());
                let message = format!("`{name}` is not a variable of {ring}; {advice}");
                word.error(ErrorKind::UnknownVariable, message)
            }
        })
    }
}

/// The ring's name, in `R.ideal(f)`, `R*(f, g)`, `(f, g)*R`, `ideal<R | f>`, `Scheme(P, f)` and `R(f)`.
fn ring_operand<'t>(word: &Cursor, cursor: &mut Cursor<'t>, term: &mut Term) -> Result<Step<'t>> {
    if let Some(list) = term.value.take_if(|_| !term.dividing) {
        term.value = Some(Value::Ideal(list.into_items(word.token.start)));
        return Ok(Step::Operator);
    }
    match cursor.kind() {
        _ if term.dividing => return Err(word.program()),
        Kind::Dot if !Evaluator::is_keyword(&cursor.ahead()) => {
            return Err(cursor.ahead().program());
        }
        Kind::Dot | Kind::Bar | Kind::Comma => cursor.advance(),
        Kind::Other if cursor.spelling() == "!" => cursor.advance(),
        Kind::Times => {
            term.generating = true;
            cursor.advance();
        }
        Kind::Open(Bracket::Round) => {}
        _ => return Err(word.syntax("expected a polynomial, but found the ring's name")),
    }
    Ok(Step::Operand)
}

/// Whether this is the `V` of `V(f, g)`, at the beginning of a statement or after `=`.
fn is_zero_locus(name: &str, cursor: &Cursor) -> bool {
    let before = cursor.text[..cursor.token.start].trim_end_matches([' ', '$']);
    matches!(name, "V" | "Z" | "𝕍")
        && cursor.ahead().kind() == Kind::Open(Bracket::Round)
        && (before.is_empty() || before.ends_with(['=', '\n', '\r', '[']))
}

/// Whether a word of several letters has arguments.
fn is_call(word: &Cursor) -> bool {
    let (name, next) = (word.spelling(), word.ahead());
    let letters = run(name, char::is_alphabetic);
    let has_arguments = name[letters..].starts_with('(')
        || next.kind().starts_operand()
        || next.kind() == Kind::Dot;
    letters > 2 && has_arguments
}

/// Whether the text after a number continues it as in `2e-3`.
pub fn is_scientific(rest: &str) -> bool {
    matches!(
        rest.as_bytes(),
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
    )
}

pub fn scientific(number: &Cursor) -> Error {
    number.syntax(
        "a number in scientific notation is a decimal that may have been rounded; write an integer \
         or a fraction, or `*` before a variable",
    )
}
