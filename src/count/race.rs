//! Choosing among plans by trying them.
//!
//! No estimate foresees the cost of a Groebner basis. So the leading plan advances a level at a
//! time, its rivals get a share of the work that it has spent, and one that gets as far for less
//! takes the lead. A shortcut, such as a proof of smoothness, is tried with ever larger budgets.

use super::counter::Exhausted;
use super::series::Series;
use super::{Counter, Counts, Plan, Technique};
use crate::control::Result;

/// The leader's work for each unit that its rivals share.
const LEAD: u64 = 4;
/// A plan that has cost less than this is not worth competing with.
const HEAD_START: u64 = 2_000_000;
/// The leader is stopped, to let rivals catch up, at this many times the work expected of it.
const LEASH: u64 = 30;
const FIRST_SHORTCUT_BUDGET: u64 = 300_000;

pub(crate) enum Winner<T> {
    Shortcut(T),
    /// The plan's index, and its counts.
    Plan(usize, Counts),
}

/// A function that gives `None` once it is clear that its shortcut does not apply.
pub(crate) type Shortcut<'s, 'a, T> = &'s mut dyn FnMut(&mut Counter<'a>) -> Result<Option<T>>;

struct Runner {
    index: usize,
    series: Series,
    /// The work after which its next count was last given up.
    given_up_at: u64,
}

/// The work after which one of the leader's trials is given up.
fn leash(leader: &Series, level: usize, has_shortcut: bool) -> u64 {
    // Monodromy's cost follows the answer, so it leads only where its rivals are a last resort.
    if leader.plan.technique == Technique::Homotopy && !has_shortcut {
        return u64::MAX;
    }
    leader.spent.saturating_add(leader.expected_work(level)).max(HEAD_START).saturating_mul(LEASH)
}

impl<'a> Counter<'a> {
    /// The counts of whichever plan proves cheapest. The first is the favourite.
    pub fn race<T>(
        &mut self,
        plans: Vec<Plan>,
        mut shortcut: Option<Shortcut<'_, 'a, T>>,
    ) -> Result<Winner<T>> {
        let runner =
            |(index, plan)| Ok(Runner { index, series: self.series(plan)?, given_up_at: 0 });
        let mut runners: Vec<Runner> =
            plans.into_iter().enumerate().map(runner).collect::<Result<_>>()?;
        let mut last_budget = 0;
        loop {
            let contested = runners.len() > 1 || shortcut.is_some();
            let leader = &mut runners[0].series;
            let missing = leader.missing(&mut self.meter)?;
            if missing.is_empty() || !contested {
                let Runner { index, series, .. } = runners.swap_remove(0);

                return Ok(Winner::Plan(index, self.settle(series)?));
            }
            let level = leader.level(missing[0]);
            // Repeats will triple the leader's work, and a proof needs none.
            let budget =
                leader.spent.saturating_add(leader.expected_work(level)).max(FIRST_SHORTCUT_BUDGET);
            if let Some(attempt) = shortcut.as_mut().filter(|_| budget / 3 >= last_budget) {
                last_budget = budget;
                match self.within(budget, attempt)? {
                    Ok(Some(found)) => return Ok(Winner::Shortcut(found)),
                    Ok(None) | Err(Exhausted::Means(_)) => shortcut = None,
                    Err(Exhausted::Work) => {
                        self.log(|| format!("  shortcut: given up (work {budget})"))
                    }
                }
                continue;
            }
            let limit = leash(leader, level, shortcut.is_some());
            match self.first_trials(leader, &missing, limit, true)? {
                Some(Exhausted::Means(error)) if runners.len() == 1 => return Err(error),
                Some(Exhausted::Means(_)) => drop(runners.remove(0)),
                _ => self.challenge(&mut runners)?,
            }
        }
    }

    /// Lets the rivals spend their share, and moves one that has caught up to the front.
    fn challenge(&mut self, runners: &mut Vec<Runner>) -> Result<()> {
        let leader = &mut runners[0].series;
        let Some(&next) = leader.missing(&mut self.meter)?.first() else { return Ok(()) };
        let (level, spent) = (leader.level(next), leader.spent);
        if spent < HEAD_START {
            return Ok(());
        }
        let share = spent / LEAD / (runners.len() as u64 - 1).max(1);
        let mut rank = 1;
        while let Some(rival) = runners.get_mut(rank) {
            let missing = rival.series.missing(&mut self.meter)?;
            if missing.first().is_none_or(|&place| rival.series.level(place) >= level.max(1))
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
            match self.first_trials(&mut rival.series, &missing[..1], left, false)? {
                None => rival.given_up_at = 0,
                Some(Exhausted::Work) => rival.given_up_at = left,
                Some(Exhausted::Means(_)) => drop(runners.remove(rank)),
            }
        }
        Ok(())
    }
}
