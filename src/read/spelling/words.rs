//! Whether a name is used as a word of the vocabulary. If not, it may well be a variable.

use crate::read::scan::{Cursor, Kind, Word, key};

/// The word, its subscript such as the 7 of `F_7`, and what follows it. A lone letter such as `Q` is
/// a field only before variables, or where one `is_expected`.
pub fn usage<'t>(at: &Cursor<'t>, is_expected: bool) -> Option<(Word, Option<String>, Cursor<'t>)> {
    // The lexer takes the 7 of GF(7) for an index.
    let spelling = at.name()?;
    let length = spelling.find(['(', '[']).filter(|&length| length > 1).unwrap_or(spelling.len());
    let (name, rest) = (key(&spelling[..length]).0, at.after(length));
    // V(f, g) stands at the beginning of a statement or after `=`.
    let last = || at.before().trim_end_matches([' ', '$']).chars().next_back().unwrap_or('=');
    if matches!(&*name, "V" | "Z") && rest.spelling() == "(" && "=\n\r[".contains(last()) {
        return Some((Word::Scheme, None, rest));
    }
    let parts = name.rsplit_once('_').filter(|_| at.dialect.word(&name).is_none());
    let (stem, subscript) = parts.map_or((&*name, None), |(stem, own)| (stem, Some(own.into())));
    let word = at.dialect.word(stem)?;
    let is_field = matches!(word, Word::Rationals | Word::Integers | Word::Inexact | Word::Finite);
    let is_used = match word {
        _ if is_field && stem.len() == 1 => {
            let is_part = |at: &Cursor| !at.kind.is_arithmetic() && at.kind != Kind::Equals;
            let has_ring = rest.tokens().take(8).take_while(is_part).any(|at| at.spelling() == "[");
            let leads_on = matches!(rest.kind, Kind::Slash | Kind::Open(_));
            (has_ring && leads_on) || (is_expected && !rest.kind.is_arithmetic())
        }
        _ if subscript.is_some() => is_field || matches!(word, Word::Minors | Word::MinorIdeal),
        Word::Rationals | Word::Integers | Word::Inexact | Word::Imaginary | Word::Reals => true,
        _ if stem.len() == 1 => rest.spelling() == "[",
        _ => rest.kind.starts_operand(),
    };
    is_used.then_some((word, subscript, rest))
}
