//! Where statements end: at a semicolon, or at the end of a line that nothing continues.
//!
//! The hard case is a line that begins with a minus sign, which can be a new generator or the rest
//! of the one above. The rest of the text has to tell, and otherwise it is refused.

use super::cursor::Cursor;
use super::token::{Bracket, Kind};
use crate::read::fault::{Result, is_line_end};
use crate::read::limits::{Account, Held, NESTING};

const UNCLEAR: &str = "this line could continue the one above or begin a generator";

/// The habits that the text shows outside brackets.
#[derive(Default)]
struct Habits {
    /// Polynomials are parted by commas or semicolons.
    separators: bool,
    /// A line ends with a comma.
    line_commas: bool,
    /// Where the first polynomial is that a line end alone parts from the one before.
    one_per_line: Option<usize>,
    /// Polynomials run over several lines.
    wraps: bool,
    /// Signs between terms have a space after them.
    spaced_signs: bool,
    /// So has a sign before a polynomial's first term.
    spaced_first_sign: bool,
}

/// A statement, or what may be the rest of one.
struct Piece<'t> {
    first: Cursor<'t>,
    end: usize,
    indentation: usize,
    joint: Joint,
    named: bool,
    arithmetic: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Continues,
    Begins,
    Doubtful,
}

/// The statements of the text, whose brackets are checked on the way. `separators` tells that its
/// format parts polynomials by commas.
pub fn statements<'t>(
    mut cursor: Cursor<'t>,
    separators: bool,
    account: &mut Account,
) -> Result<Vec<Cursor<'t>>> {
    let (mut pieces, mut memory) = (Vec::<Piece>::new(), Held::default());
    let (mut habits, mut previous) = (Habits { separators, ..Habits::default() }, None::<Cursor>);
    while cursor.kind != Kind::End {
        let (first, open) = (cursor, previous.as_ref().zip(pieces.last()));
        // Maple and msolve may end a statement with a colon.
        let is_complete =
            || open.is_some_and(|(last, piece)| piece.named || last.spelling() == "]");
        let ends_sentence = (first.kind == Kind::Dot
            || (first.kind == Kind::Colon && is_complete()))
            && (first.ahead().breaks > 0 || first.ahead().kind == Kind::End)
            && !matches!(first.ahead().kind, Kind::Plus | Kind::Times);
        if first.kind == Kind::Semicolon || ends_sentence {
            habits.separators |= pieces.last().is_some_and(|own| !own.named && own.arithmetic);
            previous = pass_group(&mut cursor, account).map(|_| None)?;
            continue;
        }
        let joint = match open {
            Some((last, _)) if first.breaks == 0 && last.kind != Kind::Comma => Joint::Continues,
            Some((last, piece)) => joint(last, &first, piece, &mut habits)?,
            None => Joint::Begins,
        };
        if joint == Joint::Continues {
            habits.spaced_signs |= is_spaced_sign(&first);
        } else if is_last(&first) {
            break;
        } else {
            account.lend(3 * size_of::<Piece>(), &mut memory)?;
            habits.spaced_first_sign |= joint == Joint::Begins && is_spaced_sign(&first);
            let (end, indentation) = (first.end, indentation(&first));
            pieces.push(Piece { first, end, indentation, joint, named: false, arithmetic: false });
        }
        let last = previous.insert(pass_group(&mut cursor, account)?);
        let piece = pieces.last_mut().expect("a piece has begun");
        piece.end = if first.kind == Kind::Comma { piece.end } else { last.end };
        piece.named |= first.kind.assigns() || first.kind == Kind::Colon;
        piece.arithmetic |= first.kind.is_arithmetic();
        habits.separators |= first.kind == Kind::Comma && !piece.named;
    }
    settle(pieces, &habits, account)
}

/// Whether a statement that begins here ends the file, so that its system reads no further.
fn is_last(first: &Cursor) -> bool {
    let quits = first.dialect.is_language && matches!(first.name(), Some("quit" | "exit"));
    (quits || first.name() == Some("end")) && {
        let next = first.ahead().kind;
        !next.is_arithmetic() && !next.assigns() && next != Kind::Comma
    }
}

/// Passes one token, or a bracket with all that it holds, and gives the last token passed.
#[inline]
fn pass_group<'t>(cursor: &mut Cursor<'t>, account: &mut Account) -> Result<Cursor<'t>> {
    let (mut open, angle) = (Vec::<Cursor>::new(), Kind::Open(Bracket::Angle));
    loop {
        account.spend(30 + cursor.end - cursor.start)?;
        match cursor.kind {
            Kind::Open(_) => NESTING
                .check(open.len() + 1)
                .map_err(|fault| fault.at(cursor))
                .map(|()| open.push(*cursor))?,
            // Within other brackets, a `<` or `>` without a partner is a comparison.
            Kind::Close(Bracket::Angle) => drop(open.pop_if(|last| last.kind == angle)),
            Kind::Close(_) | Kind::End => {
                while cursor.kind != Kind::End
                    && open.len() > 1
                    && open[open.len() - 1].kind == angle
                {
                    open.pop();
                }
                match (open.pop(), cursor.kind) {
                    (Some(last), Kind::Close(bracket)) if last.kind == Kind::Open(bracket) => {}
                    (Some(last), _) if last.kind == angle => {
                        let fault = "as a comparison, it makes this a program and not an ideal";
                        refuse!(last, "this `{}` has no partner; {fault}", last.shown())
                    }
                    (Some(last), _) => refuse!(last, "this `{}` is never closed", last.shown()),
                    (None, _) => refuse!(*cursor, "this `{}` closes no bracket", cursor.shown()),
                }
            }
            Kind::Unclosed | Kind::Overlong => return Err(cursor.unexpected("a term")),
            _ => {}
        }
        if open.is_empty() {
            return Ok(cursor.pass());
        }
        cursor.advance();
    }
}

/// How a token that follows a comma or a line end stands to the piece before it.
fn joint(last: &Cursor, next: &Cursor, piece: &Piece, habits: &mut Habits) -> Result<Joint> {
    use Kind::*;
    let (before, defines) = (last.spelling(), || next.kind == Name && next.ahead().kind.assigns());
    if last.kind == Comma && piece.named && defines() {
        return Ok(Joint::Begins);
    } else if next.breaks == 0 || matches!(before, "ideal" | "by") {
        return Ok(Joint::Continues);
    } else if last.text[..last.end].ends_with("import *") || next.spelling() == "<<" {
        return Ok(Joint::Begins);
    } else if !matches!(last.kind, Name | Number | Quoted | Superscript | Close(_)) {
        habits.line_commas |= last.kind == Comma && !piece.named;
        habits.wraps |= last.kind.is_arithmetic() && !piece.named;
        return Ok(if last.kind == Colon && defines() { Joint::Begins } else { Joint::Continues });
    }
    let depth = indentation(next).saturating_sub(piece.indentation);
    let is_polynomial = piece.arithmetic && !piece.named;
    let is_equation = before == "0" && last.before().trim_end().ends_with('=');
    let may_be_ring = matches!(before, "]" | ")") || !is_spaced_sign(next);
    Ok(match next.kind {
        Minus if is_equation => Joint::Begins,
        Minus if piece.named && !piece.arithmetic && may_be_ring && depth == 0 => Joint::Begins,
        Plus | Minus if piece.named && (next.dialect.is_sage || next.dialect.is_julia) => {
            let fault = "to its system this line is a new statement, and no part of the one above";
            refuse!(*next, "{fault}; put brackets around the whole polynomial")
        }
        Minus if piece.named || depth > 0 => Joint::Continues,
        Minus if next.breaks > 1 && !is_spaced_sign(next) => Joint::Begins,
        Minus => Joint::Doubtful,
        Plus if piece.joint != Joint::Doubtful && piece.first.kind == Plus => Joint::Doubtful,
        Other => Joint::Begins,
        kind if kind.starts_operand() => {
            let is_wrapped = is_polynomial && depth > 1 && next.breaks == 1;
            ensure!(!is_wrapped, *next, "{UNCLEAR}; end the line above with `*` or a comma");
            habits.one_per_line = habits.one_per_line.or(is_polynomial.then_some(next.start));
            Joint::Begins
        }
        kind => {
            habits.wraps |= kind.is_arithmetic() && !piece.named;
            Joint::Continues
        }
    })
}

fn settle<'t>(
    pieces: Vec<Piece<'t>>,
    habits: &Habits,
    account: &mut Account,
) -> Result<Vec<Cursor<'t>>> {
    let one_per_line = habits.one_per_line.is_some();
    if one_per_line && habits.line_commas {
        let fault = "other lines end with commas, so a comma or an operator is missing before this";
        refuse!(habits.one_per_line, "{fault}");
    }
    let (parted, mut statements) = (habits.separators && !one_per_line, Vec::<Cursor>::new());
    for Piece { first, end, joint, .. } in pieces {
        account.spend(100)?;
        let spaced = is_spaced_sign(&first);
        let begins = !parted && (one_per_line || (habits.spaced_signs && !spaced));
        let continues = parted || habits.wraps || (spaced && !habits.spaced_first_sign);
        let advice = "put commas between generators, or indent a line that continues one";
        ensure!(joint != Joint::Doubtful || begins != continues, first, "{UNCLEAR}; {advice}");
        let above = statements.pop_if(|_| joint == Joint::Doubtful && continues);
        statements.push(first.over(above.unwrap_or(first).start..end));
    }
    Ok(statements)
}

fn is_spaced_sign(cursor: &Cursor) -> bool {
    matches!(cursor.kind, Kind::Plus | Kind::Minus)
        && cursor.text[cursor.end..].starts_with(char::is_whitespace)
}

/// The width of the blanks before a token that is the first on its line, and otherwise 0.
fn indentation(cursor: &Cursor) -> usize {
    let line_start = cursor.before().trim_end_matches([' ', '\t', '\u{a0}', '&']);
    let is_first = line_start.is_empty() || line_start.ends_with(is_line_end);
    let width = |blank| if blank == '\t' { 8 } else { 1 };
    if is_first { cursor.before()[line_start.len()..].chars().map(width).sum() } else { 0 }
}
