//! The CSM class: first make the problem smaller, then race the routes that are left.

use std::sync::Arc;

use num_bigint::BigInt;

use super::characteristic::is_no_riskier;
use super::pieces::{Decomposition, unions};
use super::smooth::SmoothnessProof;
use super::{Classes, Method, arrangement};
use crate::algebra::{Class, Generator, Scheme, Space, Weights};
use crate::control::Result;
use crate::count::{Counter, Technique, Winner};

/// The most hypersurfaces for which inclusion-exclusion is a rival of the tower.
const MOST_HYPERSURFACES: usize = 15;
/// The most when each is an arrangement, and so takes no count.
pub(super) const MOST_ARRANGEMENTS: usize = 4096;

pub(super) fn is_arrangement(generator: &Generator) -> bool {
    generator.factors().iter().all(|(factor, _)| factor.degree() == 1)
}

impl Classes<'_> {
    pub fn csm(&mut self, scheme: &Scheme) -> Result<Class> {
        let set = self.checked_set(scheme)?;
        if self.assume_smooth {
            self.note_route("asserted smooth");
            self.fulton(scheme)
        } else if self.method == Method::Paper {
            self.csm_as_printed(scheme)
        } else {
            self.csm_of_set(&set)
        }
    }

    /// The CSM class of the rest of the space, from that of a set.
    pub fn rest(&mut self, csm: Class) -> Result<Class> {
        Ok(Class::tangent(csm.space(), &mut self.counter.meter)? - csm)
    }

    pub(super) fn csm_of_set(&mut self, scheme: &Scheme) -> Result<Class> {
        let mut set = scheme.clone();
        loop {
            let smaller = self.in_linear_span(&set)?;
            if smaller.space.dimension() == set.space.dimension() {
                return Ok(self.csm_in_place(&set)?.pushed_to(&scheme.space));
            }
            set = smaller.loosely_reduced(&mut self.counter.meter)?;
        }
    }

    fn csm_in_place(&mut self, set: &Scheme) -> Result<Class> {
        if set.has_unit() {
            return Ok(Class::zero(&set.space));
        } else if set.generators.is_empty() {
            return Class::tangent(&set.space, &mut self.counter.meter);
        } else if !set.space.is_projective() {
            return self.csm_by_counting(set);
        }
        let set = &self.with_linear_factors_split(set)?;
        if let Some(complement) = self.complement_of_arrangements(set)? {
            return self.rest(complement);
        } else if let Some(complement) = self.complement_of_cone(set)? {
            return self.rest(complement);
        }
        if let Some(csm) = self.csm_by_localization(set)? {
            return Ok(csm);
        }
        match self.complement_by_blocks(set)? {
            Some(complement) => self.rest(complement),
            None => self.csm_by_counting(set),
        }
    }

    /// Hosts expand the products that users write. Only a hypersurface gains from a few factors,
    /// so the search ends at the first of several generators that does not split completely.
    fn with_linear_factors_split(&mut self, set: &Scheme) -> Result<Scheme> {
        let (mut random, mut generators) = (self.counter.stream(), Vec::new());
        for generator in &set.generators {
            let split = set.with([generator.clone()]).rewritten(
                set.space.clone(),
                &mut self.counter.meter,
                |base, _, meter| {
                    Ok(base
                        .split_linear(set.characteristic, &mut random, meter)?
                        .into_iter()
                        .map(|factor| (factor, 1))
                        .collect())
                },
            )?;
            generators.push(Generator::union(set.space.variables(), &split.generators));
            if set.generators.len() > 1 && !split.generators.iter().all(is_arrangement) {
                return Ok(set.clone());
            }
        }
        Ok(set.with(generators))
    }

    fn complement_of_arrangements(&mut self, set: &Scheme) -> Result<Option<Class>> {
        if !set.generators.iter().all(is_arrangement) {
            return Ok(None);
        }
        let Some(unions) = unions(&set.generators, MOST_ARRANGEMENTS, &mut self.counter.meter)?
        else {
            return Ok(None);
        };
        self.note_route("hyperplane arrangements");
        let mut polar = vec![BigInt::ZERO; set.space.variables()];
        for (times, union) in unions {
            let forms = union.factors().iter().map(|(form, _)| form);
            let betti =
                arrangement::betti_numbers(forms, set.characteristic, &mut self.counter.meter)?;
            polar.iter_mut().zip(betti).for_each(|(sum, betti)| *sum += betti * times);
        }
        Ok(Some(Class::of_signed_sections(&set.space, polar, 0, &mut self.counter.meter)?))
    }

    /// The complement of a cone is a bundle of affine spaces over that of its base.
    fn complement_of_cone(&mut self, set: &Scheme) -> Result<Option<Class>> {
        let coordinates = self.counter.base_of_cone(set)?;
        if coordinates.len() == set.space.variables() {
            return Ok(None);
        }
        self.note_route("a cone over a smaller scheme");
        let base = set
            .on_coordinates(&coordinates, &mut self.counter.meter)?
            .loosely_reduced(&mut self.counter.meter)?;
        let below = self.csm_of_set(&base).and_then(|csm| self.rest(csm))?;
        let class = Class::new(&set.space, below.degrees().iter().cloned());
        let fibre = coordinates.len()..set.space.variables();
        class
            .stepwise(fibre, &mut self.counter.meter, |class, _| class.times_one_plus(&[1]))
            .map(Some)
    }

    /// If the generators have one degree in each of some blocks of variables, the complement is a
    /// torus bundle over one in a product of projective spaces. Its class is that one's, with h
    /// for each factor's hyperplane class. The counts there are many, but far smaller.
    fn complement_by_blocks(&mut self, set: &Scheme) -> Result<Option<Class>> {
        let degree = set.highest_degree();
        if set.generators.iter().any(|generator| generator.degree() != degree)
            || self.method == Method::Numerical
        {
            return Ok(None);
        }
        let blocks = Weights::blocks(set, &mut self.counter.meter)?;
        let Some(product) = Space::product(blocks).ok().filter(|space| !space.is_projective())
        else {
            return Ok(None);
        };
        // In a block of degree 0 the complement would reach the points where the block vanishes.
        if product.common_degree(&set.generators).contains(&0) {
            return Ok(None);
        }
        self.note_route("a product of projective spaces");
        let base = Scheme { space: Arc::new(product), ..set.clone() };
        let complement = self.csm_by_counting(&base).and_then(|csm| self.rest(csm))?;
        let of_codimension = |k| complement.part(k).degrees().iter().sum::<BigInt>();
        Ok(Some(Class::new(&set.space, (0..=base.space.dimension()).map(of_codimension))))
    }

    fn csm_by_counting(&mut self, set: &Scheme) -> Result<Class> {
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
        let storeys = Decomposition::tower(set, &mut self.counter)?;
        let tower = || storeys.clone();
        let mut routes = vec![(tower(), self.technique())];
        if self.method == Method::Numerical {
            // Up to three generators, paths without multipliers are much easier to track.
            if let Some(unions) = unions(&set.generators, 7, &mut self.counter.meter)? {
                routes[0].0 = Decomposition::inclusion_exclusion(&set.space, unions);
            }
            return Ok(routes);
        }
        if let [hypersurface] = &set.generators[..] {
            routes
                .extend((hypersurface.factors().len() > 1).then(|| (tower(), Technique::Factors)));
            return Ok(routes);
        }
        let unions = unions(&set.generators, MOST_HYPERSURFACES, &mut self.counter.meter)?;
        let can_differentiate = |(_, union): &(i64, Generator)| is_no_riskier(set, union);
        if let Some(unions) = unions.filter(|unions| unions.iter().all(can_differentiate)) {
            let (rank, technique) = if unions.len() <= 3 {
                (0, Technique::Multipliers)
            } else {
                (1, Technique::Factors)
            };
            routes
                .insert(rank, (Decomposition::inclusion_exclusion(&set.space, unions), technique));
        }
        routes.push((tower(), Technique::Multipliers));
        Ok(routes)
    }
}
