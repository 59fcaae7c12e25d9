//! The next token of a text, where its neighbours or the dialect decide.

use logos::Logos;

use super::comments::comment;
use super::dialect::Dialect;
use super::text::{is_among, run};
use super::token::{Bracket, Kind, braced_name_length};
use crate::read::fault::is_line_end;
use crate::read::limits::NAME;

/// The packages whose names may qualify a word, as in `Oscar.ideal` and `Groebner:-Basis`.
const PACKAGES: &str = "Oscar AbstractAlgebra Nemo Hecke HomotopyContinuation HC ModelKit Base \
    LinearAlgebra DynamicPolynomials Groebner PolynomialIdeals";

/// How a text's decimals are taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Decimals {
    /// Those that may have been rounded are refused.
    Checked,
    /// Each is the fraction that it spells, and may have any power of ten.
    Exact,
}

/// The kind and the length of what begins at an offset.
#[inline]
pub fn next(text: &str, offset: usize, dialect: &Dialect, decimals: Decimals) -> (Kind, usize) {
    let (before, rest) = text.split_at(offset);
    match rest.as_bytes() {
        [] => return (Kind::End, 0),
        // Sage runs what follows `%time`.
        [b'%', b't', b'i', b'm', b'e', ..] if dialect.is_sage => {
            return (Kind::Space, run(rest, |c| c == '%' || c.is_ascii_alphabetic()));
        }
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
    let Some(Ok(mut kind)) = lexer.next() else { return other() };
    if let Some(length) = braced_name_length(rest) {
        lexer.bump(length - lexer.span().end);
        kind = Kind::Name;
    }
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
        // Macaulay2's `f \ L` applies a function to each item.
        [b'\\', b'(' | b' ', ..] if dialect.is_macaulay2 && is_after_function(before) => {
            (Kind::Other, 1)
        }
        // Python's formatted strings.
        [b'f', b'"' | b'\'', ..] if dialect.is_sage => (Kind::Space, 1),
        // A long string is a comment only where it is a statement.
        [b'"', b'"', b'"', ..] if before.trim_end().ends_with(['(', '[', ',', '=']) => {
            (Kind::Other, 3)
        }
        [b']', ..] if closes_qualified_name(before) => (Kind::Space, 1),
        _ => match kind {
            Kind::Number if decimals == Decimals::Exact && !before.ends_with('^') => {
                (kind, decimal_length(rest, length))
            }
            Kind::Number if is_last_point(&rest[length..]) && !lexer.slice().contains('.') => {
                (kind, length + 1)
            }
            Kind::Name if length > NAME.1 => (Kind::Overlong, length),
            Kind::Name if is_qualifier(rest, length) => {
                (Kind::Space, length + if rest[length..].starts_with(':') { 2 } else { 1 })
            }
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

/// Whether a name of this length is a package's, and one of its words follows.
#[inline]
fn is_qualifier(rest: &str, length: usize) -> bool {
    match rest.as_bytes()[length..] {
        [b'.', first, ..] | [b':', b'-', first, ..] | [b'[', first @ b'A'..=b'Z', ..] => {
            (first.is_ascii_alphabetic() || first == b'@') && is_among(&rest[..length], PACKAGES)
        }
        _ => false,
    }
}

/// Whether `]` is the end of Maple's `Groebner[Basis]`.
fn closes_qualified_name(before: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let Some(front) = before.trim_end_matches(is_letter).strip_suffix('[') else { return false };
    let start = front.trim_end_matches(is_letter).len();
    is_qualifier(&before[start..], front.len() - start)
}

/// Whether what comes before is a function, as `f` and `(k -> x_k)` are, and not LaTeX.
fn is_after_function(before: &str) -> bool {
    let mut line = before.bytes().rev().take(200).take_while(|&byte| byte != b'\n');
    let ends_operand = |c: char| c.is_alphanumeric() || c == ')';
    before.trim_end_matches(' ').ends_with(ends_operand) && !line.any(|byte| b"\\$".contains(&byte))
}

/// Whether the text after some digits is their point, as in `2.*x` and `2.e-3`.
fn is_last_point(rest: &str) -> bool {
    matches!(rest.as_bytes(), [b'.', b'*', ..] | [b'.', b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..])
}

/// The length of a number that begins with this many bytes, with a last point as in `2.`, and any
/// power of ten as in `1e-3`.
fn decimal_length(rest: &str, mut length: usize) -> usize {
    let power_of_ten = |text: &str| {
        let signed = text.strip_prefix(['e', 'E'])?;
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let digits = run(unsigned, |c| c.is_ascii_digit());
        (digits > 0).then_some(text.len() - unsigned.len() + digits)
    };
    let (number, after) = rest.split_at(length);
    if number.contains(['e', 'E']) {
        return length + run(after, |c| c.is_ascii_digit());
    } else if !number.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
        return length;
    }
    if let Some(tail) = after.strip_prefix('.').filter(|_| !number.contains('.')) {
        let is_other = tail.starts_with(|c: char| c.is_alphabetic() || c == '.');
        length += usize::from(!is_other || power_of_ten(tail).is_some());
    }
    length + power_of_ten(&rest[length..]).unwrap_or(0)
}
