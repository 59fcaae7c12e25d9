//! The tasks whose rows have `Extra::Certify`, with a proof of each step.

use num_bigint::BigInt;

use super::answer::Answer;
use super::input::Input;
use super::row::Kind;
use super::table::Task;
use crate::algebra::{Ambient, Class, Generator, Ideal, Scheme};
use crate::certified::{Prover, csm, euler, segre};
use crate::control::{Error, ErrorKind, Result};
use crate::formulas::{differentiated_degree, is_tame, shadow};
use crate::options::{Method, Options};
use crate::strategy::thresholds::EMPTINESS_BUDGET;

/// What the mode does not cover of an input whose task it does.
pub(super) fn uncovered(ideal: &Ideal, options: &Options) -> Option<String> {
    let (ring, kind) = (ideal.ring(), Kind::of(ideal.ring().ambient()));
    if ideal.has_parameters() {
        return Some(format!("the field {}, but only QQ and ZZ/p", ring.field()));
    }
    let gaps = [
        (!matches!(kind, Kind::Projective | Kind::Affine), kind.name()),
        (ideal.is_inside(), "a scheme inside another"),
        (options.assume_smooth, "`assume-smooth`, which takes smoothness without proof"),
        (options.method == Method::Paper, "the `paper` method"),
        (options.method == Method::Numerical, "the numerical method"),
    ];
    gaps.into_iter().find_map(|(applies, what)| applies.then(|| what.into()))
}

/// The answer, and whether the scheme was found to be empty.
pub(super) fn run(prover: &mut Prover, task: Task, input: &Input) -> Result<(Answer, bool)> {
    let class = match task {
        Task::Euler => return euler_characteristic(prover, input),
        Task::PolarDegrees => {
            let gradient = super::polar::gradient(input, &input.scheme(), &mut prover.meter)?;
            let segre = segre(prover, &gradient)?;
            return Ok((degrees(prover, segre, &gradient)?.into(), false));
        }
        Task::Csm => {
            let set = checked_set(prover, &input.scheme())?;
            csm(prover, &set)?
        }
        _ => segre(prover, &input.scheme())?,
    };
    // A map without base points is nothing to warn of.
    let is_empty = class.codimension().is_none() && task != Task::Degrees;
    let answer = match task {
        Task::Degrees => degrees(prover, class, &input.scheme())?.into(),
        Task::Segre => class.into(),
        Task::Fulton => class.times_tangent(&mut prover.meter)?.into(),
        Task::Csm => super::csm::answer(class, input, &mut prover.meter)?,
        _ => return Err(Error::new(ErrorKind::Internal, "the task has no certified route")),
    };
    Ok((answer, is_empty))
}

fn degrees(prover: &mut Prover, segre: Class, base: &Scheme) -> Result<Class> {
    shadow(segre, &base.space.common_degree(&base.generators), &mut prover.meter)
}

/// In affine space it is that of a closure, less that of its part at infinity.
fn euler_characteristic(prover: &mut Prover, input: &Input) -> Result<(Answer, bool)> {
    let is_affine = *input.ideal.ring().ambient() == Ambient::Affine;
    let scheme =
        if is_affine { super::euler::closure(input, &mut prover.meter)? } else { input.scheme() };
    let (set, n) = (checked_set(prover, &scheme)?, scheme.space.dimension());
    let boundary = match is_affine {
        true => set.on_coordinates(&Vec::from_iter(0..n), &mut prover.meter)?,
        false => set.with([Generator::unit(n + 1)]),
    };
    let number = euler(prover, &set)? - euler(prover, &boundary)?;
    let is_all_boundary = |prover: &mut Prover| {
        Ok(csm(prover, &set)? == csm(prover, &boundary)?.pushed_to(&set.space))
    };
    let is_empty = number == BigInt::ZERO
        && prover
            .within(prover.meter.spent().max(EMPTINESS_BUDGET), is_all_boundary)?
            .unwrap_or(false);
    let of_space = if is_affine { 1 } else { n + 1 };
    let number = if input.complement { of_space - number } else { number };
    Ok((Answer { euler: Some(number.clone()), ..number.into() }, is_empty))
}

/// The scheme without repeated factors, unless the characteristic is not above Bezout's bound.
fn checked_set(prover: &mut Prover, scheme: &Scheme) -> Result<Scheme> {
    let set = scheme.loosely_reduced(&mut prover.meter)?;
    let (p, degree, n) = (set.characteristic, differentiated_degree(&set), set.space.dimension());
    let bound = degree.saturating_pow(n as u32).max(degree);
    if is_tame(p, bound) {
        return Ok(set);
    }
    let message = format!(
        "the characteristic {p} is too small to certify a CSM class or an Euler characteristic: \
         it must be above 2 and above {degree}^{}, or it may divide a local multiplicity; use QQ \
         or a larger prime",
        n.max(1)
    );
    Err(Error::new(ErrorKind::Characteristic, message))
}
