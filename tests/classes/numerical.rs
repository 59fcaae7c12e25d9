//! The numerical method against Groebner bases, on input that is likely to be singular.

use projdeg::{Ambient, Completeness, ErrorKind, Ideal, Method, Task, compute};

use crate::random::rounds;
use crate::{ideal, ideal_in, ring, seeded, values, values_with};

fn agrees(ideal: &Ideal, task: Task, text: &str) {
    let numerical = values_with(ideal, task, &seeded().method(Method::Numerical));
    assert_eq!(numerical, values(ideal, task), "{task:?} of {text}");
}

#[test]
fn both_engines_agree_in_projective_space() {
    rounds(15, |random| {
        let n = random.between(2, 3);
        let sparse = random.generators(n, 3, 3).join(",");
        for text in [random.skewed(n, &sparse), sparse] {
            agrees(&ideal(n, &text), Task::Degrees, &text);
            agrees(&ideal(n, &text), Task::Csm, &text);
        }
    });
}

#[test]
fn both_engines_agree_in_affine_space_and_the_torus() {
    rounds(10, |random| {
        let mixed = |_| format!("{} + {}", random.sparse(2, 3), random.sparse(2, 1));
        let text = [0, 1].map(mixed)[..random.between(1, 2)].join(",");
        for ambient in [Ambient::Affine, Ambient::Torus] {
            agrees(&ideal_in(&ring(3, 0, ambient), &text), Task::Euler, &text);
        }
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
