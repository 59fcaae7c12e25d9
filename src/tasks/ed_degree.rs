//! The Euclidean distance degree: the number of critical points of the squared distance from a
//! general point (Draisma, Horobet, Ottaviani, Sturmfels and Thomas, arXiv:1309.0049).

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, critical_points};
use crate::control::Result;
use crate::problems::Objective;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    input.check_differentiable(call)?;
    let variety = input.variety(call)?;
    Ok(critical_points(call, variety, Objective::Distance)?.into())
}
