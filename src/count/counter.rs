//! One call's source of trusted numbers. It holds the seed, the fields and the risk left to take.

use super::draw::{Draw, Fields};
use super::odds::{Extension, Odds};
use super::series::Series;
use super::tally::{Completeness, Rule, Source, Tally, Trial};
use super::{Family, Plan};
use crate::control::{Control, Error, ErrorKind, Meter, Random, Reservation, Result, Seed};

/// What a count is taken to cost before one like it has been made.
pub(super) const SMALL_WORK: u64 = 20_000;

/// How carefully to count, and over which field.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub seed: Seed,
    pub characteristic: u32,
    pub coefficient_bits: u64,
    pub least_trials: usize,
    /// Whether one numerical count is enough even if only the stopping rule vouches for it.
    pub trusts_stopping_rule: bool,
    /// One trial in the prime field for each count, to show that the stress test can fail.
    #[cfg(test)]
    pub careless: bool,
}

/// Why an attempt gave up.
pub(crate) enum Exhausted {
    Work,
    /// No budget would help: the memory is too small, or the counts stay inconclusive.
    Means(Error),
}

pub(crate) struct Counter<'a> {
    /// For the work that is done on the calling thread alone.
    pub meter: Meter<'a>,
    /// For the plans, which are small unless generators and dimensions are very many.
    pub memory: Reservation<'a>,
    pub(super) terms: Terms,
    pub(super) odds: Odds,
    pub(super) fields: Fields<'a>,
    pub(super) trials: u64,
    pub(super) completeness: Option<Completeness>,
    seeds_given: u64,
}

impl<'a> Counter<'a> {
    pub fn new(control: &'a Control, terms: Terms) -> Self {
        Self {
            meter: control.meter(),
            memory: control.reservation(),
            terms,
            odds: Odds::new(terms.characteristic, terms.coefficient_bits),
            fields: Fields::new(terms.characteristic, control.reservation()),
            trials: 0,
            completeness: None,
            seeds_given: 0,
        }
    }

    /// The trials made so far.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// The weakest reason for any numerical count so far.
    pub fn completeness(&self) -> Option<Completeness> {
        self.completeness
    }

    pub fn log(&self, line: impl FnOnce() -> String) {
        self.meter.control().log(line);
    }

    /// Routes are chosen by work and never by time, so seeds are asked for in a fixed order.
    fn next_seed(&mut self) -> Seed {
        self.seeds_given += 1;
        self.terms.seed.child(self.seeds_given)
    }

    pub(super) fn series(&mut self, plan: Plan) -> Result<Series> {
        let counts: usize = plan.families.iter().map(Family::size).sum();
        self.memory.grow(200 * counts)?;
        self.meter.spend(50 * counts)?;
        Ok(Series::new(plan, self.next_seed()))
    }

    pub fn stream(&mut self) -> Random {
        self.next_seed().stream()
    }

    /// The outcome of `task`, unless it takes more work than `budget` or more memory than there is.
    pub fn within<T>(
        &mut self,
        budget: u64,
        task: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<std::result::Result<T, Exhausted>> {
        let limited = Meter::new(self.meter.control(), budget);
        let outer = std::mem::replace(&mut self.meter, limited);
        let outcome = task(self);
        let spent = std::mem::replace(&mut self.meter, outer).spent();
        self.meter.spend(spent as usize)?;
        exhaustion(outcome)
    }

    /// The fields for the next trials of a number that lacks `evidence`. They are ready afterwards.
    pub(super) fn next_fields(
        &mut self,
        evidence: f64,
        lost: f64,
        work: u64,
    ) -> Result<Vec<Extension>> {
        let fields = self.odds.cheapest(evidence, lost, work, |e| self.fields.is_built(e));
        #[cfg(test)]
        let fields = if self.terms.careless { Ok(vec![1]) } else { fields };
        let fields = fields?;
        fields.iter().try_for_each(|&extension| self.fields.build(extension, &mut self.meter))?;
        Ok(fields)
    }

    /// The evidence that a tally lacks if it may take `risk`; `None` if it is settled.
    pub(super) fn shortfall(
        &self,
        tally: &Tally,
        rule: Rule,
        risk: f64,
        lost: f64,
    ) -> Result<Option<f64>> {
        #[cfg(test)]
        if self.terms.careless && tally.value(rule).is_some() {
            return Ok(None);
        }
        let too_few = tally.trials.len() < self.terms.least_trials;
        if self.terms.trusts_stopping_rule && tally.completeness().is_some() && !too_few {
            return Ok(None);
        }
        Ok(tally.shortfall(rule, -risk.ln(), lost, &self.odds)?.or(too_few.then_some(0.0)))
    }

    /// One trial of something that bad luck can spoil but not falsify.
    pub(super) fn once<T>(
        &mut self,
        trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        // A field of some hundred elements makes spoiled trials rare enough.
        let size = |extension| u64::from(self.terms.characteristic).pow(extension);
        let large_enough = |&extension: &Extension| !(1..400).contains(&size(extension));
        let extension = (1..).find(large_enough).expect("fields grow without end");
        self.trial_in(extension, trial)
    }

    /// One trial in the prime field, of something that takes no random choice.
    pub(super) fn exactly<T>(
        &mut self,
        trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        self.trial_in(1, trial)
    }

    fn trial_in<T>(
        &mut self,
        extension: Extension,
        trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        self.fields.build(extension, &mut self.meter)?;
        let seed = self.next_seed();
        self.trials += 1;
        trial(&mut self.fields.draw(extension, seed, &mut self.meter))
    }

    /// The number that trials settle on. One that gives `certain` settles it alone.
    pub(super) fn repeated(
        &mut self,
        rule: Rule,
        lost: f64,
        certain: Option<u64>,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<u64>,
    ) -> Result<u64> {
        let mut tally = Tally::default();
        loop {
            let work = tally.work().unwrap_or(SMALL_WORK);
            let risk = self.odds.allowance(work);
            let Some(evidence) = self.shortfall(&tally, rule, risk, lost)? else {
                self.odds.take(risk);
                return tally.value(rule).ok_or_else(|| tally.unsettled());
            };
            let extension = self.next_fields(evidence, lost, work)?[0];
            let before = self.meter.spent();
            let outcome = self.trial_in(extension, &mut trial)?;
            if Some(outcome) == certain {
                return Ok(outcome);
            }
            let work = self.meter.spent() - before;
            tally.trials.push(Trial {
                outcome: Some(outcome),
                source: Source::Field(extension),
                work,
            });
        }
    }

    /// Whether enough trials in a row pass a test. A wrong `false` must be harmless.
    pub(super) fn always(
        &mut self,
        lost: f64,
        mut test: impl FnMut(&mut Draw<'_, 'a>) -> Result<bool>,
    ) -> Result<bool> {
        let fails = |draw: &mut Draw<'_, 'a>| Ok(u64::from(!test(draw)?));
        Ok(self.repeated(Rule::Largest, lost, Some(1), fails)? == 0)
    }
}

/// Sets apart the errors that another route may get round.
pub(super) fn exhaustion<T>(outcome: Result<T>) -> Result<std::result::Result<T, Exhausted>> {
    match outcome {
        Err(error) if error.is_out_of_work() => Ok(Err(Exhausted::Work)),
        Err(error) if matches!(error.kind(), ErrorKind::MemoryLimit | ErrorKind::Inconclusive) => {
            Ok(Err(Exhausted::Means(error)))
        }
        outcome => outcome.map(Ok),
    }
}
