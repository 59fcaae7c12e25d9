//! The fibres of a rational map over the images of general points of its source.
//!
//! Take x in a finite section of the source, and y on the cone over a slice that the map takes onto
//! its image with finite fibres. For forms f of degree d, and a fibre of e points, each x has d e
//! solutions y of f(y) = f(x).

use num_bigint::BigInt;

use super::closed_points::closed_points;
use crate::algebra::modular::Form;
use crate::algebra::{Equation, Generator, System};
use crate::control::{Reservation, Result};
use crate::engines::{Chart, Draw};
use crate::problems::{Loss, Variety};
use crate::trials::Trials;

/// A map on a projective variety.
pub(crate) struct RationalMap<'m> {
    pub source: &'m Variety,
    pub forms: &'m [Generator],
    pub image_dimension: usize,
}

/// The source and the forms, on a subspace of the source's affine space.
struct Restriction<'a> {
    source: System,
    forms: Vec<Equation>,
    _memory: Reservation<'a>,
}

impl RationalMap<'_> {
    /// The degree e of a general fibre, which may have positive dimension. `None` if it differs between
    /// the source's components, or one of them has a smaller image. `size` is the last projective
    /// degree, or the image's degree.
    pub fn fibre_degree(&self, trials: &mut Trials, size: &BigInt) -> Result<Option<u64>> {
        let degree = self.forms[0].degree();
        let loss = Loss::of_fibres(self.source, degree, size);
        // An infinite system is an outcome here, and no abstention: some component has a smaller image.
        let pair_count = trials.elected(loss, |draw| {
            let (_, system) = self.pairs(draw)?;
            draw.solutions(&system).map(Some)
        })?;
        let points = u64::try_from(&self.source.degree).unwrap_or(u64::MAX);
        let divisor = degree.saturating_mul(points);
        let Some(pair_count) = pair_count.filter(|&n| n > 0 && n.is_multiple_of(divisor)) else {
            return Ok(None);
        };
        // No fibre is empty, so if the mean degree is 1, all are.
        let mean = pair_count / divisor;
        let is_constant = mean == 1
            || points == 1
            || trials.elected(loss.and_separating(&self.source.degree), |draw| {
                self.has_fibres_of_degree(mean, draw)
            })?;
        Ok(is_constant.then_some(mean))
    }

    /// Whether every fibre has the degree that they have in the mean.
    fn has_fibres_of_degree(&self, mean: u64, draw: &mut Draw) -> Result<Option<bool>> {
        let (section, pairs) = self.pairs(draw)?;
        let Some(mut points) = closed_points(&section.source, draw)? else { return Ok(None) };
        // If all the other closed points have the mean value, so has the last, which is the costliest.
        points.pop();
        for point in points {
            let at_point =
                point.equation.in_larger_ring(pairs.variables - section.source.variables, 0);
            let expected = self.forms[0].degree() * mean * point.degree;
            if draw.solutions(&pairs.and([at_point]))? != Some(expected) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    /// The section that x lies in, and the equations of the pairs (y, x).
    fn pairs<'a>(&self, draw: &mut Draw<'_, 'a>) -> Result<(Restriction<'a>, System)> {
        let x_variables = self.source.codimension();
        let y_variables = x_variables + self.image_dimension + 1;
        let section = self.restricted(x_variables, false, draw)?;
        let cone = self.restricted(y_variables, true, draw)?;
        let in_x = |f: &Equation| f.in_larger_ring(y_variables, 0);
        let in_y = |f: &Equation| f.in_larger_ring(0, x_variables);
        let mut equations: Vec<_> = section.source.equations.iter().map(in_x).collect();
        equations.extend(cone.source.equations.iter().map(in_y));
        for (at_y, at_x) in cone.forms.iter().zip(&section.forms) {
            equations.push(in_y(at_y).minus(&in_x(at_x), &draw.field, draw.meter)?);
        }
        let (field, variables) = (draw.field.plain(), y_variables + x_variables);
        Ok((section, System { field, variables, equations }))
    }

    /// On a general linear or affine subspace of this dimension.
    fn restricted<'a>(
        &self,
        dimension: usize,
        is_linear: bool,
        draw: &mut Draw<'_, 'a>,
    ) -> Result<Restriction<'a>> {
        let origin = is_linear.then(|| vec![Default::default(); self.source.variables]);
        let mut chart =
            Chart::section(self.source.variables, dimension, origin.as_deref(), 0, draw)?;
        chart.require_zeros(&self.source.generators)?;
        let restrict = |form| Ok(Form::clone(&*chart.restrict_generator(form)?));
        let forms = self.forms.iter().map(restrict).collect::<Result<Vec<_>>>()?;
        let (source, forms, mut memory) = chart.into_system_and(&forms)?;
        // The equations of the pairs are copies in more variables, and are copied once more.
        memory.grow(4 * (source.bytes() + forms.iter().map(Equation::bytes).sum::<usize>()))?;
        Ok(Restriction { source, forms, _memory: memory })
    }
}
