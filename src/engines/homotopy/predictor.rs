//! Where a path goes next: Hermite's polynomial through its last points and tangents.
//!
//! The corrector leaves the tangent behind, so a prediction costs no evaluation. From two points
//! it has order four, and is made a rational function of type (2, 1): allowing a pole saves a sixth
//! of the steps.
//!
//! A path that runs close to a singular locus must be predicted to well within its distance from
//! it. That takes more points, and a polynomial, which keeps every linear relation among the
//! unknowns.

use super::number::{Mask, Number, Vector};

/// A pole that would make the cubic term this many times larger is not believed.
const LARGEST_GAIN: f64 = 4.0;

/// Time is counted from the latest point in units of the last step, which keeps the divided
/// differences in range however short the steps are.
pub struct Predictor<T> {
    /// The value of z at the latest point.
    latest: T,
    inverse_unit: T,
    /// The times of the points, latest first.
    times: Vec<T>,
    /// For each k, the lanes that have more than k points.
    filled: Vec<Mask>,
    /// For each unknown, the divided differences at the times, each of which counts twice.
    differences: Vec<T>,
    /// Room for one number for each difference.
    factors: Vec<T>,
}

impl<T: Number> Predictor<T> {
    pub fn new(unknowns: usize, points: usize) -> Self {
        debug_assert!(points >= 2);
        Self {
            latest: T::zero(),
            inverse_unit: T::one(),
            times: vec![T::zero(); points],
            filled: vec![0; points],
            differences: vec![T::zero(); 2 * points * unknowns],
            factors: vec![T::zero(); 4 * points],
        }
    }

    pub fn forget(&mut self, lanes: Mask) {
        self.filled.iter_mut().for_each(|filled| *filled &= !lanes);
    }

    /// Adds a point to these lanes. `jet` gives an unknown's value and derivative.
    #[inline(always)]
    pub fn record(&mut self, lanes: Mask, time: T, jet: impl Fn(usize) -> [T; 2]) {
        let order = 2 * self.times.len();
        let unit = T::blend(self.filled[0], time.minus(self.latest), T::one());
        let ratio = unit.times(self.inverse_unit);
        let inverse_ratio = ratio.reciprocal();
        // Difference j takes the j-th power of the ratio of the units.
        let (powers, inverse_gaps) = self.factors.split_at_mut(order);
        powers[0] = T::one();
        for j in 1..order - 2 {
            powers[j] = powers[j - 1].times(ratio);
        }
        for k in (1..self.times.len()).rev() {
            let shifted = self.times[k - 1].times(inverse_ratio).minus(T::one());
            inverse_gaps[k] = shifted.negated().reciprocal();
            self.times[k] = T::blend(lanes, shifted, self.times[k]);
            self.filled[k] |= self.filled[k - 1] & lanes;
        }
        self.filled[0] |= lanes;
        self.latest = T::blend(lanes, time, self.latest);
        self.inverse_unit = T::blend(lanes, unit.reciprocal(), self.inverse_unit);

        for (unknown, differences) in self.differences.chunks_exact_mut(order).enumerate() {
            let [value, slope] = jet(unknown);
            // The differences at the old times, with the new time put before them once and twice.
            let (mut once, mut twice) = (value, slope.times(unit));
            let mut new = [once, twice];
            for j in 0..order {
                let old = differences[j];
                differences[j] = T::blend(lanes, new[j % 2], old);
                if j + 2 < order {
                    let point = j / 2 + 1;
                    once = once.minus(old.times(powers[j])).times(inverse_gaps[point]);
                    twice = twice.minus(once).times(inverse_gaps[point]);
                    new[j % 2] = T::blend(self.filled[point], twice, T::zero());
                }
            }
        }
    }

    /// Moves these lanes of `point` to where the paths should be at `time`.
    #[inline(always)]
    pub fn predict(&mut self, lanes: Mask, time: T, point: &mut [T]) {
        let order = 2 * self.times.len();
        let ahead = time.minus(self.latest).times(self.inverse_unit);
        let gaps = &mut self.factors;
        for (k, &earlier) in self.times.iter().enumerate() {
            gaps[k] = T::blend(self.filled[k], ahead.minus(earlier), T::zero());
        }
        for (unknown, differences) in point.iter_mut().zip(self.differences.chunks_exact(order)) {
            let mut next = differences[order - 1];
            if let &[_, _, quadratic, cubic] = differences {
                let gain = quadratic.times(quadratic.minus(gaps[1].times(cubic)).reciprocal());
                let is_believed = gain.size().below(Vector::splat(LARGEST_GAIN));
                next = T::blend(is_believed, cubic.times(gain), cubic);
            }
            for j in (0..order - 1).rev() {
                next = next.mul_add(gaps[j / 2], differences[j]);
            }
            *unknown = T::blend(lanes, next, *unknown);
        }
    }
}
