//! The Euler discriminant of any set, from those of hypersurface complements in tori.
//!
//! The set is a signed sum of sets on which some generators do not vanish, and each of those is divided
//! into the orbits of the torus. The factors of such a *stratum* are only candidates, since the changes on
//! several strata can cancel.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::characteristic::is_above_bezout;
use super::context::Context;
use super::polar::signed;
use crate::algebra::{Family, IntegerPolynomial, Space};
use crate::control::{Error, ErrorKind, Result, within};
use crate::geometry::{Candidates, Observer, critical_counts};
use crate::strategy::thresholds::factoring_budget;

/// Samples are taken in the prime field itself, and below this size too many of them are special.
const LEAST_CHARACTERISTIC: u32 = 10_000;
/// Restrictions to lines are dense in the parameters.
const HIGHEST_PARAMETER_DEGREE: u32 = 5000;
/// The base 2 logarithm of the most strata.
const MOST_STRATA_BITS: usize = 20;

/// A set that depends on parameters: the zeros of some generators, or their complement, within an open set.
pub(crate) struct SetFamily<'s> {
    pub space: &'s Space,
    /// For each generator, the set on which it does not vanish.
    pub complements: Vec<Family>,
    pub open_set: Family,
    pub is_complement: bool,
}

pub(crate) struct Discriminant {
    pub general: BigInt,
    /// Each irreducible factor, with the Euler characteristic at its general point.
    pub factors: Vec<(IntegerPolynomial, BigInt)>,
}

/// A family in the torus, and how many times its number of critical points counts.
pub(crate) type Stratum = (Family, BigInt);

pub(crate) fn discriminant(
    call: &mut Context,
    strata: &[Stratum],
    observer: &mut dyn Observer,
) -> Result<Discriminant> {
    let (mut general, mut changes) = (BigInt::ZERO, FxHashMap::<_, BigInt>::default());
    let (control, mut candidates) = (call.trials.control(), Candidates::default());
    control.expect_steps(strata.len());
    for (family, times) in strata {
        let counts = critical_counts(&mut call.trials, family, &mut candidates, observer)?;
        general += times * counts.general;
        for (factor, count) in counts.special {
            *changes.entry(factor).or_default() -= times * (counts.general - count);
        }
        control.finish_steps(1);
    }
    let changed = changes.into_iter().filter(|(_, change)| !change.is_zero());
    let factors = changed.map(|(factor, change)| (factor, &general + change)).collect();
    Ok(Discriminant { general, factors })
}

impl SetFamily<'_> {
    /// Distinct strata, whose critical points add up to the set's Euler characteristic.
    pub fn strata(&self, call: &mut Context) -> Result<Vec<Stratum>> {
        let characteristic = call.trials.ground().characteristic();
        self.check_size()?;
        if (1..LEAST_CHARACTERISTIC).contains(&characteristic) {
            return Err(too_small(characteristic));
        }
        let complements = self.complements.iter().map(|family| factored(call, family));
        let complements = complements.collect::<Result<Vec<_>>>()?;
        let (open_set, meter) = (factored(call, &self.open_set)?, call.meter());

        let (variables, is_projective) = (open_set.variables, self.space.is_projective());
        let mut numbers: FxHashMap<Family, usize> = FxHashMap::default();
        let (mut strata, mut memory) = (Vec::<Stratum>::new(), meter.control().reservation());
        for chosen in complements.iter().powerset().skip(usize::from(self.is_complement)) {
            let open = chosen.iter().fold(open_set.clone(), |open, other| open.intersection(other));
            // In the torus no coordinate can be zero.
            let may_vanish = if self.space.is_torus() { 0 } else { variables };
            for zero in (0..may_vanish).powerset() {
                let kept = (0..variables).filter(|k| !zero.contains(k)).collect_vec();
                meter.spend(200 + 20 * variables)?;
                if is_projective && kept.is_empty() {
                    continue;
                }
                let Some(part) = open.on_orbit(&kept, is_projective, meter)? else { continue };
                let Some((base, sheets)) = part.base_of_cover(meter)? else { continue };
                if characteristic > 0 && !is_tame(&base, &sheets, characteristic) {
                    return Err(too_small(characteristic));
                }
                let times = signed(
                    &sheets,
                    chosen.len() + usize::from(self.is_complement) + base.variables,
                );
                let number = *numbers.entry(base.clone()).or_insert(strata.len());
                if number == strata.len() {
                    memory.grow(500 + 100 * base.term_count())?;
                    strata.push((base, BigInt::ZERO));
                }
                strata[number].1 += times;
            }
        }
        strata.retain(|(_, times)| !times.is_zero());
        // The small factors come first that way.
        strata.sort_by_key(|(family, _)| (family.variables, family.term_count()));
        Ok(strata)
    }

    fn check_size(&self) -> Result<()> {
        let variables = self.open_set.variables;
        let bits = self.complements.len() + if self.space.is_torus() { 0 } else { variables };
        let factors = self.complements.iter().chain([&self.open_set]).flat_map(Family::factors);
        let in_parameters =
            |(monomial, _): (&[u32], _)| monomial[variables..].iter().copied().max();
        let highest = factors.flat_map(IntegerPolynomial::terms).filter_map(in_parameters).max();
        let fault = if bits > MOST_STRATA_BITS {
            format!(
                "the discriminant would be a sum over 2^{bits} strata, which is past the limit of \
                 2^{MOST_STRATA_BITS}; each generator doubles them, and so does each variable outside the torus"
            )
        } else if highest > Some(HIGHEST_PARAMETER_DEGREE) {
            format!("a discriminant takes powers of a parameter up to {HIGHEST_PARAMETER_DEGREE}")
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::InputLimit, fault))
    }
}

/// Hosts expand the products that users write. Apart, the polynomials have exponents of their own, so that
/// the discriminant's factors have different residues and are interpolated one by one.
fn factored(call: &mut Context, family: &Family) -> Result<Family> {
    let (characteristic, mut random) =
        (call.trials.ground().characteristic(), call.trials.stream());
    let budget = factoring_budget(family.variables + family.parameters, family.term_count());
    let attempt =
        within(call, budget, |call| family.factored(characteristic, &mut random, call.meter()));
    Ok(attempt?.unwrap_or_else(|_| family.clone()))
}

/// Whether the prime can divide no multiplicity, and does not divide the number of sheets.
fn is_tame(family: &Family, sheets: &BigInt, p: u32) -> bool {
    is_above_bezout(p, family.degree(), family.variables) && !(sheets % p).is_zero()
}

fn too_small(p: u32) -> Error {
    let message = format!(
        "ZZ/{p} is too small for a discriminant: the prime must exceed {LEAST_CHARACTERISTIC}, and \
         d^n for the degree d and the dimension n; use a larger prime, or --characteristic 0"
    );
    Error::new(ErrorKind::Characteristic, message)
}
