//! Whether a polynomial in one variable is irreducible, and its factors over QQ. The answer takes no
//! chance.
//!
//! Over QQ this is Zassenhaus's method. A factor is a product of some of the factors modulo a
//! prime, so these are lifted to a power of it past Mignotte's bound, and each product is tried.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::algebra::field::{Element, Field, Univariate, is_prime};
use crate::algebra::polynomial::Scalar;
use crate::control::{Error, ErrorKind, Meter, Result, Seed};

/// The factors are lifted for the one of these many primes that has the fewest.
const PRIMES_COMPARED: usize = 5;
/// With fewer, very many false factors of a Swinnerton-Dyer polynomial pass the sieve.
const POWER_SUMS: usize = 6;
/// Some seconds. Making a ring cannot always be cancelled.
const MOST_WORK: u64 = 5_000_000_000;
/// The sets of so many factors are kept in a table, of 16 MiB.
const MOST_TABLED: usize = 20;

/// For a monic polynomial that is not constant, with its coefficients lowest first.
pub(super) fn is_irreducible(
    monic: &[BigInt],
    characteristic: u32,
    meter: &mut Meter,
) -> Result<bool> {
    if characteristic > 0 {
        let field = &Field::prime(characteristic);
        return Univariate { field, meter }.is_irreducible(&residues(monic, field));
    }
    let splitting = over_rationals(monic, &mut Meter::new(meter.control(), MOST_WORK));
    splitting.map(|splitting| matches!(splitting, Splitting::Irreducible)).map_err(|error| {
        let message = "the work of deciding whether the minimal polynomial is irreducible is past \
                       the limit; a number field of a lower degree may do";
        if error.is_out_of_work() { Error::new(ErrorKind::InputLimit, message) } else { error }
    })
}

/// The irreducible factors over QQ, up to scalars, of a squarefree polynomial that is not constant.
pub(in crate::algebra) fn rational_factors(
    polynomial: &[BigInt],
    meter: &mut Meter,
) -> Result<Vec<Vec<BigInt>>> {
    // The roots of the monic polynomial are the given one's, times its leading coefficient.
    let (degree, lead) = (polynomial.len() - 1, &polynomial[polynomial.len() - 1]);
    let times_power = |c: &BigInt, power: usize, meter: &mut Meter| {
        (0..power).try_fold(c.clone(), |product, _| product.times(lead, meter))
    };
    let lower = (0..degree).map(|k| times_power(&polynomial[k], degree - 1 - k, meter));
    let monic = lower.chain([Ok(BigInt::one())]).collect::<Result<Vec<_>>>()?;
    let (mut waiting, mut factors) = (vec![monic], Vec::new());
    while let Some(monic) = waiting.pop() {
        if let Splitting::Product(parts) = over_rationals(&monic, meter)? {
            waiting.extend(parts);
            continue;
        }
        let coefficients = monic.iter().enumerate().map(|(k, c)| times_power(c, k, meter));
        factors.push(coefficients.collect::<Result<_>>()?);
    }
    Ok(factors)
}

enum Splitting {
    Irreducible,
    HasRepeatedFactor,
    /// Two monic factors.
    Product([Vec<BigInt>; 2]),
}

pub(in crate::algebra) fn residues(dense: &[BigInt], field: &Field) -> Vec<Element> {
    dense.iter().map(|c| field.big_integer(c)).collect()
}

pub(in crate::algebra) fn dense_product(
    a: &[BigInt],
    b: &[BigInt],
    meter: &mut Meter,
) -> Result<Vec<BigInt>> {
    let mut sums = vec![BigInt::zero(); a.len() + b.len() - 1];
    for (shift, x) in a.iter().enumerate() {
        meter.spend(40 * b.len())?;
        for (sum, y) in sums[shift..].iter_mut().zip(b) {
            *sum += x.times(y, meter)?;
        }
    }
    Ok(sums)
}

fn over_rationals(monic: &[BigInt], meter: &mut Meter) -> Result<Splitting> {
    let degree = monic.len() as u64 - 1;
    let length = monic.iter().map(BigInt::bits).max().unwrap_or(0) + u64::from(degree.ilog2()) + 1;
    // By Hadamard's bound, a discriminant that more of these primes divide is zero.
    let mut repeats_left = 2 * degree * (length + u64::from(degree.ilog2()) + 1) / 30;
    let (mut random, mut splittings) = (Seed(0).stream(), Vec::new());
    for p in (1 << 30..1 << 31).rev().filter(|&p| is_prime(p)) {
        meter.spend(5000 + 4 * (degree * length) as usize / 32)?;
        let field = Field::prime(p);
        let (image, mut ring) = (residues(monic, &field), Univariate { field: &field, meter });
        if ring.is_squarefree(&image)? {
            let factors = ring.factors(&image, &mut random)?;
            if factors.len() == 1 {
                return Ok(Splitting::Irreducible);
            }
            splittings.push((field, factors));
        } else if repeats_left == 0 {
            return Ok(Splitting::HasRepeatedFactor);
        } else {
            repeats_left -= 1;
        }
        if splittings.len() == PRIMES_COMPARED {
            break;
        }
    }
    let fewest = splittings.into_iter().min_by_key(|(_, factors)| factors.len());
    let (field, factors) = fewest.expect("the work ends before the primes do");
    // No coefficient of a factor has more than degree + length bits.
    let bits = (degree + length + 1).max(fingerprint_bits(monic) + 64);
    Lifted::new(monic, &field, &factors, bits, meter)?.splitting(meter)
}

/// A mix of the sums of the roots' first powers, by Newton's identities. That of a product is the
/// sum of the factors'.
fn fingerprint(monic: &[BigInt]) -> BigInt {
    let below = |steps: usize| monic.iter().rev().nth(steps).cloned().unwrap_or_default();
    let mut sums: Vec<BigInt> = Vec::new();
    for power in 1..=POWER_SUMS {
        let earlier: BigInt = sums.iter().rev().zip(1..).map(|(sum, k)| sum * below(k)).sum();
        sums.push(-earlier - below(power) * power);
    }
    sums.into_iter().fold(BigInt::zero(), |mix, sum| mix * 1_000_003 + sum)
}

/// A bound on the length of any factor's fingerprint, from Fujiwara's on the roots.
fn fingerprint_bits(monic: &[BigInt]) -> u64 {
    let root = |(c, k): (&BigInt, u64)| c.bits().div_ceil(k) + 1;
    let radius = monic.iter().rev().skip(1).zip(1..).map(root).max().unwrap_or(0);
    POWER_SUMS as u64 * radius.max(20) + u64::from((POWER_SUMS * monic.len()).ilog2()) + 1
}

/// Monic factors modulo a power of a prime.
struct Lifted<'p> {
    whole: &'p [BigInt],
    factors: Vec<Vec<BigInt>>,
    modulus: BigInt,
}

impl<'p> Lifted<'p> {
    /// Hensel's lemma, one digit at a time.
    fn new(
        whole: &'p [BigInt],
        field: &Field,
        factors: &[Vec<Element>],
        bits: u64,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (p, mut ring) = (field.characteristic(), Univariate { field, meter });
        let mut inverses = Vec::new();
        for factor in factors {
            let others = ring.divide(residues(whole, field), factor)?.0;
            let others = ring.divide(others, factor)?.1;
            inverses.push(ring.inverse(others, factor)?);
        }
        let integers = |factor: &Vec<Element>| factor.iter().map(|&c| c.into()).collect();
        let mut lifted =
            Self { whole, factors: factors.iter().map(integers).collect(), modulus: p.into() };
        while lifted.modulus.bits() <= bits {
            let unit = lifted.modulus.clone();
            lifted.modulus *= p;
            let all = lifted.product(&lifted.factors, ring.meter)?;
            let error: Vec<_> = whole.iter().zip(all).map(|(a, b)| (a - b) / &unit).collect();
            let error = residues(&error, field);
            for ((lift, factor), inverse) in lifted.factors.iter_mut().zip(factors).zip(&inverses) {
                let digits = ring.product(&error, inverse, factor)?;
                lift.iter_mut().zip(digits).for_each(|(c, digit)| *c += &unit * digit);
            }
        }
        Ok(lifted)
    }

    /// With the coefficients nearest to zero.
    fn product<'f>(
        &self,
        factors: impl IntoIterator<Item = &'f Vec<BigInt>>,
        meter: &mut Meter,
    ) -> Result<Vec<BigInt>> {
        let half: BigInt = &self.modulus >> 1;
        factors.into_iter().try_fold(vec![BigInt::one()], |so_far, factor| {
            meter.spend(so_far.len() * (100 + self.modulus.words().pow(2)))?;
            let nearest = |c: BigInt| (c + &half).mod_floor(&self.modulus) - &half;
            Ok(dense_product(&so_far, factor, meter)?.into_iter().map(nearest).collect())
        })
    }

    /// Tries each set without the last factor, by meeting in the middle.
    ///
    /// A true factor's fingerprint is far below the modulus. So as a fraction of that, in 64 bits,
    /// it is zero but for the rounding of each step by less than 1.
    fn splitting(&self, meter: &mut Meter) -> Result<Splitting> {
        let others = &self.factors[..self.factors.len() - 1];
        let mut step = |factor: &Vec<BigInt>| {
            meter.spend((POWER_SUMS.pow(2) * self.modulus.words()).pow(2))?;
            let fraction = (fingerprint(factor).mod_floor(&self.modulus) << 64_u32) / &self.modulus;
            Ok(fraction.to_u64().expect("the fraction is below 1"))
        };
        let steps: Vec<u64> = others.iter().map(&mut step).collect::<Result<_>>()?;
        let slack = others.len() as u64 + 1;
        let (first, second) = steps.split_at((steps.len() / 2).min(MOST_TABLED));
        let mut memory = meter.control().reservation();
        memory.grow(16 << first.len())?;
        meter.spend(100 << first.len())?;
        let mut table: Vec<(u64, u64)> = subset_sums(first).collect();
        table.sort_unstable();
        for (sum, high) in subset_sums(second) {
            meter.spend(10 + 10 * first.len())?;
            let least = sum.wrapping_add(slack).wrapping_neg();
            let (below, above) = table.split_at(table.partition_point(|entry| entry.0 < least));
            let is_near = |entry: &&(u64, u64)| entry.0.wrapping_sub(least) <= 2 * slack;
            for &(_, low) in above.iter().chain(below).take_while(is_near) {
                let set = u128::from(high) << first.len() | u128::from(low);
                let chosen = others.iter().zip(0..128).filter(|(_, k)| set >> k & 1 == 1);
                let candidate = self.product(chosen.map(|(factor, _)| factor), meter)?;
                if set != 0
                    && let Some(cofactor) = self.quotient(&candidate, meter)?
                {
                    return Ok(Splitting::Product([candidate, cofactor]));
                }
            }
        }
        Ok(Splitting::Irreducible)
    }

    /// That of the whole polynomial by a monic one, if it is exact.
    fn quotient(&self, candidate: &[BigInt], meter: &mut Meter) -> Result<Option<Vec<BigInt>>> {
        let mut digits = Vec::new();
        let mut rest = self.whole.to_vec();
        while let Some(shift) = rest.len().checked_sub(candidate.len()) {
            let digit = rest.pop().unwrap_or_default();
            // The cofactor obeys Mignotte's bound as well.
            if digit.abs() > self.modulus {
                return Ok(None);
            }
            for (low, c) in rest[shift..].iter_mut().zip(candidate) {
                meter.spend(40)?;
                *low -= digit.times(c, meter)?;
            }
            digits.push(digit);
        }
        digits.reverse();
        Ok(rest.iter().all(Zero::is_zero).then_some(digits))
    }
}

/// Each sum of some of the steps, with the set's bits, in the order of a Gray code. No budget of
/// work lasts to the 63rd step.
fn subset_sums(steps: &[u64]) -> impl Iterator<Item = (u64, u64)> {
    (0..1_u64 << steps.len().min(63)).scan(0_u64, |sum, code| {
        let (set, changed) = (code ^ code >> 1, code.trailing_zeros());
        if code > 0 {
            let step = steps[changed as usize];
            *sum =
                sum.wrapping_add(if set >> changed & 1 == 1 { step } else { step.wrapping_neg() });
        }
        Some((*sum, set))
    })
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::control::Control;

    fn decide(monic: &[BigInt], p: u32) -> bool {
        is_irreducible(monic, p, &mut Control::new(Default::default()).meter()).unwrap()
    }

    fn times(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        dense_product(a, b, &mut Control::new(Default::default()).meter()).unwrap()
    }

    /// The product of x + (±sqrt(a) ± sqrt(b) ± ..) over all signs.
    fn swinnerton_dyer(squares: &[i32]) -> Vec<BigInt> {
        squares.iter().fold(vec![0.into(), 1.into()], |f, &square| {
            // Horner's rule gives f(x + sqrt(square)) as even + odd sqrt(square).
            let (mut even, mut odd) = (vec![BigInt::zero()], vec![BigInt::zero()]);
            for c in f.iter().rev() {
                let raised = |shifted: &[BigInt], other: &[BigInt], factor: i32| {
                    let mut sum = [&[BigInt::zero()], shifted].concat();
                    sum.iter_mut().zip(other).for_each(|(x, y)| *x += y * factor);
                    sum
                };
                (even, odd) = (raised(&even, &odd, square), raised(&odd, &even, 1));
                even[0] += c;
            }
            let parts = times(&even, &even).into_iter().zip(times(&odd, &odd));
            parts.map(|(a, b)| a - b * square).take(2 * f.len() - 1).collect()
        })
    }

    #[test]
    fn polynomials_that_split_modulo_every_prime_are_decided() {
        let integers = |list: &[i32]| list.iter().map(|&c| c.into()).collect::<Vec<BigInt>>();
        assert_eq!(swinnerton_dyer(&[2, 3]), integers(&[1, 0, -10, 0, 1]));
        assert!(decide(&integers(&[1, 0, 0, 0, 1]), 0));
        assert!(!decide(&integers(&[4, 0, 0, 0, 1]), 0));
        assert!(decide(&swinnerton_dyer(&[2, 3, 5]), 0));
        assert!(decide(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 0));
        assert!(!decide(&swinnerton_dyer(&[2, 3, 5, 30]), 0));
        assert!(!decide(&times(&swinnerton_dyer(&[2, 3, 5]), &swinnerton_dyer(&[2, 7, 11])), 0));
    }

    #[test]
    fn eisenstein_polynomials_are_irreducible_and_their_products_are_not() {
        let mut random = Seed(1).stream();
        for round in 0..60 {
            let [a, b] = [(); 2].map(|()| {
                let mut f: Vec<BigInt> = (0..random.random_range(1..8))
                    .map(|_| BigInt::from(4 * random.random_range(-9..9)).pow(1 + round) + 2)
                    .collect();
                f.push(1.into());
                f
            });
            assert!(decide(&a, 0) && !decide(&times(&a, &b), 0) && !decide(&times(&a, &a), 0));
        }
    }

    #[test]
    fn irreducible_polynomials_modulo_p_are_as_many_as_gauss_counted() {
        for (p, degree, expected) in [(2_u32, 1, 2), (2, 8, 30), (3, 6, 116), (7, 3, 112)] {
            let monic =
                |n: u32| (0..=degree).map(|k| (n / p.pow(k) % p).into()).collect::<Vec<_>>();
            let all = p.pow(degree)..2 * p.pow(degree);
            assert_eq!(all.filter(|&n| decide(&monic(n), p)).count(), expected);
        }
    }
}
