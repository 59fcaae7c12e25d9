//! The traces of a [critical family's](super::critical_family) slope at many points, by replaying one
//! Groebner basis on all the threads.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::critical_family::{CriticalFamily, ModularFamily};
use super::groebner::replay::{Recording, SAMPLES, Scratch, Traces, learn};
use crate::algebra::lines::Line;
use crate::algebra::{Element, Field};
use crate::control::{Control, Meter, Random, Result};

/// A thread is given at least this much work, which is some times what starting it costs.
const WORK_PER_JOB: usize = 200_000;

/// A line, and the traces at some of its points.
pub(crate) struct SampledLine {
    pub line: Line,
    /// The values of t.
    pub nodes: Vec<Element>,
    pub traces: Vec<Traces>,
    /// The values of t are consecutive from a random one on, so that they are distinct.
    next: Element,
}

impl SampledLine {
    pub fn new(line: Line, field: &Field, random: &mut Random) -> Self {
        Self { line, nodes: Vec::new(), traces: Vec::new(), next: field.random(random) }
    }
}

/// How many systems were solved, and in what time. It is only for the log.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub systems: usize,
    pub time: Duration,
}

impl Effort {
    pub fn add(&mut self, other: Self) {
        self.systems += other.systems;
        self.time += other.time;
    }

    pub fn described(&self, kind: &str) -> String {
        let each = self.time.as_secs_f64() / self.systems as f64;
        format!("{} {kind} in {each:.9} s each", self.systems)
    }
}

pub(crate) struct Sampler<'a> {
    pub field: Field,
    pub effort: Effort,
    family: ModularFamily,
    recording: Recording<'a>,
    /// Those that no thread is using.
    scratches: Mutex<Vec<Scratch<'a>>>,
    control: &'a Control,
}

impl<'a> Sampler<'a> {
    /// For a family whose general member has so many `solutions`. It is `None`
    /// if the prime, the exponents or the points that it learns from are special.
    pub fn new(
        critical: &CriticalFamily,
        solutions: u64,
        field: &Field,
        exponents: &[Element],
        random: &mut Random,
        meter: &mut Meter<'a>,
    ) -> Result<Option<Self>> {
        let family = critical.modulo(field, exponents);
        let mut systems: [Vec<Element>; SAMPLES] = Default::default();
        for system in &mut systems {
            *system = family.coefficients(
                &Line::general(critical.parameters, field, random),
                0,
                meter,
            )?;
        }
        let recording = learn(&critical.shape, field, &systems, solutions, meter)?;
        Ok(recording.map(|recording| Self {
            field: field.clone(),
            effort: Effort::default(),
            family,
            recording,
            scratches: Mutex::default(),
            control: meter.control(),
        }))
    }

    pub fn work_per_sample(&self) -> u64 {
        (self.recording.work() / SAMPLES) as u64
    }

    /// Gives each line at least `count` samples, and tells whether it could. Special points are passed
    /// over, but on a special line all points are.
    pub fn fill(
        &mut self,
        lines: &mut [SampledLine],
        count: usize,
        meter: &mut Meter,
    ) -> Result<bool> {
        let mut fruitless_passes = 0;
        while fruitless_passes < 3 && (count as u64) < self.field.size() / 4 {
            let mut points = Vec::new();
            for (number, line) in lines.iter_mut().enumerate() {
                for _ in line.nodes.len()..count {
                    line.next = self.field.add(line.next, 1);
                    points.push((number, line.next));
                }
            }
            if points.is_empty() {
                return Ok(true);
            }
            let traces = self.traces(lines, &points, meter)?;
            fruitless_passes += usize::from(traces.iter().all(Option::is_none));
            for ((number, t), traces) in points.into_iter().zip(traces) {
                lines[number].nodes.extend(traces.map(|_| t));
                lines[number].traces.extend(traces);
            }
        }
        Ok(false)
    }

    /// Each point is a line's number and a value of t.
    fn traces(
        &mut self,
        lines: &[SampledLine],
        points: &[(usize, Element)],
        meter: &mut Meter,
    ) -> Result<Vec<Option<Traces>>> {
        let started = Instant::now();
        let replays_per_job = WORK_PER_JOB.div_ceil(self.recording.work().max(1));
        let jobs: Vec<_> = points.chunks(SAMPLES * replays_per_job).collect();
        let scratches = || self.scratches.lock().unwrap_or_else(PoisonError::into_inner);
        let outcomes = self.control.side_by_side(jobs.len(), |job| {
            let (meter, mut traces) = (&mut self.control.meter(), Vec::new());
            let mut scratch = scratches().pop().unwrap_or_else(|| Scratch::new(self.control));
            for batch in jobs[job].chunks(SAMPLES) {
                let system = |&(number, t): &(usize, Element)| {
                    self.family.coefficients(&lines[number].line, t, meter)
                };
                let systems = batch.iter().map(system).collect::<Result<Vec<_>>>()?;
                traces.extend(self.recording.replay(&systems, &mut scratch, meter)?);
            }
            scratches().push(scratch);
            Ok((traces, meter.spent() as usize))
        })?;
        self.effort.add(Effort { systems: points.len(), time: started.elapsed() });
        meter.spend(outcomes.iter().map(|&(_, work)| work).sum())?;
        Ok(outcomes.into_iter().flat_map(|(traces, _)| traces).collect())
    }
}
