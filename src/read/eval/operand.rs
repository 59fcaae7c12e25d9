//! What a number or a name stands for.

use super::functions::apply;
use super::rings::{characteristic, inexact, weighted};
use super::scope::Scope;
use super::value::{Call, Item, Mode, Value};
use crate::read::declaration::Declaration;
use crate::read::exact::Product;
use crate::read::fault::Result;
use crate::read::scan::{Bracket, Cursor, Decimals, Kind, Word, key, run};
use crate::read::spelling::{self, SCIENTIFIC, indices, is_scientific, unknown, usage};

pub enum Operand<'t> {
    Item(Item),
    /// Symbols side by side, each with its exponent: all but the last, and the last.
    Powers(Vec<(u32, i64)>, (u32, i64)),
    /// A function, with any argument that it has as a subscript.
    Call(Call<'t>),
}

fn ratio(above: Item, below: Item, scope: &mut Scope) -> Result<Item> {
    let field = &mut scope.field;
    let mut ratio = below.polynomial(field)?.power(-1, field)?;
    ratio.multiply(&above.polynomial(field)?, field).map(|()| ratio.into())
}

/// Passes one number's token.
fn literal(cursor: &mut Cursor, scope: &mut Scope) -> Result<Item> {
    let at = cursor.pass();
    if let Ok(small) = at.spelling().parse() {
        return Ok(Value::Number(small).into());
    }
    // 0.5e-10f could be a difference, and so could 0.5e-10 where e is a variable.
    let is_glued = !cursor.spaced && cursor.name().is_some_and(|name| name != "im");
    let may_be_variable = |e| is_glued || scope.symbols.spelled(e).is_some();
    if at.spelling().matches(['e', 'E']).any(may_be_variable) {
        ensure!(at.decimals == Decimals::Exact, "{SCIENTIFIC}");
        refuse!(
            "this could be scientific notation or hold a variable; write `*` before a variable"
        );
    }
    let [above, below] = spelling::fraction(at.spelling(), at.decimals)?;
    let [above, below] = [above, below].map(|part| Product::integer(part, &mut scope.field));
    ratio(above?.into(), below?.into(), scope)
}

pub fn number(cursor: &mut Cursor, scope: &mut Scope) -> Result<Item> {
    let mut start = *cursor;
    let mut item = literal(cursor, scope)?;
    // To Singular, 2/3 is one number, so x/2/3 is 3x/2.
    if start.dialect.is_singular && cursor.spelling() == "/" && !cursor.spaced {
        let mut below = cursor.ahead();
        if below.kind == Kind::Number && !below.spaced {
            start = below;
            let divisor = literal(&mut below, scope)?;
            (item, *cursor) = (ratio(item, divisor, scope)?, below);
        }
    }
    let Some(name) = cursor.name().filter(|_| !cursor.spaced) else { return Ok(item) };
    if is_scientific(cursor.rest()) {
        // Where e is a variable, 2e-3a is a difference, but nobody writes 2e-3*a for one.
        let is_starred = name.len() == 1 && cursor.ahead().ahead().ahead().kind == Kind::Times;
        let is_known = scope.symbols.split(&key(name).0, scope.is_short).is_ok();
        ensure!(is_known && !is_starred && !start.spelling().contains('.'), "{SCIENTIFIC}");
    }
    if !start.dialect.is_singular || cursor.ahead().kind != Kind::Caret {
        return Ok(item);
    }
    // To Singular, 2x is one monomial, so 2x^2 is its square.
    let fault = "Singular raises this fraction to the power too; write `*` after it";
    ensure!(!start.before().ends_with('/'), "{fault}");
    let mut monomial = Product::powers(&split(&cursor.pass(), &key(name).0, scope)?)?;
    monomial
        .multiply(&item.polynomial(&mut scope.field)?, &mut scope.field)
        .map(|()| monomial.into())
}

pub fn name<'t>(cursor: &mut Cursor<'t>, mode: Mode, scope: &mut Scope) -> Result<Operand<'t>> {
    let word = cursor.pass();
    let name = word.spelling();
    if let Some(&entry) = scope.bound.get(name) {
        return defined(entry, &word, cursor, scope);
    } else if is_range(cursor) {
        *cursor = word;
        let names = spelling::variables(cursor, &scope.constants)?;
        names.iter().try_for_each(|name| split(&word, &key(name).0, scope).map(drop))?;
        return scope.symbols(&names).map(Operand::Item);
    }
    // The lexer takes indices for a part of the name. A list's come first only in square brackets.
    let has_items =
        |&k: &usize| scope.value(&name[..k]).is_some_and(|it| it.list().is_some() || it.is_ring());
    let mut stem = name.bytes().position(|byte| byte == b'[').filter(has_items);
    if let Some(symbol) = scope.symbols.spelled(name).filter(|_| stem.is_none()) {
        return powers(Vec::new(), (symbol, 1), cursor, scope);
    }
    let (key, inner_power) = key(name);
    if let Some(&entry) = scope.bound.get(&key).filter(|_| inner_power.is_none()) {
        return defined(entry, &word, cursor, scope);
    }
    let is_new = scope.symbols.keyed(&key).is_none();
    stem = stem.or_else(|| {
        name.rmatch_indices(['_', '(']).map(|cut| cut.0).find(has_items).filter(|_| is_new)
    });
    if let Some(length) = stem {
        *cursor = word.after(length);
        return scope.read(scope.bound[&name[..length]]).map(Operand::Item);
    } else if is_new && let Some((meaning, subscript, rest)) = usage(&word, mode == Mode::Names) {
        let is_product = meaning == Word::Imaginary && scope.symbols.split(&key, false).is_ok();
        ensure!(!is_product, "`{name}` could be the imaginary unit or a product; write `*` in it");
        *cursor = rest;
        return function(meaning, word, subscript, cursor, scope);
    } else if is_new
        && let Some(symbol) = cursor.attempt(|rest| with_computed_indices(&word, rest, scope))
    {
        return powers(Vec::new(), (symbol, 1), cursor, scope);
    }
    let is_idle = |word: Word| word.asks() || matches!(word, Word::Timer | Word::Setting);
    let mut factors =
        match split(&word, &key, scope).map_err(|fault| (fault, word.dialect.word(name))) {
            Ok(factors) => factors,
            Err((_, Some(Word::Program))) => return Err(word.program()),
            Err((_, Some(known))) if word.dialect.is_language && is_idle(known) => {
                return Ok(Operand::Item(Value::Answer(name.into()).into()));
            }
            Err(_) if mode == Mode::Names && !is_call(&word) => {
                return scope.symbol(name).map(Operand::Item);
            }
            Err(_) if mode == Mode::Detail && !is_call(&word) => {
                return Ok(Operand::Item(Value::Answer(name.into()).into()));
            }
            Err((fault, _)) => return Err(fault),
        };
    let last = factors.len() - 1;
    if let Some(power) = inner_power {
        factors[last].1 = spelling::raised_exponent(&word, power)?.into();
    }
    if word.dialect.is_singular {
        return Ok(Operand::Item(Product::powers(&factors)?.into()));
    }
    let last = factors.remove(last);
    powers(factors, last, cursor, scope)
}

/// Whether what follows a name makes it a range: `x_0..x_3`, or Singular's `x(0..3)`.
fn is_range(next: &Cursor) -> bool {
    match next.kind {
        Kind::Dots => next.spelling() == ".." && !next.spaced && next.ahead().kind == Kind::Name,
        Kind::Open(Bracket::Round) => {
            next.dialect.is_singular && next.ahead().ahead().spelling() == ".."
        }
        _ => false,
    }
}

/// The symbols with the exponent that follows, which belongs to the last alone.
fn powers<'t>(
    first: Vec<(u32, i64)>,
    last: (u32, i64),
    cursor: &mut Cursor,
    scope: &mut Scope,
) -> Result<Operand<'t>> {
    scope.trace.reads_variable = true;
    let exponent = spelling::exponent(cursor, &scope.constants)?.unwrap_or(1);
    Ok(Operand::Powers(first, (last.0, last.1.saturating_mul(exponent.into()))))
}

/// Passes the `(x, y)` of `f(x, y)`, or Mathematica's `[x_, y_]`, and gives the names.
pub fn argument_names(cursor: &mut Cursor) -> Option<Vec<String>> {
    let Kind::Open(bracket @ (Bracket::Round | Bracket::Square)) = cursor.kind else { return None };
    let mut names = Vec::new();
    while names.is_empty() || (cursor.kind == Kind::Comma && names.len() < 1000) {
        cursor.advance();
        if names.is_empty() || !cursor.eat(Kind::Dots) {
            names.push(cursor.pass().name()?.into());
            cursor.eat_word("_");
        }
    }
    cursor.eat(Kind::Close(bracket)).then_some(names)
}

/// A name that has a value. A polynomial cannot be evaluated, but at the names that define it.
fn defined<'t>(
    entry: usize,
    word: &Cursor,
    cursor: &mut Cursor,
    scope: &mut Scope,
) -> Result<Operand<'t>> {
    let (item, names) = (scope.read(entry)?, &scope.entries[entry].arguments);
    let is_function = !names.is_empty() || (word.dialect.is_language && item.has_variable());
    let is_applied = is_function && matches!(cursor.kind, Kind::Open(_)) && !cursor.spaced;
    if is_applied && argument_names(cursor).as_ref() != Some(names) {
        return Err(word.program());
    }
    Ok(Operand::Item(item))
}

/// Passes the rest of a variable such as `x_(n-1)` or `x[n]`, or the `x` of Macaulay2's `x_R`.
fn with_computed_indices<'t>(
    word: &Cursor<'t>,
    rest: &mut Cursor<'t>,
    scope: &Scope,
) -> Option<u32> {
    let mut key = word.spelling()[..run(word.spelling(), |c| !"_([".contains(c))].to_owned();
    *rest = word.after(key.len());
    if rest
        .spelling()
        .strip_prefix('_')
        .and_then(|name| scope.value(name))
        .is_some_and(Item::is_ring)
    {
        return scope.symbols.spelled(&key);
    }
    for _ in 0..4 {
        key.extend(indices(rest, &scope.constants)?.0.iter().map(|index| format!("_{index}")));
        if let Some(symbol) = scope.symbols.keyed(&key).filter(|_| rest.start >= word.end) {
            return Some(symbol);
        }
    }
    None
}

/// A word of the vocabulary. Fields need no brackets: `QQ`, `ZZ/7`, `F_7` and `GF 7`.
fn function<'t>(
    word: Word,
    at: Cursor<'t>,
    subscript: Option<String>,
    cursor: &mut Cursor,
    scope: &mut Scope,
) -> Result<Operand<'t>> {
    let mut number =
        subscript.and_then(|own| own.parse().ok().or(scope.constants.get(&own).copied()));
    if word == Word::Finite && number.is_none() && !matches!(cursor.kind, Kind::Open(_)) {
        number = spelling::simple_integer(cursor, &scope.constants);
    }
    let call =
        Call { word, at, arguments: Vec::from_iter(number.map(|n| Value::Number(n).into())) };
    let characteristic = match (word, number) {
        (Word::Imaginary, _) | (Word::Finite, Some(_)) => {
            return apply(call, cursor, scope).map(Operand::Item);
        }
        (Word::Rationals, _) => {
            cursor.attempt(|call| (call.eat_word("(") && call.eat_word(")")).then_some(()));
            0
        }
        (Word::Integers, Some(p @ 0..)) => p as u64,
        (Word::Integers, _) if cursor.eat(Kind::Slash) => {
            let p = characteristic(cursor, scope)?;
            cursor.attempt(|again| {
                at.dialect.word(&key(again.pass().name()?).0).filter(|own| *own == word)
            });
            p
        }
        (Word::Integers | Word::Inexact, _) => return Err(inexact(&at)),
        (Word::Reals, _) => {
            let fault = "asks for some of the solutions, and all the complex ones are counted";
            refuse!(at, "`{}` {fault}; leave it out", at.shown())
        }
        (Word::Program, _) => return Err(at.program()),
        (Word::Weighted, _) => return Err(weighted(&at)),
        _ => return Ok(Operand::Call(call)),
    };
    Ok(Operand::Item(Declaration::over(characteristic).into()))
}

fn split(word: &Cursor, key: &str, scope: &mut Scope) -> Result<Vec<(u32, i64)>> {
    scope.field.account.spend(30 * key.len() * key.len().min(scope.symbols.longest + 2))?;
    scope.trace.reads_variable = true;
    match scope.symbols.split(key, scope.is_short) {
        Ok(factors) => Ok(factors),
        Err(0) if is_call(word) && !scope.variables().is_empty() => Err(word.program()),
        Err(0) => {
            let is_power = scope.symbols.split(key, true).is_ok();
            Err(unknown(word.spelling(), scope.variables(), is_power).at(word))
        }
        Err(_) => {
            let fault = "can be cut into variables in more than one way; write `*` and `^`";
            refuse!(*word, "`{}` {fault}", word.shown())
        }
    }
}

/// Whether a word of several letters has arguments.
pub fn is_call(word: &Cursor) -> bool {
    let (letters, next) = (run(word.spelling(), char::is_alphabetic), word.ahead());
    let is_followed = next.kind.starts_operand() || matches!(next.spelling(), "." | "!");
    letters > 2 && (is_followed || word.spelling()[letters..].starts_with('('))
}
