//! The values that a result is made of.

use std::cmp::Reverse;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::rational::least_residue;
use crate::algebra::{IntegerPolynomial, Ring};

/// One term of a class or a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The exact coefficient.
    pub coefficient: BigInt,
    /// The powers of h, of the factors' hyperplane classes, of the rays' divisors, or of a
    /// polynomial's variables.
    pub exponents: Vec<u32>,
}

/// One value of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// An integer.
    Number(BigInt),
    /// A list of integers.
    List(Vec<BigInt>),
    /// A class in the ambient space's Chow ring, by rising codimension. In P^n it has the n + 1
    /// terms for h^0, .., h^n, zeros included, and elsewhere the terms that are not zero.
    Class(Vec<Term>),
    /// The factors of a discriminant, by rising degree.
    Factors(Vec<Factor>),
}

/// A polynomial with integer coefficients. It is displayed expanded, as in `b^2 - 4*a*c`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polynomial {
    /// The names of its variables.
    pub variables: Vec<String>,
    /// The terms that are not zero, in falling graded reverse lexicographic order.
    pub terms: Vec<Term>,
}

/// An irreducible factor of an Euler discriminant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factor {
    /// The factor, in the ring's parameters. Over QQ its coefficients are coprime, and the first is
    /// positive. Over ZZ/p they lie between -p/2 and p/2, and the first is 1.
    pub polynomial: Polynomial,
    /// Its total degree.
    pub degree: u32,
    /// The Euler characteristic at a general point of its zeros.
    pub euler: BigInt,
}

impl Polynomial {
    /// The multiple that a [`Factor`] shows, of a normalized polynomial in the ring's parameters.
    pub(crate) fn in_parameters(polynomial: &IntegerPolynomial, ring: &Ring) -> Self {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_cached_key(|&(monomial, _)| {
            (Reverse(monomial.iter().sum::<u32>()), Vec::from_iter(monomial.iter().rev()))
        });
        let (lead, p) = (terms[0].1, &BigInt::from(ring.characteristic()));
        let inverse = if ring.characteristic() == 0 { None } else { lead.modinv(p) };
        let term = |&(monomial, c): &(&[u32], &BigInt)| Term {
            coefficient: match &inverse {
                Some(inverse) => least_residue(&(c * inverse), p),
                None => c * lead.signum(),
            },
            exponents: monomial.to_vec(),
        };
        Self { variables: ring.parameters().to_vec(), terms: terms.iter().map(term).collect() }
    }
}

impl Value {
    /// The value term by term. A number is one term without exponents, and each entry of a list has
    /// its position as its exponent. A list of factors has no terms of its own.
    pub fn terms(&self) -> Vec<Term> {
        match self {
            Self::Number(number) => {
                vec![Term { coefficient: number.clone(), exponents: Vec::new() }]
            }
            Self::List(numbers) => {
                let term = |(number, k): (&BigInt, u32)| Term {
                    coefficient: number.clone(),
                    exponents: vec![k],
                };
                numbers.iter().zip(0..).map(term).collect()
            }
            Self::Class(terms) => terms.clone(),
            Self::Factors(_) => Vec::new(),
        }
    }
}

/// What a task gives: a value for each of its row's [outputs](super::row::Row::outputs), in order.
/// By-products at the end are left out in a space that does not have them.
pub(crate) type Answer = Vec<Value>;
