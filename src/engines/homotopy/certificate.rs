//! Krawczyk's test, which proves that a point is near a regular solution (Breiding, Rose and
//! Timme, arXiv:2011.05000).
//!
//! Let X be the product of discs of radii r around x, and Y any matrix. If
//! |Y F(x)| + |1 - Y F'(X)| r < r in each row, then x - Y F(x) contracts X into itself. So X holds
//! exactly one solution, and F' is invertible there. No denominator vanishes on X either.
//!
//! For a condition number k, the radii are about k rounding errors, and the test multiplies them by
//! k again. So it needs twice the precision in which the solution can be tracked.

use super::linear::Augmented;
use super::newton::{Newton, linear_form};
use super::number::{Ball, Centre, Mask, Number, Precise, Vector};
use super::solutions::{Quotient, Solution};
use super::system::CompiledSystem;
use crate::control::{Meter, Result};

const MOST_REFINEMENTS: usize = 8;
/// The radii, as a multiple of the bound on Newton's correction.
const INFLATION: f64 = 8.0;

pub struct Certifier<'s, C: Centre> {
    newton: Newton<'s, C>,
    balls: Newton<'s, Ball<C>>,
    /// Y, beside the Jacobian that it comes from.
    inverse: Augmented<C>,
    quotient: &'s Quotient,
    /// Generators that must vanish as well.
    generators: Option<Newton<'s, Ball<C>>>,
}

impl<'s, C: Centre> Certifier<'s, C> {
    pub fn new(
        system: &'s CompiledSystem,
        generators: Option<&'s CompiledSystem>,
        base: &[Precise],
        quotient: &'s Quotient,
        meter: &mut Meter<'s>,
    ) -> Result<Self> {
        let (newton, balls) =
            (Newton::new(system, base, meter)?, Newton::new(system, base, meter)?);
        let inverse = Augmented::new(system.unknowns.total, system.unknowns.total);
        let generators = generators.map(|all| Newton::new(all, &base[..all.first_target], meter));
        Ok(Self { newton, balls, inverse, quotient, generators: generators.transpose()? })
    }

    /// The solution that each point is proved to be near. There is at most one point to a lane.
    pub fn certify(
        &mut self,
        points: &[&[Precise]],
        meter: &mut Meter,
    ) -> Result<Vec<Option<Solution>>> {
        debug_assert!((1..=C::LANES).contains(&points.len()));
        C::Vector::enable(
            #[inline(always)]
            || {
                self.refine(points, meter)?;
                self.invert(meter)?;
                let proved = self.contracts(meter)? & self.may_lie_on_variety(meter)?;
                let unknowns = self.newton.system.unknowns;
                let discs = &self.balls.point()[..unknowns.coordinates];
                let fingerprint = linear_form(&self.quotient.numerator, discs)
                    .times(linear_form(&self.quotient.denominator, discs).reciprocal());
                let affine = if unknowns.is_projective { &[] } else { discs };
                let solution = |lane: usize| {
                    let point = self.newton.point().iter().map(|x| x.rounded(lane)).collect();
                    let radii = affine.iter().map(|ball| ball.disc(lane).radius).collect();
                    Solution::new(point, radii, fingerprint.disc(lane))
                        .filter(|_| proved >> lane & 1 == 1)
                };
                Ok((0..points.len()).map(solution).collect())
            },
        )
    }

    #[inline(always)]
    fn refine(&mut self, points: &[&[Precise]], meter: &mut Meter) -> Result<()> {
        for lane in 0..C::LANES {
            for (slot, &value) in self.newton.point().iter_mut().zip(points[lane % points.len()]) {
                slot.load(lane, value);
            }
        }
        // After a correction this small, the next would be lost in rounding.
        let refined = C::Vector::splat(C::ROUNDING.sqrt());
        for _ in 0..MOST_REFINEMENTS {
            if self.newton.step(meter)?.below(refined) == Mask::MAX {
                break;
            }
        }
        Ok(())
    }

    /// The lanes in which no generator is shown to be nonzero on X. That is no proof that they
    /// vanish at the solution, but X is hardly wider than the solution's error.
    #[inline(always)]
    fn may_lie_on_variety(&mut self, meter: &mut Meter) -> Result<Mask> {
        let Some(all) = &mut self.generators else { return Ok(Mask::MAX) };
        all.point().copy_from_slice(&self.balls.point()[..self.newton.system.unknowns.coordinates]);
        all.evaluate(meter)?;
        let mut lanes = Mask::MAX;
        for generator in 0..all.system.fixed() {
            let value = all.slots[all.system.row(generator).1];
            // A size is up to the root of 2 times the modulus.
            lanes &= value.centre.size().below(value.radius * C::Vector::splat(1.5));
        }
        Ok(lanes)
    }

    /// Encloses F(x), and takes Y from the centres of F'(x).
    #[inline(always)]
    fn invert(&mut self, meter: &mut Meter) -> Result<()> {
        let (system, n) = (self.newton.system, self.newton.system.unknowns.total);
        for (ball, &centre) in self.balls.point().iter_mut().zip(&*self.newton.point()) {
            *ball = Ball::exact(centre);
        }
        self.balls.evaluate(meter)?;
        for (equation, row) in self.inverse.entries.chunks_exact_mut(2 * n).enumerate() {
            for (k, &slot) in system.row(equation).0.iter().enumerate() {
                row[k] = self.balls.slots[slot].centre;
                row[n + k] = if k == equation { C::one() } else { C::zero() };
            }
        }
        self.inverse.solve(&self.newton.weights, meter)
    }

    /// Widens the point to X, and returns the lanes that pass the test.
    #[inline(always)]
    fn contracts(&mut self, meter: &mut Meter) -> Result<Mask> {
        let (system, n) = (self.newton.system, self.newton.system.unknowns.total);
        let mut radii = Vec::with_capacity(n);
        for row in 0..n {
            let mut correction = Ball::zero();
            for k in 0..n {
                let value = self.balls.slots[system.row(k).1];
                correction = Ball::exact(self.inverse.solution(k, row)).mul_add(value, correction);
            }
            radii.push(correction.size() * C::Vector::splat(INFLATION));
        }
        for (ball, &radius) in self.balls.point().iter_mut().zip(&radii) {
            ball.radius = radius;
        }
        self.balls.evaluate(meter)?;
        let mut proved = Mask::MAX;
        for row in 0..n {
            meter.spend(n * (n + 1) * Ball::<C>::WORK / 4)?;
            let mut spread = C::Vector::splat(0.0);
            for (column, &radius) in radii.iter().enumerate() {
                let mut entry = if row == column { Ball::one().negated() } else { Ball::zero() };
                for k in 0..n {
                    let derivative = self.balls.slots[system.row(k).0[column]];
                    entry = Ball::exact(self.inverse.solution(k, row)).mul_add(derivative, entry);
                }
                spread = entry.size().fused(radius, spread);
            }
            // An eighth of the radius goes to the correction, and an eighth is left for rounding.
            proved &= spread.below(radii[row] * C::Vector::splat(1.0 - 2.0 / INFLATION));
        }
        Ok(proved)
    }
}
