//! Whether all irreducible components have one dimension. Embedded components do not matter.
//!
//! A few cheap tests are sufficient. Where they fail, [`component_dimensions`] decides.

use num_rational::BigRational;

use super::components::component_dimensions;
use super::dimension::{HilbertPolynomial, few_lost};
use super::locus::{Extent, Locus};
use super::unmixed::is_unmixed;
use crate::algebra::{Equation, Generator, Scheme};
use crate::control::Result;
use crate::engines::Goal;
use crate::engines::{Chart, Draw};
use crate::problems::Slice;
use crate::strategy::thresholds::PURITY_HEAD_START;
use crate::trials::{Exhausted, Trials, within};

#[derive(Debug, PartialEq)]
pub(crate) enum Purity {
    Pure,
    /// The codimensions of the components, rising. There are at least two.
    Mixed(Vec<usize>),
}

/// For a scheme in a complete space. The extent's degree is read only in P^n.
pub(crate) fn purity(trials: &mut Trials, scheme: &Scheme, extent: Extent) -> Result<Purity> {
    let space = &scheme.space;
    if space.is_projective() {
        let mut generators = scheme.generators.clone();
        generators.sort_by_cached_key(Generator::degree);
        let cone = Locus { variables: space.variables(), generators: &generators, in_torus: false };
        return cone.purity(trials, extent);
    } else if is_plainly_pure(scheme.generators.len(), extent.codimension, space.dimension()) {
        return Ok(Purity::Pure);
    }
    let lost = few_lost(scheme) + extent.degree as f64;
    by_linkage(trials, lost, extent.codimension, |draw| {
        let mut chart = Chart::new(Slice::affine(space, space.cuts().len() - 1), 0, draw)?;
        chart.require_zeros(&scheme.generators)?;
        let (system, _memory) = chart.into_system()?;
        component_dimensions(&system, draw)
    })
}

/// By Krull's theorem no component has a higher codimension than the number of generators, and
/// none is smaller than a point.
fn is_plainly_pure(generators: usize, codimension: usize, ambient_dimension: usize) -> bool {
    generators == codimension || codimension >= ambient_dimension
}

/// The vote of trials that give the components' dimensions, of which the largest has this
/// codimension.
fn by_linkage(
    trials: &mut Trials,
    lost: f64,
    codimension: usize,
    dimensions: impl FnMut(&mut Draw) -> Result<Option<Vec<usize>>>,
) -> Result<Purity> {
    let dimensions = trials.elected(lost, dimensions)?;
    Ok(match dimensions[..] {
        [] | [_] => Purity::Pure,
        [largest, ..] => {
            Purity::Mixed(dimensions.iter().map(|d| codimension + largest - d).collect())
        }
    })
}

impl Locus<'_> {
    pub fn purity(&self, trials: &mut Trials, extent: Extent) -> Result<Purity> {
        // A cone's components are those of its base.
        let ambient_dimension = self.variables - usize::from(self.is_cone());
        if is_plainly_pure(self.generators.len(), extent.codimension, ambient_dimension)
            || (self.is_cone() && trials.once(|draw| self.is_cohen_macaulay(extent, draw))?)
        {
            return Ok(Purity::Pure);
        }
        let lost = self.lost(extent);
        let degenerates = |trials: &mut Trials| {
            trials.always(lost, |draw| self.has_pure_degeneration(extent.codimension, draw))
        };
        let exactly = |trials: &mut Trials| {
            by_linkage(trials, lost, extent.codimension, |draw| {
                // By Krull's theorem this section meets every component.
                let dimension = ambient_dimension.min(self.generators.len());
                let (system, _memory) = self.on_section(dimension, 0, draw)?.into_system()?;
                component_dimensions(&system, draw)
            })
        };
        // Either test can be by far the cheaper, so they take turns.
        for budget in std::iter::successors(Some(PURITY_HEAD_START), |work| work.checked_mul(4)) {
            match within(trials, budget, degenerates)? {
                Ok(true) => return Ok(Purity::Pure),
                Ok(false) | Err(Exhausted::Means(_)) => break,
                Err(Exhausted::Work) => {}
            }
            if let Ok(purity) = within(trials, budget / 2, exactly)? {
                return Ok(purity);
            }
        }
        exactly(trials)
    }

    /// Whether a general linear section of the cone has the least length that it can: the degree.
    fn is_cohen_macaulay(&self, extent: Extent, draw: &mut Draw) -> Result<bool> {
        let origin = vec![BigRational::default(); self.variables];
        let mut chart = Chart::section(self.variables, extent.codimension, Some(&origin), 0, draw)?;
        chart.require_zeros(self.generators)?;
        Ok(chart.solutions()? == Some(extent.degree))
    }

    /// Whether a Groebner basis's leading terms, or its forms of top degree, show the locus pure.
    fn has_pure_degeneration(&self, codimension: usize, draw: &mut Draw) -> Result<bool> {
        let (system, _memory) = self.on_section(self.variables, 0, draw)?.into_system()?;
        let (n, dimension) = (system.variables, self.variables - codimension);
        let basis = draw.basis(&system, Goal::LeadingIdeal)?;
        let leading = basis.leading_ideal();
        if is_unmixed(leading, n - dimension, self.is_cone(), draw.meter)? {
            return Ok(true);
        }
        let found = HilbertPolynomial::of_leading(leading, n, draw.meter)?;
        if self.is_cone() || found.coefficients.len() != dimension {
            return Ok(false);
        }
        // The projective closure is Cohen-Macaulay if its part at infinity is.
        let mut at_infinity =
            system.with(basis.polynomials(draw.meter)?.iter().map(Equation::top_form));
        for _ in 0..dimension {
            let hyperplane = Equation::general_linear_form(n, &system.field, &mut draw.random);
            at_infinity.equations.push(hyperplane);
        }
        Ok(draw.solutions(&at_infinity)?.map(Into::into).as_ref() == found.coefficients.first())
    }
}
