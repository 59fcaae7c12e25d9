//! The class of a smooth scheme with a large torus, from the fixed points alone.
//!
//! The singular locus is closed and invariant, so it is empty if it holds no fixed point. Bott's
//! residue formula then gives each Chern number as a sum over the fixed points.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Classes;
use crate::algebra::{Class, Scheme, Weights};
use crate::control::Result;

/// The work allowed for each term and variable. Only expanding long products takes more.
const BUDGET_PER_ENTRY: u64 = 100_000;

impl Classes<'_> {
    /// The Chern class of a scheme in P^n whose fixed points are coordinate points, and smooth.
    pub(super) fn csm_by_localization(&mut self, scheme: &Scheme) -> Result<Option<Class>> {
        let (space, n) = (&scheme.space, scheme.space.dimension());
        if !space.is_projective() {
            return Ok(None);
        }
        let Some(weights) = Weights::of(scheme, &mut self.counter.meter)?.separating() else {
            return Ok(None);
        };
        let budget = BUDGET_PER_ENTRY * (scheme.term_count() * space.variables()) as u64;
        let Ok(Some(points)) =
            self.counter.within(budget, |counter| counter.smooth_at_coordinate_points(scheme))?
        else {
            return Ok(None);
        };
        self.note_route("smooth at the fixed points of a torus");
        let (mut numerators, mut denominator) = (vec![BigInt::zero(); n + 1], BigInt::one());
        for (point, tangent) in points {
            let mut chern = vec![BigInt::zero(); tangent.len() + 1];
            chern[0] = BigInt::one();
            for direction in &tangent {
                self.counter.meter.spend(200 * (n + 1) * (1 + n / 8))?;
                let weight = weights[*direction] - weights[point];
                (1..chern.len()).rev().for_each(|k| chern[k] = &chern[k] + &chern[k - 1] * weight);
            }
            let euler = &chern[tangent.len()];
            let common = denominator.lcm(euler);
            let (old_scale, mut scale) = (&common / &denominator, &common / euler);
            numerators.iter_mut().for_each(|numerator| *numerator *= &old_scale);
            // The coefficient of h^(n - k) is the integral of h^k times a Chern class.
            for (numerator, chern) in numerators.iter_mut().rev().zip(chern.iter().rev()) {
                *numerator += chern * &scale;
                scale *= -weights[point];
            }
            denominator = common;
        }
        Ok(Some(Class::new(space, numerators.iter().map(|numerator| numerator / &denominator))))
    }
}
