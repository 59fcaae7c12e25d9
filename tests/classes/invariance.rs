//! What must not change a class, and how classes add up.

use projdeg::{Task, compute};

use crate::random::rounds;
use crate::{euler, ideal, seeded, values, values_with};

#[test]
fn coordinates_do_not_matter() {
    rounds(30, |random| {
        let text = random.generators(3, 4, 3).join(",");
        let (plain, skewed) = (ideal(3, &text), ideal(3, &random.skewed(3, &text)));
        for task in [Task::Degrees, Task::Segre, Task::Csm, Task::Euler] {
            assert_eq!(values(&plain, task), values(&skewed, task), "{task:?} of {text}");
        }
    });
}

#[test]
fn redundant_and_reordered_generators_do_not_matter() {
    rounds(30, |random| {
        let generators: Vec<String> =
            (0..random.between(2, 3)).map(|_| random.sparse(3, 2)).collect();
        let mut more: Vec<String> = generators.iter().rev().cloned().collect();
        more.push(format!(
            "{}*{}+{}*{}",
            generators[0],
            random.sparse(3, 1),
            generators[1],
            random.sparse(3, 1)
        ));
        more.insert(1, format!("{}-2*{}", generators[0], generators[1]));
        for task in [Task::Segre, Task::Csm] {
            let [few, many] =
                [&generators, &more].map(|list| values(&ideal(3, &list.join(",")), task));
            assert_eq!(few, many, "{task:?} of {more:?}");
        }
    });
}

#[test]
fn powers_keep_the_csm_class() {
    rounds(20, |random| {
        let generators = random.generators(3, 3, 2);
        // Adding and subtracting a term makes the reader expand the power.
        let powers: Vec<String> = generators.iter().map(|f| format!("2*{f}^2-{f}*{f}")).collect();
        let [plain, raised] =
            [&generators, &powers].map(|list| values(&ideal(3, &list.join(",")), Task::Csm));
        assert_eq!(plain, raised, "{generators:?}");
    });
}

#[test]
fn csm_classes_add_up_over_unions() {
    rounds(30, |random| {
        let (a, b) = (random.generators(3, 2, 2), random.generators(3, 2, 2));
        let union: Vec<String> =
            a.iter().flat_map(|f| b.iter().map(move |g| format!("{f}*{g}"))).collect();
        let intersection = [a.clone(), b.clone()].concat();
        let csm = [&a, &b, &union, &intersection]
            .map(|list| values(&ideal(3, &list.join(",")), Task::Csm));
        assert!((0..4).all(|k| csm[0][k] + csm[1][k] == csm[2][k] + csm[3][k]), "{a:?} and {b:?}");
    });
}

#[test]
fn a_set_and_its_complement_make_the_space() {
    rounds(10, |random| {
        let scheme = ideal(3, &random.generators(3, 3, 3).join(","));
        let rest = values_with(&scheme, Task::Csm, &seeded().complement(true));
        let whole: Vec<i64> =
            values(&scheme, Task::Csm).iter().zip(&rest).map(|(a, b)| a + b).collect();
        assert_eq!(whole, [1, 4, 6, 4]);
        assert_eq!(values_with(&scheme, Task::Euler, &seeded().complement(true)), [rest[3]]);
    });
}

#[test]
fn sectional_euler_characteristics_are_those_of_sections() {
    rounds(15, |random| {
        let mut text = random.generators(4, 2, 3).join(",");
        let report = compute(&ideal(4, &text), Task::Csm, &seeded()).unwrap();
        for section in report.sectional_euler().unwrap() {
            assert_eq!(*section, euler(&ideal(4, &text)).into(), "{text}");
            text = format!("{text},{}", random.dense(4, 1));
        }
        assert_eq!(values(&ideal(4, &text), Task::Csm), [0; 5]);
    });
}

#[test]
fn a_seed_gives_one_run_on_any_number_of_threads() {
    let scheme = ideal(5, "x0*x1*x2*x3-x4^3*x5+x0^2*x4^2, x0^3*x5-x1^2*x2*x4+x3^2*x5^2");
    let run = |threads| {
        let report = compute(&scheme, Task::Csm, &seeded().threads(threads)).unwrap();
        (report.coefficients(), report.trials(), report.seed())
    };
    assert_eq!(run(1), run(2));
    assert_eq!(run(1), run(5));
}

#[test]
fn more_trials_can_be_asked_for() {
    let node = ideal(2, "x0^3+x0^2*x2-x1^2*x2");
    let trials = |at_least| compute(&node, Task::Csm, &seeded().trials(at_least)).unwrap().trials();
    assert!(trials(0) < 50 && trials(50) >= 50);
}
