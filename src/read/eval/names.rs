//! Statements that bring several names: `@var x y`, `R.<x, y> = ..` and `R, (x, y) = ..`.

use super::expression::evaluate;
use super::matrices::filled;
use super::rings::generators;
use super::scope::{Scope, Trace};
use super::value::{Item, Mode, Value};
use crate::algebra::Ambient;
use crate::read::declaration::Declaration;
use crate::read::fault::Result;
use crate::read::scan::{Cursor, Kind, Word, key};
use crate::read::spelling::bracketed_variables;

/// Reads the names after `@var` or `variable_group`.
pub fn declaration(word: Word, start: Cursor, scope: &mut Scope) -> Result<()> {
    let mut cursor = start;
    let names = bracketed_variables(&mut cursor, &scope.constants)?;
    cursor.expect(Kind::End, "a variable")?;
    let known = scope.loose.variables.clone();
    scope.add_variables(&names)?;
    match (word, &mut scope.loose.ambient) {
        (Word::Parameters, _) => {
            scope.loose.demote(names);
            return Ok(());
        }
        (Word::AffineBlock, own @ (None | Some(Ambient::Affine))) => *own = Some(Ambient::Affine),
        (Word::Block, Some(Ambient::Multiprojective { blocks })) => blocks.push(names.clone()),
        (Word::Block, own @ Some(Ambient::Projective)) => {
            *own = Declaration::product(vec![known, names.clone()]).ambient
        }
        (Word::Block, own) if known.is_empty() => *own = Some(Ambient::Projective),
        (Word::Variables, None) => {}
        _ => refuse!(start, "affine and projective groups of variables cannot be mixed"),
    }
    let mut indexed = families(&names, scope)?.into_iter().filter(|(stem, _)| !stem.is_empty());
    indexed.try_for_each(|(stem, family)| alias(stem, family, scope))
}

/// The variables, with those such as `x[1]`, `x[2]` gathered under their stem.
fn families<'n>(names: &'n [String], scope: &mut Scope) -> Result<Vec<(&'n str, Item)>> {
    let stem = |name: &'n String| name.split_once('[').map(|(stem, _)| stem);
    let column = |name: &'n String| name.split_once(',').map(|(_, column)| column);
    let mut families = Vec::new();
    for family in names
        .chunk_by(|a, b| a.contains('[') && a.split('[').next() == b.split_once('[').map(|b| b.0))
    {
        let (first, list) = (&family[0], scope.symbols(family)?);
        // In Julia the first index runs fastest.
        let rows = family.iter().take_while(|name| column(name) == column(first)).count();
        let item = match (stem(first), first.matches(',').count()) {
            (None, _) => list.unbracketed().clone(),
            (_, 0) => list,
            (_, 1) if family.len() % rows == 0 => {
                let sizes = [rows, family.len() / rows].map(|size| size as i64);
                filled(Word::ByColumns, sizes, scope.polynomials(&list)?.into_iter(), scope)?
            }
            _ => continue,
        };
        families.push((stem(first).unwrap_or_default(), item));
    }
    Ok(families)
}

/// Gives variables another name.
pub fn alias(name: &str, item: Item, scope: &mut Scope) -> Result<()> {
    let is_own = item.symbol().is_some() && item.symbol() == scope.symbols.keyed(&key(name).0);
    if is_own && scope.inherited_relations().is_none() {
        scope.bound.remove(&key(name).0);
    } else if name != "_" {
        scope.define(Some(name), item)?.is_auxiliary = true;
    }
    Ok(())
}

/// The names and the right side of `R.<x, y> = ..`, `R, (x, y) = ..` or `x, y = ..`.
pub fn unpacked_names<'t>(start: Cursor<'t>, scope: &Scope) -> Option<(Vec<String>, Cursor<'t>)> {
    let mut cursor = start.ahead();
    let is_tuple = cursor.kind == Kind::Comma || matches!(start.kind, Kind::Open(_));
    cursor.eat(Kind::Dot);
    if start.kind == Kind::Name && cursor.eat_word("<") && scope.word(&start) != Some(Word::Ideal) {
        let mut names = bracketed_variables(&mut cursor, &scope.constants).ok()?;
        names.insert(0, start.spelling().into());
        return (cursor.eat_word(">") && cursor.pass().kind.assigns()).then_some((names, cursor));
    }
    let is_part =
        |at: &Cursor| matches!(at.kind, Kind::Name | Kind::Comma | Kind::Open(_) | Kind::Close(_));
    let most = if is_tuple && start.dialect.is_language { 3000 } else { 0 };
    let parts = start.tokens().take(most).take_while(is_part);
    let (names, sign) = parts.fold((Vec::new(), start), |(mut names, _), at| {
        names.extend(at.name().map(String::from));
        (names, at.ahead())
    });
    (most > 0 && matches!(sign.spelling(), "=" | ":=")).then(|| (names, sign.ahead()))
}

pub fn unpack(mut names: Vec<String>, body: Cursor, scope: &mut Scope) -> Result<()> {
    let are_symbols = scope.word(&body) == Some(Word::Symbols);
    scope.trace.names = names.iter().skip(usize::from(!are_symbols)).cloned().collect();
    let item = evaluate(body, Mode::Polynomials, scope).and_then(|items| scope.joined(items))?;
    let values: Vec<Item> = match &item.value {
        Value::Ring(ring, _) if !names.is_empty() => {
            scope.define(Some(&names.remove(0)), item.clone())?;
            scope.trace = Trace { reads: vec![scope.entries.len() - 1], ..Trace::default() };
            let (list, families) = (generators(&item, scope)?, families(&ring.variables, scope)?);
            match (list.items().unwrap_or_default(), names.len()) {
                (_, count) if count == families.len() => {
                    families.into_iter().map(|f| f.1).collect()
                }
                (all, 1) if all.len() != 1 => vec![list],
                // A field's own generator is its last.
                (all, count) if ring.variables.is_empty() => {
                    all[all.len().saturating_sub(count)..].into()
                }
                (all, _) => all.into(),
            }
        }
        Value::List(list) => list.items.clone(),
        _ if names.len() == 1 => vec![item.clone()],
        _ => return Err(item.mismatch("a ring or a list")),
    };
    ensure!(
        values.len() == names.len(),
        body,
        "this has {} values for {} names",
        values.len(),
        names.len()
    );
    for (name, value) in names.iter().zip(values) {
        let value = Item { offset: value.offset.or(Some(body.start)), ..value };
        match value.symbol().is_some() || item.items().is_none() {
            true => alias(name, value, scope)?,
            false => drop(scope.define(Some(name), value)?),
        }
    }
    Ok(())
}
