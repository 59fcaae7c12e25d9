//! A smooth scheme's CSM class is its Chern-Fulton class, which takes far fewer counts.

use num_bigint::BigInt;

use super::Classes;
use super::segre::segre_of_complete_intersection;
use crate::algebra::{Class, Scheme};
use crate::control::Result;
use crate::count::{Counter, Shape};

/// What a proof of smoothness has found on the way.
pub(super) enum Smooth {
    CompleteIntersection,
    OfShape(Shape),
}

/// A proof of smoothness, in steps that an attempt with a larger budget need not make again.
pub(super) struct SmoothnessProof<'s> {
    scheme: &'s Scheme,
    is_complete_intersection: Option<bool>,
}

impl<'s> SmoothnessProof<'s> {
    pub fn new(scheme: &'s Scheme) -> Self {
        Self { scheme, is_complete_intersection: None }
    }

    pub fn attempt(&mut self, counter: &mut Counter) -> Result<Option<Smooth>> {
        let scheme = self.scheme;
        if self.is_complete_intersection.is_none() {
            let equations = scheme.generators.len();
            let may_be = equations <= scheme.space.dimension();
            self.is_complete_intersection =
                Some(may_be && counter.codimension_at_least(scheme)? == equations);
        }
        if self.is_complete_intersection == Some(true) {
            Ok(counter
                .is_smooth_complete_intersection(scheme)?
                .then_some(Smooth::CompleteIntersection))
        } else if scheme.space.is_projective() {
            Ok(counter.smooth_shape(scheme)?.map(Smooth::OfShape))
        } else {
            Ok(None)
        }
    }
}

impl Classes<'_> {
    pub(super) fn csm_of_smooth(&mut self, scheme: &Scheme, proof: Smooth) -> Result<Class> {
        self.note_route("proved smooth");
        let Smooth::OfShape(Shape { codimension, coefficients }) = proof else {
            return segre_of_complete_intersection(scheme, &mut self.counter.meter)?
                .times_tangent(&mut self.counter.meter);
        };
        let numbers = match &coefficients[..] {
            [] | [_] => coefficients,
            // A curve's Euler characteristic is twice that of its structure sheaf.
            [degree, next] => vec![degree.clone(), (degree - next) * 2],
            _ => return self.fulton(scheme),
        };
        Ok(Class::new(&scheme.space, std::iter::repeat_n(BigInt::ZERO, codimension).chain(numbers)))
    }
}
