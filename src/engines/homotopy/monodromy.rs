//! The search for solutions: every known one goes round every loop, until none is new.
//!
//! Paths go out in rounds whose make-up depends only on earlier rounds, so the result and the
//! work do not depend on the threads. A lost lift waits, since another loop will most likely
//! reach its end, and is taken again in higher precision only if the set proves incomplete.
//!
//! Near a point where the input is almost singular lies a solution that few loops move: they must
//! pass between two branch points that almost meet. A *perturbed* loop changes the coefficients as
//! well, which parts those branch points. Some of its paths end at true singularities and are
//! lost, but it reaches such a solution about as often as any other.

use super::batch::{Batch, Instance, Lift, Outcome, Precision, Start};
use super::number::{LANES, Precise, dispatch};
use super::solutions::{Solution, Solutions};
use super::system::{Equations, System};
use crate::control::{Meter, Reservation, Result, Seed};

const LARGEST_ROUND: usize = 1 << 14;
/// Below this, a batch leaves too many lanes idle while its last paths end.
const SMALLEST_BATCH: usize = 4 * LANES;
/// Most searches end within so many added loops, and need no perturbed one.
const PLAIN_LOOPS_FIRST: u32 = 3;
const SAMPLE: usize = 64;
const MOST_LOST_OF_SAMPLE: usize = 52;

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
            self.fill_lanes(&mut lifts);
            let lost = self.track(self.instance.system, &lifts, Precision::Single, meter)?;
            self.lost.extend(lost);
        }
        Ok(())
    }

    /// Sends every solution round one more loop: of the same kind as the last, unless that found
    /// nothing or the other kind has done better. `is_thorough` spares no cost on a perturbed loop.
    pub fn add_loop(&mut self, is_thorough: bool, meter: &mut Meter) -> Result<()> {
        let (before, seed) = (self.solutions().len(), self.fresh_seed());
        let (is_wide, began) = (!self.instance.starts.is_empty(), meter.spent());
        let mut lifts: Vec<_> =
            (0..before).map(|from| Lift { from: Start::Solution(from), seed, is_wide }).collect();
        if !(self.perturbs_next && before > 0 && self.perturb(&mut lifts, is_thorough, meter)?) {
            let lost = std::mem::take(&mut self.lost);
            let lost = self.track(self.instance.system, &lost, Precision::Double, meter)?;
            self.failures += u32::from(!lost.is_empty());
            self.add_random_starts();
            self.waiting.extend(lifts);
        }
        self.close(meter)?;
        let is_idle = self.solutions().len() == before;
        let found = (self.solutions().len() - before) as f64 / (meter.spent() - began) as f64;
        self.yields[usize::from(self.perturbs_next)] = found;
        self.added_loops += 1;
        let is_worse = found < self.yields[usize::from(!self.perturbs_next)];
        let changes = is_idle || is_worse && self.added_loops >= PLAIN_LOOPS_FIRST;
        // Paths of a perturbed system would come back to other components of the fixed equations.
        self.perturbs_next ^= changes && self.instance.generators.is_none();
        self.idle_loops = if is_idle { self.idle_loops + 1 } else { 0 };
        Ok(())
    }

    /// Makes the lifts on a perturbed system, unless a sample shows that too few would arrive.
    fn perturb(
        &mut self,
        lifts: &mut Vec<Lift>,
        is_thorough: bool,
        meter: &mut Meter,
    ) -> Result<bool> {
        let perturbed = System::new(
            self.family,
            &self.instance.system.selection,
            Some(self.fresh_seed()),
            meter,
        )?;
        self.fill_lanes(lifts);
        let (sample, rest) = lifts.split_at(lifts.len().min(SAMPLE));
        let mut lost = self.track(&perturbed, sample, Precision::Single, meter)?;
        if lost.len() > MOST_LOST_OF_SAMPLE && !is_thorough {
            return Ok(false);
        }
        lost.extend(self.track(&perturbed, rest, Precision::Single, meter)?);
        if is_thorough {
            self.track(&perturbed, &lost, Precision::Double, meter)?;
        }
        Ok(true)
    }

    /// Lanes that would be idle take loops of their own.
    fn fill_lanes(&mut self, lifts: &mut Vec<Lift>) {
        for spare in 0..LANES.saturating_sub(lifts.len()) {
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
        let point = self.instance.system.unknowns.total * size_of::<Precise>();
        let each = point + 3 * size_of::<Solution>() + 8 * size_of::<Lift>();
        self.memory.resize((self.solutions().len() + more) * each)
    }

    /// Returns the lifts that were lost.
    fn track(
        &mut self,
        moving: &System,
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
        moving: &System,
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
