//! Which ways of counting a CSM class enter the race, and in what order.

use std::sync::Arc;

use super::characteristic::{is_above_bezout, perhaps_wild, some_lift_passes};
use super::context::Context;
use super::isolated::csm_of_isolated;
use super::smooth::csm_of_smooth;
use super::strata::Decomposition;
use crate::algebra::{Class, Generator, Scheme};
use crate::control::Result;
use crate::formulas::{differentiated_degree, unions};
use crate::geometry::{Smooth, SmoothnessProof};
use crate::options::Method;
use crate::problems::{Technique, Variety};
use crate::strategy::thresholds::{
    MOST_UNIONS_FAVOURED, MOST_UNIONS_FAVOURED_NUMERICALLY, MOST_UNIONS_TRIED,
};
use crate::strategy::{Shortcut, Winner, race};
use crate::trials::{Counts, carry_out};

/// The class of a set, or of its part off a smaller one.
pub(super) struct Counted {
    pub class: Class,
    /// Whether the class is right beyond the codimension that was asked for.
    pub is_whole: bool,
    pub rest: Option<Scheme>,
}

impl Counted {
    fn whole(class: Class) -> Self {
        Self { class, is_whole: true, rest: None }
    }
}

enum Proof {
    Smooth(Smooth),
    SmoothOff(Arc<Variety>, Scheme),
}

/// The CSM class up to a codimension. The characteristic must be shown to be tame.
pub(super) fn csm_by_counting(call: &mut Context, set: &Scheme, up_to: usize) -> Result<Counted> {
    let proof = SmoothnessProof::of(set);
    let routes = routes(call, set)?;
    let is_whole = up_to == set.space.dimension();
    let is_large =
        is_above_bezout(set.characteristic, differentiated_degree(set), set.space.dimension());
    let mut may_count_on_variety =
        set.space.is_projective() && set.generators.len() > 2 && call.method == Method::Auto;
    loop {
        let mut shortcuts: Vec<Shortcut<Context, _>> =
            vec![Box::new(|call| Ok(proof.everywhere(&mut call.trials)?.map(Proof::Smooth)))];
        if may_count_on_variety {
            shortcuts.push(Box::new(|call| {
                let found = proof.off_critical_locus(&mut call.trials, up_to)?;
                Ok(found.map(|(cone, locus)| Proof::SmoothOff(cone, locus)))
            }));
        }
        let plans = routes.iter().map(|(strata, technique)| strata.plan(*technique, up_to));
        match race(call, plans.collect(), shortcuts)? {
            Winner::Shortcut(Proof::Smooth(smooth)) => {
                return csm_of_smooth(call, set, smooth).map(Counted::whole);
            }
            Winner::Shortcut(Proof::SmoothOff(cone, locus)) => {
                if is_whole && let Some(class) = csm_of_isolated(call, &cone, &locus)? {
                    return Ok(Counted::whole(class));
                }
                let tower = Decomposition::tower(&locus, &mut call.trials)?.on(&cone);
                let counts =
                    carry_out(&mut call.trials, tower.plan(Technique::Multipliers, up_to))?;
                if is_large || tower.shows_tame(&counts, set.characteristic, up_to) {
                    let class = tower.class(counts, call.meter())?;
                    return Ok(Counted { class, is_whole, rest: Some(locus) });
                }
                // The other routes have more ways to be shown tame.
                may_count_on_variety = false;
            }
            Winner::Plan(index, counts) => {
                let route = &routes[index];
                if is_large || are_tame(call, set, route, &counts, up_to)? {
                    let class = route.0.class(counts, call.meter())?.complement(call.meter())?;
                    return Ok(Counted { class, is_whole, rest: None });
                }
                // A smooth variety has its Chern class in every characteristic.
                let smooth = proof.everywhere(&mut call.trials)?;
                let smooth = smooth.ok_or_else(|| perhaps_wild(set.characteristic))?;
                return csm_of_smooth(call, set, smooth).map(Counted::whole);
            }
        }
    }
}

/// Whether a route's counts are shown to be tame, by their sizes or by those of a lift to QQ.
fn are_tame(
    call: &mut Context,
    set: &Scheme,
    (strata, technique): &(Decomposition, Technique),
    counts: &Counts,
    up_to: usize,
) -> Result<bool> {
    if strata.shows_tame(counts, set.characteristic, up_to) {
        call.route("the counts show that the characteristic is tame");
        return Ok(true);
    }
    let generators = strata.generators();
    some_lift_passes(call, &generators, |call, lifted| {
        let plan = strata.with_generators(&generators, lifted).plan(*technique, up_to);
        Ok(carry_out(&mut call.trials, plan)? == *counts)
    })
}

/// The routes that are worth a try, the likeliest first.
fn routes(call: &mut Context, set: &Scheme) -> Result<Vec<(Decomposition, Technique)>> {
    let tower = Decomposition::tower(set, &mut call.trials)?;
    // Products have higher multiplicities than the tower, and are less often shown to be tame.
    let is_safe = |union: &Generator| {
        is_above_bezout(set.characteristic, union.degree(), set.space.dimension())
    };
    let unions = unions(&set.generators, MOST_UNIONS_TRIED, call.meter())?
        .filter(|unions| unions.iter().all(|(_, union)| is_safe(union)));
    let hypersurfaces = unions.as_ref().map_or(usize::MAX, Vec::len);
    let by_unions = unions.map(|unions| Decomposition::inclusion_exclusion(&set.space, unions));
    if call.method == Method::Numerical {
        let favourite = by_unions.filter(|_| hypersurfaces <= MOST_UNIONS_FAVOURED_NUMERICALLY);
        return Ok(vec![(favourite.unwrap_or(tower), Technique::Monodromy)]);
    }
    let mut routes = vec![(tower.clone(), Technique::Minors)];
    if let [hypersurface] = &set.generators[..] {
        let has_factors = hypersurface.factors().len() > 1;
        routes.extend(has_factors.then_some((tower, Technique::Factors)));
        return Ok(routes);
    }
    match by_unions {
        Some(strata) if hypersurfaces <= MOST_UNIONS_FAVOURED => {
            routes.insert(0, (strata, Technique::Multipliers))
        }
        Some(strata) => routes.push((strata, Technique::Factors)),
        None => {}
    }
    routes.push((tower, Technique::Multipliers));
    Ok(routes)
}
