//! The Segre class of X in Y (Harris and Helmer, arXiv:1806.07408): the counts of projective
//! degrees, made on Y with multiplicity.

use super::context::Context;
use super::segre::segre;
use super::variety::mixed_dimensions;
use crate::algebra::{Class, Generator, Scheme};
use crate::control::{Error, ErrorKind, Result};
use crate::formulas::{segre_of_complete_intersection, segre_of_shadow};
use crate::geometry::{self, Extent, Purity};
use crate::problems::{Fibres, Points, Technique};
use crate::trials;

/// s(X, Y) up to a codimension, for X the part of Y where `cut` vanishes. `domain` is Y's
/// [class](pure_class).
pub(crate) fn segre_inside(
    call: &mut Context,
    cut: &Scheme,
    enclosing: &Scheme,
    domain: &Class,
    highest: usize,
) -> Result<Class> {
    if enclosing.generators.is_empty() {
        return segre(call, cut);
    }
    let Some(codimension) = domain.codimension().filter(|_| !cut.generators.is_empty()) else {
        return Ok(domain.clone());
    };
    let fibres = Fibres {
        inside: enclosing.generators.clone(),
        domain: domain.clone(),
        image_dimension: highest.saturating_sub(codimension),
        ..Fibres::of(&cut.space, &cut.generators)
    };
    let degree = fibres.map.degree.clone();
    let degrees = call.count("projective degrees on Y", fibres)?;
    segre_of_shadow(domain, &Class::new(&cut.space, degrees), &degree, call.meter())
}

/// The class whose terms are the projective degrees of the map that `forms` define on Y.
pub(crate) fn degrees_inside(call: &mut Context, forms: &Scheme, source: &Scheme) -> Result<Class> {
    let domain = pure_class(call, source, "the source of the map")?;
    let Some(codimension) = domain.codimension() else {
        return Err(Error::new(ErrorKind::InvalidArgument, "the source of the map is empty"));
    };
    let base_codimension = base_codimension(call, forms, &source.generators, codimension)?;
    let whole = Fibres::of(&forms.space, &forms.generators);
    let fibres = Fibres { inside: source.generators.clone(), domain, base_codimension, ..whole };
    Ok(Class::new(&forms.space, call.count("projective degrees on Y", fibres)?))
}

/// At most the codimension of a map's base locus in its source, and at least 1.
pub(crate) fn base_codimension(
    call: &mut Context,
    forms: &Scheme,
    source: &[Generator],
    codimension: usize,
) -> Result<usize> {
    let base = forms.with(forms.generators.iter().chain(source).cloned());
    if base.has_unit() {
        return Ok(base.space.dimension() + 1);
    }
    let least = geometry::codimension_at_least(&mut call.trials, &base)?;
    if least <= codimension && fundamental_class(call, &base)?.codimension() == Some(codimension) {
        let message = "the map vanishes on its source, or on one of the source's components";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    }
    Ok(least.saturating_sub(codimension).max(1))
}

/// The fundamental class of a scheme. One with components of several dimensions is refused, under
/// the name of `subject`.
pub(crate) fn pure_class(call: &mut Context, scheme: &Scheme, subject: &str) -> Result<Class> {
    if scheme.generators.is_empty() {
        return Ok(Class::one(&scheme.space));
    }
    let class = fundamental_class(call, scheme)?;
    let Some(codimension) = class.codimension() else { return Ok(class) };
    let extent = Extent::new(codimension, &class.degrees().iter().sum());
    match geometry::purity(&mut call.trials, scheme, extent)? {
        Purity::Pure => Ok(class),
        Purity::Mixed(codimensions) => {
            let dimensions: Vec<_> =
                codimensions.iter().map(|c| scheme.space.dimension() - c).collect();
            Err(mixed_dimensions(subject, &dimensions))
        }
    }
}

/// The class of a scheme's components of the highest dimension, with their multiplicities.
fn fundamental_class(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    let space = &scheme.space;
    if scheme.has_unit() {
        return Ok(Class::zero(space));
    }
    let least = geometry::codimension_at_least(&mut call.trials, scheme)?;
    if least == scheme.generators.len() {
        return Ok(segre_of_complete_intersection(scheme, call.meter())?.part(least));
    }
    for dimension in least..=space.dimension() {
        let problem = Points { scheme: scheme.clone(), dimension };
        let class = Class::new(
            space,
            trials::count(&mut call.trials, "degree", problem, Technique::Minors)?,
        );
        if class.codimension().is_some() {
            return Ok(class);
        }
    }
    Ok(Class::zero(space))
}
