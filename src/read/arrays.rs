//! Ideals from flat arrays of coefficients and exponents.

use std::ops::Range;

use num_bigint::BigInt;

use super::exact::{Arithmetic, Sum};
use crate::algebra::{Generator, Ideal, Ring};
use crate::control::{Control, Error, ErrorKind, Result};

/// The terms of all generators, one after another.
pub struct Arrays<'a> {
    pub term_counts: &'a [usize],
    /// The coefficient of the term at a position.
    pub coefficient: &'a dyn Fn(usize) -> Result<BigInt>,
    pub exponents: &'a [i32],
}

/// The number of terms, if it fits.
pub fn term_count(term_counts: &[usize]) -> Option<usize> {
    term_counts.iter().try_fold(0_usize, |sum, &count| sum.checked_add(count))
}

impl Arrays<'_> {
    pub fn ideal(&self, ring: &Ring, control: &Control) -> Result<Ideal> {
        let (variables, given) = (ring.variables().len(), self.exponents.len());
        if term_count(self.term_counts).and_then(|terms| terms.checked_mul(variables))
            != Some(given)
        {
            return Err(invalid(format!(
                "each term needs {variables} exponents, but there are {given} in all"
            )));
        }
        let (mut arithmetic, mut generators, mut first) =
            (Arithmetic::new(ring, control), Vec::new(), 0);
        for (number, &count) in (1_usize..).zip(self.term_counts) {
            let generator = self.generator(first..first + count, &mut arithmetic);
            generators
                .extend(generator.map_err(|error| error.at(format_args!("generator {number}")))?);
            first += count;
        }
        Ok(Ideal::from_generators(ring, generators))
    }

    fn generator(
        &self,
        terms: Range<usize>,
        arithmetic: &mut Arithmetic,
    ) -> Result<Option<Generator>> {
        let (variables, mut sum) = (arithmetic.ring.variables().len(), Sum::default());
        arithmetic.account.spend(100 + variables)?;
        for (number, term) in (1_usize..).zip(terms) {
            let row = &self.exponents[term * variables..][..variables];
            let added = if arithmetic.is_torus() || row.iter().all(|&exponent| exponent >= 0) {
                (self.coefficient)(term).and_then(|value| sum.add_term(value, row, arithmetic))
            } else {
                Err(invalid("a negative exponent, which only the torus allows".into()))
            };
            added.map_err(|error| error.at(format_args!("term {number}")))?;
        }
        let product = sum.finish(arithmetic)?;
        arithmetic.generator(product)
    }
}

pub fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}
