//! Which trials a series needs: first ones level by level, then repeats until all is settled.

use std::cmp::Reverse;

use num_bigint::BigInt;

use super::counter::{Exhausted, SMALL_WORK};
use super::jobs::{Job, WORK_WORTH_A_THREAD};
use super::series::{Place, Series};
use super::{Counter, Counts, Family, Plan, Technique};
use crate::control::{Error, ErrorKind, Result};

/// When counts contradict each other the risk is cut by this factor, up to so many times.
const DOUBT: f64 = 1e-4;
const MOST_DOUBTS: i32 = 4;

impl Counter<'_> {
    /// The counts of one family, with no rival.
    pub fn count(
        &mut self,
        name: &'static str,
        family: Family,
        technique: Technique,
    ) -> Result<Vec<BigInt>> {
        let series = self.series(Plan { name, families: vec![family], technique })?;
        Ok(self.settle(series)?.swap_remove(0))
    }

    /// The next trials of a count, which has `risk` to take.
    fn next_jobs(
        &mut self,
        series: &Series,
        place: Place,
        risk: f64,
        work: u64,
    ) -> Result<Vec<Job>> {
        let cell = series.cell(place);
        let fields = match self.shortfall(&cell.tally, series.rule(place), risk, cell.lost)? {
            None => Vec::new(),
            Some(_) if series.plan.technique == Technique::Homotopy => vec![1],
            Some(evidence) => self.next_fields(evidence, cell.lost, work)?,
        };
        Ok(Job::each(series, place, fields, work).collect())
    }

    /// Makes the first trials of these counts, with at most `limit` work for each.
    pub(super) fn first_trials(
        &mut self,
        series: &mut Series,
        places: &[Place],
        limit: u64,
        is_leading: bool,
    ) -> Result<Option<Exhausted>> {
        let level_work = series.expected_work(series.level(places[0]));
        let work = (level_work / places.len() as u64).max(SMALL_WORK);
        // A lone large count that will need a repeat keeps two threads busier with it.
        let will_repeat =
            |(family, position): Place| position == 0 || !series.is_proved((family, position - 1));
        let with_repeat = is_leading
            && places.len() == 1
            && will_repeat(places[0])
            && work > 2 * WORK_WORTH_A_THREAD;
        let mut jobs = Vec::new();
        for &place in places {
            let next = self.next_jobs(series, place, self.odds.allowance(work), work)?;
            jobs.extend(next.into_iter().take(1 + usize::from(with_repeat)));
        }
        self.run(series, &jobs, limit)
    }

    /// Finishes a series. Its costly counts get most of the risk, and so the fewest repeats.
    pub(super) fn settle(&mut self, mut series: Series) -> Result<Counts> {
        self.log(|| format!("route: {}", series.plan));
        let mut doubts = 0;
        loop {
            let missing = series.missing(&mut self.meter)?;
            let exhausted = if missing.is_empty() {
                let risk = self.odds.allowance(series.spent);
                let repeats = self.repeats(&series, risk * DOUBT.powi(doubts))?;
                match series.impossible() {
                    _ if !repeats.is_empty() => self.run(&mut series, &repeats, u64::MAX)?,
                    None => return Ok(self.accept(series, risk)),
                    Some(place) if doubts == MOST_DOUBTS => {
                        return Err(contradiction(&series, place));
                    }
                    Some(_) => {
                        doubts += 1;
                        None
                    }
                }
            } else {
                self.first_trials(&mut series, &missing, u64::MAX, true)?
            };
            if let Some(Exhausted::Means(error)) = exhausted {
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
            jobs.extend(self.next_jobs(
                series,
                place,
                risk * work(&place) as f64 / total,
                work(&place),
            )?);
        }
        jobs.sort_by_key(|job| Reverse(job.size()));
        Ok(jobs)
    }

    fn accept(&mut self, series: Series, risk: f64) -> Counts {
        self.odds.take(risk);
        let weakest =
            series.made().filter_map(|place| series.cell(place).tally.completeness()).max();
        self.completeness = self.completeness.max(weakest);
        if weakest.is_none() {
            self.log(|| {
                let chance: f64 =
                    series.made().map(|place| self.odds.failure(1, series.cell(place).lost)).sum();
                format!("  settled; one trial each would fail with chance {chance:.2e}")
            });
        }
        series.counts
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
