//! The search for solutions: every known one goes round every loop, until none is new.
//!
//! Trips go out in batches whose make-up depends only on earlier batches, so the result and the
//! work do not depend on the threads. A lost trip waits, since another loop will most likely
//! reach its end, and is taken again in higher precision only if the set proves incomplete.

use std::collections::VecDeque;

use super::errand::{Arrival, Errand, Instance, Precision, Trip};
use super::number::{Kernel, LANES, Precise};
use super::solutions::{Solution, Solutions};
use crate::control::{Meter, Reservation, Result, Seed};

const FIRST_LOOPS: usize = 2;
const LARGEST_BATCH: usize = 1 << 14;
/// Below this, an errand leaves too many lanes idle while its last paths end.
const SMALLEST_ERRAND: usize = 4 * LANES;

pub struct Monodromy<'s> {
    pub instance: Instance<'s>,
    /// No more solutions than this are looked for.
    ceiling: usize,
    known: Solutions,
    /// For each solution, how many trips from elsewhere have ended at it.
    visits: Vec<u32>,
    loops: Vec<Seed>,
    waiting: VecDeque<Trip>,
    lost: Vec<Trip>,
    seed: Seed,
    pub paths: u64,
    memory: Reservation<'s>,
}

impl<'s> Monodromy<'s> {
    pub fn new(instance: Instance<'s>, ceiling: usize, seed: Seed, meter: &Meter<'s>) -> Self {
        let mut search = Self {
            instance,
            ceiling,
            known: Solutions::default(),
            visits: Vec::new(),
            loops: Vec::new(),
            waiting: VecDeque::new(),
            lost: Vec::new(),
            seed,
            paths: 0,
            memory: meter.control().reservation(),
        };
        search.loops = (0..FIRST_LOOPS).map(|_| search.fresh_seed()).collect();
        search.add_approaches();
        search
    }

    pub fn solutions(&self) -> &[Solution] {
        &self.known.list
    }

    pub fn meets_ceiling(&self) -> bool {
        self.solutions().len() >= self.ceiling
    }

    /// The visits to the solution that is hardest to reach.
    pub fn fewest_visits(&self) -> u32 {
        self.visits.iter().copied().min().unwrap_or(0)
    }

    /// Makes the trips that are waiting, and those of the solutions that they find.
    pub fn close(&mut self, meter: &mut Meter) -> Result<()> {
        while !self.waiting.is_empty() && !self.meets_ceiling() {
            let size = self.waiting.len().min(LARGEST_BATCH);
            let mut trips: Vec<_> = self.waiting.drain(..size).collect();
            // Lanes that would be idle take loops of their own.
            for spare in size..LANES {
                trips.push(Trip { from: trips[spare % size].from, seed: self.fresh_seed() });
            }
            let lost = self.travel(&trips, Precision::Single, meter)?;
            self.lost.extend(lost);
        }
        Ok(())
    }

    /// Takes the lost trips again and adds a loop. Returns whether a solution was found.
    pub fn widen(&mut self, meter: &mut Meter) -> Result<bool> {
        let before = self.solutions().len();
        for trips in std::mem::take(&mut self.lost).chunks(LARGEST_BATCH) {
            self.travel(trips, Precision::Double, meter)?;
        }
        let seed = self.fresh_seed();
        self.loops.push(seed);
        self.reserve(0)?;
        self.add_approaches();
        let all = 0..self.solutions().len();
        self.waiting.extend(all.map(|solution| Trip { from: Some(solution), seed }));
        self.close(meter)?;
        Ok(self.solutions().len() > before)
    }

    fn add_approaches(&mut self) {
        for _ in 0..LANES {
            let seed = self.fresh_seed();
            self.waiting.push_back(Trip { from: None, seed });
        }
    }

    fn fresh_seed(&mut self) -> Seed {
        self.seed = self.seed.child(0);
        self.seed.child(1)
    }

    /// Room for the solutions and their trips, if `more` are found.
    fn reserve(&mut self, more: usize) -> Result<()> {
        let point = self.instance.system.shape.unknowns * size_of::<Precise>();
        let each = point + 3 * size_of::<Solution>() + 2 * self.loops.len() * size_of::<Trip>();
        self.memory.resize((self.solutions().len() + more) * each)
    }

    /// Returns the trips that were lost.
    fn travel(
        &mut self,
        trips: &[Trip],
        precision: Precision,
        meter: &mut Meter,
    ) -> Result<Vec<Trip>> {
        self.reserve(trips.len())?;
        let errands = (trips.len() / SMALLEST_ERRAND).isqrt().next_power_of_two();
        let shares: Vec<_> = trips.chunks(trips.len().div_ceil(errands)).collect();
        let (instance, known, control) = (&self.instance, &self.known, meter.control());
        let reports = control.side_by_side(shares.len(), |share| {
            let (meter, trips) = (&mut control.meter(), shares[share]);
            let arrivals = Errand { instance, known, trips, precision, meter }.dispatch()?;
            Ok((arrivals, meter.spent()))
        })?;
        self.paths += trips.len() as u64;
        let mut lost = Vec::new();
        for (share, (arrivals, work)) in shares.into_iter().zip(reports) {
            meter.spend(work as usize + 300 * share.len())?;
            for (&trip, arrival) in share.iter().zip(arrivals) {
                match arrival {
                    Arrival::Known(index) => self.visit(index, trip),
                    Arrival::Certified(solution) => {
                        let index = self.known.insert(solution);
                        self.visit(index, trip);
                    }
                    Arrival::Lost => lost.push(trip),
                }
            }
        }
        Ok(lost)
    }

    fn visit(&mut self, index: usize, trip: Trip) {
        if index == self.visits.len() {
            self.visits.push(0);
            self.waiting.extend(self.loops.iter().map(|&seed| Trip { from: Some(index), seed }));
        }
        self.visits[index] += u32::from(trip.from != Some(index));
    }
}
