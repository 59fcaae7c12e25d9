//! The routes on a variety, which only large ideals reach, against the tower on small ones.

use super::context::Context;
use super::csm::csm;
use super::isolated::csm_of_isolated;
use super::strata::Decomposition;
use crate::algebra::{Ambient, Class};
use crate::control::Seed;
use crate::geometry::SmoothnessProof;
use crate::geometry::tests::{form, minors, order, scheme, with_trials};
use crate::options::Method;
use crate::problems::Technique;
use crate::trials::carry_out;

fn class(call: &mut Context, strata: &Decomposition, technique: Technique) -> Class {
    let counts = carry_out(&mut call.trials, strata.plan(technique, usize::MAX)).unwrap();
    strata.class(counts, call.meter()).unwrap()
}

#[test]
fn the_routes_on_a_variety_agree_with_the_tower() {
    let secant = "x0*x2*x4-x0*x3^2-x1^2*x4+2*x1*x2*x3-x2^3, x1*x3*x5-x1*x4^2-x2^2*x5+2*x2*x3*x4-x3^3, \
                  x0*x2*x5-x0*x3*x4-x1^2*x5+x1*x3^2+x1*x2*x4-x2^2*x3, \
                  x0*x3*x5-x0*x4^2-x1*x2*x5+x1*x3*x4+x2^2*x4-x2*x3^2";
    let with_apex = |seed| {
        let random = &mut Seed(seed).stream();
        (
            4,
            minors(
                [1, 1, 2, 1, 1, 2].map(|degree| form(4, degree, random, |own| order(own, 0) == 0)),
            ),
        )
    };
    for (seed, (n, text)) in (0..).zip((0..3).map(with_apex).chain([(5, secant.into())])) {
        with_trials(n, Ambient::Projective, &text, seed, |trials, ideal| {
            let call = &mut Context {
                trials,
                method: Method::Auto,
                assume_smooth: false,
                warnings: Vec::new(),
            };
            let set = scheme(ideal);
            let (cone, locus) =
                SmoothnessProof::of(&set).off_critical_locus(&mut call.trials, n).unwrap().unwrap();
            let on = Decomposition::tower(&locus, &mut call.trials).unwrap().on(&cone);
            let around = Decomposition::tower(&set, &mut call.trials).unwrap();
            let expected =
                class(call, &around, Technique::Minors).complement(call.meter()).unwrap();
            assert_eq!(
                class(call, &on, Technique::Multipliers) + csm(call, &locus).unwrap(),
                expected
            );
            assert_eq!(csm_of_isolated(call, &cone, &locus).unwrap(), (n == 4).then_some(expected));
        });
    }
}
