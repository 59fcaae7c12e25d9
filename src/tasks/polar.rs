//! The polar degrees of a hypersurface: the projective degrees of its gradient.

use crate::classes::{Context, segre, shadow, with_values};
use crate::control::{Error, ErrorKind, Result};
use crate::question::{Answer, Question};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let scheme = &question.scheme;
    let [form] = &scheme.generators[..] else {
        let message = "polar degrees are those of a hypersurface, given by one generator";
        return Err(Error::new(ErrorKind::Unsupported, message));
    };
    // Multiplying out a product with parameters would make its coefficients swell.
    let is_product = !matches!(form.factors(), [(_, 1)]);
    let special = if is_product { with_values(call, scheme)? } else { None };
    let form =
        special.as_ref().map_or(form, |special| &special.generators[0]).expanded(call.meter())?;
    let gradient = scheme.related(scheme.gradient(&form, call.meter())?);
    let degree = gradient.space.common_degree(&gradient.generators);
    let degrees = shadow(segre(call, &gradient)?, &degree, call.meter())?;
    Ok(vec![question.degrees(&degrees, 0, call.meter())?])
}
