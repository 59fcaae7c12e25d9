//! The minimal polynomials that a field's name implies. Coefficients are in rising order.

use crate::algebra::field::{Field, Univariate};
use crate::read::fault::Result;
use crate::read::limits::Account;

/// The distinct primes that divide a number below 2^32.
fn primes(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while number > 1 {
        let prime = (2..=number.isqrt()).find(|&d| number.is_multiple_of(d)).unwrap_or(number);
        while number.is_multiple_of(prime) {
            number /= prime;
        }
        primes.push(prime);
    }
    primes
}

/// p and k, if the size is p^k with k at least 2. Otherwise the size and 1.
pub fn prime_power(size: u64) -> (u64, u32) {
    let root = |k: u32| (size as f64).powf(1.0 / f64::from(k)).round() as u64;
    let degree = (2..64).rfind(|&k| size > 1 && root(k).checked_pow(k) == Some(size));
    degree.map_or((size, 1), |k| (root(k), k))
}

/// The n-th cyclotomic polynomial, for n from 2 to 1000: the product of (1 - x^(n/d))^mu(d).
pub fn cyclotomic(n: u64) -> Vec<i64> {
    let primes = primes(n);
    let mut series = vec![0; primes.iter().fold(n, |phi, p| phi / p * (p - 1)) as usize + 1];
    series[0] = 1;
    for subset in 0..1_u32 << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1);
        let step = chosen.fold(n, |step, (_, p)| step / p) as usize;
        match subset.count_ones() % 2 {
            0 => (step..series.len()).rev().for_each(|k| series[k] -= series[k - step]),
            _ => (step..series.len()).for_each(|k| series[k] += series[k - step]),
        }
    }
    series
}

/// The Conway polynomial, whose root all the systems take to generate GF(p^k): the least primitive
/// one whose root has norms that are the roots for the subfields. A large field gives `None`.
pub fn conway(p: u64, k: u32, account: &mut Account) -> Result<Option<Vec<u64>>> {
    let is_small = |&size: &u64| size <= if k <= 3 { 1 << 32 } else { 1 << 20 } && primes(p) == [p];
    let Some(size) = p.checked_pow(k).filter(is_small) else { return Ok(None) };
    let (field, orders, mut subfields) = (Field::prime(p as u32), primes(size - 1), Vec::new());
    for degree in primes(k.into()).into_iter().map(|prime| k / prime as u32) {
        subfields.extend(conway(p, degree, account)?.map(|minimal| (p.pow(degree), minimal)));
    }
    // The last digit is the norm, which the prime field fixes.
    let norm = if k == 1 { None } else { conway(p, 1, account)?.map(|linear| p - linear[0]) };
    let mut ring = Univariate { field: &field, meter: &mut account.meter };
    for digits in (norm.unwrap_or(1)..size).step_by(norm.map_or(1, |_| p as usize)) {
        let signed = |i: u32, digit| if (k - i) % 2 == 1 { field.neg(digit) } else { digit };
        let modulus = Vec::from_iter((0..k).map(|i| signed(i, digits / p.pow(i) % p)).chain([1]));
        let mut is_fit = ring.power(&[0, 1], size - 1, &modulus)? == [1];
        for order in &orders {
            is_fit = is_fit && ring.power(&[0, 1], (size - 1) / order, &modulus)? != [1];
        }
        for (own_size, minimal) in subfields.iter().take(if is_fit { usize::MAX } else { 0 }) {
            let (root, mut value) =
                (ring.power(&[0, 1], (size - 1) / (own_size - 1), &modulus)?, vec![]);
            for &c in minimal.iter().rev() {
                let product = ring.product(&value, &root, &modulus)?;
                value = ring.sum(product, &[1], c);
            }
            is_fit &= value.is_empty();
        }
        if is_fit {
            return Ok(Some(modulus));
        }
    }
    Ok(None)
}
