//! Discs in the complex plane that are sure to hold the exact result.
//!
//! The rounding mode is never changed: each radius is widened by more than its operation's
//! rounding can lose. Overflow gives an infinity or a NaN, which passes no comparison.

use super::arithmetic::Number;
use super::complex::Complex;
use super::dyadic::Dyadic;
use super::precise::Precise;
use super::real::Double;
use super::vector::{LANES, Mask, Vector};

/// Covers the low parts that sizes leave out, and the rounding of the radius itself.
const WIDENING: f64 = 1.0 + 1.0 / (1_u64 << 46) as f64;
/// Bounds what underflow loses in one operation.
const UNDERFLOW: f64 = 1e-270;
/// Bounds the relative error of [`Centre::rounded`].
const ROUNDING_TO_PRECISE: f64 = 1.0 / (1_u128 << 102) as f64;

/// A number whose rounding errors have a known bound.
pub trait Centre: Number {
    /// How many different values it holds.
    const LANES: usize;
    /// Bounds the error of `a * b + c` relative to |a| |b| + |c| in sizes, where b may be a rounded
    /// constant.
    const ROUNDING: f64;

    /// The size, which must not be lost to underflow.
    fn bound(self) -> Self::Vector;
    /// One lane's value, to within 2^-104 of each part.
    fn rounded(self, lane: usize) -> Precise;
    fn load(&mut self, lane: usize, value: Precise);
}

impl<V: Vector> Centre for Complex<Double<V>> {
    const LANES: usize = LANES;
    // Two products, two sums and a rounded constant come to less than 2^-100.
    const ROUNDING: f64 = 1.0 / (1_u128 << 98) as f64;

    #[inline(always)]
    fn bound(self) -> V {
        self.size()
    }

    #[inline(always)]
    fn rounded(self, lane: usize) -> Precise {
        self.lane(lane)
    }

    #[inline(always)]
    fn load(&mut self, lane: usize, value: Precise) {
        self.set_lane(lane, value);
    }
}

#[derive(Clone, Copy)]
pub struct Ball<C: Centre> {
    pub centre: C,
    pub radius: C::Vector,
}

/// One ball, in the form in which it is kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    pub centre: Precise,
    pub radius: f64,
}

impl Disc {
    /// Whether the discs are proved disjoint. The margins cover the error of the distance.
    pub fn misses(self, other: Self) -> bool {
        let magnitude = self.centre.magnitude() + other.centre.magnitude();
        let error = 16.0 * ROUNDING_TO_PRECISE * magnitude;
        self.centre.distance(other.centre) > 2.0 * (self.radius + other.radius) + error
    }
}

impl<C: Centre> Ball<C> {
    #[inline(always)]
    pub fn exact(centre: C) -> Self {
        Self { centre, radius: Vector::splat(0.0) }
    }

    /// A disc that holds one lane's ball.
    #[inline(always)]
    pub fn disc(self, lane: usize) -> Disc {
        let centre = self.centre.rounded(lane);
        let radius = self.radius.lanes()[lane] + ROUNDING_TO_PRECISE * centre.magnitude();
        Disc { centre, radius: radius * WIDENING + UNDERFLOW }
    }

    #[inline(always)]
    fn widened(centre: C, radius: C::Vector, operands: C::Vector) -> Self {
        let radius = operands.fused(Vector::splat(C::ROUNDING), radius);
        Self { centre, radius: radius.fused(Vector::splat(WIDENING), Vector::splat(UNDERFLOW)) }
    }
}

impl<C: Centre> Number for Ball<C> {
    type Vector = C::Vector;
    /// With its absolute value.
    type Constant = (C::Constant, f64);
    const WORK: usize = C::WORK * 7 / 5;

    fn constant(value: &Dyadic) -> Self::Constant {
        // The constant may itself underflow.
        (C::constant(value), value.rounded()[0].abs() + UNDERFLOW / C::ROUNDING)
    }

    /// The value must be one that the centre holds exactly, as those of [`Precise::random`] are.
    #[inline(always)]
    fn splat(value: Precise) -> Self {
        Self::exact(C::splat(value))
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        let (own, other) = (self.centre.bound(), b.centre.bound());
        let radius = own.fused(b.radius, self.radius.fused(other + b.radius, c.radius));
        let operands = own.fused(other, c.centre.bound());
        Self::widened(self.centre.mul_add(b.centre, c.centre), radius, operands)
    }

    #[inline(always)]
    fn scale_add(self, (b, size): Self::Constant, c: Self) -> Self {
        let factor = C::Vector::splat(size);
        let operands = self.centre.bound().fused(factor, c.centre.bound());
        let radius = self.radius.fused(factor, c.radius);
        Self::widened(self.centre.scale_add(b, c.centre), radius, operands)
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { centre: self.centre.negated(), radius: self.radius }
    }

    /// With e = 1 - a y and |e| < 1/2, 1/a = y / (1 - e) is within 2 |e| |y| of y.
    #[inline(always)]
    fn reciprocal(self) -> Self {
        let centre = self.centre.reciprocal();
        let defect = self.negated().mul_add(Self::exact(centre), Self::one()).size();
        let radius = (defect + defect) * centre.bound();
        let radius =
            Vector::blend(defect.below(Vector::splat(0.5)), radius, Vector::splat(f64::NAN));
        Self::widened(centre, radius, centre.bound())
    }

    /// An upper bound on the modulus of every point.
    #[inline(always)]
    fn size(self) -> C::Vector {
        (self.centre.bound() + self.radius) * Vector::splat(WIDENING)
    }

    #[inline(always)]
    fn blend(mask: Mask, set: Self, clear: Self) -> Self {
        Self {
            centre: C::blend(mask, set.centre, clear.centre),
            radius: Vector::blend(mask, set.radius, clear.radius),
        }
    }
}
