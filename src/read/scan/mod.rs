//! From text to tokens and statements.
//!
//! Tokens are never stored. A [`Cursor`] is a small value that makes the next one on demand, so
//! looking ahead is copying it, and a later pass scans the text again.

mod comments;
mod cursor;
mod dialect;
mod latex;
mod layout;
mod lexer;
mod token;
pub mod word;

pub use cursor::{Cursor, brief, located};
pub use dialect::{Dialect, sample};
pub use layout::statements;
pub use token::{Bracket, Kind, Token};
