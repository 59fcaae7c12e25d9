//! The order of variables that were not declared, and the check that none seems to be missing.
//!
//! A variable that no generator holds still changes the ambient space, and so every class.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::fault::Result;
use super::scan::Cursor;

const UNCLEAR: &str = "so the ambient space is unclear; declare the ring, as in QQ[x0..x4], or list \
    the variables with --variables";

/// The names, by stem and then by index. Each comes with its key and a place where it is used.
/// Unless the list `is_complete`, a gap in the indices is refused.
pub fn ordered(
    variables: FxHashMap<&str, (&str, Cursor)>,
    is_complete: bool,
) -> Result<Vec<String>> {
    let all = variables.iter().map(|(&key, &(name, at))| {
        let stem = key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let indices = Vec::from_iter(key[stem.len()..].split('_').filter(|own| !own.is_empty()));
        let numbers = indices.iter().map(|index| index.parse().unwrap_or(u64::MAX)).collect();
        Member { stem, numbers, indices, name, at }
    });
    let all = all.sorted_by_key(|own| (own.stem, own.numbers.clone(), own.name)).collect_vec();
    for family in all.chunk_by(|a, b| a.stem == b.stem).filter(|_| !is_complete) {
        if let Some((a, b)) = family.iter().tuple_windows().find(|(a, b)| a.indices == b.indices) {
            refuse!(b.at, "`{}` and `{}` could be one variable; spell it one way", a.name, b.name);
        }
        // The indices must run from 0 or 1 without a gap. In `p01, p12` each digit is one.
        let are_labels = family
            .iter()
            .all(|own| own.indices.len() < 2 && own.indices.iter().all(|i| i.len() > 1));
        let numbers = |own: &Member| match are_labels {
            true => own.indices.concat().bytes().map(|digit| u64::from(digit - b'0')).collect(),
            false => own.numbers.clone(),
        };
        let used: BTreeSet<u64> = family.iter().flat_map(numbers).collect();
        let missing = (1..).find(|index| !used.contains(index)).unwrap_or(u64::MAX);
        if let Some(above) = family.iter().find(|own| numbers(own).iter().any(|&n| n > missing)) {
            let absent = match above.indices[..] {
                [index] if !are_labels => above.name.replacen(index, &missing.to_string(), 1),
                _ => format!("{} with the index {missing}", above.stem),
            };
            refuse!(above.at, "{} appears and {absent} does not, {UNCLEAR}", above.name);
        }
    }
    Ok(all.iter().map(|own| own.name.into()).collect())
}

struct Member<'t> {
    stem: &'t str,
    numbers: Vec<u64>,
    indices: Vec<&'t str>,
    name: &'t str,
    at: Cursor<'t>,
}
