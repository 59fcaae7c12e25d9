//! Whether a scheme Y has one multiplicity along all components of a variety X in it.
//!
//! Take a slice that meets X in points, and Y in dimension m, and general members P_1, .., P_m of
//! X's ideal. The first m - 1 cut a curve out of Y. Saturating by P_m removes the curve's embedded
//! points, and then P_m meets it at each point of X with the length that is Y's multiplicity there.

use super::closed_points::{closed_points, lost_in_separating};
use super::dimension::{few_lost, slices_of_dimension};
use super::saturation::boundary_equations;
use crate::algebra::{Equation, Scheme};
use crate::control::Result;
use crate::engines::Goal;
use crate::engines::{Chart, Draw};
use crate::problems::{LinearSystem, Slice};
use crate::trials::Trials;

/// A variety X in a scheme Y, each of one dimension.
pub(crate) struct Subvariety<'s> {
    /// Cuts X out of Y.
    pub cut: &'s Scheme,
    pub enclosing: &'s Scheme,
    /// X's in the ambient space.
    pub codimension: usize,
    pub codimension_in_enclosing: usize,
    pub degree: f64,
}

impl Subvariety<'_> {
    /// Whether the multiplicity is the same at all points of X's finite slices, on each of which
    /// it has this mean.
    pub fn has_constant_multiplicity(&self, trials: &mut Trials, mean: u64) -> Result<bool> {
        let lost = lost_in_separating(self.degree) + self.degree * mean as f64 * few_lost(self.cut);
        trials.elected(lost, |draw| {
            for position in slices_of_dimension(&self.cut.space, self.codimension) {
                let verdict = self.is_constant_on_slice(position, mean, draw)?;
                if verdict != Some(true) {
                    return Ok(verdict);
                }
            }
            Ok(Some(true))
        })
    }

    /// `None` if the random choices prove special.
    fn is_constant_on_slice(
        &self,
        position: usize,
        mean: u64,
        draw: &mut Draw,
    ) -> Result<Option<bool>> {
        let (space, m) = (&self.cut.space, self.codimension_in_enclosing);
        let mut chart = Chart::new(Slice::affine(space, position), 0, draw)?;
        chart.require_zeros(&self.enclosing.generators)?;
        let (mut forms, ideal) = (Vec::new(), LinearSystem::new(space, &self.cut.generators));
        for _ in 0..=m {
            forms.push(chart.member(&ideal)?);
        }
        for generator in &self.cut.generators {
            forms.push(chart.restrict_generator(generator)?.as_ref().clone());
        }
        let (enclosing, mut members, mut memory) = chart.into_system_and(&forms)?;
        let variety = enclosing.and(members.split_off(m + 1));
        let Some(mut points) = closed_points(&variety, draw)? else { return Ok(None) };
        // The mean settles the last.
        points.pop();
        if points.is_empty() {
            return Ok(Some(true));
        }

        let spare = members.pop().expect("there are m + 1 members");
        let mut intersection = enclosing.and(members.iter().cloned());
        if let Some(last) = members.pop() {
            let curve = enclosing.and(members);
            let boundary = boundary_equations(&curve, &last, Goal::LeadingIdeal, draw)?;
            intersection.equations.extend(boundary);
        }
        memory.grow(variety.bytes() + 3 * intersection.bytes())?;
        let Some(length) = draw.solutions(&intersection)? else { return Ok(None) };
        for point in points {
            // The spare member keeps this from vanishing at the intersection's points off X.
            let at_point: Equation = draw.general_member([&point.equation, &spare])?;
            let elsewhere = intersection.localized(&at_point, draw.meter)?;
            if draw.solutions(&elsewhere)? != length.checked_sub(mean * point.degree) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }
}
