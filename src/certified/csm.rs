//! The CSM class: exact reductions, and then smoothness or a sum over hypersurfaces.

use num_bigint::BigInt;

use super::linear;
use super::prover::{Prover, unproved};
use super::segre::segre_but_for;
use super::smoothness::csm_of_smooth;
use crate::algebra::{Class, Generator, Scheme};
use crate::control::{Meter, Result, within};
use crate::formulas::{
    characteristic_exceeds, csm_of_cone, fixed_locus, is_arrangement, shadow, unions,
    with_linear_factors_split,
};

/// The most hypersurfaces that inclusion-exclusion may add up: those of 12 generators.
const MOST_UNIONS: usize = 4095;
/// The highest dimension in which hyperplanes are shed, since each nests a call.
const MOST_NESTED: usize = 16;
/// The work for each term that a change of basis may take. Past it the terms are multiplying.
const ADAPTING_BUDGET: u64 = 500_000;

/// A characteristic other than 0 must be above the generators' degrees.
pub(crate) fn csm(prover: &mut Prover, scheme: &Scheme) -> Result<Class> {
    let mut set = scheme.loosely_reduced(&mut prover.meter)?;
    // Solving a linear generator can show new powers, and dropping those new linear generators.
    loop {
        let smaller = set.in_linear_span(&mut prover.meter)?;
        if smaller.space == set.space {
            break;
        }
        set = smaller.loosely_reduced(&mut prover.meter)?;
    }
    let class = if set.generators.is_empty() {
        Class::tangent(&set.space, &mut prover.meter)?
    } else if set.has_unit() {
        Class::zero(&set.space)
    } else if let Some(known) = prover.classes.get(&set.generators) {
        known.clone()
    } else {
        let split = with_linear_factors_split(&set, prover.choices.random(), &mut prover.meter)?;
        let class = csm_in_place(prover, &split)?;
        prover.remember(set, class.clone())?;
        class
    };
    Ok(class.pushed_to(&scheme.space))
}

fn csm_in_place(prover: &mut Prover, set: &Scheme) -> Result<Class> {
    let (ground, meter) = (linear::over(set.characteristic), &mut prover.meter);
    if let [union] = &set.generators[..]
        && is_arrangement(union)
    {
        return of_polar_degrees(set, ground.betti_numbers(union, meter)?, meter);
    }
    let kept = ground.essential_coordinates(set, meter)?;
    if kept.len() < set.space.variables() {
        let base = set.on_coordinates(&kept, meter)?;
        prover.proved(|| "a cone over a smaller scheme".into());
        return csm_of_cone(&set.space, csm(prover, &base)?, &mut prover.meter);
    }
    match &set.generators[..] {
        [_] if sheds_hyperplanes(set) => by_deletion(prover, set),
        [form] => csm_of_hypersurface(prover, set, form),
        _ => {
            let by_parts =
                if sheds_hyperplanes(set) { by_deletion } else { by_inclusion_exclusion };
            prover
                .race(&mut |prover| csm_of_smooth(prover, set), &mut |prover| by_parts(prover, set))
        }
    }
}

/// A linear factor of a generator that has other factors too.
fn hyperplane(generator: &Generator) -> Option<Generator> {
    generator.split().find(|factor| factor.degree() == 1).filter(|_| generator.factors().len() > 1)
}

/// Arrangements are added up faster by inclusion-exclusion.
fn sheds_hyperplanes(set: &Scheme) -> bool {
    set.space.dimension() <= MOST_NESTED
        && set.generators.iter().any(|generator| hyperplane(generator).is_some())
        && !set.generators.iter().all(is_arrangement)
}

/// V(l g, J) is V(g, J) + V(l, J) - V(l, g, J). For a linear l the last two are in a smaller space.
fn by_deletion(prover: &mut Prover, set: &Scheme) -> Result<Class> {
    let (mut generators, mut sum) = (set.generators.clone(), Class::zero(&set.space));
    for k in 0..generators.len() {
        while let Some(linear) = hyperplane(&generators[k]) {
            let others: Vec<_> = generators[k].split().filter(|factor| *factor != linear).collect();
            generators[k] = linear.clone();
            sum = sum + csm(prover, &set.with(generators.clone()))?;
            generators[k] = Generator::union(set.space.variables(), &others);
            sum = sum - csm(prover, &set.with(generators.iter().cloned().chain([linear])))?;
        }
    }
    Ok(sum + csm(prover, &set.with(generators))?)
}

/// The signs add up to 1, so the sum for the complements holds for the sets too.
fn by_inclusion_exclusion(prover: &mut Prover, set: &Scheme) -> Result<Class> {
    let set = &sparser(prover, set)?;
    let Some(unions) = unions(&set.generators, MOST_UNIONS, &mut prover.meter)? else {
        return Err(unproved(format!(
            "the CSM class is open: the scheme is not proved smooth, and its {} generators are \
             too many for inclusion-exclusion",
            set.generators.len()
        )));
    };
    let (count, mut sum) = (unions.len(), Class::zero(&set.space));
    for (number, (times, union)) in (1..).zip(unions) {
        let class = csm(prover, &set.with([union]))
            .map_err(|error| error.at(format_args!("in hypersurface {number} of {count}")))?;
        sum = sum + Class::new(&set.space, class.degrees().iter().map(|degree| degree * times));
    }
    Ok(sum)
}

/// Sparse generators have cheap relations, and show the tori that act on the set.
fn sparser(prover: &mut Prover, set: &Scheme) -> Result<Scheme> {
    let (ground, terms) = (linear::over(set.characteristic), set.term_count());
    let adapt = |prover: &mut Prover| ground.in_adapted_basis(set, &mut prover.meter);
    let adapted = within(prover, ADAPTING_BUDGET * terms as u64, adapt)?;
    Ok(adapted.ok().filter(|adapted| adapted.term_count() < terms).unwrap_or_else(|| set.clone()))
}

/// A torus gives the Euler characteristic, and so spares the last polar degree.
fn csm_of_hypersurface(prover: &mut Prover, set: &Scheme, form: &Generator) -> Result<Class> {
    let (p, degree) = (set.characteristic, form.degree());
    let wild = || {
        unproved(format!(
            "the CSM class is open: the characteristic {p} may divide a local multiplicity of a \
             hypersurface of degree {degree}; use QQ or a larger prime"
        ))
    };
    if !characteristic_exceeds(p, degree) {
        return Err(wild());
    }
    let fixed_locus = fixed_locus(set, &mut prover.meter)?;
    let gradient = set.gradient(&form.expanded(&mut prover.meter)?, &mut prover.meter)?;
    let segre = segre_but_for(prover, &gradient, fixed_locus.is_some().into())
        .map_err(|error| error.at(format_args!("for the gradient of a form of degree {degree}")))?;
    let polar = shadow(segre, &vec![degree as i64 - 1], &mut prover.meter)?.degrees().to_vec();
    // The form has at most so many zeros on a polar curve.
    if p > 0 && polar[..polar.len() - 1].iter().any(|curve| curve * degree >= p.into()) {
        return Err(wild());
    }
    let class = of_polar_degrees(set, polar, &mut prover.meter)?;
    let Some(parts) = fixed_locus else { return Ok(class) };
    let euler = parts.iter().map(|part| Ok(csm(prover, part)?.integral().clone()));
    Ok(class.with_integral(euler.sum::<Result<_>>()?))
}

fn of_polar_degrees(set: &Scheme, polar: Vec<BigInt>, meter: &mut Meter) -> Result<Class> {
    Class::of_signed_sections(&set.space, polar, 0, meter)?.complement(meter)
}
