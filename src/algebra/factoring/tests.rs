//! Products of polynomials that are irreducible by their form.

use itertools::Itertools;
use num_bigint::BigInt;
use rand::Rng;

use crate::algebra::IntegerPolynomial;
use crate::control::{Control, Random, Seed};

fn polynomial(terms: &[(i64, [u32; 3])]) -> IntegerPolynomial {
    IntegerPolynomial::from_terms(3, terms.iter().map(|(c, e)| (e.to_vec(), (*c).into())))
}

fn assert_found(factors: &[IntegerPolynomial], p: u32, random: &mut Random) {
    let control = Control::new(Default::default());
    let meter = &mut control.meter();
    let factors: Vec<_> =
        factors.iter().map(|f| f.normalized(p, meter).unwrap()).unique().collect();
    let product = factors[1..].iter().fold(factors[0].clone(), |f, g| f.product(g, meter).unwrap());
    let product = product.into_normalized(p, meter).unwrap();
    let found = product.irreducible_factors(p, random, meter).unwrap().unwrap();
    assert!(found.len() == factors.len() && factors.iter().all(|f| found.contains(f)), "{found:?}");
}

/// m x_k + g is irreducible if the monomial m and g lack x_k, and g has a constant term.
fn linear_in_one_variable(bits: u32, random: &mut Random) -> IntegerPolynomial {
    let linear = random.random_range(0..4);
    let mut term = |exponent: u32, highest: u32| {
        let mut monomial: Vec<u32> = (0..4).map(|_| random.random_range(0..=highest)).collect();
        monomial[linear] = exponent;
        let size: BigInt =
            (BigInt::from(random.random_range(1..9)) << random.random_range(0..bits)) + 1;
        (monomial, if highest == 2 { -size } else { size })
    };
    let mut terms = vec![term(1, 1), term(0, 0), term(0, 2), term(0, 3)];
    terms = terms.into_iter().unique_by(|(monomial, _)| monomial.clone()).collect();
    IntegerPolynomial::from_terms(4, terms)
}

#[test]
fn random_products_are_taken_apart() {
    let random = &mut Seed(1).stream();
    for round in 0..24 {
        let (p, bits) = [(0, 2), (0, 100), (2_147_483_647, 20), (32749, 8)][round % 4];
        let factors: Vec<_> =
            (0..=round % 3).map(|_| linear_in_one_variable(bits, random)).collect();
        assert_found(&factors, p, random);
    }
}

#[test]
fn a_factor_stays_whole_where_only_its_restrictions_split() {
    let random = &mut Seed(2).stream();
    let norm = polynomial(&[(1, [2, 0, 0]), (-2, [0, 2, 0])]);
    let umbrella = polynomial(&[(1, [2, 0, 0]), (-1, [0, 2, 1])]);
    let without_the_first = polynomial(&[(1, [0, 3, 0]), (1, [0, 0, 3]), (1, [0, 0, 0])]);
    let factors = [norm, umbrella, without_the_first];
    for _ in 0..5 {
        // 2 is no square modulo 32749.
        assert_found(&factors, 0, random);
        assert_found(&factors, 32749, random);
    }
}

/// The square of 2^16 is 2 modulo 2^31 - 1.
#[test]
fn a_norm_splits_over_a_field_that_has_the_root() {
    let conjugate = |sign: i64| polynomial(&[(1, [1, 0, 0]), (sign << 16, [0, 1, 0])]);
    assert_found(&[conjugate(1), conjugate(-1)], 2_147_483_647, &mut Seed(3).stream());
}
