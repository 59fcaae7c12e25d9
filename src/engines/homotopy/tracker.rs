//! Follows solutions as the parameters move, with one path to a lane.
//!
//! Every iteration takes one Newton step in all lanes. Each lane then decides for itself whether to
//! correct again, move on, or take up the next path, so none waits for another, and a path's
//! result does not depend on its neighbours.

use super::graph::TIME;
use super::newton::Newton;
use super::number::{Complex, LANES, Mask, Number, Precise, Real, Vector};
use super::predictor::Predictor;
use super::step_size::{Contour, SETTLED, StepSize, Verdict};
use crate::control::{Meter, Result};

/// A correction below this many rounding errors says nothing about convergence.
const NOISE: f64 = 1000.0;
/// The lanes' decisions in one iteration.
const WORK_OF_DECIDING: usize = 150;

/// How paths are followed.
#[derive(Clone, Copy)]
pub struct Settings {
    /// How near to its ends a path is followed in the hope that it is regular there, if all
    /// coefficients have one size.
    nearest: f64,
    /// How many points a prediction is made from.
    points: usize,
    /// The Newton steps that are spent on a point after it is known to converge.
    extra_corrections: u32,
}

impl Settings {
    /// For doubles. Some of the 3,264 conics tangent to five part from the double lines only below
    /// 1e-8.
    pub const FAST: Self = Self { nearest: 1e-13, points: 2, extra_corrections: 0 };
    /// For double-doubles, which get the paths that are ill conditioned. A prediction of high order
    /// magnifies the errors of its points, so those are refined.
    pub const CAREFUL: Self = Self { nearest: 1e-50, points: 3, extra_corrections: 1 };
}

/// A solution at the contour's start, for the parameters base + z * direction.
pub struct Path {
    pub start: Vec<Precise>,
    pub direction: Vec<Precise>,
    pub contour: Contour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Endpoint {
    pub point: Vec<Precise>,
    /// Whether its relative error is below [`SETTLED`].
    pub is_settled: bool,
}

/// Where each path ends, unless it is too hard for this precision.
pub fn track<R: Real>(
    newton: &mut Newton<Complex<R>>,
    paths: &[Path],
    settings: Settings,
    meter: &mut Meter,
) -> Result<Vec<Option<Endpoint>>> {
    let unknowns = newton.system.unknowns.total;
    let mut tracker = Tracker {
        newton,
        predictor: Predictor::new(unknowns, settings.points),
        settings,
        inverse_pivots: vec![Complex::zero(); unknowns],
        lanes: [const { None }; LANES],
        ends: vec![None; paths.len()],
    };
    let mut waiting = paths.iter().enumerate();
    R::Vector::enable(
        #[inline(always)]
        || loop {
            for lane in 0..LANES {
                if tracker.lanes[lane].is_none()
                    && let Some((index, path)) = waiting.next()
                {
                    tracker.load(lane, index, path);
                }
            }
            if tracker.lanes.iter().all(Option::is_none) {
                return Ok(tracker.ends);
            }
            tracker.iterate(meter)?;
        },
    )
}

struct Tracker<'t, 's, R: Real> {
    newton: &'t mut Newton<'s, Complex<R>>,
    predictor: Predictor<Complex<R>>,
    settings: Settings,
    /// Those of the previous iteration.
    inverse_pivots: Vec<Complex<R>>,
    /// The index of each lane's path, and its state.
    lanes: [Option<(usize, StepSize)>; LANES],
    ends: Vec<Option<Endpoint>>,
}

impl<R: Real> Tracker<'_, '_, R> {
    #[inline(always)]
    fn load(&mut self, lane: usize, index: usize, path: &Path) {
        let newton = &mut *self.newton;
        // A perturbation is negligible only once it is well below the smallest coefficient.
        let nearest = self.settings.nearest * newton.system.smallest_coefficient;
        let control = StepSize::new(path.contour, nearest, self.settings.extra_corrections);
        newton.slots[TIME].set_lane(lane, control.time());
        for (slot, &value) in newton.point().iter_mut().zip(&path.start) {
            slot.set_lane(lane, value);
        }
        for (parameter, &value) in path.direction.iter().enumerate() {
            newton.slots[newton.system.direction_slot(parameter)].set_lane(lane, value);
        }
        self.predictor.forget(1 << lane);
        self.lanes[lane] = Some((index, control));
    }

    #[inline(always)]
    fn iterate(&mut self, meter: &mut Meter) -> Result<()> {
        meter.spend(WORK_OF_DECIDING + 5 * self.inverse_pivots.len() * R::WORK)?;
        let corrections = self.newton.step(meter)?.lanes();
        let changes = self.determinant_changes().lanes();
        let time = self.newton.slots[TIME];
        let (mut accepted, mut moved, mut next_time): (Mask, Mask, _) = (0, 0, time);
        for lane in 0..LANES {
            let Some((index, control)) = &mut self.lanes[lane] else { continue };
            match control.judge(corrections[lane], changes[lane], NOISE * R::EPSILON) {
                Verdict::Correct => {}
                verdict @ (Verdict::Accept | Verdict::Reject) => {
                    accepted |= Mask::from(matches!(verdict, Verdict::Accept)) << lane;
                    moved |= 1 << lane;
                    next_time.set_lane(lane, control.time());
                }
                Verdict::Arrive => {
                    let point = self.newton.point().iter().map(|x| x.lane(lane)).collect();
                    let is_settled = corrections[lane] < SETTLED;
                    self.ends[*index] = Some(Endpoint { point, is_settled });
                    self.lanes[lane] = None;
                }
                Verdict::Fail => self.lanes[lane] = None,
            }
        }
        if accepted != 0 {
            let newton = &*self.newton;
            let point = &newton.slots[newton.system.unknown_slots()];
            self.predictor.record(
                accepted,
                time,
                #[inline(always)]
                |k| [point[k], newton.tangent(k)],
            );
        }
        if moved != 0 {
            self.newton.slots[TIME] = next_time;
            self.predictor.predict(moved, next_time, self.newton.point());
        }
        Ok(())
    }

    /// The relative change of the Jacobian's determinant since the previous iteration.
    #[inline(always)]
    fn determinant_changes(&mut self) -> R::Vector {
        let (matrix, mut ratio) = (&self.newton.matrix, Complex::<R>::one());
        for (row, inverse) in self.inverse_pivots.iter_mut().enumerate() {
            ratio = ratio.times(matrix.pivots[row].times(*inverse));
            *inverse = matrix.inverse_pivot(row);
        }
        // Other pivots may have changed the sign.
        let (same, opposite) =
            (ratio.minus(Complex::one()).size(), ratio.negated().minus(Complex::one()).size());
        Vector::blend(same.below(opposite), same, opposite)
    }
}
