//! Choosing among plans by trying them.
//!
//! No estimate foresees the cost of a Groebner basis. So the leading plan advances a level at a
//! time, its rivals get a share of the work that it has spent, and one that gets as far for less
//! takes the lead. A shortcut, such as a proof of smoothness, is tried with ever larger budgets.

use super::thresholds::{HEAD_START, LEAD, shortcut_budget, work_limit};
use crate::control::Result;
use crate::trials::{Counts, Exhausted, Plan, Series, Trials, first_trials, settle, within};

pub(crate) enum Winner<T> {
    Shortcut(T),
    /// The plan's index, and its counts.
    Plan(usize, Counts),
}

/// A function that gives `None` once it is clear that its shortcut does not apply.
pub(crate) type Shortcut<'s, C, T> = Box<dyn FnMut(&mut C) -> Result<Option<T>> + 's>;

struct Runner {
    index: usize,
    series: Series,
    /// The work after which its next count was last given up.
    given_up_at: u64,
}

/// The result of whichever plan or shortcut proves cheapest. The first plan is the favourite.
pub(crate) fn race<'a, C: AsMut<Trials<'a>>, T>(
    context: &mut C,
    plans: Vec<Plan>,
    mut shortcuts: Vec<Shortcut<C, T>>,
) -> Result<Winner<T>> {
    let mut runners = Vec::new();
    for (index, plan) in plans.into_iter().enumerate() {
        runners.push(Runner { index, series: context.as_mut().series(plan)?, given_up_at: 0 });
    }
    let mut last_budget = 0;
    loop {
        let trials = context.as_mut();
        let is_contested = runners.len() > 1 || !shortcuts.is_empty();
        let leader = &mut runners[0].series;
        let missing = leader.missing(&mut trials.meter)?;
        if missing.is_empty() || !is_contested {
            let Runner { index, series, .. } = runners.swap_remove(0);
            return Ok(Winner::Plan(index, settle(trials, series)?));
        }
        let expected = leader.spent.saturating_add(leader.expected_work(leader.level(missing[0])));
        let budget = shortcut_budget(expected);
        if !shortcuts.is_empty() && budget / 3 >= last_budget {
            last_budget = budget;
            trials
                .control()
                .detail(|| format!("{} shortcuts, with work {budget}", shortcuts.len()));
            for mut shortcut in std::mem::take(&mut shortcuts) {
                match within(context, budget, &mut shortcut)? {
                    Ok(Some(found)) => return Ok(Winner::Shortcut(found)),
                    Ok(None) | Err(Exhausted::Means(_)) => {}
                    Err(Exhausted::Work) => shortcuts.push(shortcut),
                }
            }
            continue;
        }
        match first_trials(trials, leader, &missing, work_limit(expected), true)? {
            Some(Exhausted::Means(error)) if runners.len() == 1 => return Err(error),
            Some(Exhausted::Means(_)) => drop(runners.remove(0)),
            _ => challenge(trials, &mut runners)?,
        }
    }
}

/// Lets the rivals spend their share, and moves one that has caught up to the front.
fn challenge(trials: &mut Trials, runners: &mut Vec<Runner>) -> Result<()> {
    let leader = &mut runners[0].series;
    let Some(&next) = leader.missing(&mut trials.meter)?.first() else { return Ok(()) };
    let (level, spent) = (leader.level(next), leader.spent);
    if spent < HEAD_START {
        return Ok(());
    }
    let share = spent / LEAD / (runners.len() as u64 - 1).max(1);
    let mut rank = 1;
    while let Some(rival) = runners.get_mut(rank) {
        let missing = rival.series.missing(&mut trials.meter)?;
        if missing.first().is_none_or(|&id| rival.series.level(id) >= level.max(1))
            && rival.series.spent < spent
        {
            runners[..=rank].rotate_right(1);
            return Ok(());
        }
        let left = share.saturating_sub(rival.series.spent);
        if missing.is_empty() || left <= 2 * rival.given_up_at {
            rank += 1;
            continue;
        }
        match first_trials(trials, &mut rival.series, &missing[..1], left, false)? {
            None => rival.given_up_at = 0,
            Some(Exhausted::Work) => rival.given_up_at = left,
            Some(Exhausted::Means(_)) => drop(runners.remove(rank)),
        }
    }
    Ok(())
}
