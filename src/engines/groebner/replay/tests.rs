//! A replay against a fresh basis, and against solutions that are known.

use std::array::from_fn;

use itertools::Itertools;
use rand::Rng;

use super::learning::learn_by;
use super::*;
use crate::algebra::{Element, Equation, Field, System};
use crate::control::{Control, Meter, Random, Seed};
use crate::engines::groebner::kernel::Kernel;
use crate::engines::{Basis, FiniteAlgebra, Goal};

fn random_monomials(variables: usize, random: &mut Random) -> Vec<Vec<u32>> {
    let monomial = |_| (0..variables).map(|_| random.random_range(0..3)).collect();
    (0..5).map(monomial).chain([vec![0; variables]]).unique().collect()
}

/// The number of solutions and the traces, from a basis of this one system.
fn fresh(
    shape: &Shape,
    field: &Field,
    coefficients: &[Element],
    meter: &mut Meter,
) -> Option<(u64, Traces)> {
    let mut coefficients = coefficients.iter().copied();
    let mut polynomial = |monomials: &Vec<_>| {
        Equation::from_terms(monomials.iter().map(|m| (m, coefficients.next().unwrap())))
    };
    let equations = shape.equations.iter().map(&mut polynomial).collect();
    let function = polynomial(&shape.function);
    let system = System { field: field.clone(), variables: shape.variables, equations };
    let basis = Basis::new(&system, Goal::LeadingIdeal, None, meter).unwrap();
    let algebra = FiniteAlgebra::new(field, &basis, meter).unwrap().filter(|a| a.length() > 0)?;
    let multiples: Vec<_> =
        function.terms().map(|(m, c)| (function.times_monomial(m), c)).collect();
    let square = Equation::combination(multiples.iter().map(|(f, c)| (f, *c)), field, meter);
    let traces = &algebra.trace_pairings(&[function, square.unwrap()], meter).unwrap()[0];
    Some((algebra.length() as u64, Traces { first: traces[0], second: traces[1] }))
}

#[test]
fn a_replay_gives_the_traces_of_a_fresh_basis() {
    let (control, random) = (Control::new(Default::default()), &mut Seed(1).stream());
    let (meter, mut compared) = (&mut control.meter(), 0);
    for (round, kernel) in Kernel::supported().cartesian_product(0..12).map(|(k, r)| (r, k)) {
        let field = Field::prime([2_147_483_647, 1_073_741_827][round % 2]);
        let variables = 1 + round % 3;
        let shape = Shape {
            variables,
            equations: (0..variables).map(|_| random_monomials(variables, random)).collect(),
            function: random_monomials(variables, random),
        };
        let terms = shape.equations.iter().map(Vec::len).sum::<usize>() + shape.function.len();
        let mut system = || (0..terms).map(|_| field.random_unit(random)).collect::<Vec<_>>();
        let first: [_; SAMPLES] = from_fn(|_| system());
        let Some((solutions, _)) = fresh(&shape, &field, &first[0], meter) else { continue };
        let recording =
            learn_by(kernel, &shape, &field, &first, solutions, meter).unwrap().unwrap();
        let others: Vec<_> = (0..=round % SAMPLES).map(|_| system()).collect();
        let replayed = recording.replay(&others, &mut Scratch::new(&control), meter).unwrap();
        for (system, traces) in others.iter().zip(replayed) {
            assert_eq!(traces, fresh(&shape, &field, system, meter).map(|(_, traces)| traces));
            compared += 1;
        }
    }
    assert!(compared >= 30);
}

/// The roots of a x^2 - 5 x + 6 are 2 and 3 for a = 1, and one of them is lost for a = 0.
#[test]
fn a_special_system_gets_no_traces_and_spoils_no_other() {
    let (control, field) = (Control::new(Default::default()), Field::prime(10_007));
    let meter = &mut control.meter();
    let equations = vec![vec![vec![2], vec![1], vec![0]]];
    let shape = Shape { variables: 1, equations, function: vec![vec![1]] };
    let system = |a: usize| vec![a as Element, field.integer(-5), 6, 1];
    assert!(learn(&shape, &field, &from_fn(system), 2, meter).unwrap().is_none());

    let general = from_fn(|lane| system(lane + 2));
    assert!(learn(&shape, &field, &general, 3, meter).unwrap().is_none());
    let recording = learn(&shape, &field, &general, 2, meter).unwrap().unwrap();
    let scratch = &mut Scratch::new(&control);
    let replayed = recording.replay(&[system(0), system(1)], scratch, meter).unwrap();
    assert_eq!(replayed, [None, Some(Traces { first: 2 + 3, second: 4 + 9 })]);
    assert_eq!(recording.replay(&[system(0)], scratch, meter).unwrap(), [None]);
}
