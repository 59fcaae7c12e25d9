//! Fields, rings and spaces that are made by a call, as in `PolynomialRing(QQ, 3, 'x')`.

use super::rings::{self, Domain, inexact, root, root_of, unusable_characteristic, weighted};
use super::scope::Scope;
use super::value::{Call, Item, Value};
use crate::algebra::Ambient;
use crate::read::declaration::Declaration;
use crate::read::exact::{cyclotomic, prime_power};
use crate::read::fault::{Fault, Result};
use crate::read::scan::{Cursor, Word, is_among};
use crate::read::spelling::numbered;

/// What `MultiProjCoordRing` takes where it is given no field.
const MACAULAY2_PRIME: u64 = 32749;
const GLOBAL_ORDERS: &str = "lex deglex degrevlex invlex grevlex glex grlex";

/// The names in a value that holds nothing else, in lists up to this depth.
fn names_in(item: &Item, depth: u8, scope: &Scope) -> Option<Vec<String>> {
    match &item.value {
        Value::Names(names) => Some(names.clone()),
        Value::List(list) | Value::Option("names", list) if depth > 0 => {
            let parts = list.items.iter().map(|item| names_in(item, depth - 1, scope));
            Some(parts.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => Some(vec![scope.name(item.symbol()?)]),
    }
}

/// The field or ring that a call makes. If it `is_last` in its statement, the names on the
/// statement's left are its own.
pub fn construct(call: &mut Call, is_last: bool, scope: &mut Scope) -> Result<Item> {
    let (at, mut names) = (call.at, Vec::new());
    while let Some(more) = call.take(|item| names_in(item, 2, scope)) {
        scope.account().spend(100 * call.arguments.len())?;
        names.extend(more.into_iter().filter(|name| !is_among(name, GLOBAL_ORDERS)));
    }
    if names.is_empty() && is_last {
        names = scope.trace.names.clone();
    }
    let (base, size) = (call.ring(), call.take(Item::number));
    let name = |default: &str| names.first().cloned().unwrap_or(default.into());
    let modulus = call.option("modulus").or_else(|| call.find(Item::has_variable));
    let made = match (call.word, size, modulus, &base) {
        (word, _, None, _) if word.is_space() => return ring(call, base, size, names, scope),
        (Word::Symbols, None, None, _) if !names.is_empty() => {
            let list = scope.add_variables(&names).and_then(|()| scope.symbols(&names))?;
            return Ok(list.unbracketed().clone());
        }
        (Word::Finite | Word::NumberField, _, Some(modulus), _) => {
            let (extension, symbol) = root_of(modulus, Some(&name("a")), scope)?;
            // The ring of the minimal polynomial has served its purpose, and gives the base.
            let helper = scope.rings.pop_if(|(ring, _)| ring.variables == [&*symbol]);
            if scope.loose.variables == [symbol] {
                scope.loose.variables.clear();
            }
            let mut field = helper.map(|(ring, _)| ring.field()).unwrap_or_default();
            field.characteristic = size.map(|q| prime_power(q as u64).0).or(field.characteristic);
            field.merge(extension).map(|()| field)?
        }
        (Word::Finite, Some(size), None, _) => {
            let degree = call.take(Item::number).unwrap_or(1).try_into().ok();
            let size = u64::try_from(size).ok().zip(degree).and_then(|(p, k)| p.checked_pow(k));
            let size = size.ok_or_else(unusable_characteristic)?;
            let default =
                if at.dialect.is_sage { format!("z{}", prime_power(size).1) } else { "a".into() };
            match at.spelling().starts_with(['I', 'Z']) {
                true => Declaration::over(size),
                false => rings::finite_field(size, &name(&default), scope)?,
            }
        }
        (Word::Finite, None, None, None) if at.spelling() == "Integers" => {
            return Err(inexact(&at));
        }
        (Word::Finite, None, None, None) => return Err(unusable_characteristic()),
        (Word::Finite | Word::Fractions, _, None, Some((ring, _))) => {
            let parameters =
                if ring.variables.is_empty() { family(names, size, &at, "t")? } else { vec![] };
            Declaration { parameters, ..Declaration::default() }
        }
        (Word::Quadratic, Some(square), None, _) => rings::square_root(&name("a"), square),
        (Word::Cyclotomic, Some(n @ 3..=1000), None, _) => {
            root(&name("zeta"), (0..).zip(cyclotomic(n as u64)))
        }
        _ => return Err(at.program()),
    };
    let mut field =
        base.map_or(Ok(Declaration::default()), |base| rings::fractions(base, scope))?;
    field.merge(made)?;
    // A field that is only named must not set the characteristic.
    scope.introduce(&Declaration { characteristic: None, ..field.clone() })?;
    Ok(Declaration { characteristic: field.characteristic.or(Some(0)), ..field }.into())
}

/// The names, or as many as `size` asks for that are made from one.
fn family(names: Vec<String>, size: Option<i64>, at: &Cursor, stem: &str) -> Result<Vec<String>> {
    let Some(size) = size.filter(|&size| size != names.len() as i64) else { return Ok(names) };
    match (&names[..], at.dialect.first_index) {
        ([word], _) if word.chars().count() as i64 == size && at.dialect.is_sage => {
            Ok(word.chars().map(String::from).collect())
        }
        ([stem], Some(1)) => numbered(&format!("{stem}["), 1, size, "]"),
        ([], Some(1)) if !at.dialect.is_julia => numbered("$.", 1, size, ""),
        ([] | [_], first) => {
            numbered(names.first().map_or(stem, |own| own), first.unwrap_or(0), size, "")
        }
        _ => refuse!(*at, "this has {size} variables, but names {}", names.len()),
    }
}

/// A ring or a space, as in `PolynomialRing(QQ, 3, 'x')`, or the space of a ring, as in `Proj R`.
fn ring(
    call: &mut Call,
    base: Option<Domain>,
    size: Option<i64>,
    names: Vec<String>,
    scope: &mut Scope,
) -> Result<Item> {
    let (space, at) = (call.word, call.at);
    let ambient = (space == Word::Affine).then_some(Ambient::Affine);
    let ambient = ambient.or((space == Word::Torus).then_some(Ambient::Torus));
    if let (Word::Projective | Word::Affine, Some((ring, relations)), None) = (space, &base, size)
        && !ring.variables.is_empty()
    {
        scope.declare(Declaration { ambient, ..Declaration::default() })?;
        scope.trace.named_ring = Some(None);
        let value = relations.clone().map_or(Value::Ring(ring.clone(), None), Value::Ideal);
        return Ok(Item { is_scheme: relations.is_some(), ..value.into() });
    }
    let is_global = |order: &Item| {
        names_in(order, 2, scope).is_some_and(|n| is_among(&n.concat(), GLOBAL_ORDERS))
    };
    if let Some(order) = call.option("order").filter(|order| !is_global(order)) {
        let message = "this order may be weighted or local; write the ring without it";
        return Err(Fault::unsupported(message).at(&order));
    }
    let small = |item: &Item| item.number().filter(|n| (0..=1000).contains(n));
    let list = call.take(|item| item.items()?.iter().map(small).collect::<Option<Vec<_>>>());
    let size = match (space, &list) {
        (Word::Multiprojective, Some(dimensions)) => Some(dimensions.iter().map(|n| n + 1).sum()),
        (Word::Multiprojective, None) => refuse!("a product needs its dimensions"),
        (_, Some(weights)) if weights.iter().all(|&w| w == 1) => Some(weights.len() as i64),
        (_, Some(_)) => return Err(weighted(&at)),
        (_, None) => size.map(|n| n.saturating_add((space == Word::Projective).into())),
    };
    let (stem, p) =
        if at.spelling() == "MultiProjCoordRing" { ("x_", MACAULAY2_PRIME) } else { ("x", 0) };
    let mut own = Declaration { ambient, ..Declaration::of(family(names, size, &at, stem)?) };
    let is_whole = !own.variables.is_empty() && (base.is_some() || space != Word::Ring);
    ensure!(is_whole, "the ring needs a field and variables, as in PolynomialRing(QQ, 'x,y')");
    if let (Word::Multiprojective, Some(dimensions)) = (space, list) {
        let block = |n: i64| own.variables.drain(..=n as usize).collect();
        own = Declaration::product(dimensions.into_iter().map(block).collect());
    }
    rings::polynomial_ring(
        base.unwrap_or((Declaration::over(p).into(), None)),
        own,
        Some(at.start),
        scope,
    )
}
