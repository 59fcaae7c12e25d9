//! A place in a text, and the errors that name it.

use std::fmt::Display;
use std::ops::Range;

use super::comments::is_line_end;
use super::{Dialect, Kind, Token, lexer};
use crate::control::{Error, ErrorKind, Result};
use crate::read::limits::{MOST_NAME_BYTES, past};

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    /// The text from its very beginning, up to where this cursor stops.
    pub text: &'t str,
    pub dialect: Dialect,
    pub token: Token,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, dialect: Dialect) -> Self {
        Self { text, dialect, token: lexer::token(text, 0, dialect) }
    }

    /// A cursor over a part of the same text.
    pub fn over(&self, part: Range<usize>) -> Self {
        let text = &self.text[..part.end];
        Self { text, token: lexer::token(text, part.start, self.dialect), ..*self }
    }

    /// A cursor over what the current token has in quotes.
    pub fn unquoted(&self) -> Self {
        self.over(self.token.start + 1..self.token.end - 1)
    }

    pub fn kind(&self) -> Kind {
        self.token.kind
    }

    pub fn spelling(&self) -> &'t str {
        &self.text[self.token.start..self.token.end]
    }

    /// The current token, if it is a name.
    pub fn name(&self) -> Option<&'t str> {
        (self.kind() == Kind::Name).then(|| self.spelling())
    }

    /// The text from the current token on.
    pub fn rest(&self) -> &'t str {
        &self.text[self.token.start..]
    }

    pub fn advance(&mut self) {
        self.token = lexer::token(self.text, self.token.end, self.dialect);
    }

    /// A cursor at the next token.
    pub fn ahead(mut self) -> Self {
        self.advance();
        self
    }

    /// A cursor at each token that is left.
    pub fn tokens(self) -> impl Iterator<Item = Self> {
        let all = std::iter::successors(Some(self), |cursor| Some(cursor.ahead()));
        all.take_while(|cursor| cursor.kind() != Kind::End)
    }

    /// Whether the current token is the dot of a call such as `I.radical()`.
    pub fn is_at_method(&self) -> bool {
        self.kind() == Kind::Dot && self.text[self.token.end..].starts_with(char::is_alphabetic)
    }

    /// Passes the current token if it is of this kind.
    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Passes the current token if it is one of these names.
    pub fn eat_name(&mut self, names: &[&str]) -> bool {
        names.contains(&self.spelling()) && self.eat(Kind::Name)
    }

    pub fn expect(&mut self, kind: Kind, expected: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    pub fn error(&self, kind: ErrorKind, message: impl Into<String>) -> Error {
        self.locate(Error::new(kind, message))
    }

    pub fn syntax(&self, message: impl Into<String>) -> Error {
        self.error(ErrorKind::Syntax, message)
    }

    pub fn locate(&self, error: Error) -> Error {
        located(error, self.text, self.token.start)
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        if self.kind() == Kind::Overlong {
            return self.locate(past("the length of a name", MOST_NAME_BYTES));
        }
        let found = brief(self.spelling());
        self.syntax(match (self.kind(), self.spelling()) {
            (Kind::End, _) => format!("expected {expected}, but nothing follows"),
            (Kind::Unclosed, _) => format!("this `{found}` is never closed"),
            (Kind::Dots, _) => format!("`{found}` leaves terms out; write them all"),
            (Kind::Other, "\u{fffd}") => "a byte that is not UTF-8; save the file as UTF-8".into(),
            (Kind::Other, "--" | "//" | "%" | "#") => format!(
                "`{found}` could be an operator or begin a comment; write `-` or `/` for \
                 arithmetic, and put a comment on a line of its own"
            ),
            (Kind::Other, "\\sqrt" | "√") => {
                "coefficients must be rational; write an integer or a fraction".into()
            }
            _ => format!("expected {expected}, but found `{found}`"),
        })
    }

    /// The refusal of a name that makes the text a program.
    pub fn program(&self) -> Error {
        self.syntax(format!(
            "`{}` makes this a program and not an ideal; run it in its own system, and write out \
             the generators that it gives",
            brief(self.spelling())
        ))
    }
}

/// The error with its line and column, unless it has nothing to do with the place.
pub fn located(error: Error, text: &str, offset: usize) -> Error {
    if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Timeout) {
        return error;
    }
    let before = &text[..offset];
    let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
    let column = 1 + before.rsplit(is_line_end).next().map_or(0, |line| line.chars().count());
    error.at(format_args!("line {line}, column {column}"))
}

/// A piece of the input, made fit for a message.
pub fn brief(text: &str) -> impl Display + use<> {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate().take(41) {
        match character {
            _ if count == 40 => shown.push_str(".."),
            '\\' | '"' | '\'' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}
