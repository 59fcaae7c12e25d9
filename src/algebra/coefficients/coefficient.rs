//! An exact coefficient, and the polynomials that schemes are made of.

use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, Neg};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::algebraic::{check_length, power};
use super::parameters::Parameters;
use crate::algebra::polynomial::{IntegerPolynomial, Scalar, Sparse};
use crate::control::{Meter, Reservation, Result, Seed};

pub(crate) type Polynomial = Sparse<Coefficient>;

/// An element of ZZ[parameters], modulo the minimal polynomial. Equal elements are equal here,
/// except that in characteristic p an integer stands for its residue until it is normalized.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Coefficient {
    Integer(BigInt),
    Parametric(Arc<Parametric>),
}

/// A polynomial in the parameters that is in normal form, and not constant.
#[derive(Debug)]
pub(crate) struct Parametric {
    pub(super) value: IntegerPolynomial,
    pub(super) parameters: Arc<Parameters>,
    words: usize,
}

impl PartialEq for Parametric {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Parametric {}

impl Hash for Parametric {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl Coefficient {
    /// For a polynomial that is reduced by the minimal polynomial.
    pub(super) fn new(mut value: IntegerPolynomial, parameters: &Arc<Parameters>) -> Self {
        if parameters.characteristic > 0 {
            value = value.mapped(|n| parameters.residue(n.clone()));
        }
        if value.is_constant() {
            return value.coefficients().first().cloned().unwrap_or_default().into();
        }
        let words = value.terms().map(|(monomial, n)| 16 + monomial.len() / 2 + n.words()).sum();
        Self::Parametric(Arc::new(Parametric { value, parameters: parameters.clone(), words }))
    }

    /// The sum of terms in the parameters, times a unit that depends only on `top`. That is at
    /// least each term's exponent of the algebraic number.
    pub(in crate::algebra) fn gathered(
        terms: impl Iterator<Item = (Vec<u32>, BigInt)>,
        top: u32,
        parameters: &Arc<Parameters>,
        memory: &mut Reservation,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (count, mut parts) = (parameters.names.len(), Vec::new());
        if count == 0 {
            meter.spend(50)?;
            return Ok(parameters.residue(terms.map(|(_, c)| c).sum()).into());
        }
        let scale = parameters.algebraic().map(|number| &number.scale).filter(|s| !s.is_one());
        for (exponents, mut c) in terms {
            if let Some(scale) = scale {
                let missing = top - parameters.algebraic_exponent(&exponents);
                c = c.times(&power(scale, missing)?, meter)?;
            }
            meter.spend(200 + count + 100 * c.words())?;
            memory.grow(100 + 8 * (count + c.words()))?;
            parts.push((parameters.reordered(&exponents), c));
        }
        let sum =
            Self::new(parameters.reduced(Sparse::from_terms(count, parts), meter)?, parameters);
        memory.grow(8 * sum.words()).map(|()| sum)
    }

    /// The integer, unless it holds a parameter.
    pub fn as_integer(&self) -> Option<&BigInt> {
        match self {
            Self::Integer(n) => Some(n),
            Self::Parametric(_) => None,
        }
    }

    /// The same element as a polynomial in the ring's parameters, of which there are so many.
    pub fn in_parameters(&self, parameters: usize) -> IntegerPolynomial {
        match self {
            Self::Integer(n) => Sparse::constant(parameters, n.clone()),
            Self::Parametric(parametric) => parametric.value.clone(),
        }
    }

    /// The length of its longest integer.
    pub fn bits(&self) -> u64 {
        self.integers().iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The work of reducing it to a finite field.
    pub fn work(&self) -> usize {
        match self {
            Self::Integer(n) => n.bits() as usize / 16,
            Self::Parametric(parametric) => 2 * parametric.words,
        }
    }
}

impl Scalar for Coefficient {
    fn integers(&self) -> &[BigInt] {
        match self {
            Self::Integer(n) => n.integers(),
            Self::Parametric(parametric) => parametric.value.coefficients(),
        }
    }

    fn mapped(&self, mut change: impl FnMut(&BigInt) -> BigInt) -> Self {
        match self {
            Self::Integer(n) => Self::Integer(change(n)),
            Self::Parametric(parametric) => {
                Self::new(parametric.value.mapped(change), &parametric.parameters)
            }
        }
    }

    fn times(&self, other: &Self, meter: &mut Meter) -> Result<Self> {
        match (self, other) {
            (Self::Parametric(a), Self::Parametric(b)) => {
                let product = a.parameters.reduced(a.value.product(&b.value, meter)?, meter)?;
                Ok(Self::new(product, &a.parameters))
            }
            (Self::Integer(factor), c) | (c, Self::Integer(factor)) => {
                meter.spend(factor.words() * c.words())?;
                Ok(c.mapped(|n| n * factor))
            }
        }
    }

    fn words(&self) -> usize {
        match self {
            Self::Integer(n) => n.words(),
            Self::Parametric(parametric) => parametric.words,
        }
    }
}

impl AddAssign<&Self> for Coefficient {
    fn add_assign(&mut self, other: &Self) {
        let (parametric, other) = match (&mut *self, other) {
            (Self::Integer(a), Self::Integer(b)) => return *a += b,
            (Self::Parametric(parametric), other) => (parametric.clone(), other),
            (integer, Self::Parametric(parametric)) => (parametric.clone(), &*integer),
        };
        let sum = match other {
            Self::Integer(n) => {
                parametric.value.sum(&Sparse::constant(parametric.value.variables(), n.clone()))
            }
            Self::Parametric(other) => parametric.value.sum(&other.value),
        };
        *self = Self::new(sum, &parametric.parameters);
    }
}

impl Neg for &Coefficient {
    type Output = Coefficient;

    fn neg(self) -> Coefficient {
        self.mapped(|n| -n)
    }
}

impl Default for Coefficient {
    fn default() -> Self {
        Self::Integer(BigInt::ZERO)
    }
}

impl<N: Into<BigInt>> From<N> for Coefficient {
    fn from(n: N) -> Self {
        Self::Integer(n.into())
    }
}

impl From<&IntegerPolynomial> for Polynomial {
    fn from(integral: &IntegerPolynomial) -> Self {
        integral.mapped(|n| n.clone().into())
    }
}

impl Polynomial {
    /// The length of a parameter's value over QQ.
    const FRACTION_BITS: u32 = 60;

    pub(super) fn parameters(&self) -> Option<&Parameters> {
        self.coefficients().iter().find_map(|c| match c {
            Coefficient::Integer(_) => None,
            Coefficient::Parametric(parametric) => Some(&*parametric.parameters),
        })
    }

    pub fn has_parameters(&self) -> bool {
        self.parameters().is_some()
    }

    /// A multiple of the polynomial at random fractions, which the seed fixes; `None` if
    /// it holds an algebraic number.
    pub fn at_fractions(&self, seed: Seed, meter: &mut Meter) -> Result<Option<IntegerPolynomial>> {
        self.lifted_at_fractions(BigInt::clone, seed, meter)
    }

    /// The factor by which that is a multiple.
    pub fn multiple_at_fractions(&self) -> BigInt {
        let degree = |c: &Coefficient| match c {
            Coefficient::Integer(_) => 0,
            Coefficient::Parametric(parametric) => parametric.value.degree(),
        };
        let top = self.coefficients().iter().map(degree).max().unwrap_or(0);
        BigInt::one() << (top * u64::from(Self::FRACTION_BITS))
    }

    /// [`at_fractions`](Self::at_fractions), after a change of each integer in the coefficients.
    pub(in crate::algebra) fn lifted_at_fractions(
        &self,
        lift: impl Fn(&BigInt) -> BigInt,
        seed: Seed,
        meter: &mut Meter,
    ) -> Result<Option<IntegerPolynomial>> {
        let Some(parameters) = self.parameters() else {
            return Ok(Some(self.mapped(|c| lift(&c.integers()[0]))));
        };
        let ground = |c: &Coefficient| c.in_parameters(parameters.names.len()).mapped(&lift);
        let values: Vec<IntegerPolynomial> = self.coefficients().iter().map(ground).collect();
        let top = values.iter().map(Sparse::degree).max().unwrap_or(0);
        check_length(top * u64::from(Self::FRACTION_BITS))?;
        // Between 1/2 and 3/2 in size, so that no term is lost beside another.
        let numerator = |k: usize| {
            let bits = seed.child(k as u64).0 as i64 >> (63 - Self::FRACTION_BITS);
            BigInt::from(bits + ((bits >> 63 | 1) << (Self::FRACTION_BITS - 1)))
        };
        let mut image = Sparse::zero(self.variables());
        for ((monomial, _), value) in self.terms().zip(values) {
            let mut sum = BigInt::ZERO;
            for (exponents, n) in value.terms() {
                let (mut term, mut missing) = (n.clone(), top);
                for (k, &exponent) in exponents.iter().enumerate().filter(|&(_, &e)| e > 0) {
                    if k == parameters.transcendence_degree() {
                        return Ok(None);
                    }
                    term = term.times(&numerator(k).pow(exponent), meter)?;
                    missing -= u64::from(exponent);
                }
                meter.spend(100 + exponents.len() + top as usize)?;
                sum += term << (missing * u64::from(Self::FRACTION_BITS));
            }
            image.push(monomial, sum);
        }
        Ok(Some(image))
    }

    /// The same polynomial, unless it holds a parameter.
    pub fn integral(&self) -> Option<IntegerPolynomial> {
        (!self.has_parameters()).then(|| self.mapped(|c| c.integers()[0].clone()))
    }
}
