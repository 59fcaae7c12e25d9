//! Euler characteristics in a complete space, and in affine space.

use num_bigint::BigInt;

use super::{Classes, Method};
use crate::algebra::{Class, Generator, Scheme, Space, Weights};
use crate::control::{Meter, Result};

/// The Euler characteristics of a set in P^n cut by 0, 1, .. general hyperplanes, up to its
/// dimension, from its CSM class.
pub(crate) fn sectional_euler(csm: &Class, meter: &mut Meter) -> Result<Vec<BigInt>> {
    let cuts = csm.codimension().map_or(0, |codimension| csm.space().variables() - codimension);
    let mut numbers = Vec::new();
    csm.clone().stepwise(0..cuts, meter, |class, _| {
        numbers.push(class.integral().clone());
        class.section(&[1])
    })?;
    Ok(numbers)
}

impl Classes<'_> {
    pub fn euler(&mut self, scheme: &Scheme) -> Result<BigInt> {
        if self.method == Method::Paper || self.assume_smooth {
            return Ok(self.csm(scheme)?.integral().clone());
        }
        let set = self.checked_set(scheme)?;
        self.euler_of_parts(vec![set])
    }

    pub fn euler_of_complement(&mut self, scheme: &Scheme) -> Result<BigInt> {
        Ok(Class::tangent(&scheme.space, &mut self.counter.meter)?.integral()
            - self.euler(scheme)?)
    }

    /// The parts of the fixed locus, if a torus moves a set in P^n. Its other orbits have the
    /// Euler characteristic 0.
    pub(super) fn fixed_locus(&mut self, set: &Scheme) -> Result<Option<Vec<Scheme>>> {
        if !set.space.is_projective() || set.generators.is_empty() {
            return Ok(None);
        }
        let meter = &mut self.counter.meter;
        let subspaces = Weights::of(set, meter)?.fixed_subspaces();
        let part =
            |subspace: &Vec<usize>| set.on_coordinates(subspace, meter)?.loosely_reduced(meter);
        (subspaces.len() > 1).then(|| subspaces.iter().map(part).collect()).transpose()
    }

    /// The Euler characteristic of a disjoint union.
    pub(super) fn euler_of_parts(&mut self, mut parts: Vec<Scheme>) -> Result<BigInt> {
        let mut euler = BigInt::ZERO;
        while let Some(part) = parts.pop() {
            match self.fixed_locus(&part)? {
                Some(fixed) => {
                    self.note_route("the fixed locus of a torus");
                    parts.extend(fixed);
                }
                None => euler += self.csm_of_set(&part)?.integral(),
            }
        }
        Ok(euler)
    }

    /// The Euler characteristic of a closure, less that of its part at infinity.
    pub fn affine_euler(
        &mut self,
        dimension: usize,
        characteristic: u32,
        generators: &[Generator],
    ) -> Result<BigInt> {
        let meter = &mut self.counter.meter;
        let forms = generators.iter().map(|generator| generator.homogenized(characteristic, meter));
        let closure = Scheme::new(
            Space::projective(dimension + 1),
            characteristic,
            forms.collect::<Result<Vec<_>>>()?,
        );
        let closure = self.checked_set(&closure)?;
        let meter = &mut self.counter.meter;
        let boundary =
            closure.on_coordinates(&Vec::from_iter(0..dimension), meter)?.loosely_reduced(meter)?;
        Ok(self.euler_of_parts(vec![closure])? - self.euler_of_parts(vec![boundary])?)
    }
}
