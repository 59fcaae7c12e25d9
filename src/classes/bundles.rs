//! Complements that are bundles over complements in smaller spaces.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Classes, Method};
use crate::algebra::{Class, Scheme, Space, Weights};
use crate::control::Result;

impl Classes<'_> {
    /// The complement of a cone is a bundle of affine spaces over that of its base.
    pub(super) fn complement_of_cone(&mut self, set: &Scheme) -> Result<Option<Class>> {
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
    pub(super) fn complement_by_blocks(&mut self, set: &Scheme) -> Result<Option<Class>> {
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
}
