//! A smooth scheme's CSM class is its Chern-Fulton class, which takes far fewer counts.

use num_bigint::BigInt;

use super::context::Context;
use super::segre::fulton;
use crate::algebra::Class;
use crate::control::Result;
use crate::formulas::segre_of_complete_intersection;
use crate::geometry::{HilbertPolynomial, Smooth, Subscheme};
use crate::route::Route;

pub(super) fn csm_of_smooth(
    call: &mut Context,
    scheme: &Subscheme,
    proof: &Smooth,
) -> Result<Class> {
    call.take(Route::Smooth);
    let Smooth::With(HilbertPolynomial { codimension, coefficients }) = proof else {
        return segre_of_complete_intersection(scheme, call.meter())?.times_tangent(call.meter());
    };
    let numbers = match &coefficients[..] {
        // The empty set, or points.
        [] | [_] => coefficients.clone(),
        // A curve's Euler characteristic is twice that of its structure sheaf.
        [degree, next] => vec![degree.clone(), (degree - next) * 2],
        _ => return fulton(call, scheme),
    };
    Ok(Class::new(&scheme.space, std::iter::repeat_n(BigInt::ZERO, *codimension).chain(numbers)))
}
