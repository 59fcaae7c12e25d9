//! Integers and values in the forms in which C reads them. A result owns them, and so their texts.

use std::ffi::{CString, c_char};

use super::arguments::c_string;
use super::status::{Failure, Outcome, PROJDEG_ERROR_INT64_OVERFLOW};
use crate::{BigInt, Factor, NamedValue, Polynomial, Term, Value};

/// An integer in both of the forms in which it crosses.
pub(super) struct Integer {
    small: Option<i64>,
    decimal: CString,
}

impl Integer {
    pub fn new(value: &BigInt) -> Self {
        Self { small: value.try_into().ok(), decimal: c_string(value) }
    }

    pub fn small(&self) -> Outcome<i64> {
        self.small.ok_or_else(|| {
            let decimal = self.decimal.to_string_lossy();
            let message = format!("{decimal} does not fit int64_t; read it as text");
            Failure::new(PROJDEG_ERROR_INT64_OVERFLOW, message)
        })
    }

    pub fn text(&self) -> *const c_char {
        self.decimal.as_ptr()
    }
}

pub(super) struct StoredTerm {
    pub coefficient: Integer,
    pub exponents: Vec<u32>,
}

/// The texts and the terms of a named value, or of a polynomial in one.
pub(super) struct StoredValue {
    pub key: CString,
    pub shape: Shape,
    pub terms: Vec<StoredTerm>,
    pub exponent_count: usize,
    pub variables: Vec<CString>,
    /// Only a polynomial has one.
    pub text: Option<CString>,
    pub factors: Vec<StoredFactor>,
}

pub(super) struct StoredFactor {
    /// The number of the value that is its polynomial.
    pub value: usize,
    pub degree: u32,
    pub euler: Integer,
}

impl StoredValue {
    /// The named values, and after them the polynomials of their factors.
    pub fn all(named: &[NamedValue]) -> Vec<Self> {
        let mut values: Vec<Self> = named.iter().map(Self::of_named).collect();
        for (number, named) in named.iter().enumerate() {
            let Value::Factors(factors) = &named.value else { continue };
            for Factor { polynomial, degree, euler } in factors {
                let (value, degree, euler) = (values.len(), *degree, Integer::new(euler));
                values[number].factors.push(StoredFactor { value, degree, euler });
                values.push(Self::of_polynomial(polynomial));
            }
        }
        values
    }

    fn of_named(named: &NamedValue) -> Self {
        let shape = match &named.value {
            Value::Number(_) => Shape::Number,
            Value::List(_) => Shape::List,
            Value::Class(_) => Shape::Class,
            Value::Factors(_) => Shape::Factors,
        };
        Self::new(named.key, shape, named.value.terms())
    }

    fn of_polynomial(polynomial: &Polynomial) -> Self {
        Self {
            variables: polynomial.variables.iter().map(c_string).collect(),
            text: Some(c_string(polynomial)),
            ..Self::new("factor", Shape::Polynomial, polynomial.terms.clone())
        }
    }

    fn new(key: &str, shape: Shape, terms: Vec<Term>) -> Self {
        let exponent_count = match shape {
            Shape::List => 1,
            _ => terms.first().map_or(0, |term| term.exponents.len()),
        };
        let stored = |Term { coefficient, exponents }| StoredTerm {
            coefficient: Integer::new(&coefficient),
            exponents,
        };
        Self {
            key: c_string(key),
            shape,
            terms: terms.into_iter().map(stored).collect(),
            exponent_count,
            variables: Vec::new(),
            text: None,
            factors: Vec::new(),
        }
    }
}

/// The variants of [`Value`], and a factor's polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Number,
    List,
    Class,
    Polynomial,
    Factors,
}
