//! Comments. Where a mark is an operator in some system, it begins one only if that is clear.

use super::dialect::Dialect;
use super::text::run;
use super::token::Kind;
use super::vocabulary::Word;
use crate::read::fault::is_line_end;

/// The comment that `rest` begins with, as a space, or a mark that is in doubt, and its length.
pub fn comment(before: &str, rest: &str, dialect: &Dialect) -> Option<(Kind, usize)> {
    let ending = |end: Option<usize>| Some(end.map_or((Kind::Unclosed, 2), |n| (Kind::Space, n)));
    let block = |close| ending(rest[2..].find(close).map(|length| length + 4));
    let (mark, after) = rest.split_at(if rest.starts_with(['#', '%', ':', '<']) { 1 } else { 2 });
    let line = |is_clear: bool| match is_clear {
        true => ending(rest.find(is_line_end).or(Some(rest.len()))),
        false => Some((Kind::Other, mark.len())),
    };
    // No operand comes before the mark, so it is no binary operator.
    let last = before.trim_end_matches([' ', '\t']).chars().next_back();
    let opens = last.is_none_or(|last| is_line_end(last) || ",;$\\".contains(last));
    let is_glued = !before.ends_with(char::is_whitespace);
    let is_set_off = after.chars().next().is_none_or(|c| c.is_whitespace() || c == '-');
    match mark {
        "#" if dialect.is_julia && after.starts_with('=') => block("=#"),
        "#" if dialect.has_length_mark && is_question(after, dialect) => line(false),
        _ if dialect.comments.contains(&mark) => line(true),
        "/*" => block("*/"),
        "-*" => block("*-"),
        "{*" => block("*}"),
        "(*" => ending(nested(rest)),
        "#" | "%" | "//" if !dialect.guesses_comments => line(opens),
        "%" | "//" if opens || is_prose(after) || is_blank(after) => line(true),
        // Julia prints the fractions `3//4` and `(a + 1)//b`.
        "//" if is_glued && !after.starts_with(char::is_whitespace) => {
            let is_power = before.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('^');
            Some((if is_power { Kind::Other } else { Kind::Slash }, 2))
        }
        "%" | "//" => line(false),
        "--" if dialect.guesses_comments && (opens || is_set_off || !is_glued) => {
            line(is_prose(after) || (opens && is_set_off))
        }
        // Mathematica loads a package.
        "<" if opens && after.starts_with('<') => {
            let end = rest.find(|c| is_line_end(c) || c == ';').unwrap_or(rest.len());
            rest[..end].trim_end().ends_with('`').then_some((Kind::Space, end))
        }
        _ => None,
    }
}

/// Whether the text begins with a question, as that after the `#` of `#Variety(I)` does.
fn is_question(text: &str, dialect: &Dialect) -> bool {
    let text = text.strip_prefix('(').unwrap_or(text);
    dialect.word(&text[..run(text, char::is_alphabetic)]).is_some_and(Word::asks)
}

/// Whether the text begins with words, or is a label such as `f1`, and is no operand.
fn is_prose(text: &str) -> bool {
    let phrase: String =
        text.chars().take(40).take_while(|&c| c.is_alphanumeric() || c == ' ').collect();
    let (words, rest) = (Vec::from_iter(phrase.split_whitespace()), &text[phrase.len()..]);
    let letters = |word: &str| word.chars().take_while(|c| c.is_alphabetic()).count();
    match words[..] {
        [_] if rest.starts_with(['+', '*', '^']) || rest.starts_with("- ") => false,
        [label] if letters(label) < 3 => {
            label.len() > 1
                && !label.starts_with(|c| "xyzw0123456789".contains(c))
                && is_blank(rest)
        }
        _ => words.iter().any(|word| letters(word) >= 3),
    }
}

fn is_blank(line: &str) -> bool {
    line.trim_start_matches([' ', '\t']).chars().next().is_none_or(is_line_end)
}

/// The length of one of Mathematica's comments, which nest.
fn nested(text: &str) -> Option<usize> {
    let (mut depth, mut end) = (1_usize, 2);
    while depth > 0 {
        (depth, end) = match text.as_bytes().get(end..end + 2)? {
            b"(*" => (depth + 1, end + 2),
            b"*)" => (depth - 1, end + 2),
            _ => (depth, end + 1),
        };
    }
    Some(end)
}
