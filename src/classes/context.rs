//! What every route is handed.

use num_bigint::BigInt;

use super::warning::Warning;
use crate::control::{Meter, Result};
use crate::options::Method;
use crate::problems::{Problem, Technique};
use crate::trials::{self, Trials};

/// One running call.
pub(crate) struct Context<'a> {
    pub trials: Trials<'a>,
    pub method: Method,
    /// Whether the caller vouches that the scheme is smooth.
    pub assume_smooth: bool,
    pub warnings: Vec<Warning>,
}

impl<'a> AsMut<Trials<'a>> for Context<'a> {
    fn as_mut(&mut self) -> &mut Trials<'a> {
        &mut self.trials
    }
}

impl<'a> Context<'a> {
    pub fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.trials.meter
    }

    /// The technique for a count that has no rival.
    pub fn technique(&self) -> Technique {
        if self.method == Method::Numerical { Technique::Monodromy } else { Technique::Minors }
    }

    /// A problem's counts, by that technique.
    pub fn count(
        &mut self,
        name: &'static str,
        problem: impl Problem + 'static,
    ) -> Result<Vec<BigInt>> {
        let technique = self.technique();
        trials::count(&mut self.trials, name, problem, technique)
    }

    /// Names in the log a route that was taken.
    pub fn route(&self, route: &str) {
        self.trials.control().tell(|| format!("route: {route}"));
    }

    /// Keeps the first warning of each kind.
    pub fn warn_if(&mut self, applies: bool, warning: Warning) {
        let kind = std::mem::discriminant;
        if applies && self.warnings.iter().all(|known| kind(known) != kind(&warning)) {
            self.warnings.push(warning);
        }
    }
}
