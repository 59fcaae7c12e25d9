//! The ML degree of a model with many symmetries, as a sum of small counts.
//!
//! If the data of s movable coordinates tend to zero, no critical point is lost, and the likelihood
//! equations split into 2^s systems. A Groebner basis costs about the cube of its count, so these
//! together cost far less than the whole. docs/internals/invariants.md has the proof.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::context::Context;
use crate::control::{Result, within};
use crate::engines::modular;
use crate::geometry::Subscheme;
use crate::options::Method;
use crate::problems::{Objective, Optimization, Problem, Technique, Variety, ZeroData};
use crate::route::Route;
use crate::strategy::if_cheap;
use crate::strategy::thresholds::{MOST_ZERO_DATA, UNSPLIT_HEAD_START, ZERO_DATA_PROBE_BUDGET};
use crate::trials::{Plan, Trials, carry_out};

/// The ML degree of a model in P^n, or `None` if it is left to Lagrange's equations.
pub(crate) fn ml_degree_by_zero_data(
    call: &mut Context,
    set: &Subscheme,
    model: &Arc<Variety>,
) -> Result<Option<BigInt>> {
    let applies = set.space.is_projective() && set.characteristic == 0;
    if !applies || call.options.method != Method::Auto || !call.allows(Route::ZeroData) {
        return Ok(None);
    }
    let scheme = set.related(set.with(model.generators.iter().cloned()));
    if model.codimension() == 0 || !scheme.has_isolated_fixed_points(call.meter())? {
        return Ok(None);
    }
    let whole = Optimization { variety: model.clone(), objective: Objective::LikelihoodOnCone };
    let whole = Plan::of(Optimization::NAME, whole, Technique::Minors);
    if let Some(mut counts) = if_cheap(&mut call.trials, whole, UNSPLIT_HEAD_START)? {
        return Ok(counts.swap_remove(0).pop());
    }
    let movable = scheme.movable_coordinates(&mut call.trials, MOST_ZERO_DATA)?;
    let unobserved = cheapest_split(&mut call.trials, model, &movable)?;
    if unobserved.is_empty() {
        return Ok(None);
    }
    call.take(Route::ZeroData);
    sum_of_pieces(&mut call.trials, model, unobserved).map(Some)
}

fn sum_of_pieces(
    trials: &mut Trials,
    model: &Arc<Variety>,
    unobserved: &[usize],
) -> Result<BigInt> {
    let piece = |vanishing| {
        let piece = ZeroData { variety: model.clone(), unobserved: unobserved.to_vec(), vanishing };
        Box::new(piece) as Box<dyn Problem>
    };
    let problems = unobserved.iter().copied().powerset().map(piece).collect();
    let plan = Plan { name: Route::ZeroData.name(), problems, technique: Technique::Minors };
    Ok(carry_out(trials, plan)?.into_iter().flatten().sum())
}

/// The first few of the movable coordinates. Giving one up halves the number of pieces, so that is
/// done while it less than doubles the work of the largest piece, in which no coordinate vanishes.
fn cheapest_split<'m>(
    trials: &mut Trials,
    model: &Arc<Variety>,
    movable: &'m [usize],
) -> Result<&'m [usize]> {
    let (mut cheapest, mut budget) = (movable, ZERO_DATA_PROBE_BUDGET);
    for size in (1..=movable.len()).rev() {
        let unobserved = movable[..size].to_vec();
        let piece = ZeroData { variety: model.clone(), unobserved, vanishing: Vec::new() };
        let equations = piece.equations(0, Technique::Minors);
        let before = trials.meter.spent();
        let probe = |trials: &mut Trials| trials.once(|draw| modular::count(&equations, draw));
        if within(trials, budget, probe)?.is_err() {
            break;
        }
        cheapest = &movable[..size];
        budget = 2 * (trials.meter.spent() - before);
    }
    Ok(cheapest)
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::classes::{critical_points, variety};
    use crate::control::Seed;
    use crate::question::Question;
    use crate::{Ambient, Ideal, Options, Ring};

    /// How many coordinates are movable, once their pieces are seen to add up to the ML degree. The
    /// variables are shuffled, and scaled by such small numbers that the degree often drops.
    fn checked_split(text: &str, seed: u64) -> usize {
        let random = &mut Seed(seed).stream();
        let letters = text.chars().filter(char::is_ascii_uppercase).unique();
        let mut names: Vec<String> = letters.map(String::from).collect();
        names.shuffle(random);
        let text = names.iter().fold(text.to_owned(), |text, name| {
            text.replace(name, &format!("({}*{name})", [1, 1, 1, -1, 2][random.random_range(0..5)]))
        });
        let (ring, options) =
            (Ring::new(&names, 0, Ambient::Projective), Options::new().seed(seed));
        let ideal = Ideal::parse(&ring.unwrap(), &[&text], &options).unwrap();
        let control = options.start();
        let set = Question::new(&ideal, &options, &control).unwrap().scheme.clone();
        let call = &mut Context::new(ideal.ground_field(), &options, &control);
        let model = variety(call, &set).unwrap().unwrap();
        assert!(set.has_isolated_fixed_points(call.meter()).unwrap(), "{text}");
        let movable = set.movable_coordinates(&mut call.trials, 5).unwrap();
        let sum = sum_of_pieces(&mut call.trials, &model, &movable).unwrap();
        let whole = critical_points(call, Some(model), Objective::LikelihoodOnCone).unwrap();
        assert_eq!(sum, whole, "{text} in {names:?}, split at {movable:?}");
        movable.len()
    }

    #[test]
    fn the_pieces_add_up_to_the_ml_degree() {
        let models = [
            "minors(2, matrix{{A,B,C},{D,E,F},{G,H,I}})",
            "minors(3, matrix{{A,B,C},{D,E,F},{G,H,I}})",
            "minors(3, matrix{{A,B,C},{B,D,E},{C,E,F}})",
            "minors(3, matrix{{A,B,C},{B,C,D},{C,D,E}})",
            "minors(2, matrix{{A,B,C},{B,C,D}})",
            "A*F-B*E+C*D",
            // Reducible, with a component in a coordinate hyperplane, and with an embedded one.
            "(A*D-B*C)*(A*F-B*E)",
            "E*A*D-E*B*C",
            "A*(A*D-B*C), B*(A*D-B*C)",
        ];
        for (seed, model) in (0..12).cartesian_product(models) {
            assert!(checked_split(model, seed) > 0, "{model}");
        }
    }

    /// These are singular only in their coordinate hyperplanes, and have no other symmetry.
    #[test]
    fn a_torus_alone_does_not_make_a_coordinate_movable() {
        for model in ["A^3-B^2*C", "A^2*D^3-B^2*C^3", "A*B*C-D^3"] {
            assert_eq!(checked_split(model, 0), 0, "{model}");
        }
    }
}
