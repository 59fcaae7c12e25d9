//! Euler discriminants: against formulas, and against the Euler characteristic at special values.

use std::sync::{Arc, Mutex};

use itertools::Itertools;
use num_traits::{One, Zero};
use projdeg::Ambient::{Affine, Multiprojective, Projective, Torus};
use projdeg::Task::{Discriminant, Euler};
use projdeg::{
    Ambient, BigInt, CancelToken, ErrorKind, Factor, Ideal, Method, Options, Report, compute,
};

use crate::random::{Random, rounds};
use crate::{ideal_in, ring, seeded, values_with};

const LARGEST_PRIME: u64 = (1 << 31) - 1;

/// An ideal in x0, x1, .., with the parameters s0, s1, ...
fn family(space: (Ambient, usize), parameters: usize, p: u64, generators: &str) -> Ideal {
    let names: Vec<String> = (0..parameters).map(|k| format!("s{k}")).collect();
    ideal_in(&ring(space.1, p, space.0).with_parameters(&names, None).unwrap(), generators)
}

fn of_complement(ideal: &Ideal) -> Report {
    compute(ideal, Discriminant, &seeded().complement(true)).unwrap()
}

/// The general value, and each factor with its value.
fn listed(report: &Report) -> String {
    let factors =
        report.factors().unwrap().iter().map(|f| format!("; {}: {}", f.polynomial, f.euler));
    report.euler().unwrap().to_string() + &factors.collect::<String>()
}

fn value(factor: &Factor, point: &[BigInt]) -> BigInt {
    let term = |term: &projdeg::Term| {
        let powers = point.iter().zip(&term.exponents).map(|(x, &e)| x.pow(e));
        powers.product::<BigInt>() * &term.coefficient
    };
    factor.polynomial.terms.iter().map(term).sum()
}

/// Bareiss's elimination.
fn determinant(mut rows: Vec<Vec<BigInt>>) -> BigInt {
    let (mut last, mut sign) = (BigInt::one(), 1);
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&row| !rows[row][k].is_zero()) else {
            return 0.into();
        };
        rows.swap(k, pivot);
        sign *= if pivot == k { 1 } else { -1 };
        for (row, column) in (k + 1..rows.len()).cartesian_product(k + 1..rows.len()) {
            rows[row][column] =
                (&rows[row][column] * &rows[k][k] - &rows[row][k] * &rows[k][column]) / &last;
        }
        last = rows[k][k].clone();
    }
    last * sign
}

fn minor(rows: &[usize], columns: &[usize], entry: impl Fn(usize, usize) -> BigInt) -> BigInt {
    determinant(rows.iter().map(|&i| columns.iter().map(|&j| entry(i, j)).collect()).collect())
}

/// `formulas` gives, at a point, the value of each expected factor and the Euler characteristic on it. A
/// factor matches if it is proportional to one of them at several random points.
fn assert_factors(
    ideal: &Ideal,
    general: i64,
    random: &mut Random,
    formulas: impl Fn(&[BigInt]) -> Vec<(BigInt, i64)>,
) {
    let (report, p) = (of_complement(ideal), ideal.ring().characteristic());
    let mut point =
        |_| ideal.ring().parameters().iter().map(|_| random.between(1, 1 << 30).into()).collect();
    let points: Vec<Vec<BigInt>> = (0..4).map(&mut point).collect();
    let expected: Vec<_> = points.iter().map(|point| formulas(point)).collect();
    let matches = |factor: &Factor, k: usize| {
        let (found, wanted) =
            (|at: usize| value(factor, &points[at]), |at: usize| &expected[at][k].0);
        let cross = |at: usize| found(0) * wanted(at) - found(at) * wanted(0);
        let vanishes = |n: BigInt| if p == 0 { n.is_zero() } else { (n % p).is_zero() };
        (1..points.len()).map(cross).all(vanishes) && factor.euler == expected[0][k].1.into()
    };
    let factors = report.factors().unwrap();
    let are_found = (0..expected[0].len()).all(|k| factors.iter().any(|factor| matches(factor, k)));
    let has_general_value = report.euler() == Some(&general.into());
    assert!(
        are_found && has_general_value && factors.len() == expected[0].len(),
        "{}",
        listed(&report)
    );
}

/// Numbers of up to so many bits, some of which are replaced by parameters.
struct Entries(Vec<Result<usize, BigInt>>);

impl Entries {
    fn new(
        count: usize,
        is_parameter: impl Fn(usize, &mut Random) -> bool,
        bits: u32,
        random: &mut Random,
    ) -> Self {
        let mut parameters = 0..;
        let entry =
            |k| match is_parameter(k, random) {
                true => Ok(parameters.next().unwrap()),
                false => Err((BigInt::from(random.between(1, 1 << 10)) << (bits - 10))
                    + random.between(1, 99)),
            };
        Self((0..count).map(entry).collect())
    }

    fn parameters(&self) -> usize {
        self.0.iter().flatten().count()
    }

    fn text(&self, k: usize) -> String {
        self.0[k].as_ref().map_or_else(BigInt::to_string, |number| format!("s{number}"))
    }

    fn at(&self, k: usize, point: &[BigInt]) -> BigInt {
        self.0[k].clone().map_or_else(|number| number, |parameter| point[parameter].clone())
    }
}

fn some_field(random: &mut Random) -> u64 {
    [0, 0, LARGEST_PRIME, 1_000_003][random.between(0, 3)]
}

/// A root is lost where two meet, or where one goes to zero or to infinity. Long numbers need several primes.
#[test]
fn a_polynomial_in_one_variable_has_its_discriminant() {
    rounds(16, |random| {
        let (d, bits) = (random.between(2, 6), [12, 70][random.between(0, 1)]);
        let entries =
            Entries::new(d + 1, |k, random| k < 2 || random.between(0, 1) == 0, bits, random);
        let text = (0..=d).map(|k| format!("{}*x0^{k}", entries.text(k))).join("+");
        let ideal = family((Torus, 1), entries.parameters(), some_field(random), &text);
        assert_factors(&ideal, -(d as i64), random, |point| {
            let coefficient = |k: usize| if k <= d { entries.at(k, point) } else { 0.into() };
            // The rows of Sylvester's matrix are shifts of the polynomial, and then of its derivative.
            let sylvester = |row: usize, column: usize| match row.checked_sub(d - 1) {
                None => column.checked_sub(row).map(coefficient).unwrap_or_default(),
                Some(shift) => column
                    .checked_sub(shift)
                    .map(|k| coefficient(k + 1) * (k + 1))
                    .unwrap_or_default(),
            };
            let all = (0..2 * d - 1).collect_vec();
            let mut factors = vec![coefficient(0), minor(&all, &all, sylvester) / coefficient(d)];
            factors.extend(entries.0[d].is_ok().then(|| coefficient(d)));
            factors.into_iter().map(|factor| (factor, 1 - d as i64)).collect()
        });
    });
}

/// The principal A-determinant of a product of two simplices is the product of all the minors (Gelfand,
/// Kapranov and Zelevinsky, Discriminants, Resultants and Multidimensional Determinants, chapter 10).
#[test]
fn a_bilinear_form_has_the_minors_of_its_matrix() {
    for (m, n, volume) in [(2, 2, 2), (2, 4, 4), (3, 3, 6), (3, 4, 10)] {
        rounds(2, |random| {
            let variable = |k: usize, first: usize| {
                if k == 0 { "1".into() } else { format!("x{}", first + k - 1) }
            };
            let (scales, shifts): (Vec<_>, Vec<_>) = (0..m * n)
                .map(|k| (random.between(1, 5), usize::from(k == 0) * random.between(0, 9)))
                .unzip();
            let term = |(i, j)| {
                let k = i * n + j;
                format!(
                    "({}*s{k}+{})*{}*{}",
                    scales[k],
                    shifts[k],
                    variable(i, 0),
                    variable(j, m - 1)
                )
            };
            let text = (0..m).cartesian_product(0..n).map(term).join("+");
            let ideal = family((Torus, m + n - 2), m * n, some_field(random), &text);
            let sign = if (m + n) % 2 == 0 { 1 } else { -1 };
            assert_factors(&ideal, sign * volume, random, |point| {
                let entry =
                    |i: usize, j: usize| &point[i * n + j] * scales[i * n + j] + shifts[i * n + j];
                let of_size = |size| {
                    (0..m)
                        .combinations(size)
                        .cartesian_product((0..n).combinations(size).collect_vec())
                };
                let minors =
                    (1..=m).flat_map(of_size).map(|(rows, columns)| minor(&rows, &columns, entry));
                minors.map(|minor| (minor, sign * (volume - 1))).collect()
            });
        });
    }
}

/// General lines leave the Euler characteristic C(k - 2, 2), and a triple point takes 1 from it. The factors
/// that the coordinate lines bring must cancel.
#[test]
fn an_arrangement_has_its_maximal_minors() {
    rounds(6, |random| {
        let lines = random.between(4, 5);
        let entries = Entries::new(3 * lines, |k, _| k >= 6, 12, random);
        let line = |i: usize| {
            format!("({})", (0..3).map(|j| format!("{}*x{j}", entries.text(3 * i + j))).join("+"))
        };
        let text = (0..lines).map(line).join("*");
        let ideal = family((Projective, 3), entries.parameters(), some_field(random), &text);
        let general = ((lines - 2) * (lines - 3) / 2) as i64;
        assert_factors(&ideal, general, random, |point| {
            let of_rows =
                |rows: Vec<usize>| minor(&rows, &[0, 1, 2], |i, j| entries.at(3 * i + j, point));
            (0..lines).combinations(3).map(|rows| (of_rows(rows), general - 1)).collect()
        });
    });
}

/// With general kinematics F is a general quadric, and the factors are the principal minors of its matrix
/// bordered with ones (Dlapa, Helmer, Papathanasiou and Tellander, arXiv:2304.02629).
#[test]
fn a_one_loop_graph_has_its_cayley_and_gram_determinants() {
    for edges in 1..=4 {
        rounds(1, |random| {
            let pairs = (0..edges).combinations_with_replacement(2).collect_vec();
            let quadric =
                pairs.iter().enumerate().map(|(k, pair)| format!("s{k}*x{}*x{}", pair[0], pair[1]));
            let text = (0..edges).map(|k| format!("x{k}")).chain(quadric).join("+");
            let sign = if edges % 2 == 0 { 1 } else { -1 };
            let general = sign * ((1 << edges) - 1);
            assert_factors(
                &family((Torus, edges), pairs.len(), 0, &text),
                general,
                random,
                |point| {
                    let entry = |i: usize, j: usize| match pairs
                        .iter()
                        .position(|pair| *pair == [i.min(j), i.max(j)])
                    {
                        Some(k) => &point[k] * (1 + u8::from(i == j)),
                        None => u8::from(i != j).into(),
                    };
                    let subsets = (0..=edges)
                        .powerset()
                        .filter(|set| set.len() > 2 * usize::from(set.contains(&edges)));
                    subsets.map(|set| (minor(&set, &set, entry), general - sign)).collect()
                },
            );
        });
    }
}

/// With one parameter the factors tell the Euler characteristic at every value. The task `euler` reaches it
/// by other routes.
#[test]
fn each_member_of_a_pencil_has_the_value_that_its_discriminant_gives() {
    let special_members = Mutex::new(0);
    rounds(45, |random| {
        let space = [(Torus, 2), (Affine, 2), (Projective, 3)][random.between(0, 2)].clone();
        let pencil = |random: &mut Random| {
            let degree = random.between(1, 3);
            let [a, b] = [(); 2].map(|()| random.sparse(2, degree));
            let text = format!("({a} + s0*{b})");
            if space.1 == 2 { text.replace("*x2", "") } else { text }
        };
        let generator =
            |random: &mut Random| (0..random.between(1, 2)).map(|_| pencil(random)).join("*");
        let generators = (0..random.between(1, 2)).map(|_| generator(random)).join(",");
        let conditions = if random.between(0, 3) == 0 { pencil(random) } else { "1".into() };
        let options = seeded().complement(random.between(0, 1) == 0);
        let with = |value: &str| {
            let ideal = family(space.clone(), 1, 0, &generators.replace("s0", value));
            ideal.nonzero(&[conditions.replace("s0", value)], &Options::new())
        };
        let Ok(ideal) = with("s0") else { return };
        let report = compute(&ideal, Discriminant, &options).unwrap();
        for t in -3..=3 {
            let Ok(member) = with(&format!("({t})")) else { continue };
            let factor = report
                .factors()
                .unwrap()
                .iter()
                .find(|factor| value(factor, &[t.into()]).is_zero());
            *special_members.lock().unwrap() += usize::from(factor.is_some());
            let expected = factor.map_or(report.euler().unwrap(), |factor| &factor.euler);
            let found = values_with(&member, Euler, &options)[0];
            assert_eq!(
                *expected,
                found.into(),
                "{generators} off {conditions} in {space:?}, at {t}"
            );
        }
    });
    assert!(*special_members.lock().unwrap() >= 30);
}

/// The product of all the differences has 12! terms, so they must be found one by one.
#[test]
fn an_expanded_product_costs_no_more_than_its_factors() {
    let text = (0..12).map(|k| format!("(x0 - s{k})")).join("*") + " + x0 - x0";
    rounds(1, |random| {
        assert_factors(&family((Affine, 1), 12, 0, &text), 1 - 12, random, |point| {
            point.iter().tuple_combinations().map(|(a, b)| (a - b, 1 - 11)).collect()
        });
    });
}

/// The sum is singular where the two polynomials have opposite critical values, and all those factors have one
/// residue. The critical values are 2 s0^3 and its negative, and s2 - s1^2.
#[test]
fn factors_with_one_residue_are_told_apart() {
    let sum = family((Affine, 2), 3, 0, "x0^3 - 3*s0^2*x0 + x1^2 + 2*s1*x1 + s2");
    assert_eq!(listed(&of_complement(&sum)), "2; 2*s0^3 + s1^2 - s2: 1; 2*s0^3 - s1^2 + s2: 1");
}

fn on_the_line(parameters: usize, p: u64, text: &str) -> String {
    listed(&of_complement(&family((Torus, 1), parameters, p, text)))
}

/// The roots are q and 1/q. They leave the torus together, and their terms in the first trace cancel.
#[test]
fn a_factor_without_a_pole_in_the_first_trace_is_found() {
    let text = "-q + (1 + q^2)*x0 - q*x0^2".replace('q', "(s0*s1 - s2 + 3)");
    for p in [0, LARGEST_PRIME] {
        let expected = "-2; s0*s1 - s2 + 2: -1; s0*s1 - s2 + 3: 0; s0*s1 - s2 + 4: -1";
        assert_eq!(on_the_line(3, p, &text), expected);
    }
}

/// 2 is the square of 2^16 modulo 2^31 - 1. Modulo 32749 it is no square, and no cube modulo 10069.
#[test]
fn factors_are_irreducible_over_the_field_of_coefficients() {
    let text = "(x0^2 - 2)*(x0 - s0)";
    assert_eq!(on_the_line(1, 0, text), "-3; s0: -2; s0^2 - 2: -2");
    assert_eq!(on_the_line(1, 32749, text), "-3; s0: -2; s0^2 - 2: -2");
    assert_eq!(on_the_line(1, LARGEST_PRIME, text), "-3; s0: -2; s0 + 65536: -2; s0 - 65536: -2");
    assert_eq!(
        on_the_line(2, 10069, "(x0^3 - 2*s1^3)*(x0 - s0)"),
        "-4; s0: -3; s1: -1; s0^3 - 2*s1^3: -3"
    );
}

#[test]
fn a_factor_in_the_parameters_alone_counts_however_it_is_written() {
    for text in
        ["(s0^2 - 3)*(x0 + 1)", "s0^2*x0 - 3*x0 + s0^2 - 3", "(s0^2 - 3)^2*x0*(x0 + 1)/(s0 + 1)"]
    {
        assert_eq!(on_the_line(1, 0, text), "-1; s0^2 - 3: 0", "{text}");
    }
    let everything_or_nothing = family((Projective, 3), 2, 0, "s0 - s1");
    assert_eq!(listed(&of_complement(&everything_or_nothing)), "3; s0 - s1: 0");
    assert_eq!(on_the_line(2, 0, "x0^3 + 1"), "-3");
}

/// In the least field some lines and samples are special in most runs.
#[test]
fn a_small_field_gives_the_same_factors() {
    let ideal = |p| family((Torus, 1), 5, p, "s0 + s1*x0 + s2*x0^2 + s3*x0^3 + s4*x0^4");
    let expected = listed(&of_complement(&ideal(0)));
    rounds(40, |random| {
        let options = Options::new().seed(random.between(0, 1 << 30) as u64).complement(true);
        assert_eq!(listed(&compute(&ideal(10007), Discriminant, &options).unwrap()), expected);
    });
}

/// The sunrise graph with equal masses has its threshold at 9 m^2, and its pseudo-threshold at m^2.
#[test]
fn threads_change_nothing() {
    let text = "(x0*x1 + x0*x2 + x1*x2)*(1 + s0*(x0 + x1 + x2)) - s1*x0*x1*x2";
    let run = |threads| {
        let options = seeded().complement(true).threads(threads);
        compute(&family((Torus, 3), 2, 0, text), Discriminant, &options).unwrap()
    };
    let (alone, together) = (run(1), run(4));
    let factors = alone.factors().unwrap().iter().map(|factor| factor.polynomial.to_string());
    assert_eq!(factors.collect_vec(), ["s0", "s1", "9*s0 - s1", "s0 - s1"]);
    assert_eq!((listed(&alone), alone.trials()), (listed(&together), together.trials()));
}

#[test]
fn a_stopped_call_gives_no_list_and_tells_how_far_it_came() {
    // The discriminant of a septic has degree 12, and too many terms for the first round.
    let text = format!("({})*(x0 - 1)", (0..8).map(|k| format!("s{k}*x0^{k}")).join("+"));
    let (token, lines) = (CancelToken::new(), Arc::new(Mutex::new(Vec::new())));
    let (to_cancel, log) = (token.clone(), lines.clone());
    let options = seeded().cancel_token(token).on_log(move |line| {
        log.lock().unwrap().extend(line.strip_prefix("factor: ").map(String::from));
        if line.contains("s6 + s7") {
            to_cancel.cancel();
        }
    });
    let error = compute(&family((Torus, 1), 8, 0, &text), Discriminant, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert!(
        error.to_string().ends_with("3 factors found, with degree 3 of at least 15"),
        "{error}"
    );
    assert_eq!(*lines.lock().unwrap(), ["s0", "s7", "s0 + s1 + s2 + s3 + s4 + s5 + s6 + s7"]);
}

#[test]
fn what_has_no_discriminant_here_is_refused() {
    let line = |p| family((Torus, 1), 1, p, "x0^2 + x0 + s0");
    let blocks = vec![vec!["x0".into(), "x1".into()], vec!["x2".into(), "x3".into()]];
    let number_field = ring(1, 0, Torus).with_parameters(&["s0", "a"], Some("a^2 + 1")).unwrap();
    let refusals = [
        (ideal_in(&ring(1, 0, Torus), "x0 + 1"), seeded(), "no parameters"),
        (line(9973), seeded(), "ZZ/9973 is too small"),
        (family((Torus, 2), 1, 10007, "x0^150 + x1^149 + x0 + x1 + s0"), seeded(), "too small"),
        (
            family((Multiprojective { blocks }, 4), 1, 0, "x0*x2 - s0*x1*x3"),
            seeded(),
            "not for products",
        ),
        (ideal_in(&number_field, "x0 + a + s0"), seeded(), "algebraic number"),
        (line(0), seeded().certify(true), "no certified mode"),
        (line(0), seeded().method(Method::Numerical), "no numerical method"),
        (family((Affine, 21), 1, 0, "x0 + s0"), seeded(), "2^22 strata"),
        (family((Torus, 1), 1, 0, "x0 + 1 + s0^5001"), seeded(), "up to 5000"),
    ];
    for (ideal, options, cause) in refusals {
        let message = compute(&ideal, Discriminant, &options).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
