//! The trace test, which notices most sets that lack a solution. It is a variant of that of Leykin,
//! Rodriguez and Sottile (arXiv:1608.00540).
//!
//! As the targets move along a general line p + t q, the solutions sweep out a curve, which is
//! irreducible, or has a component over each of those of a fixed variety. For general linear
//! functions u and l of the point, the form (u/l) dt/t^2 has its poles at the solutions (t = 0) and
//! at the curve's *section* by l = 0. On each component its residues add up to zero, and those of a
//! proper subset do not. At a solution the residue is d(u/l)/dt. At a point of the section it is
//! d(1/t)/dz, as l moves to l + z u.
//!
//! Input that is within e of a more singular one has a subset whose residues add up to about a
//! power of e, and e can be near 2^-(b d^n) for coefficients of b bits and degree d. No precision
//! within reach rules that out, so a sum that vanishes ends the search and proves nothing.

use num_bigint::BigInt;

use super::batch::Instance;
use super::graph::{Graph, Node};
use super::monodromy::Monodromy;
use super::newton::{Newton, linear_form};
use super::number::{Number, Precise, Wide, bits_of, work_of};
use super::solutions::{Quotient, Solution};
use super::system::{CompiledSystem, Equations, Size, Unknowns};
use crate::control::{Meter, Random, Result};

/// The tolerance is never above 2^-80.
const LEAST_BITS: u64 = 80;
/// How much more exact than the tolerance a point must be, for its residue to be within it.
const GUARD_BITS: u64 = 56;
/// What Newton's method is expected to lose of the working precision.
const LOST_BITS: u64 = 16;
/// About a second, which a small count may spend beyond its share.
const WORK_FOR_LONG_COEFFICIENTS: u64 = 1 << 30;
/// Short coefficients can hide a solution too, but seldom do. Against that a count spends this
/// multiple of its share, up to about a quarter of a second.
const MULTIPLE_FOR_RESULTANTS: u64 = 16;
const WORK_FOR_RESULTANTS: u64 = 1 << 28;
const POINTS_PER_JOB: usize = 32;

/// The system of the section: the last unknown is t, and the last equation is l = 0.
pub struct Section<'f>(pub &'f dyn Equations);

impl Equations for Section<'_> {
    fn unknowns(&self) -> Unknowns {
        Unknowns { total: self.0.unknowns().total + 1, ..self.0.unknowns() }
    }

    fn domain(&self, graph: &mut Graph, coordinates: &[Node]) -> Result<Vec<Node>> {
        self.0.domain(graph, coordinates)
    }

    /// The parameters are those before the targets, p, then l, then q, then the family's others.
    fn write(
        &self,
        graph: &mut Graph,
        unknowns: &[Node],
        fixed: &[Node],
        targets: &[Node],
    ) -> Result<Vec<Node>> {
        let (own, n) = (self.0.unknowns(), unknowns.len() - 1);
        let (&first_of_form, targets) = targets.split_last().expect("l = 0 has a target");
        let point = [&unknowns[..own.coordinates], &[Node::ONE]].concat();
        let rest = graph.general_sum(&point[1..own.form_length()])?;
        let form = graph.sum([(first_of_form, point[0]), (Node::ONE, rest)])?;
        let mut line = Vec::new();
        for &target in targets {
            let direction = graph.parameter()?;
            line.push(graph.sum([(Node::ONE, target), (unknowns[n], direction)])?);
        }
        let mut equations = self.0.write(graph, &unknowns[..n], fixed, &line)?;
        equations.push(form);
        Ok(equations)
    }
}

/// The sum of the residues so far.
pub struct Trace {
    /// The tolerance is 2^-bits.
    pub bits: u64,
    size: Size,
    /// u and l.
    quotient: Quotient,
    line: Vec<Precise>,
    /// In units of 2^-(bits + GUARD_BITS).
    sum: [BigInt; 2],
    /// How many solutions, and how many points of the section, are in the sum.
    summed: [usize; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pole {
    Solution,
    Section,
}

/// What the residues add up to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sum {
    /// Within the tolerance.
    Zero,
    Nonzero,
    /// A residue could not be had in any precision.
    Unknown,
}

impl Trace {
    pub fn new(system: &CompiledSystem, size: Size, random: &mut Random) -> Self {
        Self {
            bits: LEAST_BITS,
            size,
            quotient: Quotient::random(system.unknowns.form_length(), random),
            line: system.targets().map(|_| Precise::random(random)).collect(),
            sum: [BigInt::ZERO; 2],
            summed: [0; 2],
        }
    }

    /// Adds the points that are new. `work` is what the tracking has cost, which sets the precision
    /// at the start, and again whenever the sum vanishes.
    pub fn sum(
        &mut self,
        solutions: &Monodromy,
        section: &Monodromy,
        work: u64,
        meter: &mut Meter,
    ) -> Result<Sum> {
        let points = solutions.solutions().len() + section.solutions().len();
        if self.summed == [0; 2] {
            self.raise_precision(section.instance.system, points, work);
        }
        loop {
            for (pole, search) in [(Pole::Solution, solutions), (Pole::Section, section)] {
                if !self.add(pole, &search.instance, search.solutions(), meter)? {
                    return Ok(Sum::Unknown);
                }
            }
            if !self.vanishes() {
                return Ok(Sum::Nonzero);
            } else if !self.raise_precision(section.instance.system, points, work) {
                return Ok(Sum::Zero);
            }
        }
    }

    /// Starts again with as many bits as `work` pays for, if those are more.
    fn raise_precision(&mut self, section: &CompiledSystem, points: usize, work: u64) -> bool {
        let operations = (section.program.length() + section.unknowns.total.pow(3) / 3) * points;
        // Each of Newton's steps doubles a double-double's bits, and the last confirms them.
        let cost =
            |digits: usize| (operations * work_of(digits) / 4 * digits.ilog2() as usize) as u64;
        let paid = |work: u64| {
            let digits = [4, 5, 6, 8, 16, 32, 64].into_iter().rfind(|&digits| cost(digits) <= work);
            digits.map_or(0, |digits| bits_of(digits) - GUARD_BITS - 2 * LOST_BITS)
        };
        let for_one_factor = LEAST_BITS.saturating_add(self.size.bits_of_one_factor());
        let variables = section.unknowns.coordinates;
        let for_all = LEAST_BITS.saturating_add(self.size.bits_of_resultant(variables));
        let extra = work.saturating_mul(MULTIPLE_FOR_RESULTANTS).min(WORK_FOR_RESULTANTS);
        let bits = paid(work)
            .max(for_one_factor.min(paid(work + WORK_FOR_LONG_COEFFICIENTS)))
            .max(for_all.min(paid(work + extra)));
        let is_higher = bits > self.bits;
        if is_higher {
            (self.bits, self.sum, self.summed) = (bits, [BigInt::ZERO; 2], [0; 2]);
        }
        is_higher
    }

    /// The section that goes with an instance, given the system of its [`Section`].
    pub fn section<'s>(
        &self,
        of: &Instance<'s>,
        system: &'s CompiledSystem,
        random: &mut Random,
    ) -> Instance<'s> {
        let (targets, others) = of.base.split_at(system.first_target + self.line.len());
        let base = [targets, &self.quotient.denominator, &self.line, others].concat();
        let (starts, generators) = (of.starts.clone(), of.generators);
        Instance { starts, generators, ..Instance::random(system, &base, random) }
    }

    pub fn vanishes(&self) -> bool {
        self.sum.iter().all(|part| part.bits() <= GUARD_BITS)
    }

    /// Adds the residues that are new. Returns false if one could not be had in any precision.
    pub fn add(
        &mut self,
        pole: Pole,
        instance: &Instance,
        all: &[Solution],
        meter: &mut Meter,
    ) -> Result<bool> {
        let shares: Vec<_> = all[self.summed[pole as usize]..].chunks(POINTS_PER_JOB).collect();
        self.summed[pole as usize] = all.len();
        let control = meter.control();
        let reports = control.side_by_side(shares.len(), |share| {
            let mut meter = control.meter();
            let sum = self.residues(pole, instance, shares[share], &mut meter)?;
            Ok((sum, meter.spent()))
        })?;
        for (sum, work) in reports {
            meter.spend(work as usize)?;
            let Some(sum) = sum else { return Ok(false) };
            self.sum.iter_mut().zip(sum).for_each(|(total, part)| *total += part);
        }
        Ok(true)
    }

    /// Each point takes the least precision in which it can be refined far enough.
    fn residues<'s>(
        &self,
        pole: Pole,
        instance: &'s Instance,
        solutions: &[Solution],
        meter: &mut Meter<'s>,
    ) -> Result<Option<[BigInt; 2]>> {
        let (mut sum, mut left) = ([BigInt::ZERO; 2], solutions.iter().collect());
        let widths = [
            Self::add_within::<4>,
            Self::add_within::<5>,
            Self::add_within::<6>,
            Self::add_within::<8>,
            Self::add_within::<16>,
            Self::add_within::<32>,
            Self::add_within::<64>,
        ];
        for add_within in widths {
            left = add_within(self, pole, instance, left, &mut sum, meter)?;
        }
        Ok(left.is_empty().then_some(sum))
    }

    /// Returns the solutions for which N digits are too few.
    fn add_within<'s, 'p, const N: usize>(
        &self,
        pole: Pole,
        instance: &'s Instance,
        solutions: Vec<&'p Solution>,
        sum: &mut [BigInt; 2],
        meter: &mut Meter<'s>,
    ) -> Result<Vec<&'p Solution>> {
        let bits = self.bits + GUARD_BITS;
        if solutions.is_empty() || bits_of(N) < bits + LOST_BITS {
            return Ok(solutions);
        }
        let mut newton = Newton::<Wide<N>>::new(instance.system, &instance.base, meter)?;
        let (first, direction) = match pole {
            Pole::Solution => (0, &self.line),
            Pole::Section => (self.line.len(), &self.quotient.numerator),
        };
        for (k, &value) in direction.iter().enumerate() {
            newton.slots
                [instance.system.direction_slot(instance.system.first_target + first + k)] =
                Wide::splat(value);
        }
        let mut left = Vec::new();
        for solution in solutions {
            if refine(&mut newton, &solution.point, bits, meter)? {
                let parts = self.residue(pole, &mut newton).in_units(-(bits as i64));
                sum.iter_mut().zip(parts).for_each(|(total, part)| *total += part);
            } else {
                left.push(solution);
            }
        }
        Ok(left)
    }

    fn residue<T: Number>(&self, pole: Pole, newton: &mut Newton<T>) -> T {
        if pole == Pole::Section {
            let t = newton.system.unknowns.total - 1;
            let inverse = newton.point()[t].reciprocal();
            return newton.tangent(t).times(inverse).times(inverse).negated();
        }
        let coordinates = newton.system.unknowns.coordinates;
        let tangent: Vec<_> = (0..coordinates).map(|k| newton.tangent(k)).collect();
        let point = &newton.point()[..coordinates];
        let jet = |form: &[Precise]| {
            (linear_form(form, point), linear_form(&form[..coordinates], &tangent))
        };
        let ((u, du), (l, dl)) = (jet(&self.quotient.numerator), jet(&self.quotient.denominator));
        let inverse = l.reciprocal();
        du.minus(u.times(dl).times(inverse)).times(inverse)
    }
}

/// Whether Newton's corrections fall below 2^-bits of the unknowns.
fn refine<const N: usize>(
    newton: &mut Newton<Wide<N>>,
    point: &[Precise],
    bits: u64,
    meter: &mut Meter,
) -> Result<bool> {
    newton.point().iter_mut().zip(point).for_each(|(slot, &value)| *slot = Wide::splat(value));
    let mut reached = 0;
    loop {
        newton.step(meter)?;
        let unknowns = newton.system.unknown_slots().enumerate();
        let exact = unknowns
            .map(|(k, slot)| newton.slots[slot].magnitude() - newton.correction(k).magnitude());
        match exact.min().unwrap_or(i64::MAX) {
            exact if exact >= bits as i64 => return Ok(true),
            exact if exact < reached + 8 => return Ok(false),
            exact => reached = exact,
        }
    }
}
