//! Finite schemes whose points are conjugate over a field of characteristic 0. All such points look
//! alike, so a prime modulo which one of them is rational tells of all.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::points::Sampler;
use super::subscheme::Subscheme;
use crate::algebra::Scheme;
use crate::algebra::modular::Form;
use crate::control::Result;
use crate::engines::Goal;
use crate::engines::{Chart, Draw, modular};
use crate::problems::{Loss, Problem, Technique};
use crate::trials::Trials;

/// The scheme's points in a general chart of its cone, if they are finite in number.
fn sampler(scheme: &Scheme, draw: &mut Draw) -> Result<Option<Sampler>> {
    let variables = scheme.space.variables();
    let mut chart = Chart::affine(variables, 0, draw);
    chart.require_zeros(&scheme.generators)?;
    let linear = chart.combination(&Vec::from_iter((0..variables).map(Form::variable)))?;
    chart.require(&linear, 1)?;
    let (system, _memory) = chart.into_system()?;
    let basis = draw.basis(&system, Goal::LeadingIdeal)?;
    Sampler::new(&system, &basis, variables, draw)
}

/// The number of points of a scheme in P^n, if they are shown to be conjugate: modulo some prime
/// they make one closed point.
pub(crate) fn conjugate_points(trials: &mut Trials, scheme: &Subscheme) -> Result<Option<usize>> {
    if scheme.characteristic > 0 || scheme.codimension_at_least(trials)? != scheme.space.dimension()
    {
        return Ok(None);
    }
    let length = |draw: &mut Draw| Ok(sampler(scheme, draw)?.map(|found| found.degree));
    let Some(points) = trials.elected_if_always_found(Loss::of_few_points(scheme), length)? else {
        return Ok(None);
    };
    // If the Galois group is the symmetric one, one prime in `points` serves (Chebotarev).
    for _ in 0..12 * points {
        let is_closed_point = |draw: &mut Draw| match sampler(scheme, draw)? {
            Some(found) if found.degree == points => found.has_field_as_fibre(draw),
            _ => Ok(false),
        };
        if trials.once(is_closed_point)? {
            return Ok(Some(points));
        }
    }
    Ok(None)
}

/// One count of a problem that depends on one of the conjugate points. A trial abstains if none of
/// them is rational modulo its prime.
pub(crate) fn count_at_a_point<P: Problem>(
    trials: &mut Trials,
    scheme: &Scheme,
    position: usize,
    loss: Loss,
    problem: impl Fn(Vec<BigRational>) -> P,
) -> Result<BigInt> {
    let count = trials.elected(loss, |draw| {
        let Some(sampler) = sampler(scheme, draw)? else { return Ok(None) };
        let Some(point) = sampler.points(&mut draw.random, draw.meter)?.pop() else {
            return Ok(None);
        };
        // The field is a prime one, so its elements are their own lifts.
        let lifted = point.coordinates.into_iter().map(|x| BigInt::from(x).into()).collect();
        modular::count(&problem(lifted).equations(position, Technique::Multipliers), draw)
    })?;
    Ok(count.into())
}
