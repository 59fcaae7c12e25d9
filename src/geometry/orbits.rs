//! A cone near its coordinate points, as an orbit times a smaller cone.
//!
//! Let the gradings tell all variables apart, and let K hold the directions in which the ideal's
//! linear vector fields move the point e_q. Their flows make the chart x_q = 1, near e_q and
//! equivariantly, the product of A^K and the slice where x_k = 0 for k in K. Where every slice is
//! a cone again, this describes all the local structure at the fixed points.

use rustc_hash::FxHashMap;

use super::facts::{Cones, FixedPoint};
use super::redundancy::needed_equations;
use super::vector_fields::directions;
use crate::algebra::sorting::sort_by;
use crate::algebra::{Equation, Scheme, System};
use crate::control::{Reservation, Result};
use crate::engines::{Chart, Draw};
use crate::formulas::Weights;
use crate::problems::Loss;
use crate::trials::Trials;

/// Each level takes a frame of the stack, and a variable at least.
const DEEPEST: usize = 64;

/// The cones of a scheme in P^n with these weights, if all its slices are cones.
pub(super) fn cones(
    trials: &mut Trials,
    scheme: &Scheme,
    weights: &Weights,
) -> Result<Option<Cones>> {
    let (variables, p) = (scheme.space.variables(), u64::from(scheme.characteristic));
    // A field is nilpotent on each generator, and its flow divides by the factorial of that order.
    if p > 0 && p <= scheme.highest_degree() * variables as u64 {
        return Ok(None);
    }
    let _memory = trials.control().charge(variables * size_of_val(&weights.of_variable(0)[..]))?;
    let weights: Vec<_> = (0..variables).map(|k| weights.of_variable(k)).collect();
    trials.elected_if_always_found(Loss::of_coefficients(scheme.term_count() as f64), |draw| {
        let mut chart = Chart::affine(variables, 0, draw);
        chart.require_zeros(&scheme.generators)?;
        let ((system, _memory), memory) =
            (chart.into_system()?, draw.meter.control().reservation());
        let mut search =
            Search { weights: &weights, cones: Vec::new(), seen: FxHashMap::default(), memory };
        let whole = search.cone(Vec::from_iter(0..variables), system.equations, DEEPEST, draw)?;
        Ok(whole.map(|_| search.cones))
    })
}

struct Search<'w, 'a> {
    weights: &'w [Vec<i128>],
    cones: Cones,
    seen: FxHashMap<(Vec<usize>, Vec<Equation>), usize>,
    memory: Reservation<'a>,
}

impl Search<'_, '_> {
    /// The number of the cone that the equations define in these variables.
    fn cone(
        &mut self,
        variables: Vec<usize>,
        equations: Vec<Equation>,
        depth: usize,
        draw: &mut Draw,
    ) -> Result<Option<usize>> {
        let key = (variables, equations);
        if let Some(&known) = self.seen.get(&key) {
            return Ok(Some(known));
        }
        let (variables, n) = (&key.0, key.0.len());
        let bytes = |f: &Equation| 60 + 4 * f.exponent_count() + 8 * f.term_count();
        let size: usize = key.1.iter().map(bytes).sum();
        self.memory.grow(2 * size + 16 * n * n)?;
        let mut system =
            System { field: draw.field.plain(), variables: n, equations: key.1.clone() };
        let Some(kept) = needed_equations(&system, draw)?.filter(|_| depth > 0) else {
            return Ok(None);
        };
        system.equations =
            kept.into_iter().map(|k| std::mem::take(&mut system.equations[k])).collect();
        let weights: Vec<_> = variables.iter().map(|&k| &self.weights[k][..]).collect();
        let orbits = if n == 0 { Vec::new() } else { directions(&system, &weights, draw)? };
        let mut points = Vec::new();
        for (q, orbit) in orbits.into_iter().enumerate() {
            draw.meter.spend(500 + size / 2)?;
            let free: Vec<_> = (0..n).filter(|k| *k != q && !orbit.contains(k)).collect();
            let Some(equations) = slice(&system, &orbit, &free) else { continue };
            let named =
                |positions: Vec<usize>| positions.into_iter().map(|k| variables[k]).collect();
            let Some(slice) = self.cone(named(free), equations, depth - 1, draw)? else {
                return Ok(None);
            };
            points.push(FixedPoint { variable: variables[q], orbit: named(orbit), slice });
        }
        self.cones.push(points);
        self.seen.insert(key, self.cones.len() - 1);
        Ok(Some(self.cones.len() - 1))
    }
}

/// The equations in the `free` variables where the orbit's are 0 and the remaining x_q is 1, in a
/// form that equal slices share; `None` if e_q is not a solution.
fn slice(system: &System, orbit: &[usize], free: &[usize]) -> Option<Vec<Equation>> {
    let mut equations = Vec::new();
    for equation in &system.equations {
        let restriction = equation.restricted(free, orbit);
        let is_constant = |monomial: &[u32]| monomial.iter().all(|&exponent| exponent == 0);
        if restriction.terms().any(|(monomial, _)| is_constant(monomial)) {
            return None;
        }
        if !restriction.is_zero() {
            equations.push(restriction.normalized(&system.field));
        }
    }
    sort_by(&mut equations, Ord::cmp);
    equations.dedup();
    Some(equations)
}
