//! Whether all irreducible components have one dimension. Embedded components do not matter.
//!
//! A few cheap tests are sufficient. Where they fail, [`component_dimensions`] decides.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::components::component_dimensions;
use super::facts::{Extent, HilbertPolynomial, Purity};
use super::slices::{in_affine_chart, on_slice, whole_space};
use super::subscheme::Subscheme;
use super::unmixed::is_unmixed;
use crate::algebra::Equation;
use crate::control::{Result, Rival, take_turns};
use crate::engines::{Chart, Draw, Goal};
use crate::problems::Loss;
use crate::strategy::thresholds::PURITY_HEAD_START;
use crate::trials::Trials;

impl Subscheme {
    /// The empty scheme is pure.
    pub fn purity(&self, trials: &mut Trials) -> Result<&Purity> {
        self.facts().purity.or_find(|| match self.extent(trials)? {
            Some(extent) => self.find_purity(extent, trials),
            None => Ok(Purity::Pure),
        })
    }

    fn find_purity(&self, extent: &Extent, trials: &mut Trials) -> Result<Purity> {
        let codimension = extent.codimension;
        if codimension >= self.highest_codimension()
            || (self.has_cone() && trials.once(|draw| self.is_cone_cohen_macaulay(extent, draw))?)
        {
            return Ok(Purity::Pure);
        }
        let loss = Loss::on_section(self, codimension, &extent.total_degree());
        let by_degeneration = |trials: &mut Trials| {
            let is_pure =
                trials.always(loss, |draw| self.has_pure_degeneration(codimension, draw))?;
            Ok(is_pure.then_some(Purity::Pure))
        };
        let by_linkage = |trials: &mut Trials| {
            let dimensions = trials.elected(loss, |draw| self.dimensions_in_a_chart(draw))?;
            let codimensions = dimensions.iter().map(|d| codimension + dimensions[0] - d);
            Ok(Some(match dimensions.len() {
                0 | 1 => Purity::Pure,
                _ => Purity::Mixed(codimensions.collect()),
            }))
        };
        let rivals = vec![
            Rival::new(PURITY_HEAD_START, by_degeneration),
            Rival::new(PURITY_HEAD_START / 2, by_linkage),
        ];
        Ok(take_turns(trials, rivals)?.expect("linkage always decides"))
    }

    /// No component has a higher codimension than the number of generators (Krull), nor than a
    /// point. The apex of an affine cone is a component only if it is the whole.
    fn highest_codimension(&self) -> usize {
        let of_point =
            if self.has_cone() { self.space.variables() - 1 } else { self.space.dimension() };
        of_point.min(self.generators.len())
    }

    /// The dimensions of the components on a slice that meets them all.
    fn dimensions_in_a_chart(&self, draw: &mut Draw) -> Result<Option<Vec<usize>>> {
        let has_several_slices = self.space.is_complete() && !self.space.is_projective();
        let slice =
            if has_several_slices { whole_space(&self.space) } else { self.highest_codimension() };
        let (system, _memory) = in_affine_chart(self, slice, 0, draw)?.into_system()?;
        component_dimensions(&system, draw)
    }

    /// Whether a general linear section of the cone has the least length that it can: the degree.
    fn is_cone_cohen_macaulay(&self, extent: &Extent, draw: &mut Draw) -> Result<bool> {
        let apex = vec![BigRational::default(); self.space.variables()];
        let mut chart = Chart::section(apex.len(), extent.codimension, Some(&apex), 0, draw)?;
        chart.require_zeros(&self.generators)?;
        Ok(chart.solutions()?.map(BigInt::from) == Some(extent.total_degree()))
    }

    /// Whether a Groebner basis's leading terms, or its forms of top degree, show the scheme pure.
    fn has_pure_degeneration(&self, codimension: usize, draw: &mut Draw) -> Result<bool> {
        let (system, _memory) = on_slice(self, whole_space(&self.space), draw)?.into_system()?;
        let is_homogeneous = self.has_cone();
        let ambient_dimension =
            if is_homogeneous { system.variables } else { self.space.dimension() };
        let (n, dimension) = (system.variables, ambient_dimension - codimension);
        let basis = draw.basis(&system, Goal::LeadingIdeal)?;
        let leading = basis.leading_ideal();
        if is_unmixed(leading, n - dimension, is_homogeneous, draw.meter)? {
            return Ok(true);
        }
        let hilbert = HilbertPolynomial::of(leading, n, draw.meter)?;
        if is_homogeneous || hilbert.coefficients.len() != dimension {
            return Ok(false);
        }
        // The projective closure is Cohen-Macaulay if its part at infinity is.
        let mut at_infinity =
            system.with(basis.polynomials(draw.meter)?.iter().map(Equation::top_form));
        for _ in 0..dimension {
            let hyperplane = Equation::general_linear_form(n, &system.field, &mut draw.random);
            at_infinity.equations.push(hyperplane);
        }
        Ok(draw.solutions(&at_infinity)?.map(Into::into).as_ref() == hilbert.coefficients.first())
    }
}
