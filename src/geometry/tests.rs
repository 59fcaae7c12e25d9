//! The proofs that only large ideals reach, on small ones, against the Jacobian's minors.

use rand::Rng;

use super::smoothness::minors_have_no_common_zero;
use super::{Subscheme, gauss};
use crate::algebra::{Scheme, Space};
use crate::control::{Control, Limits, Random, Seed};
use crate::trials::{Settings, Trials};
use crate::{Ambient, Ideal, Options, Ring};

/// A random form on P^n, without the monomials that `lacks` picks from their lists of variables.
pub(crate) fn form(
    n: usize,
    degree: usize,
    random: &mut Random,
    lacks: impl Fn(&[usize]) -> bool,
) -> String {
    let term = |_| {
        let variables: Vec<_> = (0..degree).map(|_| random.random_range(0..=n)).collect();
        let product: String = variables.iter().map(|k| format!("*x{k}")).collect();
        (!lacks(&variables)).then(|| format!("+{}{product}", random.random_range(1..1000)))
    };
    format!("({})", (0..12 * (n + 1).pow(degree as u32)).filter_map(term).collect::<String>())
}

/// The order to which a monomial vanishes at the coordinate point e_k.
pub(crate) fn order(variables: &[usize], k: usize) -> usize {
    variables.iter().filter(|&&other| other != k).count()
}

/// The 2 x 2 minors of the matrix with the rows (a, b, c) and (d, e, f).
pub(crate) fn minors([a, b, c, d, e, f]: [String; 6]) -> String {
    format!("{a}*{e}-{b}*{d}, {a}*{f}-{c}*{d}, {b}*{f}-{c}*{e}")
}

pub(crate) fn with_trials<T>(
    n: usize,
    ambient: Ambient,
    text: &str,
    seed: u64,
    test: impl FnOnce(Trials, &Ideal) -> T,
) -> T {
    let names: Vec<_> = (0..=n).map(|k| format!("x{k}")).collect();
    let ring = Ring::new(&names, 0, ambient).unwrap();
    let ideal = Ideal::parse(&ring, &[text], &Options::new()).unwrap();
    let settings = Settings { seed: Seed(seed), least_trials: 0, uses_scouts: false };
    test(Trials::new(&Control::new(Limits::default()), ideal.ground_field(), settings), &ideal)
}

pub(crate) fn scheme(ideal: &Ideal) -> Subscheme {
    let torus = || Space::torus(ideal.ring().variables().len());
    let space = ideal.ring().space().cloned().unwrap_or_else(torus);
    Subscheme::new(Scheme::new(space, 0, ideal.generators()))
}

/// What the Gauss map and the minors say of a scheme of codimension 2.
fn verdicts(n: usize, text: &str, seed: u64) -> [bool; 2] {
    with_trials(n, Ambient::Projective, text, seed, |mut trials, ideal| {
        let by_gauss = trials.once(|draw| gauss::is_smooth(&scheme(ideal), (2, n), None, draw));
        [by_gauss, trials.once(|draw| minors_have_no_common_zero(&scheme(ideal), 2, draw))]
            .map(Result::unwrap)
    })
}

/// A surface in P^4. With `node` it has one at e_1, where a gradient is not zero. With `apex` all
/// the entries vanish at e_0.
fn surface(apex: bool, node: bool, random: &mut Random) -> String {
    minors([(1, 0), (2, 1), (2, 1), (1, 1), (2, 2), (2, 1)].map(|(degree, at_node)| {
        form(4, degree, random, |monomial| {
            (apex && order(monomial, 0) == 0) || (node && order(monomial, 1) < at_node)
        })
    }))
}

#[test]
fn the_gauss_map_sees_a_single_node() {
    for seed in 0..3 {
        let random = &mut Seed(seed).stream();
        assert_eq!(verdicts(4, &surface(false, false, random), seed), [true; 2]);
        assert_eq!(verdicts(4, &surface(false, true, random), seed), [false; 2]);
        // A quartic curve, which is smooth, or has a node or a cusp at e_0.
        let [f, g] = [1, 2].map(|least| form(3, 2, random, |monomial| order(monomial, 0) < least));
        assert_eq!(verdicts(3, &format!("{f}, {g} + x0^2"), seed), [true; 2]);
        assert_eq!(verdicts(3, &format!("{f}, {g}"), seed), [false; 2]);
        assert_eq!(verdicts(3, &format!("x0*x3 + {g}, x1^2 + x2*x3"), seed), [false; 2]);
    }
}

#[test]
fn the_gauss_map_vouches_for_no_embedded_point_and_no_second_component() {
    let [a, b, c] = ["(x0*x2-x1^2)", "(x1*x3-x2^2)", "(x0*x3-x1*x2)"];
    for seed in 0..3 {
        assert_eq!(verdicts(3, &format!("{a}, {b}, {c}"), seed), [true; 2]);
        assert_eq!(verdicts(3, &format!("x1*{a}, x2*{a}, x3*{a}, {b}, {c}"), seed), [false; 2]);
        assert_eq!(verdicts(3, &format!("{a}, {b}"), seed), [false; 2]);
    }
}

#[test]
fn a_node_off_the_critical_locus_is_not_overlooked() {
    for (seed, node) in (0..4).zip([false, true].into_iter().cycle()) {
        let text = surface(true, node, &mut Seed(seed).stream());
        let locus = with_trials(4, Ambient::Projective, &text, seed, |mut trials, ideal| {
            scheme(ideal).smoothness_off_critical_locus(4, &mut trials)
        });
        assert_eq!(locus.unwrap().is_some(), !node);
    }
}

#[test]
fn smoothness_in_the_torus() {
    let is_smooth = |n: usize, text: &str| {
        with_trials(n, Ambient::Torus, text, 1, |mut trials, ideal| {
            scheme(ideal).is_smooth_in_torus(&mut trials).unwrap()
        })
    };
    assert!(is_smooth(3, "x0^2*x2^2-x1^4, x1^2*x3^2-x2^4, x0^2*x3^2-x1^2*x2^2, x0+x1+x2+x3-1"));
    assert!(is_smooth(2, "x1-x0^2-1, x2-x0*x1-2, x2-x0^3-x0-2"));
    assert!(is_smooth(2, "x0^2+x1^2+x2^2-4, x0*x1*x2-1"));
    // A node at (1, 1, 1), a double point, and a tangent hyperplane section.
    assert!(!is_smooth(2, "(x0-1)^2-(x1-1)^2+(x0-1)^3, x2-x0"));
    assert!(!is_smooth(1, "x1-x0, x0*x1-2*x0+1, x1^2-2*x1+1"));
    assert!(!is_smooth(3, "x0*x3-x1*x2, x0-x1-x2+x3"));
}

#[test]
fn equal_subschemes_share_their_facts() {
    with_trials(3, Ambient::Projective, "x0*x1, x0*x2", 1, |mut trials, ideal| {
        let first = scheme(ideal);
        assert_eq!(*first.purity(&mut trials).unwrap(), super::Purity::Mixed(vec![1, 2]));
        let (made, second) = (trials.made, first.related(first.with(ideal.generators())));
        assert_eq!(second.extent(&mut trials).unwrap().unwrap().degrees, [1.into()]);
        assert_eq!(trials.made, made);
        first.related(first.in_space(Space::affine(4))).extent(&mut trials).unwrap();
        assert!(trials.made > made);
    });
}
