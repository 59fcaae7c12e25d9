//! When a prime characteristic p can stand in for 0, in a CSM class or an Euler characteristic.
//!
//! Morse theory counts too few critical points if a pole vanishes, along a branch of a polar curve,
//! to an order that p divides. Counts in which that does not happen are called *tame*.
//! docs/mathematics.md has the three ways in which that is shown.

use super::context::Context;
use crate::algebra::{Generator, GroundField, Lift, Scheme};
use crate::control::{Error, ErrorKind, Result};
use crate::formulas::{differentiated_degree, is_tame};
use crate::options::Method;
use crate::trials::over;

/// Whether p is above d^n, Bezout's bound on the local multiplicities in degree d and dimension n.
pub(super) fn is_above_bezout(characteristic: u32, degree: u64, dimension: usize) -> bool {
    is_tame(characteristic, degree.saturating_pow(dimension as u32))
}

/// The scheme without repeated factors, unless the characteristic is too small for its derivatives.
pub(crate) fn checked_set(call: &mut Context, scheme: &Scheme) -> Result<Scheme> {
    let set = scheme.loosely_reduced(call.meter())?;
    let all_degrees = || scheme.generators.iter().map(Generator::degree).sum();
    let degree =
        if call.method == Method::Paper { all_degrees() } else { differentiated_degree(&set) };
    check_derivatives(scheme.characteristic, degree)?;
    Ok(set)
}

/// Refuses a characteristic in which a derivative of a polynomial of this degree can lose a term.
pub(super) fn check_derivatives(p: u32, degree: u64) -> Result<()> {
    if is_tame(p, degree) {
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
    if !call.trials.ground().takes_fractions() {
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
                call.route("the same counts over QQ, so the characteristic is tame");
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
