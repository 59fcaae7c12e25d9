//! Whether the largest components are generically reduced.
//!
//! By the Jacobian criterion they are if, in codimension c, some c members of the ideal have
//! independent gradients at all points of a general finite slice. Critical points are later counted
//! with those members, so they are taken of the lowest degrees that serve.

use std::sync::Arc;

use super::facts::Extent;
use super::slices::{in_affine_chart, on_all_slices, slice_equations};
use super::subscheme::Subscheme;
use crate::control::Result;
use crate::engines::Draw;
use crate::problems::{LinearSystem, Loss, Variety};
use crate::trials::Trials;

impl Subscheme {
    /// Whether there are largest components, and they are generically reduced.
    pub fn is_generically_reduced(&self, trials: &mut Trials) -> Result<bool> {
        Ok(self.normals(trials)?.is_some())
    }

    /// The largest components as an affine variety, if they are generically reduced. For a scheme in
    /// P^n it is the cone. Smaller components are not looked for.
    pub fn largest_components(&self, trials: &mut Trials) -> Result<Option<Arc<Variety>>> {
        debug_assert!(self.space.is_projective() || !self.space.is_complete());
        let find = || {
            let Some(normals) = self.normals(trials)?.cloned() else { return Ok(None) };
            let degree = self.extent(trials)?.map(Extent::total_degree).unwrap_or_default();
            let (variables, generators) =
                (self.space.variables(), self.generators_by_rising_degree());
            Ok(Some(Arc::new(Variety { variables, generators, normals, degree })))
        };
        self.facts().variety.or_find(find).cloned()
    }

    /// Linear systems whose general members' gradients span the conormal spaces.
    fn normals(&self, trials: &mut Trials) -> Result<Option<&Vec<LinearSystem>>> {
        let find = || match self.extent(trials)? {
            Some(extent) => self.find_normals(extent, trials),
            None => Ok(None),
        };
        Ok(self.facts().normals.or_find(find)?.as_ref())
    }

    fn find_normals(
        &self,
        extent: &Extent,
        trials: &mut Trials,
    ) -> Result<Option<Vec<LinearSystem>>> {
        let (generators, codimension) = (self.generators_by_rising_degree(), extent.codimension);
        let loss = Loss::on_section(self, codimension, &extent.total_degree());
        let (mut normals, mut end) = (Vec::new(), 0);
        for same_degree in generators.chunk_by(|a, b| a.degree() == b.degree()) {
            end += same_degree.len();
            let needed = codimension - normals.len();
            if needed == 0 {
                break;
            }
            let with_more = |more: usize| -> Vec<LinearSystem> {
                // If all the generators so far are taken, they need not be mixed.
                if normals.len() + more == end {
                    return generators[..end].chunks(1).map(LinearSystem::span).collect();
                }
                [normals.clone(), vec![LinearSystem::span(&generators[..end]); more]].concat()
            };
            if end == generators.len() {
                let all = with_more(needed);
                let test =
                    |draw: &mut Draw| self.are_independent(&all, codimension, draw).map(Some);
                return Ok(trials.elected(loss, test)?.then_some(all));
            }
            // Bisect for how many of this degree serve, but try the most first. To find too few
            // only costs time.
            let (mut serving, mut failing) = (0, needed.min(same_degree.len()) + 1);
            let mut next = failing - 1;
            while next > serving {
                let systems = with_more(next);
                match trials
                    .always(loss, |draw| self.are_independent(&systems, codimension, draw))?
                {
                    true => serving = next,
                    false => failing = next,
                }
                next = serving.midpoint(failing);
            }
            normals = with_more(serving);
        }
        debug_assert_eq!(normals.len(), codimension);
        Ok(Some(normals))
    }

    /// Whether the gradients of general members are independent at each point of the finite slices.
    fn are_independent(
        &self,
        systems: &[LinearSystem],
        codimension: usize,
        draw: &mut Draw,
    ) -> Result<bool> {
        on_all_slices(&self.space, codimension, |slice| {
            let of_slice = slice_equations(&self.space, slice);
            let mut chart = in_affine_chart(self, slice, of_slice + systems.len(), draw)?;
            let mut forms = chart.equations[..of_slice].to_vec();
            for system in systems {
                forms.push(chart.member(system)?);
            }
            // Seek a relation among the gradients, scaled so that it is not zero.
            let multipliers: Vec<_> = (0..forms.len()).map(|k| chart.auxiliary(k)).collect();
            let relation = chart.weighted_gradient(&forms, &multipliers)?;
            chart.equations.extend(relation);
            let scale = chart.combination(&multipliers)?;
            chart.require(&scale, 1)?;
            chart.has_no_solution()
        })
    }
}
