//! Generators that are products of linear forms. By inclusion-exclusion the complement is a signed sum
//! of complements of hyperplane arrangements, whose Betti numbers take no count.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use crate::algebra::{Class, Field, Generator, Polynomial, Scheme};
use crate::control::{Meter, Result, within};
use crate::engines::Draw;
use crate::formulas::{Integers, Numbers, betti_numbers, is_arrangement, unions};
use crate::problems::Loss;
use crate::strategy::thresholds::MOST_ARRANGEMENTS;

/// The CSM class of the complement in P^n. An arrangement's polar degrees are its Betti numbers.
pub(super) fn complement_of_arrangements(
    call: &mut Context,
    set: &Scheme,
) -> Result<Option<Class>> {
    let polar = betti_sums(call, set)?;
    let class = |polar| Class::of_signed_sections(&set.space, polar, 0, call.meter());
    polar.map(class).transpose()
}

/// The signed sum, by inclusion-exclusion, of the Betti numbers of arrangements' complements.
/// The torus is the complement in P^n of the coordinate hyperplanes.
pub(super) fn betti_sums(call: &mut Context, set: &Scheme) -> Result<Option<Vec<BigInt>>> {
    let (generators, in_torus) = (&set.generators[..], set.space.is_torus());
    let mut seen = FxHashSet::default();
    let factors = generators.iter().flat_map(Generator::factors).map(|(factor, _)| factor);
    let form = |f: &Polynomial| if in_torus { f.homogenized() } else { f.clone() };
    let has_parameters = generators.iter().any(Generator::has_parameters);
    if !has_parameters && !generators.iter().all(is_arrangement) {
        return Ok(None);
    }
    let forms =
        factors.filter(|&f| seen.insert(f)).map(|f| Ok((f, form(f).charged(call.meter())?)));
    let forms: Vec<_> = forms.collect::<Result<_>>()?;
    // Each hyperplane is a dense row.
    let entries: usize = forms.iter().map(|(_, form)| form.variables()).sum();
    let _memory = call.trials.control().charge(entries * size_of::<BigInt>())?;
    let arrangements = Arrangements { generators, forms, in_torus };
    if has_parameters {
        let loss = Loss::of_coefficients(arrangements.minors());
        let vote = |call: &mut Context| {
            call.trials.elected_if_always_found(loss, |draw| arrangements.in_trial(draw))
        };
        // If the vote fails, the other routes remain.
        Ok(within(call, u64::MAX, vote)?.unwrap_or(None))
    } else if set.characteristic == 0 {
        arrangements.exactly(&Integers, BigInt::clone, call.meter())
    } else {
        let field = Field::prime(set.characteristic);
        arrangements.exactly(&field, |n| field.big_integer(n), call.meter())
    }
}

struct Arrangements<'g> {
    generators: &'g [Generator],
    /// Each distinct factor, and its homogeneous form.
    forms: Vec<(&'g Polynomial, Polynomial)>,
    in_torus: bool,
}

impl Arrangements<'_> {
    fn variables(&self) -> usize {
        self.forms[0].1.variables()
    }

    /// About how many minors of the forms a bad prime or value can make vanish.
    fn minors(&self) -> f64 {
        let variables = self.variables() as u64;
        let forms = self.forms.iter().map(|(_, form)| form.degree()).sum::<u64>();
        let forms = forms + if self.in_torus { variables } else { 0 };
        let factors = (0..variables.min(forms / 2)).map(|k| (forms - k) as f64 / (k + 1) as f64);
        factors.product::<f64>() + (forms as f64).powi(2)
    }

    /// For linear forms without parameters.
    fn exactly<N: Numbers>(
        &self,
        numbers: &N,
        image: impl Fn(&BigInt) -> N::Number,
        meter: &mut Meter,
    ) -> Result<Option<Vec<BigInt>>> {
        let row = |form: &Polynomial| {
            form.linear_coefficients(|c| image(c.as_integer().expect("there are no parameters")))
        };
        let rows = self.forms.iter().map(|(factor, form)| (*factor, vec![row(form)])).collect();
        self.sums(rows, numbers, image(&1.into()), meter)
    }

    /// Linear factors with parameters are found only here, where the parameters are numbers.
    fn in_trial(&self, draw: &mut Draw) -> Result<Option<Vec<BigInt>>> {
        let mut rows = FxHashMap::default();
        for (factor, form) in &self.forms {
            let Some(hyperplanes) = form.hyperplanes(&draw.field, &mut draw.random, draw.meter)?
            else {
                return Ok(None);
            };
            rows.insert(*factor, hyperplanes);
        }
        self.sums(rows, &*draw.field, 1, draw.meter)
    }

    /// From each factor's hyperplanes.
    fn sums<N: Numbers>(
        &self,
        rows: FxHashMap<&Polynomial, Vec<Vec<N::Number>>>,
        numbers: &N,
        one: N::Number,
        meter: &mut Meter,
    ) -> Result<Option<Vec<BigInt>>> {
        let Some(unions) = unions(self.generators, MOST_ARRANGEMENTS, meter)? else {
            return Ok(None);
        };
        let variables = self.variables();
        let mut sums = vec![BigInt::ZERO; variables];
        for (times, union) in unions {
            let coordinate =
                |k| Polynomial::variable(variables, k).linear_coefficients(|_| one.clone());
            let boundary = (0..variables).filter(|_| self.in_torus).map(coordinate);
            let hyperplanes = union.factors().iter().flat_map(|(factor, _)| &rows[factor]).cloned();
            let betti = betti_numbers(hyperplanes.chain(boundary), numbers, meter)?;
            sums.iter_mut().zip(betti).for_each(|(sum, betti)| *sum += betti * times);
        }
        Ok(Some(sums))
    }
}
