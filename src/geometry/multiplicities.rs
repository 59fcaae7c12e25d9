//! Whether a scheme Y has one multiplicity along all components of a variety X in it.
//!
//! Take a slice that meets X in points, and Y in dimension m, and general members P_1, .., P_m of
//! X's ideal. The first m - 1 cut a curve out of Y. Saturating by P_m removes the curve's embedded
//! points, and then P_m meets it at each point of X with the length that is Y's multiplicity there.

use num_bigint::BigInt;

use super::closed_points::closed_points;
use super::saturation::boundary_equations;
use super::slices::{in_affine_chart, slices_of_dimension};
use super::subscheme::Subscheme;
use crate::algebra::{Equation, Scheme};
use crate::control::Result;
use crate::engines::{Draw, Goal};
use crate::problems::{LinearSystem, Loss};
use crate::trials::Trials;

/// Whether Y has the same multiplicity at all points of X's finite slices, on each of which it has
/// this mean. X and Y are each equidimensional, X is generically reduced, and `cut` cuts X
/// out of Y.
pub(crate) fn has_constant_multiplicity(
    trials: &mut Trials,
    variety: &Subscheme,
    cut: &Scheme,
    enclosing: &Subscheme,
    mean: &BigInt,
) -> Result<bool> {
    let extent = variety.extent(trials)?.expect("X is not empty");
    let outer_codimension = enclosing.extent(trials)?.expect("Y holds X").codimension;
    let subvariety = Subvariety {
        cut,
        enclosing,
        codimension_in_enclosing: extent.codimension - outer_codimension,
    };
    let points = extent.total_degree();
    let loss =
        Loss::on_section(variety, extent.codimension, &(&points * mean)).and_separating(&points);
    trials.elected(loss, |draw| {
        for position in slices_of_dimension(&variety.space, extent.codimension) {
            let verdict = subvariety.is_constant_on_slice(position, mean, draw)?;
            if verdict != Some(true) {
                return Ok(verdict);
            }
        }
        Ok(Some(true))
    })
}

struct Subvariety<'s> {
    cut: &'s Scheme,
    enclosing: &'s Scheme,
    codimension_in_enclosing: usize,
}

impl Subvariety<'_> {
    /// `None` if the random choices prove special.
    fn is_constant_on_slice(
        &self,
        position: usize,
        mean: &BigInt,
        draw: &mut Draw,
    ) -> Result<Option<bool>> {
        let (space, m) = (&self.cut.space, self.codimension_in_enclosing);
        let mut chart = in_affine_chart(self.enclosing, position, 0, draw)?;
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
        // If all the other closed points have the mean value, so has the last, which is the costliest.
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
            if draw.solutions(&elsewhere)?.map(BigInt::from) != Some(length - mean * point.degree) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }
}
