//! The solutions of a system that the user wrote.

use num_rational::BigRational;

use crate::algebra::Generator;
use crate::control::Result;
use crate::engines::{Chart, Draw};
use crate::strategy::thresholds::SOME_SOLUTION_BUDGET;
use crate::trials::{Trials, within};

/// The number of solutions in affine space, with multiplicity; `None` if it is infinite.
pub(crate) fn solutions(
    trials: &mut Trials,
    variables: usize,
    generators: &[Generator],
) -> Result<Option<u64>> {
    let lost = generators.iter().map(Generator::term_count).sum::<usize>() as f64;
    // By Krull's theorem, too few equations have no isolated solution.
    if generators.len() < variables && has_plain_solution(trials, variables, generators, lost)? {
        return Ok(None);
    }
    let count = |draw: &mut Draw| {
        let mut chart = Chart::affine(variables, 0, draw);
        chart.require_zeros(generators)?;
        chart.solutions()
    };
    if trials.ground().is_finite() {
        return trials.exactly(count);
    }
    // The system is the user's, so a bad prime or value can add solutions as well as lose them.
    trials.elected(lost, |draw| count(draw).map(Some))
}

/// Whether a solution is quickly found: at the origin, at (1, .., 1), or on a general affine space
/// with as many dimensions as there are equations.
fn has_plain_solution(
    trials: &mut Trials,
    variables: usize,
    generators: &[Generator],
    lost: f64,
) -> Result<bool> {
    let search = |trials: &mut Trials| {
        let p = trials.ground().characteristic();
        for coordinate in [0, 1] {
            let point = vec![BigRational::from_integer(coordinate.into()); variables];
            let vanishes = |so_far: bool, generator: &Generator| -> Result<bool> {
                Ok(so_far && generator.vanishes_at(&point, p, &mut trials.meter)?)
            };
            if generators.iter().try_fold(true, vanishes)? {
                return Ok(true);
            }
        }
        // Isolated solutions of a square system persist, at other primes and on other spaces.
        trials.always(lost, |draw| {
            let mut chart = Chart::section(variables, generators.len(), None, 0, draw)?;
            chart.require_zeros(generators)?;
            Ok(!chart.has_no_solution()?)
        })
    };
    Ok(within(trials, SOME_SOLUTION_BUDGET, search)?.unwrap_or(false))
}
