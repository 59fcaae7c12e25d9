//! Euler characteristics in the torus.
//!
//! On a smooth closed subvariety of a torus, a product of general powers of the coordinates has as
//! many critical points as the Euler characteristic, up to sign (Huh, arXiv:1207.0553).

use std::sync::Arc;

use num_bigint::BigInt;

use super::characteristic::{check_derivatives, is_above_bezout, perhaps_wild, some_lift_passes};
use super::context::Context;
use super::linear::betti_sums;
use super::variety::critical_points;
use crate::algebra::Generator;
use crate::control::Result;
use crate::geometry::{is_smooth_in_torus, reduced_variety};
use crate::options::Method;
use crate::problems::{Likelihood, LinearSystem, Objective, Problem, Stratum, Technique, Variety};
use crate::strategy::{Shortcut, Winner, race};
use crate::trials::{Plan, carry_out};

/// The Euler characteristic of the torus less the generators' zeros. The torus's own is 0.
pub(crate) fn torus_complement_euler(
    call: &mut Context,
    dimension: usize,
    p: u32,
    generators: &[Generator],
) -> Result<BigInt> {
    let meter = call.meter();
    let reduce = |generator: &Generator| generator.reduced_in_torus(p, meter);
    let mut generators = generators.iter().map(reduce).collect::<Result<Vec<_>>>()?;
    let degree = generators.iter().map(Generator::degree).max().unwrap_or(0);
    check_derivatives(p, degree)?;
    if generators.is_empty() || generators.iter().any(Generator::is_unit) {
        return Ok(BigInt::ZERO);
    } else if let Some(betti) = betti_sums(call, &generators, p, true)? {
        return Ok(betti.iter().enumerate().map(|(k, betti)| signed(betti, k)).sum());
    }
    generators
        .sort_by_key(|generator| std::cmp::Reverse((generator.degree(), generator.term_count())));
    call.trials.memory.grow(100 * generators.len().min(dimension + 1) * generators.len())?;

    let techniques = techniques(call, &generators);
    let plans = techniques.iter().map(|&technique| tower(dimension, &generators, technique));
    let smooth: Shortcut<Context, _> =
        Box::new(|call| smooth_variety(call, dimension, &generators));
    let shortcuts = Vec::from_iter((generators.len() > 1).then_some(smooth));
    let is_large = is_above_bezout(p, degree, dimension);
    let (euler, is_tame) = match race(call, plans.collect(), shortcuts)? {
        Winner::Plan(index, counts) => {
            let has_same_counts = |call: &mut Context, lifted: &[Generator]| {
                Ok(carry_out(&mut call.trials, tower(dimension, lifted, techniques[index]))?
                    == counts)
            };
            let strata =
                counts.iter().enumerate().map(|(j, count)| signed(&count[0], dimension - j));
            (strata.sum(), is_large || some_lift_passes(call, &generators, has_same_counts)?)
        }
        // Even a smooth variety can be wild, at the torus's boundary.
        Winner::Shortcut(variety) => {
            call.route("proved smooth in the torus");
            let count = critical_points(call, Some(variety.clone()), Objective::Likelihood)?;
            let has_same_count = |call: &mut Context, lifted: &[Generator]| {
                let is_alike = |lift: &Arc<Variety>| {
                    lift.codimension() == variety.codimension() && lift.degree == variety.degree
                };
                let lift = smooth_variety(call, dimension, lifted)?.filter(is_alike);
                Ok(lift.is_some() && critical_points(call, lift, Objective::Likelihood)? == count)
            };
            let euler = signed(&count, variety.dimension() + 1);
            (euler, is_large || some_lift_passes(call, &generators, has_same_count)?)
        }
    };
    if is_tame { Ok(euler) } else { Err(perhaps_wild(p)) }
}

/// The likelihood equations on each stratum of the tower, for generators of falling degree.
fn tower(dimension: usize, generators: &[Generator], technique: Technique) -> Plan {
    let strata = generators.len().min(dimension + 1);
    let systems: Vec<_> = (0..strata).map(|j| LinearSystem::in_torus(&generators[j..])).collect();
    let problem = |stratum| Box::new(Likelihood { dimension, stratum }) as Box<dyn Problem>;
    let problems = Stratum::tower(&systems).map(problem).collect();
    Plan { name: "likelihood equations", problems, technique }
}

/// The zeros in the torus, if they are proved smooth and are not empty.
fn smooth_variety(
    call: &mut Context,
    dimension: usize,
    generators: &[Generator],
) -> Result<Option<Arc<Variety>>> {
    if !is_smooth_in_torus(&mut call.trials, dimension, generators)? {
        return Ok(None);
    }
    reduced_variety(&mut call.trials, dimension, generators, true)
}

/// The techniques that are worth a try, the likeliest first.
fn techniques(call: &Context, generators: &[Generator]) -> Vec<Technique> {
    match generators {
        _ if call.method == Method::Numerical => vec![Technique::Monodromy],
        [product] if product.factors().len() > 2 => vec![Technique::Minors, Technique::Factors],
        _ => vec![Technique::Factors],
    }
}

fn signed(number: &BigInt, dimension: usize) -> BigInt {
    if dimension.is_multiple_of(2) { number.clone() } else { -number }
}
