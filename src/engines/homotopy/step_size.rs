//! How one path advances: when a corrected point is accepted, and how long the next step is.
//!
//! Both follow from the nonlinearity that a Newton step meets: the larger of its size over that of
//! the step before, and half the relative change in the Jacobian's determinant. Neither depends on
//! a choice of units. The second also sees a small feature, such as a nearby pole, that the first
//! hides in a norm. A poor choice here loses a path or lands on another: it cannot raise a count.

use super::number::Precise;

const FIRST_STEP: f64 = 0.01;
/// After a first step is rejected, the next try is this much shorter.
const SHORTENING_AT_START: f64 = 1.0 / 16.0;
/// As a share of the distance to the nearer end of the contour.
const SHORTEST_STEP: f64 = 1e-14;
const AIMED_NONLINEARITY: f64 = 0.07;
const ACCEPTED_NONLINEARITY: f64 = 0.18;
const HOPELESS_NONLINEARITY: f64 = 0.7;
/// A first correction of this relative size may well lead to another path.
const HOPELESS_CORRECTION: f64 = 0.25;
const MOST_CORRECTIONS: u32 = 4;
const MOST_REJECTIONS_IN_A_ROW: u32 = 8;
const MOST_ITERATIONS: u32 = 5_000;
/// The relative error at which an endpoint needs no more corrections.
pub const SETTLED: f64 = 1e-11;

/// The corners of a polygon in the z-plane. A path ends at the first, which is 0.
pub type Contour = &'static [[f64; 2]];

pub enum Verdict {
    Correct,
    /// Record the point, and predict the next.
    Accept,
    /// Predict again, from the last recorded point.
    Reject,
    Arrive,
    Fail,
}

/// A place on a contour, as the shares of it that are done and left. Paths are hardest at the two
/// ends, and each share resolves one of them to any depth.
#[derive(Clone, Copy)]
struct Position {
    done: f64,
    left: f64,
}

impl Position {
    const START: Self = Self { done: 0.0, left: 1.0 };

    #[inline(always)]
    fn is_start(self) -> bool {
        self.done == 0.0
    }

    #[inline(always)]
    fn is_end(self) -> bool {
        self.left == 0.0
    }
}

pub struct StepSize {
    contour: Contour,
    /// The last point that was accepted.
    accepted: Position,
    /// The point being corrected.
    current: Position,
    /// A path that needs steps this near to an end of the contour is taken to be singular there.
    nearest: f64,
    extra_corrections: u32,
    /// How many of those the current point has yet to get, once it is known to converge.
    extra_left: Option<u32>,
    step: f64,
    corrections: u32,
    last_correction: f64,
    first_nonlinearity: f64,
    rejections: u32,
    iterations: u32,
}

impl StepSize {
    pub fn new(contour: Contour, nearest: f64, extra_corrections: u32) -> Self {
        debug_assert!(contour[0] == [0.0; 2] && nearest > 0.0);
        Self {
            contour,
            nearest,
            extra_corrections,
            extra_left: None,
            accepted: Position::START,
            current: Position::START,
            step: FIRST_STEP,
            corrections: 0,
            last_correction: 0.0,
            first_nonlinearity: 0.0,
            rejections: 0,
            iterations: 0,
        }
    }

    /// The value of z at the point being corrected, measured from the nearer end.
    #[inline(always)]
    pub fn time(&self) -> Precise {
        let Position { done, left } = self.current;
        let sides = self.contour.len() - 1;
        let along = done.min(left) * sides as f64;
        let side = along as usize;
        let [from, to] = if left <= done {
            [self.contour[side], self.contour[side + 1]]
        } else {
            [self.contour[sides - side], self.contour[sides - side - 1]]
        };
        let share = along - side as f64;
        Precise::new(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]))
    }

    /// Judges a Newton step by its relative size and the determinant's relative change. A size
    /// below `noise` is only rounding.
    #[inline(always)]
    pub fn judge(&mut self, correction: f64, determinant_change: f64, noise: f64) -> Verdict {
        self.iterations += 1;
        self.corrections += 1;
        let previous = std::mem::replace(&mut self.last_correction, correction);
        if self.accepted.is_end() {
            let is_done = correction < SETTLED || self.corrections == MOST_CORRECTIONS;
            return if is_done { Verdict::Arrive } else { Verdict::Correct };
        }
        if let Some(left) = self.extra_left.take() {
            return self.refine(left);
        }
        if self.corrections == 1 {
            return match correction < HOPELESS_CORRECTION {
                true if self.current.is_start() => self.advance(1.0),
                true => Verdict::Correct,
                false => self.reject(),
            };
        }
        let contraction = if correction < noise { 0.0 } else { correction / previous };
        let half_change = determinant_change / 2.0;
        // Unlike `max`, this keeps a contraction that is a NaN, which rejects the point.
        let nonlinearity = if contraction < half_change { half_change } else { contraction };
        if self.corrections == 2 {
            self.first_nonlinearity = nonlinearity;
        }
        if nonlinearity < ACCEPTED_NONLINEARITY {
            self.refine(self.extra_corrections)
        } else if nonlinearity < HOPELESS_NONLINEARITY && self.corrections < MOST_CORRECTIONS {
            Verdict::Correct
        } else {
            self.reject()
        }
    }

    /// Accepts a point that converges, after so many more corrections.
    #[inline(always)]
    fn refine(&mut self, corrections: u32) -> Verdict {
        self.extra_left = corrections.checked_sub(1);
        if self.extra_left.is_some() {
            return Verdict::Correct;
        }
        self.advance((AIMED_NONLINEARITY / self.first_nonlinearity).sqrt().sqrt().min(2.0))
    }

    #[inline(always)]
    fn advance(&mut self, growth: f64) -> Verdict {
        self.accepted = self.current;
        self.rejections = 0;
        if self.accepted.is_end() {
            self.corrections = 0;
            return Verdict::Correct;
        }
        self.aim(self.step * growth, Verdict::Accept)
    }

    #[inline(always)]
    fn reject(&mut self) -> Verdict {
        self.rejections += 1;
        if self.current.is_start() {
            Verdict::Fail
        } else if self.accepted.is_start() {
            // Nothing is known yet of the scale on which the solution moves.
            self.aim(self.step * SHORTENING_AT_START, Verdict::Reject)
        } else if self.rejections > MOST_REJECTIONS_IN_A_ROW {
            Verdict::Fail
        } else {
            self.aim(self.step * if self.rejections == 1 { 0.5 } else { 0.25 }, Verdict::Reject)
        }
    }

    /// Sets the next point one step after the last accepted one.
    #[inline(always)]
    fn aim(&mut self, step: f64, verdict: Verdict) -> Verdict {
        let Position { done, left } = self.accepted;
        self.step = if 1.1 * step >= left { left } else { step };
        self.current = Position { done: done + self.step, left: left - self.step };
        self.corrections = 0;
        let is_stuck = step < SHORTEST_STEP * done.min(left);
        let is_too_near = left.min(done + step) < self.nearest;
        if is_stuck || is_too_near || self.iterations > MOST_ITERATIONS {
            Verdict::Fail
        } else {
            verdict
        }
    }
}
