//! Polynomials over a finite field, restricted to lines.

use super::field::{Dense, Univariate, trimmed};
use super::{Element, Equation, Field, IntegerPolynomial};
use crate::control::{Meter, Random, Result};

/// The points `base + t direction`.
#[derive(Clone)]
pub(crate) struct Line {
    pub base: Vec<Element>,
    pub direction: Vec<Element>,
}

impl Line {
    pub fn general(variables: usize, field: &Field, random: &mut Random) -> Self {
        let mut vector = || (0..variables).map(|_| field.random_unit(random)).collect();
        Self { base: vector(), direction: vector() }
    }

    /// The line through a point on which t is this coordinate, and the others stay.
    pub fn parallel_to(axis: usize, point: &[Element]) -> Self {
        let mut line = Self { base: point.to_vec(), direction: vec![0; point.len()] };
        (line.base[axis], line.direction[axis]) = (0, 1);
        line
    }

    pub fn at(&self, t: Element, field: &Field) -> Vec<Element> {
        let coordinate = |(&base, &direction)| field.add(base, field.mul(t, direction));
        self.base.iter().zip(&self.direction).map(coordinate).collect()
    }
}

/// The powers of a point's coordinates, as far as they have been needed.
pub(crate) struct Powers<'f> {
    field: &'f Field,
    /// For each coordinate, from its first power on.
    tables: Vec<Vec<Element>>,
}

impl<'f> Powers<'f> {
    pub fn of(point: &[Element], field: &'f Field) -> Self {
        Self { field, tables: point.iter().map(|&x| vec![x]).collect() }
    }

    /// The value of a term.
    #[inline]
    pub fn term(&mut self, monomial: &[u32], coefficient: Element) -> Element {
        let mut value = coefficient;
        for (table, &exponent) in self.tables.iter_mut().zip(monomial).filter(|(_, e)| **e > 0) {
            while table.len() < exponent as usize {
                table.push(self.field.mul(table[0], table[table.len() - 1]));
            }
            value = self.field.mul(value, table[exponent as usize - 1]);
        }
        value
    }
}

impl IntegerPolynomial {
    pub fn modulo(&self, field: &Field) -> Equation {
        Equation::from_terms(self.terms().map(|(monomial, c)| (monomial, field.big_integer(c))))
    }
}

impl Equation {
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms().map(|(monomial, _)| monomial[variable]).max().unwrap_or(0)
    }

    pub fn value(&self, point: &[Element], field: &Field, meter: &mut Meter) -> Result<Element> {
        meter.spend(100 + field.work() * self.exponent_count())?;
        let mut powers = Powers::of(point, field);
        Ok(self.terms().fold(0, |sum, (monomial, c)| field.add(sum, powers.term(monomial, c))))
    }

    /// The polynomial in one variable that is left when the others are set to a point's coordinates.
    pub fn on_axis(
        &self,
        axis: usize,
        point: &[Element],
        field: &Field,
        meter: &mut Meter,
    ) -> Result<Dense> {
        meter.spend(100 + field.work() * self.exponent_count())?;
        let mut others = point.to_vec();
        others[axis] = 1;
        let mut powers = Powers::of(&others, field);
        let mut restriction = vec![0; self.degree_in(axis) as usize + 1];
        for (monomial, c) in self.terms() {
            let sum = &mut restriction[monomial[axis] as usize];
            *sum = field.add(*sum, powers.term(monomial, c));
        }
        Ok(trimmed(restriction))
    }

    /// The restriction to a line, as a polynomial in t. The prime must exceed the degree.
    pub fn on_line(&self, line: &Line, field: &Field, meter: &mut Meter) -> Result<Dense> {
        let nodes: Vec<Element> = (0..=self.degree()).map(|t| field.integer(t.into())).collect();
        let values = nodes.iter().map(|&t| self.value(&line.at(t, field), field, meter));
        let values = values.collect::<Result<Vec<_>>>()?;
        Univariate { field, meter }.interpolated(&nodes, &values)
    }
}
