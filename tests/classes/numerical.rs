//! The numerical method against Groebner bases, on input that is likely to be singular.

use std::cell::RefCell;

use projdeg::{Ambient, Completeness, ErrorKind, Ideal, Method, Task, compute};

use crate::random::{Random, rounds};
use crate::{ideal, ideal_in, ring, seeded, small, values};

/// No answer may differ, and at most one run in twenty may be inconclusive.
fn engines_agree(quick: u64, tasks: &[Task], ideals: impl Fn(&mut Random) -> [Ideal; 2]) {
    let answered = RefCell::new(Vec::new());
    rounds(quick, |random| {
        for ideal in ideals(random) {
            for &task in tasks {
                let outcome = compute(&ideal, task, &seeded().method(Method::Numerical));
                match &outcome {
                    Ok(report) => {
                        assert_eq!(small(report), values(&ideal, task), "{task:?} of {ideal:?}")
                    }
                    Err(error) => assert_eq!(error.kind(), ErrorKind::Inconclusive, "{error}"),
                }
                answered.borrow_mut().push(outcome.is_ok());
            }
        }
    });
    let answered = answered.into_inner();
    let inconclusive = answered.iter().filter(|&&is_answered| !is_answered).count();
    assert!(20 * inconclusive <= answered.len(), "{inconclusive} of {}", answered.len());
}

#[test]
fn both_engines_agree_in_projective_space() {
    engines_agree(15, &[Task::Degrees, Task::Csm], |random| {
        let n = random.between(2, 3);
        let sparse = random.generators(n, 3, 3).join(",");
        [random.skewed(n, &sparse), sparse].map(|text| ideal(n, &text))
    });
}

#[test]
fn both_engines_agree_in_affine_space_and_the_torus() {
    engines_agree(10, &[Task::Euler], |random| {
        let mixed = |_| format!("{} + {}", random.sparse(2, 3), random.sparse(2, 1));
        let text = [0, 1].map(mixed)[..random.between(1, 2)].join(",");
        [Ambient::Affine, Ambient::Torus].map(|ambient| ideal_in(&ring(3, 0, ambient), &text))
    });
}

#[test]
fn the_report_gives_the_evidence() {
    let options = seeded().method(Method::Numerical);
    let curve = ideal_in(&ring(2, 0, Ambient::Torus), "x0^3 + 2*x1^3 + 5*x0*x1 + x0 + 1");
    let report = compute(&curve, Task::Euler, &options).unwrap();
    assert_eq!(report.coefficients(), [(-9).into()]);
    assert_eq!(report.completeness(), Some(Completeness::TraceTest));
}

#[test]
fn a_prime_field_is_refused() {
    let conic = ideal_in(&ring(3, 101, Ambient::Projective), "x0*x1 - x2^2");
    let error = compute(&conic, Task::Csm, &seeded().method(Method::Numerical)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
}
