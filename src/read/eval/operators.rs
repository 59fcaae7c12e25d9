//! What the operators do to each type of value.

use itertools::{Itertools, iproduct};

use super::integers::{check_overflow, quotient};
use super::matrices::{Rows, matrix, rows, transposed};
use super::rings::{generators, tensor_product};
use super::scope::Scope;
use super::value::{Item, Listing, Value};
use crate::control::ErrorKind;
use crate::read::exact::{Product, sum};
use crate::read::fault::{Fault, Result};
use crate::read::limits::FACTORS;

const NOT_EVALUATED: &str = "apart from sums, products and powers of ideals, arithmetic on ideals, \
    schemes or matrices makes this a program; write out the generators";

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Equals,
    /// Macaulay2's `|` and `||`.
    Beside,
    Above,
    Plus,
    /// Sage's `+`, which also joins lists.
    PlusOrJoin,
    /// Its right side already has the sign.
    Minus,
    Times,
    Divide,
    /// Macaulay2's `**`.
    Tensor,
}

impl Operator {
    pub fn is_sum(self) -> bool {
        matches!(self, Self::Plus | Self::PlusOrJoin | Self::Minus)
    }
}

pub fn binary(operator: Operator, left: Item, right: Item, scope: &mut Scope) -> Result<Item> {
    use {Operator::*, Value::*};
    let (offset, listing) = (left.offset, left.listing.max(right.listing));
    let is_sum = operator.is_sum();
    let integers = left.number().zip(right.number()).filter(|_| scope.dialect.is_singular);
    let item = match (operator, &left.value, &right.value) {
        (Divide, &Number(a), &Number(b)) if integers.is_some() && b != 0 => {
            Number(quotient(a, b).map_err(|fault| fault.at(&offset))?).into()
        }
        (_, &Number(a), &Number(b)) if is_sum && a.checked_add(b).is_some() => Number(a + b).into(),
        (Times, &Number(a), &Number(b)) if a.checked_mul(b).is_some() => Number(a * b).into(),
        // An equation of anything but polynomials only asks.
        (Equals, Answer(_) | Ideal(_) | Ring(..), _)
        | (Equals, _, Answer(_) | Ideal(_) | Ring(..)) => Answer("==".into()).into(),
        (Equals, ..) if right.is_zero() => Item { entry: None, ..left },
        (Equals, List(a), List(b)) if a.count == b.count && b.items.iter().all(Item::is_zero) => {
            Item { entry: None, ..left }
        }
        (Equals, ..) if left.is_zero() => Item { entry: None, ..right },
        (Equals, ..) => binary(Plus, left, negated(right, scope)?, scope)?,
        (_, Answer(word), Answer(_) | Number(_)) | (_, Number(_), Answer(word)) => {
            Answer(word.clone()).into()
        }
        (Tensor, Ring(a, None), Ring(b, None)) => tensor_product([a, b], offset, scope)?,
        (Divide, Ring(ring, old), _) => {
            let relations = old.clone().map(|old| Ideal(old).into()).into_iter().chain([right]);
            scope.gather(relations, |all| Ring(ring.clone(), Some(all)))?
        }
        (Times, Ring(_, relations), _) | (Times, _, Ring(_, relations)) => {
            scope.trace.named_ring = Some(relations.clone());
            scope.gather([if left.is_ring() { right } else { left }], Ideal)?
        }
        _ if left.is_scheme || right.is_scheme => refuse!(offset, "{NOT_EVALUATED}"),
        // Singular subtracts generators, as it does the entries of matrices.
        (Minus, Ideal(_), _) | (Minus, _, Ideal(_)) => refuse!(offset, "{NOT_EVALUATED}"),
        // To Singular, an ideal plus a matrix is a module.
        (_, Ideal(_), _) | (_, _, Ideal(_)) if is_sum && left.is_flat() && right.is_flat() => {
            // Singular leaves out a generator that repeats another.
            scope.gather([left, right], Ideal)?.listed(Listing::Unordered)
        }
        (PlusOrJoin | Beside, List(a), List(b)) => {
            scope.list(a.items.iter().chain(&b.items).cloned())?
        }
        (Beside | Above, ..) => {
            let turned = |rows: Rows| if operator == Beside { transposed(rows) } else { rows };
            let [top, bottom] = [rows(&left, scope)?, rows(&right, scope)?].map(turned);
            ensure!(
                top[0].len() == bottom[0].len(),
                offset,
                "the sizes of these matrices do not fit"
            );
            matrix(turned([top, bottom].concat()), scope)?
        }
        (Times, Number(_) | Polynomial(_), Ideal(_) | Matrix(_)) => {
            binary(Times, right, left, scope)?
        }
        (Times, Matrix(_), Number(_) | Polynomial(_)) => {
            let (mut rows, factor) = (rows(&left, scope)?, right.polynomial(&mut scope.field)?);
            rows.iter_mut()
                .flatten()
                .try_for_each(|entry| entry.multiply(&factor, &mut scope.field))?;
            matrix(rows, scope)?
        }
        (Times, Ideal(_), Ideal(_) | Number(_) | Polynomial(_)) => {
            let (a, b) = (scope.polynomials(&left)?, scope.polynomials(&right)?);
            let ideal = products(iproduct!(&a, &b).map(|(f, g)| vec![(f, 1), (g, 1)]), scope)?;
            if right.is_scalar() { Item { listing, ..ideal } } else { ideal }
        }
        (_, Ideal(_) | Matrix(_), _) | (Tensor, ..) => refuse!(offset, "{NOT_EVALUATED}"),
        _ => {
            let field = &mut scope.field;
            let (mut a, b) = (left.polynomial(field)?, right.polynomial(field)?);
            match operator {
                Times => a.multiply(&b, field)?,
                Divide => a.multiply(&b.power(-1, field)?, field)?,
                _ => a = sum([a, b], field)?,
            }
            a.into()
        }
    };
    if let Some((a, b)) = integers {
        check_overflow(&[a, b], &item).map_err(|fault| fault.at(&offset))?;
    }
    Ok(item.at(&offset).listed(listing))
}

/// The ideal of these products of powers. The systems differ on those that they leave out.
fn products<'p>(
    all: impl Iterator<Item = Vec<(&'p Product, i32)>>,
    scope: &mut Scope,
) -> Result<Item> {
    scope.account().foresee(0.0, 500.0 * all.size_hint().1.unwrap_or(usize::MAX) as f64)?;
    let mut generators = Vec::new();
    for powers in all {
        let (mut product, field) = (Product::powers(&[])?, &mut scope.field);
        powers
            .into_iter()
            .try_for_each(|(f, e)| product.multiply(&f.clone().power(e, field)?, field))?;
        field.account.hold(product.footprint()).map(|()| generators.push(product))?;
    }
    Ok(scope.gather(generators, Value::Ideal)?.listed(Listing::Rewritten))
}

pub fn negated(item: Item, scope: &mut Scope) -> Result<Item> {
    match item.value {
        Value::Polynomial(product) => Ok(Item::from(product.negated()).at(&item.offset)),
        // To Singular, -I is a matrix.
        Value::Ideal(_) => refuse!(item, "{NOT_EVALUATED}"),
        _ => binary(Operator::Times, Item::from(Value::Number(-1)).at(&item), item, scope),
    }
}

pub fn power(base: Item, exponent: i32, scope: &mut Scope) -> Result<Item> {
    let offset = base.offset;
    let small = base.number().and_then(|number| number.checked_pow(exponent.try_into().ok()?));
    let integer = base.number().filter(|_| scope.dialect.is_singular && exponent >= 0);
    let item = match (&base.value, small) {
        // Macaulay2's free module, as in R^1/I.
        (Value::Ring(..), _) if exponent == 1 => base,
        (_, Some(small)) => Value::Number(small).into(),
        (Value::Ideal(_), _) if exponent >= 0 && !base.is_scheme => {
            let all = FACTORS.check(exponent).and_then(|()| scope.polynomials(&base))?;
            let choices = (0..all.len()).combinations_with_replacement(exponent as usize);
            let powers = |choice: Vec<usize>| {
                choice.into_iter().dedup_with_count().map(|(e, k)| (&all[k], e as i32)).collect()
            };
            products(choices.map(powers), scope)?
        }
        (Value::Ideal(_) | Value::Matrix(_), _) => refuse!(offset, "{NOT_EVALUATED}"),
        _ => base.polynomial(&mut scope.field)?.power(exponent, &mut scope.field)?.into(),
    };
    if let Some(integer) = integer {
        check_overflow(&[integer], &item).map_err(|fault| fault.at(&offset))?;
    }
    Ok(item.at(&offset))
}

/// An item of a list, an entry of a matrix, or a generator of an ideal or a ring.
pub fn indexed(
    mut item: Item,
    indices: &[i64],
    first: Option<i64>,
    scope: &mut Scope,
) -> Result<Item> {
    item.check_listing(Listing::AsWritten)?;
    let Some(first) = first else {
        refuse!("it is unclear whether this index counts from 0 or from 1; write the item out");
    };
    let offset = item.offset;
    for (k, index) in indices.iter().enumerate() {
        let place = index.checked_sub(first).and_then(|k| k.try_into().ok()).unwrap_or(usize::MAX);
        let found = match &item.value {
            Value::Ring(..) | Value::Ideal(_) => {
                generators(&item, scope)?.items().and_then(|all| all.get(place)).cloned()
            }
            // The systems differ on whether one index picks a row or a column.
            Value::Matrix(_) if k + 1 == indices.len() => None,
            _ => item.list().ok_or_else(|| item.mismatch("a list"))?.items.get(place).cloned(),
        };
        item = found.ok_or_else(|| match item.is_ring() {
            true => Fault::new(
                ErrorKind::UnknownVariable,
                format!("the ring has no variable number {index}"),
            ),
            false => Fault::syntax("there is no item with this index"),
        })?;
    }
    Ok(Item { offset, entry: None, ..item })
}
