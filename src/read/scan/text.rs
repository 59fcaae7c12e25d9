//! Tests on pieces of text, and the key under which a name's spellings are equal.

/// Whether the word is one of those that `list` has between spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.contains(word) && list.split(' ').any(|known| known == word)
}

/// The length of the longest beginning of `text` whose characters all pass.
pub fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|character| !passes(character)).unwrap_or(text.len())
}

/// The two ends of a text, where its ring and its prompts are. Searching them takes little time.
pub fn sample(text: &str) -> impl Iterator<Item = &str> {
    const BYTES: usize = 1 << 16;
    let boundary = |from| (from..text.len()).find(|&k| text.is_char_boundary(k));
    let (head, rest) = text.split_at(boundary(BYTES).unwrap_or(text.len()));
    let tail = boundary(text.len().saturating_sub(BYTES).max(head.len()));
    [head, tail.map_or(rest, |start| &text[start..])].into_iter()
}

/// What follows the first of the patterns, which bars part, that the text begins with. In them `•`
/// is a name, `№` is a number, and `…` is anything up to the next piece.
pub fn after<'t>(text: &'t str, patterns: &str) -> Option<&'t str> {
    let pass = |(rest, wildcard): (&'t str, &str), piece: &str| {
        let plain = piece.trim_end_matches(['•', '№', '…']);
        let length = match wildcard {
            "•" => Some(run(rest, |c| c.is_alphanumeric() || c == '_')).filter(|&n| n > 0),
            "№" => Some(run(rest, |c| c.is_ascii_digit())).filter(|&n| n > 0),
            "…" => rest.contains(plain).then(|| rest.find(plain))?,
            _ => Some(0),
        };
        Some((rest[length?..].strip_prefix(plain)?, plain.len()))
    };
    patterns.split('|').find_map(|pattern| {
        let mut pieces = pattern.split_inclusive(['•', '№', '…']).chain([""]);
        let step = |state, piece| pass(state, piece).map(|(rest, n)| (rest, &piece[n..]));
        pieces.try_fold((text, ""), step).map(|(rest, _)| rest)
    })
}

/// The name with its indices after underscores, and the power that was set before them.
/// `x_(1,2)`, `x_{1,2}`, `x[1,2]`, `x₁₋₂` and `x(1)(2)` all give `x_1_2`.
pub fn key(name: &str) -> (String, Option<&str>) {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return (name.into(), None);
    }
    let is_font =
        |font: &str| after(font, r"\m|\t|\o|\Bold").is_some() && !font.contains(['_', '^']);
    let name = match name.split_once(['{', ' ']) {
        _ if !name.starts_with(['\\', 'S', '{']) => name,
        Some((font, styled)) if is_font(font) => styled,
        _ => after(name, r"Subscript[|\[|{").unwrap_or(name),
    };
    let is_lowered = |c| ('₀'..='₉').contains(&c);
    let start = run(name, |c| !matches!(c, '^' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | '⁻'));
    let end = start + run(&name[start..], |c| c != '_' && !is_lowered(c));
    let (mut key, mut was_lowered) = (String::with_capacity(name.len()), false);
    for character in name[..start].chars().chain(name[end..].chars()) {
        let opens = matches!(character, '_' | '(' | '[' | '{' | ',' | '₋');
        if (opens || (is_lowered(character) && !was_lowered)) && !key.ends_with('_') {
            key.push('_');
        }
        if !opens && !matches!(character, ')' | ']' | '}' | '\\') && !character.is_whitespace() {
            key.push(upright(character));
        }
        was_lowered = is_lowered(character);
    }
    (key, (start < end).then(|| &name[start..end]))
}

/// The plain form of raised and lowered digits, and of the italic and bold letters of a PDF.
pub fn upright(character: char) -> char {
    let letters = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let mut others = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉ℎ".chars().zip("0123456789-0123456789h".chars());
    match character {
        '\0'..='\x7f' => character,
        '𝐀'..='𝚣' => letters[(character as usize - '𝐀' as usize) % letters.len()].into(),
        _ => others.find(|pair| pair.0 == character).map_or(character, |pair| pair.1),
    }
}

/// Whether letters look like a word of a language. Products are written in alphabetical order, or
/// with the last letters of the alphabet.
pub fn is_pronounceable(word: &str) -> bool {
    let is_ordered = word.as_bytes().is_sorted() && !word.starts_with(char::is_uppercase);
    let is_word = word.len() >= 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_word
        && word.contains(['a', 'e', 'i', 'o'])
        && !is_ordered
        && !word.ends_with(['x', 'y', 'z'])
}
