//! The polar degrees of a hypersurface: the projective degrees of its gradient.

use super::answer::Answer;
use super::input::Input;
use crate::algebra::Scheme;
use crate::classes::{Context, segre, shadow, with_values};
use crate::control::{Error, ErrorKind, Meter, Result};

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let mut hypersurface = input.scheme();
    if matches!(input.own(), [form] if !matches!(form.factors(), [(_, 1)])) {
        hypersurface = with_values(call, &hypersurface)?.unwrap_or(hypersurface);
    }
    let gradient = gradient(input, &hypersurface, call.meter())?;
    let degree = gradient.space.common_degree(&gradient.generators);
    Ok(shadow(segre(call, &gradient)?, &degree, call.meter())?.into())
}

/// For the input's scheme, perhaps with values for its parameters.
pub(super) fn gradient(input: &Input, hypersurface: &Scheme, meter: &mut Meter) -> Result<Scheme> {
    if input.own().len() != 1 {
        let message = "polar degrees are those of a hypersurface, given by one generator";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    hypersurface.gradient(&hypersurface.generators[0].expanded(meter)?, meter)
}
