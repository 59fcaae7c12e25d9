//! Algorithms 1 to 3 of Helmer, arXiv:1402.2930, as printed: the reference for all other routes.

use num_bigint::BigInt;

use super::characteristic::{is_above_bezout, perhaps_wild};
use super::context::Context;
use crate::algebra::{Class, Polynomial, Scheme};
use crate::control::Result;
use crate::formulas::{polar_order, segre_of_shadow};
use crate::problems::{AsPrinted, Fibres, Technique};
use crate::trials;

/// Algorithm 1.
fn degrees_as_printed(call: &mut Context, scheme: &Scheme) -> Result<Vec<BigInt>> {
    let problem = AsPrinted(Fibres::of(&scheme.space, &scheme.generators));
    trials::count(&mut call.trials, "Algorithm 1", problem, Technique::Minors)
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
    let tangent = Class::tangent(space, call.meter())?;
    let mut csm = if generators.is_empty() { tangent.clone() } else { Class::zero(space) };
    let mut chosen = vec![false; generators.len()];
    while let Some(first_left_out) = chosen.iter().position(|&is_chosen| !is_chosen) {
        chosen[..first_left_out].fill(false);
        chosen[first_left_out] = true;
        let meter = call.meter();
        let (mut product, mut is_odd) = (Polynomial::constant(space.variables(), 1.into()), false);
        for (generator, _) in generators.iter().zip(&chosen).filter(|&(_, &is_chosen)| is_chosen) {
            (product, is_odd) = (product.product(&generator.expanded(meter)?, meter)?, !is_odd);
        }
        // The paper leaves out a constant, which has no gradient and vanishes nowhere.
        if !product.is_constant() {
            let gradient = scheme.gradient(&product, meter)?;
            let polar = degrees_as_printed(call, &gradient)?;
            check_tame(scheme, product.degree(), &polar)?;
            let hypersurface =
                tangent.clone() - Class::of_signed_sections(space, polar, 0, call.meter())?;
            csm = if is_odd { csm + hypersurface } else { csm - hypersurface };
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
