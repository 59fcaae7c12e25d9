//! The Segre class: first make the problem smaller, then count projective degrees.

use super::context::Context;
use super::linear::in_linear_span;
use super::localization::csm_by_localization;
use super::paper::segre_as_printed;
use crate::algebra::{Class, Scheme};
use crate::control::Result;
use crate::formulas::{segre_of_complete_intersection, segre_of_shadow};
use crate::geometry;
use crate::options::Method;
use crate::problems::Fibres;

pub(crate) fn segre(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    if scheme.generators.is_empty() {
        return Ok(Class::one(&scheme.space));
    } else if call.method == Method::Paper {
        return segre_as_printed(call, scheme);
    }
    // The Chern-Fulton class does not depend on the embedding.
    let smaller = in_linear_span(call, scheme)?;
    let lost = scheme.space.dimension() - smaller.space.dimension();
    let segre = segre_in_place(call, &smaller)?.pushed_to(&scheme.space);
    segre.stepwise(0..lost, call.meter(), |class, _| class.over_one_plus(&[1]))
}

pub(crate) fn fulton(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    segre(call, scheme)?.times_tangent(call.meter())
}

fn segre_in_place(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    let space = &scheme.space;
    if scheme.has_unit() {
        return Ok(Class::zero(space));
    }
    let scheme = &geometry::without_redundant_generators(&mut call.trials, scheme)?;
    let codimension = geometry::codimension_at_least(&mut call.trials, scheme)?;
    if codimension == scheme.generators.len() {
        call.route("complete intersection");
        return segre_of_complete_intersection(scheme, call.meter());
    } else if let Some(csm) = csm_by_localization(call, scheme)? {
        return csm.over_tangent(call.meter());
    }
    let mut fibres = Fibres::of(space, &scheme.generators);
    // A generator of a lower degree has all its multiples in the map, which is then birational.
    (fibres.base_codimension, fibres.is_image_known) = (codimension, space.is_projective());
    let degree = fibres.map.degree.clone();
    if scheme.generators.iter().all(|generator| space.degree(generator) == degree) {
        fibres.image_dimension = match space.is_projective() {
            true => geometry::image_dimension_at_most(&mut call.trials, scheme)?,
            false => scheme.generators.len() - 1,
        };
    }
    let counts = call.count("projective degrees", fibres)?;
    segre_of_shadow(&Class::one(space), &Class::new(space, counts), &degree, call.meter())
}
