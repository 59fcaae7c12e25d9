//! The topological Euler characteristic. In a complete space it is the degree of the CSM class.

use num_bigint::BigInt;

use crate::algebra::{Class, Scheme, Space};
use crate::classes::{Context, Warning, checked_set, csm, euler_in_torus, euler_of_set};
use crate::control::{Result, within};
use crate::geometry::{Subscheme, solutions};
use crate::options::Method;
use crate::question::{Answer, Question, Value};
use crate::strategy::thresholds::EMPTINESS_BUDGET;

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let (scheme, space) = (&question.scheme, &question.scheme.space);
    let (euler, of_space) = if space.is_complete() {
        (in_complete_space(call, scheme)?, Class::tangent(space, call.meter())?.integral().clone())
    } else if space.is_torus() {
        (euler_in_torus(call, scheme)?, 0.into())
    } else {
        (in_affine_space(call, scheme)?, 1.into())
    };
    let is_empty = euler == BigInt::ZERO && is_plainly_empty(call, scheme)?;
    call.warn_if(is_empty, Warning::Empty);
    Ok(vec![Value::Number(if question.complement { of_space - euler } else { euler })])
}

fn in_complete_space(call: &mut Context, scheme: &Subscheme) -> Result<BigInt> {
    if call.options.method == Method::Paper || call.options.assume_smooth {
        return Ok(csm(call, scheme)?.integral().clone());
    }
    let set = checked_set(call, scheme)?;
    euler_of_set(call, &set)
}

fn in_affine_space(call: &mut Context, scheme: &Subscheme) -> Result<BigInt> {
    let (closure, at_infinity) = closure_and_boundary(call, scheme)?;
    Ok(euler_of_set(call, &closure)? - euler_of_set(call, &at_infinity)?)
}

/// The homogenized generators' zeros in P^n, and their part at infinity. The affine set is the rest.
fn closure_and_boundary(call: &mut Context, scheme: &Subscheme) -> Result<(Subscheme, Subscheme)> {
    let (n, p) = (scheme.space.dimension(), scheme.characteristic);
    let forms = scheme.generators.iter().map(|generator| generator.homogenized(p, call.meter()));
    let closure = Scheme::new(Space::projective(n + 1), p, forms.collect::<Result<Vec<_>>>()?);
    let closure = checked_set(call, &scheme.related(closure))?;
    let at_infinity = closure.set_on_coordinates(&Vec::from_iter(0..n), call.meter())?;
    Ok((closure, at_infinity))
}

/// Whether the scheme is shown to be empty for no more work than its Euler characteristic took.
/// Only a warning rests on this.
fn is_plainly_empty(call: &mut Context, scheme: &Subscheme) -> Result<bool> {
    let (space, budget) = (&scheme.space, call.meter().spent().max(EMPTINESS_BUDGET));
    let decide = |call: &mut Context| match (call.options.certify, space.is_complete()) {
        (false, true) => Ok(scheme.codimension_at_least(&mut call.trials)? > space.dimension()),
        (false, false) => {
            let affine = scheme.in_space(Space::affine(space.variables()));
            Ok(solutions(&mut call.trials, &affine)? == Some(0))
        }
        // The certified mode makes no trial. Only the empty set has the CSM class 0.
        (true, true) => Ok(csm(call, scheme)?.codimension().is_none()),
        (true, false) => {
            let (closure, at_infinity) = closure_and_boundary(call, scheme)?;
            Ok(csm(call, &closure)? == csm(call, &at_infinity)?.pushed_to(&closure.space))
        }
    };
    Ok(scheme.has_unit() || within(call, budget, decide)?.unwrap_or(false))
}
