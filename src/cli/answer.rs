//! What the tasks of one run found.

use itertools::Itertools;
use projdeg::{Completeness, Ideal, NamedValue, Report, Task};

/// There is at least one report, and all have the same seed.
pub struct Answer {
    pub ideal: Ideal,
    pub reports: Vec<(Task, Report)>,
    pub warnings: Vec<String>,
}

impl Answer {
    pub fn values(&self) -> impl Iterator<Item = &NamedValue> {
        self.reports.iter().flat_map(|(_, report)| report.values())
    }

    /// The routes that any task took, each once.
    pub fn routes(&self) -> Vec<&'static str> {
        self.reports.iter().flat_map(|(_, report)| report.routes()).copied().unique().collect()
    }

    pub fn seed(&self) -> u64 {
        self.reports[0].1.seed()
    }

    pub fn seconds(&self) -> f64 {
        self.reports.iter().map(|(_, report)| report.seconds()).sum()
    }

    /// The weakest evidence that any numerical count had.
    pub fn completeness(&self) -> Option<Completeness> {
        self.reports.iter().filter_map(|(_, report)| report.completeness()).max()
    }

    pub fn is_certified(&self) -> bool {
        self.reports.iter().all(|(_, report)| report.is_certified())
    }

    pub fn trials(&self) -> u64 {
        self.reports.iter().map(|(_, report)| report.trials()).sum()
    }
}
