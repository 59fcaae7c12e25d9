//! A question's arguments: the ideal that it is about, and the unknowns and the field that it names.

use super::scope::{Scope, Unknowns};
use super::value::{Call, Item, Value};
use crate::read::declaration::Declaration;
use crate::read::fault::Result;
use crate::read::limits::VARIABLES;
use crate::read::scan::Word;

/// Marks what a question is about. Arguments that it cannot account for stay in the call.
pub fn ask(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    // Sage's `I.variety(ring=QQbar)`.
    call.option("ring").iter().for_each(|field| scope.note_field(field));
    let subjects = match call.word {
        Word::Class | Word::Pair => class_subjects(call, scope)?,
        Word::Solve => vec![equations(call, scope)?],
        _ => Vec::from_iter(other_subject(call, scope)?),
    };
    for subject in subjects {
        mark(subject, call, scope)?;
    }
    Ok(Value::Answer(call.at.spelling().into()).into())
}

fn is_quotient(item: &Item) -> bool {
    matches!(item.value, Value::Ring(_, Some(_)))
}

fn is_option(item: &Item) -> bool {
    matches!(item.value, Value::Option(..))
}

/// Each argument that could be an ideal, but for the scheme that another is inside.
fn class_subjects(call: &mut Call, scope: &mut Scope) -> Result<Vec<Item>> {
    let is_scheme = |item: &Item| {
        matches!(item.value, Value::Polynomial(_)) || item.list().is_some() || is_quotient(item)
    };
    let items = call.arguments.extract_if(.., |item| !is_option(item)).filter(is_scheme);
    let items = Vec::from_iter(items);
    let (Word::Pair, [inner, Item { value: Value::Ideal(outer), .. }]) = (call.word, &items[..])
    else {
        return Ok(items);
    };
    let name = inner.entry.and_then(|entry| scope.entries[entry].name.clone());
    let entry = scope.define(None, inner.clone())?;
    (entry.name, entry.inside) = (name, Some(outer.clone()));
    entry.asked = Some((call.word, call.at.start));
    Ok(Vec::new())
}

/// The ideal among the arguments, or else the first list. Maple may list the variables after it.
fn other_subject(call: &mut Call, scope: &mut Scope) -> Result<Option<Item>> {
    let subject = call.find(|item| item.is_ideal() || is_quotient(item));
    let subject = subject.or_else(|| call.find(|item| item.list().is_some()));
    let is_query = call.word == Word::Query;
    if is_query && !call.at.dialect.is_language {
        let list = call.option("variables").or_else(|| call.find(|item| item.items().is_some()));
        if let Some(list) = list.filter(|_| subject.is_some()) {
            set_unknowns(&list, 0, call, scope)?;
        }
    }
    call.arguments.retain(|item| is_option(item) || (is_query && item.is_ideal()));
    Ok(subject)
}

/// The first argument of `Solve[equations, unknowns, Modulus -> p]`, once the rest is declared.
fn equations(call: &mut Call, scope: &mut Scope) -> Result<Item> {
    let (subject, at) = (call.first()?, call.at);
    let characteristic = match call.option("characteristic").or_else(|| call.option("modulus")) {
        Some(item) => item.characteristic()?,
        None => 0,
    };
    if let Some(list) = call.option("parameters") {
        let names = scope.names_in(&list)?;
        scope.loose.demote(names);
    }
    // A number is a precision, and an answer is that of `Variables[..]` or of an earlier solver.
    call.arguments.retain(|item| match &item.value {
        Value::Number(_) | Value::Ring(_, None) => false,
        Value::Answer(word) => !at.dialect.word(word).is_some_and(Word::asks),
        _ => true,
    });
    let mut lists =
        Vec::from_iter(["variables", "order"].iter().filter_map(|key| call.option(key)));
    lists.extend(call.arguments.extract_if(.., |item| !is_option(item)));
    // Sage takes the unknowns one by one. Mathematica eliminates those in a further argument.
    if let [_, second, ..] = &lists[..] {
        scope.symbols_in(second)?;
        let is_one_list = lists.iter().all(Item::is_scalar) && at.ahead().spelling() != "[";
        let advice = "run it in its own system, and write out the generators that it gives";
        ensure!(is_one_list, *second, "this may eliminate variables, as a program does; {advice}");
    }
    if at.dialect.is_julia && lists.is_empty() && subject.items().is_some() {
        scope.implicit_variables = Some(at.start);
    }
    let unknowns = scope.list(lists)?;
    set_unknowns(&unknowns, characteristic, call, scope).map(|()| subject)
}

/// Makes the list the variables, and the ring's other variables parameters. An empty list leaves
/// them, and so does the characteristic 0.
fn set_unknowns(list: &Item, characteristic: u64, call: &Call, scope: &mut Scope) -> Result<()> {
    let names = scope.names_in(list)?;
    VARIABLES.check(names.len())?;
    let known = Vec::from(scope.variables());
    scope.account().spend(10 * names.len() * known.len())?;
    let (mut variables, others): (Vec<_>, Vec<_>) =
        known.into_iter().partition(|name| names.is_empty() || names.contains(name));
    let count = variables.len();
    variables.extend(Vec::from_iter(names.iter().filter(|n| !variables.contains(n)).cloned()));
    let is_same = others.is_empty() && variables.len() == count;

    let fault = "this question is in another ring than the rest of the file; keep only one";
    let fits = match &scope.unknowns {
        Some(old) => old.characteristic == characteristic && (is_same || !old.are_listed),
        None => true,
    };
    let is_parameter = |name: &String| scope.loose.parameters.contains(name);
    let is_new =
        names.iter().any(is_parameter) || (variables.len() > count && !scope.rings.is_empty());
    ensure!(fits && !is_new, call.at, "{fault}");

    let unknowns = scope.unknowns.get_or_insert(Unknowns { characteristic, ..Unknowns::default() });
    unknowns.are_listed |= !names.is_empty();
    if !others.is_empty() {
        unknowns.leaves_out = Some(call.at.start);
    }
    if characteristic > 0 {
        scope.declare(Declaration::over(characteristic))?;
    }
    if !names.is_empty() && scope.rings.is_empty() {
        scope.loose.variables = variables;
    }
    scope.loose.demote(others);
    Ok(())
}

/// Records the question with the subject's entry. A subject without one is a new candidate.
fn mark(subject: Item, call: &Call, scope: &mut Scope) -> Result<()> {
    let (word, offset) = (call.word, call.at.start);
    let Some(entry) = subject.entry else {
        if word.is_class() || is_candidate(&subject, word, scope)? {
            scope.define(None, subject)?.asked = Some((word, offset));
        }
        return Ok(());
    };
    let asked = &mut scope.entries[entry].asked;
    *asked = match *asked {
        _ if word == Word::Print => *asked,
        Some((old, _)) if old.is_class() && !word.is_class() => *asked,
        Some((old, _)) if word == Word::Measure && old != word => *asked,
        Some((old, _)) if old.precedence() > word.precedence() => Some((old, offset)),
        _ => Some((word, offset)),
    };
    Ok(())
}

/// Whether a value that is written out in a question may be the file's ideal.
fn is_candidate(subject: &Item, word: Word, scope: &mut Scope) -> Result<bool> {
    // `ideal gens gb I` is the I that the inner question has marked.
    let is_single = subject.list().is_none_or(|list| list.count == 1);
    if is_single && subject.leaves(scope.account())?.iter().all(Item::is_answer) {
        return Ok(false);
    }
    let is_ideal = subject.is_ideal() || is_quotient(subject);
    Ok(match word {
        Word::Solve => true,
        Word::Query if subject.is_module() => return Err(subject.mismatch("an ideal")),
        Word::Query if !is_ideal => !subject.is_data(scope.account())?,
        // What is only shown counts if the file offers nothing else.
        Word::Print => {
            scope.field.account.spend(5 * scope.entries.len())?;
            is_ideal && scope.entries.iter().all(|own| own.asked.is_none() && !own.item.is_ideal())
        }
        _ => is_ideal,
    })
}
