//! A token in a text, and the errors that name it.

use std::ops::Range;

use super::dialect::Dialect;
use super::lexer::{self, Decimals};
use super::text::is_among;
use super::token::Kind;
use crate::read::fault::{Fault, Place, Result, brief};
use crate::read::limits::{Account, NAME};

/// Marks that only a program has.
const PROGRAM_MARKS: &str = r"+= -= *= /= ^= +:= -:= *:= \ @ ?";

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    /// The text from its very beginning, up to where this cursor stops.
    pub text: &'t str,
    pub dialect: &'static Dialect,
    pub decimals: Decimals,
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    /// Whether anything parts the token from the one before.
    pub spaced: bool,
    /// How many line ends do. LaTeX's `\\`, `\quad` and `$` count as one.
    pub breaks: u8,
}

impl Place for Cursor<'_> {
    fn offset(&self) -> Option<usize> {
        Some(self.start)
    }
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, dialect: &'static Dialect) -> Self {
        Self::with_decimals(text, dialect, Decimals::Checked)
    }

    pub fn with_decimals(text: &'t str, dialect: &'static Dialect, decimals: Decimals) -> Self {
        let kind = Kind::End;
        Self { text, dialect, decimals, kind, start: 0, end: 0, spaced: false, breaks: 0 }.ahead()
    }

    /// A cursor over a part of the same text.
    pub fn over(&self, part: Range<usize>) -> Self {
        Self { text: &self.text[..part.end], end: part.start, ..*self }.ahead()
    }

    /// A cursor at this many bytes into the current token.
    pub fn after(&self, bytes: usize) -> Self {
        self.over(self.start + bytes..self.text.len())
    }

    /// A cursor over what the current token has in quotes.
    pub fn unquoted(&self) -> Self {
        self.over(self.start + 1..self.end - 1)
    }

    pub fn spelling(&self) -> &'t str {
        &self.text[self.start..self.end]
    }

    /// The current token, if it is a name.
    pub fn name(&self) -> Option<&'t str> {
        (self.kind == Kind::Name).then(|| self.spelling())
    }

    /// The text from the current token on.
    pub fn rest(&self) -> &'t str {
        &self.text[self.start..]
    }

    pub fn before(&self) -> &'t str {
        &self.text[..self.start]
    }

    pub fn advance(&mut self) {
        (self.spaced, self.breaks) = (false, 0);
        loop {
            let (kind, length) = lexer::next(self.text, self.end, self.dialect, self.decimals);
            (self.kind, self.start, self.end) = (kind, self.end, self.end + length);
            match kind {
                Kind::Space => {}
                Kind::LineEnd => self.breaks = self.breaks.saturating_add(1),
                Kind::LineBreak => self.breaks = self.breaks.max(1),
                _ => return,
            }
            self.spaced = true;
        }
    }

    /// A cursor at the next token.
    pub fn ahead(mut self) -> Self {
        self.advance();
        self
    }

    /// Passes the current token, and gives it.
    pub fn pass(&mut self) -> Self {
        std::mem::replace(self, self.ahead())
    }

    /// A cursor at each token that is left.
    pub fn tokens(self) -> impl Iterator<Item = Self> {
        let all = std::iter::successors(Some(self), |cursor| Some(cursor.ahead()));
        all.take_while(|cursor| cursor.kind != Kind::End)
    }

    /// Whether the current token is the dot of a call such as `I.radical()`.
    pub fn is_at_method(&self) -> bool {
        self.kind == Kind::Dot && self.text[self.end..].starts_with(char::is_alphabetic)
    }

    /// Whether the current token is an operator that only a program has.
    pub fn is_program_mark(&self) -> bool {
        (self.kind == Kind::Other && is_among(self.spelling(), PROGRAM_MARKS))
            || (self.dialect.is_macaulay2 && self.rest().starts_with("<-"))
    }

    /// Passes the current token if it is of this kind.
    pub fn eat(&mut self, kind: Kind) -> bool {
        (self.kind == kind).then(|| self.advance()).is_some()
    }

    /// Passes the current token if it is spelled so.
    pub fn eat_word(&mut self, spelling: &str) -> bool {
        self.spelling() == spelling && self.eat(self.kind)
    }

    pub fn expect(&mut self, kind: Kind, expected: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Passes what `parse` does. If that fails, the cursor stays.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut trial = *self;
        parse(&mut trial).inspect(|_| *self = trial)
    }

    /// Passes tokens up to one of this kind outside brackets, or to the end of the brackets that
    /// the cursor is in, and tells whether it was found.
    pub fn seek(&mut self, kind: Kind, account: &mut Account) -> Result<bool> {
        let mut depth = 0;
        while self.kind != Kind::End && (depth > 0 || self.kind != kind) {
            account.spend(30)?;
            match self.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth == 0 => break,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.advance();
        }
        Ok(self.kind == kind)
    }

    /// The current token, made fit for a message.
    pub fn shown(&self) -> String {
        brief(self.spelling())
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        let found = self.shown();
        let message = match (self.kind, self.spelling()) {
            (Kind::Overlong, _) => return NAME.passed().at(self),
            (_, "<" | ">" | "<=" | ">=" | "<<") => return self.program(),
            _ if self.is_program_mark() && self.dialect.is_language => return self.program(),
            (Kind::End, _) => format!("expected {expected}, but nothing follows"),
            (Kind::Unclosed, _) => format!("this `{found}` is never closed"),
            (Kind::Dots, _) => format!("`{found}` leaves terms out; write them all"),
            (Kind::Other, "\u{fffd}") => "a byte that is not UTF-8; save the file as UTF-8".into(),
            (Kind::Other, "--" | "//" | "%" | "#") => format!(
                "`{found}` could be an operator or begin a comment; write `-` or `/` for \
                 arithmetic, and put a comment on a line of its own"
            ),
            _ => format!("expected {expected}, but found `{found}`"),
        };
        Fault::syntax(message).at(self)
    }

    pub fn program(&self) -> Fault {
        Fault::program(self.spelling()).at(self)
    }
}
