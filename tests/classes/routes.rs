//! Each route against the paper's method, also on ideals that only just fail its hypothesis.

use std::sync::{Arc, Mutex};

use projdeg::{Ambient, Ideal, Method, Task, compute_together};

use crate::random::{rounds, substitute};
use crate::{ideal, ideal_in, ring, seeded, values, values_and_routes, values_with};

/// Checks the default method against the paper's, and returns the routes that it took.
pub fn checked_routes(scheme: &Ideal, task: Task) -> String {
    let (found, routes) = values_and_routes(scheme, task, seeded());
    assert_eq!(
        found,
        values_with(scheme, task, &seeded().method(Method::Paper)),
        "{task:?} by{routes}: {scheme:?}"
    );
    routes
}

#[track_caller]
fn takes(route: &str, task: Task, n: usize, generators: &str) {
    let routes = checked_routes(&ideal(n, generators), task);
    assert!(routes.contains(route), "{generators} took{routes}");
}

#[track_caller]
fn avoids(route: &str, task: Task, n: usize, generators: &str) {
    let routes = checked_routes(&ideal(n, generators), task);
    assert!(!routes.contains(route), "{generators} took{routes}");
}

#[test]
fn sparse_ideals_agree_with_the_paper() {
    rounds(60, |random| {
        let n = random.between(1, 3);
        let scheme = ideal(n, &random.generators(n, 3, 5 - n.max(2)).join(","));
        for task in [Task::Degrees, Task::Csm, Task::Euler] {
            checked_routes(&scheme, task);
        }
    });
}

#[test]
fn segre_classes_agree_with_the_paper_in_every_characteristic() {
    rounds(20, |random| {
        let text = random.generators(4, 6, 3).join(",");
        for p in [2, 3, 101, 0] {
            checked_routes(&ideal_in(&ring(5, p, Ambient::Projective), &text), Task::Segre);
        }
    });
}

#[test]
fn the_tower_serves_singular_schemes_of_mixed_degree() {
    rounds(6, |random| {
        let text =
            format!("x0*x1+x2^2, {}, x0^2*x3-x1^2*x3+{}", random.dense(2, 2), random.dense(2, 3));
        takes("tower", Task::Csm, 3, &random.skewed(3, &text));
    });
}

#[test]
fn linear_generators() {
    rounds(8, |random| {
        let text =
            format!("{}, {}, {}", random.dense(3, 1), random.sparse(3, 2), random.sparse(3, 2));
        [Task::Degrees, Task::Csm]
            .into_iter()
            .for_each(|task| takes("linear generator", task, 3, &text));
    });
    avoids("linear generator", Task::Segre, 2, "x0^2, x1^2, x0*x1");
}

#[test]
fn cones() {
    rounds(4, |random| {
        let cubic = random.dense(2, 3);
        takes("cone", Task::Csm, 4, &random.skewed(4, &cubic));
        avoids("cone", Task::Csm, 3, &random.skewed(3, &format!("{cubic}+x3*x0^2")));
        // The image of a map can be small without any cone, and a cone's with mixed degrees is not.
        checked_routes(
            &ideal(3, &random.skewed(3, "x0^4, x0^2*(x1*x2-x3^2), (x1*x2-x3^2)^2")),
            Task::Degrees,
        );
        checked_routes(&ideal(3, &random.skewed(3, "x0^2, x0*x1, x1^3")), Task::Degrees);
    });
    // The Frobenius map has no derivative, and a full image.
    checked_routes(
        &ideal_in(&ring(3, 3, Ambient::Projective), "x0^3*x1^3, x0^3*x2^3, x1^3*x2^3"),
        Task::Degrees,
    );
}

#[test]
fn complete_intersections() {
    rounds(6, |random| {
        let [f, g, l] = [2, 3, 1].map(|degree| random.dense(3, degree));
        takes("complete intersection", Task::Segre, 3, &format!("{f}, {g}"));
        avoids("complete intersection", Task::Segre, 3, &format!("{l}*{f}, {l}*{g}"));
        avoids("complete intersection", Task::Segre, 3, &random.skewed(3, "x0*x1, x0*x2, x1*x2"));
    });
}

#[test]
fn proofs_of_smoothness() {
    rounds(3, |random| {
        let (f, g) = (random.dense(3, 2), random.dense(3, 2));
        takes("proved smooth", Task::Csm, 3, &format!("{f}, {g}"));
        let mut skewed = |n, text| random.skewed(n, text);
        takes("proved smooth", Task::Csm, 3, &skewed(3, "x0*x2-x1^2, x1*x3-x2^2, x0*x3-x1*x2"));
        // A node, a component of lower dimension, and a double point beside a line.
        avoids("proved smooth", Task::Csm, 3, &skewed(3, "x0*x2-x1^2, x1*x3-x2^2"));
        avoids("proved smooth", Task::Csm, 3, &skewed(3, "x0*x1+x2^2, x0*x3+x2^2, x0*x2"));
        let beside = "x0*(x0*x2-x1^2), x1*(x0*x2-x1^2)";
        avoids("proved smooth", Task::Csm, 2, &skewed(2, &beside.replace("x0*(", "(x0-x2)*(")));
    });
}

#[test]
fn a_smooth_scheme_that_is_not_cohen_macaulay() {
    // The rational quartic is a P^1 of degree 4, and the second ideal adds a point beside it.
    let quartic = "x0*x3-x1*x2, x1^3-x0^2*x2, x2^3-x1*x3^2, x0*x2^2-x1^2*x3";
    let with_point = "(x0*x3-x1*x2)*x0, (x0*x3-x1*x2)*x2, (x0*x3-x1*x2)*x3, x0*x3-x1*x2, (x1^3-x0^2*x2)*x0, \
                      (x1^3-x0^2*x2)*x2, (x1^3-x0^2*x2)*x3, x2^3-x1*x3^2, x0*x2^2-x1^2*x3";
    rounds(2, |random| {
        assert_eq!(values(&ideal(3, &random.skewed(3, quartic)), Task::Csm), [0, 0, 4, 2]);
        assert_eq!(values(&ideal(3, &random.skewed(3, with_point)), Task::Csm), [0, 0, 4, 3]);
    });
}

#[test]
fn asserted_smoothness_gives_the_fulton_class() {
    let asserted = |text| values_with(&ideal(2, text), Task::Csm, &seeded().assume_smooth(true));
    assert_eq!(asserted("x0^3+x1^3+x2^3"), [0, 3, 0]);
    assert_eq!(asserted("x0^3+x0^2*x2-x1^2*x2"), [0, 3, 0]);
}

#[test]
fn torus_symmetry() {
    let fixed_points = "fixed points of a torus";
    for task in [Task::Segre, Task::Csm] {
        takes(fixed_points, task, 3, "x0*x2-x1^2, x1*x3-x2^2, x0*x3-x1*x2");
        // Without one generator a line joins the curve; a cusp; an embedded point.
        avoids(fixed_points, task, 3, "x0*x2-x1^2, x1*x3-x2^2");
        avoids(fixed_points, task, 3, "x0^2*x2-x1^3, x3^2, x3*x0");
        avoids(fixed_points, task, 2, "x0*(x0*x2-x1^2), x1*(x0*x2-x1^2)");
    }
    takes("fixed locus", Task::Euler, 3, "x0^3+x1^3+x2^2*x3, x0*x1-x1^2");
    avoids("fixed locus", Task::Euler, 2, "x0^3+x0^2*x2-x1^2*x2");
}

#[test]
fn binomial_ideals_agree_with_their_skewed_selves() {
    rounds(30, |random| {
        let count = random.between(1, 5);
        let mut x = || random.between(0, 4);
        let binomials: Vec<_> =
            (0..count).map(|_| format!("x{}*x{}-x{}*x{}", x(), x(), x(), x())).collect();
        let text = binomials.join(",");
        for task in [Task::Segre, Task::Csm, Task::Euler] {
            assert_eq!(
                values(&ideal(4, &text), task),
                values(&ideal(4, &random.skewed(4, &text)), task),
                "{text}"
            );
        }
    });
}

#[test]
fn arrangements() {
    rounds(10, |random| {
        let product =
            (0..6).map(|_| format!("({}+5*x0)", random.sparse(3, 1))).collect::<Vec<_>>().join("*");
        takes("arrangements", Task::Csm, 3, &product);
        takes("arrangements", Task::Csm, 3, &format!("2*{product}-{product}"));
        takes("arrangements", Task::Csm, 3, &random.skewed(3, "x0*x1, x1*x2, x2*x3"));
        avoids(
            "arrangements",
            Task::Csm,
            2,
            &substitute(&format!("{product}*(x0^2-2*x1^2)"), |k| format!("x{}", k % 3)),
        );
    });
}

#[test]
fn tasks_that_are_asked_together_make_no_count_twice() {
    rounds(2, |random| {
        // A smooth surface that is no complete intersection, so that all three need its Segre class.
        let scroll = ideal(4, &random.skewed(4, "x0*x2-x1^2, x0*x4-x1*x3, x1*x4-x2*x3"));
        let counts = Arc::new(Mutex::new(Vec::new()));
        let heard = counts.clone();
        let options = seeded().on_log(move |line| {
            heard
                .lock()
                .unwrap()
                .extend(line.trim_start().strip_prefix("counts:").map(String::from))
        });
        let tasks = [Task::Degrees, Task::Segre, Task::Csm];
        let reports = compute_together(&scroll, &tasks, &options).unwrap();
        for (task, report) in tasks.into_iter().zip(&reports) {
            assert_eq!(crate::small(report.as_ref().unwrap()), values(&scroll, task));
        }
        assert_eq!(reports[1].as_ref().unwrap().trials(), 0);
        assert_eq!(counts.lock().unwrap().len(), 1, "{counts:?}");
    });
}
