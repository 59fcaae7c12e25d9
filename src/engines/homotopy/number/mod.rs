//! The numbers that a program runs on.
//!
//! | type | lanes | bits | used for |
//! |---|---|---|---|
//! | `Complex<Single<V>>` | 8 | 53 | tracking |
//! | `Complex<Double<V>>` | 8 | 104 | hard paths, and refining |
//! | `Ball<Complex<Double<V>>>` | 8 | 104 | certificates |
//! | `Ball<Long>` | 1 | 240 | certificates of ill-conditioned solutions |
//! | `Wide<N>` | 1 | 60 (N - 1) | the trace test |

mod arithmetic;
mod ball;
mod complex;
mod dyadic;
mod precise;
mod real;
#[cfg(test)]
mod tests;
mod vector;
mod wide;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use arithmetic::Number;
pub use ball::{Ball, Centre, Disc};
pub use complex::Complex;
pub use dyadic::{Dyadic, scaled};
pub use precise::Precise;
pub use real::{Double, Real, Single};
pub use vector::{Kernel, LANES, Mask, Vector};
pub use wide::{Long, Wide, bits_of, work_of};
#[cfg(target_arch = "x86_64")]
pub use x86::dispatch;
#[cfg(all(test, target_arch = "x86_64"))]
pub use x86::with_narrower;

#[cfg(not(target_arch = "x86_64"))]
pub fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<vector::Portable>()
}
