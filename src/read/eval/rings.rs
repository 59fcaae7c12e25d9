//! Fields and rings, and their notation `QQ[x, y]`.

use std::fmt::Display;
use std::rc::Rc;

use itertools::Itertools;

use super::scope::Scope;
use super::value::{Item, Relations, Value};
use crate::algebra::Ambient;
use crate::control::ErrorKind;
use crate::read::declaration::Declaration;
use crate::read::exact::{conway, expanded, prime_power};
use crate::read::fault::{Fault, Result, brief};
use crate::read::scan::{Bracket, Cursor, Kind, after};
use crate::read::spelling::{bracketed_variables, integer, integers, variable_list};

/// A ring or a field, and its relations.
pub type Domain = (Rc<Declaration>, Relations);

pub fn weighted(at: &Cursor) -> Fault {
    let fault = "makes a weighted ring, which is not that of a projective space or a product";
    let advice = "give each variable degree 1, or give a smooth toric variety's fan in JSON";
    Fault::unsupported(format!("`{}` {fault}; {advice}", at.shown())).at(at)
}

pub fn inexact(at: &Cursor) -> Fault {
    Fault::unsupported("the coefficients must be in an exact field; write QQ or ZZ/p").at(at)
}

pub fn unusable_characteristic() -> Fault {
    Fault::new(ErrorKind::Characteristic, "the characteristic must be 0, or a prime below 2^31")
}

pub fn characteristic(cursor: &mut Cursor, scope: &Scope) -> Result<u64> {
    let value = integer(cursor, &scope.constants).and_then(|value| u64::try_from(value).ok());
    value.ok_or_else(|| unusable_characteristic().at(cursor))
}

impl From<Declaration> for Item {
    fn from(declaration: Declaration) -> Self {
        Value::Ring(declaration.into(), None).into()
    }
}

/// The extension by the root of a polynomial that has these exponents and coefficients.
pub fn root(name: &str, terms: impl IntoIterator<Item = (i32, impl Display)>) -> Declaration {
    let terms = terms.into_iter().sorted_by_key(|(exponent, _)| -exponent);
    let minimal_polynomial = Some(terms.map(|(e, c)| format!("{c:+}*{name}^{e}")).collect());
    Declaration { parameters: vec![name.into()], minimal_polynomial, ..Default::default() }
}

pub fn square_root(name: &str, square: i64) -> Declaration {
    root(name, [(2, 1), (0, -i128::from(square))])
}

/// The extension by a root of a polynomial in one symbol, and that symbol, which by default names
/// the root.
pub fn root_of(item: Item, name: Option<&str>, scope: &mut Scope) -> Result<(Declaration, String)> {
    let fault =
        || Fault::unsupported("a minimal polynomial must be in one variable, with no parameter");
    let (product, mut terms, mut symbol) = (item.polynomial(&mut scope.field)?, vec![], None);
    for term in expanded(product, &mut scope.field)?.0.drain() {
        let (monomial, c) = term?;
        scope.account().spend(200 + (c.bits() as usize / 32).pow(2))?;
        match monomial.0[..] {
            [] => terms.push((0, c)),
            [(own, e @ 1..)] if *symbol.get_or_insert(own) == own => terms.push((e, c)),
            _ => return Err(fault()),
        }
    }
    let symbol = scope.name(symbol.ok_or_else(fault)?);
    Ok((root(name.unwrap_or(&symbol), terms), symbol))
}

/// GF(size), with a root of the Conway polynomial under this name.
pub fn finite_field(size: u64, name: &str, scope: &mut Scope) -> Result<Declaration> {
    let (p, degree) = prime_power(size);
    let minimal = if degree > 1 { conway(p, degree, scope.account())? } else { None };
    if degree > 1 && minimal.is_none() {
        // Every class is the same over the prime field, and the generator stays unknown.
        scope.warn(format!("results over GF({p}^{degree}) equal those over ZZ/{p}, which is used"));
    }
    let extension = minimal.map(|minimal| root(name, (0..).zip(minimal))).unwrap_or_default();
    Ok(Declaration { characteristic: Some(p), ..extension })
}

/// The field of fractions. The ring's variables become parameters.
pub fn fractions((ring, relations): Domain, scope: &mut Scope) -> Result<Declaration> {
    let mut field = Declaration { ambient: None, ..Rc::unwrap_or_clone(ring) };
    scope.rings.retain(|(known, _)| known.variables != field.variables);
    field.demote(field.variables.clone());
    for relation in
        Item::from(Value::List(relations.unwrap_or_default())).leaves(scope.account())?
    {
        field.merge(root_of(relation, None, scope)?.0)?;
    }
    Ok(field)
}

/// Makes the ring over `base` the current one. `own` has its variables and its space.
pub fn polynomial_ring(
    base: Domain,
    own: Declaration,
    at: Option<usize>,
    scope: &mut Scope,
) -> Result<Item> {
    if !base.0.variables.is_empty() && base.1.is_none() {
        let names = brief(&base.0.variables.join(", "));
        scope.warn(format!("the variables of the ring of coefficients ({names}) are parameters"));
    }
    let mut ring =
        Declaration { variables: own.variables, ambient: own.ambient, ..fractions(base, scope)? };
    // A variable hides a parameter of its name, as in GF(9)[a, b, c].
    for name in ring.parameters.iter_mut().filter(|name| ring.variables.contains(name)) {
        let renamed = |text: &String| text.replace(&format!("*{name}^"), &format!("*{name}'^"));
        ring.minimal_polynomial = ring.minimal_polynomial.as_ref().map(renamed);
        name.push('\'');
    }
    scope.introduce(&ring).map_err(|fault| fault.at(&at))?;
    scope.rings.retain(|(known, _)| *known != ring);
    // A few that differ are enough to refuse.
    scope.rings.truncate(8);
    scope.rings.push((ring.clone(), at));
    scope.relations = None;
    Ok(ring.into())
}

/// `QQ[x, y] ** QQ[u, v]`, which Macaulay2 grades as a product.
pub fn tensor_product(
    factors: [&Declaration; 2],
    at: Option<usize>,
    scope: &mut Scope,
) -> Result<Item> {
    let (mut base, mut blocks) = (Declaration::default(), Vec::new());
    for factor in factors {
        scope.rings.retain(|(known, _)| known != factor);
        base.merge(factor.field())?;
        match &factor.ambient {
            None => blocks.push(factor.variables.clone()),
            Some(Ambient::Multiprojective { blocks: own }) => blocks.extend_from_slice(own),
            _ => refuse!("only projective spaces have a product"),
        }
    }
    polynomial_ring((base.into(), None), Declaration::product(blocks), at, scope)
}

/// The list of an ideal's generators, a ring's variables, or a field's parameters.
pub fn generators(item: &Item, scope: &mut Scope) -> Result<Item> {
    match &item.value {
        Value::Ring(ring, _) if !ring.variables.is_empty() => scope.symbols(&ring.variables),
        Value::Ring(field, _) => {
            let is_hidden = field.parameters.iter().any(|name| scope.variables().contains(name));
            ensure!(!is_hidden, "a variable has the name of this field's generator; rename one");
            scope.symbols(&field.parameters)
        }
        Value::Ideal(_) => item.leaves(scope.account()).and_then(|leaves| scope.list(leaves)),
        Value::Answer(_) => Ok(item.clone()),
        _ => Err(item.mismatch("a ring or an ideal")),
    }
}

/// Reads the `(s, t)` after a field. On paper, Q(i) is the field of Gaussian numbers.
pub fn adjoined(field: &Declaration, cursor: &mut Cursor, scope: &Scope) -> Result<Item> {
    let mut extension = match bracketed_variables(cursor, &scope.constants)? {
        names if names == ["i"] => square_root("i", -1),
        parameters => Declaration { parameters, ..Declaration::default() },
    };
    extension.merge(field.clone()).map(|()| extension.into())
}

/// Reads the `[x, y, Degrees => ..]` after a field.
pub fn bracketed(
    base: Domain,
    at: Option<usize>,
    cursor: &mut Cursor,
    scope: &mut Scope,
) -> Result<Item> {
    cursor.advance();
    let names = match cursor.kind {
        Kind::Close(_) if !scope.trace.names.is_empty() => scope.trace.names.clone(),
        _ => variable_list(cursor, &scope.constants)?,
    };
    // Macaulay2's vars(0..3) are a, b, c, d.
    let letter =
        |name: &str| ('a'..='z').nth(after(name, "vars(")?.strip_suffix(')')?.parse().ok()?);
    let mut own = Declaration::of(
        names.into_iter().map(|name| letter(&name).map_or(name, String::from)).collect(),
    );
    while cursor.eat(Kind::Comma) {
        let option = *cursor;
        cursor.expect(Kind::Name, "a variable or an option")?;
        cursor.expect(Kind::Arrow, "`=>`")?;
        match option.spelling() {
            "Degrees" => {
                let blocks =
                    blocks(cursor, &own.variables, scope).ok_or_else(|| weighted(&option))?;
                own.ambient = (blocks.len() > 1).then_some(Ambient::Multiprojective { blocks });
            }
            "MonomialOrder" | "MonomialSize" | "Heft" | "DegreeRank" => {
                cursor.seek(Kind::Comma, scope.account()).map(drop)?
            }
            "Inverses" if cursor.eat_word("true") => own.ambient = Some(Ambient::Torus),
            _ => {
                let message = format!("the option `{}` is not known; leave it out", option.shown());
                return Err(Fault::unsupported(message).at(&option));
            }
        }
    }
    cursor.expect(Kind::Close(Bracket::Square), "a variable or `]`")?;
    polynomial_ring(base, own, at, scope)
}

/// Passes Macaulay2's list of degrees, if they are unit vectors, and gives the variables of each.
fn blocks(cursor: &mut Cursor, mut rest: &[String], scope: &Scope) -> Option<Vec<Vec<String>>> {
    let mut blocks = Vec::new();
    while cursor.eat_word(if blocks.is_empty() { "{" } else { "," }) {
        let repeats =
            cursor.attempt(|at| integer(at, &scope.constants).filter(|_| at.eat(Kind::Colon)));
        let own = rest.split_off(..repeats.unwrap_or(1).try_into().ok().filter(|&n| n > 0)?)?;
        let degree = integers(cursor, &scope.constants)?;
        blocks.resize(if blocks.is_empty() { degree.len() } else { blocks.len() }, Vec::new());
        let k = degree.iter().positions(|&d| d != 0).exactly_one().ok()?;
        (degree[k] == 1 && degree.len() == blocks.len())
            .then(|| blocks[k].extend_from_slice(own))?;
    }
    (rest.is_empty() && cursor.eat_word("}")).then_some(blocks)
}
