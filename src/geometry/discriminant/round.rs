//! One round of the search: a new Groebner basis, and the poles on a new general line.

use rand::Rng;

use super::grading::Grading;
use super::oracle::{KnownFactor, PoleOracle};
use super::poles::{Group, first_trace, groups, hidden_factors};
use crate::algebra::field::{Dense, Univariate};
use crate::algebra::lines::Line;
use crate::algebra::zippel::Zippel;
use crate::algebra::{Element, Equation, IntegerPolynomial};
use crate::control::{Meter, Random, Result, Seed};
use crate::engines::{SampledLine, Sampler};

pub(super) struct Round<'a> {
    pub sampler: Sampler<'a>,
    line: SampledLine,
    /// The factors that have been taken out of the groups.
    known: Vec<KnownFactor>,
    /// The same factors on the line.
    known_on_line: Vec<Group>,
    /// The poles on the line that are left.
    groups: Vec<Group>,
    random: Random,
}

/// A group's product, as a polynomial in all the parameters modulo the round's prime.
pub(super) struct Image {
    pub polynomial: Equation,
    pub residue: Element,
}

impl<'a> Round<'a> {
    /// With the poles of the first trace as its groups. It is `None` if the line is special.
    pub fn new(
        mut sampler: Sampler<'a>,
        parameters: usize,
        seed: Seed,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let (field, mut random) = (&sampler.field.clone(), seed.stream());
        let mut line =
            SampledLine::new(Line::general(parameters, field, &mut random), field, &mut random);
        let Some(trace) = first_trace(&mut line, &[], &mut sampler, meter)? else {
            return Ok(None);
        };
        let groups = groups(&trace, &mut Univariate { field, meter }, &mut random)?;
        let (known, known_on_line) = (Vec::new(), Vec::new());
        Ok(groups.map(|groups| Self { sampler, line, known, known_on_line, groups, random }))
    }

    /// Those of the groups that are left.
    pub fn degrees(&self) -> impl Iterator<Item = u64> {
        self.groups.iter().map(|group| group.product.len() as u64 - 1)
    }

    pub fn has_poles_left(&self) -> bool {
        !self.groups.is_empty()
    }

    /// How many factors have been taken out.
    pub fn known_count(&self) -> usize {
        self.known.len()
    }

    /// Once no group is left, makes one of the second trace's further poles. Tells whether the line was general.
    pub fn add_hidden_group(&mut self, meter: &mut Meter) -> Result<bool> {
        debug_assert!(!self.has_poles_left());
        let hidden = hidden_factors(&mut self.line, &self.known_on_line, &mut self.sampler, meter)?;
        let Some(product) = hidden else { return Ok(false) };
        self.groups.extend((product.len() > 1).then_some(Group { residue: 0, product }));
        Ok(true)
    }

    /// Whether all the candidate's zeros on the line are poles of one group.
    pub fn confirms(&self, candidate: &IntegerPolynomial, meter: &mut Meter) -> Result<bool> {
        let degree = candidate.degree();
        if self.degrees().all(|left| left < degree) {
            return Ok(false);
        }
        match self.on_line(&candidate.modulo(&self.sampler.field), degree, meter)? {
            Some(on_line) => Ok(self.group_of(&on_line, meter)?.is_some()),
            None => Ok(false),
        }
    }

    /// Takes an irreducible polynomial as known, and divides its group by it if it has one. Tells whether the
    /// line was general for that.
    pub fn take_out(&mut self, factor: &IntegerPolynomial, meter: &mut Meter) -> Result<bool> {
        let polynomial = factor.modulo(&self.sampler.field);
        let Some(product) = self.on_line(&polynomial, factor.degree(), meter)? else {
            return Ok(false);
        };
        let mut residue = 0;
        if let Some((number, quotient)) = self.group_of(&product, meter)? {
            residue = self.groups[number].residue;
            self.groups[number].product = quotient;
            self.groups.retain(|group| group.product.len() > 1);
        }
        self.known.push(KnownFactor { polynomial, residue });
        self.known_on_line.push(Group { residue, product });
        Ok(true)
    }

    /// The images of the groups that take at most so many lines for each parameter. Each agrees with its group
    /// on the general line.
    pub fn images(
        &mut self,
        grading: &Grading,
        most_lines: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Image>> {
        let field = &self.sampler.field.clone();
        let mut anchor = vec![1; self.line.line.base.len()];
        grading.free.iter().for_each(|&k| anchor[k] = field.random_unit(&mut self.random));
        let zippel = Zippel { field, anchor: &anchor, axes: &grading.free, most_lines };
        let residues: Vec<Element> = self.groups.iter().map(|group| group.residue).collect();
        let stream = Seed(self.random.random()).stream();
        let oracle = &mut PoleOracle::new(&mut self.sampler, &self.known, &residues, stream);
        let found = zippel.interpolate(residues.len(), oracle, &mut self.random, meter)?;

        let mut images = Vec::new();
        for (Group { residue, product }, in_free) in
            self.groups.iter().zip(found.unwrap_or_default())
        {
            if let Some(in_free) = in_free
                && let Some(polynomial) = grading.homogenized(&in_free, meter)?
                && self.on_line(&polynomial, polynomial.degree().into(), meter)?.as_ref()
                    == Some(product)
            {
                images.push(Image { polynomial, residue: *residue });
            }
        }
        Ok(images)
    }

    /// The monic restriction to the line, unless it falls short of this degree.
    fn on_line(
        &self,
        polynomial: &Equation,
        degree: u64,
        meter: &mut Meter,
    ) -> Result<Option<Dense>> {
        let field = &self.sampler.field;
        let restriction = polynomial.on_line(&self.line.line, field, meter)?;
        let has_full_degree = restriction.len() as u64 == degree + 1;
        Ok(has_full_degree.then(|| Univariate { field, meter }.monic(&restriction)))
    }

    /// The number of the group that a polynomial on the line divides, and the quotient.
    fn group_of(&self, divisor: &[Element], meter: &mut Meter) -> Result<Option<(usize, Dense)>> {
        let ring = &mut Univariate { field: &self.sampler.field, meter };
        for (number, group) in self.groups.iter().enumerate() {
            let (quotient, remainder) = ring.divide(group.product.clone(), divisor)?;
            if remainder.is_empty() {
                return Ok(Some((number, quotient)));
            }
        }
        Ok(None)
    }
}
