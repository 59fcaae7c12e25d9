//! Complex numbers in lanes.

use super::arithmetic::Number;
use super::dyadic::Dyadic;
use super::precise::Precise;
use super::real::Real;
use super::vector::{Mask, Vector};

/// The body of a method, which [`Vector::operate`] may keep out of line.
macro_rules! operation {
    ($body:block) => {
        R::Vector::operate(
            #[inline(always)]
            || $body,
        )
    };
}

#[derive(Clone, Copy)]
pub struct Complex<R> {
    pub re: R,
    pub im: R,
}

impl<R: Real> Complex<R> {
    #[inline(always)]
    pub fn real(value: R::Vector) -> Self {
        Self { re: R::from_parts(value, Vector::splat(0.0)), im: R::splat([0.0; 2]) }
    }

    #[inline(always)]
    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: self.im.negated() }
    }

    #[inline(always)]
    pub fn lane(self, lane: usize) -> Precise {
        let (re, im) = (self.re.parts(), self.im.parts());
        Precise {
            re: [re[0].lanes()[lane], re[1].lanes()[lane]],
            im: [im[0].lanes()[lane], im[1].lanes()[lane]],
        }
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, value: Precise) {
        *self = Self::blend(1 << lane, Self::splat(value), *self);
    }
}

impl<R: Real> Number for Complex<R> {
    type Vector = R::Vector;
    type Constant = [f64; 2];
    const WORK: usize = R::WORK;

    fn constant(value: &Dyadic) -> [f64; 2] {
        value.rounded()
    }

    #[inline(always)]
    fn splat(value: Precise) -> Self {
        Self { re: R::splat(value.re), im: R::splat(value.im) }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        operation!({
            Self {
                re: self.re.mul_add(other.re, self.im.times(other.im).negated()),
                im: self.re.mul_add(other.im, self.im.times(other.re)),
            }
        })
    }

    /// A long sum waits only for the additions, since the product does not depend on `c`.
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        operation!({
            let product = self.times(b);
            Self { re: product.re.plus(c.re), im: product.im.plus(c.im) }
        })
    }

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        operation!({
            Self {
                re: a.im.negated().mul_add(b.im, a.re.mul_add(b.re, self.re)),
                im: a.re.mul_add(b.im, a.im.mul_add(b.re, self.im)),
            }
        })
    }

    #[inline(always)]
    fn scale_add(self, b: [f64; 2], c: Self) -> Self {
        operation!({
            let b = R::splat(b);
            Self { re: self.re.times(b).plus(c.re), im: self.im.times(b).plus(c.im) }
        })
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        operation!({
            Self { re: self.re.plus(other.re.negated()), im: self.im.plus(other.im.negated()) }
        })
    }

    #[inline(always)]
    fn negated(self) -> Self {
        Self { re: self.re.negated(), im: self.im.negated() }
    }

    #[inline(always)]
    fn reciprocal(self) -> Self {
        operation!({
            // Scaling first keeps the squares in range.
            let scale = R::from_parts(R::Vector::splat(1.0) / self.size(), Vector::splat(0.0));
            let (re, im) = (self.re.times(scale), self.im.times(scale));
            let factor = re.mul_add(re, im.times(im)).reciprocal().times(scale);
            Self { re: re.times(factor), im: im.times(factor).negated() }
        })
    }

    #[inline(always)]
    fn size(self) -> R::Vector {
        self.re.parts()[0].abs() + self.im.parts()[0].abs()
    }

    #[inline(always)]
    fn blend(mask: Mask, set: Self, clear: Self) -> Self {
        operation!({
            Self { re: R::blend(mask, set.re, clear.re), im: R::blend(mask, set.im, clear.im) }
        })
    }
}
