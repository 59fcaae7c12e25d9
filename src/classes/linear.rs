//! Linear generators, which cut the space down, and linear factors.

use super::context::Context;
use crate::algebra::{Generator, Scheme};
use crate::control::Result;
use crate::formulas::with_linear_factors_split;
use crate::geometry::Subscheme;

/// The scheme in the subspace of P^n that its linear generators cut out, if it has some.
pub(super) fn in_linear_span(call: &mut Context, scheme: &Subscheme) -> Result<Option<Subscheme>> {
    scheme.simpler_form(&scheme.facts().in_linear_span, || {
        let smaller = scheme.in_linear_span(call.meter())?;
        let is_unsolved =
            |generator: &Generator| generator.degree() == 1 && generator.has_parameters();
        if smaller.space.is_projective()
            && smaller.generators.iter().any(is_unsolved)
            && let Some(special) = with_values(call, scheme)?
        {
            return special.in_linear_span(call.meter());
        }
        Ok(smaller)
    })
}

/// The same for a set. Solving a generator can show new powers, and dropping those can show new
/// linear generators.
pub(super) fn set_in_linear_span(call: &mut Context, set: &Subscheme) -> Result<Option<Subscheme>> {
    let mut smallest = None;
    while let Some(smaller) = in_linear_span(call, smallest.as_ref().unwrap_or(set))? {
        smallest = Some(smaller.without_repeated_factors(call.meter())?);
    }
    Ok(smallest)
}

/// The scheme with numbers for its parameters, if the field is QQ(t, ..), for an exact step that
/// would make polynomials in them swell. The numbers are so long that they add nothing to the risk.
pub(crate) fn with_values(call: &mut Context, scheme: &Scheme) -> Result<Option<Scheme>> {
    let applies = call.trials.ground().has_rational_values()
        && scheme.generators.iter().any(Generator::has_parameters);
    applies.then(|| scheme.at_fractions(call.trials.next_seed(), call.meter())).transpose()
}

/// A set in P^n with its generators written as products, if they have linear factors that were
/// multiplied out.
pub(super) fn with_linear_factors(
    call: &mut Context,
    set: &Subscheme,
) -> Result<Option<Subscheme>> {
    if !set.space.is_projective() || set.has_unit() {
        return Ok(None);
    }
    let split = with_linear_factors_split(set, &mut call.trials.stream(), call.meter())?;
    Ok((split.generators != set.generators).then(|| set.related(split)))
}
