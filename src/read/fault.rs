//! An error with its place in the text. Lines are counted only for the one that is reported.

use std::fmt::Display;

use crate::control::{Error, ErrorKind};

pub type Result<T> = std::result::Result<T, Fault>;

/// Returns a fault of syntax. It takes a message to format, perhaps after a [`Place`].
macro_rules! refuse {
    ($message:literal $(, $argument:expr)*) => {
        return Err(crate::read::fault::Fault::syntax(format!($message $(, $argument)*)))
    };
    ($place:expr, $($message:tt)+) => {
        return Err(crate::read::fault::Fault::syntax(format!($($message)+)).at(&$place))
    };
}

/// Refuses unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($refusal:tt)+) => {
        if !$condition { refuse!($($refusal)+) }
    };
}

pub trait Place {
    fn offset(&self) -> Option<usize>;
}

impl Place for Option<usize> {
    fn offset(&self) -> Option<usize> {
        *self
    }
}

pub struct Fault(Box<Error>, Option<usize>);

impl Place for Fault {
    fn offset(&self) -> Option<usize> {
        self.1
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self(error.into(), None)
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        *fault.0
    }
}

impl Fault {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error::new(kind, message).into()
    }

    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message)
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    /// The refusal of a word that makes the text a program.
    pub fn program(word: &str) -> Self {
        let advice = "run it in its own system, and write out the generators that it gives";
        Self::syntax(format!("`{}` makes this a program and not an ideal; {advice}", brief(word)))
    }

    /// The fault at this place, unless it has a more exact one.
    pub fn at(self, place: &(impl Place + ?Sized)) -> Self {
        Self(self.0, self.1.or(place.offset()))
    }

    pub fn within(self, part: impl Display) -> Self {
        Self(self.0.at(part).into(), self.1)
    }

    pub fn kind(&self) -> ErrorKind {
        self.0.kind()
    }

    /// Whether another reading of the same text could succeed.
    pub fn is_of_text(&self) -> bool {
        use ErrorKind::{NotHomogeneous, Syntax, UnknownVariable};
        matches!(self.kind(), Syntax | UnknownVariable | NotHomogeneous)
    }

    /// The fault with its line and column, unless it has nothing to do with the place.
    pub fn located(self, text: &str) -> Self {
        let is_stopped = matches!(self.kind(), ErrorKind::Cancelled | ErrorKind::Timeout);
        let Some(offset) = self.1.filter(|_| !is_stopped) else { return Self(self.0, None) };
        let column = 1 + text[..offset].chars().rev().take_while(|&c| !is_line_end(c)).count();
        self.0.at(format_args!("line {}, column {column}", line(text, offset))).into()
    }
}

pub fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

pub fn line(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches(is_line_end).count() - text[..offset].matches("\r\n").count()
}

/// A piece of the input, made fit for a message.
pub fn brief(text: &str) -> String {
    let shown = |(count, character): (usize, char)| match character {
        _ if count == 40 => "..".into(),
        '\\' | '"' | '\'' => character.into(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().take(41).enumerate().map(shown).collect()
}
