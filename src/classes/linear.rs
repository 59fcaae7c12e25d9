//! Linear generators, and products of linear forms, which take no count.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use crate::algebra::{Class, Field, Generator, Polynomial, Scheme};
use crate::control::{Meter, Result};
use crate::engines::Draw;
use crate::formulas::{Integers, Numbers, betti_numbers, is_arrangement, unions};
use crate::strategy::thresholds::MOST_ARRANGEMENTS;
use crate::trials::within;

/// More minors than this are not reckoned with as chances for a trial to be unlucky.
const MOST_MINORS: f64 = 1e5;

/// The scheme in the subspace of P^n that its linear generators cut out.
pub(super) fn in_linear_span(call: &mut Context, scheme: &Scheme) -> Result<Scheme> {
    let mut smaller = scheme.clone();
    while smaller.space.is_projective() {
        if let Some(hyperplane) = smaller.in_hyperplane(call.meter())? {
            call.route("a linear generator cuts the space down");
            smaller = hyperplane;
        } else if smaller.generators.iter().any(|g| g.degree() == 1 && g.has_parameters())
            && let Some(special) = with_values(call, scheme)?
        {
            smaller = special;
        } else {
            break;
        }
    }
    Ok(smaller)
}

/// The scheme with numbers for its parameters, if the field is QQ(t, ..), for an exact step that
/// would make polynomials in them swell. The numbers are so long that they add nothing to the risk.
pub(crate) fn with_values(call: &mut Context, scheme: &Scheme) -> Result<Option<Scheme>> {
    let applies = call.trials.ground().has_rational_values()
        && scheme.generators.iter().any(Generator::has_parameters);
    applies.then(|| scheme.at_fractions(call.trials.next_seed(), call.meter())).transpose()
}

pub(super) fn complement_of_arrangements(
    call: &mut Context,
    set: &Scheme,
) -> Result<Option<Class>> {
    let polar = betti_sums(call, &set.generators, set.characteristic, false)?;
    let class = |polar| Class::of_signed_sections(&set.space, polar, 0, call.meter());
    polar.map(class).transpose()
}

/// The signed sum, by inclusion-exclusion, of the Betti numbers of arrangements' complements.
/// The torus is the complement in P^n of the coordinate hyperplanes.
pub(super) fn betti_sums(
    call: &mut Context,
    generators: &[Generator],
    characteristic: u32,
    in_torus: bool,
) -> Result<Option<Vec<BigInt>>> {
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
    let sums = if has_parameters {
        let trial = |draw: &mut Draw| arrangements.in_trial(draw);
        let lost = arrangements.coincidences();
        within(&mut call.trials, u64::MAX, |trials| trials.commonest(lost, trial))?.unwrap_or(None)
    } else if characteristic == 0 {
        arrangements.exactly(&Integers, BigInt::clone, call.meter())?
    } else {
        let field = Field::prime(characteristic);
        arrangements.exactly(&field, |n| field.big_integer(n), call.meter())?
    };
    Ok(sums.inspect(|_| call.route("hyperplane arrangements")))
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
    fn coincidences(&self) -> f64 {
        let variables = self.variables() as u64;
        let forms = self.forms.iter().map(|(_, form)| form.degree()).sum::<u64>();
        let forms = forms + if self.in_torus { variables } else { 0 };
        let factors = (0..variables.min(forms / 2)).map(|k| (forms - k) as f64 / (k + 1) as f64);
        (factors.product::<f64>() + (forms as f64).powi(2)).min(MOST_MINORS)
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
            let Some(own) = form.hyperplanes(&draw.field, &mut draw.random, draw.meter)? else {
                return Ok(None);
            };
            rows.insert(*factor, own);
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
            let own = union.factors().iter().flat_map(|(factor, _)| &rows[factor]).cloned();
            let betti = betti_numbers(own.chain(boundary), numbers, meter)?;
            sums.iter_mut().zip(betti).for_each(|(sum, betti)| *sum += betti * times);
        }
        Ok(Some(sums))
    }
}
