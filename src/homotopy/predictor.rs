//! Where a path goes next: Hermite's polynomial through its last three points and tangents.
//!
//! The corrector leaves the tangent behind, so a prediction of order six costs no evaluation.

use super::number::{Mask, Number};

pub struct Predictor<T> {
    /// The last three values of z, the latest first.
    times: [T; 3],
    /// The lanes that have at least one point, and at least two.
    known: [Mask; 2],
    /// For each unknown, the divided differences at the times, each taken twice.
    differences: Vec<[T; 6]>,
}

impl<T: Number> Predictor<T> {
    pub fn new(unknowns: usize) -> Self {
        Self { times: [T::zero(); 3], known: [0; 2], differences: vec![[T::zero(); 6]; unknowns] }
    }

    pub fn forget(&mut self, lanes: Mask) {
        self.known = self.known.map(|known| known & !lanes);
    }

    /// Adds a point to these lanes. `jet` gives an unknown's value and derivative.
    #[inline(always)]
    pub fn record(&mut self, lanes: Mask, time: T, jet: impl Fn(usize) -> [T; 2]) {
        let near = time.minus(self.times[0]).reciprocal();
        let far = time.minus(self.times[1]).reciprocal();
        for (unknown, old) in self.differences.iter_mut().enumerate() {
            let [value, slope] = jet(unknown);
            let (mut once, mut twice) = (value, slope);
            let mut new = [value, slope, slope, slope, slope, slope];
            for (k, inverse_gap) in [near, near, far, far].into_iter().enumerate() {
                // Where there is no earlier point the difference is zero, which lowers the order.
                let known = self.known[k / 2];
                once = once.minus(old[k]).times(inverse_gap);
                twice = T::blend(known, twice.minus(once).times(inverse_gap), T::zero());
                new[k + 2] = twice;
            }
            for (old, new) in old.iter_mut().zip(new) {
                *old = T::blend(lanes, new, *old);
            }
        }
        let [latest, earlier, earliest] = self.times;
        self.times = [
            T::blend(lanes, time, latest),
            T::blend(lanes, latest, earlier),
            T::blend(lanes, earlier, earliest),
        ];
        self.known = [self.known[0] | lanes, self.known[1] | self.known[0] & lanes];
    }

    /// Moves these lanes of `point` to where the paths should be at `time`.
    #[inline(always)]
    pub fn predict(&self, lanes: Mask, time: T, point: &mut [T]) {
        let [latest, earlier, earliest] = self.times;
        let gaps = [time.minus(latest), time.minus(earlier), time.minus(earliest)];
        for (value, differences) in point.iter_mut().zip(&self.differences) {
            let mut sum = differences[5];
            for k in (0..5).rev() {
                sum = sum.mul_add(gaps[k / 2], differences[k]);
            }
            *value = T::blend(lanes, sum, *value);
        }
    }
}
