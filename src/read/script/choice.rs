//! Evaluating a file's statements, and telling which of their values is the ideal.
//!
//! It is the one ideal or list that nothing else is built from. In a file without one, the
//! generators are the polynomials that nothing else is built from.

use rustc_hash::FxHashSet;

use super::infer::is_pronounceable;
use super::outline::{Outline, Step};
use crate::algebra::Ring;
use crate::control::{Error, ErrorKind, Result};
use crate::read::grammar::{Evaluator, Item, Value};
use crate::read::scan::word::key;
use crate::read::scan::{Bracket, Cursor, Dialect, Kind, brief};

/// A value that nothing uses.
struct Leaf<'t> {
    at: Cursor<'t>,
    is_named: bool,
    value: Value,
}

impl Step {
    /// The name that the statement defines, and what is to be evaluated. With a variable on its
    /// left, it is an equation and defines nothing.
    pub fn parts<'t>(
        &self,
        text: &Cursor<'t>,
        is_variable: impl Fn(&str) -> bool,
    ) -> (Option<String>, Cursor<'t>) {
        let whole = text.over(self.whole.clone());
        let name = (self.body > self.whole.start).then(|| key(whole.spelling()).0);
        match name.filter(|name| !is_variable(name)) {
            Some(name) => (Some(name), text.over(self.body..self.whole.end)),
            None => (None, whole),
        }
    }
}

pub fn generators<'t>(
    outline: &Outline<'t>,
    is_declared: bool,
    evaluator: &mut Evaluator<'t, '_>,
) -> Result<Vec<Item>> {
    let (mut lists, mut polynomials) = (Vec::new(), Vec::new());
    for leaf in leaves(outline, is_declared, evaluator)? {
        let is_bracketed = leaf.is_named || matches!(leaf.at.kind(), Kind::Open(_));
        match leaf.value {
            Value::Ideal(_) => lists.push(leaf),
            Value::List(_) if is_bracketed => lists.push(leaf),
            _ => polynomials.push(leaf),
        }
    }
    if lists.iter().any(|leaf| matches!(leaf.value, Value::Ideal(_))) {
        lists.retain(|leaf| !leaf.is_named || matches!(leaf.value, Value::Ideal(_)));
    }
    if let Some(second) = lists.get(1) {
        let first = brief(lists[0].at.rest());
        return Err(second
            .at
            .syntax(format!("this is a second ideal, after `{first}`; keep only one")));
    }
    let Some(ideal) = lists.pop() else {
        return listed(polynomials, outline, is_declared, evaluator);
    };
    // Polynomials may be left over beside an ideal or a list in brackets, but `f = a, b` is neither.
    let is_whole =
        matches!(ideal.value, Value::Ideal(_)) || ideal.at.text.ends_with([')', ']', '}']);
    let is_entry = |leaf: &Leaf| leaf.at.spelling().split('[').next() == Some(ideal.at.spelling());
    match polynomials.iter().find(|leaf| !leaf.is_named || !is_whole || is_entry(leaf)) {
        Some(stray) => {
            Err(stray.at.syntax("this stands outside the ideal; move it in, or remove it"))
        }
        None => Ok(ideal.value.into_items(ideal.at.token.start)),
    }
}

fn leaves<'t>(
    outline: &Outline<'t>,
    is_declared: bool,
    evaluator: &mut Evaluator<'t, '_>,
) -> Result<Vec<Leaf<'t>>> {
    let (mut leaves, mut named) = (Vec::new(), Vec::new());
    for step in &outline.steps {
        let at = outline.cursor.over(step.whole.clone());

        let is_assignment = at.dialect != Dialect::Common || at.ahead().kind() == Kind::Assign;
        let is_variable = |name: &str| match is_assignment {
            true => evaluator.names.keyed(name).is_some(),
            false => evaluator.names.split(name, false).is_ok(),
        };
        let (name, body) = step.parts(&outline.cursor, is_variable);
        let is_sibling = |name: &str| {
            evaluator
                .arithmetic
                .ring
                .variables()
                .iter()
                .any(|variable| stem(variable) == stem(name))
        };
        if !is_declared && name.as_deref().is_some_and(is_sibling) {
            return Err(at.syntax(
                "this could be a definition or an equation; write an equation as a difference",
            ));
        } else if name.is_none() && step.body > step.whole.start && is_assignment {
            return Err(
                at.syntax("this gives a variable a value; substitute it, or use another name")
            );
        } else if body.kind() == Kind::End {
            return Err(body.unexpected("a value"));
        }
        evaluator.arithmetic.account.spend(2000)?;
        let mut value = evaluator.evaluate(body)?;
        evaluator.arithmetic.account.hold(2 * size_of::<Leaf>() + value.footprint())?;
        let in_braces = body.kind() == Kind::Open(Bracket::Curly) && body.text.ends_with('}');
        let in_brackets =
            body.kind() == Kind::Open(Bracket::Round) && matches!(name.as_deref(), Some("I" | "J"));
        if step.is_ideal || in_brackets {
            value = Value::Ideal(value.into_items(step.body));
        } else if in_braces && name.is_some() && matches!(value, Value::Polynomial(_)) {
            value = Value::List(value.into_items(step.body));
        }
        let Some(name) = name else {
            leaves.push(Leaf { at, is_named: false, value });
            continue;
        };
        if evaluator.definitions.insert(name.clone(), (value, false)).is_some_and(|(_, used)| !used)
        {
            let name = brief(at.spelling());
            return Err(at.syntax(format!("`{name}` is defined a second time; keep only one")));
        }
        named.push((name, at));
    }
    let mut seen = FxHashSet::default();
    for (name, at) in named.iter().rev().filter(|(name, _)| seen.insert(name)) {
        evaluator.arithmetic.account.spend(200)?;
        if let Some((value, false)) = evaluator.definitions.remove(name) {
            leaves.push(Leaf { at: *at, is_named: true, value });
        }
    }
    let first_named = leaves.partition_point(|leaf| !leaf.is_named);
    leaves[first_named..].reverse();
    Ok(leaves)
}

/// The generators of a file that has polynomials and no ideal.
fn listed(
    polynomials: Vec<Leaf>,
    outline: &Outline,
    is_declared: bool,
    evaluator: &mut Evaluator,
) -> Result<Vec<Item>> {
    let (mut items, has_unnamed) =
        (Vec::new(), polynomials.first().is_some_and(|leaf| !leaf.is_named));
    for Leaf { at, is_named, value } in polynomials {
        evaluator.arithmetic.account.spend(100)?;
        if let (true, Value::Polynomial(product)) = (is_named, &value) {
            let name = at.spelling();
            let stem = stem(name);
            let is_entry = name.contains('[') || (product.is_zero() && stem != name);
            if outline.constants.get(name).is_some_and(|&value| value != 0) && stem == name {
                continue;
            }
            let could_be_variable =
                !is_declared && !names_polynomial(stem, &evaluator.arithmetic.ring);
            if has_unnamed || (!is_entry && (product.is_constant() || could_be_variable)) {
                return Err(at.syntax(format!(
                    "`{}` is defined and never used; write the generators in ideal(..), and an \
                     equation as a difference",
                    brief(name)
                )));
            }
        }
        items.extend(value.into_items(at.token.start));
    }
    if items.is_empty() {
        return Err(nothing());
    }
    Ok(items)
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| !c.is_alphabetic())
}

/// Whether people call polynomials so, and would not mean a variable or a product.
fn names_polynomial(stem: &str, ring: &Ring) -> bool {
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    match stem.len() {
        0 | 1 => {
            "fghpqFGHPQ".contains(stem)
                || (is_capital(stem) && !ring.variables().iter().any(|name| is_capital(name)))
        }
        _ => matches!(stem, "eq" | "eqn" | "poly") || is_pronounceable(stem),
    }
}

pub fn nothing() -> Error {
    Error::new(
        ErrorKind::Syntax,
        "the input has no polynomial; write the generators, or 0 for the zero ideal",
    )
}
