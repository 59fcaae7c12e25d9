//! The chance that a trial is unlucky, and how the allowed chance of a wrong result is spent.
//!
//! docs/internals/risk.md gives the argument. Chances are handled as their negative logarithms,
//! called evidence, so that those of independent trials add up.

use crate::algebra::GroundField;
use crate::algebra::field::{PackedField, TabledField};
use crate::control::{Error, ErrorKind, Result};

/// The rest of one in a million is left to the engines' own randomness.
const TOTAL_RISK: f64 = 9e-7;
/// A loss leaves out a few conditions, such as that a slice has its full dimension, and some that it
/// counts have two components. The net of cubics through seven points needs both margins.
const SAFETY_FACTOR: f64 = 1.25;
const UNCOUNTED_CONDITIONS: f64 = 5.0;
const PRIMES_OF_31_BITS: f64 = 5e7;
/// A fact or series that takes this much work gets half of the risk that one may take.
const COSTLY_WORK: f64 = 1e7;
/// The tables of a larger field miss the processor's cache.
const LARGEST_CACHED_FIELD: f64 = 2_097_152.0;
/// What a trial is taken to cost if it has no like.
const MIDDLING_WORK: f64 = 2e5;

/// The degree, over the prime field, of the field that a trial draws from.
pub(super) type Extension = u32;

pub(super) struct RiskBudget {
    ground: GroundField,
    /// The fields at hand, the smallest first.
    extensions: Vec<Extension>,
    risk_left: f64,
    shares_taken: u32,
}

impl RiskBudget {
    pub fn new(ground: &GroundField) -> Self {
        let (p, degree) = (ground.characteristic(), ground.degree());
        // Fields past the tables are slow, and integer coefficients never need them.
        let needs_large = degree > 1 || ground.parameter_degree() > 0;
        let exists = |&e: &Extension| {
            e <= 2 || TabledField::entries(p, e) > 0 || (needs_large && PackedField::fits(p, e))
        };
        let extensions =
            if p == 0 { vec![1] } else { (1..).map(|m| m * degree).take_while(exists).collect() };
        Self { ground: ground.clone(), extensions, risk_left: TOTAL_RISK, shares_taken: 0 }
    }

    /// What is left of this budget, for trials over another field.
    pub fn over(&self, ground: &GroundField) -> Self {
        Self { risk_left: self.risk_left, shares_taken: self.shares_taken, ..Self::new(ground) }
    }

    /// In characteristic p, a bound on the degree in the parameters of a discriminant. All its roots
    /// can lie in a trial's field, as those of t^q - t do.
    fn special_values(&self) -> f64 {
        match self.ground.parameter_degree() {
            0 => 0.0,
            degree => degree as f64 * self.ground.discriminant_degree(),
        }
    }

    /// The estimated chance that a trial fails, for the conditions of a [`Loss`](crate::problems::Loss).
    /// docs/internals/coefficients.md explains the terms for parameters.
    pub fn failure(&self, extension: Extension, conditions: f64) -> f64 {
        let ground = &self.ground;
        let conditions = SAFETY_FACTOR * conditions + UNCOUNTED_CONDITIONS;
        let degree = ground.parameter_degree() as f64;
        let chance = if ground.characteristic() == 0 {
            let bad_primes = (ground.norm_bits() as f64 / 30.0 + 1.0) / PRIMES_OF_31_BITS;
            conditions * ((1.0 + degree) * 0.5_f64.powi(30) + bad_primes)
        } else {
            (conditions * (1.0 + degree) + self.special_values()) / self.size(extension)
        };
        chance.min(1.0)
    }

    pub fn evidence(&self, extension: Extension, conditions: f64) -> f64 {
        -self.failure(extension, conditions).ln()
    }

    /// The risk that the next fact or series may take. Cheap ones take little, and repeat more. The share
    /// falls with the number of those before, so that the later ones still get some.
    pub fn allowance(&self, work: u64) -> f64 {
        let work = work as f64 + 1e4;
        let most = 1.0 / (2.0 + f64::from(self.shares_taken) / 4.0);
        self.risk_left * (work / (work + COSTLY_WORK)).min(most)
    }

    pub fn take(&mut self, risk: f64) {
        self.risk_left -= risk;
        self.shares_taken += 1;
    }

    fn size(&self, extension: Extension) -> f64 {
        f64::from(self.ground.characteristic()).powi(extension as i32)
    }

    fn is_tabled(&self, extension: Extension) -> bool {
        TabledField::entries(self.ground.characteristic(), extension) > 0
    }

    /// How much longer a trial takes than in the prime field, where it takes `work`. Only its
    /// linear algebra is slower, and that is a small part of a small trial.
    fn slowdown(&self, extension: Extension, work: f64) -> f64 {
        let share = |half_way: f64| work / (work + half_way);
        match extension {
            1 => 1.0,
            2 if !self.is_tabled(extension) => 1.2 + 2.8 * share(6e6),
            _ if !self.is_tabled(extension) => {
                let product = PackedField::work(self.ground.characteristic(), extension);
                product as f64 / 3.0 * (0.5 + 20.0 * share(5e5))
            }
            _ if self.size(extension) <= LARGEST_CACHED_FIELD => 1.0 + 20.0 * share(5e5),
            _ => 1.0 + 80.0 * share(5e5),
        }
    }

    /// The work of trials in these fields, with that of building the first field's tables.
    fn cost(&self, fields: &[Extension], work: f64, is_built: impl Fn(Extension) -> bool) -> f64 {
        let entries = TabledField::entries(self.ground.characteristic(), fields[0]);
        let tables = if is_built(fields[0]) { 0.0 } else { 40.0 * entries as f64 };
        tables + fields.iter().map(|&e| work * self.slowdown(e, work)).sum::<f64>()
    }

    fn smallest(&self) -> Result<Extension> {
        self.extensions.first().copied().ok_or_else(|| {
            let (p, k) = (self.ground.characteristic(), self.ground.degree());
            let message = format!(
                "GF({p}^{k}) is too large to count in: the elements must number under 2^64, with \
                 whole bits for each digit; use a smaller prime or degree, or a number field"
            );
            Error::new(ErrorKind::Unsupported, message)
        })
    }

    /// The field for one trial that wants so many elements, or the largest that there is.
    pub fn cheapest_of_size(
        &self,
        size: f64,
        is_built: impl Fn(Extension) -> bool,
    ) -> Result<Extension> {
        let cost = |e: Extension| self.cost(&[e], MIDDLING_WORK, &is_built);
        let large = self.extensions.iter().filter(|&&e| self.size(e) >= size);
        let best = large.min_by(|&&a, &&b| cost(a).total_cmp(&cost(b))).or(self.extensions.last());
        best.copied().map_or_else(|| self.smallest(), Ok)
    }

    /// The fields of the cheapest trials that gain `evidence`, the largest first. There is at
    /// least one.
    pub fn cheapest(
        &self,
        evidence: f64,
        conditions: f64,
        work: u64,
        is_built: impl Fn(Extension) -> bool,
    ) -> Result<Vec<Extension>> {
        let smallest = self.smallest()?;
        let usable =
            || self.extensions.iter().copied().filter(|&e| self.failure(e, conditions) <= 0.5);
        let enough = |e: Extension, evidence: f64| {
            vec![e; (evidence / self.evidence(e, conditions)).ceil().max(1.0) as usize]
        };
        let mut candidates: Vec<Vec<Extension>> = usable().map(|e| enough(e, evidence)).collect();
        if self.failure(smallest, conditions) <= 0.5 {
            // The last trial in an extension may gain more than is needed, so try the prime field for it.
            for k in 1..candidates.len() {
                let most = candidates[k][1..].to_vec();
                let gained: f64 = most.iter().map(|&e| self.evidence(e, conditions)).sum();
                candidates.push([most, enough(smallest, evidence - gained)].concat());
            }
        }
        let cost = |fields: &Vec<Extension>| self.cost(fields, work as f64, &is_built);
        let cheapest = candidates.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
        cheapest.ok_or_else(|| self.no_field_is_large_enough(conditions))
    }

    /// The number of trials that gain `evidence` without an extension of the field.
    pub fn trials_in_prime_field(&self, evidence: f64, conditions: f64) -> Result<usize> {
        if self.failure(1, conditions) > 0.5 {
            let message = format!(
                "in characteristic {} too many random choices are special for a check to be trusted; \
                 use a larger prime, or --characteristic 0",
                self.ground.characteristic()
            );
            return Err(Error::new(ErrorKind::Characteristic, message));
        }
        Ok((evidence / self.evidence(1, conditions)).ceil().max(1.0) as usize)
    }

    fn no_field_is_large_enough(&self, conditions: f64) -> Error {
        let special = self.special_values();
        let message = if self.ground.characteristic() > 0 && special > conditions {
            format!(
                "in this degree and dimension up to {special:.1e} values of a parameter can be \
                 special, and no field of characteristic {} at hand is large enough to avoid them; \
                 use --characteristic 0, or give the parameters values",
                self.ground.characteristic()
            )
        } else {
            format!(
                "up to {conditions:.0} solutions are lost to the base locus or the singularities, and no \
                 field at hand is large enough for a trial to be trusted"
            )
        };
        Error::new(ErrorKind::Inconclusive, message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_number_of_questions_overdraws_the_risk() {
        let (mut budget, mut taken) = (RiskBudget::new(&GroundField::prime(0)), 0.0);
        for question in 0..10_000 {
            let risk = budget.allowance(10_u64.pow(question % 13));
            assert!(risk > 0.0);
            budget.take(risk);
            taken += risk;
        }
        assert!(taken < 1e-6);
    }

    #[test]
    fn every_plan_gains_the_evidence_asked_for() {
        for p in [0, 2, 3, 7, 101, 32749, 2_147_483_647] {
            let budget = RiskBudget::new(&GroundField::prime(p));
            for conditions in [0.0, 10.0, 1000.0, 100_000.0] {
                let trials = budget.cheapest(1e7_f64.ln(), conditions, 100_000, |_| false).unwrap();
                assert!(
                    trials.iter().map(|&e| budget.failure(e, conditions)).product::<f64>() <= 1e-7
                );
            }
        }
    }

    #[test]
    fn a_hopeless_count_is_inconclusive() {
        let error =
            RiskBudget::new(&GroundField::prime(2)).cheapest(10.0, 1e9, 1, |_| false).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Inconclusive);
    }
}
