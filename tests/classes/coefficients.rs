//! Parameters, number fields and GF(p^k), against the same problems with numbers put in.

use projdeg::{Ambient, ErrorKind, Ideal, Method, Options, Ring, Task, compute};

use crate::random::{Random, rounds, substitute};
use crate::{euler, ideal_in, ring, seeded, values, values_and_routes, values_with};

const CLASSES: [Task; 5] = [Task::Degrees, Task::Segre, Task::Fulton, Task::Csm, Task::Euler];

/// The ring with the parameters a and t, of which a is algebraic if it has a minimal polynomial.
fn over(variables: usize, p: u64, minimal: Option<&str>, ambient: Ambient) -> Ring {
    ring(variables, p, ambient).with_parameters(&["a", "t"], minimal).unwrap()
}

fn projective(n: usize, p: u64, minimal: Option<&str>, generators: &str) -> Ideal {
    ideal_in(&over(n + 1, p, minimal, Ambient::Projective), generators)
}

/// The text with some of its terms multiplied by polynomials in a and t.
fn seasoned(text: &str, random: &mut Random) -> String {
    let factors = ["", "", "", "", "", "*a", "*t", "*(a+1)", "*a^2", "*(a*t-1)"];
    let mut factor = || factors[random.between(0, factors.len() - 1)];
    let ends_a_term = |k: usize| k > 0 && text.as_bytes()[k - 1].is_ascii_digit();
    let piece = |(k, c): (usize, char)| {
        format!("{}{c}", if "+-)".contains(c) && ends_a_term(k) { factor() } else { "" })
    };
    text.char_indices().map(piece).collect()
}

fn put_in(text: &str, a: u64, t: u64) -> String {
    text.replace('a', &format!("({a})")).replace('t', &format!("({t})"))
}

#[test]
fn general_parameters_give_what_large_numbers_give() {
    rounds(25, |random| {
        let text = seasoned(&random.generators(3, 4, 3).join(","), random);
        let numbers = projective(3, 0, None, &put_in(&text, 1_000_003, 777_767_777));
        for task in CLASSES {
            let general = values(&projective(3, 0, None, &text), task);
            assert_eq!(general, values(&numbers, task), "{task:?} of {text}");
        }
    });
}

#[test]
fn a_number_field_gives_what_each_root_modulo_a_large_prime_gives() {
    const P: u64 = (1 << 31) - 1;
    // The primitive cube roots of unity modulo P.
    const ROOTS: [u64; 2] = [634_005_911, 1_513_477_735];
    assert!(ROOTS.iter().all(|a| (a * a + a + 1) % P == 0));
    rounds(20, |random| {
        let text = seasoned(&random.generators(3, 4, 3).join(","), random);
        for task in CLASSES {
            let found = values(&projective(3, 0, Some("a^2+a+1"), &text), task);
            for root in ROOTS {
                let numbers = projective(3, P, None, &put_in(&text, root, 777_767_777));
                assert_eq!(found, values(&numbers, task), "{task:?} of {text}");
            }
        }
    });
}

/// Each kind of finite field that trials use, and number fields with and without denominators.
const FIELDS: [(u64, Option<&str>); 11] = [
    (0, None),
    (0, Some("2*a^3-3")),
    (0, Some("a^8+1")),
    (2, None),
    (2, Some("a^2+a+1")),
    (2, Some("a^31+a^3+1")),
    (3, Some("a^3-a+1")),
    (101, None),
    (32003, Some("a^2+1")),
    (32749, Some("a^3-2")),
    (2_147_483_647, Some("a^2+1")),
];

#[test]
fn coordinates_over_the_larger_field_do_not_matter() {
    let sheared = ["x0+a*x1+t*x3", "x1+(a-t)*x2", "x2+a^2*x3", "x3"];
    rounds(6, |random| {
        let text = random.generators(3, 3, 2).join(",");
        let skewed = substitute(&text, |k| sheared[3 - k].into());
        for (p, minimal) in FIELDS {
            let [plain, skewed] = [&text, &skewed].map(|text| projective(3, p, minimal, text));
            for task in &CLASSES[..if p == 0 || p > 1000 { 5 } else { 3 }] {
                let message = format!("{task:?} of {text} over {}", plain.ring());
                assert_eq!(values(&plain, *task), values(&skewed, *task), "{message}");
            }
        }
    });
}

#[test]
fn a_parameter_is_general_although_every_value_in_a_small_field_is_special() {
    for (p, size) in [(2, 2), (2, 256), (2, 65536), (3, 6561), (101, 10201), (32003, 32003)] {
        let text = format!("x0*x1, x0*x2 + (t^{size} - t)*x1^2");
        let system = ideal_in(&over(3, p, None, Ambient::Affine), &format!("{text}, x0, x2"));
        for seed in 0..10 {
            let options = Options::new().seed(seed);
            let degrees = values_with(&projective(2, p, None, &text), Task::Degrees, &options);
            assert_eq!(degrees, [1, 2, 0], "{text} modulo {p}");
            assert_eq!(values_with(&system, Task::Count, &options), [2], "{text} modulo {p}");
        }
    }
}

#[test]
fn a_special_value_that_the_equations_hide_is_avoided() {
    // The chain says that t^(2^12) = t, which holds all over GF(2^12) and its subfields.
    let chain: String = (0..12).map(|k| format!("x{} - x{k}^2, ", k + 1)).collect();
    let system = ideal_in(&over(13, 2, None, Ambient::Affine), &format!("{chain}x0 - t, x12 - t"));
    for seed in 0..10 {
        assert_eq!(values_with(&system, Task::Count, &Options::new().seed(seed)), [0]);
    }
}

#[test]
fn the_minimal_polynomial_is_applied_before_degrees_are_read() {
    let conic = "(2*a^2 - 1)*x0^5 + x0*x1 + 2*a^2*x2^2 - x2^2";
    assert_eq!(values(&projective(2, 0, Some("a^2 - 1/2"), conic), Task::Csm), [0, 2, 3]);
    assert_eq!(euler(&projective(2, 0, Some("a^2+1"), "a^1000*x0 - x0")), 3);
    assert_eq!(euler(&projective(2, 0, Some("a-2"), "x0 + a*x1, x0 + 2*x1")), 2);
}

#[test]
fn arrangements_take_no_count_in_either_form() {
    // The twelve lines of the Hesse pencil meet in 9 quadruple and 12 double points.
    let line = |k: usize| format!("*(x0 + a^{}*(a+2)*x1 + a^{}*x2)", k / 3, k % 3);
    let hesse = format!("x0*x1*x2{}", (0..9).map(line).collect::<String>());
    let general = "x0*x1*x2*(x0+x1+x2)*(x0+a*x1+t*x2)";
    let cases = [
        (0, Some("a^2+a+1"), hesse.as_str(), 24 - 9 * 3 - 12),
        (32003, Some("a^2+a+1"), &hesse, 24 - 9 * 3 - 12),
        (0, None, general, 10 - 10),
        (32003, None, general, 10 - 10),
    ];
    for (p, minimal, product, expected) in cases {
        // Adding and subtracting a term makes the reader expand the product.
        for text in [product.into(), format!("2*{product} - {product}")] {
            let (csm, routes) =
                values_and_routes(&projective(2, p, minimal, &text), Task::Csm, seeded());
            assert_eq!(csm[2], expected, "{text}");
            assert!(routes.ends_with("hyperplane arrangements"), "{text}: {routes}");
        }
    }
}

#[test]
fn many_linear_generators_with_parameters_do_not_swell() {
    let names: Vec<String> = (0..54).map(|k| format!("c{k}")).collect();
    let form = |row: usize| (0..9).map(|k| format!("+c{}*x{k}", 9 * row + k)).collect::<String>();
    let forms: Vec<String> = (0..6).map(form).collect();
    let space = |p| ring(9, p, Ambient::Projective).with_parameters(&names, None).unwrap();
    for p in [0, 32003] {
        // Six general hyperplanes cut a triangle out of three more.
        let triangle = ideal_in(&space(p), &format!("{}, x0*x1*x2", forms.join(",")));
        assert_eq!(values(&triangle, Task::Csm)[7..], [3, 3]);
    }
    let hyperplanes = ideal_in(&space(0), &format!("({})", forms.join(")*(")));
    assert_eq!(values(&hyperplanes, Task::PolarDegrees), [1, 5, 10, 10, 5, 1, 0, 0, 0]);
}

#[test]
fn the_other_spaces_and_enclosing_schemes_take_parameters() {
    let field = |variables, ambient| over(variables, 0, Some("a^2+1"), ambient);
    let massless_box = ideal_in(&field(4, Ambient::Torus), "x0+x1+x2+x3 + a*x0*x2 + t*x1*x3");
    assert_eq!(euler(&massless_box), -3);
    assert_eq!(euler(&ideal_in(&field(2, Ambient::Affine), "x0*x1 - t")), 0);
    let blocks = [["x0", "x1"], ["x2", "x3"]].map(|block| block.map(String::from).to_vec());
    let quadric = field(4, Ambient::Multiprojective { blocks: blocks.into() });
    // A form of degree (1, 1) is two lines just if its determinant vanishes.
    assert_eq!(euler(&ideal_in(&quadric, "x0*x2 + a*x0*x3 + a*x1*x2 - x1*x3")), 3);
    assert_eq!(euler(&ideal_in(&quadric, "x0*x2 + a*x0*x3 + t*x1*x2 - x1*x3")), 2);
    let plane = field(3, Ambient::Projective);
    let nodal = ideal_in(&plane, "x2*(x0 - a*x2)*(x1 - t*x2) + (x0 - a*x2)^3 + (x1 - t*x2)^3");
    let node = ideal_in(&plane, "x0 - a*x2, x1 - t*x2").inside(&nodal).unwrap();
    assert_eq!(values(&node, Task::Multiplicity), [2]);
    assert_eq!(values(&nodal, Task::PolarDegrees), [1, 2, 3]);
    assert_eq!(values_with(&nodal, Task::Csm, &seeded().method(Method::Paper)), [0, 3, 1]);
}

#[test]
fn symmetry_and_redundancy_are_judged_for_general_values() {
    for p in [0, 32003] {
        // Scaling two entries of the generic matrix changes no class of its determinant.
        let determinant = |a: &str, t: &str| {
            format!("{a}*x0*(x4*x8 - x5*x7) - x1*({t}*x3*x8 - x5*x6) + x2*({t}*x3*x7 - x4*x6)")
        };
        let [scaled, plain] = [determinant("a", "t"), determinant("1", "1")];
        for task in [Task::Csm, Task::Mather] {
            let [scaled, plain] =
                [&scaled, &plain].map(|text| projective(8, p, Some("a^2+1"), text));
            assert_eq!(values(&scaled, task), values(&plain, task));
        }
        // The third generator is the sum of the others just if a^2 = -1.
        let text = "x0*x1 + x2^2, x0*x2 + x1^2, x0*x1 + x0*x2 + x1^2 - a^2*x2^2";
        assert_eq!(values(&projective(2, p, Some("a^2+1"), text), Task::Segre), [0, 0, 4]);
        assert_eq!(values(&projective(2, p, None, text), Task::Segre), [0, 0, 1]);
    }
}

#[test]
fn critical_points_and_maps_take_parameters() {
    for (p, minimal) in [(0, None), (0, Some("a^2+1")), (32003, None), (32003, Some("a^2+1"))] {
        let plane = |text| projective(2, p, minimal, text);
        // With a = i the conic is a circle, whose ED degree is 2 and not 4.
        let conic = ideal_in(&over(2, p, minimal, Ambient::Affine), "x0^2 - a^2*x1^2 - t");
        assert_eq!(values(&conic, Task::EdDegree), [if minimal.is_some() { 2 } else { 4 }]);
        assert_eq!(values(&conic, Task::GenericEdDegree), [4]);
        // For a^2 = -1 this is the Hardy-Weinberg curve, whose ML degree is 1 and not 2.
        let model = plane("x1^2 + 4*a^2*x0*x2");
        assert_eq!(values(&model, Task::MlDegree), [if minimal.is_some() { 1 } else { 2 }]);
        let nodal = plane("x2*(x0 - a*x1)*(x0 + t*x1) + x0^3");
        assert_eq!(values(&nodal, Task::Conormal), [4, 3]);
        assert_eq!(values(&nodal, Task::Mather), [0, 3, 2]);
        assert_eq!(values(&nodal.at(&["0", "0", "1"]).unwrap(), Task::Obstruction), [2]);
        let squares = plane("(x0 + a*x1)^2, (x1 + t*x2)^2, x2^2, (x0 + a*x1)^2 + t*x2^2");
        assert_eq!(values(&squares, Task::Map), [4, 1, 2]);
    }
}

#[test]
fn the_numerical_method_takes_parameters_and_declines_algebraic_numbers() {
    let numerical = seeded().method(Method::Numerical);
    let text = "x0+x1+x2+x3 + a*x0*x2 + t*x1*x3";
    let torus = |minimal| ideal_in(&over(4, 0, minimal, Ambient::Torus), text);
    assert_eq!(values_with(&torus(None), Task::Euler, &numerical), [-3]);
    let cusp = projective(2, 0, None, "x2*(x0 - a*x1)^2 - t^3*(x1 + t*x0)^3");
    assert_eq!(values_with(&cusp, Task::PolarDegrees, &numerical), [1, 2, 2]);
    let error = compute(&torus(Some("a^2+1")), Task::Euler, &numerical).unwrap_err();
    assert!(error.to_string().contains("algebraic"), "{error}");
}

#[test]
fn what_is_no_field_or_too_large_a_one_is_refused() {
    let refusal = |p, minimal| {
        let plane = ring(3, p, Ambient::Projective);
        plane.with_parameters(&["a", "t"], Some(minimal)).unwrap_err().to_string()
    };
    assert!(refusal(0, "a^4+4").contains("a^4 + 4 is reducible over QQ"));
    assert!(refusal(0, "(a^2+1)^2").contains("reducible"));
    assert!(refusal(7, "a^4+1").contains("reducible over ZZ/7"));
    assert!(refusal(7, "7*a+1").contains("constant"));
    assert!(refusal(0, "a^2-t").contains("just one parameter"));
    assert!(refusal(0, "a^257-2").contains("limit of 256"));
    let huge = |text| projective(2, 2, Some("a^127+a+1"), text);
    let error = compute(&huge("x0*x1, x0*x2 + a*x1^2"), Task::Degrees, &seeded()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("GF(2^127)"), "{error}");
    assert_eq!(values(&huge("x0*x1, x0*x2 + x1^2"), Task::Degrees), [1, 2, 0]);
}
