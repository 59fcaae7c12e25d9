//! Carrying out a batch of trials, side by side where that pays.

use std::time::{Duration, Instant};

use super::counter::{Exhausted, exhaustion};
use super::odds::Extension;
use super::series::{Place, Series};
use super::tally::{Source, Trial};
use super::{Counter, Technique, numerical, systems};
use crate::control::{ErrorKind, Meter, Result};

/// Below this much work, starting a thread costs more than it saves.
pub(super) const WORK_WORTH_A_THREAD: u64 = 300_000;

/// A trial to be made.
#[derive(Clone, Copy)]
pub(super) struct Job {
    place: Place,
    index: usize,
    extension: Extension,
    expected_work: u64,
}

impl Job {
    /// The next trials of a count, one in each of the fields.
    pub fn each(
        series: &Series,
        place: Place,
        fields: Vec<Extension>,
        expected_work: u64,
    ) -> impl Iterator<Item = Self> {
        let indices = series.cell(place).tally.trials.len()..;
        indices.zip(fields).map(move |(index, extension)| Self {
            place,
            index,
            extension,
            expected_work,
        })
    }

    pub fn size(&self) -> u64 {
        self.expected_work.saturating_mul(self.extension.into())
    }
}

struct Done {
    outcome: std::result::Result<(Option<u64>, Source), Exhausted>,
    work: u64,
    time: Duration,
}

impl Counter<'_> {
    /// Makes the trials, each with at most `limit` work, and enters them in the series.
    pub(super) fn run(
        &mut self,
        series: &mut Series,
        jobs: &[Job],
        limit: u64,
    ) -> Result<Option<Exhausted>> {
        let control = self.meter.control();
        control.expect_steps(jobs.len());
        let make = |k: usize| self.make(series, &jobs[k], limit);
        let others_work = jobs[1..].iter().map(Job::size).fold(0, u64::saturating_add);
        let in_parallel = others_work > WORK_WORTH_A_THREAD && control.idle_threads() > 0;
        let mut done =
            if in_parallel { control.side_by_side(jobs.len(), make)? } else { Vec::new() };
        for k in 0..jobs.len() {
            match done.get(k).map(|done| &done.outcome) {
                None => done.push(make(k)?),
                // What did not fit beside the others may fit alone.
                Some(Err(Exhausted::Means(error))) if error.kind() == ErrorKind::MemoryLimit => {
                    done[k] = make(k)?
                }
                Some(_) => {}
            }
            if let Err(Exhausted::Means(_)) = done[k].outcome {
                done.truncate(k + 1);
                break;
            }
        }
        let mut exhausted = None;
        for (job, done) in jobs.iter().zip(done) {
            self.log(|| describe(series, job, &done));
            series.spent = series.spent.saturating_add(done.work);
            match done.outcome {
                Ok((outcome, source)) => {
                    self.trials += 1;
                    series.cells[job.place.0][job.place.1].tally.trials.push(Trial {
                        outcome,
                        source,
                        work: done.work,
                    });
                }
                Err(cause) => exhausted = Some(cause),
            }
        }
        Ok(exhausted)
    }

    fn make(&self, series: &Series, job: &Job, limit: u64) -> Result<Done> {
        let ((family, position), started) = (job.place, Instant::now());
        let seed = series.seed.child(family as u64).child(position as u64).child(job.index as u64);
        let question = series.plan.families[family].question(position);
        let mut meter = Meter::new(self.meter.control(), limit);
        let outcome = if series.plan.technique == Technique::Homotopy {
            let ceiling =
                series.cell(job.place).outlook.ceiling.as_ref().and_then(|c| c.try_into().ok());
            let found = numerical::count(&question, ceiling, seed, &mut meter);
            found.map(|found| (Some(found.count), Source::Homotopy(found)))
        } else {
            let mut draw = self.fields.draw(job.extension, seed, &mut meter);
            let count = systems::count(&question, series.plan.technique, &mut draw);
            count.map(|count| (count, Source::Field(job.extension)))
        };
        meter.control().finish_steps(1);
        Ok(Done {
            outcome: exhaustion(outcome)?,
            work: meter.spent().min(limit),
            time: started.elapsed(),
        })
    }
}

fn describe(series: &Series, job: &Job, done: &Done) -> String {
    let outcome = match &done.outcome {
        Ok((_, Source::Homotopy(found))) => found.to_string(),
        Ok((Some(count), _)) => count.to_string(),
        Ok((None, _)) => "unlucky".into(),
        Err(_) => "given up".into(),
    };
    let (plan, (family, position)) = (&series.plan, job.place);
    let (name, trial) = (plan.families[family].name(position), job.index + 1);
    let (milliseconds, work) = (done.time.as_secs_f64() * 1e3, done.work);
    format!("  {plan}: {name} = {outcome} (trial {trial}, {milliseconds:.3} ms, work {work})")
}
