//! Which trials a series needs: first ones level by level, then repeats until all is settled.

use std::cmp::Reverse;

use num_bigint::BigInt;

use super::call::{Exhausted, SMALL_WORK, Trials};
use super::jobs::{Job, WORK_WORTH_A_THREAD, run};
use super::series::{CountId, Counts, Plan, Series};
use crate::control::{Error, ErrorKind, Result};
use crate::problems::{Problem, Technique};

/// When counts contradict each other the risk is cut by this factor, up to so many times.
const DOUBT: f64 = 1e-4;
const MOST_DOUBTS: i32 = 4;
/// About how many times the work of the level below it a level takes.
const USUAL_GROWTH: u64 = 3;

/// The counts of a plan that has no rival.
pub(crate) fn carry_out(trials: &mut Trials, plan: Plan) -> Result<Counts> {
    let series = trials.series(plan)?;
    settle(trials, series)
}

/// The same for one problem.
pub(crate) fn count(
    trials: &mut Trials,
    name: &'static str,
    problem: impl Problem + 'static,
    technique: Technique,
) -> Result<Vec<BigInt>> {
    let plan = Plan { name, problems: vec![Box::new(problem)], technique };
    Ok(carry_out(trials, plan)?.swap_remove(0))
}

/// The next trials of a count, which has `risk` to take.
fn next_jobs(
    trials: &mut Trials,
    series: &Series,
    id: CountId,
    risk: f64,
    work: u64,
) -> Result<Vec<Job>> {
    let cell = series.cell(id);
    let fields = match trials.shortfall(&cell.votes, series.bad_luck(id), risk, cell.lost)? {
        None => Vec::new(),
        Some(_) if series.plan.technique == Technique::Monodromy => vec![1],
        Some(evidence) => trials.next_fields(evidence, cell.lost, work)?,
    };
    Ok(Job::each(series, id, fields, work).collect())
}

/// Makes the first trials of these counts, with at most `limit` work for each.
pub(crate) fn first_trials(
    trials: &mut Trials,
    series: &mut Series,
    ids: &[CountId],
    limit: u64,
    is_leading: bool,
) -> Result<Option<Exhausted>> {
    let level_work = series.expected_work(series.level(ids[0]));
    let work = (level_work / ids.len() as u64).max(SMALL_WORK);
    // A lone large count that will need a repeat keeps two threads busier with it.
    let will_repeat =
        |(problem, position): CountId| position == 0 || !series.is_proved((problem, position - 1));
    let with_repeat =
        is_leading && ids.len() == 1 && will_repeat(ids[0]) && work > 2 * WORK_WORTH_A_THREAD;
    let mut jobs = Vec::new();
    for &id in ids {
        let next = next_jobs(trials, series, id, trials.risk.allowance(work), work)?;
        jobs.extend(next.into_iter().take(1 + usize::from(with_repeat)));
    }
    run(trials, series, &jobs, limit)
}

/// Finishes a series. Its costly counts get most of the risk, and so the fewest repeats.
pub(crate) fn settle(trials: &mut Trials, mut series: Series) -> Result<Counts> {
    trials.control().tell(|| format!("route: {}", series.plan));
    let mut doubts = 0;
    loop {
        let missing = series.missing(&mut trials.meter)?;
        let exhausted = if missing.is_empty() {
            let risk = trials.risk.allowance(series.spent);
            let repeats = repeats(trials, &series, risk * DOUBT.powi(doubts))?;
            match series.impossible() {
                _ if !repeats.is_empty() => run(trials, &mut series, &repeats, u64::MAX)?,
                None => return Ok(accept(trials, series, risk)),
                Some(id) if doubts == MOST_DOUBTS => {
                    return Err(contradiction(&series, id));
                }
                Some(_) => {
                    doubts += 1;
                    None
                }
            }
        } else if let Some(jobs) = all_levels(trials, &mut series, missing[0])? {
            run(trials, &mut series, &jobs, u64::MAX)?
        } else {
            first_trials(trials, &mut series, &missing, u64::MAX, true)?
        };
        if let Some(Exhausted::Means(error)) = exhausted {
            return Err(error);
        }
    }
}

/// The first trials from `next` on, the largest first, if none can be spared and they are worth
/// threads. The last count takes about as long as all the others, and need not wait for them.
fn all_levels(trials: &mut Trials, series: &mut Series, next: CountId) -> Result<Option<Vec<Job>>> {
    let mut work = series.level(next).checked_sub(1).map_or(0, |level| series.work_at(level));
    if work.saturating_mul(USUAL_GROWTH) < WORK_WORTH_A_THREAD
        || series.plan.technique == Technique::Monodromy
        || !series.plan.problems.iter().all(|problem| problem.needs_every_count())
    {
        return Ok(None);
    }
    let (ids, mut jobs) = (series.update(true, &mut trials.meter)?, Vec::new());
    if ids.len() < 2 {
        return series.missing(&mut trials.meter).map(|_| None);
    }
    for (k, &id) in ids.iter().enumerate() {
        work = work.saturating_mul(USUAL_GROWTH);
        // A bound that stands in for the counts below can overstate the loss past all hope.
        let Ok(next) = next_jobs(trials, series, id, trials.risk.allowance(work), work) else {
            return series.missing(&mut trials.meter).map(|_| None);
        };
        jobs.splice(..0, next.into_iter().take(1 + usize::from(k + 1 == ids.len())));
    }
    Ok(Some(jobs))
}

/// The trials that would bring the chance of any wrong count below `risk`, largest first.
fn repeats(trials: &mut Trials, series: &Series, risk: f64) -> Result<Vec<Job>> {
    let unproved = series.unproved();
    let work = |&id: &CountId| series.cell(id).votes.work().unwrap_or(0) + SMALL_WORK;
    let total = unproved.iter().map(work).sum::<u64>() as f64;
    let mut jobs = Vec::new();
    for id in unproved {
        jobs.extend(next_jobs(trials, series, id, risk * work(&id) as f64 / total, work(&id))?);
    }
    jobs.sort_by_key(|job| Reverse(job.size()));
    Ok(jobs)
}

fn accept(trials: &mut Trials, series: Series, risk: f64) -> Counts {
    trials.risk.take(risk);
    trials.control().forget_lower_bound();
    trials.control().tell(|| format!("counts: {series}"));
    let counts = series.counts.clone();
    trials.settled.push(series);
    counts
}

fn contradiction(series: &Series, (problem, position): CountId) -> Error {
    let name = series.name((problem, position));
    let message = format!(
        "the count {name} = {} is higher than the smaller counts allow, however often they are \
         repeated; if the characteristic is small, try QQ or a larger prime",
        series.counts[problem][position]
    );
    Error::new(ErrorKind::Inconclusive, message)
}
