//! The CSM class: first make the problem smaller, then count.

use super::{Classes, Method};
use crate::algebra::{Class, Scheme};
use crate::control::Result;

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
}
