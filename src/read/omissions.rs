//! Checks that what a reading passes over is no part of the ring, and that what it takes for
//! generators is no header.

use rustc_hash::{FxHashMap, FxHashSet};

use super::eval::{Item, Scope, Value};
use super::fault::{Result, brief, is_line_end};
use super::scan::{Cursor, Kind, is_among};
use super::spelling::label_fault;
use crate::algebra::Ring;

pub const DECLARE: &str = "declare them all, as in QQ[x0..x4]";
const HEADER: &str = "a header is written `Variables: x, y` and `Characteristic: 7`";
/// What people call a characteristic.
const PRIME_NAMES: &str = "p q prime mod modulus field";

/// Refuses lines that begin with 1 and 2, which would be factors.
pub fn check_numbering(statements: &[Cursor]) -> Result<()> {
    let is_numbered = |start: &Cursor, number: &str| {
        let mut cursor = *start;
        let is_bracketed = cursor.eat_word("(");
        let has_number = cursor.pass().spelling().trim_end_matches('.') == number;
        let is_set_off = if is_bracketed { cursor.eat_word(")") } else { cursor.spaced };
        has_number && is_set_off && cursor.kind.starts_operand()
    };
    // Labels would show at the beginning of the text.
    let mut starts = Vec::new();
    for first in statements.iter().take(10) {
        let after_commas = first.tokens().take(1000).filter(|at| at.kind == Kind::Comma);
        starts.push(*first);
        starts.extend(after_commas.map(Cursor::ahead).filter(|at| at.breaks > 0));
    }
    match starts.windows(2).find(|two| is_numbered(&two[0], "1") && is_numbered(&two[1], "2")) {
        Some(two) => Err(label_fault(&two[0])),
        None => Ok(()),
    }
}

/// Refuses a line of numbers among generators that are in no list, and a first line that has all
/// the variables. Either would leave at most a point.
pub fn check_header(generators: &[Item], text: &str, inferred: Option<&Ring>) -> Result<()> {
    let is_plain = |c: char| !c.is_alphabetic() && !is_line_end(c);
    // A line of numbers is short, and the bound keeps a long one from taking quadratic time.
    let fills_line = |side: &mut dyn Iterator<Item = char>| {
        let mut near = side.take(41).skip_while(|&c| is_plain(c)).filter(|&c| c != '\r');
        // A comma on a line of its own is a program's, which joins the texts of generators so.
        near.next().is_none_or(is_line_end) && !near.take(2).eq([',', '\n'])
    };
    for number in generators.iter().filter(|item| !item.has_variable() && !item.is_zero()) {
        let (before, after) = text.split_at(number.offset.unwrap_or(0));
        let is_alone = fills_line(&mut before.chars().rev()) && fills_line(&mut after.chars());
        ensure!(
            !is_alone && !before.trim_end().ends_with("quad"),
            *number,
            "this number could be a generator, a header or a label; write the generators in \
             ideal(..); {HEADER}"
        );
    }
    let Some(ring) = inferred else { return Ok(()) };
    let count = ring.variables().len();
    if let Some((names @ [first, .., last], [next, ..])) = generators.split_at_checked(count) {
        let symbols: FxHashSet<_> = names.iter().filter_map(Item::symbol).collect();
        let are_on_one_line = |a: &Item, b: &Item| {
            let between = a.offset.zip(b.offset).and_then(|(a, b)| text.get(a..b));
            !between.is_some_and(|between| between.contains(is_line_end))
        };
        let is_header = are_on_one_line(first, last) && !are_on_one_line(last, next);
        ensure!(
            !is_header || symbols.len() < count,
            *first,
            "this line could list variables or generators; write the generators in ideal(..); {HEADER}"
        );
    }
    Ok(())
}

/// Refuses a finite field that is named or used, and is not the file's.
pub fn check_fields(scope: &Scope, characteristic: Option<u64>) -> Result<()> {
    let named = scope.entries.iter().filter(|_| characteristic.is_none());
    let named = named.filter_map(|entry| match &entry.item.value {
        Value::Ring(field, _) => Some((field.characteristic?, entry.item.offset)),
        _ => None,
    });
    let is_other = |&(p, _): &(u64, Option<usize>)| p > 0 && Some(p) != characteristic;
    if let Some((p, offset)) = scope.fields.iter().copied().chain(named).find(is_other) {
        refuse!(offset, "the ring is not over this field; declare it so, as in ZZ/{p}[x,y,z]");
    }
    Ok(())
}

/// Refuses a number whose name is never used, if it may be a characteristic that the file lacks,
/// or an equation in a plain list.
pub fn check_numbers(statements: &[Cursor], is_plain_list: bool, scope: &mut Scope) -> Result<()> {
    let mut mentions = FxHashMap::default();
    for entry in scope.entries.iter().filter(|entry| !entry.is_auxiliary) {
        if let (Some(name), Some(_)) = (&entry.name, entry.item.number())
            && name.chars().all(char::is_alphanumeric)
            && (is_plain_list || is_among(&name.to_lowercase(), PRIME_NAMES))
        {
            mentions.insert(name.as_str(), (0, entry.item.offset));
        }
    }
    let statements = if mentions.is_empty() { &[] } else { statements };
    for at in statements.iter().flat_map(|start| start.tokens()) {
        scope.field.account.spend(100 + at.spelling().len())?;
        if matches!(at.kind, Kind::Name | Kind::Quoted) {
            for word in at.spelling().split(|c: char| !c.is_alphanumeric()) {
                mentions.entry(word).and_modify(|(count, _)| *count += 1);
            }
        }
    }
    let unused = mentions.iter().filter(|(_, (count, _))| *count == 1);
    if let Some((name, (_, offset))) = unused.min_by_key(|(_, (_, offset))| *offset) {
        let advice = "remove it, or write an equation as a difference";
        refuse!(*offset, "`{}` is defined and never used; {advice}; {HEADER}", brief(name));
    }
    Ok(())
}

/// Refuses a list of some of the variables that nothing uses, if no list has them all.
pub fn check_lists(lists: &[(Vec<String>, Option<usize>)], ring: &Ring) -> Result<()> {
    let variables = ring.variables();
    let mut first = None;
    for (names, offset) in lists {
        let names: FxHashSet<&String> = names.iter().collect();
        match variables.iter().find(|name| !names.contains(name)) {
            None => return Ok(()),
            Some(missing) if variables.iter().any(|name| names.contains(name)) => {
                first.get_or_insert((missing, *offset));
            }
            Some(_) => {}
        }
    }
    let Some((missing, offset)) = first else { return Ok(()) };
    refuse!(
        offset,
        "this list of variables lacks `{missing}`, which may be a parameter; name any parameters \
         with --parameters, or the variables with --variables"
    )
}
