//! Polynomials with integer coefficients of any size: the exact input.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::{Equation, Field};
use crate::control::{Error, ErrorKind, Meter, Reservation, Result};

/// Terms in falling lexicographic order, with distinct monomials and no zero coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    variables: usize,
    exponents: Vec<u32>,
    coefficients: Vec<BigInt>,
}

impl Polynomial {
    pub fn zero(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub fn constant(variables: usize, value: BigInt) -> Self {
        Self::from_terms(variables, [(vec![0; variables], value)])
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        let exponents = (0..variables).map(|k| u32::from(k == index)).collect();
        Self { variables, exponents, coefficients: vec![BigInt::one()] }
    }

    /// The sum of the terms, which may come in any order and may repeat monomials.
    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (Vec<u32>, BigInt)>,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut sum = Self::zero(variables);
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            let first = std::mem::take(&mut like[0].1);
            let coefficient = like[1..].iter().fold(first, |sum, term| sum + &term.1);
            sum.push(&like[0].0, coefficient);
        }
        sum
    }

    /// Appends a term whose monomial is below all others.
    pub fn push(&mut self, exponents: &[u32], coefficient: BigInt) {
        if !coefficient.is_zero() {
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    pub fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &BigInt)> + Clone {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.monomial(term), c))
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.monomial(0).iter().all(|&e| e == 0)
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u64 {
        let degree = |monomial: &[u32]| monomial.iter().map(|&e| u64::from(e)).sum();
        self.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
    }

    /// The length of the longest coefficient.
    pub fn coefficient_bits(&self) -> u64 {
        self.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The one multiple that stands for all: primitive with a positive lead in characteristic 0,
    /// and otherwise monic with least residues. It is zero if the characteristic divides it.
    pub fn normalized(&self, characteristic: u32, meter: &mut Meter) -> Result<Self> {
        let mut normal = Self::zero(self.variables);
        if characteristic == 0 {
            let content = self.content(meter)?;
            for (monomial, c) in self.terms() {
                meter.spend(50 + (words(c) * words(&content)))?;
                normal.push(monomial, if content.is_one() { c.clone() } else { c / &content });
            }
        } else {
            let field = Field::prime(characteristic);
            let mut residues = self.coefficients.iter().map(|c| field.big_integer(c));
            let scale = field.inverse(residues.find(|&c| c != 0).unwrap_or(1));
            for (monomial, c) in self.terms() {
                meter.spend(50 + words(c))?;
                normal.push(monomial, field.mul(field.big_integer(c), scale).into());
            }
        }
        Ok(normal)
    }

    /// The coefficients' greatest common divisor, with the sign of the lead.
    fn content(&self, meter: &mut Meter) -> Result<BigInt> {
        let shortest = self.coefficients.iter().min_by_key(|c| c.bits());
        let mut content = shortest.map_or_else(BigInt::one, BigInt::abs);
        for c in &self.coefficients {
            // Euclid's steps, unlike the library's gcd, leave room for cancel points.
            let mut other = c.abs();
            while !other.is_zero() && !content.is_one() {
                meter.spend(50 + 4 * words(&other))?;
                content = content.mod_floor(&other);
                std::mem::swap(&mut content, &mut other);
            }
        }
        Ok(if self.coefficients.first().is_some_and(Signed::is_negative) {
            -content
        } else {
            content
        })
    }

    pub fn product(&self, other: &Self, meter: &mut Meter) -> Result<Self> {
        let mut sum = TermSum::new(self.variables, meter);
        sum.add_product(self, other, meter)?;
        Ok(sum.finish())
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let mut derivative = Self::zero(self.variables);
        for (monomial, c) in self.terms().filter(|(monomial, _)| monomial[variable] > 0) {
            let mut lowered = monomial.to_vec();
            lowered[variable] -= 1;
            derivative.push(&lowered, c * monomial[variable]);
        }
        derivative
    }

    /// The largest monomial that divides the polynomial, and the quotient.
    pub fn split_monomial(&self) -> (Vec<u32>, Self) {
        let least = |k: usize| self.terms().map(|(monomial, _)| monomial[k]).min().unwrap_or(0);
        let (common, mut quotient): (Vec<u32>, _) =
            ((0..self.variables).map(least).collect(), self.clone());
        quotient
            .exponents
            .iter_mut()
            .zip(common.iter().cycle())
            .for_each(|(e, shared)| *e -= shared);
        (common, quotient)
    }

    /// The form of the same degree in one more variable, which comes last.
    pub fn homogenized(&self) -> Self {
        let (degree, mut form) = (self.degree() as u32, Self::zero(self.variables + 1));
        for (monomial, c) in self.terms() {
            form.push(&[monomial, &[degree - monomial.iter().sum::<u32>()]].concat(), c.clone());
        }
        form
    }

    /// The image over a finite field.
    pub fn equation(&self, field: &Field) -> Equation {
        let mut equation = Equation::default();
        for (monomial, c) in self.terms() {
            let residue = field.big_integer(c);
            if residue != 0 {
                equation.exponents.extend_from_slice(monomial);
                equation.coefficients.push(residue);
            }
        }
        equation
    }
}

fn words(n: &BigInt) -> usize {
    n.bits() as usize / 64 + 1
}

/// A sum of products in the making, within the memory budget.
pub(crate) struct TermSum<'a> {
    variables: usize,
    terms: FxHashMap<Vec<u32>, BigInt>,
    memory: Reservation<'a>,
}

impl<'a> TermSum<'a> {
    pub fn new(variables: usize, meter: &Meter<'a>) -> Self {
        Self { variables, terms: FxHashMap::default(), memory: meter.control().reservation() }
    }

    pub fn add_product(
        &mut self,
        left: &Polynomial,
        right: &Polynomial,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut monomial = vec![0; self.variables];
        for (first, a) in left.terms() {
            for (second, b) in right.terms() {
                meter.spend(80 + self.variables + words(a) * words(b))?;
                for ((sum, &e), &f) in monomial.iter_mut().zip(first).zip(second) {
                    let overflow = || Error::new(ErrorKind::Overflow, "an exponent is past 2^32");
                    *sum = e.checked_add(f).ok_or_else(overflow)?;
                }
                if let Some(sum) = self.terms.get_mut(&monomial) {
                    *sum += a * b;
                } else {
                    self.memory.grow(200 + 8 * (self.variables + words(a) + words(b)))?;
                    self.terms.insert(monomial.clone(), a * b);
                }
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Polynomial {
        Polynomial::from_terms(self.variables, self.terms)
    }
}
