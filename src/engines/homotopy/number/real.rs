//! Real numbers in lanes: doubles, and unevaluated sums of two (Dekker's double-doubles).

use super::vector::{Mask, Vector};

pub trait Real: Copy {
    type Vector: Vector;
    /// The relative size of a rounding error.
    const EPSILON: f64;
    /// The time of four complex products and sums, in units of work.
    const WORK: usize;

    fn from_parts(high: Self::Vector, low: Self::Vector) -> Self;
    fn parts(self) -> [Self::Vector; 2];
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    /// `self * b + c`.
    fn mul_add(self, b: Self, c: Self) -> Self;
    fn reciprocal(self) -> Self;

    #[inline(always)]
    fn splat([high, low]: [f64; 2]) -> Self {
        Self::from_parts(Vector::splat(high), Vector::splat(low))
    }

    #[inline(always)]
    fn negated(self) -> Self {
        let [high, low] = self.parts();
        Self::from_parts(-high, -low)
    }

    #[inline(always)]
    fn blend(mask: Mask, set: Self, clear: Self) -> Self {
        let (set, clear) = (set.parts(), clear.parts());
        Self::from_parts(
            Vector::blend(mask, set[0], clear[0]),
            Vector::blend(mask, set[1], clear[1]),
        )
    }
}

#[derive(Clone, Copy)]
pub struct Single<V>(V);

impl<V: Vector> Real for Single<V> {
    type Vector = V;
    const EPSILON: f64 = f64::EPSILON;
    const WORK: usize = 6;

    #[inline(always)]
    fn from_parts(high: V, _: V) -> Self {
        Self(high)
    }

    #[inline(always)]
    fn parts(self) -> [V; 2] {
        [self.0, V::splat(0.0)]
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        Self(self.0.fused(b.0, c.0))
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        Self(V::splat(1.0) / self.0)
    }
}

/// With u = 2^-53, |low| <= 2u |high|. Short of underflow, a sum errs by less than
/// 8u^2 (|a| + |b|) and a product by less than 16u^2 |a b|.
#[derive(Clone, Copy)]
pub struct Double<V> {
    high: V,
    low: V,
}

impl<V: Vector> Double<V> {
    /// Knuth's exact sum.
    #[inline(always)]
    fn sum(a: V, b: V) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// The sum, which is exact if |large| >= |small| and otherwise errs by at most u |small|.
    #[inline(always)]
    fn ordered_sum(large: V, small: V) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }
}

impl<V: Vector> Real for Double<V> {
    type Vector = V;
    const EPSILON: f64 = f64::EPSILON * f64::EPSILON;
    const WORK: usize = 50;

    #[inline(always)]
    fn from_parts(high: V, low: V) -> Self {
        Self { high, low }
    }

    #[inline(always)]
    fn parts(self) -> [V; 2] {
        [self.high, self.low]
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let leading = Self::sum(self.high, other.high);
        Self::ordered_sum(leading.high, leading.low + (self.low + other.low))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.fused(other.high, -high);
        Self::ordered_sum(high, self.high.fused(other.low, self.low.fused(other.high, error)))
    }

    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        self.times(b).plus(c)
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        let rough = Self { high: V::splat(1.0) / self.high, low: V::splat(0.0) };
        rough.mul_add(self.negated().mul_add(rough, Self::splat([1.0, 0.0])), rough)
    }
}
