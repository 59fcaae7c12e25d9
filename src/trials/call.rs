//! One call's source of trusted numbers. It holds the seed, the fields and the risk left to take.

use super::fields::Fields;
use super::risk::{Extension, RiskBudget};
use super::series::{Plan, Series};
use super::votes::{Completeness, Source, Trial, Votes};
use crate::algebra::GroundField;
use crate::control::{Control, Error, ErrorKind, Meter, Random, Reservation, Result, Seed};
use crate::engines::Draw;
use crate::problems::BadLuck;

/// What a count is taken to cost before one like it has been made.
pub(super) const SMALL_WORK: u64 = 20_000;

/// How carefully to count.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub seed: Seed,
    pub least_trials: usize,
    /// Whether monodromy may run beside a slow Groebner basis.
    pub uses_scouts: bool,
}

/// Why an attempt gave up.
pub(crate) enum Exhausted {
    Work,
    /// No budget would help: the memory is too small, or the counts stay inconclusive.
    Means(Error),
}

pub(crate) struct Trials<'a> {
    /// The calling thread's own work, and that of the trials once they have ended.
    pub meter: Meter<'a>,
    /// For the plans, which are small unless generators and dimensions are very many.
    pub memory: Reservation<'a>,
    pub settings: Settings,
    /// How many trials have been made.
    pub made: u64,
    /// The counts that were accepted, with their votes.
    pub settled: Vec<Series>,
    pub(super) risk: RiskBudget,
    pub(super) fields: Fields<'a>,
    seeds_given: u64,
}

impl<'a> AsMut<Trials<'a>> for Trials<'a> {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl<'a> Trials<'a> {
    pub fn new(control: &'a Control, ground: GroundField, settings: Settings) -> Self {
        Self {
            meter: control.meter(),
            memory: control.reservation(),
            settings,
            made: 0,
            settled: Vec::new(),
            risk: RiskBudget::new(&ground),
            fields: Fields::new(ground, settings.seed.child(0), control.reservation()),
            seeds_given: 0,
        }
    }

    /// The weakest reason for any numerical count so far.
    pub fn completeness(&self) -> Option<Completeness> {
        self.settled.iter().filter_map(Series::completeness).max()
    }

    /// The field that the input is over.
    pub fn ground(&self) -> &GroundField {
        &self.fields.ground
    }

    pub fn control(&self) -> &'a Control {
        self.meter.control()
    }

    /// Routes are chosen by work and never by time, so seeds are asked for in a fixed order.
    pub fn next_seed(&mut self) -> Seed {
        self.seeds_given += 1;
        self.settings.seed.child(self.seeds_given)
    }

    pub fn series(&mut self, plan: Plan) -> Result<Series> {
        let counts: usize = plan.problems.iter().map(|problem| problem.size()).sum();
        self.memory.grow(200 * counts)?;
        self.meter.spend(50 * counts)?;
        Ok(Series::new(plan, self.next_seed()))
    }

    pub fn stream(&mut self) -> Random {
        self.next_seed().stream()
    }

    /// The fields for the next trials of a number that lacks `evidence`.
    pub(super) fn next_fields(
        &self,
        evidence: f64,
        lost: f64,
        work: u64,
    ) -> Result<Vec<Extension>> {
        self.risk.cheapest(evidence, lost, work, |e| self.fields.is_built(e))
    }

    /// The evidence that the votes lack if they may take `risk`; `None` if they are enough.
    pub(super) fn shortfall(
        &self,
        votes: &Votes,
        bad_luck: BadLuck,
        risk: f64,
        lost: f64,
    ) -> Result<Option<f64>> {
        let too_few = votes.trials.len() < self.settings.least_trials;
        Ok(votes.shortfall(bad_luck, -risk.ln(), lost, &self.risk)?.or(too_few.then_some(0.0)))
    }

    /// One trial of something that bad luck can spoil but not falsify.
    pub fn once<T>(&mut self, trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>) -> Result<T> {
        // Some hundred elements for each root of a condition make spoiled trials rare enough.
        let size = 400.0 * (1 + self.ground().parameter_degree()) as f64;
        self.trial_in(self.risk.cheapest_of_size(size, |e| self.fields.is_built(e))?, 0, trial)
    }

    /// One trial of something that takes no random choice, for a ground field that is finite.
    pub fn exactly<T>(&mut self, trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>) -> Result<T> {
        self.trial_in(self.risk.cheapest_of_size(0.0, |e| self.fields.is_built(e))?, 0, trial)
    }

    fn trial_in<T>(
        &mut self,
        extension: Extension,
        earlier: usize,
        trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        self.fields.build(extension, earlier, &self.meter)?;
        let seed = self.next_seed();
        self.made += 1;
        trial(&mut self.fields.draw(extension, earlier, seed, &mut self.meter)?)
    }

    /// The number that trials settle on. One that gives `certain` settles it alone.
    pub fn repeated(
        &mut self,
        bad_luck: BadLuck,
        lost: f64,
        certain: Option<u64>,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<u64>,
    ) -> Result<u64> {
        self.polled(bad_luck, lost, certain, |draw| trial(draw).map(Some))
    }

    /// The same, where a trial that gives `None` abstains.
    pub fn polled(
        &mut self,
        bad_luck: BadLuck,
        lost: f64,
        certain: Option<u64>,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<Option<u64>>,
    ) -> Result<u64> {
        let mut votes = Votes::default();
        loop {
            let work = votes.work().unwrap_or(SMALL_WORK);
            let risk = self.risk.allowance(work);
            let Some(evidence) = self.shortfall(&votes, bad_luck, risk, lost)? else {
                self.risk.take(risk);
                return votes.value(bad_luck).ok_or_else(|| votes.unsettled());
            };
            let extension = self.next_fields(evidence, lost, work)?[0];
            let before = self.meter.spent();
            let outcome = self.trial_in(extension, votes.trials.len(), &mut trial)?;
            if let Some(number) = outcome.filter(|_| outcome == certain) {
                return Ok(number);
            }
            let work = self.meter.spent() - before;
            votes.trials.push(Trial { outcome, source: Source::Field(extension), work });
        }
    }

    /// The outcome that trials agree on, whichever way bad luck moves it; `None` as soon as one
    /// has none.
    pub fn commonest<T: PartialEq>(
        &mut self,
        lost: f64,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut seen = vec![None];
        let number = self.repeated(BadLuck::LowersOrRaises, lost, Some(0), |draw| {
            let outcome = trial(draw)?;
            let number = seen.iter().position(|known| *known == outcome).unwrap_or(seen.len());
            seen.push(outcome);
            Ok(number as u64)
        })?;
        Ok(seen.swap_remove(number as usize))
    }

    /// The outcome that trials agree on, whichever way bad luck moves it. A trial that finds its
    /// choices special gives `None`, and abstains.
    pub fn elected<T: PartialEq>(
        &mut self,
        lost: f64,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut candidates = Vec::new();
        let winner = self.polled(BadLuck::LowersOrRaises, lost, None, |draw| {
            let Some(outcome) = trial(draw)? else { return Ok(None) };
            let known = candidates.iter().position(|known| *known == outcome);
            candidates.push(outcome);
            Ok(Some(known.unwrap_or(candidates.len() - 1) as u64))
        })?;
        Ok(candidates.swap_remove(winner as usize))
    }

    /// Whether enough trials in a row pass a test. A wrong `false` must be harmless.
    pub fn always(
        &mut self,
        lost: f64,
        mut test: impl FnMut(&mut Draw<'_, 'a>) -> Result<bool>,
    ) -> Result<bool> {
        let fails = |draw: &mut Draw<'_, 'a>| Ok(u64::from(!test(draw)?));
        Ok(self.repeated(BadLuck::Lowers, lost, Some(1), fails)? == 0)
    }
}

/// The outcome of `task`, unless it takes more work than `budget` or more memory than there is.
pub(crate) fn within<'a, C: AsMut<Trials<'a>>, T>(
    context: &mut C,
    budget: u64,
    task: impl FnOnce(&mut C) -> Result<T>,
) -> Result<std::result::Result<T, Exhausted>> {
    let trials = context.as_mut();
    let limited = Meter::new(trials.control(), budget.min(trials.meter.left()));
    let (outer, settled) = (std::mem::replace(&mut trials.meter, limited), trials.settled.len());
    let outcome = task(context);
    let trials = context.as_mut();
    let spent = std::mem::replace(&mut trials.meter, outer).spent();
    trials.meter.spend(spent as usize)?;
    if outcome.is_err() {
        trials.settled.truncate(settled);
    }
    exhaustion(outcome)
}

/// The outcome of `task` over another field. It draws on the same work and the same risk.
pub(crate) fn over<'a, C: AsMut<Trials<'a>>, T>(
    context: &mut C,
    ground: GroundField,
    task: impl FnOnce(&mut C) -> Result<T>,
) -> Result<T> {
    let trials = context.as_mut();
    trials.risk = trials.risk.over(&ground);
    let fields = Fields::new(ground, trials.next_seed(), trials.control().reservation());
    let (outer, settled) = (std::mem::replace(&mut trials.fields, fields), trials.settled.len());
    let outcome = task(context);
    let trials = context.as_mut();
    trials.risk = trials.risk.over(&outer.ground);
    trials.fields = outer;
    trials.settled.truncate(settled);
    outcome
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
