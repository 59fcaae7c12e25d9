//! One statement: a setting, a declaration, a definition, a question, or a bare value.
//!
//! Only a setting is skipped, since it is known to leave the ring and the ideal alone.

use super::expression::evaluate;
use super::inquiry::asked_or_evaluated;
use super::names::{alias, declaration, unpack, unpacked_names};
use super::operand::argument_names;
use super::prose::{description, labelled};
use super::scope::{Scope, Trace};
use super::singular;
use super::value::{Item, Listing, Mode, Value};
use crate::read::fault::Result;
use crate::read::scan::{Cursor, Kind, Word, is_among, key};
use crate::read::spelling::indices;

pub fn run(mut start: Cursor, scope: &mut Scope) -> Result<()> {
    scope.trace = Trace::default();
    scope.account().spend(2000)?;
    while let Some(inner) = timed(start, scope)? {
        start = inner;
    }
    let (first, mut next, is_singular) =
        (start.spelling(), start.ahead(), start.dialect.is_singular);
    match scope.word(&start).filter(|_| start.dialect.is_language || !next.kind.is_arithmetic()) {
        _ if start.kind == Kind::End => Ok(()),
        _ if is_singular && first == "minpoly" && next.eat(Kind::Equals) => {
            singular::minimal_polynomial(next, scope)
        }
        _ if is_singular && is_among(first, singular::TYPES) && next.kind == Kind::Name => {
            typed(first, next, scope)
        }
        Some(Word::Setting) if next.kind == Kind::Name || !start.rest().contains(['\n', '\r']) => {
            setting(start, scope)
        }
        Some(Word::Clear) if !next.kind.assigns() => clear(next, scope),
        Some(Word::Program) if !next.kind.assigns() => Err(start.program()),
        Some(Word::Use) => match &evaluate(next, Mode::Polynomials, scope)?[..] {
            [Item { value: Value::Ring(_, relations), .. }] => {
                scope.relations = relations.clone();
                Ok(())
            }
            _ => Err(next.unexpected("a ring")),
        },
        Some(word @ (Word::Variables | Word::Block | Word::AffineBlock | Word::Parameters)) => {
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

/// The statement within `time ..`, or the assignment within `Timing[name = ..;]`.
fn timed<'t>(start: Cursor<'t>, scope: &mut Scope) -> Result<Option<Cursor<'t>>> {
    let Some(word @ (Word::Timer | Word::Print)) = scope.word(&start) else { return Ok(None) };
    scope.account().spend(1000)?;
    let (next, dialect) = (start.ahead(), start.dialect);
    let assigns = |name: Cursor| {
        // Singular's `string s = ..` is a definition.
        dialect.assigns_anywhere
            && !dialect.is_singular
            && name.kind == Kind::Name
            && name.ahead().spelling() == "="
    };
    let Kind::Open(bracket) = next.kind else {
        let is_statement = (word == Word::Timer && next.kind == Kind::Name) || assigns(next);
        return Ok(is_statement.then_some(next));
    };
    let (inner, has_keywords) = (next.ahead(), dialect.is_sage || dialect.is_julia);
    let mut end = inner;
    if has_keywords || !assigns(inner) || !end.seek(Kind::Close(bracket), scope.account())? {
        return Ok(None);
    }
    let length = end.before().trim_end().trim_end_matches(';').len();
    Ok((end.ahead().kind == Kind::End).then(|| start.over(inner.start..length)))
}

/// Checks that a line is a setting, and no prose such as `with a = 2` that holds an equation.
fn setting(start: Cursor, scope: &mut Scope) -> Result<()> {
    if start.ahead().kind.assigns() {
        return Ok(());
    }
    let is_prose = !start.dialect.is_language || start.ahead().kind == Kind::Name;
    for at in start.tokens().filter(|_| is_prose) {
        scope.account().spend(50)?;
        if matches!(at.kind, Kind::Equals | Kind::Plus | Kind::Caret | Kind::Superscript) {
            let advice = "write the equations alone, and put `#` before a comment";
            refuse!(
                start,
                "`{}` begins a setting, but this line holds more; {advice}",
                start.shown()
            );
        }
    }
    Ok(())
}

/// Takes the values from the names that follow, or from all if there are none.
fn clear(names: Cursor, scope: &mut Scope) -> Result<()> {
    let mut is_everything = true;
    for at in names.tokens() {
        scope.account().spend(500)?;
        if let Some(name) = at.name() {
            scope.bound.remove(&key(name).0);
            scope.constants.remove(name);
            is_everything = false;
        } else if !matches!(at.kind, Kind::Open(_) | Kind::Close(_) | Kind::Comma | Kind::Quoted) {
            return Err(at.unexpected("a name"));
        }
    }
    if is_everything {
        (scope.bound, scope.constants) = Default::default();
    }
    Ok(())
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
    let next = at.ahead();
    if sign.is_some() && kind != "matrix" && next.kind != Kind::Equals {
        return Err(next.unexpected("`=`"));
    }
    let item = match kind {
        "ring" if sign.is_none() => singular::default_ring(&body, scope)?,
        "ring" if body.clone().seek(Kind::Comma, scope.account())? => singular::ring(body, scope)?,
        "string" => {
            asked_or_evaluated(body, body, scope)?;
            Value::Answer(name.into()).into()
        }
        _ => {
            let mut items = asked_or_evaluated(at, body, scope)?;
            items.extend((items.is_empty() && kind != "ideal").then(|| Value::Number(0).into()));
            singular::typed(kind, at.after(name.len()), scope.joined(items)?, scope)?
        }
    };
    assign(at, name, item, scope)?;
    if let Some(entry) = scope.entries.last_mut() {
        let is_constant = matches!(kind, "number" | "poly") && !entry.item.has_variable();
        entry.is_auxiliary |= sign.is_none() || (is_constant && !entry.item.is_zero());
    }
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
            let old = scope.value(stem).map(|old| old.check_listing(Listing::AsWritten));
            old.transpose()?;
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
    // A rule or an option, such as `Modulus -> 7`, has no effect only where it has a name.
    let keys = items.iter().filter(|item| item.is_answer()).filter_map(|item| item.offset);
    let mut keys =
        keys.filter(|&offset| offset >= start.start).map(|k| start.after(k - start.start));
    if let Some(key) = keys.find(|key| key.ahead().kind == Kind::Arrow) {
        return Err(key.program());
    }
    let only_shows = matches!(items[..], [Item { entry: Some(_), .. }]) || start.spelling() == "<<";
    let is_idle = only_shows || scope.word(&start) == Some(Word::Symbols);
    for item in items.into_iter().filter(|item| !is_idle && !item.is_answer()) {
        enter(&item, start, scope);
        scope.define(None, item)?;
    }
    Ok(())
}
