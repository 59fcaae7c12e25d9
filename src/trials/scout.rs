//! Monodromy beside a slow Groebner basis.
//!
//! Monodromy's cost follows the number of solutions, and a Groebner basis's at least its cube. But
//! it gives only a lower bound. So it *scouts*: now and then the basis pauses, and monodromy starts
//! afresh with more work. If it meets a proven upper bound, the count is known. Otherwise it only
//! tells the caller what the count is at least, and the basis goes on.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::control::{Control, ErrorKind, Meter, Result};
use crate::engines::homotopy::LowerBound;

/// The basis's work before the first attempt. Most counts end sooner.
const FIRST_PAUSE: u64 = 1 << 28;
/// Each pause comes after so many times the work of the last.
const GROWTH: u64 = 4;
/// An attempt gets as much work as the basis has had, and this many times less if it has no upper
/// bound to meet. Until monodromy ends, this adds on average 70% to a count's work with a bound, and
/// 20% without.
const BUDGET_DIVISOR_WITHOUT_BOUND: u64 = 4;

/// The attempts on one count.
#[derive(Default)]
pub(super) struct Scout {
    attempts: AtomicU32,
    /// Set once monodromy has ended, and `Some` if it met the upper bound.
    outcome: OnceLock<Option<LowerBound>>,
}

impl Scout {
    /// The search that met the count's upper bound, if one did.
    pub fn proof(&self) -> Option<LowerBound> {
        self.outcome.get().copied().flatten()
    }

    /// Makes the attempts that are due once the basis has had this much work.
    pub fn keep_up(
        &self,
        work: u64,
        upper_bound: Option<u64>,
        control: &Control,
        monodromy: impl Fn(Option<u64>, &mut Meter) -> Result<LowerBound>,
    ) -> Result<()> {
        while self.outcome.get().is_none() {
            let growth = GROWTH.saturating_pow(self.attempts.load(Ordering::Relaxed));
            let due = FIRST_PAUSE.saturating_mul(growth);
            if work < due {
                break;
            }
            self.attempts.fetch_add(1, Ordering::Relaxed);
            let budget =
                if upper_bound.is_some() { due } else { due / BUDGET_DIVISOR_WITHOUT_BOUND };
            let proof = match monodromy(upper_bound, &mut Meter::new(control, budget)) {
                Ok(found) => Some(found).filter(|found| Some(found.count) == upper_bound),
                Err(error) if error.is_out_of_work() => continue,
                Err(error) if matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Timeout) => {
                    return Err(error);
                }
                // The basis does not need it.
                Err(_) => None,
            };
            self.outcome.get_or_init(|| proof);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::control::Limits;
    use crate::engines::homotopy::Stop;

    /// The budgets of the attempts, and the proof, if monodromy finds 9 solutions for `needed` work.
    fn scouted(work: u64, needed: u64, upper_bound: Option<u64>) -> (Vec<u64>, Option<u64>) {
        let (scout, budgets) = (Scout::default(), RefCell::new(Vec::new()));
        let monodromy = |_, meter: &mut Meter| {
            budgets.borrow_mut().push(meter.left());
            meter.spend(needed as usize)?;
            Ok(LowerBound { count: 9, stop: Stop::UpperBound, paths: 0 })
        };
        scout.keep_up(work, upper_bound, &Control::new(Limits::default()), monodromy).unwrap();
        (budgets.take(), scout.proof().map(|found| found.count))
    }

    #[test]
    fn only_a_count_that_meets_its_bound_is_proved() {
        assert_eq!(scouted(u64::MAX, 1, Some(9)), (vec![FIRST_PAUSE], Some(9)));
        assert_eq!(scouted(u64::MAX, 1, Some(10)), (vec![FIRST_PAUSE], None));
        assert_eq!(scouted(u64::MAX, 1, None).1, None);
    }

    #[test]
    fn attempts_wait_for_the_basis() {
        assert_eq!(scouted(FIRST_PAUSE - 1, 1, Some(9)), (vec![], None));
        let two_attempts = vec![FIRST_PAUSE, GROWTH * FIRST_PAUSE];
        assert_eq!(scouted(GROWTH * FIRST_PAUSE, u64::MAX / 2, Some(9)), (two_attempts, None));
    }
}
