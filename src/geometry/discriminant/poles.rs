//! The discriminant on one line, from the poles of two rational functions.
//!
//! The *first trace* is the sum of the slopes at the critical points. It is the logarithmic derivative of
//! the product of the critical values, so it is the sum of m D'/D over the factors D of the discriminant.
//! The *residue* m is a linear form in the exponents, with integer coefficients, and mostly differs from
//! factor to factor. It can be zero, and such a factor is *hidden*.
//!
//! The *second trace* is the sum of the squares of the slopes. It has a double pole on every factor, since
//! squares of linear forms with rational coefficients do not cancel.

use crate::algebra::Element;
use crate::algebra::field::{Dense, Fraction, Univariate};
use crate::control::{Meter, Random, Result};
use crate::engines::{SampledLine, Sampler, Traces};

/// A fraction of unknown degrees is accepted once it fits so many more values than determine it.
const SPARE_SAMPLES: usize = 2;
/// The number of samples on a line is a multiple of this, which fills the lanes of two threads.
const SAMPLES_PER_STEP: usize = 16;

/// The monic product, on a line, of the factors that have one residue.
#[derive(Clone)]
pub(super) struct Group {
    pub residue: Element,
    pub product: Dense,
}

/// The part of a trace that is left to explain at a point, given the groups that are known.
type Remainder = fn(Traces, Element, &[Group], &Univariate) -> Element;

/// The first trace, less the terms of the known groups.
pub(super) fn first_remainder(
    traces: Traces,
    t: Element,
    known: &[Group],
    ring: &Univariate,
) -> Element {
    let (field, mut numerator, mut denominator) = (ring.field, 0, 1);
    for Group { residue, product } in known.iter().filter(|group| group.product.len() > 1) {
        let (mut value, mut derivative) = (0, 0);
        for &c in product.iter().rev() {
            derivative = field.add(field.mul(derivative, t), value);
            value = field.add(field.mul(value, t), c);
        }
        let term = field.mul(field.mul(*residue, derivative), denominator);
        numerator = field.add(field.mul(numerator, value), term);
        denominator = field.mul(denominator, value);
    }
    // A sample on a factor that is no pole spoils its line, like any other special point.
    field.sub(traces.first, field.mul(numerator, field.inverse(denominator.max(1))))
}

/// The second trace, times the squares of the known groups.
fn second_remainder(traces: Traces, t: Element, known: &[Group], ring: &Univariate) -> Element {
    let field = ring.field;
    let product =
        known.iter().fold(1, |product, group| field.mul(product, ring.value(&group.product, t)));
    field.mul(traces.second, field.mul(product, product))
}

/// The remainder's values at the line's samples.
pub(super) fn values(
    remainder: Remainder,
    line: &SampledLine,
    known: &[Group],
    ring: &mut Univariate,
) -> Result<Vec<Element>> {
    let terms: usize = known.iter().map(|group| group.product.len()).sum();
    ring.meter.spend(line.nodes.len() * (100 + 8 * terms))?;
    let samples = line.traces.iter().zip(&line.nodes);
    Ok(samples.map(|(&traces, &t)| remainder(traces, t, known, ring)).collect())
}

/// The remainder as a fraction, from as many samples as that takes. It is `None` if the line is special.
fn reconstructed(
    remainder: Remainder,
    line: &mut SampledLine,
    known: &[Group],
    sampler: &mut Sampler,
    meter: &mut Meter,
) -> Result<Option<Fraction>> {
    let (field, mut count) = (&sampler.field.clone(), line.nodes.len().max(SAMPLES_PER_STEP));
    while sampler.fill(std::slice::from_mut(line), count, meter)? {
        let ring = &mut Univariate { field, meter };
        let values = values(remainder, line, known, ring)?;
        let is_overdetermined = |found: &Fraction| found.unknowns() + SPARE_SAMPLES <= values.len();
        if let Some(fraction) = ring.fraction(&line.nodes, &values, is_overdetermined)? {
            return Ok(Some(fraction));
        }
        count = (count + count / 8 + 1).next_multiple_of(SAMPLES_PER_STEP);
    }
    Ok(None)
}

/// The first trace, less the known groups' terms. It is `None` if the line is special.
pub(super) fn first_trace(
    line: &mut SampledLine,
    known: &[Group],
    sampler: &mut Sampler,
    meter: &mut Meter,
) -> Result<Option<Fraction>> {
    reconstructed(first_remainder, line, known, sampler, meter)
}

/// The monic product of the factors that are not known. It is `None` if the line is special.
pub(super) fn hidden_factors(
    line: &mut SampledLine,
    known: &[Group],
    sampler: &mut Sampler,
    meter: &mut Meter,
) -> Result<Option<Dense>> {
    let Some(fraction) = reconstructed(second_remainder, line, known, sampler, meter)? else {
        return Ok(None);
    };
    let (square, ring) = (fraction.denominator, &mut Univariate { field: &sampler.field, meter });
    let root = ring.gcd(square.clone(), ring.derivative(&square))?;
    Ok((ring.times(&root, &root)? == square).then_some(root))
}

/// The monic product of the fraction's poles that have this residue.
pub(super) fn with_residue(
    fraction: &Fraction,
    residue: Element,
    ring: &mut Univariate,
) -> Result<Dense> {
    let Fraction { numerator, denominator } = fraction;
    let difference =
        ring.sum(numerator.clone(), &ring.derivative(denominator), ring.field.neg(residue));
    ring.gcd(denominator.clone(), difference)
}

/// All the poles of a first trace, by their residues. It is `None` if it is no logarithmic derivative.
pub(super) fn groups(
    trace: &Fraction,
    ring: &mut Univariate,
    random: &mut Random,
) -> Result<Option<Vec<Group>>> {
    let Fraction { numerator, denominator } = trace;
    if denominator.len() == 1 {
        return Ok(numerator.is_empty().then(Vec::new));
    } else if !ring.is_squarefree(denominator)? {
        return Ok(None);
    }
    let (derivative, mut groups) = (ring.derivative(denominator), Vec::<Group>::new());
    for factor in ring.factors(denominator, random)? {
        let below = ring.divide(derivative.clone(), &factor)?.1;
        let inverse = ring.inverse(below, &factor)?;
        let [residue] = ring.product(numerator, &inverse, &factor)?[..] else { return Ok(None) };
        match groups.iter_mut().find(|group| group.residue == residue) {
            Some(group) => group.product = ring.times(&group.product, &factor)?,
            None => groups.push(Group { residue, product: factor }),
        }
    }
    Ok(Some(groups))
}
