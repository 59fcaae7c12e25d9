//! Ideals from flat arrays of coefficients and exponents.

use num_bigint::BigInt;

use super::exact::{Arithmetic, Sum};
use crate::algebra::{Generator, Ideal, Ring};
use crate::control::{Control, Error, ErrorKind, Result};

pub fn read(
    ring: &Ring,
    term_counts: &[usize],
    mut coefficients: &[BigInt],
    mut exponents: &[i32],
    control: &Control,
) -> Result<Ideal> {
    let (variables, terms) = (ring.variables().len(), coefficients.len());
    let counted = term_counts.iter().try_fold(0_usize, |sum, &count| sum.checked_add(count));
    if counted != Some(terms) {
        return Err(invalid(format!("the term counts do not add up to the {terms} coefficients")));
    }
    if terms.checked_mul(variables) != Some(exponents.len()) {
        let given = exponents.len();
        let needed = format!("each of the {terms} terms needs {variables}");
        return Err(invalid(format!("there are {given} exponents, but {needed}")));
    }
    let (mut arithmetic, mut generators) = (Arithmetic::new(ring, control), Vec::new());
    for (number, &count) in (1_usize..).zip(term_counts) {
        let (own_coefficients, own_exponents);
        (own_coefficients, coefficients) = coefficients.split_at(count);
        (own_exponents, exponents) = exponents.split_at(count * variables);
        let generator = generator(own_coefficients, own_exponents, &mut arithmetic);
        generators.extend(generator.map_err(|error| error.at(format_args!("generator {number}")))?);
    }
    Ok(Ideal::from_generators(ring, generators))
}

fn generator(
    coefficients: &[BigInt],
    exponents: &[i32],
    arithmetic: &mut Arithmetic,
) -> Result<Option<Generator>> {
    let (variables, mut sum) = (arithmetic.ring.variables().len(), Sum::default());
    arithmetic.account.spend(100 + variables)?;
    for (number, (coefficient, row)) in (1..).zip(coefficients.iter().zip(exponents.chunks(variables))) {
        if !arithmetic.is_torus() && row.iter().any(|&exponent| exponent < 0) {
            let fault = "has a negative exponent, which only the torus allows";
            return Err(invalid(format!("term {number} {fault}")));
        }
        sum.add_term(coefficient, row, arithmetic)?;
    }
    let product = sum.finish(arithmetic)?;
    arithmetic.generator(product)
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}
