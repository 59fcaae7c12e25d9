//! Singular's definitions, which begin with a type.

use super::expression::evaluate;
use super::matrices::filled;
use super::operators::{Operator, binary};
use super::rings::{characteristic, finite_field, inexact, polynomial_ring, root_of, weighted};
use super::scope::Scope;
use super::value::{Item, Mode, Value};
use crate::read::declaration::Declaration;
use crate::read::exact::{Product, prime_power};
use crate::read::fault::{Fault, Result, brief};
use crate::read::scan::{Bracket, Cursor, Kind, Word, is_among, key};
use crate::read::spelling::{bracketed_variables, indices, variable_list, variables};

pub const TYPES: &str =
    "ring qring ideal poly int bigint number def list matrix intvec string resolution";
const GLOBAL_ORDERS: &str = "dp Dp lp rp ip Ip c C";

/// The value that a type makes of an item. `sizes` is at those of a matrix.
pub fn typed(kind: &str, mut sizes: Cursor, item: Item, scope: &mut Scope) -> Result<Item> {
    match (kind, [(); 2].map(|()| indices(&mut sizes, &scope.constants))) {
        _ if item.is_answer() => Ok(item),
        ("ideal", _) => scope.ideal(vec![item]),
        ("qring", _) => binary(Operator::Divide, scope.ring(), item, scope),
        ("matrix", [Some((rows, _)), Some((columns, _))]) => {
            let entries =
                scope.polynomials(&item)?.into_iter().chain(std::iter::repeat(Product::zero()));
            filled(Word::ByRows, [rows[0], columns[0]], entries, scope)
        }
        ("list", _) if matches!(item.value, Value::Polynomial(_)) => scope.list([item]),
        ("int", _) if item.number().is_none() => Err(item.mismatch("an integer")),
        ("poly" | "bigint" | "number", _) if !item.is_scalar() => {
            Err(item.mismatch("a polynomial"))
        }
        ("poly" | "number", _) => Ok(item.polynomial(&mut scope.field)?.into()),
        _ => Ok(item),
    }
}

/// Reads the value in `minpoly = a2 + 1`.
pub fn minimal_polynomial(body: Cursor, scope: &mut Scope) -> Result<()> {
    let item = evaluate(body, Mode::Polynomials, scope).and_then(|items| scope.joined(items))?;
    if !item.is_zero() {
        let (extension, name) = root_of(item, None, scope)?;
        match scope.rings.last_mut().filter(|(ring, _)| ring.parameters.contains(&name)) {
            Some((ring, _)) => ring.minimal_polynomial = extension.minimal_polynomial,
            None => refuse!(body, "this must be in a parameter of the ring"),
        }
    }
    Ok(())
}

/// Reads `(0, a), (x, y), dp`.
pub fn ring(mut cursor: Cursor, scope: &mut Scope) -> Result<Item> {
    let (offset, base) = (cursor.start, coefficients(&mut cursor, scope)?);
    cursor.expect(Kind::Comma, "a comma and the variables")?;
    let names =
        if cursor.kind == Kind::Open(Bracket::Round) { bracketed_variables } else { variables };
    let own = Declaration::of(names(&mut cursor, &scope.constants)?);
    cursor.expect(Kind::Comma, "a comma and an ordering")?;
    for at in cursor.tokens().take(10_000).filter(|at| at.kind == Kind::Name) {
        let key = key(at.spelling()).0;
        let mut parts = key.split('_');
        match parts.next().unwrap_or("") {
            name if is_among(name, GLOBAL_ORDERS) || scope.constants.contains_key(name) => {}
            "wp" | "Wp" if key.len() > 2 && parts.all(|weight| weight == "1") => {}
            "wp" | "Wp" | "ws" | "Ws" | "a" | "M" => return Err(weighted(&at)),
            name => {
                let fault =
                    format!("`{}` makes the ring local; write a global ordering", brief(name));
                return Err(Fault::unsupported(fault).at(&at));
            }
        }
    }
    polynomial_ring((base.into(), None), own, Some(offset), scope)
}

/// The ring that `ring r;` makes.
pub fn default_ring(at: &Cursor, scope: &mut Scope) -> Result<Item> {
    let own = Declaration::of(["x", "y", "z"].map(String::from).into());
    polynomial_ring((Declaration::over(32003).into(), None), own, Some(at.start), scope)
}

fn coefficients(cursor: &mut Cursor, scope: &mut Scope) -> Result<Declaration> {
    let is_bracketed = cursor.eat_word("(");
    if is_among(cursor.spelling(), "real complex integer")
        || (cursor.eat_word("ZZ") && !cursor.eat_word("/"))
    {
        return Err(inexact(cursor));
    }
    let size = if cursor.eat_word("QQ") { 0 } else { characteristic(cursor, scope)? };
    let has_parameters = is_bracketed && cursor.eat(Kind::Comma);
    let parameters = if has_parameters { variable_list(cursor, &scope.constants)? } else { vec![] };
    if is_bracketed {
        cursor.expect(Kind::Close(Bracket::Round), "`)`")?;
    }
    match &parameters[..] {
        [name] if prime_power(size).1 > 1 => finite_field(size, name, scope),
        _ => Ok(Declaration { parameters, ..Declaration::over(size) }),
    }
}
