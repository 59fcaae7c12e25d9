//! Lower bounds on the codimension, and the Hilbert polynomial. Bad luck can only make a projective
//! scheme look larger.

use num_bigint::BigInt;
use num_integer::binomial;

use super::facts::HilbertPolynomial;
use super::slices::{is_empty, on_all_slices, on_slice, whole_space};
use super::subscheme::Subscheme;
use crate::control::{Meter, Result, Rival, take_turns};
use crate::engines::{Draw, Goal, LeadingIdeal};
use crate::problems::Loss;
use crate::strategy::thresholds::sparse_basis_budget;
use crate::trials::Trials;

impl HilbertPolynomial {
    pub(super) fn of(leading: &LeadingIdeal, variables: usize, meter: &mut Meter) -> Result<Self> {
        let series = leading.hilbert_series(meter)?;
        let mut coefficients = Vec::new();
        for order in 0..series.dimension {
            meter.spend(300 * (order + 1) * series.numerator.len())?;
            let terms = series.numerator.iter().enumerate().skip(order);
            let term =
                |(power, c): (usize, &BigInt)| c * binomial(BigInt::from(power), order.into());
            coefficients.push(terms.map(term).sum());
        }
        Ok(Self { codimension: variables - series.dimension, coefficients })
    }
}

impl Subscheme {
    /// A number that is at most the codimension. In a complete space it is nearly always equal.
    pub fn codimension_at_least(&self, trials: &mut Trials) -> Result<usize> {
        let find = || {
            let (generators, space) = (self.generators.len(), &self.space);
            // By Krull's theorem only the empty scheme has a higher codimension than this.
            let most = generators.min(space.dimension() + 1);
            if !space.is_complete() {
                return Ok(most.min(1));
            } else if let Some(hilbert) = self.facts().likely_hilbert_polynomial.get() {
                return Ok(hilbert.codimension);
            }
            let mut least = most.min(1);
            let by_slices = |trials: &mut Trials| {
                while least < most && self.misses_slices(least, trials)? {
                    least += 1;
                }
                Ok(Some(least))
            };
            let budget = sparse_basis_budget(self.term_count());
            let mut rivals = vec![Rival::new(4 * budget, by_slices)];
            // A general slice would destroy the sparsity that makes many a whole basis cheap.
            let is_sparse = self.term_count() < 2 * space.variables() * generators;
            if space.is_projective() && most > 2 && is_sparse {
                let by_whole_basis = |trials: &mut Trials| {
                    Ok(Some(self.likely_hilbert_polynomial(trials)?.codimension))
                };
                rivals.insert(0, Rival::new(budget, by_whole_basis));
            }
            Ok(take_turns(trials, rivals)?.expect("both rivals apply"))
        };
        self.facts().codimension_at_least.or_find(find).copied()
    }

    /// Whether the codimension in a complete space is shown to be the number of generators.
    pub fn is_complete_intersection(&self, trials: &mut Trials) -> Result<bool> {
        debug_assert!(self.space.is_complete());
        Ok(self.codimension_at_least(trials)? == self.generators.len())
    }

    /// Whether the scheme is shown to miss the general slices of a dimension.
    fn misses_slices(&self, dimension: usize, trials: &mut Trials) -> Result<bool> {
        let test = |draw: &mut Draw| {
            on_all_slices(&self.space, dimension, |slice| is_empty(on_slice(self, slice, draw)?))
        };
        // An affine chart can overlook a point, so outside P^n one trial proves nothing.
        match self.space.is_projective() {
            true => trials.once(test),
            false => trials.always(Loss::of_few_points(self), test),
        }
    }

    /// In P^n, the Hilbert polynomial that one trial gives. It is at least the true one.
    pub(super) fn likely_hilbert_polynomial(
        &self,
        trials: &mut Trials,
    ) -> Result<&HilbertPolynomial> {
        let find = || trials.once(|draw| self.hilbert_polynomial_in(draw));
        self.facts().likely_hilbert_polynomial.or_find(find)
    }

    /// Whether further trials agree with that one.
    pub(super) fn is_hilbert_polynomial_confirmed(&self, trials: &mut Trials) -> Result<bool> {
        let find = || {
            let likely = self.likely_hilbert_polynomial(trials)?;
            let agrees = |draw: &mut Draw| Ok(self.hilbert_polynomial_in(draw)? == *likely);
            Ok(trials.ground().is_finite() || trials.always(Loss::of_few_points(self), agrees)?)
        };
        self.facts().is_hilbert_polynomial_confirmed.or_find(find).copied()
    }

    fn hilbert_polynomial_in(&self, draw: &mut Draw) -> Result<HilbertPolynomial> {
        debug_assert!(self.space.is_projective());
        let chart = on_slice(self, whole_space(&self.space), draw)?;
        let (leading, meter) = chart.leading_ideal(Goal::LeadingIdeal)?;
        HilbertPolynomial::of(&leading, self.space.variables(), meter)
    }
}
