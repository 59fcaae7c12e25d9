//! What a task is asked, and what it gives back.

mod fit;
mod input;
pub mod notation;
pub mod row;
mod value;

pub(crate) use fit::check_fit;
pub(crate) use input::Question;
pub(crate) use value::Answer;
pub use value::{Factor, Polynomial, Term, Value};
