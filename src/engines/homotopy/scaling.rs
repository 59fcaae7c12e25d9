//! Powers of two for the variables and the polynomials that bring the coefficients near 1.
//!
//! The variables' scales minimize the spread of the coefficients' logarithms within each
//! polynomial, by least squares. Powers of two change no digit, so the input stays exact.

use crate::algebra::IntegerPolynomial as Polynomial;
use crate::control::{Meter, Result};

const MOST_SWEEPS: usize = 200;
/// The sweeps end when none moves a scale by this many bits.
const CONVERGED: f64 = 0.01;

/// For each variable, the e for which it is best replaced by 2^e times itself.
pub(crate) fn variable_scales(
    polynomials: &[&Polynomial],
    variables: usize,
    meter: &mut Meter,
) -> Result<Vec<i64>> {
    let lengths = |polynomial: &&Polynomial| -> Vec<f64> {
        polynomial.terms().map(|(_, coefficient)| coefficient.bits() as f64).collect()
    };
    let mut logarithms: Vec<_> = polynomials.iter().map(lengths).collect();
    let mut scales = vec![0.0; variables];
    for _ in 0..MOST_SWEEPS {
        let mut has_moved = false;
        for (k, scale) in scales.iter_mut().enumerate() {
            let (mut covariance, mut variance) = (0.0, 0.0);
            for (polynomial, logarithms) in polynomials.iter().zip(&logarithms) {
                meter.spend(10 + 6 * logarithms.len())?;
                let mean = exponents(polynomial, k).sum::<f64>() / logarithms.len() as f64;
                for (exponent, logarithm) in exponents(polynomial, k).zip(logarithms) {
                    covariance += (exponent - mean) * logarithm;
                    variance += (exponent - mean) * (exponent - mean);
                }
            }
            let change = if variance > 0.0 { -covariance / variance } else { 0.0 };
            for (polynomial, logarithms) in polynomials.iter().zip(&mut logarithms) {
                let terms = logarithms.iter_mut().zip(exponents(polynomial, k));
                terms.for_each(|(logarithm, exponent)| *logarithm += change * exponent);
            }
            *scale += change;
            has_moved |= change.abs() > CONVERGED;
        }
        if !has_moved {
            break;
        }
    }
    Ok(scales.into_iter().map(|scale| scale as i64).collect())
}

fn exponents(polynomial: &Polynomial, variable: usize) -> impl Iterator<Item = f64> {
    polynomial.terms().map(move |(monomial, _)| monomial[variable].into())
}

/// The e for which 2^e times the polynomial, in the scaled variables, is about 1 at most points
/// whose coordinates are about 1.
pub(super) fn polynomial_scale(polynomial: &Polynomial, scales: &[i64]) -> i64 {
    let lengths = scaled_lengths(polynomial, scales);
    let longest = lengths.clone().max().unwrap_or(0);
    let squares: u64 = lengths.map(|length| 1 << (16 - 2 * (longest - length).min(8))).sum();
    8 - longest - i64::from(squares.max(1).ilog2() / 2)
}

/// How many bits the smallest coefficient lies below the largest, in the scaled variables.
pub(super) fn coefficient_spread(polynomial: &Polynomial, scales: &[i64]) -> i64 {
    let lengths = scaled_lengths(polynomial, scales);
    lengths.clone().max().unwrap_or(0) - lengths.min().unwrap_or(0)
}

/// The coefficients' binary logarithms in the scaled variables, rounded down.
fn scaled_lengths(polynomial: &Polynomial, scales: &[i64]) -> impl Iterator<Item = i64> + Clone {
    polynomial.terms().map(move |(monomial, coefficient)| {
        let shifts = monomial.iter().zip(scales).map(|(&e, scale)| i64::from(e) * scale);
        coefficient.bits() as i64 - 1 + shifts.sum::<i64>()
    })
}
