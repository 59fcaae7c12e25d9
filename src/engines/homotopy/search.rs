//! A count from start to end: loops, until there is a reason to stop.

use super::batch::Instance;
use super::lower_bound::{LowerBound, Stop};
use super::monodromy::Monodromy;
use super::rank;
use super::system::{Equations, Selection, Size, System, Variety};
use super::trace::{Pole, Section, Trace};
use super::witness::{Sliced, witness_set};
use crate::control::{Error, ErrorKind, Meter, Result, Seed};

/// Other parameters are tried this often, in case a solution is too hard at the first.
const ATTEMPTS: u64 = 5;
/// A trace test is given up after this many loops in a row without a new point.
const PATIENCE: u32 = 12;
/// After this many, paths that are lost for good show that other parameters are the better hope.
const PATIENCE_AFTER_FAILURES: u32 = 2;
/// The trace test needs several times as many points. It is made for any count below this.
const MOST_FOR_TRACE_TEST: usize = 100_000;
const IDLE_LOOPS: u32 = 8;
const FEWEST_VISITS: u32 = 5;
/// Once its added loops have taken this much work, a search settles for fewer of them.
const LONG_SEARCH: u64 = 1 << 32;
const IDLE_LOOPS_OF_LONG_SEARCH: u32 = 2;
const FEWEST_VISITS_OF_LONG_SEARCH: u32 = 2;

/// The solutions for general parameters. `upper_bound` must be proven.
pub(crate) fn count(
    family: &dyn Equations,
    size: Size,
    upper_bound: Option<u64>,
    seed: Seed,
    meter: &mut Meter,
) -> Result<LowerBound> {
    let system = System::new(family, &Selection::default(), None, meter)?;
    if rank::has_no_solution(&system, size, &mut seed.stream(), meter)? {
        return Ok(LowerBound { count: 0, stop: Stop::NoSolution, paths: 0 });
    }
    best_attempt(upper_bound, seed, |upper_bound, seed| {
        let before = meter.spent();
        let instance = Instance::random(&system, &[], &mut seed.stream());
        let mut search = Monodromy::new(family, instance, upper_bound, seed.child(0), meter);
        search.is_counted = true;
        search.close(meter)?;
        // Meeting the upper bound would save the trace test.
        while search.is_near_upper_bound() && search.idle_loops < 2 {
            search.add_loop(false, meter)?;
        }
        let stop = if search.meets_upper_bound() {
            Stop::UpperBound
        } else if search.solutions().len() > MOST_FOR_TRACE_TEST {
            stopping_rule(&mut search, meter)?
        } else {
            trace_test(family, size, &mut search, before, seed.child(1), meter)?
        };
        Ok(LowerBound { count: search.solutions().len() as u64, stop, paths: search.paths })
    })
}

/// The same for equations whose point lies on a fixed variety.
pub(crate) fn count_on_variety(
    family: &dyn Equations,
    variety: Variety,
    upper_bound: Option<u64>,
    seed: Seed,
    meter: &mut Meter,
) -> Result<LowerBound> {
    let all = Selection { chosen: (0..variety.generators).collect(), is_mixed: false };
    let generators = System::new(&Sliced(family), &all, None, meter)?;
    // Where further generators are only seen to be tiny, meeting a bound would prove nothing.
    let upper_bound = upper_bound.filter(|_| variety.generators == variety.codimension);
    best_attempt(upper_bound, seed, |upper_bound, seed| {
        let witness = witness_set(&Sliced(family), variety, &generators, seed.child(1), meter)?;
        let system = System::new(family, &witness.selection, None, meter)?;
        let instance = Instance::random(&system, &witness.base, &mut seed.stream());
        let instance = instance.on(&generators, witness.points);
        let mut search = Monodromy::new(family, instance, upper_bound, seed.child(0), meter);
        search.is_counted = true;
        search.close(meter)?;
        let (stop, paths) = (stopping_rule(&mut search, meter)?, witness.paths + search.paths);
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

/// `began` is the meter's reading at the start of the search.
fn trace_test(
    family: &dyn Equations,
    size: Size,
    search: &mut Monodromy,
    began: u64,
    seed: Seed,
    meter: &mut Meter,
) -> Result<Stop> {
    let mut random = seed.stream();
    let mut trace = Trace::new(family.unknowns(), size, &mut random);
    let family = Section(family);
    let system = System::new(&family, &Selection::default(), None, meter)?;
    let instance = trace.section(&search.instance, &system, &mut random);
    let mut section = Monodromy::new(&family, instance, usize::MAX, seed.child(0), meter);
    section.close(meter)?;
    let (mut stop, mut idle_loops, mut summing) = (Stop::GaveUp, 0, 0);
    while idle_loops < PATIENCE && !search.meets_upper_bound() {
        let (before, points) =
            (meter.spent(), search.solutions().len() + section.solutions().len());
        // The bits are set at the start, and raised if later loops have paid for more.
        let may_end = trace.vanishes();
        let is_sharper =
            (may_end || summing == 0) && trace.sharpen(&system, points, before - began - summing);
        if may_end && !is_sharper {
            stop = Stop::TraceTest { bits: trace.bits, section: section.solutions().len() as u64 };
            break;
        }
        let is_summed = trace.add(Pole::Solution, &search.instance, search.solutions(), meter)?
            && trace.add(Pole::Section, &section.instance, section.solutions(), meter)?;
        summing += meter.spent() - before;
        if is_summed && trace.vanishes() {
            continue;
        } else if !is_summed
            || idle_loops >= PATIENCE_AFTER_FAILURES && search.failures + section.failures > 1
        {
            break;
        }
        // The test does not say which set is short. The one that grew last is the likelier.
        let is_thorough = idle_loops >= PATIENCE / 2;
        if search.idle_loops <= section.idle_loops {
            search.add_loop(is_thorough, meter)?;
        } else {
            section.add_loop(is_thorough, meter)?;
        }
        idle_loops = search.idle_loops.min(section.idle_loops);
    }
    search.paths += section.paths;
    Ok(stop)
}

/// A missing solution is one that no path has reached. That is unlikely when loop after loop
/// finds nothing, and each of the known solutions has been reached several times.
fn stopping_rule(search: &mut Monodromy, meter: &mut Meter) -> Result<Stop> {
    let began = meter.spent();
    while search.idle_loops < IDLE_LOOPS + PATIENCE && !search.meets_upper_bound() {
        search.add_loop(false, meter)?;
        let (idle_loops, visits) = match meter.spent() - began {
            ..LONG_SEARCH => (IDLE_LOOPS, FEWEST_VISITS),
            _ => (IDLE_LOOPS_OF_LONG_SEARCH, FEWEST_VISITS_OF_LONG_SEARCH),
        };
        if search.idle_loops >= idle_loops && search.fewest_visits() >= visits {
            return Ok(Stop::StoppingRule { idle_loops: search.idle_loops });
        }
    }
    Ok(Stop::GaveUp)
}
