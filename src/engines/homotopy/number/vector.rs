//! Eight doubles at once, in the widest instructions that the processor has.
//!
//! Every kind of vector rounds alike, so a seed gives the same paths on every machine.

use std::ops::{Add, Div, Mul, Neg, Sub};

pub const LANES: usize = 8;

/// One bit for each lane.
pub type Mask = u8;

pub trait Vector:
    Copy
    + From<[f64; LANES]>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn lanes(self) -> [f64; LANES];
    /// `self * b + c`, rounded once.
    fn fused(self, b: Self, c: Self) -> Self;
    fn abs(self) -> Self;
    /// The maximum, or `self` if either is a NaN.
    fn larger(self, other: Self) -> Self;
    /// The lanes where `self < other`, which never holds for a NaN.
    fn below(self, other: Self) -> Mask;
    fn blend(mask: Mask, set: Self, clear: Self) -> Self;
    /// Compiles `kernel` for this vector's instructions. It must be `#[inline(always)]`.
    fn enable<T>(kernel: impl FnOnce() -> T) -> T;

    /// Runs one operation on complex numbers, as a part of the caller unless that is not worth its
    /// code. It must be `#[inline(always)]`.
    #[inline(always)]
    fn operate<T>(operation: impl FnOnce() -> T) -> T {
        operation()
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        [value; LANES].into()
    }
}

/// Work that can be done with any kind of vector.
pub trait Kernel {
    type Output;

    fn run<V: Vector>(self) -> Self::Output;
}

#[derive(Clone, Copy)]
pub struct Portable([f64; LANES]);

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Portable {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|lane| self.0[lane].$method(other.0[lane])))
            }
        }
    )*};
}
lane_by_lane!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Portable {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.map(f64::neg))
    }
}

impl From<[f64; LANES]> for Portable {
    #[inline(always)]
    fn from(lanes: [f64; LANES]) -> Self {
        Self(lanes)
    }
}

impl Vector for Portable {
    #[inline(always)]
    fn lanes(self) -> [f64; LANES] {
        self.0
    }

    #[inline(always)]
    fn fused(self, b: Self, c: Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane].mul_add(b.0[lane], c.0[lane])))
    }

    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.map(f64::abs))
    }

    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        Self::blend(self.below(other), other, self)
    }

    #[inline(always)]
    fn below(self, other: Self) -> Mask {
        (0..LANES).fold(0, |mask, lane| mask | Mask::from(self.0[lane] < other.0[lane]) << lane)
    }

    #[inline(always)]
    fn blend(mask: Mask, set: Self, clear: Self) -> Self {
        Self(std::array::from_fn(|lane| if mask >> lane & 1 == 1 { set } else { clear }.0[lane]))
    }

    #[inline(always)]
    fn enable<T>(kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    /// On x86-64 this vector serves only processors without FMA, where fused products in software
    /// take most of the time. Inlined operations would make the library's largest functions.
    #[cfg(target_arch = "x86_64")]
    #[inline(never)]
    fn operate<T>(operation: impl FnOnce() -> T) -> T {
        operation()
    }
}
