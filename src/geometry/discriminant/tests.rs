//! How often a check passes although a factor is missing, in a field so small that it can be seen.

use super::round::Round;
use crate::algebra::{Family, Field, IntegerPolynomial};
use crate::control::{Control, Meter, Seed};
use crate::engines::{CriticalFamily, Sampler};
use crate::problems::Loss;

const PRIME: u32 = 101;
const RUNS: u64 = 1000;

fn polynomial<const N: usize>(terms: &[(i32, [u32; N])]) -> IntegerPolynomial {
    IntegerPolynomial::from_terms(N, terms.iter().map(|(c, e)| (e.to_vec(), (*c).into())))
}

/// For a family with two critical points.
fn passes(
    critical: &CriticalFamily,
    known: &[&IntegerPolynomial],
    seed: Seed,
    meter: &mut Meter,
) -> bool {
    let (field, random) = (&Field::prime(PRIME), &mut seed.stream());
    let exponents = [(); 2].map(|()| field.random_unit(random));
    let Some(sampler) = Sampler::new(critical, 2, field, &exponents, random, meter).unwrap() else {
        return false;
    };
    let Some(mut round) = Round::new(sampler, 3, seed.child(0), meter).unwrap() else {
        return false;
    };
    known.iter().all(|factor| round.take_out(factor, meter).unwrap())
        && !round.has_poles_left()
        && round.add_hidden_group(meter).unwrap()
        && !round.has_poles_left()
}

/// The family is a + b x + c x^2, and each of its three factors is left out in turn.
#[test]
fn a_missing_factor_is_overlooked_less_often_than_estimated() {
    let control = Control::new(Default::default());
    let meter = &mut control.meter();
    let quadratic = polynomial(&[(1, [0, 1, 0, 0]), (1, [1, 0, 1, 0]), (1, [2, 0, 0, 1])]);
    let critical = CriticalFamily::new(&Family::new(1, 3, vec![quadratic]), meter).unwrap();
    let [a, c] = [0, 2].map(|k| IntegerPolynomial::variable(3, k));
    let classical = polynomial(&[(1, [0, 2, 0]), (-4, [1, 0, 1])]);
    let mut count = |known: &[&IntegerPolynomial]| {
        (0..RUNS).filter(|&run| passes(&critical, known, Seed(run), meter)).count() as f64
    };
    assert!(count(&[&a, &c, &classical]) > RUNS as f64 / 3.0);

    let false_passes = [count(&[&a, &c]), count(&[&a, &classical]), count(&[&c, &classical])];
    let estimate = RUNS as f64 * Loss::in_family(2, 1, 3).conditions(0.0) / f64::from(PRIME);
    println!(
        "false passes in {RUNS} runs: {false_passes:?}; estimated without margins: {estimate:.0}"
    );
    assert!(false_passes.iter().sum::<f64>() > 0.0);
    assert!(false_passes.iter().all(|&passes| passes < estimate));
}
