//! Euler characteristics in the torus.
//!
//! On a smooth closed subvariety of a torus, a product of general powers of the coordinates has as
//! many critical points as the Euler characteristic, up to sign (Huh, arXiv:1207.0553).

use num_bigint::BigInt;

use super::characteristic::check_characteristic;
use super::context::Context;
use super::linear::betti_sums;
use super::variety::critical_points;
use crate::algebra::Generator;
use crate::control::Result;
use crate::geometry::{is_smooth_in_torus, reduced_variety};
use crate::options::Method;
use crate::problems::{Likelihood, LinearSystem, Objective, Problem, Stratum, Technique};
use crate::strategy::thresholds::{HIGH_DEGREE, MANY_FACTORS};
use crate::strategy::{Shortcut, Winner, race};
use crate::trials::Plan;

/// The Euler characteristic of the torus less the generators' zeros. The torus's own is 0.
pub(crate) fn torus_complement_euler(
    call: &mut Context,
    dimension: usize,
    characteristic: u32,
    generators: &[Generator],
) -> Result<BigInt> {
    let meter = call.meter();
    let reduce = |generator: &Generator| generator.reduced_in_torus(characteristic, meter);
    let mut generators = generators.iter().map(reduce).collect::<Result<Vec<_>>>()?;
    let degree = generators.iter().map(Generator::degree).max().unwrap_or(0);
    check_characteristic(call, characteristic, degree, dimension)?;
    if generators.is_empty() || generators.iter().any(Generator::is_unit) {
        return Ok(BigInt::ZERO);
    } else if let Some(betti) = betti_sums(call, &generators, characteristic, true)? {
        return Ok(betti.iter().enumerate().map(|(k, betti)| signed(betti, k)).sum());
    }
    generators
        .sort_by_key(|generator| std::cmp::Reverse((generator.degree(), generator.term_count())));
    let strata = generators.len().min(dimension + 1);
    call.trials.memory.grow(100 * strata * generators.len())?;
    let systems: Vec<_> = (0..strata).map(|j| LinearSystem::in_torus(&generators[j..])).collect();
    let problem = |stratum| Box::new(Likelihood { dimension, stratum }) as Box<dyn Problem>;
    let plan = |technique| Plan {
        name: "likelihood equations",
        problems: Stratum::tower(&systems).map(problem).collect(),
        technique,
    };
    let plans = torus_techniques(call, &generators).into_iter().map(plan).collect();
    let smooth: Shortcut<Context, _> = Box::new(|call| {
        if !is_smooth_in_torus(&mut call.trials, dimension, &generators)? {
            return Ok(None);
        }
        reduced_variety(&mut call.trials, dimension, &generators, true)
    });
    match race(call, plans, Vec::from_iter((generators.len() > 1).then_some(smooth)))? {
        Winner::Plan(_, counts) => {
            Ok(counts.iter().enumerate().map(|(j, count)| signed(&count[0], dimension - j)).sum())
        }
        Winner::Shortcut(variety) => {
            call.route("proved smooth in the torus");
            let sign = variety.dimension() + 1;
            Ok(signed(&critical_points(call, Some(variety), Objective::Likelihood)?, sign))
        }
    }
}

/// The techniques that are worth a try, the likeliest first.
fn torus_techniques(call: &Context, generators: &[Generator]) -> Vec<Technique> {
    let mut techniques = match generators {
        _ if call.method == Method::Numerical => return vec![Technique::Monodromy],
        [product] if product.factors().len() > 2 => vec![Technique::Minors, Technique::Factors],
        _ => vec![Technique::Factors],
    };
    if call.trials.ground().has_rational_values() {
        let is_long =
            |g: &Generator| g.factors().len() >= MANY_FACTORS && g.degree() >= HIGH_DEGREE;
        let rank = if generators.iter().any(is_long) { 0 } else { techniques.len() };
        techniques.insert(rank, Technique::Monodromy);
    }
    techniques
}

fn signed(number: &BigInt, dimension: usize) -> BigInt {
    if dimension.is_multiple_of(2) { number.clone() } else { -number }
}
