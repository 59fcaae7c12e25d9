//! The next token of a text, where its neighbours or the dialect decide.

use logos::Logos;

use super::comments::comment;
use super::dialect::Dialect;
use super::token::{Bracket, Kind};
use crate::read::fault::is_line_end;
use crate::read::limits::NAME;

/// The kind and the length of what begins at an offset.
#[inline]
pub fn next(text: &str, offset: usize, dialect: &Dialect) -> (Kind, usize) {
    let (before, rest) = text.split_at(offset);
    match rest.as_bytes() {
        [] => return (Kind::End, 0),
        [b'-' | b'/' | b'(' | b'{', b'-' | b'/' | b'*', ..] | [b'#' | b'%' | b'<' | b':', ..] => {
            let own = dialect.marks.iter().find(|(mark, _)| rest.starts_with(mark));
            let own = own.map(|&(mark, kind)| (kind, mark.len()));
            if let Some(found) = own.or_else(|| comment(before, rest, dialect)) {
                return found;
            }
        }
        _ => {}
    }
    let mut lexer = Kind::lexer(rest);
    let other = || (Kind::Other, rest.chars().next().map_or(0, char::len_utf8));
    let Some(Ok(kind)) = lexer.next() else { return other() };
    let length = lexer.span().end;
    match rest.as_bytes() {
        [b'a', b'n', b'd', b' ' | b'\n' | b'\r', ..] if before.ends_with(char::is_whitespace) => {
            (Kind::Comma, 3)
        }
        [b'i', b'n', b' ', ..] | [b'o', b'f', b' ', ..] if before.ends_with(' ') => {
            (Kind::Within, 2)
        }
        [b'>', b'=', ..] if closes_names(before) => (Kind::Close(Bracket::Angle), 1),
        [b'<', b' ', ..] if is_after_operand(before) => (Kind::Other, 1),
        // Magma prints `Dimension >0`.
        [b'>', b'0', ..] if before.ends_with("Dimension ") => (Kind::Space, 1),
        [b'{', b'}', b'\\' | b'+' | b'-', ..] => (Kind::Space, 2),
        [b'.', b'0'..=b'9', ..] if before.ends_with(char::is_alphanumeric) => (Kind::Dot, 1),
        _ => match kind {
            Kind::Number if rest[length..].starts_with(".*") && !lexer.slice().contains('.') => {
                (kind, length + 1)
            }
            Kind::Name if length > NAME.1 => (Kind::Overlong, length),
            Kind::Name if !lexer.slice().is_ascii() => {
                let is_part = |c: char| c.is_ascii() || c.is_alphanumeric() || "⁻₋".contains(c);
                match lexer.slice().find(|c| !is_part(c)) {
                    Some(0) => other(),
                    end => (kind, end.unwrap_or(length)),
                }
            }
            // The end of the line that follows it must not make a blank line.
            Kind::LineBreak if rest[length..].starts_with(is_line_end) => (Kind::Space, length),
            _ => (kind, length),
        },
    }
}

/// Whether a space parts a mark from an operand, which makes `<` a comparison.
fn is_after_operand(before: &str) -> bool {
    let ends = |rest: &str| rest.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == ']');
    before.strip_suffix(' ').is_some_and(|rest| ends(rest) && !rest.ends_with("deal"))
}

/// Whether `>=` is the end of Sage's `R.<x,y>=`.
fn closes_names(before: &str) -> bool {
    before.trim_end_matches(|c: char| c.is_alphanumeric() || ",_ ".contains(c)).ends_with('<')
}
