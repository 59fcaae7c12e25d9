//! The Segre class: first make the problem smaller, and then count projective degrees.

use super::context::{Context, Table};
use super::linear::in_linear_span;
use super::localization::Localization;
use super::paper::segre_as_printed;
use crate::algebra::Class;
use crate::certified;
use crate::control::Result;
use crate::formulas::{segre_of_complete_intersection, segre_of_shadow};
use crate::geometry::Subscheme;
use crate::options::Method;
use crate::problems::ProjectiveDegrees;
use crate::route::Route;

/// Each gives the same scheme by simpler equations, perhaps in a linear subspace.
const SIMPLIFICATIONS: &Table<Subscheme> = &[
    (Route::LinearSpan, in_linear_span),
    (Route::FewerGenerators, |call, scheme| scheme.minimally_generated(&mut call.trials)),
];

const FORMULAS: &Table<Class> = &[
    (Route::CompleteIntersection, |call, scheme| {
        match scheme.is_complete_intersection(&mut call.trials)? {
            true => segre_of_complete_intersection(scheme, call.meter()).map(Some),
            false => Ok(None),
        }
    }),
    (Route::SmoothAtFixedPoints, |call, scheme| {
        let Some(fixed_points) = Localization::of_smooth(call, scheme)? else { return Ok(None) };
        fixed_points.csm(call)?.over_tangent(call.meter()).map(Some)
    }),
];

pub(crate) fn segre(call: &mut Context, scheme: &Subscheme) -> Result<Class> {
    if scheme.generators.is_empty() {
        return Ok(Class::one(&scheme.space));
    } else if call.options.certify {
        return kept(scheme, || call.proved(|prover| certified::segre(prover, scheme)));
    } else if call.options.method == Method::Paper {
        return kept(scheme, || segre_as_printed(call, scheme));
    }
    let simplest = call.simplified(SIMPLIFICATIONS, scheme)?;
    kept(&simplest, || segre_in_place(call, &simplest))?
        .segre_pushed_to(&scheme.space, call.meter())
}

pub(crate) fn fulton(call: &mut Context, scheme: &Subscheme) -> Result<Class> {
    segre(call, scheme)?.times_tangent(call.meter())
}

fn kept(scheme: &Subscheme, find: impl FnOnce() -> Result<Class>) -> Result<Class> {
    scheme.facts().segre_class.or_find(find).cloned()
}

fn segre_in_place(call: &mut Context, scheme: &Subscheme) -> Result<Class> {
    let space = &scheme.space;
    if scheme.has_unit() {
        return Ok(Class::zero(space));
    } else if let Some(class) = call.first_route(FORMULAS, scheme)? {
        return Ok(class);
    }
    let mut problem = ProjectiveDegrees::of(space, &scheme.generators);
    let degree = problem.map.degree.clone();
    problem.base_codimension = scheme.codimension_at_least(&mut call.trials)?;
    problem.is_image_known = space.is_projective();
    // A generator of a lower degree has all its multiples in the map, which is then birational. So
    // only generators of one degree can have a smaller image.
    if scheme.generators.iter().all(|generator| space.degree(generator) == degree) {
        problem.image_dimension = match space.is_projective() {
            true => scheme.image_dimension_at_most(&mut call.trials)?,
            false => scheme.generators.len() - 1,
        };
    }
    let degrees = Class::new(space, call.count("projective degrees", problem)?);
    segre_of_shadow(&Class::one(space), &degrees, &degree, call.meter())
}
