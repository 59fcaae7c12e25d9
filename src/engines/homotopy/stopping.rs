//! When a search that has not met an upper bound ends: by a trace test, or by a stopping rule.
//!
//! A loop is *idle* if it finds no new point. Counts of idle loops are of those in a row.

use super::lower_bound::Stop;
use super::monodromy::{Effort, Monodromy};
use super::system::{CompiledSystem, Equations, Size};
use super::trace::{Section, Sum, Trace};
use crate::control::{Meter, Result, Seed};

/// So many idle loops include a plain and a perturbed one.
pub const BOTH_KINDS: u32 = 2;
/// A search that has taken less work than this, about a second, spares no cost to be complete.
pub const SHORT_SEARCH: u64 = 1 << 30;
/// A trace test is given up after this many idle loops.
const PATIENCE: u32 = 12;
/// It is also given up once the count has taken this much work, and this multiple of what the first
/// loops took. The paths are then so hard that a Groebner basis is the better hope.
const WORK_OF_PATIENCE: u64 = 1 << 32;
const MULTIPLE_OF_PATIENCE: u64 = 64;

/// What the stopping rule asks for.
struct Evidence {
    idle_loops: u32,
    /// How often each solution has been reached from others.
    visits: u32,
}

const FULL_EVIDENCE: Evidence = Evidence { idle_loops: 8, visits: 5 };
const SHORT_EVIDENCE: Evidence = Evidence { idle_loops: BOTH_KINDS, visits: 2 };
/// Once its added loops have taken this much work, a search settles for the short evidence.
const LONG_SEARCH: u64 = 1 << 32;

pub struct TraceTest<'f> {
    pub family: &'f dyn Equations,
    pub size: Size,
    /// The meter's readings at the start of the first attempt, and of this one's search.
    pub count_began: u64,
    pub search_began: u64,
    /// The test is dropped if its section has so many points.
    pub most_points: usize,
}

impl TraceTest<'_> {
    /// Adds loops until the test passes, or they stop finding points. `None` if it is dropped.
    pub fn run(
        &self,
        search: &mut Monodromy,
        seed: Seed,
        meter: &mut Meter,
    ) -> Result<Option<Stop>> {
        if search.meets_upper_bound() {
            return Ok(Some(Stop::UpperBound));
        }
        let mut random = seed.stream();
        let mut trace = Trace::new(search.instance.system, self.size, &mut random);
        let family = Section(self.family);
        let system = CompiledSystem::new(&family, &search.instance.system.selection, None, meter)?;
        let instance = trace.section(&search.instance, &system, &mut random);
        let mut section = Monodromy::new(&family, instance, self.most_points, seed.child(0), meter);
        section.close(meter)?;
        let stop = self.complete(&mut trace, search, &mut section, meter)?;
        search.paths += section.paths;
        Ok(stop)
    }

    fn complete(
        &self,
        trace: &mut Trace,
        search: &mut Monodromy,
        section: &mut Monodromy,
        meter: &mut Meter,
    ) -> Result<Option<Stop>> {
        let first_work = meter.spent() - self.search_began;
        let most_work =
            first_work.saturating_mul(MULTIPLE_OF_PATIENCE).saturating_add(WORK_OF_PATIENCE);
        let is_short = first_work < SHORT_SEARCH;
        let thorough_after = if is_short { BOTH_KINDS } else { PATIENCE / 2 };
        // Paths that are lost for good show that other parameters are the better hope.
        let patience_after_failures = if is_short { 2 * BOTH_KINDS } else { BOTH_KINDS };
        let mut work_of_sums = 0;
        loop {
            if search.meets_upper_bound() {
                return Ok(Some(Stop::UpperBound));
            } else if section.meets_upper_bound() {
                return Ok(None);
            }
            let before = meter.spent();
            let sum =
                trace.sum(search, section, before - self.search_began - work_of_sums, meter)?;
            work_of_sums += meter.spent() - before;
            // Off a variety, a rank has shown that there is a solution.
            let may_be_complete = !search.solutions().is_empty() || search.instance.is_on_variety();
            if sum == Sum::Zero && may_be_complete {
                // With so few bits, long coefficients could hide a solution that a loop would find.
                if trace.bits < self.size.bits_of_one_factor() && search.idle_loops < BOTH_KINDS {
                    search.add_loops_until_idle(BOTH_KINDS, meter)?;
                    continue;
                }
                let section = section.solutions().len() as u64;
                return Ok(Some(Stop::TraceTest { bits: trace.bits, section }));
            }
            let idle_loops = search.idle_loops.min(section.idle_loops);
            let has_failures = search.failures + section.failures > 1;
            let patience = if has_failures { patience_after_failures } else { PATIENCE };
            let is_too_long = meter.spent() - self.count_began > most_work;
            if sum == Sum::Unknown || idle_loops >= patience || is_too_long {
                return Ok(Some(Stop::GaveUp));
            }
            let effort = if idle_loops < thorough_after { Effort::Light } else { Effort::Thorough };
            // The test does not say which set is short. The one that grew last is the likelier.
            if search.idle_loops <= section.idle_loops {
                search.add_loop(effort, meter)?;
            } else {
                section.add_loop(effort, meter)?;
            }
        }
    }
}

/// A missing solution is one that no path has reached. That is unlikely when loop after loop
/// finds nothing, and each of the known solutions has been reached several times.
///
/// `loops_began` is the meter's reading before the first added loop.
pub fn stopping_rule(search: &mut Monodromy, loops_began: u64, meter: &mut Meter) -> Result<Stop> {
    while !search.meets_upper_bound() {
        // A few solutions short of the bound is how input that is almost singular looks.
        let is_long = meter.spent() - loops_began >= LONG_SEARCH && !search.is_near_upper_bound();
        let wanted = if is_long { SHORT_EVIDENCE } else { FULL_EVIDENCE };
        if search.idle_loops >= wanted.idle_loops && search.fewest_visits() >= wanted.visits {
            return Ok(Stop::StoppingRule { idle_loops: search.idle_loops });
        } else if search.idle_loops >= FULL_EVIDENCE.idle_loops + PATIENCE {
            return Ok(Stop::GaveUp);
        }
        search.add_loop(Effort::Light, meter)?;
    }
    Ok(Stop::UpperBound)
}
