//! A share of the budget for a value that has no lifetime, or many owners.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::budget::Budget;
use crate::control::Result;

/// Like a [`Reservation`](super::Reservation) of a fixed size, but it borrows nothing. It must not
/// outlive the call, since the default budget is shared with later ones.
pub(crate) struct Charge {
    budget: Arc<Budget>,
    bytes: usize,
}

impl Charge {
    pub(in crate::control) fn new(budget: &Arc<Budget>, bytes: usize) -> Result<Self> {
        budget.take(bytes)?;
        Ok(Self { budget: budget.clone(), bytes })
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.budget.give_back(self.bytes);
    }
}

/// A place in a shared value for the charge that one of its owners takes. It is no part of the
/// value: all compare equal, and a clone is empty.
#[derive(Default)]
pub(crate) struct LateCharge(OnceLock<Charge>);

impl LateCharge {
    /// Keeps the charge that `take` gives, unless there is one.
    pub fn take_once(&self, take: impl FnOnce() -> Result<Charge>) -> Result<()> {
        if self.0.get().is_none() {
            let charge = take()?;
            self.0.get_or_init(|| charge);
        }
        Ok(())
    }
}

impl Clone for LateCharge {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for LateCharge {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LateCharge {}

impl Hash for LateCharge {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl fmt::Debug for LateCharge {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("..")
    }
}
