//! Which ways of counting a CSM class enter the race, and in what order.

use super::characteristic::is_no_riskier;
use super::pieces::{Decomposition, unions};
use super::smooth::SmoothnessProof;
use super::{Classes, Method};
use crate::algebra::{Class, Scheme};
use crate::control::Result;
use crate::count::{Counter, Technique, Winner};

/// The most hypersurfaces, those of four generators, for which inclusion-exclusion is tried.
const MOST_TRIED: usize = 15;
/// The most for which it is the favourite.
const MOST_FAVOURED: usize = 3;
/// The same for monodromy, whose paths are much easier to track without multipliers.
const MOST_FAVOURED_NUMERICALLY: usize = 7;

impl Classes<'_> {
    pub(super) fn csm_by_counting(&mut self, set: &Scheme) -> Result<Class> {
        let routes = self.routes(set)?;
        // A torus gives the Euler characteristic, and so spares the largest counts.
        let fixed = self.fixed_locus(set)?;
        let up_to = set.space.dimension() - usize::from(fixed.is_some());
        let plans =
            routes.iter().map(|(pieces, technique)| pieces.plan(*technique, up_to)).collect();
        let mut proof = SmoothnessProof::new(set);
        match self.counter.race(plans, Some(&mut |counter: &mut Counter| proof.attempt(counter)))? {
            Winner::Shortcut(proof) => self.csm_of_smooth(set, proof),
            Winner::Plan(index, counts) => {
                let complement = routes[index].0.class(counts, &mut self.counter.meter)?;
                let csm = self.rest(complement)?;
                match fixed {
                    Some(parts) => Ok(csm.with_integral(self.euler_of_parts(parts)?)),
                    None => Ok(csm),
                }
            }
        }
    }

    /// The routes that are worth a try, the likeliest first.
    fn routes(&mut self, set: &Scheme) -> Result<Vec<(Decomposition, Technique)>> {
        let tower = Decomposition::tower(set, &mut self.counter)?;
        let unions = unions(&set.generators, MOST_TRIED, &mut self.counter.meter)?
            .filter(|unions| unions.iter().all(|(_, union)| is_no_riskier(set, union)));
        let hypersurfaces = unions.as_ref().map_or(usize::MAX, Vec::len);
        let by_unions = unions.map(|unions| Decomposition::inclusion_exclusion(&set.space, unions));
        if self.method == Method::Numerical {
            let favourite = by_unions.filter(|_| hypersurfaces <= MOST_FAVOURED_NUMERICALLY);
            return Ok(vec![(favourite.unwrap_or(tower), Technique::Homotopy)]);
        }
        let mut routes = vec![(tower.clone(), Technique::Minors)];
        if let [hypersurface] = &set.generators[..] {
            routes
                .extend((hypersurface.factors().len() > 1).then_some((tower, Technique::Factors)));
            return Ok(routes);
        }
        match by_unions {
            Some(pieces) if hypersurfaces <= MOST_FAVOURED => {
                routes.insert(0, (pieces, Technique::Multipliers))
            }
            Some(pieces) => routes.push((pieces, Technique::Factors)),
            None => {}
        }
        routes.push((tower, Technique::Multipliers));
        Ok(routes)
    }
}
