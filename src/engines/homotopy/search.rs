//! A count from start to end: loops, until there is a reason to stop.

use super::batch::Instance;
use super::lower_bound::{LowerBound, Stop};
use super::monodromy::Monodromy;
use super::rank;
use super::stopping::{BOTH_KINDS, SHORT_SEARCH, TraceTest, stopping_rule};
use super::system::{CompiledSystem, Equations, Selection, Size, Variety};
use super::witness::{Sliced, witness_set};
use crate::control::{Error, ErrorKind, Meter, Result, Seed};

/// Other parameters are tried this often, in case a solution is too hard at the first.
const ATTEMPTS: u64 = 5;
/// The trace test needs several times as many points. It is made for any count below this.
const MOST_FOR_TRACE_TEST: usize = 100_000;
/// On a variety the trace test is dropped if its section would take more work than this.
const WORK_FOR_SECTION: u64 = 1 << 31;

/// The solutions for general parameters. `upper_bound` must be proven.
pub(crate) fn count(
    family: &dyn Equations,
    size: Size,
    upper_bound: Option<u64>,
    seed: Seed,
    meter: &mut Meter,
) -> Result<LowerBound> {
    let system = CompiledSystem::new(family, &Selection::default(), None, meter)?;
    if rank::has_no_solution(&system, size, &mut seed.stream(), meter)? {
        return Ok(LowerBound { count: 0, stop: Stop::NoSolution, paths: 0 });
    }
    let count_began = meter.spent();
    best_attempt(upper_bound, seed, |upper_bound, seed| {
        let search_began = meter.spent();
        let instance = Instance::random(&system, &[], &mut seed.stream());
        let mut search = Monodromy::new(family, instance, upper_bound, seed.child(0), meter);
        search.is_counted = true;
        search.close(meter)?;
        // Meeting the upper bound would save the trace test.
        if search.is_near_upper_bound() {
            search.add_loops_until_idle(BOTH_KINDS, meter)?;
        }
        let mut stop = None;
        if search.solutions().len() <= MOST_FOR_TRACE_TEST {
            let most_points = usize::MAX;
            let test = TraceTest { family, size, count_began, search_began, most_points };
            stop = test.run(&mut search, seed.child(1), meter)?;
        }
        let stop = match stop {
            Some(stop) => stop,
            None => stopping_rule(&mut search, meter.spent(), meter)?,
        };
        Ok(LowerBound { count: search.solutions().len() as u64, stop, paths: search.paths })
    })
}

/// The same for equations whose point lies on a fixed variety.
pub(crate) fn count_on_variety(
    family: &dyn Equations,
    variety: Variety,
    size: Size,
    upper_bound: Option<u64>,
    seed: Seed,
    meter: &mut Meter,
) -> Result<LowerBound> {
    let all = Selection { chosen: (0..variety.generators).collect(), ..Selection::default() };
    let generators = CompiledSystem::new(&Sliced(family), &all, None, meter)?;
    // Where further generators are only seen to be tiny, meeting a bound would prove nothing.
    let upper_bound = upper_bound.filter(|_| variety.generators == variety.codimension);
    let count_began = meter.spent();
    best_attempt(upper_bound, seed, |upper_bound, seed| {
        let witness = witness_set(&Sliced(family), variety, &generators, seed.child(1), meter)?;
        let system = CompiledSystem::new(family, &witness.selection, None, meter)?;
        let instance = Instance::random(&system, &witness.base, &mut seed.stream());
        let instance = instance.on(&generators, witness.points);
        let mut search = Monodromy::new(family, instance, upper_bound, seed.child(0), meter);
        search.is_counted = true;
        let search_began = meter.spent();
        search.close(meter)?;
        let loops_began = meter.spent();
        // The trace test would not miss a component whose first paths were all lost.
        search.add_loops_until_idle(BOTH_KINDS, meter)?;
        let work = meter.spent() - search_began;
        let mut stop = None;
        if search.solutions().is_empty() && system.smallest_coefficient < f64::EPSILON {
            // The gradients can be so small that every start looks singular, as if there were no
            // solution.
            stop = Some(Stop::GaveUp);
        } else if work < SHORT_SEARCH && witness.selection.vanishing.is_empty() {
            // A residue needs every coordinate to a relative precision, so none may be zero.
            let most_points = (WORK_FOR_SECTION / work) as usize * search.solutions().len().max(1);
            let test = TraceTest { family, size, count_began, search_began, most_points };
            stop = test.run(&mut search, seed.child(2), meter)?;
        }
        let stop = match stop {
            Some(stop) => stop,
            None => stopping_rule(&mut search, loops_began, meter)?,
        };
        let paths = witness.paths + search.paths;
        Ok(LowerBound { count: search.solutions().len() as u64, stop, paths })
    })
}

/// Searches at new parameters for as long as the searches give up.
fn best_attempt(
    upper_bound: Option<u64>,
    seed: Seed,
    mut search: impl FnMut(usize, Seed) -> Result<LowerBound>,
) -> Result<LowerBound> {
    let upper_bound = upper_bound.unwrap_or(u64::MAX);
    let mut best = LowerBound { count: 0, stop: Stop::GaveUp, paths: 0 };
    for attempt in 0..ATTEMPTS {
        let LowerBound { count, stop, paths } =
            search(upper_bound.try_into().unwrap_or(usize::MAX), seed.child(attempt))?;
        if count > upper_bound {
            let message = format!("{count} solutions exceed their upper bound of {upper_bound}");
            return Err(Error::new(ErrorKind::Internal, message));
        }
        best.paths += paths;
        // A test that passes with fewer solutions than an earlier attempt found has erred.
        if count >= best.count {
            best.count = count;
            best.stop = if count == upper_bound { Stop::UpperBound } else { stop };
        }
        if best.stop != Stop::GaveUp {
            break;
        }
    }
    Ok(best)
}
