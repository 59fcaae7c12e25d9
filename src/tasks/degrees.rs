//! The projective degrees of a map, from the Segre class of its base scheme (Helmer,
//! arXiv:1402.2930, Algorithm 1). Those of a map on a subvariety are counted there.

use super::answer::{Answer, Value};
use super::input::Input;
use crate::classes::{Context, degrees_inside, segre, shadow};
use crate::control::Result;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let source = input.enclosing();
    if !source.generators.is_empty() {
        let degrees = degrees_inside(call, &input.cut(), &source)?;
        return Ok(match degrees.codimension().filter(|_| source.space.is_projective()) {
            Some(codimension) => Value::Numbers(degrees.degrees()[codimension..].to_vec()).into(),
            None => degrees.into(),
        });
    }
    let base = input.scheme();
    let segre = segre(call, &base)?;
    Ok(shadow(segre, &base.space.common_degree(&base.generators), call.meter())?.into())
}
