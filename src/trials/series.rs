//! The counts of one plan, made from the smallest slices up, and what each still needs.

use std::fmt;

use num_bigint::BigInt;

use super::scout::Scout;
use super::votes::{Completeness, Votes};
use crate::control::{Meter, Result, Seed};
use crate::problems::{BadLuck, Bounds, Problem, Technique, real};

/// One way to a class: the counts that it needs, and how to make them.
pub(crate) struct Plan {
    pub name: &'static str,
    pub problems: Vec<Box<dyn Problem>>,
    pub technique: Technique,
}

impl Plan {
    /// The plan of one problem.
    pub fn of(name: &'static str, problem: impl Problem + 'static, technique: Technique) -> Self {
        Self { name, problems: vec![Box::new(problem)], technique }
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let manner = match self.technique {
            Technique::Minors => "",
            Technique::Multipliers => " with multipliers",
            Technique::Factors => " by factors",
            Technique::Monodromy => " by monodromy",
        };
        write!(out, "{}{manner}", self.name)
    }
}

/// For each problem of a plan, its counts.
pub(crate) type Counts = Vec<Vec<BigInt>>;

/// A problem's index in the plan, and a position in the problem.
pub(crate) type CountId = (usize, usize);

/// What is known of one count.
#[derive(Default)]
pub(super) struct Count {
    pub votes: Votes,
    pub scout: Scout,
    pub bounds: Bounds,
    /// The conditions under which this count or a smaller one is unlucky.
    pub conditions: f64,
}

/// A plan, with the trials that have been made of its counts.
pub(crate) struct Series {
    pub plan: Plan,
    pub seed: Seed,
    pub(super) states: Vec<Vec<Count>>,
    /// The best values so far.
    pub counts: Counts,
    /// All the work so far, that of trials which were given up included.
    pub spent: u64,
}

impl Series {
    /// About the memory for one count, with its value and its trials.
    pub(super) const BYTES_PER_COUNT: usize = size_of::<Count>() + 100;

    pub fn new(plan: Plan, seed: Seed) -> Self {
        let sizes = || plan.problems.iter().map(|problem| problem.size());
        let states = sizes().map(|size| (0..size).map(|_| Count::default()).collect()).collect();
        let counts = sizes().map(|size| vec![BigInt::ZERO; size]).collect();
        Self { plan, seed, states, counts, spent: 0 }
    }

    pub(super) fn count(&self, (problem, position): CountId) -> &Count {
        &self.states[problem][position]
    }

    pub fn level(&self, (problem, position): CountId) -> usize {
        self.plan.problems[problem].level(position)
    }

    pub fn bad_luck(&self, (problem, _): CountId) -> BadLuck {
        self.plan.problems[problem].bad_luck()
    }

    fn ids(&self) -> impl Iterator<Item = CountId> {
        let row =
            |(problem, states): (usize, &Vec<Count>)| (0..states.len()).map(move |k| (problem, k));
        self.states.iter().enumerate().flat_map(row)
    }

    /// Brings the values up to date, and returns the counts of the lowest level that have none.
    /// A repeat that raises a count changes the bounds of all above it.
    pub fn missing(&mut self, meter: &mut Meter) -> Result<Vec<CountId>> {
        self.update(false, meter)
    }

    /// The same for all levels, as if each missing count would meet its upper bound.
    pub(super) fn missing_on_all_levels(&mut self, meter: &mut Meter) -> Result<Vec<CountId>> {
        self.update(true, meter)
    }

    fn update(&mut self, on_all_levels: bool, meter: &mut Meter) -> Result<Vec<CountId>> {
        let mut missing = Vec::new();
        let mut lowest_missing_level = usize::MAX;
        for (index, problem) in self.plan.problems.iter().enumerate() {
            let (states, counts) = (&mut self.states[index], &mut self.counts[index]);
            for position in 0..states.len() {
                let level = problem.level(position);
                if level > lowest_missing_level {
                    break;
                }
                meter.spend(200)?;
                let bounds = problem.bounds(position, counts);
                let value = match bounds.is_known {
                    true => bounds.upper.clone(),
                    false => states[position].votes.value(problem.bad_luck()).map(Into::into),
                };
                if value.is_none() {
                    if level < lowest_missing_level && !on_all_levels {
                        missing.clear();
                        lowest_missing_level = level;
                    }
                    missing.push((index, position));
                }
                // A count's slice holds the smaller ones, so their conditions count for it too.
                let smaller = problem.below(position).iter().flatten();
                let inherited = smaller.map(|&lower| states[lower].conditions).fold(0.0, f64::max);
                states[position].conditions =
                    inherited + bounds.loss.conditions(value.as_ref().map_or(0.0, real));
                let stand_in = bounds.upper.clone().filter(|_| on_all_levels);
                counts[position] = value.or(stand_in).unwrap_or_default();
                states[position].bounds = bounds;
            }
        }
        Ok(missing)
    }

    fn bound_and_count(&self, id: CountId) -> Option<(&BigInt, &BigInt)> {
        Some((self.count(id).bounds.upper.as_ref()?, &self.counts[id.0][id.1]))
    }

    /// Whether a count can only be too low and is as high as it can be, or was never in doubt.
    pub fn is_proved(&self, id: CountId) -> bool {
        let meets_bound = self.bound_and_count(id).is_some_and(|(bound, count)| bound == count);
        self.count(id).bounds.is_known || (meets_bound && self.bad_luck(id) == BadLuck::Lowers)
    }

    /// The counts that rest on trials.
    pub fn made(&self) -> impl Iterator<Item = CountId> {
        self.ids().filter(|&id| !self.count(id).bounds.is_known)
    }

    /// The weakest reason for any numerical count.
    pub fn completeness(&self) -> Option<Completeness> {
        self.made().filter_map(|id| self.count(id).votes.completeness()).max()
    }

    /// Whether monodromy gave up on a count, and left it to a Groebner basis.
    pub fn has_fallen_back(&self) -> bool {
        self.plan.technique == Technique::Monodromy
            && self.made().any(|id| self.count(id).votes.has_modular_trial())
    }

    /// A count's upper bound, if that is known and fits.
    pub(super) fn upper_bound(&self, id: CountId) -> Option<u64> {
        self.count(id).bounds.upper.as_ref()?.try_into().ok()
    }

    pub fn name(&self, (problem, position): CountId) -> String {
        let problem = &self.plan.problems[problem];
        match problem.space() {
            Some(space) if space.is_projective() => format!("{} on P^{position}", problem.name()),
            Some(space) => format!("{} on the cut {:?}", problem.name(), space.cuts()[position]),
            None => problem.name(),
        }
    }

    pub fn unproved(&self) -> Vec<CountId> {
        self.ids().filter(|&id| !self.is_proved(id)).collect()
    }

    /// A count that is above its upper bound: it is wrong, or one below it is.
    pub fn above_its_bound(&self) -> Option<CountId> {
        self.ids().find(|&id| self.bound_and_count(id).is_some_and(|(bound, count)| bound < count))
    }

    /// The work of one trial of each count at a level.
    pub fn work_at(&self, level: usize) -> u64 {
        let ids = self.ids().filter(|&id| self.level(id) == level);
        ids.filter_map(|id| self.count(id).votes.work()).sum()
    }

    /// A guess at the work of a level, from how it grew over the two before.
    pub fn expected_work(&self, level: usize) -> u64 {
        let before = |steps| level.checked_sub(steps).map_or(0, |level| self.work_at(level));
        let grown = before(1).saturating_mul((before(1) / before(2).max(1)).clamp(2, 20));
        self.plan.problems.iter().map(|problem| problem.expected_work()).fold(grown, u64::max)
    }
}

/// The counts in one line, as far as they fit.
impl fmt::Display for Series {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut line = String::new();
        for (problem, counts) in self.plan.problems.iter().zip(&self.counts) {
            if line.len() > 200 {
                return write!(out, "{line}; ..");
            }
            let shown: Vec<_> = counts.iter().take(40).map(BigInt::to_string).collect();
            let (before, after) = (
                if line.is_empty() { "" } else { "; " },
                if counts.len() > 40 { ", .." } else { "" },
            );
            line += &format!("{before}{} = {}{after}", problem.name(), shown.join(", "));
        }
        out.write_str(&line)
    }
}
