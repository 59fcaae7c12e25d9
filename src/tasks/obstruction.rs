//! The local Euler obstruction: the alternating sum of the multiplicities of the polar varieties at
//! the point (Le and Teissier, Varietes polaires locales). Each multiplicity is what a polar degree
//! loses when the section passes through the point. A projective variety has that of its cone.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, Orbits, PolarDegrees, Warning, Zeros};
use crate::control::{Error, ErrorKind, Result};
use crate::problems::{Polar, Technique};
use crate::trials;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let invalid = |message| Err(Error::new(ErrorKind::InvalidArgument, message));
    let Some(point) = input.ideal.point() else {
        return invalid("the Euler obstruction is taken at a point, but none was given");
    };
    let p = input.ideal.ring().characteristic();
    let is_zero = |n: &BigInt| if p == 0 { n.is_zero() } else { (n % p).is_zero() };
    let is_origin = point.iter().all(|x| is_zero(x.numer()));
    if is_origin && input.zeros() == Zeros::Projective {
        return invalid(
            "a point of projective space has a coordinate that is not 0; for the apex of the cone, \
             make the ambient space affine",
        );
    }
    for generator in input.generators() {
        if !generator.vanishes_at(point, p, call.meter())? {
            call.route("the point is not on the variety");
            return Ok(BigInt::ZERO.into());
        }
    }
    if is_origin && let Some(degrees) = input.polar_degrees_of_base(call)? {
        return Ok(degrees.alternating_sum().into());
    }
    input.check_differentiable(call)?;
    let support: Vec<_> = (0..point.len()).filter(|&k| !is_zero(point[k].numer())).collect();
    if let ([k], Zeros::Projective) = (&support[..], input.zeros())
        && let Some(orbits) = Orbits::of(call, &input.scheme())?
        && let Some((_, mut obstructions)) = orbits.mather(call)?
    {
        return Ok(obstructions.swap_remove(*k).into());
    }
    let Some(variety) = input.variety(call)? else {
        call.warn_if(true, Warning::Empty);
        return Ok(BigInt::ZERO.into());
    };
    let through = Polar { through: Some(point.into()), known: Vec::new(), ..Polar::of(&variety) };
    let points = Polar { size: 1, ..through.clone() };
    let mut known = trials::count(&mut call.trials, "multiplicity", points, Technique::Minors)?;
    // A smooth point may be among those counted.
    if &variety.degree - &known[0] <= BigInt::one() {
        return Ok(BigInt::one().into());
    }
    let mut general = match input.polar_degrees_of_base(call)? {
        Some(degrees) => degrees.0,
        None => call.count("polar varieties", Polar::of(&variety))?,
    };
    general.retain(|degree| !degree.is_zero());
    known = call.count("polar varieties", Polar { known, size: general.len(), ..through })?;
    let multiplicities = general.iter().zip(known).map(|(all, elsewhere)| all - elsewhere);
    Ok(PolarDegrees(multiplicities.collect()).alternating_sum().into())
}
