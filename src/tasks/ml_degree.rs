//! The maximum likelihood degree: the number of critical points of the likelihood of general data
//! (Hosten, Khetan and Sturmfels, arXiv:math/0408270).

use super::answer::Answer;
use super::input::Input;
use crate::algebra::Ambient;
use crate::classes::{Context, Found, critical_points};
use crate::control::Result;
use crate::problems::Objective;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let objective = match input.ideal.ring().ambient() {
        Ambient::Projective => Objective::LikelihoodOnCone,
        _ => Objective::Likelihood,
    };
    input.check_differentiable(call)?;
    // Components in the coordinate hyperplanes hold no critical point, so they may be of any kind.
    let model = match input.examine(call, input.zeros())? {
        Found::NotReduced | Found::Mixed(_) => input.examine(call, input.zeros().in_torus())?,
        model => model,
    };
    Ok(critical_points(call, model.variety()?, objective)?.into())
}
