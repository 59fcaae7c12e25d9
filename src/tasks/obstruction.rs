//! The local Euler obstruction, by the formula of Lê and Teissier. A projective variety has that of
//! its cone, at any point of the line above.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::classes::{
    Context, Localization, PolarDegrees, Table, differentiable_set, polar_degrees_of_base, variety,
};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::Subscheme;
use crate::problems::{Polar, Technique};
use crate::question::{Answer, Question, Value};
use crate::route::Route;
use crate::trials::{Plan, carry_out};

/// A scheme, and the coordinates that are not zero at a point on it.
struct Germ {
    scheme: Subscheme,
    support: Vec<usize>,
}

const FORMULAS: &Table<BigInt, Germ> = &[
    (Route::BaseOfAffineCone, |call, germ| match germ.support[..] {
        [] => {
            Ok(polar_degrees_of_base(call, &germ.scheme)?.map(|degrees| degrees.obstruction(&[])))
        }
        _ => Ok(None),
    }),
    (Route::Orbits, |call, germ| {
        let [coordinate] = germ.support[..] else { return Ok(None) };
        let Some(fixed_points) = Localization::of_orbits(call, &germ.scheme)? else {
            return Ok(None);
        };
        Ok(fixed_points.mather(call)?.map(|mut mather| mather.values.swap_remove(coordinate)))
    }),
];

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let invalid = |message| Err(Error::new(ErrorKind::InvalidArgument, message));
    let Some(point) = question.point else {
        return invalid("the Euler obstruction is taken at a point, but none was given");
    };
    let (scheme, p) = (&question.scheme, question.scheme.characteristic);
    let is_zero = |n: &BigInt| if p == 0 { n.is_zero() } else { (n % p).is_zero() };
    let support: Vec<_> = (0..point.len()).filter(|&k| !is_zero(point[k].numer())).collect();
    if support.is_empty() && scheme.space.is_projective() {
        return invalid(
            "a point of projective space has a coordinate that is not 0; for the apex of the cone, \
             make the ambient space affine",
        );
    } else if !scheme.contains(point, call.meter())? {
        return Ok(vec![Value::Number(BigInt::ZERO)]);
    }
    let set = differentiable_set(call, scheme)?;
    let obstruction = match call.first_route(FORMULAS, &Germ { scheme: set.clone(), support })? {
        Some(obstruction) => obstruction,
        None => by_counting(call, &set, point)?,
    };
    Ok(vec![Value::Number(obstruction)])
}

/// From the polar degrees, and the same counts on sections through the point.
fn by_counting(call: &mut Context, set: &Subscheme, point: &[BigRational]) -> Result<BigInt> {
    let missed =
        || Error::new(ErrorKind::Inconclusive, "the trials missed the variety; try another seed");
    let variety = variety(call, set)?.ok_or_else(missed)?;
    let through = Polar { through: Some(point.into()), known: Vec::new(), ..Polar::of(&variety) };
    // Monodromy would not count the point itself, where that is a smooth one.
    let finite_section =
        Plan::of("multiplicity", Polar { size: 1, ..through.clone() }, Technique::Minors);
    let known = carry_out(&mut call.trials, finite_section)?.swap_remove(0);
    // The section loses the variety's multiplicity, or nothing if the point is simple on it.
    if &variety.degree - &known[0] <= BigInt::one() {
        return Ok(BigInt::one());
    }
    let mut general = match polar_degrees_of_base(call, set)? {
        Some(degrees) => degrees,
        None => PolarDegrees(call.count("polar varieties", Polar::of(&variety))?),
    };
    general.0.retain(|degree| !degree.is_zero());
    let off_the_point =
        call.count("polar varieties", Polar { known, size: general.0.len(), ..through })?;
    Ok(general.obstruction(&off_the_point))
}
