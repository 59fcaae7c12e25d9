//! The groups of factors on the lines that sparse interpolation asks for.
//!
//! Whatever is known on a line is taken out of the trace first, so that the number of samples depends only
//! on the degrees of the groups that are left.

use super::poles::{Group, first_remainder, first_trace, hidden_factors, values, with_residue};
use crate::algebra::echelon::EchelonForm;
use crate::algebra::field::{Dense, Fraction, Univariate};
use crate::algebra::lines::Line;
use crate::algebra::zippel::{Oracle, Partial, State};
use crate::algebra::{Element, Equation};
use crate::control::{Meter, Random, Result};
use crate::engines::{SampledLine, Sampler};

/// A factor modulo the prime, with its residue in the first trace.
pub(super) struct KnownFactor {
    pub polynomial: Equation,
    pub residue: Element,
}

pub(super) struct PoleOracle<'o, 'a> {
    sampler: &'o mut Sampler<'a>,
    known: &'o [KnownFactor],
    /// One for each group that is sought. Only the hidden group has 0, and it is sought alone.
    residues: &'o [Element],
    /// The axis of the latest lines, and the degree on them of each group that was not finished.
    degrees: Option<(usize, Vec<usize>)>,
    random: Random,
}

impl<'o, 'a> PoleOracle<'o, 'a> {
    pub fn new(
        sampler: &'o mut Sampler<'a>,
        known: &'o [KnownFactor],
        residues: &'o [Element],
        random: Random,
    ) -> Self {
        Self { sampler, known, residues, degrees: None, random }
    }

    /// The known factors and the finished groups, on the line through a point.
    fn known_on(
        &self,
        axis: usize,
        point: &[Element],
        partials: &[Partial],
        meter: &mut Meter,
    ) -> Result<Vec<Group>> {
        let finished =
            partials.iter().zip(self.residues).filter(|(p, _)| p.state == State::Finished);
        let finished = finished.map(|(partial, &residue)| (&partial.polynomial, residue));
        let all = self.known.iter().map(|known| (&known.polynomial, known.residue)).chain(finished);
        let on_line = |(polynomial, residue): (&Equation, Element)| {
            let product = polynomial.on_axis(axis, point, &self.sampler.field, meter)?;
            Ok(Group { residue, product })
        };
        all.map(on_line).collect()
    }

    /// The groups on one line, from as many samples as it takes.
    fn of_unknown_degrees(
        &mut self,
        line: &mut SampledLine,
        known: &[Group],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Dense>>> {
        if self.residues == [0] {
            return Ok(hidden_factors(line, known, self.sampler, meter)?.map(|hidden| vec![hidden]));
        }
        let Some(trace) = first_trace(line, known, self.sampler, meter)? else { return Ok(None) };
        let ring = &mut Univariate { field: &self.sampler.field, meter };
        let groups = self.residues.iter().map(|&residue| with_residue(&trace, residue, ring));
        let groups = groups.collect::<Result<Vec<_>>>()?;
        let degree: usize = groups.iter().map(|group| group.len() - 1).sum();
        Ok((degree + 1 == trace.denominator.len()).then_some(groups))
    }

    /// The groups on a line that has its samples, if they have these degrees.
    fn of_degrees(
        &self,
        degrees: &[usize],
        line: &SampledLine,
        known: &[Group],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Dense>>> {
        let ring = &mut Univariate { field: &self.sampler.field, meter };
        let values = values(first_remainder, line, known, ring)?;
        let (total, mut groups) = (degrees.iter().sum(), vec![vec![1]; degrees.len()]);
        if let Some(sole) = degrees.iter().position(|&degree| degree == total) {
            let group =
                from_logarithmic_derivative(self.residues[sole], &line.nodes, &values, ring)?;
            let Some(group) = group else { return Ok(None) };
            groups[sole] = group;
            return Ok(Some(groups));
        }
        let is_proper = |found: &Fraction| found.numerator.len() <= total;
        let Some(trace) = ring.fraction(&line.nodes, &values, is_proper)? else { return Ok(None) };
        for (number, &degree) in degrees.iter().enumerate().filter(|&(_, &degree)| degree > 0) {
            groups[number] = with_residue(&trace, self.residues[number], ring)?;
            if groups[number].len() != degree + 1 {
                return Ok(None);
            }
        }
        Ok(Some(groups))
    }
}

/// A fraction has twice as many unknowns as poles. But one group alone is found from linear equations.
fn samples_needed(degrees: &[usize]) -> usize {
    let total: usize = degrees.iter().sum();
    if degrees.contains(&total) { total } else { 2 * total }
}

/// The monic polynomial D, of the degree that is the number of nodes, for which `residue` D'/D has these
/// values. It is `None` unless they determine it.
fn from_logarithmic_derivative(
    residue: Element,
    nodes: &[Element],
    values: &[Element],
    ring: &mut Univariate,
) -> Result<Option<Dense>> {
    let (field, degree, mut equations) = (ring.field, nodes.len(), EchelonForm::default());
    for (&t, &value) in nodes.iter().zip(values) {
        // The coefficient of t^k counts in value D(t) - residue D'(t) with t^(k-1) (value t - residue k).
        let (mut row, mut power, mut factor) = (vec![value], 1, field.mul(value, t));
        for _ in 0..degree {
            factor = field.sub(factor, residue);
            row.push(field.mul(power, factor));
            power = field.mul(power, t);
        }
        equations.insert(row, field, ring.meter)?;
    }
    if !equations.pivots().into_iter().eq(0..degree) {
        return Ok(None);
    }
    Ok(Some(equations.reduced(field).iter().map(|row| field.neg(row[degree])).chain([1]).collect()))
}

impl Oracle for PoleOracle<'_, '_> {
    fn restrictions(
        &mut self,
        axis: usize,
        points: &[Vec<Element>],
        partials: &[Partial],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<Dense>>>> {
        let (mut lines, mut known) = (Vec::new(), Vec::new());
        for point in points {
            let line = Line::parallel_to(axis, point);
            lines.push(SampledLine::new(line, &self.sampler.field, &mut self.random));
            known.push(self.known_on(axis, point, partials, meter)?);
        }
        // They are put back only if all goes well, since special lines may have given them.
        let degrees = self.degrees.take().filter(|&(last, _)| last == axis && self.residues != [0]);
        let degrees = degrees.map(|(_, mut degrees)| {
            let pairs = degrees.iter_mut().zip(partials);
            pairs.filter(|(_, p)| p.state == State::Finished).for_each(|(degree, _)| *degree = 0);
            degrees
        });
        if let Some(degrees) = &degrees
            && !self.sampler.fill(&mut lines, samples_needed(degrees), meter)?
        {
            return Ok(None);
        }
        let mut restrictions = Vec::new();
        for (line, known) in lines.iter_mut().zip(&known) {
            let groups = match &degrees {
                Some(degrees) => self.of_degrees(degrees, line, known, meter)?,
                None => self.of_unknown_degrees(line, known, meter)?,
            };
            let Some(groups) = groups else { return Ok(None) };
            restrictions.push(groups);
        }
        self.degrees = Some((axis, restrictions[0].iter().map(|group| group.len() - 1).collect()));
        Ok(Some(restrictions))
    }
}
