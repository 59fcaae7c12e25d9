//! Complements that are bundles over complements in smaller spaces.

use std::sync::Arc;

use num_bigint::BigInt;

use super::context::Context;
use crate::algebra::{Class, Space};
use crate::control::{Meter, Result};
use crate::geometry::Subscheme;
use crate::options::Method;

/// The smaller set that a set in P^n is a cone over, if there is one.
pub(super) fn base_of_cone(call: &mut Context, set: &Subscheme) -> Result<Option<Subscheme>> {
    let coordinates = set.base_of_cone(&mut call.trials)?;
    let is_cone = coordinates.len() < set.space.variables();
    is_cone.then(|| set.set_on_coordinates(coordinates, call.meter())).transpose()
}

/// The set in a product of projective spaces, if the generators have one degree in each of some
/// blocks of variables. The counts there are many, but far smaller.
pub(super) fn in_product(call: &mut Context, set: &Subscheme) -> Result<Option<Subscheme>> {
    let degree = set.highest_degree();
    if set.generators.iter().any(|generator| generator.degree() != degree)
        || call.options.method == Method::Numerical
    {
        return Ok(None);
    }
    let blocks = set.weights(call.meter())?.blocks(set, call.meter())?;
    // A product with too many cuts is no gain.
    let Ok(product) = Space::product(blocks) else { return Ok(None) };
    // In a block of degree 0 the complement would reach the points where the block vanishes.
    let serves = !product.is_projective() && !product.common_degree(&set.generators).contains(&0);
    Ok(serves.then(|| set.related(set.in_space(Arc::new(product)))))
}

/// The complement in P^n is a torus bundle over that in the product. Its class is that one's,
/// with h for each factor's hyperplane class.
pub(super) fn csm_over_product(
    space: &Arc<Space>,
    base: Class,
    meter: &mut Meter,
) -> Result<Class> {
    let below = base.complement(meter)?;
    let of_codimension = |k| below.part(k).degrees().iter().sum::<BigInt>();
    Class::new(space, (0..=below.space().dimension()).map(of_codimension)).complement(meter)
}
