//! Random points moved onto a variety, by the Levenberg-Marquardt method on all its generators.
//!
//! These points only start paths, so no tolerance here bears on what is proved.

use super::linear::Augmented;
use super::newton::Newton;
use super::number::{Complex, Kernel, LANES, Mask, Number, Precise, Single, Vector};
use super::system::CompiledSystem;
use crate::control::{Meter, Result, Seed};

const MOST_STEPS: i32 = 120;
/// Undamped steps would run to a cone's apex, and strong damping is slow in narrow valleys.
const DECAY_OF_DAMPING: f64 = 0.85;
const LEAST_DAMPING: f64 = 1e-14;
/// The relative distance from the variety at which a point is taken to lie on it.
const CONVERGED: f64 = 1e-13;
/// The share of a gradient that must lie outside the span of the earlier ones.
const INDEPENDENT: f64 = 1e-6;

pub struct Projection<'p, 's> {
    pub generators: &'s CompiledSystem<'s>,
    pub base: &'p [Precise],
    pub seed: Seed,
    pub meter: &'p mut Meter<'s>,
}

type Lanes<V> = Complex<Single<V>>;

impl Kernel for Projection<'_, '_> {
    /// Each point that arrived, with the first generators whose gradients are a basis there.
    type Output = Result<Vec<(Vec<Precise>, Vec<usize>)>>;

    fn run<V: Vector>(self) -> Self::Output {
        let mut newton = Newton::<Lanes<V>>::new(self.generators, self.base, self.meter)?;
        let mut random = self.seed.stream();
        for slot in newton.point() {
            (0..LANES).for_each(|lane| slot.set_lane(lane, Precise::random(&mut random)));
        }
        V::enable(
            #[inline(always)]
            || {
                let mut arrived = 0;
                for step in 0..MOST_STEPS {
                    arrived = damped_step(&mut newton, DECAY_OF_DAMPING.powi(step), self.meter)?;
                    if arrived == Mask::MAX {
                        break;
                    }
                }
                let mut points = Vec::new();
                for lane in (0..LANES).filter(|lane| arrived >> lane & 1 == 1) {
                    let point = newton.point().iter().map(|x| x.lane(lane)).collect();
                    points.push((point, independent(&newton, lane, self.meter)?));
                }
                Ok(points)
            },
        )
    }
}

/// Solves (J* J + damping) dx = J* f. Returns the lanes that were on the variety before the step.
#[inline(always)]
fn damped_step<V: Vector>(
    newton: &mut Newton<Lanes<V>>,
    damping: f64,
    meter: &mut Meter,
) -> Result<Mask> {
    newton.evaluate(meter)?;
    let (system, n) = (newton.system, newton.system.unknowns.total);
    let mut normal = Augmented::<Lanes<V>>::new(n, 1);
    let [mut residual, mut slope, mut size] = [0.0, 0.0, 1.0].map(V::splat);
    for generator in 0..system.fixed() {
        meter.spend(n * (n + 1) * Lanes::<V>::WORK / 4)?;
        let (gradient, value, _) = system.row(generator);
        residual = residual + newton.slots[value].size();
        for (row, &slot) in normal.entries.chunks_exact_mut(n + 1).zip(gradient) {
            let factor = newton.slots[slot].conjugate();
            slope = slope + factor.size() / V::splat(n as f64);
            for (entry, &slot) in row.iter_mut().zip(gradient.iter().chain([&value])) {
                *entry = factor.mul_add(newton.slots[slot], *entry);
            }
        }
    }
    for coordinate in newton.point() {
        size = size + coordinate.size();
    }
    let distance = residual / (slope * size);
    let damping = distance.fused(V::splat(damping), V::splat(LEAST_DAMPING)) * slope * slope;
    let damping = Lanes::real(damping * V::splat(n as f64 / system.fixed() as f64));
    for k in 0..n {
        normal.entries[k * (n + 2)] = damping.mul_add(Lanes::one(), normal.entries[k * (n + 2)]);
    }
    normal.solve(&newton.weights, meter)?;
    for (k, coordinate) in newton.point().iter_mut().enumerate() {
        *coordinate = coordinate.minus(normal.solution(0, k));
    }
    Ok(distance.below(V::splat(CONVERGED)))
}

/// By Gram and Schmidt's method, at the point of one lane.
#[inline(always)]
fn independent<V: Vector>(
    newton: &Newton<Lanes<V>>,
    lane: usize,
    meter: &mut Meter,
) -> Result<Vec<usize>> {
    let (mut chosen, mut basis) = (Vec::new(), Vec::<(Vec<Lanes<V>>, Lanes<V>)>::new());
    for generator in 0..newton.system.fixed() {
        let slots = newton.system.row(generator).0;
        meter.spend(slots.len() * (basis.len() + 2) * Lanes::<V>::WORK)?;
        let mut gradient: Vec<_> = slots.iter().map(|&slot| newton.slots[slot]).collect();
        let whole = inner_product(&gradient, &gradient).lane(lane).magnitude();
        for (earlier, inverse_square) in &basis {
            let factor = inner_product(earlier, &gradient).times(*inverse_square).negated();
            for (entry, &along) in gradient.iter_mut().zip(earlier) {
                *entry = factor.mul_add(along, *entry);
            }
        }
        let square = inner_product(&gradient, &gradient);
        // The generators' values are about 1, so a tiny gradient is only rounding.
        if square.lane(lane).magnitude() > INDEPENDENT * INDEPENDENT * whole.max(INDEPENDENT) {
            chosen.push(generator);
            basis.push((gradient, square.reciprocal()));
        }
    }
    Ok(chosen)
}

#[inline(always)]
fn inner_product<V: Vector>(a: &[Lanes<V>], b: &[Lanes<V>]) -> Lanes<V> {
    let mut sum = Lanes::zero();
    for (a, &b) in a.iter().zip(b) {
        sum = a.conjugate().mul_add(b, sum);
    }
    sum
}
