//! Sparse polynomials, up to scalars, from their restrictions to lines that are parallel to the axes
//! (Zippel, Interpolating polynomials from their values, 1990).
//!
//! All variables start at a random *anchor*, and each stage frees one more. A monomial in the earlier
//! variables that has not occurred so far is taken never to occur. So a stage needs as many lines as
//! the polynomial has terms before it. The last stage's polynomial tells the value at one point of
//! each line, which fixes the scalars.
//!
//! An unlucky anchor loses terms, so the caller must check the result.

use itertools::Itertools;

use super::field::{Dense, Univariate};
use super::lines::Powers;
use super::{Element, Equation, Field};
use crate::control::{Meter, Random, Result};

/// Few lines at a time would leave the lanes and the threads idle.
const MOST_LINES_AT_ONCE: usize = 64;
/// How often a stage starts anew with other lines. Only a small field needs more than one try.
const TRIES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// It is right as long as this stage's variable and the later ones are at the anchor.
    Wanted,
    /// It is right on this stage's lines too.
    Finished,
    /// It would take too many lines.
    Abandoned,
}

/// One of the polynomials, as far as it is known.
pub(crate) struct Partial {
    pub polynomial: Equation,
    pub state: State,
}

/// Whatever knows the polynomials on lines.
pub(crate) trait Oracle {
    /// For the line through each point, the restriction of each polynomial, up to a scalar. Only those
    /// of the wanted ones are read. It is `None` if a line is special.
    fn restrictions(
        &mut self,
        axis: usize,
        points: &[Vec<Element>],
        partials: &[Partial],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<Dense>>>>;
}

pub(crate) struct Zippel<'z> {
    pub field: &'z Field,
    pub anchor: &'z [Element],
    /// The variables that are freed, in order. The others stay at the anchor.
    pub axes: &'z [usize],
    /// The most lines that a stage may take for one polynomial.
    pub most_lines: usize,
}

/// What a stage has learned of one polynomial.
#[derive(Default)]
struct Readings {
    /// The value of each monomial at the first point. At the k-th point it is the k-th power of that.
    nodes: Vec<Element>,
    /// The value of each term at the latest point.
    terms: Vec<Element>,
    /// For each power of the stage's variable, its coefficient on each line so far.
    sums: Vec<Vec<Element>>,
}

impl Zippel<'_> {
    /// So many polynomials, with `None` for each that was abandoned. It is `None` as a whole if no
    /// lines would serve.
    pub fn interpolate(
        &self,
        count: usize,
        oracle: &mut dyn Oracle,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Option<Equation>>>> {
        let one =
            |_| Partial { polynomial: Equation::one(self.anchor.len()), state: State::Wanted };
        let mut partials: Vec<Partial> = (0..count).map(one).collect();
        let mut memory = meter.control().reservation();
        for stage in 0..self.axes.len() {
            for partial in partials.iter_mut().filter(|partial| partial.state != State::Abandoned) {
                let fits = partial.polynomial.term_count() <= self.most_lines;
                partial.state = if fits { State::Wanted } else { State::Abandoned };
            }
            let mut tries = 1;
            while !self.try_stage(stage, &mut partials, oracle, random, meter)? {
                if tries == TRIES {
                    return Ok(None);
                }
                tries += 1;
            }
            memory.resize(partials.iter().map(|partial| partial.polynomial.bytes()).sum())?;
        }
        let result =
            |partial: Partial| (partial.state != State::Abandoned).then_some(partial.polynomial);
        Ok(Some(partials.into_iter().map(result).collect()))
    }

    /// Finishes the wanted polynomials, the shortest first, until a line proves special.
    fn try_stage(
        &self,
        stage: usize,
        partials: &mut [Partial],
        oracle: &mut dyn Oracle,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<bool> {
        let (field, axis) = (self.field, self.axes[stage]);
        let (mut ratios, mut point) = (vec![1; self.anchor.len()], self.anchor.to_vec());
        for &earlier in &self.axes[..stage] {
            (ratios[earlier], point[earlier]) = (field.random_unit(random), 1);
        }
        let is_wanted = |partial: &&Partial| partial.state == State::Wanted;
        let (mut all_readings, mut powers) = (Vec::new(), Powers::of(&ratios, field));
        for partial in partials.iter() {
            meter.spend(50 * partial.polynomial.exponent_count())?;
            let terms = partial.polynomial.terms().filter(|_| is_wanted(&partial));
            let (nodes, terms): (Vec<_>, Vec<_>) =
                terms.map(|(monomial, c)| (powers.term(monomial, 1), c)).unzip();
            if !nodes.iter().all_unique() {
                return Ok(false);
            }
            all_readings.push(Readings { nodes, terms, sums: Vec::new() });
        }

        let (mut lines, mut memory) = (0, meter.control().reservation());
        let length = |partial: &Partial| partial.polynomial.term_count();
        while let Some(needed) = partials.iter().filter(is_wanted).map(length).min() {
            // The first line comes alone, since it finishes the polynomials that lack the variable.
            let count = if lines == 0 { 1 } else { MOST_LINES_AT_ONCE.min(needed - lines) };
            let next_point = |_| {
                point.iter_mut().zip(&ratios).for_each(|(x, &ratio)| *x = field.mul(*x, ratio));
                point.clone()
            };
            let points: Vec<_> = (0..count).map(next_point).collect();
            let Some(restrictions) = oracle.restrictions(axis, &points, partials, meter)? else {
                return Ok(false);
            };
            lines += count;
            let ring = &mut Univariate { field, meter };
            for (number, (partial, readings)) in
                partials.iter_mut().zip(&mut all_readings).enumerate()
            {
                if partial.state != State::Wanted {
                    continue;
                }
                for on_line in &restrictions {
                    memory.grow(2 * size_of_val(&on_line[number][..]))?;
                    if !readings.add(&on_line[number], self.anchor[axis], ring)? {
                        return Ok(false);
                    }
                }
                if readings.sums.len() == 1 {
                    partial.state = State::Finished;
                } else if lines == length(partial) {
                    partial.polynomial = readings.solved(&partial.polynomial, axis, ring)?;
                    partial.state = State::Finished;
                }
            }
        }
        Ok(true)
    }
}

impl Readings {
    /// Takes the restriction to the next line, unless that is special. On the line, the polynomial is
    /// known where the stage's variable is `anchor`.
    fn add(
        &mut self,
        restriction: &[Element],
        anchor: Element,
        ring: &mut Univariate,
    ) -> Result<bool> {
        let field = ring.field;
        ring.meter.spend(200 + field.work() * self.nodes.len())?;
        let mut known = 0;
        for (term, &node) in self.terms.iter_mut().zip(&self.nodes) {
            *term = field.mul(*term, node);
            known = field.add(known, *term);
        }
        if self.sums.is_empty() {
            self.sums.resize(restriction.len(), Vec::new());
        }
        let given = ring.value(restriction, anchor);
        if known == 0 || given == 0 || restriction.len() != self.sums.len() {
            return Ok(false);
        }
        let scale = field.mul(known, field.inverse(given));
        self.sums.iter_mut().zip(restriction).for_each(|(sums, &c)| sums.push(field.mul(c, scale)));
        Ok(true)
    }

    /// The polynomial with one more variable, once there is a line for each term of the one `before`.
    fn solved(&self, before: &Equation, axis: usize, ring: &mut Univariate) -> Result<Equation> {
        let mut after = Equation::default();
        for (power, coefficients) in (0..).zip(ring.weights(&self.nodes, &self.sums)?) {
            for ((monomial, _), coefficient) in before.terms().zip(coefficients) {
                let mut monomial = monomial.to_vec();
                monomial[axis] = power;
                after.push(&monomial, coefficient);
            }
        }
        Ok(after)
    }
}
