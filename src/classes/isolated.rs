//! A variety with finitely many singular points has the Chern-Mather class, plus 1 - Eu points for
//! each of them, where Eu is its Euler obstruction there.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::context::Context;
use super::polar::PolarDegrees;
use crate::algebra::Class;
use crate::control::Result;
use crate::geometry::{Subscheme, conjugate_points, count_at_a_point};
use crate::problems::{Polar, Variety};
use crate::route::Route;

/// The CSM class of a variety that is smooth off `singular`, if that is a set of conjugate points.
/// Those all have one obstruction.
pub(super) fn csm_of_isolated(
    call: &mut Context,
    cone: &Arc<Variety>,
    singular: &Subscheme,
) -> Result<Option<Class>> {
    if !call.allows(Route::ConjugatePoints) {
        return Ok(None);
    }
    let Some(points) = conjugate_points(&mut call.trials, singular)? else { return Ok(None) };
    call.take(Route::ConjugatePoints);
    let polar = Polar::of(cone);
    let general = PolarDegrees(call.count("polar varieties", polar.clone())?);
    let through = |point: Vec<_>| Polar { through: Some(point.into()), ..polar.clone() };
    let mut off_the_point = general.0.clone();
    // The last polar variety is finite, and so misses the point, as an empty one does.
    for (k, degree) in off_the_point.iter_mut().enumerate().take(general.0.len() - 1) {
        if !degree.is_zero() {
            let loss = polar.loss().with_solutions(degree);
            *degree = count_at_a_point(&mut call.trials, singular, k, loss, through)?;
        }
    }
    let mather = general.mather(&singular.space, call.meter())?;
    let euler: BigInt = mather.integral() + (1 - general.obstruction(&off_the_point)) * points;
    Ok(Some(mather.with_integral(euler)))
}
