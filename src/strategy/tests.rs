//! The race, between plans that differ only in their cost.

use std::cell::RefCell;

use num_bigint::BigInt;

use super::{Winner, race};
use crate::algebra::Space;
use crate::control::{Attempt, Control, Error, ErrorKind, Limits, Result, Seed};
use crate::problems::{ProjectiveDegrees, Technique};
use crate::trials::{Plan, Settings, Trials};
use crate::{Ambient, Ideal, Options, Ring};

const VARIABLES: usize = 5;

type Shortcut<'s> = Box<dyn FnMut(&mut Trials) -> Result<Option<char>> + 's>;

/// The projective degrees of the map by the coordinates' powers, which are the powers of the
/// exponent. The cost grows fast with that.
fn powers(exponent: u32) -> Plan {
    let names: Vec<_> = (0..VARIABLES).map(|k| format!("x{k}")).collect();
    let ring = Ring::new(&names, 0, Ambient::Projective).unwrap();
    let forms: Vec<_> = names.iter().map(|name| format!("({name}+2*x0+3*x4)^{exponent}")).collect();
    let generators = Ideal::parse(&ring, &forms, &Options::new()).unwrap().generators();
    Plan::of(
        "powers",
        ProjectiveDegrees::of(&Space::projective(VARIABLES), &generators),
        Technique::Minors,
    )
}

fn expected(exponent: u32) -> Vec<BigInt> {
    (0..VARIABLES as u32).map(|i| exponent.pow(i).into()).collect()
}

/// The winner, and all the work.
fn run<'s>(exponents: &[u32], shortcuts: Vec<Shortcut<'s>>) -> (Result<Winner<char>>, u64) {
    let control = Control::new(Limits::default());
    let settings = Settings { seed: Seed(1), least_trials: 0, uses_scouts: false };
    let mut trials = Trials::new(&control, crate::algebra::GroundField::prime(0), settings);
    let plans = exponents.iter().map(|&exponent| powers(exponent)).collect();
    let shortcuts = shortcuts.into_iter().map(|shortcut| shortcut as Attempt<Trials, char>);
    (race(&mut trials, plans, shortcuts.collect()), trials.meter.spent())
}

fn winning_plan(exponents: &[u32]) -> (usize, u64) {
    let (Ok(Winner::Plan(index, counts)), work) = run(exponents, Vec::new()) else { panic!() };
    assert_eq!(counts, [expected(exponents[index])]);
    (index, work)
}

#[test]
fn a_cheap_rival_overtakes_a_costly_favourite() {
    let (winner, work) = winning_plan(&[7, 2]);
    assert_eq!(winner, 1);
    assert!(4 * work < winning_plan(&[7]).1);
}

#[test]
fn a_costly_rival_adds_little_to_a_cheap_favourite() {
    let (winner, work) = winning_plan(&[5, 9]);
    assert_eq!(winner, 0);
    assert!(work < 2 * winning_plan(&[5]).1);
}

#[test]
fn a_shortcut_is_tried_with_growing_budgets_until_it_ends() {
    let budgets = RefCell::new(Vec::new());
    let shortcut = |trials: &mut Trials| {
        budgets.borrow_mut().push(trials.meter.left());
        trials.meter.spend(2_000_000).map(|()| Some('s'))
    };
    assert!(matches!(run(&[7], vec![Box::new(shortcut)]).0, Ok(Winner::Shortcut('s'))));
    let budgets = budgets.take();
    assert!(
        budgets.len() > 1 && budgets.windows(2).all(|pair| pair[1] >= 3 * pair[0]),
        "{budgets:?}"
    );
}

#[test]
fn a_shortcut_that_cannot_win_is_tried_once() {
    for outcome in [Ok(None), Err(Error::new(ErrorKind::MemoryLimit, "too large"))] {
        let mut attempts = 0;
        let shortcut = |_: &mut Trials| {
            attempts += 1;
            outcome.clone()
        };
        assert!(matches!(run(&[4], vec![Box::new(shortcut)]).0, Ok(Winner::Plan(0, _))));
        assert_eq!(attempts, 1);
    }
}

#[test]
fn without_a_plan_the_shortcuts_have_no_limit() {
    let slow = |trials: &mut Trials| trials.meter.spend(1 << 30).map(|()| Some('s'));
    assert!(matches!(run(&[], vec![Box::new(slow)]).0, Ok(Winner::Shortcut('s'))));
    assert!(run(&[], vec![Box::new(|_: &mut Trials| Ok(None))]).0.is_err());
}

#[test]
fn a_shortcut_goes_on_when_the_last_plan_fails() {
    let control = Control::new(Limits { memory: Some(300_000), ..Limits::default() });
    let settings = Settings { seed: Seed(1), least_trials: 0, uses_scouts: false };
    let trials = &mut Trials::new(&control, crate::algebra::GroundField::prime(0), settings);
    let error = race::<_, char>(trials, vec![powers(9)], Vec::new()).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    let slow = |trials: &mut Trials| trials.meter.spend(1 << 40).map(|()| Some('s'));
    let winner = race(trials, vec![powers(9)], vec![Box::new(slow)]);
    assert!(matches!(winner, Ok(Winner::Shortcut('s'))));
}
