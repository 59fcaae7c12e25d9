//! From text to tokens and statements.
//!
//! Tokens are never stored. A [`Cursor`] is a small value that makes the next one on demand, so
//! looking ahead is copying it, and a later pass scans the text again.

mod comments;
mod cursor;
mod dialect;
mod layout;
mod lexer;
mod text;
mod token;
mod vocabulary;

pub use cursor::Cursor;
pub use dialect::{COMMON, Dialect, PHCPACK};
pub use layout::statements;
pub use lexer::Decimals;
pub use text::{after, is_among, is_pronounceable, key, run, sample, upright};
pub use token::{Bracket, Kind, is_greek};
pub use vocabulary::Word;
