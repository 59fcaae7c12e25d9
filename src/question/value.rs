//! The values that a result is made of.

use num_bigint::BigInt;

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
    /// A polynomial with integer coefficients.
    Polynomial {
        /// The names of its variables.
        variables: Vec<String>,
        /// The terms that are not zero.
        terms: Vec<Term>,
    },
}

impl Value {
    /// The value term by term. A number is one term without exponents, and each entry of a list has
    /// its position as its exponent.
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
            Self::Class(terms) | Self::Polynomial { terms, .. } => terms.clone(),
        }
    }
}

/// What a task gives: a value for each of its row's [outputs](super::row::Row::outputs), in order.
/// By-products at the end are left out in a space that does not have them.
pub(crate) type Answer = Vec<Value>;
