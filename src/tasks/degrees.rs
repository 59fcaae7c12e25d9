//! The projective degrees of a map, from the Segre class of its base scheme (Helmer,
//! arXiv:1402.2930, Algorithm 1). Those of a map on a subvariety are counted there.

use crate::classes::{Context, degrees_inside, segre, shadow};
use crate::control::Result;
use crate::question::{Answer, Question};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let (forms, source) = (&question.cut, &question.enclosing);
    if !source.generators.is_empty() {
        let degrees = degrees_inside(call, forms, source)?;
        return Ok(vec![question.degrees(
            &degrees,
            degrees.codimension().unwrap_or(0),
            call.meter(),
        )?]);
    }
    let degree = forms.space.common_degree(&forms.generators);
    let degrees = shadow(segre(call, forms)?, &degree, call.meter())?;
    Ok(vec![question.degrees(&degrees, 0, call.meter())?])
}
