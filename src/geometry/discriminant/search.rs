//! The search for the factors, in rounds.
//!
//! Each round has a new Groebner basis, a new general line and, over QQ, a new prime. The poles on that line
//! confirm what the last round guessed. The round then interpolates the groups that are left, if they are
//! small enough for it, so that small factors come first. A round in which no pole is left is a passed check.

use num_bigint::BigInt;
use rand::Rng;

use super::counts::Counter;
use super::grading::Grading;
use super::oracle::{KnownFactor, PoleOracle};
use super::poles::{Group, first_trace, groups, hidden_factors};
use crate::algebra::field::{Dense, PrimeField, Univariate};
use crate::algebra::lines::Line;
use crate::algebra::rational::{ChineseRemainders, least_residue};
use crate::algebra::zippel::Zippel;
use crate::algebra::{Element, Equation, Family, Field, Images, IntegerPolynomial};
use crate::control::{Error, ErrorKind, Random, Result, Seed};
use crate::engines::{CriticalFamily, Effort, SampledLine, Sampler};
use crate::trials::Trials;

/// The most lines that a stage of interpolation may take for one group, in the first rounds. Later rounds
/// have no limit. The steps are so large that starting anew wastes little.
const MOST_LINES: [usize; 2] = [32, 512];
/// So many unlucky rounds in a row end the search.
const MOST_UNLUCKY_ROUNDS: usize = 12;
/// Over QQ the exponents are integers of this length. That makes special ones rare, and leaves a residue far
/// below the product of two primes.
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

/// For a family in the torus. In characteristic p the prime must be large.
pub(crate) fn critical_counts(
    trials: &mut Trials,
    family: &Family,
    observer: &mut dyn Observer,
) -> Result<CriticalCounts> {
    let critical = CriticalFamily::new(family, &mut trials.meter)?;
    let mut counter = Counter { family, critical, effort: Effort::default() };
    let counts = CriticalCounts { general: counter.in_general(trials)?, special: Vec::new() };
    if counts.general == 0 {
        return Ok(counts);
    }
    let mut search = Search {
        grading: Grading::of(family, &mut trials.meter)?,
        random: trials.stream(),
        trials,
        counter,
        observer,
        counts,
        known: Vec::new(),
        guesses: Vec::new(),
        exponents: Vec::new(),
        interpolations: 0,
        effort: Effort::default(),
    };
    // Setting a parameter to 1 loses its own zeros, so each is tried.
    for parameter in (0..family.parameters).filter(|&k| family.holds_parameter(k)) {
        search.accept(IntegerPolynomial::variable(family.parameters, parameter))?;
    }
    if !search.grading.free.is_empty() {
        search.run()?;
    }
    Ok(search.counts)
}

/// A group that has been interpolated, and is not confirmed yet.
struct Guess {
    images: Images,
    /// Modulo the same primes. Over QQ it is an integer that all primes share.
    residue: BigInt,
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
    observer: &'s mut dyn Observer,
    grading: Grading,
    random: Random,
    counts: CriticalCounts,
    /// The factors so far, and the parameters themselves.
    known: Vec<IntegerPolynomial>,
    guesses: Vec<Guess>,
    exponents: Vec<i64>,
    interpolations: usize,
    /// That of the replays.
    effort: Effort,
}

/// What one round works with.
struct Round<'a> {
    sampler: Sampler<'a>,
    line: SampledLine,
    /// The known factors that have been taken out of the groups.
    known: Vec<KnownFactor>,
    /// The same on the line.
    known_on_line: Vec<Group>,
    /// The poles on the line that are left.
    groups: Vec<Group>,
}

impl<'a> Search<'_, 'a> {
    fn characteristic(&self) -> u32 {
        self.trials.ground().characteristic()
    }

    fn run(&mut self) -> Result<()> {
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
        let (fresh, replayed) = (self.counter.effort, self.effort);
        self.trials.control().tell(|| {
            let each = |effort: Effort, kind| {
                format!("{} {kind} in {:.7} s each", effort.systems, effort.seconds_each())
            };
            format!("samples: {}, {}", each(fresh, "fresh"), each(replayed, "replayed"))
        });
        Ok(())
    }

    /// A check misses a factor if the line meets it only at infinity or on the known factors, or if the
    /// prime or the exponents are special, as they can be for a count.
    fn checks_needed(&mut self) -> Result<usize> {
        let degree: u64 = self.known.iter().map(IntegerPolynomial::degree).sum();
        let loss = self.counter.loss().and(degree as f64);
        self.trials.passes_needed(loss, self.trials.meter.spent())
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
        let Some(mut round) = self.start_round()? else { return Ok(Outcome::Unlucky) };
        let outcome = self.play(&mut round);
        self.effort.add(round.sampler.effort);
        outcome
    }

    fn start_round(&mut self) -> Result<Option<Round<'a>>> {
        let field = match self.characteristic() {
            0 => Field::Prime(PrimeField::random(&mut self.random)),
            p => Field::prime(p),
        };
        // The residues tell which images modulo different primes belong together.
        if self.guesses.is_empty() || self.characteristic() > 0 {
            let exponents = 0..self.counter.critical.exponent_count();
            self.exponents =
                exponents.map(|_| self.random.random_range(1..1 << EXPONENT_BITS)).collect();
        }
        let exponents: Vec<Element> = self.exponents.iter().map(|&e| field.integer(e)).collect();
        let (parameters, random) = (self.counter.family.parameters, &mut self.random);
        let (family, meter) = ((&self.counter.critical, parameters), &mut self.trials.meter);
        let sampler = Sampler::new(family, self.counts.general, &field, &exponents, random, meter)?;
        let line = SampledLine::new(Line::general(parameters, &field, random), &field, random);
        let [known_on_line, groups] = Default::default();
        Ok(sampler.map(|sampler| Round { sampler, line, known: Vec::new(), known_on_line, groups }))
    }

    fn play(&mut self, round: &mut Round<'a>) -> Result<Outcome> {
        let (field, meter) = (&round.sampler.field.clone(), &mut self.trials.meter);
        let Some(trace) = first_trace(&mut round.line, &[], &mut round.sampler, meter)? else {
            return Ok(Outcome::Unlucky);
        };
        let Some(visible) = groups(&trace, &mut Univariate { field, meter }, &mut self.random)?
        else {
            return Ok(Outcome::Unlucky);
        };
        round.groups = visible;
        if !self.take_out_known(round)? {
            return Ok(Outcome::Unlucky);
        }
        if round.groups.is_empty() {
            let Round { sampler, line, known_on_line, .. } = round;
            let hidden = hidden_factors(line, known_on_line, sampler, &mut self.trials.meter)?;
            let Some(product) = hidden else { return Ok(Outcome::Unlucky) };
            round.groups.push(Group { residue: 0, product });
            if !self.take_out_known(round)? {
                return Ok(Outcome::Unlucky);
            }
        }
        self.observer.lacks(round.groups.iter().map(|group| group.product.len() as u64 - 1).sum());
        if round.groups.is_empty() {
            self.guesses.clear();
            return Ok(Outcome::Complete);
        }
        self.interpolate(round)
    }

    /// Divides the groups by the known factors, and by the guesses that they confirm. Tells whether the line
    /// was general for that.
    fn take_out_known(&mut self, round: &mut Round) -> Result<bool> {
        if !self.take_out_new_factors(round)? {
            return Ok(false);
        }
        let (p, mut waiting) = (self.characteristic(), Vec::new());
        for guess in std::mem::take(&mut self.guesses) {
            let product = guess.images.guess(p, &mut self.trials.meter)?;
            let on_line =
                self.on_line(&product.modulo(&round.sampler.field), product.degree(), round)?;
            let is_confirmed = match on_line {
                Some(on_line) => self.group_of(&on_line, round)?.is_some(),
                None => false,
            };
            if !is_confirmed {
                waiting.push(guess);
                continue;
            }
            let factors =
                product.irreducible_factors(p, &mut self.random, &mut self.trials.meter)?;
            for factor in factors.ok_or_else(|| self.failure())? {
                self.accept(factor)?;
            }
        }
        self.guesses = waiting;
        self.take_out_new_factors(round)
    }

    /// The same for the known factors that the round has not seen yet.
    fn take_out_new_factors(&mut self, round: &mut Round) -> Result<bool> {
        for number in round.known.len()..self.known.len() {
            let (polynomial, degree) =
                (self.known[number].modulo(&round.sampler.field), self.known[number].degree());
            let Some(product) = self.on_line(&polynomial, degree, round)? else { return Ok(false) };
            let mut residue = 0;
            if let Some((group, quotient)) = self.group_of(&product, round)? {
                residue = round.groups[group].residue;
                round.groups[group].product = quotient;
            }
            round.known.push(KnownFactor { polynomial, residue });
            round.known_on_line.push(Group { residue, product });
        }
        round.groups.retain(|group| group.product.len() > 1);
        Ok(true)
    }

    /// The monic restriction to the round's line, unless it falls short of this degree.
    fn on_line(
        &mut self,
        polynomial: &Equation,
        degree: u64,
        round: &Round,
    ) -> Result<Option<Dense>> {
        let (field, meter) = (&round.sampler.field, &mut self.trials.meter);
        let restriction = polynomial.on_line(&round.line.line, field, meter)?;
        let has_full_degree = restriction.len() as u64 == degree + 1;
        Ok(has_full_degree.then(|| Univariate { field, meter }.monic(&restriction)))
    }

    /// The number of the group that a polynomial on the line divides, and the quotient.
    fn group_of(&mut self, divisor: &[Element], round: &Round) -> Result<Option<(usize, Dense)>> {
        let ring = &mut Univariate { field: &round.sampler.field, meter: &mut self.trials.meter };
        for (number, group) in round.groups.iter().enumerate() {
            let (quotient, remainder) = ring.divide(group.product.clone(), divisor)?;
            if remainder.is_empty() {
                return Ok(Some((number, quotient)));
            }
        }
        Ok(None)
    }

    /// Takes an irreducible polynomial as known. It is a factor only if fresh counts are lower on it.
    fn accept(&mut self, candidate: IntegerPolynomial) -> Result<()> {
        if self.known.contains(&candidate) {
            return Ok(());
        }
        let count = self.counter.on(&candidate, self.counts.general, self.trials)?;
        if count < self.counts.general {
            self.observer.found(&candidate);
            self.counts.special.push((candidate.clone(), count));
        }
        self.known.push(candidate);
        Ok(())
    }

    /// Makes new guesses, or improves the old ones.
    fn interpolate(&mut self, round: &mut Round<'a>) -> Result<Outcome> {
        let field = &round.sampler.field.clone();
        let mut anchor = vec![1; self.counter.family.parameters];
        self.grading.free.iter().for_each(|&k| anchor[k] = field.random_unit(&mut self.random));
        let most_lines = MOST_LINES.get(self.interpolations).copied().unwrap_or(usize::MAX);
        let zippel = Zippel { field, anchor: &anchor, axes: &self.grading.free, most_lines };
        let residues: Vec<Element> = round.groups.iter().map(|group| group.residue).collect();
        let stream = Seed(self.random.random()).stream();
        let oracle = &mut PoleOracle::new(&mut round.sampler, &round.known, &residues, stream);
        let found =
            zippel.interpolate(residues.len(), oracle, &mut self.random, &mut self.trials.meter)?;
        let Some(found) = found else { return Ok(Outcome::Unlucky) };
        self.interpolations += 1;

        let mut guesses = Vec::new();
        for (group, in_free) in round.groups.iter().zip(found) {
            let Some(in_free) = in_free else { continue };
            let Some(image) = self.grading.homogenized(&in_free, &mut self.trials.meter)? else {
                continue;
            };
            // An image that fails on the general line must not spoil those modulo other primes.
            if self.on_line(&image, image.degree().into(), round)?.as_ref() == Some(&group.product)
            {
                guesses.push(self.guess(&image, group.residue, field)?);
            }
        }
        let is_unlucky = guesses.is_empty() && most_lines == usize::MAX;
        self.guesses = guesses;
        Ok(if is_unlucky { Outcome::Unlucky } else { Outcome::Progress })
    }

    /// The guess from a group's image, and from the same group's earlier images if there are any. Those have
    /// the same monomials, and their residue and this one come from a short integer.
    fn guess(&mut self, image: &Equation, residue: Element, field: &Field) -> Result<Guess> {
        let (meter, mut joined) = (&mut self.trials.meter, Vec::new());
        for earlier in &self.guesses {
            let remainders = ChineseRemainders::new(earlier.images.modulus(), field);
            if let Some((images, remainders)) =
                earlier.images.and(image, field, meter)?.zip(remainders)
            {
                let difference = field.sub(residue, field.big_integer(&earlier.residue));
                let residue = &earlier.residue + remainders.correction(difference);
                joined.push(Guess { residue: least_residue(&residue, images.modulus()), images });
            }
        }
        match joined.into_iter().min_by_key(|guess| guess.residue.bits()) {
            Some(guess) if guess.residue.bits() + 4 < guess.images.modulus().bits() => Ok(guess),
            _ => Ok(Guess { images: Images::new(image, field, meter)?, residue: residue.into() }),
        }
    }
}
