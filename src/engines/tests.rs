//! Both engines on the same equations.

use std::sync::Arc;

use num_rational::BigRational;
use proptest::prelude::*;

use super::homotopy::{LowerBound, Stop};
use super::{Draw, modular, numerical};
use crate::algebra::{Class, Field, Generator, ResidueField, Space};
use crate::control::{CancelToken, Control, ErrorKind, Limits, Meter, Result, Seed};
use crate::problems::{
    Critical, Likelihood, LinearSystem, Objective, Optimization, Polar, Problem, ProjectiveDegrees,
    Stratum, Technique, Variety,
};
use crate::{Ambient, Ideal, Options, Ring};

/// A problem, and a position in it.
type Question = (Box<dyn Problem>, usize);

fn count(
    question: &Question,
    bound: Option<u64>,
    seed: Seed,
    meter: &mut Meter,
) -> Result<LowerBound> {
    numerical::count(&question.0.equations(question.1, Technique::Monodromy), bound, seed, meter)
}

fn generators(variables: usize, ambient: Ambient, texts: &[&str]) -> Vec<Generator> {
    let names: Vec<_> = (0..variables).map(|k| format!("x{k}")).collect();
    let ring = Ring::new(&names, 0, ambient).unwrap();
    Ideal::parse(&ring, texts, &Options::new()).unwrap().generators().to_vec()
}

/// g_i in P^n.
fn fibre(n: usize, texts: &[&str], i: usize) -> Question {
    (
        Box::new(ProjectiveDegrees::of(
            &Space::projective(n + 1),
            &generators(n + 1, Ambient::Projective, texts),
        )),
        i,
    )
}

fn last(systems: impl Iterator<Item = LinearSystem>) -> Stratum {
    Stratum::tower(&Vec::from_iter(systems)).last().unwrap()
}

/// m(i, j) in P^n.
fn critical(n: usize, texts: &[&str], i: usize, j: usize) -> Question {
    let (space, all) = (Space::projective(n + 1), generators(n + 1, Ambient::Projective, texts));
    let stratum = last((0..=j).map(|k| LinearSystem::new(&space, &all[k..])));
    (Box::new(Critical { space, stratum, up_to: n }), i)
}

fn likelihood(dimension: usize, texts: &[&str], j: usize) -> Question {
    let all = generators(dimension, Ambient::Torus, texts);
    let stratum = last((0..=j).map(|k| LinearSystem::span(&all[k..])));
    (Box::new(Likelihood { dimension, stratum }), 0)
}

/// Six points in the plane, no three on a line. The count is 26.
fn six_points() -> Question {
    let minors = "(x0-1)*(x1-1)*(x2-1)*(x3-1)*(x0-x1)*(x2-x3)*(x0-x2)*(x1-x3)*(x0*x3-x1*x2)\
                  *((x0-1)*(x3-1)-(x1-1)*(x2-1))";
    likelihood(4, &[minors], 0)
}

fn under(limits: Limits, question: &Question, seed: u64) -> Result<(LowerBound, u64)> {
    let control = Control::new(limits);
    let mut meter = control.meter();
    Ok((count(question, None, Seed(seed), &mut meter)?, meter.spent()))
}

/// The count, which every technique must give.
fn answer(question: Question) -> u64 {
    let found = under(Limits::default(), &question, 1).unwrap().0.count;
    let control = Control::new(Limits::default());
    for technique in [Technique::Minors, Technique::Multipliers, Technique::Factors] {
        let field = ResidueField::without_parameters(Field::prime((1 << 31) - 1));
        let draw = &mut Draw { field, random: Seed(1).stream(), meter: &mut control.meter() };
        let equations = question.0.equations(question.1, technique);
        assert_eq!(modular::count(&equations, draw).unwrap(), Some(found), "{technique:?}");
    }
    found
}

#[test]
fn projective_degrees() {
    let twisted_cubic = ["x0*x2-x1^2", "x1*x3-x2^2", "x0*x3-x1*x2"];
    assert_eq!([0, 1, 2, 3].map(|i| answer(fibre(3, &twisted_cubic, i))), [1, 2, 1, 0]);
    assert_eq!([1, 2].map(|i| answer(fibre(2, &["x0^2", "x1^3"], i))), [3, 3]);
    assert_eq!([1, 2].map(|i| answer(fibre(2, &["x0", "x1^4"], i))), [4, 12]);
}

#[test]
fn polar_degrees() {
    let polar = |text| [1, 2].map(|i| answer(critical(2, &[text], i, 0)));
    assert_eq!(polar("x0^4+x1^4+x2^4"), [3, 9]);
    assert_eq!(polar("x0^3+x0^2*x2-x1^2*x2"), [2, 3]);
    assert_eq!(polar("x0^3-x1^2*x2"), [2, 2]);
    assert_eq!(polar("x0*x1*x2*(x0+x1+x2)"), [3, 3]);
    assert_eq!(polar("x0^3*x1-2*x0^2*x1^2+x0*x1^3"), [2, 0]);
}

/// The values are counts by msolve.
#[test]
fn the_tower_of_the_veronese_surface() {
    let minors =
        ["x0*x3-x1^2", "x0*x4-x1*x2", "x1*x4-x2*x3", "x0*x5-x2^2", "x1*x5-x2*x4", "x3*x5-x4^2"];
    let row = |i| (0..=i).map(|j| answer(critical(5, &minors, i, j))).collect::<Vec<_>>();
    assert_eq!(row(3), [1, 6, 12, 4]);
    assert_eq!(row(5), [1, 4, 10, 10, 4, 1]);
}

#[test]
fn likelihood_degrees() {
    let (found, _) = under(Limits::default(), &six_points(), 1).unwrap();
    assert_eq!(found.count, 26);
    assert!(matches!(found.stop, Stop::TraceTest { .. }));
    // A conic and a line meet in 2 points, so the two pieces' counts differ by 2.
    let pair = ["3*x0^2+5*x0*x1-7*x1^2+x0+2*x1+11", "x0+x1+1"];
    assert_eq!([0, 1].map(|j| answer(likelihood(2, &pair, j))), [4, 6]);
}

#[test]
fn an_upper_bound_ends_the_count_only_when_it_is_met() {
    let (control, question) = (Control::new(Limits::default()), six_points());
    let with = |bound| count(&question, Some(bound), Seed(2), &mut control.meter()).unwrap();
    assert_eq!((with(26).count, with(26).stop), (26, Stop::UpperBound));
    assert!(matches!(with(27), LowerBound { count: 26, stop: Stop::TraceTest { .. }, .. }));
}

#[test]
fn coefficients_of_very_different_sizes_are_scaled() {
    let huge = format!("1{}", "0".repeat(100));
    assert_eq!(answer(critical(2, &[&format!("x0^3+{huge}*x1^3+x2^3/{huge}")], 2, 0)), 4);
}

#[test]
fn an_almost_singular_curve_is_never_taken_for_a_singular_one() {
    for zeros in [3, 8, 15, 30, 100] {
        let cubic = format!("x0^3+x0^2*x2-x1^2*x2+x2^3/1{}", "0".repeat(zeros));
        match under(Limits::default(), &critical(2, &[&cubic], 2, 0), 3) {
            Ok((found, _)) => assert_eq!(found.count, 4),
            Err(error) => {
                assert!(zeros > 15 && error.kind() == ErrorKind::Inconclusive);
                assert!(error.to_string().contains("at least"));
            }
        }
    }
}

#[test]
fn threads_change_neither_the_result_nor_the_work() {
    let question = critical(3, &["x0^5+x1^5+x2^5+x3^5+x0*x1*x2*x3^2"], 3, 0);
    let on = |threads| under(Limits { threads: Some(threads), ..Limits::default() }, &question, 4);
    assert_eq!(on(1).unwrap(), on(3).unwrap());
}

#[test]
fn limits_end_a_count() {
    let token = CancelToken::new();
    token.cancel();
    let kind = |limits| under(limits, &six_points(), 5).unwrap_err().kind();
    assert_eq!(kind(Limits { cancel: vec![token], ..Limits::default() }), ErrorKind::Cancelled);
    assert_eq!(kind(Limits { memory: Some(50_000), ..Limits::default() }), ErrorKind::MemoryLimit);
    let control = Control::new(Limits::default());
    let short = count(&six_points(), None, Seed(5), &mut Meter::new(&control, 1_000_000));
    assert!(short.unwrap_err().is_out_of_work());
}

#[test]
fn other_spaces_are_refused() {
    let space = Arc::new(Space::product(vec![vec![0, 1], vec![2, 3]]).unwrap());
    let stratum = last([LinearSystem::new(&space, &[Generator::unit(4)])].into_iter());
    let question: Question = (Box::new(Critical { space, stratum, up_to: 2 }), 3);
    assert_eq!(under(Limits::default(), &question, 6).unwrap_err().kind(), ErrorKind::Unsupported);
}

/// The generators have one degree, and their zeros have this codimension and degree.
fn variety(variables: usize, texts: &[&str], codimension: usize, degree: u32) -> Arc<Variety> {
    let generators = generators(variables, Ambient::Affine, texts);
    let normals = vec![LinearSystem::span(&generators); codimension];
    Arc::new(Variety { variables, generators, normals, degree: degree.into() })
}

fn optimization(variety: &Arc<Variety>, objective: Objective) -> Question {
    (Box::new(Optimization { variety: variety.clone(), objective }), 0)
}

/// The cone over the rational normal quartic.
fn quartic() -> Arc<Variety> {
    let minors =
        ["x0*x2-x1^2", "x0*x3-x1*x2", "x0*x4-x1*x3", "x1*x3-x2^2", "x1*x4-x2*x3", "x2*x4-x3^2"];
    variety(5, &minors, 3, 4)
}

/// A rational normal curve of degree d has the polar degrees d and 2d - 2, and their sum as its
/// generic ED degree. Its ML degree is the number of its points with the sum 0.
#[test]
fn counts_on_a_variety_with_surplus_generators() {
    let cone = quartic();
    assert_eq!(answer(optimization(&cone, Objective::WeightedDistance)), 10);
    assert_eq!(answer(optimization(&cone, Objective::LikelihoodOnCone)), 4);
    assert_eq!([1, 2].map(|k| answer((Box::new(Polar::of(&cone)), k))), [6, 0]);
}

/// Each plane has one nearest point, and no two of the generators cut out both planes.
#[test]
fn every_component_is_reached() {
    let planes = variety(4, &["x0*x2", "x1*x2", "x0*x3", "x1*x3"], 2, 2);
    assert_eq!(answer(optimization(&planes, Objective::Distance)), 2);
    let circle_and_ellipse = variety(2, &["(x0^2+x1^2-1)*((x0-9)^2+3*x1^2-1)"], 1, 4);
    assert_eq!(answer(optimization(&circle_and_ellipse, Objective::Distance)), 2 + 4);
}

/// Scaling the variables one by one would make a circle of the first and lose two solutions.
#[test]
fn scaling_keeps_the_distance() {
    let nearest = |conic| answer(optimization(&variety(2, &[conic], 1, 2), Objective::Distance));
    assert_eq!(nearest("x0^2+256*x1^2-256"), 4);
    assert_eq!(nearest("x0^2+x1^2-2^80"), 2);
}

/// Two tangents of a conic pass through a general point, and one through a point of it.
#[test]
fn a_section_passes_through_its_point() {
    let cone = variety(4, &["(3*x0-1)*(x2-5)-(x1-2)^2"], 1, 2);
    let through = |point: [(i32, i32); 4]| {
        let point = point.map(|(above, below)| BigRational::new(above.into(), below.into()));
        answer((Box::new(Polar { through: Some(point.into()), ..Polar::of(&cone) }), 1))
    };
    assert_eq!(through([(1, 3), (2, 1), (5, 1), (7, 2)]), 0);
    assert_eq!(through([(1, 2), (2, 1), (5, 1), (7, 2)]), 2);
}

/// Projecting the quartic from one of its points gives a cubic.
#[test]
fn projective_degrees_on_a_subvariety() {
    let (space, forms) = (Space::projective(5), ["x1", "x2", "x3", "x4"]);
    let fibres = ProjectiveDegrees {
        inside: quartic().generators.clone(),
        source_class: Class::new(&space, [0, 0, 0, 4]),
        ..ProjectiveDegrees::of(&space, &generators(5, Ambient::Projective, &forms))
    };
    assert_eq!(answer((Box::new(fibres), 4)), 3);
}

#[test]
fn a_variety_that_is_not_reduced_has_no_witness_set() {
    let line = variety(2, &["x0^2+2*x0*x1+x1^2"], 1, 2);
    let error = under(Limits::default(), &optimization(&line, Objective::Distance), 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Inconclusive);
}

/// The variety is the line x0 = 0, and the line x0 = 1 misses being part of it by 10^-zeros.
#[test]
fn a_component_that_almost_belongs_is_never_counted() {
    for (zeros, seed) in [10, 20, 40].into_iter().flat_map(|zeros| [(zeros, 1), (zeros, 2)]) {
        let near = format!("x0*(x0-1+1/1{})", "0".repeat(zeros));
        let line = variety(2, &["x0*(x0-1)", &near], 1, 1);
        match under(Limits::default(), &optimization(&line, Objective::Distance), seed) {
            Ok((found, _)) => assert_eq!(found.count, 1),
            Err(error) => assert!(zeros > 20 && error.kind() == ErrorKind::Inconclusive),
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The curve has one singular point, with the Milnor number (a - 1)(b - 1).
    #[test]
    fn a_singular_point_lowers_the_polar_degree(a in 2..4_u64, b in 2..5_u64, seed: u64) {
        let curve = format!("x0^{a}*x2^{} + 2*x1^{b}*x2^{} + 3*x0^5 + 7*x1^5", 5 - a, 5 - b);
        let (found, _) = under(Limits::default(), &critical(2, &[&curve], 2, 0), seed).unwrap();
        prop_assert_eq!(found.count, 16 - (a - 1) * (b - 1));
    }
}
