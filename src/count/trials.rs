//! Making the trials of a series: first ones level by level, then repeats until all is settled.

use std::cmp::Reverse;
use std::time::Instant;

use super::counter::{Exhausted, SMALL_WORK, exhaustion};
use super::odds::Extension;
use super::series::{Place, Series};
use super::tally::Trial;
use super::{Counter, Counts, Family, Plan, Technique, systems};
use crate::control::{Error, ErrorKind, Meter, Result};

/// Below this much work, starting a thread costs more than it saves.
const WORK_WORTH_A_THREAD: u64 = 300_000;
/// How often the risk is cut when counts contradict each other, and by what factor.
const DOUBTS: (u32, f64) = (4, 1e-4);

/// A trial to be made.
#[derive(Clone, Copy)]
struct Job {
    place: Place,
    index: usize,
    extension: Extension,
    expected_work: u64,
}

impl Job {
    /// The next trials of a count, one in each of the fields.
    fn each(series: &Series, place: Place, fields: Vec<Extension>, expected_work: u64) -> impl Iterator<Item = Self> {
        let indices = series.cell(place).tally.trials.len()..;
        indices.zip(fields).map(move |(index, extension)| Self { place, index, extension, expected_work })
    }
}

impl Counter<'_> {
    /// The counts of a plan that has no rival.
    pub fn count(&mut self, plan: Plan) -> Result<Counts> {
        self.log(|| format!("route: {}", plan.name));
        let series = Series::new(plan, self.next_seed());
        self.settle(series)
    }

    /// The counts of one family, as a plan of its own.
    pub fn count_family(
        &mut self,
        name: &'static str,
        family: Family,
        technique: Technique,
    ) -> Result<Vec<num_bigint::BigInt>> {
        Ok(self.count(Plan { name, families: vec![family], technique })?.swap_remove(0))
    }

    /// Makes a trial of each of these counts, with at most `limit` work for each.
    pub(super) fn first_trials(
        &mut self,
        series: &mut Series,
        places: &[Place],
        limit: u64,
    ) -> Result<Option<Exhausted>> {
        let level_work = series.expected_work(series.level(places[0]));
        let expected_work = (level_work / places.len() as u64).max(SMALL_WORK);
        let mut jobs = Vec::new();
        for &place in places {
            let (cell, (family, position)) = (series.cell(place), place);
            let risk = self.odds.allowance(expected_work);
            let evidence = self.shortfall(&cell.tally, series.rule(place), risk, cell.lost)?;
            let mut fields = self.next_fields(evidence.unwrap_or(0.0), cell.lost, expected_work)?;
            // A lone large count that will need a repeat keeps two threads busier with it.
            let will_repeat = position == 0 || !series.is_proved((family, position - 1));
            let is_lone = places.len() == 1 && limit == u64::MAX;
            fields.truncate(if will_repeat && is_lone && expected_work > 2 * WORK_WORTH_A_THREAD { 2 } else { 1 });
            jobs.extend(Job::each(series, place, fields, expected_work));
        }
        self.run(series, &jobs, limit)
    }

    /// Finishes a series. Its costly counts get most of the risk, and so the fewest repeats.
    pub(super) fn settle(&mut self, mut series: Series) -> Result<Counts> {
        let mut doubts = 0;
        loop {
            let missing = series.missing(&mut self.meter)?;
            let exhausted = if missing.is_empty() {
                let risk = self.odds.allowance(series.spent);
                let repeats = self.repeats(&series, risk * DOUBTS.1.powi(doubts as i32))?;
                match series.impossible() {
                    _ if !repeats.is_empty() => self.run(&mut series, &repeats, u64::MAX)?,
                    Some(place) if doubts == DOUBTS.0 => return Err(contradiction(&series, place)),
                    Some(_) => {
                        doubts += 1;
                        None
                    }
                    None => {
                        self.odds.take(risk);
                        self.log(|| {
                            let failure = |place| self.odds.failure(1, series.cell(place).lost);
                            let chance: f64 = series.made().map(failure).sum();
                            format!("  settled; one trial each would fail with chance {chance:.2e}")
                        });
                        return Ok(series.counts);
                    }
                }
            } else {
                self.first_trials(&mut series, &missing, u64::MAX)?
            };
            if let Some(Exhausted::Memory(error)) = exhausted {
                return Err(error);
            }
        }
    }

    /// The trials that would bring the chance of any wrong count below `risk`, largest first.
    fn repeats(&mut self, series: &Series, risk: f64) -> Result<Vec<Job>> {
        let unproved = series.unproved();
        let work = |&place: &Place| series.cell(place).tally.work().unwrap_or(0) + SMALL_WORK;
        let total = unproved.iter().map(work).sum::<u64>() as f64;
        let mut jobs = Vec::new();
        for place in unproved {
            let (cell, expected_work) = (series.cell(place), work(&place));
            let share = risk * expected_work as f64 / total;
            if let Some(evidence) =
                self.shortfall(&cell.tally, series.rule(place), share, cell.lost)?
            {
                let fields = self.next_fields(evidence, cell.lost, expected_work)?;
                jobs.extend(Job::each(series, place, fields, expected_work));
            }
        }
        jobs.sort_by_key(|job| Reverse(job.expected_work * u64::from(job.extension)));
        Ok(jobs)
    }

    fn run(&mut self, series: &mut Series, jobs: &[Job], limit: u64) -> Result<Option<Exhausted>> {
        let control = self.meter.control();
        control.expect_steps(jobs.len());
        let make = |job: &Job| {
            let ((family, position), started) = (job.place, Instant::now());
            let seed =
                series.seed.child(family as u64).child(position as u64).child(job.index as u64);
            let question = series.plan.families[family].question(position);
            let mut meter = Meter::new(control, limit);
            let mut draw = self.fields.draw(job.extension, seed, &mut meter);
            let outcome = exhaustion(systems::count(&question, series.plan.technique, &mut draw))?;
            control.finish_steps(1);
            Ok((outcome, meter.spent().min(limit), started.elapsed()))
        };
        let others_work: u64 = jobs[1..].iter().map(|job| job.expected_work).sum();
        let in_parallel = others_work > WORK_WORTH_A_THREAD && control.idle_threads() > 0;
        let mut made = Vec::new();
        if in_parallel {
            made = control.side_by_side(jobs.len(), |k| make(&jobs[k]))?;
        }
        for (k, job) in jobs.iter().enumerate() {
            match made.get(k) {
                None => made.push(make(job)?),
                // What did not fit beside the others may fit alone.
                Some((Err(Exhausted::Memory(_)), ..)) => made[k] = make(job)?,
                Some(_) => {}
            }
            if let Err(Exhausted::Memory(_)) = made[k].0 {
                made.truncate(k + 1);
                break;
            }
        }
        let mut exhausted = None;
        for (job, (outcome, work, time)) in jobs.iter().zip(made) {
            let (family, position) = job.place;
            series.spent = series.spent.saturating_add(work);
            self.log(|| {
                let shown = match &outcome {
                    Ok(Some(count)) => count.to_string(),
                    Ok(None) => "unlucky".into(),
                    Err(_) => "given up".into(),
                };
                let (plan, milliseconds) = (&series.plan, time.as_secs_f64() * 1e3);
                let (name, trial) = (plan.families[family].name(position), job.index + 1);
                format!(
                    "  {}: {name} = {shown} (trial {trial}, {milliseconds:.3} ms, work {work})",
                    plan.name
                )
            });
            match outcome {
                Ok(outcome) => {
                    self.trials += 1;
                    series.cells[family][position].tally.trials.push(Trial {
                        outcome,
                        extension: job.extension,
                        work,
                    });
                }
                Err(cause) => exhausted = Some(cause),
            }
        }
        Ok(exhausted)
    }
}

fn contradiction(series: &Series, (family, position): Place) -> Error {
    let name = series.plan.families[family].name(position);
    let message = format!(
        "the count {name} = {} is higher than the smaller counts allow, however often they are \
         repeated; if the characteristic is small, try QQ or a larger prime",
        series.counts[family][position]
    );
    Error::new(ErrorKind::Inconclusive, message)
}
