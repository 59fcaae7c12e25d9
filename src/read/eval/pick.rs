//! Which of a file's values is the ideal: the one that its question names, or else the only
//! candidate. Anything else is refused.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::scope::{Entry, Scope};
use super::value::{Item, List, Relations, Value};
use crate::read::fault::{Result, brief, line};
use crate::read::limits::Account;
use crate::read::scan::{Word, is_among, is_pronounceable, key};

pub const NOTHING: &str =
    "the input has no polynomial; write the generators, or 0 for the zero ideal";
/// What people call the list that is their ideal.
const IDEAL_NAMES: &str =
    "i j ideal gens generators polys polynomials eqs eqns equations sys system";

pub struct Choice {
    pub generators: Item,
    pub inside: Option<Item>,
    /// Which value it is, for the user.
    pub origin: String,
    /// Whether the generators are polynomials that no list or ideal holds.
    pub are_loose: bool,
    /// The lists of variables that were passed over, with their offsets, if any value was.
    pub passed_over: Option<Vec<(Vec<String>, Option<usize>)>>,
}

/// How likely a value that nothing is built from is to be the ideal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// A list of variables or numbers.
    Data,
    /// A polynomial, a list of them, or a matrix.
    Possible,
    /// A list that is made of named polynomials, or is called `polys` or the like.
    Likely,
    Ideal,
    /// A question names it.
    Asked,
}

pub fn pick(scope: &mut Scope, text: &str, is_declared: bool) -> Result<Choice> {
    let asks_class = scope.entries.iter().any(|entry| entry.asked.is_some_and(|q| q.0.is_class()));
    if let Some(fault) = scope.open_question.take().filter(|_| !asks_class) {
        return Err(fault);
    }
    let ranked = survey(&scope.entries, &mut scope.field.account)?;
    let Some(best) = ranked.iter().map(|(rank, _)| *rank).max() else { refuse!("{NOTHING}") };
    let (mut chosen, mut others) = (Vec::new(), Vec::new());
    for (rank, k) in ranked {
        if rank == best { &mut chosen } else { &mut others }.push(&scope.entries[k]);
    }
    chosen.dedup_by(|a, b| is_same_scheme(a, b));
    let (first, is_asked) = (chosen[0], best == Rank::Asked);
    while is_asked
        && chosen.len() > 1
        && has_same_generators(first, chosen[chosen.len() - 1], &mut scope.field.account)?
    {
        chosen.pop();
    }
    if let Some(offset) = scope.unknowns.as_ref().and_then(|unknowns| unknowns.leaves_out) {
        let fault = "this question has fewer unknowns than the ideal has variables; remove it";
        ensure!(is_asked && !asks_class, Some(offset), "{fault}");
    }
    let are_loose = !is_asked && chosen.iter().all(|entry| entry.item.is_scalar());
    let mut origin = if are_loose {
        loose(&chosen, is_declared, scope)?
    } else if let Some(second) = chosen.get(1) {
        let titles = chosen.iter().take(6).map(|entry| title(entry, text)).join("; ");
        let advice = match is_asked {
            true => "keep only the questions about one",
            false => "keep only one, or ask about one, as in `CSM I`",
        };
        refuse!(second.item, "the ideal could be any of: {titles}; {advice}");
    } else if let Some(stray) = others.iter().find(|entry| !is_asked && entry.name.is_none()) {
        refuse!(stray.item, "this stands outside the ideal; move it in, or remove it");
    } else {
        whole(&first.item).map(|()| title(first, text))?
    };
    if let Some((_, offset)) = first.asked.filter(|_| is_asked && first.name.is_some()) {
        origin += &format!(", asked about on line {}", line(text, offset));
    }
    let mut lists = Vec::new();
    for Entry { item, .. } in others.iter().filter(|entry| !is_ideal(entry)) {
        if item.list().is_some() && (item.is_flat() || item.items().is_none()) {
            let leaves = item.leaves(&mut scope.field.account)?;
            let names = leaves.iter().map(|leaf| leaf.symbol().map(|symbol| scope.name(symbol)));
            lists.extend(names.collect::<Option<Vec<_>>>().map(|names| (names, item.offset)));
        }
    }
    let passed_over = (!others.is_empty()).then_some(lists);
    let ideal = |list: Rc<List>| Item::from(Value::Ideal(list)).at(&first.item);
    let inside = chosen
        .iter()
        .find_map(|entry| entry.inside.clone())
        .filter(|_| !first.item.is_ring())
        .map(ideal);
    let items = Vec::from_iter(
        chosen.iter().map(|entry| generators(entry).map_or_else(|| entry.item.clone(), ideal)),
    );
    Ok(Choice { generators: scope.joined(items)?, inside, origin, are_loose, passed_over })
}

/// The entries that questions name, and the candidates: those that nothing else is built from.
/// Only an ideal can take the place of an ideal.
fn survey(entries: &[Entry], account: &mut Account) -> Result<Vec<(Rank, usize)>> {
    // For each entry: whether any is built from it, and the place of the last ideal that is.
    let mut uses = vec![(false, None); entries.len()];
    for (k, entry) in entries.iter().enumerate().rev() {
        account.spend(400 + 5 * entry.reads.len())?;
        let is_step = is_ideal(entry) && !is_within_question(entry);
        let ideal = is_step.then_some(entry.item.offset.unwrap_or(0)).max(uses[k].1);
        if !entry.item.is_answer() && !entry.is_auxiliary {
            entry.reads.iter().for_each(|&read| uses[read] = (true, ideal.max(uses[read].1)));
        }
    }
    // The relations of a quotient ring are not the ideal if anything is in that ring.
    let members = entries.iter().filter(|entry| !entry.item.is_ring() && !entry.is_auxiliary);
    let members = members.filter(|entry| entry.item.has_variable() || is_ideal(entry));
    let occupied: FxHashSet<_> = members.map(|entry| address(&entry.inside)).collect();
    let (mut ranked, mut questions) = (Vec::new(), Vec::new());
    for (k, (entry, &(is_used, last_ideal))) in entries.iter().zip(&uses).enumerate() {
        let is_free = if is_ideal(entry) { last_ideal.is_none() } else { !is_used };
        if entry.asked.is_some_and(|(word, _)| word.is_class()) {
            ranked.push((Rank::Asked, k));
        } else if (is_free || entry.asked.is_some())
            && !(entry.item.is_ring() && occupied.contains(&address(&entry.inside)))
            && let Some(rank) = rank(entry, entries, account)?
        {
            // A question that comes before a further step is only a check along the way.
            if let Some((word, offset)) = entry.asked.filter(|asked| Some(asked.1) > last_ideal) {
                let is_list = entry.item.items().is_some() || rank == Rank::Ideal;
                if word == Word::Solve || (is_list && rank > Rank::Data) {
                    questions.push(Question { entry: k, word, offset, rank, is_free });
                }
            }
            ranked.extend(is_free.then_some((rank, k)));
        }
    }
    let best = ranked.iter().map(|(rank, _)| *rank).max();
    let asked: FxHashSet<usize> = subjects(questions, best, entries).into_iter().collect();
    ranked.retain(|(_, k)| !asked.contains(k));
    ranked.extend(asked.into_iter().sorted().map(|k| (Rank::Asked, k)));
    Ok(ranked)
}

/// The last question about an entry.
struct Question {
    entry: usize,
    word: Word,
    offset: usize,
    rank: Rank,
    /// Whether nothing is built from the entry.
    is_free: bool,
}

/// The entries that the questions offer as the ideal. `best` is the highest rank of a candidate.
fn subjects(mut questions: Vec<Question>, best: Option<Rank>, entries: &[Entry]) -> Vec<usize> {
    questions
        .retain(|q| q.rank == Rank::Ideal || q.word == Word::Solve || best < Some(Rank::Ideal));
    // A count of generators yields to a question about a scheme.
    if questions.iter().any(|question| question.word.precedence() > 0) {
        questions.retain(|question| question.word.precedence() > 0);
    }
    // Questions about the named steps leave the choice to the ranks, if they end with the last step.
    let are_steps = questions.len() > 1
        && questions.iter().all(|question| entries[question.entry].name.is_some())
        && questions.iter().max_by_key(|question| question.offset).is_some_and(|q| q.is_free);
    if are_steps || best == Some(Rank::Asked) {
        return Vec::new();
    }
    questions.iter().map(|question| question.entry).collect()
}

fn is_within_question(entry: &Entry) -> bool {
    entry.name.is_none() && entry.asked.is_some()
}

/// Whether the entry is an ideal, a list of them, or a ring that may have one as its relations.
fn is_ideal(Entry { item, .. }: &Entry) -> bool {
    item.is_ideal()
        || item.is_ring()
        || item.items().is_some_and(|all| all.iter().any(Item::is_ideal))
}

fn generators(entry: &Entry) -> Relations {
    if entry.item.is_ring() { entry.inside.clone() } else { entry.item.list().cloned() }
}

fn address(list: &Relations) -> Option<*const List> {
    list.as_ref().map(Rc::as_ptr)
}

fn is_same_scheme(a: &Entry, b: &Entry) -> bool {
    address(&generators(a)).is_some_and(|own| Some(own) == address(&generators(b)))
        && (a.item.is_ring() || b.item.is_ring() || address(&a.inside) == address(&b.inside))
}

/// Whether two entries are written alike, as the ideals in `dim(I + J), degree(I + J)` are.
fn has_same_generators(a: &Entry, b: &Entry, account: &mut Account) -> Result<bool> {
    let mut leaves = |entry: &Entry| match generators(entry) {
        Some(list) => Item::from(Value::Ideal(list)).leaves(account),
        None => Ok(vec![entry.item.clone()]),
    };
    let (left, right) = (leaves(a)?, leaves(b)?);
    let mut is_same = left.len() == right.len()
        && (a.item.is_ring() || b.item.is_ring() || address(&a.inside) == address(&b.inside));
    for pair in left.iter().zip(&right) {
        is_same &= match (&pair.0.value, &pair.1.value) {
            (Value::Number(m), Value::Number(n)) => m == n,
            (Value::Polynomial(f), Value::Polynomial(g)) => {
                account.spend(f.factors.iter().map(|(terms, _)| 100 * terms.len()).sum())?;
                f == g
            }
            _ => false,
        };
    }
    Ok(is_same)
}

fn rank(entry: &Entry, entries: &[Entry], account: &mut Account) -> Result<Option<Rank>> {
    let is_named = |item: &Item| item.entry.is_some_and(|k| !entries[k].is_auxiliary);
    let is_queried = entry.asked.is_some_and(|(word, _)| word == Word::Query);
    Ok(match (&entry.item.value, entry.name.as_deref()) {
        (Value::Ring(_, None) | Value::Answer(_) | Value::Names(_) | Value::Option(..), _) => None,
        // A named 0 could be an equation, or an entry.
        (Value::Number(number), Some(name)) if *number != 0 && !name.contains('[') => None,
        _ if entry.is_auxiliary => None,
        _ if is_ideal(entry) => Some(Rank::Ideal),
        (Value::List(_), None) => Some(Rank::Ideal),
        // Macaulay2 takes a row for its ideal, as in `gb M`.
        (Value::Matrix(_), _) if is_queried && !entry.item.is_module() => Some(Rank::Ideal),
        (Value::List(_), Some(name)) if is_among(&name.to_lowercase(), IDEAL_NAMES) => {
            Some(Rank::Likely)
        }
        (Value::List(_) | Value::Matrix(_), _) if entry.item.is_data(account)? => Some(Rank::Data),
        (Value::List(list), _) if list.items.iter().all(is_named) => Some(Rank::Likely),
        _ => Some(Rank::Possible),
    })
}

fn title(entry: &Entry, text: &str) -> String {
    let name = match (&entry.name, &entry.item.value) {
        (Some(name), _) => name,
        (_, Value::List(_)) => "the list",
        (_, Value::Matrix(..)) => "the matrix",
        (_, Value::Ideal(_)) => "the ideal",
        (_, Value::Ring(..)) => "the quotient",
        _ => "the polynomial",
    };
    format!("{} from line {}", brief(name), line(text, entry.item.offset.unwrap_or(0)))
}

/// Refuses a value that cannot stand for generators. A matrix can only if it is a row or a column.
pub fn whole(item: &Item) -> Result<()> {
    let found = match item.unbracketed().items().unwrap_or_default() {
        _ if item.unbracketed().is_grid() => "a matrix",
        parts if parts.iter().any(Item::is_ideal) => "a list of ideals",
        parts if parts.iter().filter_map(Item::list).any(|row| row.count > 1) => {
            "a matrix, or a list of lists,"
        }
        _ => return Ok(()),
    };
    let advice = "write ideal(..) or minors(k, ..) around what is meant";
    refuse!(*item, "this is {found} and not an ideal; {advice}")
}

/// Checks the generators of a file that has polynomials and no ideal, and names them.
fn loose(chosen: &[&Entry], is_declared: bool, scope: &Scope) -> Result<String> {
    let has_capitals = scope.variables().iter().any(|name| name.starts_with(char::is_uppercase));
    let named =
        Vec::from_iter(chosen.iter().filter_map(|&entry| Some((entry.name.as_ref()?, entry))));
    for &(name, entry) in &named {
        let stem = name.trim_end_matches(|c: char| !c.is_alphabetic());
        let is_entry = name.contains('[') || (entry.item.is_zero() && stem != name);
        // People call polynomials so, and would not mean a variable or a product.
        let is_usual = match stem.len() {
            0 | 1 => {
                "fghpq".contains(&stem.to_lowercase())
                    || (stem.starts_with(char::is_uppercase) && !has_capitals)
            }
            _ => is_among(stem, "eq eqn poly") || is_pronounceable(stem),
        };
        if let Some(newest) =
            scope.value(&key(name).0).filter(|own| !std::ptr::eq(*own, &entry.item))
        {
            refuse!(*newest, "`{}` is defined a second time; keep only one", brief(name));
        }
        let is_meant = is_entry || (entry.item.has_variable() && (is_declared || is_usual));
        let fault = "is defined and never used; write the generators in ideal(..), and an equation as a difference";
        ensure!(is_meant && named.len() == chosen.len(), entry.item, "`{}` {fault}", brief(name));
    }
    Ok(match named.len() {
        1..=5 => named.iter().map(|(name, _)| brief(name)).join(", "),
        _ => "the file's polynomials".into(),
    })
}
