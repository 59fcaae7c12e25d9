//! Algorithms 1 to 3 of Helmer, arXiv:1402.2930, as printed: the reference for all other routes.

use itertools::Itertools;
use num_bigint::BigInt;

use super::characteristic::{is_above_bezout, perhaps_wild};
use super::context::Context;
use crate::algebra::{Class, Polynomial, Scheme};
use crate::control::Result;
use crate::formulas::{polar_order, segre_of_shadow};
use crate::problems::{AsPrinted, ProjectiveDegrees};

/// Algorithm 1.
fn degrees_as_printed(call: &mut Context, scheme: &Scheme) -> Result<Vec<BigInt>> {
    let problem = AsPrinted(ProjectiveDegrees::of(&scheme.space, &scheme.generators));
    call.count("Algorithm 1", problem)
}

/// Algorithm 2.
pub(super) fn segre_as_printed(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    let space = &scheme.space;
    let degrees = Class::new(space, degrees_as_printed(call, scheme)?);
    let degree = space.common_degree(&scheme.generators);
    segre_of_shadow(&Class::one(space), &degrees, &degree, call.meter())
}

/// Algorithm 3: inclusion-exclusion over the products of the generators.
pub(super) fn csm_as_printed(call: &mut Context, scheme: &Scheme) -> Result<Class> {
    let (space, generators) = (&scheme.space, &scheme.generators);
    if generators.is_empty() {
        return Class::tangent(space, call.meter());
    }
    let mut csm = Class::zero(space);
    for subset in generators.iter().powerset().skip(1) {
        let meter = call.meter();
        let mut product = Polynomial::constant(space.variables(), 1.into());
        for generator in &subset {
            product = product.product(&generator.expanded(meter)?, meter)?;
        }
        // The paper leaves out a constant, which has no gradient and vanishes nowhere.
        if !product.is_constant() {
            let gradient = scheme.gradient(&product, meter)?;
            let polar = degrees_as_printed(call, &gradient)?;
            check_tame(scheme, product.degree(), &polar)?;
            let hypersurface = Class::of_signed_sections(space, polar, 0, call.meter())?
                .complement(call.meter())?;
            csm = if subset.len() % 2 == 1 { csm + hypersurface } else { csm - hypersurface };
        }
    }
    Ok(csm)
}

/// Refuses polar degrees that neither the hypersurface's degree nor their own sizes show to be tame.
fn check_tame(scheme: &Scheme, degree: u64, polar: &[BigInt]) -> Result<()> {
    let (p, d) = (scheme.characteristic, degree as i64);
    let is_tame = is_above_bezout(p, degree, scheme.space.dimension())
        || polar.windows(2).all(|pair| polar_order(d, d - 1, &pair[0], &pair[1]) < p.into());
    if is_tame { Ok(()) } else { Err(perhaps_wild(p)) }
}
