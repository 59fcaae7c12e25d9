//! The zeros of an ideal in affine space or the torus, studied on general sections. No basis of
//! the whole ideal is needed, and no minor is expanded.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::{Generator, Polynomial};
use crate::control::Result;
use crate::engines::{Chart, Draw};
use crate::problems::{BadLuck, LinearSystem, Variety};
use crate::trials::Trials;

/// The most solutions taken to be lost before the degree is known.
const MOST_LOST: f64 = 1e4;

#[derive(Clone, Copy)]
pub(crate) struct Locus<'g> {
    pub variables: usize,
    /// By rising degree.
    pub generators: &'g [Generator],
    pub in_torus: bool,
}

/// The codimension and degree of the largest components.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Extent {
    pub codimension: usize,
    pub degree: u64,
}

impl Extent {
    /// A degree past 2^64 is one that no count reaches, and is cut off.
    pub fn new(codimension: usize, degree: &BigInt) -> Self {
        Self { codimension, degree: degree.try_into().unwrap_or(u64::MAX) }
    }
}

impl Locus<'_> {
    pub fn is_cone(&self) -> bool {
        !self.in_torus && self.generators.iter().all(Generator::is_homogeneous)
    }

    fn highest_degree(&self) -> f64 {
        self.generators.last().map_or(1.0, |generator| generator.degree() as f64)
    }

    /// The solutions taken to be lost in a trial of a fact about the points of a section.
    pub(super) fn lost(&self, extent: Extent) -> f64 {
        let points = extent.degree as f64 * (1 + extent.codimension) as f64;
        (self.variables + self.generators.len()) as f64 + self.highest_degree() * points
    }

    /// The locus's equations on a general affine space. In the torus the inverses of the variables
    /// follow the `auxiliary` ones.
    pub(super) fn on_section<'w, 'a>(
        &self,
        dimension: usize,
        auxiliary: usize,
        draw: &'w mut Draw<'_, 'a>,
    ) -> Result<Chart<'w, 'a>> {
        let inverses = if self.in_torus { self.variables } else { 0 };
        let mut chart =
            Chart::section(self.variables, dimension, None, auxiliary + inverses, draw)?;
        chart.require_zeros(self.generators)?;
        for k in 0..inverses {
            let variable = chart.restrict(&Polynomial::variable(self.variables, k))?;
            chart.invert(&variable, auxiliary + k, 1)?;
        }
        Ok(chart)
    }

    /// `None` if the locus is empty.
    pub fn extent(&self, trials: &mut Trials) -> Result<Option<Extent>> {
        let most = self.variables.min(self.generators.len());
        let lost = self.highest_degree().powi(most as i32 + 1).min(MOST_LOST);
        trials.elected(lost, |draw| {
            for codimension in most.min(1)..=most {
                match self.on_section(codimension, 0, draw)?.solutions()? {
                    Some(0) => {}
                    Some(degree) => return Ok(Some(Some(Extent { codimension, degree }))),
                    // A smaller section should have met the locus, so the choices were special.
                    None => return Ok(None),
                }
            }
            Ok(Some(None))
        })
    }

    /// Whether the gradients of general members are independent at each point of a finite section.
    fn are_independent(
        &self,
        systems: &[LinearSystem],
        extent: Extent,
        draw: &mut Draw,
    ) -> Result<bool> {
        let mut chart = self.on_section(extent.codimension, systems.len(), draw)?;
        let members = systems.iter().map(|system| chart.member(system));
        let members = members.collect::<Result<Vec<_>>>()?;
        let weights: Vec<_> = (0..systems.len()).map(|k| chart.auxiliary(k)).collect();
        let gradient = chart.weighted_gradient(&members, &weights)?;
        chart.equations.extend(gradient);
        let scale = chart.combination(&weights)?;
        chart.require(&scale, 1)?;
        chart.has_no_solution()
    }

    /// The largest components, unless one of them is not generically reduced.
    pub fn variety(&self, trials: &mut Trials, extent: Extent) -> Result<Option<Arc<Variety>>> {
        let (variables, degree) = (self.variables, extent.degree.into());
        Ok(self.normals(trials, extent)?.map(|normals| {
            Arc::new(Variety { variables, generators: self.generators.to_vec(), normals, degree })
        }))
    }

    /// Systems of the lowest degrees whose members' gradients span their conormal spaces.
    fn normals(&self, trials: &mut Trials, extent: Extent) -> Result<Option<Vec<LinearSystem>>> {
        let (mut normals, mut end) = (Vec::new(), 0);
        let lost = self.lost(extent);
        for new in self.generators.chunk_by(|a, b| a.degree() == b.degree()) {
            end += new.len();
            let needed = extent.codimension - normals.len();
            let with = |more: usize| -> Vec<LinearSystem> {
                let up_to = &self.generators[..end];
                if normals.len() + more == end {
                    return up_to.chunks(1).map(LinearSystem::in_torus).collect();
                }
                [normals.clone(), vec![LinearSystem::in_torus(up_to); more]].concat()
            };
            if needed == 0 {
                break;
            } else if end == self.generators.len() {
                let all = with(needed);
                let test =
                    |draw: &mut Draw| self.are_independent(&all, extent, draw).map(u64::from);
                let is_reduced = trials.repeated(BadLuck::LowersOrRaises, lost, None, test)? == 1;
                return Ok(is_reduced.then_some(all));
            }
            // Bisect, but try the most first. Bad luck here only costs time.
            let (mut serves, mut fails) = (0, needed.min(new.len()) + 1);
            let mut next = fails - 1;
            while next > serves {
                let systems = with(next);
                match trials.always(lost, |draw| self.are_independent(&systems, extent, draw))? {
                    true => serves = next,
                    false => fails = next,
                }
                next = serves.midpoint(fails);
            }
            normals = with(serves);
        }
        Ok(Some(normals))
    }
}

/// The largest components of an affine scheme, if it has some and they are generically reduced.
pub(crate) fn reduced_variety(
    trials: &mut Trials,
    variables: usize,
    generators: &[Generator],
    in_torus: bool,
) -> Result<Option<Arc<Variety>>> {
    let mut generators = generators.to_vec();
    generators.sort_by_cached_key(Generator::degree);
    let locus = Locus { variables, generators: &generators, in_torus };
    locus.extent(trials)?.map_or(Ok(None), |extent| locus.variety(trials, extent))
}
