//! The Euclidean distance degree in a general metric. That of a cone is the sum of its conormal
//! degrees (Draisma, Horobet, Ottaviani, Sturmfels and Thomas, arXiv:1309.0049).

use num_bigint::BigInt;

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, critical_points};
use crate::control::Result;
use crate::problems::Objective;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    if let Some(degrees) = input.polar_degrees_of_base(call)? {
        return Ok(degrees.0.iter().sum::<BigInt>().into());
    }
    input.check_differentiable(call)?;
    let variety = input.variety(call)?;
    Ok(critical_points(call, variety, Objective::WeightedDistance)?.into())
}
