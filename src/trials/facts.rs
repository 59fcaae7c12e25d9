//! Trials of one fact, such as a rank or a dimension, which are made one after another.

use super::source::{SMALL_WORK, Trials};
use super::votes::{Source, Trial, Votes};
use crate::control::Result;
use crate::engines::Draw;
use crate::problems::{BadLuck, Loss};

/// A trial that bad luck only spoils gets a field with so many elements for each root of a
/// condition. That makes a wasted trial rare enough.
const ELEMENTS_PER_ROOT: f64 = 400.0;

/// The largest primes whose residues are multiplied in 16 bits.
const NARROW_PRIMES: [u32; 2] = [32749, 32719];

/// A trial that gives a number, or `None` if it finds its choices special.
type Ballot<'t, 'a> = &'t mut dyn FnMut(&mut Draw<'_, 'a>) -> Result<Option<u64>>;

impl<'a> Trials<'a> {
    /// One trial of something that bad luck can spoil, but cannot falsify.
    pub fn once<T>(&mut self, trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>) -> Result<T> {
        self.once_among(0.0, trial)
    }

    /// The same in a field of at least so many elements, if there is one.
    pub fn once_among<T>(
        &mut self,
        elements: f64,
        trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        let size = elements.max(ELEMENTS_PER_ROOT * (1 + self.ground().parameter_degree()) as f64);
        self.trial_in(self.risk.cheapest_of_size(size, |e| self.fields.is_built(e))?, 0, trial)
    }

    /// Whether a costly test passes, which is a proof at any prime. Small primes come first, since their
    /// arithmetic is faster. They are often unlucky, so the test must mostly notice that early.
    pub fn once_narrowly(
        &mut self,
        test: impl Fn(&mut Draw<'_, 'a>) -> Result<bool>,
    ) -> Result<bool> {
        for prime in NARROW_PRIMES {
            let Some(embedding) = self.ground().modulo(prime) else { break };
            let mut random = self.stream();
            let field = self.ground().residue_field(&embedding, &mut random);
            self.made += 1;
            if test(&mut Draw { field, random, meter: &mut self.meter })? {
                return Ok(true);
            }
        }
        self.once(test)
    }

    /// One trial of something that takes no random choice, for a ground field that is finite.
    pub fn exactly<T>(&mut self, trial: impl FnOnce(&mut Draw<'_, 'a>) -> Result<T>) -> Result<T> {
        debug_assert!(self.ground().is_finite());
        self.trial_in(self.risk.cheapest_of_size(0.0, |e| self.fields.is_built(e))?, 0, trial)
    }

    /// A number that bad luck can only lower. One trial that reaches the upper bound proves it.
    pub fn largest(
        &mut self,
        loss: Loss,
        upper_bound: u64,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<u64>,
    ) -> Result<u64> {
        self.vote(BadLuck::Lowers, loss, Some(upper_bound), &mut |draw| trial(draw).map(Some))
    }

    /// Whether enough trials in a row pass a test. A wrong `false` must be harmless.
    pub fn always(
        &mut self,
        loss: Loss,
        mut test: impl FnMut(&mut Draw<'_, 'a>) -> Result<bool>,
    ) -> Result<bool> {
        let failures = self.largest(loss, 1, |draw| Ok(u64::from(!test(draw)?)))?;
        Ok(failures == 0)
    }

    /// How many checks in a row must pass, for a claim that took so much `work`. The caller makes them, in
    /// prime fields. This takes their share of the risk.
    pub fn passes_needed(&mut self, loss: Loss, work: u64) -> Result<usize> {
        let risk = self.risk.allowance(work);
        let needed = self.risk.trials_in_prime_field(-risk.ln(), loss.conditions(0.0))?;
        self.risk.take(risk);
        Ok(needed.max(self.settings.least_trials))
    }

    /// The outcome that trials agree on, whichever way bad luck moves it. A trial that finds its
    /// choices special gives `None`, and abstains.
    pub fn elected<T: PartialEq>(
        &mut self,
        loss: Loss,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut candidates = Vec::new();
        let winner = self.vote(BadLuck::LowersOrRaises, loss, None, &mut |draw| {
            Ok(trial(draw)?.map(|outcome| number_among(&mut candidates, outcome)))
        })?;
        Ok(candidates.swap_remove(winner as usize))
    }

    /// The same for a shortcut, which it is harmless to miss. The first trial that finds nothing ends
    /// the vote.
    pub fn elected_if_always_found<T: PartialEq>(
        &mut self,
        loss: Loss,
        mut trial: impl FnMut(&mut Draw<'_, 'a>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut candidates = Vec::new();
        let nothing = number_among(&mut candidates, None);
        let winner = self.vote(BadLuck::LowersOrRaises, loss, Some(nothing), &mut |draw| {
            Ok(Some(number_among(&mut candidates, trial(draw)?)))
        })?;
        Ok(candidates.swap_remove(winner as usize))
    }

    /// Repeats a trial until its outcomes meet their share of the risk, or one of them is `decisive`.
    fn vote(
        &mut self,
        bad_luck: BadLuck,
        loss: Loss,
        decisive: Option<u64>,
        ballot: Ballot<'_, 'a>,
    ) -> Result<u64> {
        let (mut votes, conditions) = (Votes::default(), loss.conditions(0.0));
        let winner = loop {
            let work = votes.work().unwrap_or(SMALL_WORK);
            let risk = self.risk.allowance(work);
            let Some(evidence) = self.missing_evidence(&votes, bad_luck, risk, conditions)? else {
                self.risk.take(risk);
                break votes.value(bad_luck).ok_or_else(|| votes.inconclusive())?;
            };
            let extension = self.next_fields(evidence, conditions, work)?[0];
            let before = self.meter.spent();
            let outcome = self.trial_in(extension, votes.trials.len(), &mut *ballot)?;
            if let Some(number) = outcome.filter(|_| outcome == decisive) {
                break number;
            }
            let work = self.meter.spent() - before;
            votes.trials.push(Trial { outcome, source: Source::Field(extension), work });
        };
        #[cfg(test)]
        self.calibration.measure(
            &mut self.fields,
            &self.risk,
            &self.meter,
            |draw| {
                // A decisive outcome is either right or harmless.
                let outcome = ballot(draw)?.filter(|&outcome| Some(outcome) != decisive);
                Ok(outcome.is_some_and(|outcome| outcome != winner))
            },
            (loss.estimate, conditions),
        )?;
        Ok(winner)
    }
}

/// The position of an outcome among those seen so far, which it joins if it is new.
fn number_among<T: PartialEq>(candidates: &mut Vec<T>, outcome: T) -> u64 {
    let known = candidates.iter().position(|candidate| *candidate == outcome);
    known.unwrap_or_else(|| {
        candidates.push(outcome);
        candidates.len() - 1
    }) as u64
}
