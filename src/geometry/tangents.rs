//! Smoothness at the coordinate points, for a scheme with a torus that tells all variables apart.
//!
//! At such a point a generator's linear part is one variable at most. If each of those variables
//! can be solved for in terms of the others, the scheme lies in a graph over its tangent space, and
//! is smooth exactly when it holds that graph.

use super::graph::{Graph, hold_on};
use crate::algebra::{Polynomial, Scheme};
use crate::control::{Meter, Result};
use crate::trials::Trials;

/// A graph of a higher degree would take too many trials to test.
const HIGHEST_DEGREE: u64 = 1000;

/// A coordinate point, and the variables that span the tangent space there.
type Tangent = (usize, Vec<usize>);

/// The variable of a monomial that is linear where the apex's coordinate is 1.
fn linear_in(monomial: &[u32], apex: usize) -> Option<usize> {
    let mut others = (0..monomial.len()).filter(|&k| k != apex && monomial[k] > 0);
    others.next().filter(|&k| monomial[k] == 1 && others.next().is_none())
}

/// A graph through the point, and its tangent variables.
fn graph_at<'g>(
    generators: &'g [Polynomial],
    apex: usize,
    meter: &mut Meter,
) -> Result<Option<(Graph<'g>, Tangent)>> {
    let variables = generators[0].variables();
    let linear = |generator: &'g Polynomial| {
        Some((generator.terms().find_map(|(m, _)| linear_in(m, apex))?, generator))
    };
    let mut unsolved: Vec<_> = generators.iter().filter_map(linear).collect();
    // Each known variable's degree in the tangent ones.
    let mut degrees = vec![Some(1_u64); variables];
    degrees[apex] = Some(0);
    unsolved.iter().for_each(|&(variable, _)| degrees[variable] = None);
    let tangent = (0..variables).filter(|&k| degrees[k] == Some(1)).collect();
    let mut solved = Vec::new();
    while !unsolved.is_empty() {
        meter.spend(unsolved.iter().map(|(_, g)| 3 * variables * g.term_count()).sum())?;
        let term_degree = |monomial: &[u32]| -> Option<u64> {
            let present = monomial.iter().zip(&degrees).filter(|&(&e, _)| e > 0);
            present.map(|(&e, degree)| Some(u64::from(e) * (*degree)?)).sum()
        };
        let solvable = |&(variable, generator): &(usize, &'g Polynomial)| {
            let mut others =
                generator.terms().filter(|(m, _)| linear_in(m, apex) != Some(variable));
            let degree =
                others.try_fold(0, |highest, (m, _)| Some(term_degree(m)?.max(highest)))?;
            (degree <= HIGHEST_DEGREE).then_some((variable, generator, degree))
        };
        let Some((variable, generator, degree)) = unsolved.iter().find_map(solvable) else {
            return Ok(None);
        };
        degrees[variable] = Some(degree);
        solved.push((variable, generator));
        unsolved.retain(|&(other, _)| other != variable);
    }
    let degree = degrees.into_iter().flatten().max().unwrap_or(0);
    Ok(Some((Graph { apex: Some(apex), solved, degree }, (apex, tangent))))
}

/// The coordinate points on the scheme, if it is shown to be smooth at all of them.
pub(super) fn smooth_at_coordinate_points(
    trials: &mut Trials,
    scheme: &Scheme,
) -> Result<Option<Vec<Tangent>>> {
    let mut generators = Vec::new();
    for generator in &scheme.generators {
        generators.push(
            generator
                .expanded(&mut trials.meter)?
                .normalized(scheme.characteristic, &mut trials.meter)?,
        );
    }
    let mut graphs = Vec::new();
    for apex in 0..scheme.space.variables() {
        trials.meter.spend(3 * scheme.term_count() * scheme.space.variables())?;
        let is_power = |(monomial, _): (&[u32], _)| monomial.iter().sum::<u32>() == monomial[apex];
        if !generators.iter().flat_map(Polynomial::terms).any(is_power) {
            let Some(graph) = graph_at(&generators, apex, &mut trials.meter)? else {
                return Ok(None);
            };
            graphs.push(graph);
        }
    }
    let (graphs, tangents): (Vec<_>, _) = graphs.into_iter().unzip();
    Ok(hold_on(trials, &generators, &graphs)?.then_some(tangents))
}
