//! The counts of one plan, made from the smallest slices up, and what each still needs.

use std::fmt;

use num_bigint::BigInt;

use super::family::{Outlook, real};
use super::tally::{Rule, Tally};
use super::{Family, Technique};
use crate::control::{Meter, Result, Seed};

/// One way to a class: the counts that it needs, and how to make them.
pub(crate) struct Plan {
    pub name: &'static str,
    pub families: Vec<Family>,
    pub technique: Technique,
}

impl fmt::Display for Plan {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let manner = match self.technique {
            Technique::Minors | Technique::AsPrinted => "",
            Technique::Multipliers => " with multipliers",
            Technique::Factors => " by factors",
            Technique::Homotopy => " by monodromy",
        };
        write!(out, "{}{manner}", self.name)
    }
}

/// For each family of a plan, its counts.
pub(crate) type Counts = Vec<Vec<BigInt>>;

/// A family's index in the plan, and a position in the family.
pub(super) type Place = (usize, usize);

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub tally: Tally,
    pub outlook: Outlook,
    /// The solutions lost on the way to this count, which set its chance of failing.
    pub lost: f64,
}

pub(super) struct Series {
    pub plan: Plan,
    pub seed: Seed,
    pub cells: Vec<Vec<Cell>>,
    /// The best values so far.
    pub counts: Counts,
    /// All the work so far, that of trials which were given up included.
    pub spent: u64,
}

impl Series {
    pub fn new(plan: Plan, seed: Seed) -> Self {
        let sizes = || plan.families.iter().map(Family::size);
        let cells = sizes().map(|size| vec![Cell::default(); size]).collect();
        let counts = sizes().map(|size| vec![BigInt::ZERO; size]).collect();
        Self { plan, seed, cells, counts, spent: 0 }
    }

    pub fn cell(&self, (family, position): Place) -> &Cell {
        &self.cells[family][position]
    }

    pub fn level(&self, (family, position): Place) -> usize {
        self.plan.families[family].level(position)
    }

    pub fn rule(&self, (family, _): Place) -> Rule {
        self.plan.families[family].rule()
    }

    fn places(&self) -> impl Iterator<Item = Place> {
        let row = |(family, cells): (usize, &Vec<Cell>)| (0..cells.len()).map(move |k| (family, k));
        self.cells.iter().enumerate().flat_map(row)
    }

    /// Brings the values up to date, and returns the counts of the lowest level that have none.
    /// A repeat that raises a count changes the outlook of all above it.
    pub fn missing(&mut self, meter: &mut Meter) -> Result<Vec<Place>> {
        let (mut missing, mut lowest) = (Vec::new(), usize::MAX);
        for (index, family) in self.plan.families.iter().enumerate() {
            let (cells, counts) = (&mut self.cells[index], &mut self.counts[index]);
            for position in 0..cells.len() {
                let level = family.level(position);
                if level > lowest {
                    break;
                }
                meter.spend(200)?;
                let mut outlook = family.outlook(position, counts);
                outlook.is_known &= self.plan.technique != Technique::AsPrinted;
                let known = outlook.ceiling.clone().filter(|_| outlook.is_known);
                let value =
                    known.or_else(|| cells[position].tally.value(family.rule()).map(Into::into));
                if value.is_none() {
                    if level < lowest {
                        (missing, lowest) = (Vec::new(), level);
                    }
                    missing.push((index, position));
                }
                counts[position] = value.unwrap_or_default();
                let own = outlook.expected + outlook.growth * real(&counts[position]);
                let earlier =
                    family.below(position).map(|lower| cells[lower].lost).fold(0.0, f64::max);
                cells[position].lost = earlier + own.max(0.0);
                cells[position].outlook = outlook;
            }
        }
        Ok(missing)
    }

    fn ceiling_and_count(&self, place: Place) -> Option<(&BigInt, &BigInt)> {
        Some((self.cell(place).outlook.ceiling.as_ref()?, &self.counts[place.0][place.1]))
    }

    /// Whether a count can only be too low and is as high as it can be, or was never in doubt.
    pub fn is_proved(&self, place: Place) -> bool {
        let meets_ceiling =
            self.ceiling_and_count(place).is_some_and(|(ceiling, count)| ceiling == count);
        self.cell(place).outlook.is_known || (meets_ceiling && self.rule(place) == Rule::Largest)
    }

    /// The counts that rest on trials.
    pub fn made(&self) -> impl Iterator<Item = Place> {
        self.places().filter(|&place| !self.cell(place).outlook.is_known)
    }

    pub fn unproved(&self) -> Vec<Place> {
        self.places().filter(|&place| !self.is_proved(place)).collect()
    }

    /// A count that is above its ceiling: it is wrong, or one below it is.
    pub fn impossible(&self) -> Option<Place> {
        self.places().find(|&place| {
            self.ceiling_and_count(place).is_some_and(|(ceiling, count)| ceiling < count)
        })
    }

    /// The work of one trial of each count at a level.
    pub fn work_at(&self, level: usize) -> u64 {
        let places = self.places().filter(|&place| self.level(place) == level);
        places.filter_map(|place| self.cell(place).tally.work()).sum()
    }

    /// A guess at the work of a level, from how it grew over the two before. The torus has only
    /// one level, and only its dimension to go by.
    pub fn expected_work(&self, level: usize) -> u64 {
        if let Some(Family::Likelihood { dimension, .. }) = self.plan.families.first() {
            return 4_u64.saturating_pow(*dimension as u32 + 6).min(1 << 30);
        }
        let before = |steps| level.checked_sub(steps).map_or(0, |level| self.work_at(level));
        before(1).saturating_mul((before(1) / before(2).max(1)).clamp(2, 20))
    }
}
