//! Schemes with several components: every task sees the smaller ones, and none sees embedded ones.

use std::collections::BTreeSet;

use itertools::Itertools;
use projdeg::{Ambient, ErrorKind, Ideal, Ring, Task, compute};

use crate::random::{Random, rounds};
use crate::refusals::refused;
use crate::{ideal, ideal_in, ring, seeded, small, values};

/// The generators of a product of ideals, which has the union of their zeros.
fn product(ideals: &[Vec<String>]) -> String {
    // A sum is expanded, so no factor shows.
    let expanded = |factors: Vec<&String>| format!("({})+0", factors.iter().join(")*("));
    ideals.iter().multi_cartesian_product().map(expanded).join(", ")
}

/// A general linear space of P^n, perhaps doubled inside a smooth quadric. The Jacobian matrix of
/// such a double has the rank of a larger component.
fn linear_space(n: usize, codimension: usize, is_double: bool, random: &mut Random) -> Vec<String> {
    let mut forms: Vec<_> = (0..codimension).map(|_| random.dense(n, 1)).collect();
    if is_double {
        forms[0] = format!("{}^2+{}*{}", forms[0], forms[1], random.dense(n, 1));
    }
    forms
}

struct Union {
    generators: String,
    /// The one largest component, which is reduced.
    largest: String,
    codimensions: BTreeSet<usize>,
}

/// A quadric in a linear space, with up to two more components that are smaller or embedded.
fn union(n: usize, random: &mut Random) -> Union {
    let codimension = random.between(1, n - 1);
    let mut largest = linear_space(n, codimension, false, random);
    largest[0] = random.dense(n, 2);
    let (mut parts, mut codimensions) = (vec![largest.clone()], BTreeSet::from([codimension]));
    for _ in 0..random.between(1, 2) {
        let higher = random.between(codimension + 1, n);
        parts.push(match random.between(0, 2) {
            0 => [largest.clone(), linear_space(n, higher - codimension, false, random)].concat(),
            kind => {
                codimensions.insert(higher);
                linear_space(n, higher, kind == 2, random)
            }
        });
    }
    Union { generators: product(&parts), largest: largest.join(", "), codimensions }
}

/// Either the refusal lists the dimensions, or the result is that of the largest component.
#[track_caller]
fn check(union: &Union, n: usize, task: Task, question: impl Fn(&str) -> Ideal) {
    let dimensions: Vec<_> = union.codimensions.iter().map(|c| n - c).collect();
    let whole = question(&union.generators);
    match dimensions.split_last().unwrap() {
        (_, []) => {
            let report = compute(&whole, task, &seeded()).unwrap();
            assert_eq!(small(&report), values(&question(&union.largest), task), "{task:?}");
            assert!(report.warnings().is_empty());
        }
        (last, others) => {
            let list = format!("dimensions, {} and {last};", others.iter().join(", "));
            refused(&whole, task, seeded(), ErrorKind::Unsupported, &list);
        }
    }
}

#[test]
fn every_task_sees_smaller_components_and_ignores_embedded_ones() {
    rounds(6, |random| {
        let n = random.between(2, 3);
        let union = union(n, random);
        let p = [0, 1_000_003][random.between(0, 1)];
        let space = ring(n + 1, p, Ambient::Projective);
        let alone = |text: &str| ideal_in(&space, text);
        let linear_forms = (0..=n).map(|k| format!("x{k}")).join(", ");
        for task in [Task::EdDegree, Task::MlDegree, Task::Mather] {
            check(&union, n, task, alone);
        }
        for task in [Task::Degrees, Task::Map] {
            check(&union, n, task, |text| alone(&linear_forms).inside(&alone(text)).unwrap());
        }
        check(&union, n, Task::Segre, |text| alone("x0").inside(&alone(text)).unwrap());
        check(&union, n, Task::Multiplicity, |text| alone(text).inside(&alone("0")).unwrap());
        for (ambient, task) in [(Ambient::Affine, Task::EdDegree), (Ambient::Torus, Task::MlDegree)]
        {
            let chart = ring(n, p, ambient);
            check(&union, n, task, |text| ideal_in(&chart, &text.replace(&format!("x{n}"), "1")));
        }
    });
}

fn two_lines() -> Ring {
    let blocks = vec![vec!["x0".into(), "x1".into()], vec!["x2".into(), "x3".into()]];
    ring(4, 0, Ambient::Multiprojective { blocks })
}

#[test]
fn products_and_toric_varieties_have_the_same_test() {
    let rays = vec![vec![1, 0], vec![-1, 1], vec![0, 1], vec![0, -1]];
    let cones = vec![vec![0, 2], vec![2, 1], vec![1, 3], vec![3, 0]];
    for space in [two_lines(), ring(4, 0, Ambient::Toric { rays, cones })] {
        let inside = |x, y| ideal_in(&space, x).inside(&ideal_in(&space, y)).unwrap();
        let fibre_and_double_point = inside("x1, x3", "x0*x1, x0*x3^2");
        refused(&fibre_and_double_point, Task::Segre, seeded(), ErrorKind::Unsupported, "1 and 0");
        // A double fibre with an embedded point.
        assert_eq!(values(&inside("x0, x3", "x0^3, x0^2*x3"), Task::Multiplicity), [2]);
    }
}

#[test]
fn a_multiplicity_must_be_the_same_along_all_components() {
    rounds(6, |random| {
        // Lines and conics in the plane, with multiplicities whose mean is a whole number.
        let curves = [1, 1, 2].map(|degree| random.dense(2, degree));
        let inside = |exponents: [u32; 3]| {
            let powers = curves.iter().zip(exponents).map(|(curve, e)| format!("{curve}^{e}"));
            ideal(2, &curves.join("*")).inside(&ideal(2, &powers.format("*").to_string())).unwrap()
        };
        assert_eq!(values(&inside([2, 2, 2]), Task::Multiplicity), [2]);
        for uneven in [[1, 3, 2], [1, 1, 3], [3, 3, 1]] {
            refused(
                &inside(uneven),
                Task::Multiplicity,
                seeded(),
                ErrorKind::Unsupported,
                "differs",
            );
        }
    });
    // Two nodes, and a triple point with a smooth one, on curves with embedded points there.
    let points = |curve| {
        let embedded = product(&[vec![curve], vec!["x0".into(), "x1".into()]]);
        ideal(2, "x0, x1*x2").inside(&ideal(2, &embedded)).unwrap()
    };
    assert_eq!(values(&points("x0^2*(x1^2+x2^2)-x1^2*x2^2".into()), Task::Multiplicity), [2]);
    let uneven = points("x2*(x0^3-x1^3)+x0^4".into());
    refused(&uneven, Task::Multiplicity, seeded(), ErrorKind::Unsupported, "differs");

    let fibres = |y| ideal_in(&two_lines(), "x0*x1").inside(&ideal_in(&two_lines(), y)).unwrap();
    assert_eq!(values(&fibres("x0^2*x1^2*x2"), Task::Multiplicity), [2]);
    refused(&fibres("x0*x1^3*x2"), Task::Multiplicity, seeded(), ErrorKind::Unsupported, "differs");
}

#[test]
fn a_map_must_have_one_degree_on_all_components() {
    rounds(3, |random| {
        let on = |forms: &str, source: &str, random: &mut Random| {
            let skewed = random.skewed(3, &format!("{forms};{source}"));
            let (forms, source) = skewed.split_once(';').unwrap();
            ideal(3, forms).inside(&ideal(3, source)).unwrap()
        };
        // Each of two planes covers a plane 9 times.
        assert_eq!(values(&on("x0^3, x1^3, x2^3, x3^3", "x0*x1", random), Task::Map), [9, 2, 2]);
        // One line has the degree 3 over its image, and the other 1.
        let uneven = on("x0^3+x1*x2^2, x1^2*x2, x2^3, x0*x1*x2", "x0*x1, x3", random);
        refused(&uneven, Task::Map, seeded(), ErrorKind::Unsupported, "reducible");
    });
}
