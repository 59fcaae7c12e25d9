//! The true cause of a fault in a program. Evaluating stops at the first token that it cannot take,
//! such as the `k` of `x^k for k in ..`, which may come before the one that makes it a program.

use super::fault::{Fault, Place};
use super::limits::Account;
use super::scan::{Cursor, Kind, Word};
use super::spelling::usage;

/// The fault, or else the refusal of a token in its statement that makes the text a program. If the
/// text could not be cut into `statements`, that is all of it from `start` on.
pub fn explained(
    fault: Fault,
    start: Cursor,
    statements: &[Cursor],
    account: &mut Account,
) -> Fault {
    if !fault.is_of_text() || !(start.dialect.is_language || start.dialect.assigns_anywhere) {
        return fault;
    }
    let earlier = statements.iter().filter(|first| Some(first.start) <= fault.offset());
    let statement = earlier.max_by_key(|first| first.start);
    let statement = statement.or(statements.is_empty().then_some(&start));
    for at in statement.iter().flat_map(|first| first.tokens()) {
        if let Err(stop) = account.spend(1000) {
            return stop;
        } else if let Some(spelling) = program_token(&at) {
            return Fault::program(spelling).at(&at);
        }
    }
    fault
}

/// What only a program has, if it begins at the cursor.
fn program_token<'t>(at: &Cursor<'t>) -> Option<&'t str> {
    let next = at.ahead();
    let is_pair = match at.kind {
        // Mathematica substitutes, Julia acts on each item, and Singular counts.
        Kind::Slash => next.kind == Kind::Dot,
        Kind::Dot => at.dialect.is_julia && next.kind.is_arithmetic(),
        Kind::Plus => next.kind == Kind::Plus && next.ahead().kind == Kind::End,
        // Magma's [x^i : i in ..].
        Kind::Colon if next.ahead().kind == Kind::Within => return Some(next.ahead().spelling()),
        _ => false,
    };
    if is_pair {
        return Some(&at.text[at.start..next.end]);
    }
    let is_word = matches!(usage(at, false), Some((Word::Program, ..)));
    (is_word || at.is_program_mark()).then(|| at.spelling())
}
