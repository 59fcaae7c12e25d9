//! The Jacobian criterion.
//!
//! Where a c x c minor is not zero, the scheme lies in a smooth variety of codimension c. It is
//! that variety if it has no component of a higher codimension, which is the harder half to show.

use std::cell::OnceCell;
use std::sync::Arc;

use rand::seq::IndexedRandom;

use super::dimension::{
    HilbertPolynomial, codimension_at_least, confirms, few_lost, hilbert_polynomial, in_space,
    is_empty,
};
use super::gauss;
use super::jacobian::{general_minors, general_rows, has_independent_gradients};
use super::locus::{Extent, reduced_variety};
use super::purity::{Purity, purity};
use super::redundancy::without_redundant_generators;
use crate::algebra::{Generator, Scheme};
use crate::control::{Error, Result};
use crate::engines::{Chart, Draw};
use crate::problems::{LinearSystem, Slice, Variety};
use crate::strategy::thresholds::GAUSS_MAP_HEAD_START;
use crate::trials::Trials;

/// What a proof of smoothness has found on the way.
pub(crate) enum Smooth {
    CompleteIntersection,
    /// Of one dimension, in P^n.
    With(HilbertPolynomial),
}

/// Proofs of smoothness, in steps that an attempt with a larger budget need not make again.
pub(crate) struct SmoothnessProof<'s> {
    scheme: &'s Scheme,
    is_complete_intersection: OnceCell<bool>,
    hilbert: OnceCell<HilbertPolynomial>,
    critical_locus: OnceCell<Option<Scheme>>,
    is_shown_by_gauss_map: OnceCell<bool>,
    cone: OnceCell<Option<Arc<Variety>>>,
}

/// What a step gave, or gives now if no attempt has finished it.
fn kept<T>(cell: &OnceCell<T>, step: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get().map_or_else(|| step().map(|found| cell.get_or_init(|| found)), Ok)
}

impl<'s> SmoothnessProof<'s> {
    pub fn of(scheme: &'s Scheme) -> Self {
        let (is_complete_intersection, hilbert, critical_locus, is_shown_by_gauss_map, cone) =
            Default::default();
        Self {
            scheme,
            is_complete_intersection,
            hilbert,
            critical_locus,
            is_shown_by_gauss_map,
            cone,
        }
    }

    pub fn everywhere(&self, trials: &mut Trials) -> Result<Option<Smooth>> {
        let (scheme, equations) = (self.scheme, self.scheme.generators.len());
        let n = scheme.space.dimension();
        if !scheme.space.is_projective() {
            let test = |draw: &mut Draw| is_transversal(scheme, draw);
            let is_smooth = equations <= n && trials.always(few_lost(scheme), test)?;
            return Ok(is_smooth.then_some(Smooth::CompleteIntersection));
        } else if *kept(&self.is_complete_intersection, || {
            Ok(equations <= n && codimension_at_least(trials, scheme)? == equations)
        })? {
            let is_smooth = trials.once(|draw| has_rank_everywhere(scheme, equations, draw))?;
            return Ok(is_smooth.then_some(Smooth::CompleteIntersection));
        }
        let found = kept(&self.hilbert, || trials.once(|draw| hilbert_polynomial(scheme, draw)))?;
        let (c, mut has_rank) = (found.codimension, false);
        if found.coefficients.is_empty() {
            return Ok(Some(Smooth::With(found.clone())));
        } else if trials.meter.left() >= GAUSS_MAP_HEAD_START {
            if self.critical_locus(trials)?.is_some() {
                return Ok(None);
            }
            let test = |draw: &mut Draw| gauss::is_smooth(scheme, (c, n), None, draw);
            has_rank = *kept(&self.is_shown_by_gauss_map, || trials.once(test))?;
        }
        let extent = Extent::new(c, &found.coefficients[0]);
        let is_smooth = (has_rank || trials.once(|draw| has_rank_everywhere(scheme, c, draw))?)
            && confirms(trials, scheme, found)?
            && purity(trials, scheme, extent)? == Purity::Pure;
        Ok(is_smooth.then(|| Smooth::With(found.clone())))
    }

    /// The cone over a scheme in P^n, and its critical locus, if its part in a general P^dimension
    /// is shown to be a variety that is smooth off that locus.
    pub fn off_critical_locus(
        &self,
        trials: &mut Trials,
        dimension: usize,
    ) -> Result<Option<(Arc<Variety>, Scheme)>> {
        if trials.meter.left() < GAUSS_MAP_HEAD_START {
            return Err(Error::out_of_work());
        }
        let (scheme, variables) = (self.scheme, self.scheme.space.variables());
        let Some(locus) = self.critical_locus(trials)? else { return Ok(None) };
        let cone = || reduced_variety(trials, variables, &scheme.generators, false);
        let Some(cone) = kept(&self.cone, cone)? else { return Ok(None) };
        let (c, off) = (cone.codimension(), LinearSystem::new(&scheme.space, &locus.generators));
        let test = |draw: &mut Draw| gauss::is_smooth(scheme, (c, dimension), Some(&off), draw);
        let is_smooth = (2..dimension).contains(&c) && trials.always(few_lost(scheme), test)?;
        Ok(is_smooth.then(|| (cone.clone(), locus.clone())))
    }

    /// The scheme where all the generators' gradients vanish, unless it is shown to be empty.
    fn critical_locus(&self, trials: &mut Trials) -> Result<&Option<Scheme>> {
        kept(&self.critical_locus, || {
            let gradients = self.scheme.gradients(&mut trials.meter)?;
            let locus = without_redundant_generators(trials, &gradients)?;
            let is_empty =
                locus.has_unit() || codimension_at_least(trials, &locus)? > locus.space.dimension();
            Ok((!is_empty).then_some(locus))
        })
    }
}

/// Whether the generators' gradients are independent all along a scheme in a product or a toric
/// variety. A product's general chart sees all but by bad luck. A toric variety's general chart has
/// equations of a high degree, so there each cone's is taken.
fn is_transversal(scheme: &Scheme, draw: &mut Draw) -> Result<bool> {
    let (space, multipliers) = (&scheme.space, scheme.generators.len() - 1);
    let test = |mut chart: Chart| {
        chart.require_zeros(&scheme.generators)?;
        let forms = chart.equations.clone();
        has_independent_gradients(chart, &forms)
    };
    if space.is_product() {
        return test(Chart::new(Slice::affine(space, space.cuts().len() - 1), multipliers, draw)?);
    }
    space.cones().try_fold(true, |so_far, rays| {
        Ok(so_far && test(Chart::of_cone(space, rays, multipliers, draw))?)
    })
}

/// Sets of systems for the rows of minors in P^n: the ideal's parts in the degrees of random
/// generators, which keeps the minors' degrees low.
fn low_rows(
    scheme: &Scheme,
    sets: usize,
    rows: usize,
    draw: &mut Draw,
) -> Result<Vec<Vec<LinearSystem>>> {
    let mut generators = scheme.generators.clone();
    generators.sort_by_cached_key(Generator::degree);
    let mut parts = Vec::new();
    for same_degree in generators.chunk_by(|a, b| a.degree() == b.degree()) {
        let up_to = &generators[..parts.len() + same_degree.len()];
        draw.meter.spend(500 * up_to.len())?;
        parts.resize(up_to.len(), LinearSystem::new(&scheme.space, up_to));
    }
    Ok((0..sets)
        .map(|_| parts.choose_multiple(&mut draw.random, rows).cloned().collect())
        .collect())
}

/// Whether the Jacobian matrix has rank at least `rank` all along a scheme in P^n.
pub(super) fn has_rank_everywhere(scheme: &Scheme, rank: usize, draw: &mut Draw) -> Result<bool> {
    let space = &scheme.space;
    let (row_sets, spare_columns) = if rank == scheme.generators.len() {
        let rows = scheme.generators.chunks(1).map(|one| LinearSystem::new(space, one));
        (vec![rows.collect()], usize::MAX)
    } else if rank == space.dimension() {
        (vec![general_rows(scheme, rank)], 0)
    } else {
        // The minors of one set of rows all vanish along a divisor of the scheme.
        (low_rows(scheme, 2 * (space.variables() - rank), rank, draw)?, 1)
    };
    let mut chart = in_space(scheme, draw)?;
    for rows in &row_sets {
        let minors = general_minors(&mut chart, 0, rows, spare_columns)?;
        chart.equations.extend(minors);
    }
    is_empty(chart)
}
