//! Questions that have no trustworthy answer get an error that names the cause.

use projdeg::row::{Extra, Kind};
use projdeg::{Ambient, ErrorKind, Ideal, Method, Options, Ring, Task, compute};

use crate::random::rounds;
use crate::spaces::surface;
use crate::{ideal, ideal_in, ring, seeded, values};

#[track_caller]
pub fn refused(ideal: &Ideal, task: Task, options: Options, kind: ErrorKind, cause: &str) {
    let error = compute(ideal, task, &options).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn an_option_that_a_task_does_not_read_is_refused() {
    for &task in Task::ALL {
        let row = task.row();
        let ambient =
            if row.spaces[0] == Kind::Affine { Ambient::Affine } else { Ambient::Projective };
        let conic = ideal_in(&ring(3, 0, ambient), "x0*x1-x2^2");
        let questions = [
            (Extra::Point, conic.at(&["1", "0", "0"]).unwrap(), seeded()),
            (Extra::Inside, conic.inside(&conic).unwrap(), seeded()),
            (Extra::Complement, conic.clone(), seeded().complement(true)),
            (Extra::Smooth, conic.clone(), seeded().assume_smooth(true)),
            (Extra::Paper, conic.clone(), seeded().method(Method::Paper)),
            (Extra::Numerical, conic.clone(), seeded().method(Method::Numerical)),
            (Extra::Certify, conic.clone(), seeded().certify(true)),
        ];
        for (extra, ideal, options) in questions {
            let outcome = compute(&ideal, task, &options);
            let is_refused = outcome.is_err_and(|error| error.to_string().contains("takes no"));
            assert_eq!(is_refused, !row.extras.contains(&extra), "{task:?}, {extra:?}");
        }
    }
    let (smooth, unsupported) = (|| seeded().assume_smooth(true), ErrorKind::Unsupported);
    let affine = |text| ideal_in(&ring(3, 0, Ambient::Affine), text);
    refused(&affine("x0*x1-x2^2"), Task::Euler, smooth(), unsupported, "in affine space");
    refused(&affine("x0*x1-x2"), Task::GenericEdDegree, smooth(), unsupported, "cone");
    assert!(compute(&affine("x0*x1-x2^2"), Task::GenericEdDegree, &smooth()).is_ok());
}

#[test]
fn a_map_without_base_points_gets_no_warning() {
    for options in [seeded(), seeded().certify(true)] {
        let report = compute(&ideal(2, "x0^2, x1^2, x2^2"), Task::Degrees, &options).unwrap();
        assert_eq!((crate::small(&report), report.warnings()), (vec![1, 2, 4], &[][..]));
    }
}

#[test]
fn too_few_equations_with_a_solution_have_infinitely_many() {
    // A whole basis of so many quadrics is out of reach.
    rounds(2, |random| {
        let mut quadrics = |constant: &str| {
            let mut term = || {
                let [c, j, k] = [9, 23, 23].map(|most| random.between(1, most));
                format!("{c}*x{j}*x{k}+{c}*x{}+", j - 1)
            };
            let mut quadric = |_| (0..6).map(|_| term()).collect::<String>() + constant;
            (0..9).map(&mut quadric).collect::<Vec<_>>().join(", ")
        };
        for text in [quadrics("0"), quadrics("5")] {
            let system = ideal_in(&ring(24, 0, Ambient::Affine), &text);
            refused(&system, Task::Count, seeded(), ErrorKind::InvalidArgument, "infinitely many");
        }
    });
    assert_eq!(values(&ideal_in(&ring(3, 0, Ambient::Affine), "x0*x1-1, x0*x1"), Task::Count), [0]);
}

#[test]
fn tasks_that_do_not_fit_are_refused() {
    let unsupported = ErrorKind::Unsupported;
    let (points, parabola) =
        (ideal(2, "x0, x1*x2"), ideal_in(&ring(2, 0, Ambient::Affine), "x0-x1^2"));
    refused(&points, Task::PolarDegrees, seeded(), unsupported, "one generator");
    refused(&points, Task::Multiplicity, seeded(), unsupported, "inside");
    refused(&points, Task::Segre, seeded().complement(true), unsupported, "complement");
    refused(&points, Task::Count, seeded(), unsupported, "affine");
    refused(&parabola, Task::Csm, seeded(), unsupported, "Euler");
    refused(&parabola, Task::Euler, seeded().method(Method::Paper), unsupported, "projective");
    refused(&parabola, Task::Count, seeded(), ErrorKind::InvalidArgument, "infinitely many");
}

#[test]
fn multiplicities_need_a_variety_in_a_scheme_of_one_dimension() {
    let inside = |n, x, y| ideal(n, x).inside(&ideal(n, y)).unwrap();
    let (task, unsupported) = (Task::Multiplicity, ErrorKind::Unsupported);
    refused(&inside(2, "x0^2, x1", "x1"), task, seeded(), unsupported, "not reduced");
    refused(&inside(2, "x0*x1", "x0^2*x1"), task, seeded(), unsupported, "one component");
    refused(&inside(2, "x0, x1", "x2"), task, seeded(), ErrorKind::InvalidArgument, "empty");
    refused(
        &inside(3, "x1, x2", "x0*x1, x0*x2"),
        Task::Segre,
        seeded(),
        unsupported,
        "different dimensions",
    );
}

#[test]
fn a_fan_must_be_smooth_and_complete() {
    let fault = |ambient| Ring::new(&["x", "y", "z"], 0, ambient).unwrap_err().to_string();
    let weighted = fault(surface(&[[1, 0], [0, 1], [-1, -2]]));
    assert!(weighted.contains("not smooth") && weighted.contains("[2, 0]"), "{weighted}");
    let rays = vec![vec![1, 0], vec![0, 1], vec![-1, -1]];
    assert!(
        fault(Ambient::Toric { rays, cones: vec![vec![0, 1], vec![1, 2]] })
            .contains("not complete")
    );
}
