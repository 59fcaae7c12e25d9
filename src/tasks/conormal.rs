//! The multidegrees of the conormal variety: the polar degrees, from the last to the first.

use num_bigint::BigInt;

use crate::classes::{Context, Warning, polar_degrees};
use crate::control::Result;
use crate::question::{Answer, Question, Value};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let mut degrees = polar_degrees(call, &question.scheme)?.0;
    call.warn_if(degrees.is_empty(), Warning::Empty);
    degrees.reverse();
    degrees.resize(question.scheme.space.dimension(), BigInt::ZERO);
    Ok(vec![Value::List(degrees)])
}
