//! The Euler discriminant: the hypersurfaces of parameters on which the Euler characteristic is not the
//! general one (Esterov, The discriminant of a system of equations, 2013; Fevola, Mizera and Telen,
//! Principal Landau determinants, 2024).

use rustc_hash::FxHashSet;

use crate::algebra::{IntegerPolynomial, Ring};
use crate::classes::{Context, SetFamily, discriminant};
use crate::control::{Control, FactorsFound, Result};
use crate::geometry::Observer;
use crate::question::{Answer, Factor, Polynomial, Question, Value};

/// The log gives a factor of more terms by their number.
const MOST_TERMS_LOGGED: usize = 12;

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let ring = question.ideal.ring();
    let (complements, open_set) = question.ideal.families(call.meter())?;
    let space = &question.scheme.space;
    let set = SetFamily { space, complements, open_set, is_complement: question.complement };
    let strata = set.strata(call)?;
    let mut tally = Tally {
        control: call.trials.control(),
        ring,
        noun: if strata.len() == 1 { "factor" } else { "candidate factor" },
        factors: FxHashSet::default(),
        progress: FactorsFound::default(),
    };
    tally.lacks(0);
    let found = discriminant(call, &strata, &mut tally)?;

    let factor = |(factor, euler): (IntegerPolynomial, _)| Factor {
        polynomial: Polynomial::in_parameters(&factor, ring),
        degree: factor.degree() as u32,
        euler,
    };
    let mut factors: Vec<Factor> = found.factors.into_iter().map(factor).collect();
    factors.sort_by_cached_key(|f| (f.degree, f.polynomial.terms.len(), f.polynomial.to_string()));
    Ok(vec![Value::Factors(factors), Value::Number(found.general)])
}

/// Tells the log and the progress callback of the factors as they come.
struct Tally<'t> {
    control: &'t Control,
    ring: &'t Ring,
    noun: &'static str,
    factors: FxHashSet<IntegerPolynomial>,
    progress: FactorsFound,
}

impl Observer for Tally<'_> {
    fn found(&mut self, factor: &IntegerPolynomial) {
        if !self.factors.insert(factor.clone()) {
            return;
        }
        let degree = factor.degree();
        self.progress.count += 1;
        self.progress.degree += degree;
        self.lacks(self.progress.missing_degree.saturating_sub(degree));
        self.control.log(|| match factor.term_count() {
            ..=MOST_TERMS_LOGGED => {
                format!("{}: {}", self.noun, Polynomial::in_parameters(factor, self.ring))
            }
            terms => format!("{}: one of degree {degree}, with {terms} terms", self.noun),
        });
    }

    fn lacks(&mut self, degree: u64) {
        self.progress.missing_degree = degree;
        self.control.note_factors(self.progress);
    }
}
