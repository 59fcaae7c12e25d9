//! The trials of one number, and what they add up to.

use super::risk::{Extension, RiskBudget};
use crate::control::{Error, ErrorKind, Result};
use crate::engines::homotopy::{LowerBound, Stop};
use crate::problems::BadLuck;

/// The vote is given up once the trials that disagree or abstain are worth this much evidence. If the
/// estimates held, that would have a chance of e^-150 for each way to choose them.
const HOPELESS_EVIDENCE: f64 = 150.0;

/// Why the numerical counts ended, from the strongest reason to the weakest. Only the first shows
/// that no solution is missing. The others come only with [`Method::Numerical`](crate::Method): a
/// count is then a lower bound, and the result carries a warning. The bound is proved, except that
/// generators beyond the codimension are only checked to a finite precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Completeness {
    /// Each count met an upper bound.
    UpperBound,
    /// A trace test found nothing missing, at a precision that is not proved to suffice.
    TraceTest,
    /// The search stopped finding solutions.
    StoppingRule,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Field(Extension),
    Monodromy(LowerBound),
    /// Monodromy met the upper bound before a Groebner basis was found.
    Scout(LowerBound),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Trial {
    /// `None` if the choices proved special, as when the solutions were infinite in number.
    pub outcome: Option<u64>,
    pub source: Source,
    pub work: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Votes {
    pub trials: Vec<Trial>,
}

impl Votes {
    fn tally(&self, value: u64) -> usize {
        self.trials.iter().filter(|trial| trial.outcome == Some(value)).count()
    }

    /// The largest outcome if bad luck can only lower it, and otherwise the commonest.
    pub fn value(&self, bad_luck: BadLuck) -> Option<u64> {
        let outcomes = self.trials.iter().filter_map(|trial| trial.outcome);
        match bad_luck {
            BadLuck::Lowers => outcomes.max(),
            BadLuck::LowersOrRaises => outcomes.max_by_key(|&value| self.tally(value)),
        }
    }

    /// Whether a Groebner basis has made a trial.
    pub fn has_modular_trial(&self) -> bool {
        self.trials.iter().any(|trial| matches!(trial.source, Source::Field(_)))
    }

    /// The work of the cheapest trial.
    pub fn work(&self) -> Option<u64> {
        self.trials.iter().map(|trial| trial.work).min()
    }

    /// The best reason that a numerical trial gave for the value.
    pub fn completeness(&self) -> Option<Completeness> {
        let value = self.value(BadLuck::Lowers);
        let reason = |trial: &Trial| match trial.source {
            Source::Monodromy(found) if trial.outcome == value => Some(match found.stop {
                Stop::UpperBound | Stop::NoSolution => Completeness::UpperBound,
                Stop::TraceTest { .. } => Completeness::TraceTest,
                Stop::StoppingRule { .. } | Stop::GaveUp => Completeness::StoppingRule,
            }),
            Source::Scout(_) if trial.outcome == value => Some(Completeness::UpperBound),
            _ => None,
        };
        self.trials.iter().filter_map(reason).min()
    }

    /// How far the evidence for the value falls short of `needed`; `None` if it does not.
    pub fn missing_evidence(
        &self,
        bad_luck: BadLuck,
        needed: f64,
        conditions: f64,
        budget: &RiskBudget,
    ) -> Result<Option<f64>> {
        let value = self.value(bad_luck);
        let (mut support, mut dissent, mut all) = (0.0, 0.0, 0.0);
        for trial in &self.trials {
            let evidence = match trial.source {
                Source::Field(extension) => budget.evidence(extension, conditions),
                // Another search would miss what this one did, so a repeat is no evidence.
                Source::Monodromy(_) => return Ok(None),
                // A scout that meets the upper bound is handled by `Series::is_proved`. If a repeat on a
                // smaller slice raises that bound, its count is no evidence.
                Source::Scout(_) => 0.0,
            };
            all += evidence;
            match trial.outcome {
                None => {}
                outcome if outcome == value => support += evidence,
                _ => dissent += evidence,
            }
        }
        // A lower outcome is no evidence against a count that bad luck can only lower.
        let lead = if bad_luck == BadLuck::Lowers { support } else { support - dissent };
        let is_repeated = value.is_some_and(|value| self.tally(value) > 1);
        let needs_repeat = bad_luck == BadLuck::LowersOrRaises || dissent > 0.0;
        if lead >= needed && (is_repeated || !needs_repeat) {
            Ok(None)
        } else if all - support > HOPELESS_EVIDENCE {
            Err(self.inconclusive())
        } else {
            Ok(Some((needed - lead).clamp(0.0, needed)))
        }
    }

    pub fn inconclusive(&self) -> Error {
        let show = |trial: &Trial| trial.outcome.map_or("infinity".into(), |n| n.to_string());
        let last: Vec<String> = self.trials.iter().rev().take(8).map(show).collect();
        let message = format!(
            "{} trials of one count did not settle (the last gave {}); in a small characteristic \
             general choices can stay special, so try QQ or a larger prime",
            self.trials.len(),
            last.join(", ")
        );
        Error::new(ErrorKind::Inconclusive, message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::GroundField;

    /// Over ZZ/101 with 4 conditions a trial fails one time in ten, and three are asked for.
    fn verdict(outcomes: &[Option<u64>], bad_luck: BadLuck) -> Result<Option<u64>> {
        let trial = |&outcome| Trial { outcome, source: Source::Field(1), work: 1 };
        let votes = Votes { trials: outcomes.iter().map(trial).collect() };
        let missing = votes.missing_evidence(
            bad_luck,
            1000_f64.ln(),
            4.0,
            &RiskBudget::new(&GroundField::prime(101)),
        )?;
        Ok(votes.value(bad_luck).filter(|_| missing.is_none()))
    }

    #[test]
    fn only_trials_that_agree_settle_a_count() {
        let [low, high] = [Some(3), Some(4)];
        assert_eq!(verdict(&[high, high], BadLuck::Lowers).unwrap(), None);
        assert_eq!(verdict(&[low, low, low, high, None], BadLuck::Lowers).unwrap(), None);
        assert_eq!(verdict(&[low, high, None, high, high], BadLuck::Lowers).unwrap(), high);
        assert_eq!(verdict(&[low, high, low, low], BadLuck::LowersOrRaises).unwrap(), None);
        assert_eq!(verdict(&[low, high, low, low, low], BadLuck::LowersOrRaises).unwrap(), low);
    }

    #[test]
    fn trials_that_never_settle_are_inconclusive() {
        let endless = vec![None; 100];
        let unrepeated = [vec![Some(4)], vec![Some(3); 100]].concat();
        for outcomes in [endless, unrepeated] {
            let error = verdict(&outcomes, BadLuck::Lowers).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Inconclusive);
        }
    }
}
