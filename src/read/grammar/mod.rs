//! Polynomials and lists of them, evaluated as they are parsed.

mod expression;
mod frame;
mod integer;
mod names;
mod number;
mod operand;
mod variables;

pub use expression::Evaluator;
pub use frame::{Item, Value};
pub use integer::{Constants, integer};
pub use number::decimal_integer;
pub use operand::{is_scientific, scientific};
pub use variables::{numbered, variable_list};
