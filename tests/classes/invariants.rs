//! ML, ED and conormal degrees, Mather classes, obstructions and maps: against formulas, against
//! each other, and on ideals that are not those of varieties.

use projdeg::Ambient::{Affine, Projective, Torus};
use projdeg::Task::{
    Conormal, Csm, Degrees, EdDegree, GenericEdDegree, Map, Mather, MlDegree, Multiplicity,
    Obstruction,
};
use projdeg::{Ambient, ErrorKind, Ideal, Task, compute};

use crate::random::{Random, rounds, substitute};
use crate::{euler, ideal, ideal_in, ring, seeded, values, values_and_routes};

const TWISTED_CUBIC: &str = "x0*x2-x1^2, x1*x3-x2^2, x0*x3-x1*x2";
/// A smooth curve that is not arithmetically Cohen-Macaulay.
const RATIONAL_QUARTIC: &str = "x0*x3-x1*x2, x1^3-x0^2*x2, x2^3-x1*x3^2, x0*x2^2-x1^2*x3";

fn over_qq(variables: usize, ambient: Ambient, generators: &str) -> Ideal {
    ideal_in(&ring(variables, 0, ambient), generators)
}

fn number(ideal: &Ideal, task: Task) -> i64 {
    values(ideal, task)[0]
}

fn at(ideal: &Ideal, point: &str) -> Ideal {
    ideal.at(&Vec::from_iter(point.split(' '))).unwrap()
}

fn on(n: usize, forms: &str, source: &str) -> Ideal {
    ideal(n, forms).inside(&ideal(n, source)).unwrap()
}

#[track_caller]
fn assert_refused(ideal: &Ideal, task: Task, kind: ErrorKind, words: &str) {
    let error = compute(ideal, task, &seeded()).unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{task:?}: {error}");
}

/// A smooth variety in general position, with its n and its dimension.
fn smooth(random: &mut Random) -> (usize, usize, String) {
    match random.between(0, 3) {
        0 => (2, 1, random.dense(2, 3)),
        1 => (3, 2, random.dense(3, 2)),
        2 => (3, 1, random.skewed(3, TWISTED_CUBIC)),
        _ => (3, 1, random.skewed(3, RATIONAL_QUARTIC)),
    }
}

/// A curve or a surface with singular points, and its n.
fn singular(random: &mut Random) -> (usize, String) {
    let (n, text) = [
        (2, "x1^2*x2-x0^3-x0^2*x2"),
        (2, "x1^3*x2-x0^4"),
        (3, "x0^2*x3-x1^2*x2"),
        (3, "x0*x1*x2+x0*x1*x3+x0*x2*x3+x1*x2*x3"),
        (3, "x0*x2-x1^2, x1*x3-x2^2"),
        (3, "x0*x1, x0*x2, x1*x2"),
    ][random.between(0, 5)];
    (n, text.into())
}

#[test]
fn general_complete_intersections() {
    rounds(1, |random| {
        let (quadric, cubic) = (random.dense(3, 2), random.dense(3, 3));
        let curve = format!("{quadric}, {cubic}");
        // The product of the degrees d, times a complete symmetric function of 1 and d or d - 1.
        assert_eq!(number(&ideal(3, &cubic), MlDegree), 3 * (1 + 3 + 9));
        assert_eq!(number(&ideal(3, &curve), MlDegree), 6 * (1 + 2 + 3));
        assert_eq!(number(&ideal(3, &cubic), EdDegree), 3 * (1 + 2 + 4));
        let affine = over_qq(3, Affine, &curve.replace("x3", "1"));
        assert_eq!(number(&affine, EdDegree), 6 * (1 + 1 + 2));
        assert_eq!(number(&affine, MlDegree), 6 * (2 + 3));
        assert_eq!(values(&ideal(3, &curve), Conormal), [18, 6, 0]);
    });
    let whole = ideal(3, "0");
    assert_eq!([MlDegree, EdDegree, GenericEdDegree].map(|task| number(&whole, task)), [1; 3]);
}

#[test]
fn classical_values() {
    let rank_one = ideal(5, "x0*x4-x1*x3, x0*x5-x2*x3, x1*x5-x2*x4");
    assert_eq!(number(&rank_one, MlDegree), 1);
    assert_eq!(number(&rank_one, EdDegree), 2);
    assert_eq!(values(&rank_one, Conormal), [0, 3, 4, 3, 0]);
    assert_eq!(values(&ideal(3, "x0, x1"), Conormal), [0, 1, 0]);
    assert_eq!(values(&ideal(3, "x0*x1-x2^2"), Mather), [0, 2, 4, 2]);
    assert_eq!(values(&ideal(2, "0"), Mather), [1, 3, 3]);
    assert_eq!(values(&ideal(2, "x0*x1, x2"), Conormal), [2, 0]);
    let circle = over_qq(2, Affine, "x0^2+x1^2-1");
    assert_eq!((number(&circle, EdDegree), number(&circle, GenericEdDegree)), (2, 4));
    let origin = over_qq(2, Affine, "x0, x1");
    assert_eq!([EdDegree, GenericEdDegree].map(|task| number(&origin, task)), [1; 2]);
    assert_eq!(number(&at(&origin, "0 0"), Obstruction), 1);
}

#[test]
fn a_smooth_variety_has_its_csm_class_as_mather_class() {
    rounds(6, |random| {
        let (n, _, text) = smooth(random);
        assert_eq!(values(&ideal(n, &text), Mather), values(&ideal(n, &text), Csm), "{text}");
    });
}

/// The two classes differ by the sum of Eu(p) - 1 over isolated singular points.
#[test]
fn obstructions_lead_from_the_csm_class_to_the_mather_class() {
    for (a, b, c) in [(2, 2, 3), (2, 3, 3), (2, 3, 4), (3, 3, 4)] {
        // With a general form of the top degree, the origin is the only singular point.
        let text = format!("x0^{a}*x3^{}+x1^{b}*x3^{}+x2^{c}+x0^{c}+2*x1^{c}", c - a, c - b);
        let surface = ideal(3, &text);
        let mut expected = values(&surface, Csm);
        expected[3] += number(&at(&surface, "0 0 0 1"), Obstruction) - 1;
        assert_eq!(values(&surface, Mather), expected, "{text}");
    }
}

#[test]
fn a_smooth_models_ml_degree_is_a_signed_euler_characteristic() {
    rounds(5, |random| {
        let (n, dimension, text) = smooth(random);
        let sum = Vec::from_iter((0..=n).map(|k| format!("x{k}"))).join("+");
        let model = over_qq(n + 1, Torus, &format!("{text}, {sum}-1"));
        let expected = euler(&model) * (-1_i64).pow(dimension as u32);
        assert_eq!(number(&ideal(n, &text), MlDegree), expected, "{text}");
        assert_eq!(number(&model, MlDegree), expected, "{text}");
    });
}

#[test]
fn the_generic_ed_degree_is_the_sum_of_the_conormal_degrees() {
    rounds(8, |random| {
        let (n, text) = singular(random);
        let sum: i64 = values(&ideal(n, &text), Conormal).iter().sum();
        // A translation hides the cone, so its critical points are counted directly.
        let moved = over_qq(n + 1, Affine, &substitute(&text, |k| format!("x{k}+{}", k + 1)));
        assert_eq!(number(&moved, GenericEdDegree), sum, "{text}");
        assert_eq!(number(&ideal(n, &random.skewed(n, &text)), GenericEdDegree), sum, "{text}");
    });
}

#[test]
fn a_curves_obstruction_is_its_multiplicity() {
    rounds(8, |random| {
        let (least, degree) = (random.between(1, 3), random.between(4, 5));
        let parts = [least, degree].map(|d| format!("{}*x2^{}", random.dense(1, d), degree - d));
        let curve = parts.join("+");
        assert_eq!(number(&on(2, "x0, x1", &curve), Multiplicity), least as i64);
        let moved = curve.replace("x0", "(3*x0-2*x2)").replace("x1", "(x1+x2)");
        assert_eq!(number(&at(&ideal(2, &moved), "2/3 -1 1"), Obstruction), least as i64);
    });
    let space_curve = over_qq(3, Affine, "x0*x2-x1^2, x0^3-x1*x2, x0^2*x1-x2^2");
    let obstructions =
        ["0 0 0", "1 1 1", "1 1 2"].map(|p| number(&at(&space_curve, p), Obstruction));
    assert_eq!(obstructions, [3, 1, 0]);
}

#[test]
fn a_cones_apex_has_one_obstruction_wherever_it_lies() {
    rounds(6, |random| {
        let (n, text) = singular(random);
        let apex = at(&over_qq(n + 1, Affine, &text), &vec!["0"; n + 1].join(" "));
        let moved = over_qq(n + 1, Affine, &substitute(&text, |k| format!("x{k}-1")));
        let moved = at(&moved, &vec!["1"; n + 1].join(" "));
        assert_eq!(number(&apex, Obstruction), number(&moved, Obstruction), "{text}");
    });
}

#[test]
fn degrees_of_maps_multiply() {
    let maps = [
        (["x1*x2", "x0*x2", "x0*x1"], 1),
        (["x0^2", "x1^2", "x2^2"], 4),
        (["x0^2", "x1^2", "x0*x2"], 2),
        (["x0^2", "x1*x2", "x1^2+x2^2"], 4),
    ];
    rounds(6, |random| {
        let [(outer, a), (inner, b)] = [0; 2].map(|_| maps[random.between(0, 3)]);
        let outer = random.skewed(2, &outer.join(", "));
        let composite = substitute(&outer, |k| inner[k].into());
        assert_eq!(values(&ideal(2, &composite), Map), [a * b, 1, 2], "{composite}");
        // Veronese's embedding has the degree 1, and an image of degree 4.
        let forms = Vec::from_iter(composite.split(", "));
        let products = (0..3).flat_map(|j| (j..3).map(move |k| (j, k)));
        let embedded =
            Vec::from_iter(products.map(|(j, k)| format!("({})*({})", forms[j], forms[k])));
        assert_eq!(values(&ideal(2, &embedded.join(", ")), Map), [a * b, 4, 2], "{composite}");
    });
}

#[test]
fn maps_on_subvarieties_and_with_infinite_fibres() {
    assert_eq!(values(&ideal(2, "x0^2, x0*x1, x1^2"), Map), [0, 2, 1]);
    assert_eq!(values(&ideal(2, "x0^4, x0^2*x1^2, x1^4"), Map), [0, 2, 1]);
    assert_eq!(values(&ideal(2, "x0"), Map), [0, 1, 0]);
    assert_eq!(values(&ideal(2, "1"), Map), [0, 1, 0]);
    assert_eq!(values(&on(3, "x0, x1, x2", TWISTED_CUBIC), Map), [1, 2, 1]);
    assert_eq!(values(&on(3, "x0^2, x0*x3, x3^2", TWISTED_CUBIC), Map), [3, 2, 1]);
    assert_eq!(values(&on(3, "x0, x2", "x0*x3-x1*x2"), Map), [0, 1, 1]);
    assert_eq!(values(&on(2, "x0, x1, x2", "x0*x1"), Map), [1, 2, 1]);
    assert_eq!(values(&on(3, "x0, x1, x2", "x0*x3-x1*x2"), Degrees), [2, 2, 1]);
    assert_eq!(values(&on(3, "x0, x1", TWISTED_CUBIC), Degrees), [3, 1]);
    // Frobenius's map is injective, but its degree counts inseparability.
    let frobenius = ideal_in(&ring(3, 3, Projective), "x0^3, x1^3, x2^3, x0^3+x1^3");
    assert_eq!(values(&frobenius, Map), [9, 1, 2]);
}

/// The covariance matrices of the Gaussian model of an n-cycle form a variety of degree
/// (n + 2) / 4 binomial(2n, n) - 3 2^(2n - 3) (Dinu, Michalek and Vodicka).
#[test]
fn an_image_with_a_large_base_locus_is_found_from_its_equations() {
    const N: usize = 6;
    fn determinant(rows: &[usize], columns: &[usize]) -> Option<String> {
        let Some((&row, rest)) = rows.split_first() else { return Some("1".into()) };
        let term = |(place, &column): (usize, &usize)| {
            let entry = match (column + N - row) % N {
                0 => row,
                1 => N + row,
                gap if gap == N - 1 => N + column,
                _ => return None,
            };
            let minor = determinant(rest, &[&columns[..place], &columns[place + 1..]].concat())?;
            Some(format!("{}x{entry}*({minor})", ["+", "-"][place % 2]))
        };
        Some(columns.iter().enumerate().filter_map(term).collect())
            .filter(|sum: &String| !sum.is_empty())
    }
    let without = |gone| Vec::from_iter((0..N).filter(|&k| k != gone));
    let pairs = (0..N).flat_map(|j| (j..N).map(move |k| (j, k)));
    let adjugate = Vec::from_iter(pairs.filter_map(|(j, k)| determinant(&without(j), &without(k))));
    let map = ideal_in(&ring(2 * N, 32749, Projective), &adjugate.join(", "));
    let (values, routes) = values_and_routes(&map, Map, seeded());
    assert_eq!(values, [1, 2 * 924 - 3 * 512, 11]);
    assert!(routes.contains("equations of the image"), "{routes}");
}

#[test]
fn reducible_varieties_give_sums() {
    let (conic, cubic) = ("x0^2+3*x1^2-7*x2^2+x0*x1", "x1^2*x2-x0^3-x0^2*x2");
    let union = ideal(2, &format!("({conic})*({cubic})+0"));
    for task in [MlDegree, EdDegree, GenericEdDegree, Conormal, Mather] {
        let parts = values(&ideal(2, conic), task).into_iter().zip(values(&ideal(2, cubic), task));
        assert_eq!(values(&union, task), Vec::from_iter(parts.map(|(a, b)| a + b)), "{task:?}");
    }
}

/// Each ideal comes with its radical, unless its components differ in dimension.
#[test]
fn an_ideal_that_is_no_varietys_is_answered_for_its_zeros_or_refused() {
    let conic = "x3, x0^2+2*x1^2-5*x2^2";
    let point_ideals = ["x0, x1, x2", "x0^2, x0*x1, x1^2, x2^2, x0*x2, x1*x2", "x0^3, x1^2, x2"];
    let times = |a: &str, b: &str| {
        let products =
            a.split(", ").flat_map(|f| b.split(", ").map(move |g| format!("({f})*({g})")));
        Vec::from_iter(products).join(", ")
    };
    let mut cases = Vec::from_iter(point_ideals.map(|point| (times(conic, point), None)));
    cases.extend([
        ("x0*x1, x0*x2".into(), None),
        (times(RATIONAL_QUARTIC, "x0-x3, x1, x2"), None),
        (times(conic, "x0, x1, x2, x3"), Some(conic)),
        (times(TWISTED_CUBIC, "x0, x1, x2"), Some(TWISTED_CUBIC)),
        (times(conic, conic), Some(conic)),
        ("x0*x2-x1^2, x2*(x1*x3-x2^2)-x3*(x0*x3-x1*x2)".into(), Some(TWISTED_CUBIC)),
        ("(x0^2+x1*x2-x3^2)^2".into(), Some("x0^2+x1*x2-x3^2")),
        ("(x0+x1)^2*(x2^2+x0*x3)+0".into(), Some("(x0+x1)*(x2^2+x0*x3)")),
    ]);
    rounds(1, |random| {
        let mut answered = 0;
        for (text, radical) in &cases {
            let both = random.skewed(3, &format!("{text};{}", radical.unwrap_or("0")));
            let (text, skewed_radical) = both.split_once(';').unwrap();
            for (ambient, task) in
                [(Projective, Mather), (Projective, EdDegree), (Affine, EdDegree)]
            {
                let variables = if ambient == Affine { 3 } else { 4 };
                let chart = |text: &str| {
                    if ambient == Affine { text.replace("x3", "1") } else { text.into() }
                };
                match compute(&over_qq(variables, ambient.clone(), &chart(text)), task, &seeded()) {
                    Err(error) => {
                        let words = if radical.is_some() { "not reduced" } else { "dimensions" };
                        assert!(error.to_string().contains(words), "{error}: {text}");
                    }
                    Ok(report) => {
                        assert!(
                            radical.is_some() && report.warnings().is_empty(),
                            "{task:?}: {text}"
                        );
                        let variety = over_qq(variables, ambient.clone(), &chart(skewed_radical));
                        assert_eq!(crate::small(&report), values(&variety, task), "{text}");
                        answered += 1;
                    }
                }
            }
        }
        // Embedded components and written powers do no harm.
        assert!(answered >= 9, "{answered}");
    });
}

#[test]
fn a_model_may_have_any_components_on_the_boundary() {
    let conic = "x1^2-4*x0*x2";
    assert_eq!(
        number(&ideal(3, &format!("x3*({conic}), x3*(x3-x0)")), MlDegree),
        number(&ideal(3, &format!("{conic}, x3-x0")), MlDegree)
    );
    assert_eq!(number(&ideal(3, "x0*x2-x1^2, x1*x3-x2^2"), MlDegree), 3);
    let mixed = ideal(3, "(x0-x1)*(x1-2*x2), (x0-x1)*(x2-3*x3)");
    assert_refused(&mixed, MlDegree, ErrorKind::Unsupported, "dimensions");
}

#[test]
fn faults_are_named() {
    use ErrorKind::{Characteristic, InvalidArgument, Unsupported};
    let cusp = ideal(2, "x1^2*x2-x0^3");
    assert_refused(&cusp, Obstruction, InvalidArgument, "at a point");
    assert_refused(&at(&cusp, "0 0 0"), Obstruction, InvalidArgument, "not 0");
    assert!(cusp.at(&["0", "1"]).unwrap_err().to_string().contains("2 coordinates, not 3"));
    assert_refused(&ideal(2, "x0, x1^2"), Map, InvalidArgument, "degrees 1 and 2");
    assert_refused(&ideal(2, "0"), Map, InvalidArgument, "vanishes");
    for task in [Map, Degrees] {
        assert_refused(
            &on(3, "x0*x2-x1^2, x1*x3-x2^2", TWISTED_CUBIC),
            task,
            InvalidArgument,
            "vanishes",
        );
        assert_refused(&on(2, "x0*x1, x0*x2", "x0*x1"), task, InvalidArgument, "components");
        assert_refused(&on(1, "x0, x1", "x0, x1"), task, InvalidArgument, "empty");
    }
    // On two lines, the degrees 1 and 3 have a whole mean.
    let uneven = on(2, "x0^3+x1*x2^2, x1^2*x2, x2^3, x0*x1*x2", "x0*x1");
    assert_refused(&uneven, Map, Unsupported, "reducible");
    assert_refused(&on(2, "x0, x1, x2", "x0^2+2*x0*x1+x1^2"), Map, Unsupported, "not reduced");
    for task in [MlDegree, EdDegree, GenericEdDegree, Conormal, Mather, Obstruction] {
        let cusp = |p| {
            let curve = ideal_in(&ring(3, p, Projective), "x1^2*x2-x0^3");
            if task == Obstruction { at(&curve, "0 0 1") } else { curve }
        };
        assert_refused(&cusp(3), task, Characteristic, "too small");
        let warnings = |ideal: &Ideal| compute(ideal, task, &seeded()).unwrap().warnings().join("");
        assert_eq!(warnings(&cusp(7)), "", "{task:?}");
        assert!(
            task == Obstruction || warnings(&ideal(2, "x0, x1, x2")).contains("empty"),
            "{task:?}"
        );
    }
}

#[test]
fn parameters_and_algebraic_numbers() {
    let field = |variables, ambient, minimal| {
        ring(variables, 0, ambient).with_parameters(&["t"], minimal).unwrap()
    };
    let ellipse = |minimal| ideal_in(&field(2, Affine, minimal), "x0^2-t^2*x1^2-1");
    assert_eq!(number(&ellipse(None), EdDegree), 4);
    assert_eq!(number(&ellipse(Some("t^2+1")), EdDegree), 2);
    let plane = |minimal, text| ideal_in(&field(3, Projective, minimal), text);
    let cubic = "x0^3+x1^3+x2^3-3*t*x0*x1*x2";
    assert_eq!(values(&plane(None, cubic), Conormal), [6, 3]);
    assert_eq!(values(&plane(Some("t^2+t+1"), cubic), Conormal), [0, 3]);
    let node = at(&plane(Some("t^2+1"), "x1^2*x2-(x0-x2)^2*(x0+t^2*x2+t*x2)"), "1 0 1");
    assert_eq!(number(&node, Obstruction), 2);
    assert_eq!(values(&plane(None, "x0^2, x1^2, x2^2+t*x0*x1, x0*x1"), Map), [2, 2, 2]);
}
