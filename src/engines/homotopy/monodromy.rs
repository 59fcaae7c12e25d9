//! The search for solutions: every known one goes round every loop, until none is new (Duff, Hill,
//! Jensen, Lee, Leykin and Sommars, arXiv:1609.08722).
//!
//! Paths go out in rounds whose make-up depends only on earlier rounds, so the result and the
//! work do not depend on the threads. A lost lift waits, since another loop will most likely
//! reach its end, and is taken again in higher precision only if the set proves incomplete.
//!
//! Input that is close to a more special one has solutions that few loops reach: they are huge or
//! tiny, or lie near a point that is almost singular, and a loop must pass between two branch
//! points that almost meet. A *perturbed* loop moves the input's coefficients as well, which parts
//! those branch points. Its way back is a coefficient-parameter homotopy (Morgan and Sommese,
//! 1989), so every regular solution is the end of some path, and is reached about as often as any
//! other. The remaining paths diverge or end at singular points, and are lost.

use super::batch::{Batch, Instance, Lift, Outcome, Precision, Start};
use super::number::{LANES, Precise, dispatch};
use super::solutions::{Solution, Solutions};
use super::system::{CompiledSystem, Equations};
use crate::control::{Meter, Reservation, Result, Seed};

const LARGEST_ROUND: usize = 1 << 14;
/// Below this, a batch leaves too many lanes idle while its last paths end.
const SMALLEST_BATCH: usize = 4 * LANES;
/// Most searches end within so many added loops, and need no perturbed one.
const PLAIN_LOOPS_FIRST: u32 = 3;
/// A light perturbed loop begins with so many paths, and is dropped if it loses most of them.
const SAMPLE: usize = 64;
const MOST_LOST_OF_SAMPLE: usize = 52;
/// A path in double-doubles to a singular end costs about as much as so many ordinary ones.
const COST_OF_RETRY: usize = 64;

/// What a perturbed loop may spend on paths that are likely to be lost.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// About as much as on the others.
    Light,
    /// Every path that doubles lose is taken again in double-doubles.
    Thorough,
}

pub struct Monodromy<'s> {
    family: &'s dyn Equations,
    pub instance: Instance<'s>,
    /// No more solutions than this are looked for.
    upper_bound: usize,
    known: Solutions,
    /// For each solution, how many lifts from elsewhere have ended at it.
    visits: Vec<u32>,
    /// The loops that every new solution goes round.
    loops: [Seed; 2],
    waiting: Vec<Lift>,
    lost: Vec<Lift>,
    seed: Seed,
    perturbs_next: bool,
    /// The new solutions for a unit of work, of the last plain and the last perturbed loop.
    yields: [f64; 2],
    added_loops: u32,
    /// How many of the last added loops found nothing.
    pub idle_loops: u32,
    /// How often plain loops have had paths that were too hard for any precision.
    pub failures: u32,
    pub paths: u64,
    /// Whether these are the solutions that are counted, and not those of an auxiliary system.
    pub is_counted: bool,
    memory: Reservation<'s>,
}

impl<'s> Monodromy<'s> {
    pub fn new(
        family: &'s dyn Equations,
        instance: Instance<'s>,
        upper_bound: usize,
        seed: Seed,
        meter: &Meter<'s>,
    ) -> Self {
        let mut search = Self {
            family,
            perturbs_next: false,
            yields: [f64::INFINITY; 2],
            added_loops: 0,
            idle_loops: 0,
            failures: 0,
            instance,
            upper_bound,
            known: Solutions::default(),
            visits: Vec::new(),
            loops: [seed.child(2), seed.child(3)],
            waiting: Vec::new(),
            lost: Vec::new(),
            seed,
            paths: 0,
            is_counted: false,
            memory: meter.control().reservation(),
        };
        search.add_random_starts();
        search
    }

    pub fn solutions(&self) -> &[Solution] {
        &self.known.list
    }

    pub fn meets_upper_bound(&self) -> bool {
        self.solutions().len() >= self.upper_bound
    }

    pub fn is_near_upper_bound(&self) -> bool {
        (self.upper_bound - self.upper_bound / 16..self.upper_bound)
            .contains(&self.solutions().len())
    }

    /// The visits to the solution that is hardest to reach.
    pub fn fewest_visits(&self) -> u32 {
        self.visits.iter().copied().min().unwrap_or(u32::MAX)
    }

    /// Makes the lifts that are waiting, and those of the solutions that they find.
    pub fn close(&mut self, meter: &mut Meter) -> Result<()> {
        while !self.waiting.is_empty() && !self.meets_upper_bound() {
            let mut lifts = std::mem::take(&mut self.waiting);
            self.add_spare_lifts(&mut lifts, LANES);
            let lost = self.track(self.instance.system, &lifts, Precision::Single, meter)?;
            self.lost.extend(lost);
        }
        Ok(())
    }

    /// Sends every solution round one more loop: of the same kind as the last, unless that found
    /// nothing or the other kind has done better.
    pub fn add_loop(&mut self, effort: Effort, meter: &mut Meter) -> Result<()> {
        let (before, seed) = (self.solutions().len(), self.fresh_seed());
        let (is_wide, began) = (self.instance.is_on_variety(), meter.spent());
        let mut lifts: Vec<_> =
            (0..before).map(|from| Lift { from: Start::Solution(from), seed, is_wide }).collect();
        let is_perturbed =
            self.perturbs_next && before > 0 && self.perturb(&mut lifts, effort, meter)?;
        if !is_perturbed {
            self.retry_lost(meter)?;
            self.add_random_starts();
            self.waiting.extend(lifts);
        }
        self.close(meter)?;
        // A solution that needs double-doubles often has many like it, which only they reach.
        let mut known = before;
        while known < self.solutions().len() && !self.meets_upper_bound() {
            known = self.solutions().len();
            self.retry_lost(meter)?;
            self.close(meter)?;
        }
        let is_idle = self.solutions().len() == before;
        let found = (self.solutions().len() - before) as f64 / (meter.spent() - began) as f64;
        self.yields[usize::from(self.perturbs_next)] = found;
        self.added_loops += 1;
        let is_worse = found < self.yields[usize::from(!self.perturbs_next)];
        self.perturbs_next ^= is_idle || is_worse && self.added_loops >= PLAIN_LOOPS_FIRST;
        self.idle_loops = if is_idle { self.idle_loops + 1 } else { 0 };
        Ok(())
    }

    /// Adds light loops until so many in a row find nothing, or the upper bound is met.
    pub fn add_loops_until_idle(&mut self, idle_loops: u32, meter: &mut Meter) -> Result<()> {
        while self.idle_loops < idle_loops && !self.meets_upper_bound() {
            self.add_loop(Effort::Light, meter)?;
        }
        Ok(())
    }

    /// Takes the lost lifts of plain loops again, in double-doubles.
    fn retry_lost(&mut self, meter: &mut Meter) -> Result<()> {
        let lifts = std::mem::take(&mut self.lost);
        let lost = self.track(self.instance.system, &lifts, Precision::Double, meter)?;
        self.failures += u32::from(!lost.is_empty());
        Ok(())
    }

    /// Makes the lifts on a perturbed system. Returns false if a sample shows that too few would
    /// arrive.
    fn perturb(
        &mut self,
        lifts: &mut Vec<Lift>,
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<bool> {
        let seed = self.fresh_seed();
        let perturbed =
            CompiledSystem::new(self.family, &self.instance.system.selection, Some(seed), meter)?;
        let fewest_lifts = match effort {
            Effort::Light => LANES,
            Effort::Thorough => SMALLEST_BATCH,
        };
        self.add_spare_lifts(lifts, fewest_lifts);
        let (sample, rest) = lifts.split_at(lifts.len().min(SAMPLE));
        let mut lost = self.track(&perturbed, sample, Precision::Single, meter)?;
        if effort == Effort::Light && lost.len() > MOST_LOST_OF_SAMPLE {
            return Ok(false);
        }
        lost.extend(self.track(&perturbed, rest, Precision::Single, meter)?);
        // Near the upper bound few paths can have singular ends.
        if effort == Effort::Light && !self.is_near_upper_bound() {
            lost.truncate(lifts.len() / COST_OF_RETRY / LANES * LANES);
        }
        self.track(&perturbed, &lost, Precision::Double, meter)?;
        Ok(true)
    }

    /// Sends the same starts round loops of their own, until there are `wanted` lifts.
    fn add_spare_lifts(&mut self, lifts: &mut Vec<Lift>, wanted: usize) {
        for spare in 0..wanted.saturating_sub(lifts.len()) {
            lifts.push(Lift { seed: self.fresh_seed(), ..lifts[spare] });
        }
    }

    fn add_random_starts(&mut self) {
        for index in 0..LANES.max(self.instance.starts.len()) {
            let seed = self.fresh_seed();
            self.waiting.push(Lift::new(Start::Point(index), seed));
        }
    }

    fn fresh_seed(&mut self) -> Seed {
        self.seed = self.seed.child(0);
        self.seed.child(1)
    }

    /// Room for the solutions and their lifts, if `more` are found.
    fn reserve(&mut self, more: usize) -> Result<()> {
        let point = self.instance.system.unknowns.total * (size_of::<Precise>() + size_of::<f64>());
        let each = point + 3 * size_of::<Solution>() + 8 * size_of::<Lift>();
        self.memory.resize((self.solutions().len() + more) * each)
    }

    /// Returns the lifts that were lost.
    fn track(
        &mut self,
        moving: &CompiledSystem,
        lifts: &[Lift],
        precision: Precision,
        meter: &mut Meter,
    ) -> Result<Vec<Lift>> {
        let mut lost = Vec::new();
        for round in lifts.chunks(LARGEST_ROUND) {
            lost.extend(self.track_round(moving, round, precision, meter)?);
        }
        Ok(lost)
    }

    fn track_round(
        &mut self,
        moving: &CompiledSystem,
        lifts: &[Lift],
        precision: Precision,
        meter: &mut Meter,
    ) -> Result<Vec<Lift>> {
        self.reserve(lifts.len())?;
        let batches = (lifts.len() / SMALLEST_BATCH).isqrt().next_power_of_two();
        let shares: Vec<_> = lifts.chunks(lifts.len().div_ceil(batches)).collect();
        let (instance, known, control) = (&self.instance, &self.known, meter.control());
        control.expect_steps(shares.len());
        let reports = control.side_by_side(shares.len(), |share| {
            let (meter, lifts) = (&mut control.meter(), shares[share]);
            let outcomes = dispatch(Batch { instance, moving, known, lifts, precision, meter })?;
            control.finish_steps(1);
            Ok((outcomes, meter.spent()))
        })?;
        self.paths += lifts.len() as u64;
        let mut lost = Vec::new();
        for (share, (outcomes, work)) in shares.into_iter().zip(reports) {
            meter.spend(work as usize + 300 * share.len())?;
            for (&lift, outcome) in share.iter().zip(outcomes) {
                match outcome {
                    Outcome::Known(index) => self.visit(index, lift),
                    Outcome::Certified(solution) => {
                        let index = self.known.insert(solution);
                        self.visit(index, lift);
                    }
                    Outcome::Lost => lost.push(lift),
                }
            }
        }
        if self.is_counted {
            control.raise_lower_bound(self.solutions().len() as u64);
        }
        Ok(lost)
    }

    fn visit(&mut self, index: usize, lift: Lift) {
        if index == self.visits.len() {
            self.visits.push(0);
            self.waiting
                .extend(self.loops.iter().map(|&seed| Lift::new(Start::Solution(index), seed)));
        }
        self.visits[index] += u32::from(lift.from != Start::Solution(index));
    }
}
