//! Segre classes, and the projective degrees that hold the same information.

use super::{Classes, Method};
use crate::algebra::{Class, Degree, Scheme};
use crate::control::{Meter, Result};
use crate::count::{Family, Fibres};

/// s(V, Y) = [Y] - sum of G_i / (1 + d)^(i + 1). In P^n, G_i is g_i h^i.
pub(super) fn segre_of_shadow(
    domain: &Class,
    shadow: &Class,
    degree: &Degree,
    meter: &mut Meter,
) -> Result<Class> {
    let space = domain.space();
    let codimensions = domain.codimension().unwrap_or(0)..=space.dimension();
    let add_part = |sum: Class, codimension| (sum + shadow.part(codimension)).over_one_plus(degree);
    Ok(domain.clone() - Class::zero(space).stepwise(codimensions.rev(), meter, add_part)?)
}

/// The class whose terms are the projective degrees: G_i is the part of codimension i of
/// (1 - s) (1 + d)^i.
fn shadow(segre: Class, degree: &Degree, meter: &mut Meter) -> Result<Class> {
    let space = segre.space().clone();
    let mut product = Class::one(&space) - segre;
    Class::zero(&space).stepwise(0..=space.dimension(), meter, |shadow, i| {
        let part = product.part(i);
        product = product.clone().times_one_plus(degree);
        shadow + part
    })
}

/// The product of d_k / (1 + d_k) over the generators' degrees.
pub(super) fn segre_of_complete_intersection(scheme: &Scheme, meter: &mut Meter) -> Result<Class> {
    let degrees = scheme.generators.iter().map(|generator| scheme.space.degree(generator));
    Class::one(&scheme.space).stepwise(degrees, meter, |class, degree| class.section(&degree))
}

impl Classes<'_> {
    pub fn segre(&mut self, scheme: &Scheme) -> Result<Class> {
        if scheme.generators.is_empty() {
            return Ok(Class::one(&scheme.space));
        } else if self.method == Method::Paper {
            return self.segre_as_printed(scheme);
        }
        // The Chern-Fulton class does not depend on the embedding.
        let smaller = self.in_linear_span(scheme)?;
        let lost = scheme.space.dimension() - smaller.space.dimension();
        let segre = self.segre_in_place(&smaller)?.pushed_to(&scheme.space);
        segre.stepwise(0..lost, &mut self.counter.meter, |class, _| class.over_one_plus(&[1]))
    }

    /// The projective degrees, as the terms of a class.
    pub fn degrees(&mut self, scheme: &Scheme) -> Result<Class> {
        shadow(
            self.segre(scheme)?,
            &scheme.space.common_degree(&scheme.generators),
            &mut self.counter.meter,
        )
    }

    /// The projective degrees of the gradient of a hypersurface's one generator.
    pub fn polar_degrees(&mut self, hypersurface: &Scheme) -> Result<Class> {
        let meter = &mut self.counter.meter;
        let gradient =
            hypersurface.gradient(&hypersurface.generators[0].expanded(meter)?, meter)?;
        self.degrees(&gradient)
    }

    pub fn fulton(&mut self, scheme: &Scheme) -> Result<Class> {
        self.segre(scheme)?.times_tangent(&mut self.counter.meter)
    }

    /// The scheme in the subspace of P^n that its linear generators cut out.
    pub(super) fn in_linear_span(&mut self, scheme: &Scheme) -> Result<Scheme> {
        let mut scheme = scheme.clone();
        while scheme.space.is_projective()
            && let Some(smaller) = scheme.in_hyperplane(&mut self.counter.meter)?
        {
            self.note_route("a linear generator cuts the space down");
            scheme = smaller;
        }
        Ok(scheme)
    }

    fn segre_in_place(&mut self, scheme: &Scheme) -> Result<Class> {
        let space = &scheme.space;
        if scheme.has_unit() {
            return Ok(Class::zero(space));
        }
        let codimension = self.counter.codimension_at_least(scheme)?;
        if codimension == scheme.generators.len() {
            self.note_route("complete intersection");
            return segre_of_complete_intersection(scheme, &mut self.counter.meter);
        } else if let Some(csm) = self.csm_by_localization(scheme)? {
            return csm.over_tangent(&mut self.counter.meter);
        }
        let mut fibres =
            Fibres { base_codimension: codimension, ..Fibres::of(space, &scheme.generators) };
        let degree = fibres.map.degree.clone();
        if scheme.generators.iter().all(|generator| space.degree(generator) == degree) {
            fibres.image_dimension = match space.is_projective() {
                true => self.counter.image_dimension_at_most(scheme)?,
                false => scheme.generators.len() - 1,
            };
        }
        let counts =
            self.counter.count("projective degrees", Family::Fibres(fibres), self.technique())?;
        segre_of_shadow(
            &Class::one(space),
            &Class::new(space, counts),
            &degree,
            &mut self.counter.meter,
        )
    }
}
