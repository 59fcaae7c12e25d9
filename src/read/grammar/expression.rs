//! The grammar's main loop. Open brackets are a stack on the heap, so nothing recurses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::{Frame, Role};
use super::integer::simple_integer;
use super::names::Names;
use super::{Constants, Item, Value};
use crate::algebra::{Generator, Ring};
use crate::control::{Control, Result};
use crate::read::exact::Arithmetic;
use crate::read::limits::{MOST_DEGREE, MOST_NESTING, past};
use crate::read::scan::word::raised;
use crate::read::scan::{Bracket, Cursor, Kind, brief, located};

/// The ring, and the names that the text has defined so far.
pub struct Evaluator<'t, 'a> {
    pub arithmetic: Arithmetic<'a>,
    pub names: Names,
    pub constants: Constants<'t>,
    pub ring_names: FxHashSet<&'t str>,
    /// Values by the keys of their names, and whether each has been used.
    pub definitions: FxHashMap<String, (Value, bool)>,
    /// Whether `x2` may be a square.
    pub short: bool,
}

/// What the main loop looks for next.
pub(super) enum Step<'t> {
    Operand,
    Open(Role<'t>),
    /// An operand has been read, and perhaps an exponent follows.
    Power(Value),
    Operator,
    Close,
}

impl<'t, 'a> Evaluator<'t, 'a> {
    pub fn new(ring: &Ring, control: &'a Control) -> Self {
        Self {
            arithmetic: Arithmetic::new(ring, control),
            names: Names::new(ring.variables()),
            constants: Constants::default(),
            ring_names: FxHashSet::default(),
            definitions: FxHashMap::default(),
            short: false,
        }
    }

    /// The value of a statement whose brackets match.
    pub fn evaluate(&mut self, mut cursor: Cursor<'t>) -> Result<Value> {
        let (mut frame, mut outer, mut step) = (Frame::default(), Vec::new(), Step::Operand);
        let mut operand = cursor;
        loop {
            self.arithmetic.account.spend(40)?;
            step = match step {
                Step::Operand => {
                    operand = cursor;
                    self.operand(&mut cursor, &mut frame)?
                }
                Step::Open(_) if outer.len() > MOST_NESTING => {
                    return Err(cursor.locate(past("the depth of brackets", MOST_NESTING)));
                }
                Step::Open(role) => {
                    outer.push((std::mem::replace(&mut frame, Frame::new(role)), operand));
                    Step::Operand
                }
                Step::Power(base) => {
                    let (exponent, offset) = (self.exponent(&mut cursor)?, operand.token.start);
                    let arithmetic = &mut self.arithmetic;
                    let power = match exponent {
                        None => Ok(base),
                        Some(exponent) => base.into_polynomial().and_then(|base| {
                            base.power(exponent, arithmetic).map(Value::Polynomial)
                        }),
                    };
                    power
                        .and_then(|power| frame.term.absorb(power, offset, arithmetic))
                        .map_err(|error| operand.locate(error))?;
                    Step::Operator
                }
                Step::Operator => self.operator(&mut cursor, &mut frame, &operand)?,
                Step::Close => {
                    let offset = frame.offset.unwrap_or(operand.token.start);
                    let value =
                        frame.finish(&mut self.arithmetic).map_err(|e| operand.locate(e))?;
                    let Some((parent, opening)) = outer.pop() else {
                        cursor.expect(Kind::End, "an operator")?;
                        return Ok(value);
                    };
                    operand = opening;
                    let role = std::mem::replace(&mut frame, parent).role;
                    self.close(&mut cursor, role, value, offset)?
                }
            }
        }
    }

    /// The items as generators, without those that are zero.
    pub fn generators(&mut self, items: Vec<Item>, text: &str) -> Result<Vec<Generator>> {
        let (numbered, mut generators) = (items.len() > 1, Vec::new());
        for (number, Item { product, offset }) in (1_usize..).zip(items) {
            self.arithmetic.account.spend(200)?;
            generators.extend(self.arithmetic.generator(product).map_err(|error| {
                let error =
                    if numbered { error.at(format_args!("generator {number}")) } else { error };
                located(error, text, offset)
            })?);
        }
        Ok(generators)
    }

    pub(super) fn exponent(&self, cursor: &mut Cursor) -> Result<Option<i64>> {
        let exponent = if cursor.kind() == Kind::Superscript {
            let exponent = raised_exponent(cursor, cursor.spelling())?;
            cursor.advance();
            exponent
        } else if cursor.eat(Kind::Caret) {
            simple_integer(cursor, &self.constants).ok_or_else(|| {
                if cursor.kind() == Kind::Number && !cursor.spelling().contains('.') {
                    return cursor.locate(past("the degree", MOST_DEGREE));
                }
                cursor.syntax("an exponent must be an integer")
            })?
        } else {
            return Ok(None);
        };
        if matches!(cursor.kind(), Kind::Caret | Kind::Superscript) {
            return Err(cursor.syntax("systems differ on a power of a power; write (x^2)^3 or x^8"));
        }
        Ok(Some(exponent))
    }

    fn operator(
        &mut self,
        cursor: &mut Cursor<'t>,
        frame: &mut Frame,
        operand: &Cursor,
    ) -> Result<Step<'t>> {
        let arithmetic = &mut self.arithmetic;
        match cursor.kind() {
            Kind::Plus | Kind::Minus => {
                frame.end_term(arithmetic).map_err(|error| operand.locate(error))?;
                return Ok(Step::Operand);
            }
            Kind::Times => frame.term.starred |= frame.term.has_variable(),
            Kind::Slash => frame.term.dividing = true,
            Kind::Comma => {
                check_comma(cursor, operand, frame)?;
                frame.end_item(arithmetic).map_err(|error| operand.locate(error))?;
                if matches!(cursor.ahead().spelling(), "and" | "\\text{and}" | "\\text{ and }") {
                    cursor.advance();
                }
            }
            Kind::Equals => {
                let previous = std::mem::replace(&mut frame.equals, cursor.token.start);
                if frame.is_equation() && cursor.text[previous..cursor.token.start].contains('\n') {
                    return Err(
                        cursor.syntax("two equations run together; put a comma between them")
                    );
                }
                frame.end_side(arithmetic).map_err(|error| operand.locate(error))?;
            }
            Kind::Close(_) | Kind::End => return Ok(Step::Close),
            Kind::Dot if cursor.is_at_method() => return Err(cursor.ahead().program()),
            kind if kind.starts_operand() => {
                check_juxtaposition(cursor, frame)?;
                return Ok(Step::Operand);
            }
            _ => return Err(cursor.unexpected("an operator or a comma")),
        }
        cursor.advance();
        Ok(Step::Operand)
    }

    /// Passes the end of a frame that had this role and value.
    fn close(
        &mut self,
        cursor: &mut Cursor<'t>,
        role: Role<'t>,
        value: Value,
        offset: usize,
    ) -> Result<Step<'t>> {
        let closing = *cursor;
        let closer = match role {
            Role::Whole | Role::Quoted(_) => Kind::End,
            Role::Group(bracket) => Kind::Close(bracket),
            Role::Argument => Kind::Close(Bracket::Square),
            Role::Numerator | Role::Denominator(_) => Kind::Close(Bracket::Curly),
        };
        cursor.expect(closer, "a closing bracket")?;
        let polynomial =
            |value: Value| value.into_polynomial().map_err(|error| closing.locate(error));
        Ok(match role {
            Role::Quoted(rest) => {
                *cursor = rest;
                Step::Power(value)
            }
            Role::Group(Bracket::Angle) => Step::Power(Value::Ideal(value.into_items(offset))),
            Role::Group(Bracket::Square) => Step::Power(Value::List(value.into_items(offset))),
            Role::Whole | Role::Argument | Role::Group(_) => Step::Power(value),
            Role::Numerator => {
                cursor.expect(Kind::Open(Bracket::Curly), "a denominator in braces")?;
                Step::Open(Role::Denominator(polynomial(value)?))
            }
            Role::Denominator(mut quotient) => {
                let arithmetic = &mut self.arithmetic;
                polynomial(value)?
                    .inverse(arithmetic)
                    .and_then(|inverse| quotient.multiply(inverse, arithmetic))
                    .map_err(|error| closing.locate(error))?;
                Step::Power(Value::Polynomial(quotient))
            }
        })
    }
}

/// The exponent that `²`, `^2` or `^{2}` shows.
pub(super) fn raised_exponent(cursor: &Cursor, power: &str) -> Result<i64> {
    let shown = power.chars().filter(|c| !"^{}".contains(*c)).map(|c| raised(c).unwrap_or(c));
    let exponent = shown.take(30).collect::<String>().parse();
    exponent.map_err(|_| cursor.syntax(format!("`{}` is not a usable exponent", brief(power))))
}

/// Two operands side by side multiply, unless something else may have been meant.
fn check_juxtaposition(cursor: &Cursor, frame: &mut Frame) -> Result<()> {
    let (token, term) = (cursor.token, &mut frame.term);
    let is_label = token.kind == Kind::Open(Bracket::Round) && token.spaced && {
        let inside = cursor.ahead();
        inside.kind() == Kind::Number && inside.ahead().kind() == Kind::Close(Bracket::Round)
    };
    // Mathematica wraps a list anywhere, and LaTeX's braces are no different.
    let may_wrap = matches!(frame.role, Role::Group(Bracket::Curly) | Role::Numerator);
    let after_tab = cursor.text[..token.start].ends_with('\t');
    term.gapped |= token.spaced && term.has_variable();
    let fault = if token.kind == Kind::Number || is_label {
        "an operator is missing before this number; write `^` for a power, or `*` for a product"
    } else if term.divided {
        "it is unclear whether this factor divides or multiplies; write `*`, or brackets"
    } else if (token.breaks > 0 && !may_wrap)
        || after_tab
        || token.kind == Kind::Quoted
        || (term.gapped && term.starred)
    {
        "a comma or an operator is missing before this"
    } else {
        return Ok(());
    };
    Err(cursor.syntax(fault))
}

/// Refuses the commas of `0,5*x` and `1,000*x`, which would silently make two generators.
fn check_comma(comma: &Cursor, operand: &Cursor, frame: &Frame) -> Result<()> {
    let (before, after) = (&comma.text[operand.token.start..comma.token.start], comma.ahead());
    let digits = before.trim_start_matches(['+', '-', ' ']);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number || after.kind() != Kind::Number || after.token.spaced {
        return Ok(());
    }
    let alone = frame.offset == Some(operand.token.start);
    let padded = after.spelling().len() > 1 && after.spelling().starts_with('0');
    if padded || (alone && matches!(frame.role, Role::Whole)) || (!alone && digits == "0") {
        return Err(comma.syntax(
            "this comma could be part of a number; write a fraction, or a space after a comma \
             that ends a generator",
        ));
    }
    Ok(())
}
