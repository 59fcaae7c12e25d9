//! Dimension, degree and Hilbert polynomial. Bad luck can only make a scheme look larger.

use num_bigint::BigInt;
use num_integer::binomial;

use crate::algebra::{Scheme, Space};
use crate::control::{Meter, Result};
use crate::engines::{Chart, Draw};
use crate::engines::{Goal, LeadingIdeal};
use crate::problems::Slice;
use crate::trials::{Exhausted, Trials, within};

/// The solutions taken to be lost in a trial of a fact that turns on a few points, such as
/// whether a locus is empty: about the degree of the polynomials that such a point must avoid.
pub(super) fn few_lost(scheme: &Scheme) -> f64 {
    ((scheme.space.variables() + scheme.generators.len()) as u64 * scheme.highest_degree()) as f64
}

/// The Hilbert polynomial of a scheme in P^n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HilbertPolynomial {
    /// n + 1 for the empty scheme.
    pub codimension: usize,
    /// The first coefficients of the Hilbert series' numerator in powers of t - 1, one more than
    /// the dimension. They are the degree, and the sectional genus plus the degree less 1, and so on.
    pub coefficients: Vec<BigInt>,
}

impl HilbertPolynomial {
    /// That of the homogeneous equations of a chart.
    pub(super) fn of(chart: Chart) -> Result<Self> {
        let variables = chart.coordinates;
        let (leading, meter) = chart.leading_ideal(Goal::LeadingIdeal)?;
        Self::of_leading(&leading, variables, meter)
    }

    pub(super) fn of_leading(
        leading: &LeadingIdeal,
        variables: usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let series = leading.hilbert_series(meter)?;
        let mut coefficient = |order: usize| {
            meter.spend(300 * (order + 1) * series.numerator.len())?;
            let terms = series.numerator.iter().enumerate().skip(order);
            Ok(terms.map(|(power, c)| c * binomial(BigInt::from(power), order.into())).sum())
        };
        Ok(Self {
            codimension: variables - series.dimension,
            coefficients: (0..series.dimension).map(&mut coefficient).collect::<Result<_>>()?,
        })
    }
}

/// The scheme's equations on a slice. In P^n they are homogeneous, and elsewhere affine.
pub(super) fn on_slice<'w, 'a>(
    scheme: &Scheme,
    position: usize,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Chart<'w, 'a>> {
    let cone = scheme.space.is_projective().then_some(0);
    let mut chart = Chart::new(Slice { cone, ..Slice::affine(&scheme.space, position) }, 0, draw)?;
    chart.require_zeros(&scheme.generators)?;
    Ok(chart)
}

/// The same on the whole space.
pub(super) fn in_space<'w, 'a>(
    scheme: &Scheme,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Chart<'w, 'a>> {
    on_slice(scheme, scheme.space.cuts().len() - 1, draw)
}

/// Whether the equations of a chart from [`on_slice`] leave no point that it can see.
pub(super) fn is_empty(chart: Chart) -> Result<bool> {
    if chart.cone.is_empty() {
        chart.has_no_solution()
    } else {
        Ok(chart.leading_ideal(Goal::Finiteness)?.0.is_finite())
    }
}

/// The positions of the general slices of a dimension.
pub(super) fn slices_of_dimension(space: &Space, dimension: usize) -> impl Iterator<Item = usize> {
    (0..space.cuts().len()).filter(move |&k| space.slice_dimension(&space.cuts()[k]) == dimension)
}

/// Whether a test passes on each general slice of a dimension.
pub(super) fn on_all_slices(
    scheme: &Scheme,
    dimension: usize,
    mut test: impl FnMut(usize) -> Result<bool>,
) -> Result<bool> {
    slices_of_dimension(&scheme.space, dimension)
        .try_fold(true, |so_far, position| Ok(so_far && test(position)?))
}

/// One trial's Hilbert polynomial of a scheme in P^n.
pub(super) fn hilbert_polynomial(scheme: &Scheme, draw: &mut Draw) -> Result<HilbertPolynomial> {
    HilbertPolynomial::of(in_space(scheme, draw)?)
}

/// Whether a Hilbert polynomial that one trial gave is the scheme's.
pub(super) fn confirms(
    trials: &mut Trials,
    scheme: &Scheme,
    found: &HilbertPolynomial,
) -> Result<bool> {
    Ok(trials.ground().is_finite()
        || trials
            .always(few_lost(scheme), |draw| Ok(hilbert_polynomial(scheme, draw)? == *found))?)
}

/// A number that is at most the codimension, and nearly always equal to it.
pub(crate) fn codimension_at_least(trials: &mut Trials, scheme: &Scheme) -> Result<usize> {
    let most = scheme.generators.len().min(scheme.space.dimension() + 1);
    let mut least = most.min(1);
    let mut by_slices = |trials: &mut Trials| {
        while least < most && misses_slices(trials, scheme, least)? {
            least += 1;
        }
        Ok(least)
    };
    // A general cut would destroy the sparsity that makes many a whole basis cheap.
    let (terms, variables) = (scheme.term_count(), scheme.space.variables());
    let is_sparse =
        scheme.space.is_projective() && most > 2 && terms < 2 * variables * scheme.generators.len();
    let first_budget = is_sparse.then_some(100_000 + 3000 * terms as u64);
    for budget in std::iter::successors(first_budget, |budget| budget.checked_mul(4)) {
        match within(trials, budget, |trials| trials.once(|draw| hilbert_polynomial(scheme, draw)))?
        {
            Ok(found) => return Ok(found.codimension),
            Err(Exhausted::Means(_)) => break,
            Err(Exhausted::Work) => {}
        }
        if let Ok(codimension) = within(trials, budget.saturating_mul(4), &mut by_slices)? {
            return Ok(codimension);
        }
    }
    by_slices(trials)
}

/// Whether the scheme is shown to miss the general slices of a dimension.
fn misses_slices(trials: &mut Trials, scheme: &Scheme, dimension: usize) -> Result<bool> {
    let test = |draw: &mut Draw| {
        on_all_slices(scheme, dimension, |position| is_empty(on_slice(scheme, position, draw)?))
    };
    // An affine chart can overlook a point, so outside P^n one trial proves nothing.
    if scheme.space.is_projective() {
        trials.once(test)
    } else {
        trials.always(few_lost(scheme), test)
    }
}
