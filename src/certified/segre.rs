//! The Segre class, from projective degrees that are proved one by one.

use std::ops::Range;

use num_bigint::BigInt;

use super::cut::projective_degree;
use super::dimension::codimension_at_least;
use super::lifting::are_liftable;
use super::prover::{Prover, unproved};
use super::relations::Relations;
use crate::algebra::{Class, Generator, Scheme};
use crate::control::Result;
use crate::formulas::{segre_of_complete_intersection, segre_of_shadow};

/// How many fields are tried, and in each how many cuts once no relation is missing.
const FIELDS: usize = 6;
const CUTS: usize = 6;

pub(crate) fn segre(prover: &mut Prover, scheme: &Scheme) -> Result<Class> {
    segre_but_for(prover, scheme, 0)
}

/// A class that agrees with the Segre class, but for so many of its last terms.
pub(super) fn segre_but_for(prover: &mut Prover, scheme: &Scheme, spared: usize) -> Result<Class> {
    let smaller = scheme.in_linear_span(&mut prover.meter)?;
    let segre = if smaller.generators.is_empty() {
        Class::one(&smaller.space)
    } else if smaller.has_unit() {
        Class::zero(&smaller.space)
    } else {
        let codimension = codimension_at_least(prover, &smaller)?;
        segre_in_place(prover, &smaller, codimension, spared)?
    };
    segre.segre_pushed_to(&scheme.space, &mut prover.meter)
}

/// The same for a scheme that is known to have at least this codimension.
pub(super) fn segre_in_place(
    prover: &mut Prover,
    scheme: &Scheme,
    codimension: usize,
    spared: usize,
) -> Result<Class> {
    if codimension == scheme.generators.len() {
        prover.proved(|| "a complete intersection".into());
        return segre_of_complete_intersection(scheme, &mut prover.meter);
    }
    let (space, degree) = (&scheme.space, scheme.highest_degree());
    let mut degrees: Vec<_> =
        (0..codimension).map(|i| BigInt::from(degree).pow(i as u32)).collect();
    let wanted = space.variables() - spared;
    if codimension < wanted {
        degrees.extend(
            later_degrees(prover, scheme, codimension..wanted)?.into_iter().map(BigInt::from),
        );
    }
    prover.proved(|| format!("the projective degrees {degrees:?}"));
    let shadow = Class::new(space, degrees);
    segre_of_shadow(&Class::one(space), &shadow, &vec![degree as i64], &mut prover.meter)
}

/// The projective degrees in a range, up to the first that is 0, after which all are.
fn later_degrees(prover: &mut Prover, scheme: &Scheme, range: Range<usize>) -> Result<Vec<u64>> {
    let mut map = scheme.clone();
    map.generators.sort_by_cached_key(|generator| (generator.degree(), generator.term_count()));
    let integral = |generator: &Generator| {
        let form = generator.expanded(&mut prover.meter)?.integral();
        Ok(form.expect("parameters are refused"))
    };
    let forms = map.generators.iter().map(integral).collect::<Result<Vec<_>>>()?;
    let open = |i: usize| format!("the projective degree g_{i} is open");
    let mut fault = String::new();
    'fields: for attempt in 0..FIELDS {
        let field = if attempt == 0 { prover.field()? } else { prover.change_field()? };
        let mut relations = Relations::new(&forms, field.characteristic(), &mut prover.meter)?;
        let mut degrees = Vec::new();
        for i in range.clone() {
            match by_cuts(prover, &map, &mut relations, i).map_err(|error| error.at(open(i)))? {
                Some(0) => break,
                Some(degree) => degrees.push(degree),
                None => {
                    fault = format!("{}: no cut that was tried misses the base locus", open(i));
                    continue 'fields;
                }
            }
        }
        // Over QQ the counts rest on these very relations, so none is kept if they do not lift.
        let lifting = "the lifting of relations to QQ is open";
        if scheme.characteristic > 0
            || are_liftable(prover, &forms, &relations).map_err(|error| error.at(lifting))?
        {
            return Ok(degrees);
        }
        fault = format!("{lifting}: the primes that were tried disagree");
    }
    Err(unproved(fault))
}

/// A cut fails for bad luck or for want of relations. So cuts and the search take turns.
fn by_cuts(
    prover: &mut Prover,
    map: &Scheme,
    relations: &mut Relations,
    i: usize,
) -> Result<Option<u64>> {
    let mut failures = 0;
    while failures < CUTS {
        let before = prover.meter.spent();
        let degree = projective_degree(prover, map, &relations.found, i)?;
        if degree.is_some() {
            return Ok(degree);
        }
        failures += usize::from(relations.are_complete());
        relations.extend(prover.meter.spent() - before, &mut prover.meter)?;
    }
    Ok(None)
}
