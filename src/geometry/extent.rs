//! The codimension and degree of the largest components: the first general slices that the scheme
//! meets, and its points on them.

use num_bigint::BigInt;
use num_traits::Zero;

use super::facts::Extent;
use super::slices::{in_affine_chart, slices_of_dimension};
use super::subscheme::Subscheme;
use crate::control::Result;
use crate::engines::Draw;
use crate::formulas::segre_of_complete_intersection;
use crate::problems::Loss;
use crate::trials::Trials;

/// What one trial sees.
#[derive(PartialEq)]
enum Seen {
    Empty,
    Points(Extent),
}

impl Subscheme {
    /// `None` if the scheme is empty.
    pub fn extent(&self, trials: &mut Trials) -> Result<Option<&Extent>> {
        Ok(self.facts().extent.or_find(|| self.find_extent(trials))?.as_ref())
    }

    fn find_extent(&self, trials: &mut Trials) -> Result<Option<Extent>> {
        if self.has_unit() {
            return Ok(None);
        }
        let facts = self.facts();
        if facts.is_hilbert_polynomial_confirmed.get() == Some(&true) {
            let hilbert = self.likely_hilbert_polynomial(trials)?;
            let degree = hilbert.coefficients.first().cloned();
            return Ok(
                degree.map(|d| Extent { codimension: hilbert.codimension, degrees: vec![d] })
            );
        }
        let least = self.codimension_at_least(trials)?;
        let most = self.generators.len().min(self.space.dimension());
        if least > most {
            return Ok(None);
        } else if self.space.is_complete() && self.is_complete_intersection(trials)? {
            // Bezout's theorem.
            let segre = segre_of_complete_intersection(self, &mut trials.meter)?;
            let slices = slices_of_dimension(&self.space, least);
            let degrees: Vec<_> = slices.iter().map(|&k| segre.degrees()[k].clone()).collect();
            let is_empty = degrees.iter().all(Zero::is_zero);
            return Ok((!is_empty).then_some(Extent { codimension: least, degrees }));
        }
        // A slice is special if it meets a smaller component, or if a point lies outside its chart.
        let likely_codimension = if self.space.is_complete() { least } else { most };
        let bezout = (self.highest_degree().max(1) as f64).powi(likely_codimension as i32 + 1);
        let seen = trials.elected(Loss::up_to_bezout(bezout), |draw| {
            self.first_slices_met(least..=most, draw)
        })?;
        Ok(if let Seen::Points(extent) = seen { Some(extent) } else { None })
    }

    /// `None` if a slice has infinitely many points, although the smaller ones had none.
    fn first_slices_met(
        &self,
        dimensions: std::ops::RangeInclusive<usize>,
        draw: &mut Draw,
    ) -> Result<Option<Seen>> {
        for codimension in dimensions {
            let mut degrees = Vec::new();
            for slice in slices_of_dimension(&self.space, codimension) {
                let Some(points) = in_affine_chart(self, slice, 0, draw)?.solutions()? else {
                    return Ok(None);
                };
                degrees.push(BigInt::from(points));
            }
            if !degrees.iter().all(Zero::is_zero) {
                return Ok(Some(Seen::Points(Extent { codimension, degrees })));
            }
        }
        Ok(Some(Seen::Empty))
    }
}
