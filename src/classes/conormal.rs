//! The polar degrees of a projective variety. They hold the same information as its Chern-Mather
//! class (Piene, Polar classes of singular varieties), and they are its conormal degrees.

use std::sync::Arc;

use num_bigint::BigInt;

use super::bundles::base_of_cone;
use super::context::Context;
use super::linear::in_linear_span;
use super::orbits::Orbits;
use super::segre::fulton;
use super::smooth::csm_of_smooth;
use super::variety::{Zeros, check_differentiable, examine};
use crate::algebra::{Class, Scheme, Space};
use crate::control::{Meter, Result};
use crate::geometry::SmoothnessProof;
use crate::problems::{Polar, Problem};
use crate::strategy::thresholds::PLAIN_SMOOTHNESS_BUDGET;
use crate::strategy::{Shortcut, Winner, race};
use crate::trials::{Plan, within};

/// The degrees of the polar varieties of codimension 0, 1, .. in a variety, up to its dimension.
/// The empty variety has none.
pub(crate) struct PolarDegrees(pub Vec<BigInt>);

impl PolarDegrees {
    /// The sum of (-1)^k p_k h^(c + k) (1 + h)^(d + 1 - k), for codimension c and dimension d.
    pub fn mather(&self, space: &Arc<Space>, meter: &mut Meter) -> Result<Class> {
        let codimension = space.variables() - self.0.len();
        Class::zero(space).stepwise(self.0.iter().enumerate(), meter, |sum, (k, degree)| {
            let zeros = std::iter::repeat_n(BigInt::ZERO, codimension + k);
            (sum + Class::new(space, zeros.chain([signed(degree, k)]))).times_one_plus(&[1])
        })
    }

    /// The inverse of [`mather`](Self::mather).
    fn of_mather(class: Class, meter: &mut Meter) -> Result<Self> {
        let variables = class.space().variables();
        let (codimensions, mut degrees) =
            (class.codimension().unwrap_or(variables)..variables, Vec::new());
        class
            .stepwise(codimensions.clone(), meter, |class, _| class.over_one_plus(&[1]))?
            .stepwise(codimensions.enumerate(), meter, |rest, (k, codimension)| {
                degrees.push(signed(&rest.degrees()[codimension], k));
                let part = rest.part(codimension);
                (rest - part).times_one_plus(&[1])
            })?;
        Ok(Self(degrees))
    }

    /// The alternating sum, which is the Euler obstruction of the cone at its apex.
    pub fn alternating_sum(&self) -> BigInt {
        self.0.iter().enumerate().map(|(k, degree)| signed(degree, k)).sum()
    }
}

fn signed(number: &BigInt, k: usize) -> BigInt {
    if k.is_multiple_of(2) { number.clone() } else { -number }
}

pub(crate) fn polar_degrees(call: &mut Context, scheme: &Scheme) -> Result<PolarDegrees> {
    check_differentiable(call, scheme.space.variables(), &scheme.generators)?;
    if call.assume_smooth {
        call.route("asserted smooth");
        return PolarDegrees::of_mather(fulton(call, scheme)?, call.meter());
    }
    in_least_space(call, scheme)
}

/// Polar degrees do not depend on the space around, and a cone has those of its base.
fn in_least_space(call: &mut Context, scheme: &Scheme) -> Result<PolarDegrees> {
    let set = scheme.loosely_reduced(call.meter())?;
    let set = in_linear_span(call, &set)?.loosely_reduced(call.meter())?;
    if set.has_unit() {
        return Ok(PolarDegrees(Vec::new()));
    }
    let variables = set.space.variables();
    let (mut degrees, vertex) = if set.generators.is_empty() {
        (Vec::new(), variables)
    } else if let Some(base) = base_of_cone(call, &set)? {
        (in_place(call, &base)?.0, variables - base.space.variables())
    } else {
        return in_place(call, &set);
    };
    // Over an empty base the vertex is all.
    let length = degrees.len() + vertex;
    degrees.extend(degrees.is_empty().then(|| 1.into()));
    degrees.resize(length, BigInt::ZERO);
    Ok(PolarDegrees(degrees))
}

fn in_place(call: &mut Context, set: &Scheme) -> Result<PolarDegrees> {
    if let Some(orbits) = Orbits::of(call, set)?
        && let Some((class, _)) = orbits.mather(call)?
    {
        return PolarDegrees::of_mather(class, call.meter());
    }
    let proof = SmoothnessProof::of(set);
    let mut smooth: Shortcut<Context, _> = Box::new(|call| proof.everywhere(&mut call.trials));
    let first_attempt = within(call, PLAIN_SMOOTHNESS_BUDGET, &mut smooth)?;
    let proof = if let Ok(Some(proof)) = first_attempt {
        proof
    } else {
        let variables = set.space.variables();
        let Some(cone) = examine(call, variables, &set.generators, Zeros::Projective)?.variety()?
        else {
            return Ok(PolarDegrees(Vec::new()));
        };
        let shortcuts = Vec::from_iter(first_attempt.is_err().then_some(smooth));
        let problems: Vec<Box<dyn Problem>> = vec![Box::new(Polar::of(&cone))];
        let plan = Plan { name: "polar varieties", problems, technique: call.technique() };
        match race(call, vec![plan], shortcuts)? {
            Winner::Shortcut(proof) => proof,
            Winner::Plan(_, mut counts) => return Ok(PolarDegrees(counts.swap_remove(0))),
        }
    };
    PolarDegrees::of_mather(csm_of_smooth(call, set, proof)?, call.meter())
}
