//! For the stress test: how often a single trial of each accepted question goes wrong.

use super::fields::Fields;
use super::risk::RiskBudget;
use crate::control::{Meter, Result, Seed};
use crate::engines::Draw;
use crate::problems::Estimate;

/// One question's single trials in the prime field.
pub(crate) struct Measurement {
    pub estimate: Estimate,
    pub failures: u64,
    /// How many the estimate allows.
    pub expected: f64,
}

#[derive(Default)]
pub(crate) struct Calibration {
    /// How many single trials each question gets. With none, nothing is measured.
    pub runs: u64,
    pub measurements: Vec<Measurement>,
}

impl Calibration {
    pub(super) fn measure<'a>(
        &mut self,
        fields: &mut Fields<'a>,
        risk: &RiskBudget,
        meter: &Meter<'a>,
        mut is_wrong: impl FnMut(&mut Draw<'_, 'a>) -> Result<bool>,
        (estimate, conditions): (Estimate, f64),
    ) -> Result<()> {
        // The primes that stand for QQ are too large for a failure to be seen.
        if self.runs == 0 || fields.ground.characteristic() == 0 {
            return Ok(());
        }
        fields.build(1, 0, meter)?;
        let (meter, seed) = (&mut meter.control().meter(), Seed(self.measurements.len() as u64));
        let mut failures = 0;
        for run in 0..self.runs {
            failures += u64::from(is_wrong(&mut fields.draw(1, 0, seed.child(run), meter)?)?);
        }
        let expected = self.runs as f64 * risk.failure(1, conditions);
        self.measurements.push(Measurement { estimate, failures, expected });
        Ok(())
    }
}
