//! When a prime characteristic p can stand in for 0, in a CSM class or an Euler characteristic.
//!
//! Morse theory counts too few critical points if a pole vanishes, along a branch of a polar curve,
//! to an order that p divides. Counts in which that does not happen are called *tame*.
//! docs/internals/mathematics.md has the ways in which that is shown.

use super::context::Context;
use crate::algebra::{Generator, GroundField, Lift};
use crate::control::{Error, ErrorKind, Result};
use crate::formulas::{characteristic_exceeds, differentiated_degree};
use crate::geometry::Subscheme;
use crate::options::Method;
use crate::route::Route;
use crate::trials::over;

/// Whether p is above d^n, Bezout's bound on the local multiplicities in degree d and dimension n.
pub(super) fn is_above_bezout(characteristic: u32, degree: u64, dimension: usize) -> bool {
    characteristic_exceeds(characteristic, degree.saturating_pow(dimension as u32))
}

/// The scheme without repeated factors, unless the characteristic is too small for its CSM class to
/// be sought at all.
pub(super) fn checked_set(call: &mut Context, scheme: &Subscheme) -> Result<Subscheme> {
    let set = scheme.without_repeated_factors(call.meter())?;
    let (p, n) = (set.characteristic, set.space.dimension().max(1));
    let degree = match call.options.method {
        // It differentiates the product of all generators.
        Method::Paper => scheme.generators.iter().map(Generator::degree).sum(),
        Method::Auto | Method::Numerical => differentiated_degree(&set),
    };
    if call.options.certify && !is_above_bezout(p, degree, n) {
        let message = format!(
            "the characteristic {p} is too small to certify a CSM class or an Euler characteristic: \
             it must be above 2 and above {degree}^{n}, or it may divide a local multiplicity; use QQ \
             or a larger prime"
        );
        return Err(Error::new(ErrorKind::Characteristic, message));
    }
    check_derivatives(p, degree)?;
    Ok(set)
}

/// The same for the other counts of critical points, which differentiate only the generators.
pub(crate) fn differentiable_set(call: &mut Context, scheme: &Subscheme) -> Result<Subscheme> {
    let set = scheme.without_repeated_factors(call.meter())?;
    check_derivatives(set.characteristic, set.highest_degree())?;
    Ok(set)
}

/// Refuses a characteristic in which a derivative of a polynomial of this degree can lose a term.
pub(super) fn check_derivatives(p: u32, degree: u64) -> Result<()> {
    if characteristic_exceeds(p, degree) {
        return Ok(());
    }
    let message = format!(
        "the characteristic {p} is too small for this task: it must be above 2 and above {degree}, \
         the degree of a polynomial that is differentiated; use QQ (--characteristic 0) or a \
         larger prime"
    );
    Err(Error::new(ErrorKind::Characteristic, message))
}

/// Whether the generators have a lift to QQ that passes a test, such as having the same counts.
///
/// Modulo p a count is at most the Euler characteristic that it stands for, up to sign, and that is
/// at most the count of any lift. So a count that a lift shares is tame. Equal classes would not
/// show it, since a lift can lose a component while p hides another.
pub(super) fn some_lift_passes(
    call: &mut Context,
    generators: &[Generator],
    mut test: impl FnMut(&mut Context, &[Generator]) -> Result<bool>,
) -> Result<bool> {
    if !call.allows(Route::TameByLift) || !call.trials.ground().takes_fractions() {
        return Ok(false);
    }
    let (p, seed) = (call.trials.ground().characteristic(), call.trials.next_seed());
    let mut tried = Vec::new();
    for lift in Lift::ALL {
        let lift = |generator| lift.generator(generator, p, seed, call.meter());
        let lifted = generators.iter().map(lift).collect::<Result<Vec<_>>>()?;
        if lifted != tried {
            let factors = lifted.iter().flat_map(Generator::factors);
            let rationals = GroundField::rationals(factors.flat_map(|(f, _)| f.coefficients()));
            if over(call, rationals, |call| test(call, &lifted))? {
                call.take(Route::TameByLift);
                return Ok(true);
            }
        }
        tried = lifted;
    }
    Ok(false)
}

/// The refusal of counts that are not shown to be tame.
pub(super) fn perhaps_wild(p: u32) -> Error {
    let message = format!(
        "the characteristic {p} may divide a local multiplicity of this scheme, and then its counts \
         do not give the Euler characteristic; use QQ (--characteristic 0), which costs no more, or \
         a larger prime"
    );
    Error::new(ErrorKind::Characteristic, message)
}

/// `None` in place of a refusal of the characteristic, for a route whose rivals may yet serve in it.
pub(super) fn unless_wild<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Characteristic => Ok(None),
        outcome => outcome.map(Some),
    }
}
