//! Random expressions, whose value at a point must be that of the polynomial that is read.

use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::polynomials;
use crate::{Ambient, BigInt, Ideal, Options, Ring};

const POINT: [i64; 3] = [1009, -37, 100_003];

/// A text, and its value at the point.
fn expression() -> impl Strategy<Value = (String, BigRational)> {
    let integer = |n: i64| BigRational::from_integer(n.into());
    let leaf = prop_oneof![
        (0..3_usize).prop_map(move |k| (["x", "y", "z"][k].to_owned(), integer(POINT[k]))),
        (0..20_i64).prop_map(move |n| (n.to_string(), integer(n))),
    ];
    leaf.prop_recursive(5, 40, 2, move |inner| {
        (inner.clone(), inner, 0..6, 1..5_i32).prop_map(move |((f, a), (g, b), operator, n)| {
            match operator {
                0 => (format!("{f} + {g}"), a + b),
                1 => (format!("{f} - ({g})"), a - b),
                2 => (format!("({f})*({g})"), a * b),
                3 => (format!("-({f})^{}", n - 1), -a.pow(n - 1)),
                4 => (format!("({f})/{n} + {g}"), a / integer(n.into()) + b),
                _ => (format!(r"\frac{{{f}}}{{-{n}}}({g})"), a / integer((-n).into()) * b),
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// A generator is known up to a scalar, so the graph t = f is what gets read.
    #[test]
    fn the_graph_passes_through_the_value((text, value) in expression(), p in prop_oneof![Just(0), Just(32003)]) {
        let ring = Ring::new(&["x", "y", "z", "t"], p, Ambient::Affine).unwrap();
        let graph = polynomials(&Ideal::parse(&ring, &[format!("t = {text}")], &Options::new()).unwrap()).remove(0);
        let at = |t: BigRational| -> BigInt {
            let point = POINT.map(|n| BigRational::from_integer(n.into()));
            let power = |(x, &e): (&BigRational, &u32)| x.pow(e as i32);
            let term = |(monomial, c): (&[u32], &BigInt)| point.iter().chain([&t]).zip(monomial).map(power).product::<BigRational>() * c;
            let numerator = graph.terms().map(term).sum::<BigRational>().numer().clone();
            if p == 0 { numerator } else { numerator % p }
        };
        prop_assert!(at(value.clone()).is_zero());
        prop_assert!(!at(value + BigInt::from(1)).is_zero());
    }
}

/// Enough terms, out of order and repeated, for several rounds of merging and collecting.
#[test]
fn a_long_sum_is_collected() {
    let (ring, size) = (Ring::new(&["x", "y"], 0, Ambient::Affine).unwrap(), 150_u32);
    let term = |k: u32| {
        format!("{}/{}*x^{}*y^{}", 1 + k % size, 2 + k / (size * size), k % size, k / size % size)
    };
    let terms: Vec<String> =
        (0..2 * size * size).map(|k| term(k * 7919 % (2 * size * size))).collect();
    let sum =
        polynomials(&Ideal::parse(&ring, &[terms.join(" + ")], &Options::new()).unwrap()).remove(0);
    let monomials = (0..size).rev().flat_map(|a| (0..size).rev().map(move |b| [a, b]));
    assert_eq!(sum.term_count(), (size * size) as usize);
    assert!(
        sum.terms()
            .zip(monomials)
            .all(|((found, c), expected)| found == expected && *c == (1 + found[0]).into())
    );
}
