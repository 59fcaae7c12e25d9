//! Which ways of counting a CSM class enter the race, and in what order.

use std::sync::Arc;

use super::characteristic::is_safe;
use super::context::Context;
use super::isolated::csm_of_isolated;
use super::smooth::csm_of_smooth;
use super::strata::Decomposition;
use crate::algebra::{Class, Scheme};
use crate::control::Result;
use crate::formulas::unions;
use crate::geometry::{Smooth, SmoothnessProof};
use crate::options::Method;
use crate::problems::{Technique, Variety};
use crate::strategy::thresholds::{
    MOST_UNIONS_FAVOURED, MOST_UNIONS_FAVOURED_NUMERICALLY, MOST_UNIONS_TRIED,
};
use crate::strategy::{Shortcut, Winner, race};
use crate::trials::carry_out;

/// The class of a set, or of its part off a smaller one.
pub(super) struct Counted {
    pub class: Class,
    /// Whether the class is right beyond the codimension that was asked for.
    pub is_whole: bool,
    pub rest: Option<Scheme>,
}

enum Proof {
    Smooth(Smooth),
    SmoothOff(Arc<Variety>, Scheme),
}

/// The CSM class up to a codimension.
pub(super) fn csm_by_counting(call: &mut Context, set: &Scheme, up_to: usize) -> Result<Counted> {
    let proof = SmoothnessProof::of(set);
    let mut shortcuts: Vec<Shortcut<Context, _>> =
        vec![Box::new(|call| Ok(proof.everywhere(&mut call.trials)?.map(Proof::Smooth)))];
    if set.space.is_projective() && set.generators.len() > 2 && call.method == Method::Auto {
        shortcuts.push(Box::new(|call| {
            let found = proof.off_critical_locus(&mut call.trials, up_to)?;
            Ok(found.map(|(cone, locus)| Proof::SmoothOff(cone, locus)))
        }));
    }
    let (routes, is_whole) = (routes(call, set)?, up_to == set.space.dimension());
    let whole = |class| Counted { class, is_whole: true, rest: None };
    let plans = routes.iter().map(|(strata, technique)| strata.plan(*technique, up_to)).collect();
    Ok(match race(call, plans, shortcuts)? {
        Winner::Plan(index, counts) => {
            let complement = routes[index].0.class(counts, call.meter())?;
            Counted { class: complement.complement(call.meter())?, is_whole, rest: None }
        }
        Winner::Shortcut(Proof::Smooth(proof)) => whole(csm_of_smooth(call, set, proof)?),
        Winner::Shortcut(Proof::SmoothOff(cone, locus)) => {
            if is_whole && let Some(class) = csm_of_isolated(call, &cone, &locus)? {
                return Ok(whole(class));
            }
            let tower = Decomposition::tower(&locus, &mut call.trials)?.on(&cone);
            let counts = carry_out(&mut call.trials, tower.plan(Technique::Multipliers, up_to))?;
            Counted { class: tower.class(counts, call.meter())?, is_whole, rest: Some(locus) }
        }
    })
}

/// The routes that are worth a try, the likeliest first.
fn routes(call: &mut Context, set: &Scheme) -> Result<Vec<(Decomposition, Technique)>> {
    let tower = Decomposition::tower(set, &mut call.trials)?;
    let unions = unions(&set.generators, MOST_UNIONS_TRIED, call.meter())?
        .filter(|unions| unions.iter().all(|(_, union)| is_safe(set, union)));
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
