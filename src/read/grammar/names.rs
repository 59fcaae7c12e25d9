//! Which variables a word stands for.
//!
//! A word is a variable if it is spelled as one, then if it differs from one only in how indices
//! are set, and last if there is just one way to cut it into variables. So `x2` is a variable where
//! the ring has it, and in Singular's short notation a square where it has not.

use rustc_hash::FxHashMap;

use crate::read::scan::word::{key, run};

pub struct Names {
    /// Spellings, their keys, and the keys without underscores. `None` marks one that is shared.
    known: FxHashMap<String, Option<u32>>,
    longest: usize,
}

pub enum Unresolved {
    Unknown,
    Ambiguous,
}

impl Names {
    pub fn new(variables: &[String]) -> Self {
        let mut known = FxHashMap::default();
        let forms: [fn(&str) -> String; 3] =
            [|name| key(name).0.replace('_', ""), |name| key(name).0, str::to_owned];
        for form in forms {
            let mut level = FxHashMap::default();
            for (index, name) in (0..).zip(variables) {
                level.entry(form(name)).and_modify(|shared| *shared = None).or_insert(Some(index));
            }
            known.extend(level);
        }
        Self { longest: known.keys().map(String::len).max().unwrap_or(0), known }
    }

    pub fn spelled(&self, name: &str) -> Option<u32> {
        *self.known.get(name)?
    }

    pub fn keyed(&self, key: &str) -> Option<u32> {
        let loose = || self.spelled(&key.replace('_', ""));
        self.spelled(key).or_else(|| key.contains('_').then(loose)?)
    }

    /// The variables in a word with their exponents, which only the `short` notation has.
    pub fn split(&self, key: &str, short: bool) -> Result<Vec<(u32, i64)>, Unresolved> {
        if let Some(variable) = self.keyed(key) {
            return Ok(vec![(variable, 1)]);
        }
        // For each position: in how many ways the rest can be cut, and the first step of one.
        let mut ways = vec![(0_u8, 0, 0, 0); key.len() + 1];
        ways[key.len()].0 = 1;
        for (start, _) in key.char_indices().rev().filter(|(_, first)| first.is_alphabetic()) {
            for end in start + 1..=key.len().min(start + self.longest + 2) {
                let Some(variable) = key.get(start..end).and_then(|piece| self.keyed(piece)) else {
                    continue;
                };
                let takes_power = short && !key[..end].ends_with(|c: char| c.is_ascii_digit());
                let next = end + run(&key[end..], |c| takes_power && c.is_ascii_digit());
                let exponent =
                    if next > end { key[end..next].parse().unwrap_or(i64::MAX) } else { 1 };
                if ways[next].0 > 0 {
                    ways[start] =
                        (ways[start].0.saturating_add(ways[next].0), variable, exponent, next);
                }
            }
        }
        match ways[0].0 {
            _ if key.is_empty() => Err(Unresolved::Unknown),
            0 => Err(Unresolved::Unknown),
            1 => {
                let steps = std::iter::successors(Some(ways[0]), |step| {
                    (step.3 < key.len()).then(|| ways[step.3])
                });
                Ok(steps.map(|(_, variable, exponent, _)| (variable, exponent)).collect())
            }
            _ => Err(Unresolved::Ambiguous),
        }
    }

    /// The work that [`split`](Self::split) can take.
    pub fn cost(&self, key: &str) -> usize {
        30 * key.len() * key.len().min(self.longest + 2)
    }
}
