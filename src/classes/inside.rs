//! The Segre class of X in Y (Harris and Helmer, arXiv:1806.07408): the counts of projective
//! degrees, made on Y with multiplicity.

use super::context::Context;
use super::segre::segre;
use super::variety::mixed_dimensions;
use crate::algebra::Class;
use crate::control::{Error, ErrorKind, Result};
use crate::formulas::segre_of_shadow;
use crate::geometry::{Purity, Subscheme};
use crate::problems::ProjectiveDegrees;

/// s(X, Y) up to a codimension, for X the part of Y where `cut` vanishes.
pub(crate) fn segre_inside(
    call: &mut Context,
    cut: &Subscheme,
    enclosing: &Subscheme,
    up_to: usize,
) -> Result<Class> {
    if enclosing.generators.is_empty() {
        return segre(call, cut);
    }
    let source_class = pure_class(call, enclosing, "the enclosing scheme")?;
    let Some(codimension) = source_class.codimension().filter(|_| !cut.generators.is_empty())
    else {
        return Ok(source_class);
    };
    let problem = ProjectiveDegrees {
        inside: enclosing.generators.clone(),
        source_class: source_class.clone(),
        image_dimension: up_to.saturating_sub(codimension),
        ..ProjectiveDegrees::of(&cut.space, &cut.generators)
    };
    let degree = problem.map.degree.clone();
    let degrees = Class::new(&cut.space, call.count("projective degrees on Y", problem)?);
    segre_of_shadow(&source_class, &degrees, &degree, call.meter())
}

/// The class whose terms are the projective degrees of the map that `forms` define on Y.
pub(crate) fn degrees_inside(
    call: &mut Context,
    forms: &Subscheme,
    source: &Subscheme,
) -> Result<Class> {
    let source_class = pure_class(call, source, "the source of the map")?;
    let Some(codimension) = source_class.codimension() else {
        return Err(Error::new(ErrorKind::InvalidArgument, "the source of the map is empty"));
    };
    let problem = ProjectiveDegrees {
        inside: source.generators.clone(),
        source_class,
        base_codimension: base_codimension(call, forms, source, codimension)?,
        ..ProjectiveDegrees::of(&forms.space, &forms.generators)
    };
    Ok(Class::new(&forms.space, call.count("projective degrees on Y", problem)?))
}

/// At most the codimension of a map's base locus in its source, and at least 1. The source has
/// `codimension` in the space.
pub(crate) fn base_codimension(
    call: &mut Context,
    forms: &Subscheme,
    source: &Subscheme,
    codimension: usize,
) -> Result<usize> {
    let base =
        forms.related(forms.with(forms.generators.iter().chain(&source.generators).cloned()));
    if base.has_unit() {
        return Ok(base.space.dimension() + 1);
    }
    let least = base.codimension_at_least(&mut call.trials)?;
    if least <= codimension
        && base.extent(&mut call.trials)?.is_some_and(|extent| extent.codimension == codimension)
    {
        let message = "the map vanishes on its source, or on one of the source's components";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    Ok(least.saturating_sub(codimension).max(1))
}

/// The fundamental class of a scheme. One with components of several dimensions is refused, under
/// the name of `subject`.
pub(crate) fn pure_class(call: &mut Context, scheme: &Subscheme, subject: &str) -> Result<Class> {
    if let Purity::Mixed(codimensions) = scheme.purity(&mut call.trials)? {
        return Err(mixed_dimensions(subject, &scheme.space, codimensions));
    }
    let extent = scheme.extent(&mut call.trials)?;
    Ok(extent.map_or(Class::zero(&scheme.space), |extent| extent.class(&scheme.space)))
}
