//! Whether a family's general member has a solution at all, by a rank modulo random primes.
//!
//! It has one exactly when the Jacobian is invertible at a general pair of point and parameters.
//! Doubles would take a small determinant for zero.

use super::graph::TIME;
use super::system::{CompiledSystem, Size};
use crate::algebra::Field;
use crate::algebra::field::PrimeField;
use crate::algebra::modular::Echelon;
use crate::control::{Error, ErrorKind, Meter, Random, Result};

const ALLOWED_CHANCE: f64 = 1e-15;
const SMALLEST_PRIME: f64 = (1 << 30) as f64;
const PRIMES: f64 = 5e7;

/// It errs with a chance below [`ALLOWED_CHANCE`].
pub fn has_no_solution(
    system: &CompiledSystem,
    size: Size,
    random: &mut Random,
    meter: &mut Meter,
) -> Result<bool> {
    // Each trial has a new prime from the more than 5e7 above 2^30.
    // It errs if the point is a zero of the determinant's numerator or of a denominator, or
    // if the prime divides all of its coefficients. An entry has at most 4n times the total degree.
    let n = system.unknowns.total as f64;
    let degree = 4.0 * n * n * (size.total_degree as f64 + 1.0);
    let bits = degree * (size.coefficient_bits as f64 + 32.0);
    let chance_of_trial = degree / SMALLEST_PRIME + bits / 30.0 / PRIMES;
    let mut chance = 1.0;
    while chance > ALLOWED_CHANCE {
        if is_regular(system, random, meter)? {
            return Ok(false);
        }
        if chance_of_trial > 0.5 && chance < 1.0 {
            let message = "there seems to be no solution, but the degrees and coefficients are \
                           too large for a rank modulo primes of 31 bits to show it";
            return Err(Error::new(ErrorKind::Inconclusive, message));
        }
        chance *= chance_of_trial.min(0.5);
    }
    Ok(true)
}

fn is_regular(system: &CompiledSystem, random: &mut Random, meter: &mut Meter) -> Result<bool> {
    let (field, program) = (Field::Prime(PrimeField::random(random)), &system.program);
    let mut memory = meter.control().reservation();
    memory.grow(8 * (program.slots + program.constants.len() + program.outputs.len()))?;
    let mut constants = Vec::new();
    for constant in &program.constants {
        meter.spend(150 + constant.bytes())?;
        constants.push(constant.residue(&field));
    }
    let mut slots: Vec<_> = (0..program.slots).map(|_| field.random(random)).collect();
    slots[TIME] = 0;
    (0..system.parameters).for_each(|parameter| slots[system.direction_slot(parameter)] = 0);
    for (equation, k) in system.targets() {
        slots[system.direction_slot(k)] = 1;
        program.run(&field, &constants, &mut slots, |operations| meter.spend(3 * operations))?;
        slots[system.direction_slot(k)] = 0;
        let (_, value, slope) = system.row(equation);
        if slots[slope] == 0 {
            return Ok(false);
        }
        let excess = field.mul(slots[value], field.inverse(slots[slope]));
        slots[system.base_slot(k)] = field.sub(slots[system.base_slot(k)], excess);
    }
    program.run(&field, &constants, &mut slots, |operations| meter.spend(3 * operations))?;
    let mut span = Echelon::default();
    for equation in 0..system.unknowns.total {
        let row = system.row(equation).0.iter().map(|&slot| slots[slot]);
        span.insert(row.collect(), &field, meter)?;
    }
    Ok(span.rank() == system.unknowns.total)
}
