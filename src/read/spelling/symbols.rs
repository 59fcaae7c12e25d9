//! Which variables a word stands for.
//!
//! A word is a variable if it is spelled as one, then if it differs from one only in how indices
//! are set, and last if there is just one way to cut it into variables. So `x2` is a variable where
//! the ring has it, and in Singular's short notation a square where it has not.

use rustc_hash::FxHashMap;

use crate::control::ErrorKind;
use crate::read::fault::{Fault, Result, brief};
use crate::read::limits::VARIABLES;
use crate::read::scan::{key, run};

/// The variables and parameters, which monomials know by their positions here.
#[derive(Default)]
pub struct Symbols {
    pub names: Vec<String>,
    /// Spellings, their keys, and the keys without underscores, each with its rank in that order.
    /// `None` marks one that two names share.
    known: FxHashMap<String, (usize, Option<u32>)>,
    pub longest: usize,
}

/// The refusal of a name that is not among the variables, but may be a power of one.
pub fn unknown(name: &str, variables: &[String], is_power: bool) -> Fault {
    let (name, shown) = (brief(name), brief(&variables[..variables.len().min(40)].join(", ")));
    let advice = match is_power {
        true => "write `^` for a power, or declare it".into(),
        false => format!("declare it, or make it a parameter with --parameters {name}"),
    };
    let message = format!("`{name}` is not among the variables {shown}; {advice}");
    Fault::new(ErrorKind::UnknownVariable, message)
}

impl Symbols {
    /// The symbol of exactly this name, which may be new.
    pub fn declare(&mut self, name: &str) -> Result<u32> {
        if let Some(&(0, Some(symbol))) = self.known.get(name) {
            return Ok(symbol);
        }
        // A file may have a few rings before it comes to the ideal's.
        VARIABLES.check(self.names.len() / 3)?;
        let (symbol, key) = (self.names.len() as u32, key(name).0);
        self.longest = self.longest.max(name.len()).max(key.len());
        for (rank, form) in [name.into(), key.clone(), key.replace('_', "")].into_iter().enumerate()
        {
            let known = self.known.entry(form).or_insert((rank, Some(symbol)));
            if rank < known.0 || (rank == known.0 && known.1 != Some(symbol)) {
                *known = (rank, (rank < known.0).then_some(symbol));
            }
        }
        self.names.push(name.into());
        Ok(symbol)
    }

    pub fn spelled(&self, name: &str) -> Option<u32> {
        self.known.get(name)?.1
    }

    pub fn keyed(&self, key: &str) -> Option<u32> {
        self.spelled(key)
            .or_else(|| key.contains('_').then(|| self.spelled(&key.replace('_', "")))?)
    }

    /// The variables in a word with their exponents, which only the `short` notation has, or else
    /// the number of ways to cut it.
    pub fn split(&self, key: &str, short: bool) -> std::result::Result<Vec<(u32, i64)>, u8> {
        if let Some(variable) = self.keyed(key) {
            return Ok(vec![(variable, 1)]);
        }
        // For each position: in how many ways the rest can be cut, and the first step of one.
        let mut ways = vec![(0_u8, (0, 0), 0); key.len() + 1];
        ways[key.len()].0 = u8::from(!key.is_empty());
        for (start, _) in key.char_indices().rev().filter(|(_, first)| first.is_alphabetic()) {
            // An index may be set with underscores that its variable lacks.
            let longest = self.longest + if key.contains('_') { 2 } else { 0 };
            for end in start + 1..=key.len().min(start + longest) {
                // What follows an underscore is an index, and no factor or exponent.
                let piece = key.get(start..end).filter(|piece| !piece.ends_with('_'));
                let Some(symbol) = piece.and_then(|piece| self.keyed(piece)) else { continue };
                let takes_power = short && !key[..end].ends_with(|c: char| c.is_ascii_digit());
                let next = end + run(&key[end..], |c| takes_power && c.is_ascii_digit());
                let power = if next > end { key[end..next].parse().unwrap_or(i64::MAX) } else { 1 };
                if ways[next].0 > 0 {
                    ways[start] =
                        (ways[start].0.saturating_add(ways[next].0), (symbol, power), next);
                }
            }
        }
        let steps =
            std::iter::successors(Some(ways[0]), |step| ways[..key.len()].get(step.2).copied());
        if ways[0].0 == 1 { Ok(steps.map(|step| step.1).collect()) } else { Err(ways[0].0) }
    }
}
