//! Generators that the others generate.

use rustc_hash::FxHashSet;

use super::subscheme::Subscheme;
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Equation, Generator, Scheme, System};
use crate::control::{Result, within};
use crate::engines::{Basis, Chart, DenseMatrix, Draw, Goal, NormalForms};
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

/// A Groebner basis of homogeneous equations, up to their highest degree or the given one.
pub(super) fn basis_up_to<'a>(
    system: &System,
    degree: u32,
    draw: &mut Draw<'_, 'a>,
) -> Result<Basis<'a>> {
    let highest = system.equations.iter().map(Equation::degree).fold(degree, u32::max);
    draw.basis(system, Goal::UpToDegree(highest))
}

/// The positions, rising, of minimal generators among the equations; `None` if they cannot all be
/// homogeneous. No equation may be zero.
pub(super) fn needed_equations(system: &System, draw: &mut Draw) -> Result<Option<Vec<usize>>> {
    let equations = &system.equations;
    debug_assert!(!equations.iter().any(Equation::is_zero));
    // The candidates, and those of them that are kept, are copies.
    let exponents: usize = equations.iter().map(Equation::exponent_count).sum();
    let _memory = draw.meter.control().charge(2 * size_of::<u32>() * exponents)?;
    let degrees: Vec<_> = equations.iter().map(Equation::degree).collect();
    let is_homogeneous: Vec<_> = equations.iter().map(Equation::is_homogeneous).collect();
    // In each degree the forms come first, and the short ones before the long.
    let kind = |k: usize| (degrees[k], !is_homogeneous[k]);
    let mut order = Vec::from_iter(0..equations.len());
    sort_by_key(&mut order, |&k| (kind(k), equations[k].term_count()));
    let mut kept = Vec::new();
    let mut lower = system.with([]);
    for group in order.chunk_by(|&a, &b| kind(a) == kind(b)) {
        let candidates: Vec<_> = group.iter().map(|&k| equations[k].clone()).collect();
        let remainders =
            basis_up_to(&lower, degrees[group[0]], draw)?.normal_forms(&candidates, draw.meter)?;
        for k in independent(&remainders, group.len(), draw)? {
            if !is_homogeneous[group[k]] {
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
fn independent(remainders: &NormalForms, count: usize, draw: &mut Draw) -> Result<Vec<usize>> {
    let leads: Vec<_> =
        (0..count).filter_map(|k| Some((k, remainders.terms(k).next()?.0))).collect();
    // Distinct leading monomials show independence with no matrix.
    if leads.iter().map(|lead| lead.1).collect::<FxHashSet<_>>().len() == leads.len() {
        return Ok(leads.into_iter().map(|lead| lead.0).collect());
    }
    let mut memory = draw.meter.control().reservation();
    let mut rows = vec![Vec::new(); remainders.monomials()];
    for k in 0..count {
        let terms = remainders.terms(k).count();
        memory.grow(32 * terms)?;
        draw.meter.spend(remainders.monomials() + 20 * terms)?;
        remainders.terms(k).for_each(|(monomial, c)| rows[monomial].push((k, c)));
    }
    let matrix =
        DenseMatrix::from_rows(&draw.field, rows.len(), count, draw.meter, |at, row, _| {
            rows[at].iter().for_each(|&(k, c)| row[k] = c);
            Ok(())
        })?;
    Ok(matrix.row_space(draw.meter)?.pivots().collect())
}
