//! Generators that the others generate.

use rand::Rng;
use rustc_hash::FxHashSet;

use super::subscheme::Subscheme;
use crate::algebra::{Equation, Generator, Scheme, System};
use crate::control::{Result, Seed, within};
use crate::engines::groebner::{Basis, DenseMatrix, Goal, NormalForms};
use crate::engines::{Chart, Draw};
use crate::problems::Loss;
use crate::strategy::thresholds::redundancy_budget;
use crate::trials::Trials;

impl Subscheme {
    /// The same scheme with fewer generators, if some are quickly shown to be redundant.
    pub fn minimally_generated(&self, trials: &mut Trials) -> Result<Option<Self>> {
        let fact = &self.facts().minimally_generated;
        let minimal = self.simpler_form(fact, || without_redundant_generators(trials, self))?;
        if let Some(minimal) = &minimal {
            minimal.facts().minimally_generated.or_find(|| Ok(None))?;
        }
        Ok(minimal)
    }
}

fn without_redundant_generators(trials: &mut Trials, scheme: &Scheme) -> Result<Scheme> {
    let (generators, degree) = (&scheme.generators, scheme.highest_degree());
    let leads: FxHashSet<_> = generators.iter().map(Generator::leading_monomial).collect();
    let are_independent =
        leads.len() == generators.len() && generators.iter().all(|g| g.degree() == degree);
    // Only in a product are the generators homogeneous for the total degree.
    if are_independent || scheme.has_unit() || !scheme.space.is_product() {
        return Ok(scheme.clone());
    }
    let trial = |draw: &mut Draw| {
        let mut chart = Chart::affine(scheme.space.variables(), 0, draw);
        chart.require_zeros(generators)?;
        let (system, _memory) = chart.into_system()?;
        // Keeping all is never wrong, so it needs no repeat.
        let kept = needed_equations(&system, draw)?;
        Ok(kept.filter(|kept| {
            kept.len() < generators.len() && system.equations.len() == generators.len()
        }))
    };
    let budget = redundancy_budget(scheme.term_count());
    let loss = Loss::of_few_points(scheme);
    Ok(match within(trials, budget, |trials| trials.elected_if_always_found(loss, trial))? {
        Ok(Some(kept)) => scheme.with(kept.into_iter().map(|k| generators[k].clone())),
        _ => scheme.clone(),
    })
}

/// The lowest and the highest degree of a term.
fn degrees(equation: &Equation, variables: usize) -> (u32, u32) {
    let all = equation.exponents.chunks_exact(variables).map(|monomial| monomial.iter().sum());
    all.fold((u32::MAX, 0), |(low, high), degree| (low.min(degree), high.max(degree)))
}

/// A Groebner basis of homogeneous equations, up to their highest degree or the given one.
pub(super) fn basis_up_to<'a>(
    system: &System,
    degree: u32,
    draw: &mut Draw<'_, 'a>,
) -> Result<Basis<'a>> {
    let own = system.equations.iter().map(|equation| degrees(equation, system.variables).1);
    let goal = Goal::UpToDegree(own.fold(degree, u32::max));
    Basis::new(system, goal, Seed(draw.random.random()), draw.meter)
}

/// The positions, rising, of minimal generators among the equations; `None` if they cannot all be
/// homogeneous. No equation may be zero.
pub(super) fn needed_equations(system: &System, draw: &mut Draw) -> Result<Option<Vec<usize>>> {
    let System { variables, equations, .. } = system;
    // The candidates, and those of them that are kept, are copies.
    let bytes =
        equations.iter().map(|equation| size_of_val(&equation.exponents[..])).sum::<usize>();
    let _memory = draw.meter.control().charge(2 * bytes)?;
    let ranges: Vec<_> = equations.iter().map(|equation| degrees(equation, *variables)).collect();
    let mut order = Vec::from_iter(0..equations.len());
    order.sort_by_key(|&k| {
        (ranges[k].1, ranges[k].0 != ranges[k].1, equations[k].coefficients.len())
    });
    let (mut kept, mut lower) =
        (Vec::new(), System { equations: Vec::new(), field: system.field.clone(), ..*system });
    let is_homogeneous = |k: usize| ranges[k].0 == ranges[k].1;
    for group in order
        .chunk_by(|&a, &b| ranges[a].1 == ranges[b].1 && is_homogeneous(a) == is_homogeneous(b))
    {
        let candidates: Vec<_> = group.iter().map(|&k| equations[k].clone()).collect();
        let rests =
            basis_up_to(&lower, ranges[group[0]].1, draw)?.normal_forms(&candidates, draw.meter)?;
        for k in independent(&rests, group.len(), draw)? {
            if !is_homogeneous(group[k]) {
                return Ok(None);
            }
            kept.push(group[k]);
            lower.equations.push(candidates[k].clone());
        }
    }
    kept.sort_unstable();
    Ok(Some(kept))
}

/// The first of the remainders that span them all.
fn independent(rests: &NormalForms, count: usize, draw: &mut Draw) -> Result<Vec<usize>> {
    let leads: Vec<_> = (0..count).filter_map(|k| Some((k, rests.terms(k).next()?.0))).collect();
    if leads.iter().map(|lead| lead.1).collect::<FxHashSet<_>>().len() == leads.len() {
        return Ok(leads.into_iter().map(|lead| lead.0).collect());
    }
    let (mut rows, mut memory) =
        (vec![Vec::new(); rests.monomials()], draw.meter.control().reservation());
    for k in 0..count {
        let terms = rests.terms(k).count();
        memory.grow(32 * terms)?;
        draw.meter.spend(rests.monomials() + 20 * terms)?;
        rests.terms(k).for_each(|(monomial, c)| rows[monomial].push((k, c)));
    }
    let matrix =
        DenseMatrix::from_rows(&draw.field, rows.len(), count, draw.meter, |at, row, _| {
            rows[at].iter().for_each(|&(k, c)| row[k] = c);
            Ok(())
        })?;
    Ok(matrix.row_space(draw.meter)?.pivots().collect())
}
