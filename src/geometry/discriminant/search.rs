//! The search for the factors, in rounds.
//!
//! The poles on a round's line confirm the factors that other families had, and what the last round guessed.
//! The round then interpolates the groups that are left. The first rounds take only small ones, so that small
//! factors come first. A round in which no pole is left is a passed check.
//!
//! Most factors belong to a face of the Newton polytope too. A face has fewer critical points, so a large
//! search looks at some faces first. They only supply candidates, and nothing rests on them.

use itertools::Itertools;
use rand::Rng;
use rustc_hash::FxHashSet;

use super::counts::Counter;
use super::grading::Grading;
use super::guess::Guess;
use super::round::Round;
use crate::algebra::{Element, Family, Field, IntegerPolynomial};
use crate::control::{Error, ErrorKind, Random, Result, attempted};
use crate::engines::{CriticalFamily, Effort, Sampler};
use crate::strategy::thresholds::{MOST_LINES_IN_FIRST_ROUNDS, faces_are_cheaper};
use crate::trials::Trials;

/// So many unlucky rounds in a row end the search.
const MOST_UNLUCKY_ROUNDS: usize = 12;
/// The exponents are integers of this length. Special ones are then as rare as they are modulo a prime, and a
/// residue is far below the product of two primes.
const EXPONENT_BITS: u32 = 30;

/// The number of critical points of a family's members.
pub(crate) struct CriticalCounts {
    pub general: u64,
    /// Each irreducible polynomial on which there are fewer, with the number at its general point.
    pub special: Vec<(IntegerPolynomial, u64)>,
}

/// Is told how a search goes.
pub(crate) trait Observer {
    /// A factor is confirmed, and the count does drop on it.
    fn found(&mut self, factor: &IntegerPolynomial);

    /// Factors of this total degree have been seen on a line, and are not known yet.
    fn lacks(&mut self, degree: u64);
}

/// What the searches of one call share.
#[derive(Default)]
pub(crate) struct Candidates {
    /// The irreducible polynomials that any search has interpolated.
    factors: Vec<IntegerPolynomial>,
    /// The families that have been searched.
    searched: FxHashSet<Family>,
}

/// For a family in the torus. In characteristic p the prime must be large.
pub(crate) fn critical_counts(
    trials: &mut Trials,
    family: &Family,
    candidates: &mut Candidates,
    observer: &mut dyn Observer,
) -> Result<CriticalCounts> {
    candidates.searched.insert(family.clone());
    let mut search = Search::new(trials, family, candidates, Some(observer))?;
    search.run()?;
    Ok(search.counts)
}

enum Outcome {
    /// The known factors explain all the poles.
    Complete,
    Progress,
    Unlucky,
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    counter: Counter<'s>,
    candidates: &'s mut Candidates,
    /// A search on a face has none. It makes no count on a factor, and one check is enough for it.
    observer: Option<&'s mut dyn Observer>,
    grading: Grading,
    random: Random,
    counts: CriticalCounts,
    /// The factors so far, and the parameters themselves.
    known: Vec<IntegerPolynomial>,
    guesses: Vec<Guess>,
    exponents: Vec<i64>,
    /// How many rounds have interpolated.
    interpolations: usize,
    /// That of the replays.
    effort: Effort,
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(
        trials: &'s mut Trials<'a>,
        family: &'s Family,
        candidates: &'s mut Candidates,
        observer: Option<&'s mut dyn Observer>,
    ) -> Result<Self> {
        let critical = CriticalFamily::new(family, &mut trials.meter)?;
        let mut counter = Counter { family, critical, effort: Effort::default() };
        Ok(Self {
            counts: CriticalCounts { general: counter.in_general(trials)?, special: Vec::new() },
            grading: Grading::of(family, &mut trials.meter)?,
            random: trials.stream(),
            trials,
            counter,
            candidates,
            observer,
            known: Vec::new(),
            guesses: Vec::new(),
            exponents: Vec::new(),
            interpolations: 0,
            effort: Effort::default(),
        })
    }

    fn characteristic(&self) -> u32 {
        self.trials.ground().characteristic()
    }

    fn run(&mut self) -> Result<()> {
        if self.counts.general == 0 {
            return Ok(());
        }
        // Setting a parameter to 1 loses its own zeros, so each is tried.
        let family = self.counter.family;
        for parameter in (0..family.parameters).filter(|&k| family.holds_parameter(k)) {
            self.accept(IntegerPolynomial::variable(family.parameters, parameter))?;
        }
        if self.grading.free.is_empty() {
            return Ok(());
        }
        let (mut checks_left, mut unlucky_rounds) = (None, 0);
        while checks_left != Some(0) {
            match self.round()? {
                Outcome::Complete => {
                    let needed = checks_left.map_or_else(|| self.checks_needed(), Ok)?;
                    (checks_left, unlucky_rounds) = (Some(needed - 1), 0);
                }
                Outcome::Progress => (checks_left, unlucky_rounds) = (None, 0),
                Outcome::Unlucky if unlucky_rounds == MOST_UNLUCKY_ROUNDS => {
                    return Err(self.failure());
                }
                Outcome::Unlucky => unlucky_rounds += 1,
            }
        }
        if self.observer.is_some() {
            let (fresh, replayed) = (self.counter.effort, self.effort);
            let line = || {
                format!("samples: {}, {}", fresh.described("fresh"), replayed.described("replayed"))
            };
            self.trials.control().tell(line);
        }
        Ok(())
    }

    /// A check misses a factor if the line meets it only at infinity or on the known factors, or if the prime
    /// or the exponents are special, as they can be for a count.
    fn checks_needed(&mut self) -> Result<usize> {
        if self.observer.is_none() {
            return Ok(1);
        }
        let degree: u64 = self.known.iter().map(IntegerPolynomial::degree).sum();
        self.trials.passes_needed(self.counter.loss().and(degree as f64), self.trials.meter.spent())
    }

    fn failure(&self) -> Error {
        match self.characteristic() {
            0 => Error::new(ErrorKind::Inconclusive, "the poles on random lines do not agree"),
            p => Error::new(
                ErrorKind::Characteristic,
                format!(
                    "ZZ/{p} is too small for this discriminant, since random lines are special too \
                     often; use a larger prime, or --characteristic 0"
                ),
            ),
        }
    }

    fn round(&mut self) -> Result<Outcome> {
        self.trials.made += 1;
        let Some(sampler) = self.sampler()? else { return Ok(Outcome::Unlucky) };
        let (parameters, seed) = (self.counter.family.parameters, self.trials.next_seed());
        let Some(mut round) = Round::new(sampler, parameters, seed, &mut self.trials.meter)? else {
            return Ok(Outcome::Unlucky);
        };
        let outcome = match self.explain_poles(&mut round)? {
            false => Outcome::Unlucky,
            true if round.has_poles_left() => self.interpolate(&mut round)?,
            true => {
                self.guesses.clear();
                Outcome::Complete
            }
        };
        self.effort.add(round.sampler.effort);
        Ok(outcome)
    }

    fn sampler(&mut self) -> Result<Option<Sampler<'a>>> {
        let field = Field::for_characteristic(self.characteristic(), &mut self.random);
        // The same exponents give the same residues, which tell whose image a new one is.
        if self.guesses.is_empty() || self.characteristic() > 0 {
            let exponents = 0..self.counter.critical.exponent_count();
            self.exponents =
                exponents.map(|_| self.random.random_range(1..1 << EXPONENT_BITS)).collect();
        }
        let exponents: Vec<Element> = self.exponents.iter().map(|&e| field.integer(e)).collect();
        let (critical, meter) = (&self.counter.critical, &mut self.trials.meter);
        Sampler::new(critical, self.counts.general, &field, &exponents, &mut self.random, meter)
    }

    /// Takes out of the round's poles all that needs no interpolation in this family. Like the functions below,
    /// it tells whether the line was general.
    fn explain_poles(&mut self, round: &mut Round) -> Result<bool> {
        if !self.confirm(round)? || !self.search_facets(round)? {
            return Ok(false);
        } else if round.has_poles_left() {
            return Ok(true);
        }
        Ok(round.add_hidden_group(&mut self.trials.meter)? && self.confirm(round)?)
    }

    /// Accepts the guesses and the candidates that the round's poles confirm, and takes all known factors out.
    fn confirm(&mut self, round: &mut Round) -> Result<bool> {
        if !self.take_out_known(round)? {
            return Ok(false);
        }
        self.tell_degree_left(round);
        let (p, mut waiting) = (self.characteristic(), Vec::new());
        for guess in std::mem::take(&mut self.guesses) {
            let meter = &mut self.trials.meter;
            let product = guess.images.guess(p, meter)?;
            if round.confirms(&product, meter)? {
                let factors = product.irreducible_factors(p, &mut self.random, meter)?;
                self.candidates.factors.extend(factors.ok_or_else(|| self.failure())?);
            } else {
                waiting.push(guess);
            }
        }
        self.guesses = waiting;
        for candidate in self.candidates.factors.clone() {
            if !self.known.contains(&candidate)
                && round.confirms(&candidate, &mut self.trials.meter)?
            {
                self.accept(candidate)?;
            }
        }
        let is_general = self.take_out_known(round)?;
        self.tell_degree_left(round);
        Ok(is_general)
    }

    fn take_out_known(&mut self, round: &mut Round) -> Result<bool> {
        for factor in &self.known[round.known_count()..] {
            if !round.take_out(factor, &mut self.trials.meter)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn tell_degree_left(&mut self, round: &Round) {
        if let Some(observer) = &mut self.observer {
            observer.lacks(round.degrees().sum());
        }
    }

    /// Takes an irreducible polynomial as known. It is a factor only if fresh counts are lower on it.
    fn accept(&mut self, candidate: IntegerPolynomial) -> Result<()> {
        if let Some(observer) = &mut self.observer {
            let count = self.counter.on(&candidate, self.counts.general, self.trials)?;
            if count < self.counts.general {
                observer.found(&candidate);
                self.counts.special.push((candidate.clone(), count));
            }
        }
        self.known.push(candidate);
        Ok(())
    }

    /// Finds the factors of the facets where a homogeneous coordinate vanishes, as long as that pays.
    fn search_facets(&mut self, round: &mut Round) -> Result<bool> {
        let (family, free) = (self.counter.family, self.grading.free.len());
        for coordinate in 0..=family.variables {
            let line_work = 2 * round.degrees().sum::<u64>() * round.sampler.work_per_sample();
            if self.interpolations > 0 || !faces_are_cheaper(line_work, free, family.variables) {
                break;
            }
            let facet = family.facet(coordinate, &mut self.trials.meter)?;
            let Some((facet, _)) = facet.base_of_cover(&mut self.trials.meter)? else { continue };
            if self.candidates.searched.insert(facet.clone()) {
                let search = Search::new(self.trials, &facet, self.candidates, None);
                // Whatever the facet's search leaves open is found here.
                drop(attempted(search.and_then(|mut search| search.run()))?);
                if !self.confirm(round)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Makes new guesses, or improves the old ones.
    fn interpolate(&mut self, round: &mut Round) -> Result<Outcome> {
        let (count, degrees) = (self.counts.general, round.degrees().sorted());
        let line = || {
            format!("for {count} critical points, interpolating degrees {}", degrees.format(", "))
        };
        self.trials.control().detail(line);
        // A limit costs work, and only serves to report the small groups before the large ones.
        let is_limited = self.observer.is_some() && round.degrees().count() > 1;
        let most_lines =
            MOST_LINES_IN_FIRST_ROUNDS.get(self.interpolations).copied().filter(|_| is_limited);
        self.interpolations += 1;
        let meter = &mut self.trials.meter;
        let images = round.images(&self.grading, most_lines.unwrap_or(usize::MAX), meter)?;
        if images.is_empty() && most_lines.is_none() {
            return Ok(Outcome::Unlucky);
        }
        let guesses = images
            .iter()
            .map(|image| Guess::new(image, &round.sampler.field, &self.guesses, meter));
        self.guesses = guesses.collect::<Result<_>>()?;
        Ok(Outcome::Progress)
    }
}
