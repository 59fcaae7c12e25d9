//! One call's source of trials. It holds the seed, the fields, and the risk that is left to take.

#[cfg(test)]
use super::calibration::Calibration;
use super::fields::Fields;
use super::risk::{Extension, RiskBudget};
use super::series::{Plan, Series};
use super::votes::{Completeness, Votes};
use crate::algebra::GroundField;
use crate::control::{Control, Meter, Metered, Random, Reservation, Result, Seed};
use crate::engines::Draw;
use crate::problems::BadLuck;

/// What a trial is taken to cost before one like it has been made.
pub(super) const SMALL_WORK: u64 = 20_000;

/// How carefully to count.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub seed: Seed,
    pub least_trials: usize,
    /// Whether monodromy may run beside a slow Groebner basis.
    pub uses_scouts: bool,
}

pub(crate) struct Trials<'a> {
    /// The calling thread's work, and that of the trials once they have ended.
    pub meter: Meter<'a>,
    /// For the plans, which are small unless generators and dimensions are very many.
    pub memory: Reservation<'a>,
    pub settings: Settings,
    /// How many trials have been made.
    pub made: u64,
    /// The weakest reason for which any accepted numerical count ended.
    pub completeness: Option<Completeness>,
    /// Whether monodromy gave up on an accepted count, and left it to a Groebner basis.
    pub has_fallen_back: bool,
    #[cfg(test)]
    pub calibration: Calibration,
    pub(super) risk: RiskBudget,
    pub(super) fields: Fields<'a>,
    seeds_given: u64,
}

impl<'a> AsMut<Trials<'a>> for Trials<'a> {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl<'a> Metered<'a> for Trials<'a> {
    fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.meter
    }
}

impl<'a> Trials<'a> {
    pub fn new(control: &'a Control, ground: GroundField, settings: Settings) -> Self {
        Self {
            meter: control.meter(),
            memory: control.reservation(),
            settings,
            made: 0,
            completeness: None,
            has_fallen_back: false,
            #[cfg(test)]
            calibration: Calibration::default(),
            risk: RiskBudget::new(&ground),
            fields: Fields::new(ground, settings.seed.child(0), control.reservation()),
            seeds_given: 0,
        }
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

    pub fn stream(&mut self) -> Random {
        self.next_seed().stream()
    }

    /// A plan's counts, with no trial made yet.
    pub fn series(&mut self, plan: Plan) -> Result<Series> {
        let counts: usize = plan.problems.iter().map(|problem| problem.size()).sum();
        self.memory.grow(Series::BYTES_PER_COUNT * counts)?;
        self.meter.spend(50 * counts)?;
        Ok(Series::new(plan, self.next_seed()))
    }

    /// The cheapest fields for the trials that gain so much evidence, at so many conditions each.
    pub(super) fn next_fields(
        &self,
        evidence: f64,
        conditions: f64,
        work: u64,
    ) -> Result<Vec<Extension>> {
        self.risk.cheapest(evidence, conditions, work, |e| self.fields.is_built(e))
    }

    /// The evidence that the votes lack if they may take `risk`; `None` if they are enough.
    pub(super) fn missing_evidence(
        &self,
        votes: &Votes,
        bad_luck: BadLuck,
        risk: f64,
        conditions: f64,
    ) -> Result<Option<f64>> {
        let missing = votes.missing_evidence(bad_luck, -risk.ln(), conditions, &self.risk)?;
        let are_too_few = votes.trials.len() < self.settings.least_trials;
        Ok(missing.or(are_too_few.then_some(0.0)))
    }

    /// One trial in this field, for a fact that has had `earlier` ones.
    pub(super) fn trial_in<T>(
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
    let outer = std::mem::replace(&mut trials.fields, fields);
    let outcome = task(context);
    let trials = context.as_mut();
    trials.risk = trials.risk.over(&outer.ground);
    trials.fields = outer;
    outcome
}
