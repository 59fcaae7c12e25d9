//! One statement: a setting, a declaration, a definition, a question, or a bare value.
//!
//! A statement is skipped only if it is known to leave the ideal alone.

use super::expression::evaluate;
use super::names::{alias, declaration, unpack, unpacked_names};
use super::operand::argument_names;
use super::prose::{description, labelled};
use super::scope::{Scope, Step, Trace};
use super::singular;
use super::value::{Item, Mode, Value};
use crate::read::fault::Result;
use crate::read::scan::{Cursor, Kind, Word, is_among, key};
use crate::read::spelling::{indices, usage};

pub fn run(mut start: Cursor, scope: &mut Scope) -> Result<()> {
    scope.trace = Trace::default();
    scope.account().spend(2000)?;
    while scope.word(&start) == Some(Word::Timer) && start.ahead().kind == Kind::Name {
        scope.account().spend(1000).map(|()| start.advance())?;
    }
    let (first, mut next, is_singular) =
        (start.spelling(), start.ahead(), start.dialect.is_singular);
    match scope.word(&start).filter(|_| start.dialect.is_language || !next.kind.is_arithmetic()) {
        _ if start.kind == Kind::End || (is_singular && start.kind == Kind::Quoted) => Ok(()),
        _ if is_singular && first == "minpoly" && next.eat(Kind::Equals) => {
            singular::minimal_polynomial(next, scope)
        }
        _ if is_singular && is_among(first, singular::TYPES) && next.kind == Kind::Name => {
            typed(first, next, scope)
        }
        Some(Word::Setting) if next.kind == Kind::Name || !start.rest().contains(['\n', '\r']) => {
            Ok(())
        }
        Some(Word::Program) if !next.kind.assigns() => Err(start.program()),
        Some(Word::Use) => match &evaluate(next, Mode::Polynomials, scope)?[..] {
            [Item { value: Value::Ring(_, relations), .. }] => {
                scope.relations = relations.clone();
                Ok(())
            }
            _ => Err(next.unexpected("a ring")),
        },
        Some(word @ (Word::Variables | Word::Block | Word::Parameters)) => {
            declaration(word, next, scope)
        }
        Some(Word::Functions) => {
            extend("the functions", evaluate(next, Mode::Polynomials, scope)?, &start, scope)
        }
        _ => match labelled(start, scope)? {
            Some(rest) => bare(rest, scope),
            None => definition(start, scope),
        },
    }
}

/// Adds generators to the ideal of this name, which need not exist yet.
fn extend(name: &str, mut items: Vec<Item>, at: &Cursor, scope: &mut Scope) -> Result<()> {
    if let Some(&entry) = scope.bound.get(&key(name).0) {
        items.insert(0, scope.read(entry)?);
    }
    let sum = scope.ideal(items)?.at(at);
    scope.define(Some(name), sum).map(drop)
}

/// One of Singular's definitions. The cursor is at the name.
fn typed(kind: &str, at: Cursor, scope: &mut Scope) -> Result<()> {
    let name = at.spelling().split('[').next().unwrap_or("");
    let sign = at.tokens().take(30).find(|at| at.kind == Kind::Equals);
    let body = sign.map_or(at.after(at.rest().len()), |sign| sign.ahead());
    let item = match kind {
        "ring" if sign.is_none() => singular::default_ring(&body, scope)?,
        "ring" if body.clone().seek(Kind::Comma, scope.account())? => singular::ring(body, scope)?,
        "string" => Value::Answer(name.into()).into(),
        _ => {
            let mut items = asked_or_evaluated(at, body, scope)?;
            items.extend((items.is_empty() && kind != "ideal").then(|| Value::Number(0).into()));
            singular::typed(kind, at.after(name.len()), scope.joined(items)?, scope)?
        }
    };
    assign(at, name, item, scope)?;
    scope.entries.last_mut().into_iter().for_each(|entry| entry.is_auxiliary |= sign.is_none());
    Ok(())
}

fn definition(start: Cursor, scope: &mut Scope) -> Result<()> {
    if let Some((names, body)) = unpacked_names(start, scope) {
        return unpack(names, body, scope);
    }
    let (mut sign, name) = (start.ahead(), start.spelling());
    let is_assignment = start.dialect.is_language || sign.kind == Kind::Assign;
    let is_variable = match is_assignment {
        true => scope.symbols.keyed(&key(name).0).is_some(),
        false => scope.symbols.split(&key(name).0, false).is_ok(),
    };
    // With these letters, f(x) = .. is a definition and not an equation with a product.
    let is_function =
        |names: &Vec<String>| names.len() > 1 || name.starts_with(|c| "fghpqFGHPQ".contains(c));
    let may_be_one = !is_variable && name.is_ascii() && !matches!(name, "V" | "Z");
    let arguments =
        sign.attempt(|at| argument_names(at).filter(|own| may_be_one && is_function(own)));
    let (body, assigns) = (sign.ahead(), sign.kind.assigns() && sign.spelling() != "==");
    if start.kind != Kind::Name || !assigns || (is_variable && !is_assignment) {
        return bare(start, scope);
    } else if body.spelling() == "symbol" && body.ahead().rest() == name {
        return Ok(());
    } else if body.kind == Kind::End {
        return Err(body.unexpected("a value"));
    }
    scope.trace.names.extend((scope.word(&body) == Some(Word::Symbols)).then(|| name.into()));
    let items = asked_or_evaluated(start, body, scope)?;
    let (stem, is_singular) = (name.split('[').next().unwrap_or(""), start.dialect.is_singular);
    let old =
        scope.value(stem).and_then(|old| Some((old.is_ideal() && is_singular, old.list()?.count)));
    let mut item = match (old, indices(&mut start.after(stem.len()), &scope.constants)) {
        // Singular's ideals keep their type, and grow by their next index.
        (Some((true, _)), None) => scope.ideal(items)?,
        (Some((true, count)), Some((index, Some(1)))) if index == [count as i64 + 1] => {
            return extend(stem, items, &start, scope);
        }
        (Some((is_ideal, _)), _) if is_ideal || stem != name => return Err(start.program()),
        _ => scope.joined(items)?,
    };
    // On paper, I = (f, g) is an ideal.
    let is_bracketed =
        matches!(name, "I" | "J") && body.spelling() == "(" && body.text.ends_with(')');
    if is_bracketed && matches!(item.value, Value::List(_) | Value::Polynomial(_)) {
        item = scope.ideal(vec![item])?;
    }
    assign(start, name, item, scope)?;
    if let (Some(arguments), Some(entry)) = (arguments, scope.entries.last_mut()) {
        entry.arguments = arguments;
    }
    Ok(())
}

fn assign(at: Cursor, name: &str, item: Item, scope: &mut Scope) -> Result<()> {
    if let Some(own) = scope.symbols.keyed(&key(name).0).filter(|_| item.is_scalar()) {
        let fault = "this gives a variable a value; substitute it, or use another name";
        ensure!(item.symbol() == Some(own), at, "{fault}");
        return alias(name, item.at(&at), scope);
    }
    enter(&item, at, scope);
    scope.define(Some(name), item.at(&at)).map(drop)
}

/// Moves the variables into a ring that has just been named, in the systems that do so.
fn enter(item: &Item, at: Cursor, scope: &mut Scope) {
    if let Value::Ring(ring, relations) = &item.value {
        scope.steps.pop_if(|step| step.whole.start == at.start);
        if at.dialect.enters_quotients && !ring.variables.is_empty() {
            scope.relations = relations.clone();
        }
    }
}

/// A statement that defines no name.
fn bare(start: Cursor, scope: &mut Scope) -> Result<()> {
    let start = description(start, scope)?.unwrap_or(start);
    if start.kind == Kind::End {
        return Ok(());
    }
    let items = asked_or_evaluated(start, start, scope)?;
    let only_shows = matches!(items[..], [Item { entry: Some(_), .. }]) || start.spelling() == "<<";
    let is_idle = only_shows || scope.word(&start) == Some(Word::Symbols);
    for item in items.into_iter().filter(|item| !is_idle && !item.is_answer()) {
        enter(&item, start, scope);
        scope.define(None, item)?;
    }
    Ok(())
}

/// The items of a statement's body. One that only asks may hold what we cannot evaluate, as long as
/// that is no program, and each class that it asks for is known to be of what.
fn asked_or_evaluated(whole: Cursor, body: Cursor, scope: &mut Scope) -> Result<Vec<Item>> {
    let word = |at: &Cursor, scope: &Scope| {
        Some(scope.is_free(at.spelling()).then(|| usage(at, false))??.0)
    };
    let (head, is_bare) = (word(&body, scope), whole.start == body.start);
    let stem = body.spelling().split(['_', '[']).next().unwrap_or("");
    let is_answer = is_bare && scope.value(stem).is_some_and(Item::is_answer);
    let asks = head.is_some_and(Word::asks) || is_answer || body.spelling() == "<<";
    let (mut classes, mut depth, mut is_subject) = (0, 0, head.is_some_and(Word::is_class));
    if scope.variables().is_empty() {
        let (whole, only_asks) = (whole.start..whole.text.len(), asks && !is_subject);
        scope
            .account()
            .hold(100)
            .map(|()| scope.steps.push(Step { whole, body: body.start, only_asks }))?;
    }
    let result = evaluate(body, Mode::Polynomials, scope);
    if !asks || result.as_ref().is_err_and(|fault| !fault.is_of_text()) {
        return result;
    }
    for at in body.tokens() {
        scope.account().spend(1000)?;
        depth += i64::from(matches!(at.kind, Kind::Open(_)))
            - i64::from(matches!(at.kind, Kind::Close(_)));
        is_subject &= at.kind != Kind::Equals;
        if is_subject && depth == 0 && at.kind.is_arithmetic() {
            let is_other =
                at.ahead().kind == Kind::Number || word(&at.ahead(), scope).is_some_and(Word::asks);
            ensure!(
                is_other,
                at,
                "it is unclear what the class is of; write brackets, as in CSM(I + J)"
            );
        }
        let is_unknown = at.name().is_some_and(|name| scope.value(name).is_none());
        match word(&at, scope) {
            // In g = Length[f] x, the answer is a part of a polynomial.
            None if !is_bare && depth == 0 && is_unknown => return result,
            Some(Word::Program) => return Err(at.program()),
            word => classes += usize::from(word.is_some_and(Word::is_class)),
        }
        if classes > scope.trace.classes {
            return result.and(Err(at.program()));
        }
    }
    Ok(vec![Item::from(Value::Answer(body.spelling().into())).at(&body)])
}
