//! One thread's share of the search: it lays out paths, tracks them, and certifies what is new.

use super::certificate::Certifier;
use super::newton::Newton;
use super::number::{
    Centre, Complex, Double, Kernel, LANES, Long, Number, Precise, Real, Single, Vector,
};
use super::solutions::{Quotient, Solution, Solutions};
use super::step_size::Contour;
use super::system::CompiledSystem;
use super::tracker::{Path, Settings, track};
use crate::control::{Meter, Random, Result, Seed};

/// With a direction as long as the base, it encloses a good part of the line's branch points.
const LOOP: Contour = &[[0.0, 0.0], [2.0, -2.0], [4.0, 0.0], [2.0, 2.0], [0.0, 0.0]];
/// The same wedge, much longer. A variety's branch points can lie far out, as its asymptotes do.
const WIDE_LOOP: Contour = &{
    let (mut corners, mut k) = ([[0.0; 2]; 15], 1);
    while k < 7 {
        let reach = (1 << (2 * k - 1)) as f64;
        (corners[k], corners[14 - k]) = ([reach, -reach], [reach, reach]);
        k += 1;
    }
    corners[7] = [2.0 * corners[6][0], 0.0];
    corners
};
const SEGMENT: Contour = &[[0.0, 0.0], [1.0, 0.0]];

/// A system with chosen parameters.
pub struct Instance<'s> {
    pub system: &'s CompiledSystem<'s>,
    pub base: Vec<Precise>,
    pub quotient: Quotient,
    /// Points of the variety, if there is one.
    pub starts: Vec<Vec<Precise>>,
    /// All the variety's generators, if the system has only some.
    pub generators: Option<&'s CompiledSystem<'s>>,
}

impl<'s> Instance<'s> {
    /// The parameters are random, after the `first`.
    pub fn random(system: &'s CompiledSystem, first: &[Precise], random: &mut Random) -> Self {
        let mut base = first.to_vec();
        base.resize_with(system.parameters, || Precise::random(random));
        let quotient = Quotient::random(system.unknowns.form_length(), random);
        Self { system, base, quotient, starts: Vec::new(), generators: None }
    }

    pub fn on(self, generators: &'s CompiledSystem, starts: Vec<Vec<Precise>>) -> Self {
        let generators = Some(generators).filter(|all| all.fixed() > self.system.fixed());
        Self { starts, generators, ..self }
    }

    pub fn is_on_variety(&self) -> bool {
        !self.starts.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// A known solution, which goes round a loop.
    Solution(usize),
    /// A point of the variety or a random one, with random multipliers. It solves the system for
    /// some targets, which then move to those of the base.
    Point(usize),
}

/// A path in the parameters, to be lifted to a path of solutions.
#[derive(Clone, Copy)]
pub struct Lift {
    pub from: Start,
    /// Gives the loop, or the point.
    pub seed: Seed,
    pub is_wide: bool,
}

impl Lift {
    pub fn new(from: Start, seed: Seed) -> Self {
        Self { from, seed, is_wide: false }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Known(usize),
    Certified(Solution),
    Lost,
}

#[derive(Clone, Copy)]
pub enum Precision {
    Single,
    Double,
}

pub struct Batch<'e, 's> {
    pub instance: &'s Instance<'s>,
    /// What the paths follow: the instance's system, or a perturbed one.
    pub moving: &'s CompiledSystem<'s>,
    pub known: &'e Solutions,
    pub lifts: &'e [Lift],
    pub precision: Precision,
    pub meter: &'e mut Meter<'s>,
}

impl Kernel for Batch<'_, '_> {
    type Output = Result<Vec<Outcome>>;

    fn run<V: Vector>(self) -> Self::Output {
        match self.precision {
            Precision::Single => self.track::<Single<V>>(Settings::FAST),
            Precision::Double => self.track::<Double<V>>(Settings::CAREFUL),
        }
    }
}

impl Batch<'_, '_> {
    fn track<R: Real>(mut self, settings: Settings) -> Result<Vec<Outcome>> {
        let Instance { system, base, quotient, .. } = self.instance;
        let mut memory = self.meter.control().reservation();
        let numbers = system.parameters + 3 * system.unknowns.total + 8;
        memory.grow(self.lifts.len() * numbers * size_of::<Precise>())?;
        let mut newton = Newton::<Complex<R>>::new(self.moving, base, self.meter)?;
        let paths = self.paths(&mut newton)?;
        let ends = track(&mut newton, &paths, settings, self.meter)?;

        let (mut outcomes, mut new_ends) = (vec![Outcome::Lost; ends.len()], Vec::new());
        for (lift, end) in ends.iter().enumerate() {
            let Some(end) = end else { continue };
            // A solution that needs more precision may be too close to another to be recognized.
            let is_clear = end.is_settled && matches!(self.precision, Precision::Single);
            let estimate = quotient.estimate(&end.point[..system.unknowns.coordinates]);
            match self.known.recognize(&end.point, estimate).filter(|_| is_clear) {
                Some(index) => outcomes[lift] = Outcome::Known(index),
                None => new_ends.push((lift, end.point.as_slice())),
            }
        }
        self.certify::<Complex<Double<R::Vector>>>(&new_ends, &mut outcomes)?;
        // What doubles fail at is tracked again first.
        if matches!(self.precision, Precision::Double) {
            new_ends.retain(|&(lift, _)| outcomes[lift] == Outcome::Lost);
            self.certify::<Long>(&new_ends, &mut outcomes)?;
        }
        Ok(outcomes)
    }

    /// Enters the endpoints that are proved to be solutions. Each comes with the index of its lift.
    fn certify<C: Centre>(
        &mut self,
        ends: &[(usize, &[Precise])],
        outcomes: &mut [Outcome],
    ) -> Result<()> {
        if ends.is_empty() {
            return Ok(());
        }
        let Instance { system, base, quotient, generators, .. } = self.instance;
        let mut certifier = Certifier::<C>::new(system, *generators, base, quotient, self.meter)?;
        for group in ends.chunks(C::LANES) {
            let points: Vec<_> = group.iter().map(|&(_, point)| point).collect();
            for (&(lift, _), solution) in group.iter().zip(certifier.certify(&points, self.meter)?)
            {
                outcomes[lift] = solution.map_or(Outcome::Lost, Outcome::Certified);
            }
        }
        Ok(())
    }

    fn paths<R: Real>(&mut self, newton: &mut Newton<Complex<R>>) -> Result<Vec<Path>> {
        let system = self.instance.system;
        let mut paths = Vec::new();
        for lift in self.lifts {
            self.meter.spend(500 + 30 * system.parameters)?;
            let mut random = lift.seed.stream();
            let mut draw =
                |count| -> Vec<_> { (0..count).map(|_| Precise::random(&mut random)).collect() };
            paths.push(match lift.from {
                Start::Solution(solution) => Path {
                    start: self.known.list[solution].point.clone(),
                    direction: draw(system.parameters),
                    contour: if lift.is_wide { WIDE_LOOP } else { LOOP },
                },
                Start::Point(index) => Path {
                    start: {
                        let starts = &self.instance.starts;
                        let known = index.checked_rem(starts.len()).map_or(&[][..], |k| &starts[k]);
                        [known, &draw(system.unknowns.total - known.len())].concat()
                    },
                    direction: vec![Precise::ZERO; system.parameters],
                    contour: SEGMENT,
                },
            });
        }
        let mut starts: Vec<_> = paths.iter_mut().filter(|path| path.contour == SEGMENT).collect();
        for group in starts.chunks_mut(LANES) {
            R::Vector::enable(
                #[inline(always)]
                || self.find_targets(newton, group),
            )?;
        }
        Ok(paths)
    }

    /// Sets each path's direction so that its start is a solution at z = 1.
    #[inline(always)]
    fn find_targets<R: Real>(
        &mut self,
        newton: &mut Newton<Complex<R>>,
        paths: &mut [&mut Path],
    ) -> Result<()> {
        let system = self.instance.system;
        for (lane, path) in paths.iter().enumerate() {
            let slots = newton.point().iter_mut();
            slots.zip(&path.start).for_each(|(slot, &value)| slot.set_lane(lane, value));
        }
        for (equation, k) in system.targets() {
            newton.slots[system.direction_slot(k)] = Complex::one();
            newton.evaluate(self.meter)?;
            newton.slots[system.direction_slot(k)] = Complex::zero();
            let (_, value, slope) = system.row(equation);
            let excess = newton.slots[value].times(newton.slots[slope].reciprocal());
            newton.slots[system.base_slot(k)] = newton.slots[system.base_slot(k)].minus(excess);
            for (lane, path) in paths.iter_mut().enumerate() {
                path.direction[k] = excess.negated().lane(lane);
            }
        }
        for (_, k) in system.targets() {
            newton.slots[system.base_slot(k)] = Complex::splat(self.instance.base[k]);
        }
        Ok(())
    }
}
