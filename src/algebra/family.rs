//! Polynomials whose parameters are to be varied, and not just taken to be general.

use itertools::Itertools;
use num_bigint::BigInt;

use super::lattice::{Supports, Vector, of_exponents};
use super::{Coefficient, IntegerPolynomial, Polynomial};
use crate::control::{Meter, Random, Result};

/// Factoring is dense in the degree.
const HIGHEST_FACTORED_DEGREE: u64 = 200;

/// The set in a torus or an affine space where none of some polynomials vanishes, for each value of the
/// parameters.
///
/// Unlike a generator it keeps the factors that hold only parameters, since they vanish for some values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Family {
    pub variables: usize,
    pub parameters: usize,
    /// In the variables, followed by the parameters. They are distinct, and none is constant.
    factors: Vec<IntegerPolynomial>,
}

impl Family {
    /// For factors that are not zero.
    pub fn new(variables: usize, parameters: usize, factors: Vec<IntegerPolynomial>) -> Self {
        let factors = factors.into_iter().filter(|factor| !factor.is_constant()).unique().collect();
        Self { variables, parameters, factors }
    }

    /// The same for factors whose coefficients hold the parameters.
    pub fn of(variables: usize, parameters: usize, factors: &[Polynomial]) -> Self {
        let spread = |(monomial, coefficient): (&[u32], &Coefficient)| {
            let inner = coefficient.in_parameters(parameters);
            inner.terms().map(|(powers, c)| ([monomial, powers].concat(), c.clone())).collect_vec()
        };
        let flat = |f: &Polynomial| {
            IntegerPolynomial::from_terms(variables + parameters, f.terms().flat_map(spread))
        };
        Self::new(variables, parameters, factors.iter().map(flat).collect())
    }

    pub fn factors(&self) -> &[IntegerPolynomial] {
        &self.factors
    }

    pub fn term_count(&self) -> usize {
        self.factors.iter().map(IntegerPolynomial::term_count).sum()
    }

    /// That of the factors' product in the variables.
    pub fn degree(&self) -> u64 {
        let of_term =
            |monomial: &[u32]| monomial[..self.variables].iter().copied().map(u64::from).sum();
        let of_factor =
            |f: &IntegerPolynomial| f.terms().map(|(m, _)| of_term(m)).max().unwrap_or(0);
        self.factors.iter().map(of_factor).sum()
    }

    pub fn holds_parameter(&self, parameter: usize) -> bool {
        self.factors.iter().any(|factor| factor.degree_in(self.variables + parameter) > 0)
    }

    /// The same sets, with each squarefree factor of a moderate degree taken apart. The prime must be large.
    pub fn factored(
        &self,
        characteristic: u32,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (width, mut factors) = (self.variables + self.parameters, Vec::new());
        for factor in &self.factors {
            let (monomial, rest) = factor.normalized(characteristic, meter)?.split_monomial();
            let divisors = (0..width).filter(|&k| monomial[k] > 0);
            factors.extend(divisors.map(|k| IntegerPolynomial::variable(width, k)));
            let parts = match rest.degree() {
                2..=HIGHEST_FACTORED_DEGREE => {
                    rest.irreducible_factors(characteristic, random, meter)?
                }
                _ => None,
            };
            factors.extend(parts.unwrap_or_else(|| vec![rest]));
        }
        Ok(Self::new(self.variables, self.parameters, factors))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self::new(self.variables, self.parameters, [&self.factors[..], &other.factors].concat())
    }

    /// The part on the torus where just the `kept` variables are not zero, unless a factor vanishes there.
    /// In projective space the last of them is set to 1.
    pub fn on_orbit(
        &self,
        kept: &[usize],
        is_projective: bool,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let (dimension, mut factors) = (kept.len() - usize::from(is_projective), Vec::new());
        let zero = (0..self.variables).filter(|k| !kept.contains(k)).collect_vec();
        for factor in &self.factors {
            meter.spend(200 + 100 * factor.term_count())?;
            let terms =
                factor.terms().filter(|(monomial, _)| zero.iter().all(|&k| monomial[k] == 0));
            let terms = terms.collect_vec();
            if terms.is_empty() {
                return Ok(None);
            }
            // A monomial in the variables is a unit on the torus.
            let least = |&k: &usize| (k, terms.iter().map(|(m, _)| m[k]).min().unwrap_or(0));
            let least = kept[..dimension].iter().map(least).collect_vec();
            let restricted = |&(monomial, c): &(&[u32], &BigInt)| {
                let in_variables = least.iter().map(|&(k, least)| monomial[k] - least);
                (
                    in_variables.chain(monomial[self.variables..].iter().copied()).collect(),
                    c.clone(),
                )
            };
            let width = dimension + self.parameters;
            factors.push(
                IntegerPolynomial::from_terms(width, terms.iter().map(restricted))
                    .charged(meter)?,
            );
        }
        Ok(Some(Self::new(dimension, self.parameters, factors)))
    }

    /// For a family in the torus: that of the terms with the lowest power of one variable. The number after the
    /// last variable's stands for the one that would homogenize the factors.
    pub fn facet(&self, coordinate: usize, meter: &mut Meter) -> Result<Self> {
        let (n, mut factors) = (self.variables, Vec::new());
        let power = |&(monomial, _): &(&[u32], &BigInt)| match coordinate < n {
            true => i64::from(monomial[coordinate]),
            false => -monomial[..n].iter().copied().map(i64::from).sum::<i64>(),
        };
        // On the facet at infinity the terms have one degree, so the last variable can be set to 1.
        let dropped = coordinate.min(n - 1);
        for factor in &self.factors {
            meter.spend(200 * factor.term_count())?;
            let terms = factor.terms().min_set_by_key(power).into_iter();
            let terms = terms.map(|(monomial, c)| {
                ([&monomial[..dropped], &monomial[dropped + 1..]].concat(), c.clone())
            });
            factors
                .push(IntegerPolynomial::from_terms(factor.variables() - 1, terms).charged(meter)?);
        }
        let facet = Self::new(n - 1, self.parameters, factors);
        Ok(facet
            .on_orbit(&(0..n - 1).collect_vec(), false, meter)?
            .expect("no variable is set to zero"))
    }

    /// For a family in the torus: one in coordinates of low degree that it covers, and the number of
    /// sheets. It is `None` if the fibres are infinite, so that every member has the Euler characteristic 0.
    pub fn base_of_cover(&self, meter: &mut Meter) -> Result<Option<(Self, BigInt)>> {
        let support = |factor: &IntegerPolynomial| -> Vec<Vector> {
            factor.terms().map(|(monomial, _)| of_exponents(&monomial[..self.variables])).collect()
        };
        let mut supports = Supports::new(&self.factors.iter().map(support).collect_vec(), meter)?;
        if supports.lattice.rank() < self.variables {
            return Ok(None);
        }
        let sheets = supports.lattice.index(meter)?;
        if !supports.lower_degrees(meter)? && sheets == BigInt::from(1) {
            return Ok(Some((self.clone(), sheets)));
        }
        let rewritten = |(factor, exponents): (&IntegerPolynomial, Vec<Vec<u32>>)| {
            let term = |((old, c), new): ((&[u32], &BigInt), Vec<u32>)| {
                ([&new, &old[self.variables..]].concat(), c.clone())
            };
            IntegerPolynomial::from_terms(
                factor.variables(),
                factor.terms().zip(exponents).map(term),
            )
        };
        let factors = self.factors.iter().zip(supports.exponents()?).map(rewritten).collect();
        Ok(Some((Self::new(self.variables, self.parameters, factors), sheets)))
    }
}
