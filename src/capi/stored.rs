//! Integers and values in the forms in which C reads them. A result owns them, and so their texts.

use std::ffi::{CString, c_char};

use super::arguments::c_string;
use super::status::{Failure, Outcome, PROJDEG_ERROR_INT64_OVERFLOW};
use crate::{BigInt, NamedValue, Term, Value};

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

/// The texts and the terms of a named value.
pub(super) struct StoredValue {
    pub key: CString,
    pub shape: Shape,
    pub terms: Vec<StoredTerm>,
    pub exponent_count: usize,
    pub variables: Vec<CString>,
}

impl StoredValue {
    pub fn new(named: &NamedValue) -> Self {
        let terms = named.value.terms();
        let (shape, exponent_count, variables) = match &named.value {
            Value::Number(_) => (Shape::Number, 0, &[][..]),
            Value::List(_) => (Shape::List, 1, &[][..]),
            Value::Class(terms) => {
                (Shape::Class, terms.first().map_or(0, |term| term.exponents.len()), &[][..])
            }
            Value::Polynomial { variables, .. } => {
                (Shape::Polynomial, variables.len(), &variables[..])
            }
        };
        let stored = |Term { coefficient, exponents }| StoredTerm {
            coefficient: Integer::new(&coefficient),
            exponents,
        };
        Self {
            key: c_string(named.key),
            shape,
            terms: terms.into_iter().map(stored).collect(),
            exponent_count,
            variables: variables.iter().map(c_string).collect(),
        }
    }
}

/// The variants of [`Value`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Number,
    List,
    Class,
    Polynomial,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_polynomial_keeps_its_variables_and_terms() {
        let term = |coefficient: i32, exponents: [u32; 3]| Term {
            coefficient: coefficient.into(),
            exponents: exponents.into(),
        };
        let value = Value::Polynomial {
            variables: ["a", "b", "c"].map(String::from).into(),
            terms: vec![term(1, [0, 2, 0]), term(-4, [1, 0, 1])],
        };
        let stored = StoredValue::new(&NamedValue { key: "factor", title: "factor", value });
        assert_eq!((stored.shape, stored.exponent_count), (Shape::Polynomial, 3));
        assert_eq!(stored.variables, [c"a", c"b", c"c"].map(CString::from));
        assert_eq!(stored.terms[1].coefficient.small, Some(-4));
        assert_eq!(stored.terms[1].exponents, [1, 0, 1]);
    }
}
