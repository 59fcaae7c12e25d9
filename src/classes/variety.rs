//! From an ideal to a variety that critical points can be counted on.
//!
//! The counts would give 0, and no sign of a fault, for a component that is not reduced or is
//! smaller than the others. So such an ideal is refused.

use std::sync::Arc;

use num_bigint::BigInt;

use super::characteristic::check_characteristic;
use super::context::Context;
use super::techniques::counts;
use super::warning::Warning;
use crate::algebra::{Generator, Scheme, Space};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::{Locus, Purity};
use crate::problems::{Objective, Optimization, Variety};

/// Which zeros of an ideal are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Zeros {
    Projective,
    Affine,
    InTorus,
}

/// The generators without the repeated factors that can be seen, by rising degree.
fn simplified(
    call: &mut Context,
    variables: usize,
    generators: &[Generator],
) -> Result<Vec<Generator>> {
    // This step does not need the generators to be homogeneous.
    let p = call.trials.ground().characteristic();
    let scheme = Scheme::new(Space::projective(variables), p, generators.to_vec());
    let mut generators = scheme.loosely_reduced(call.meter())?.generators;
    generators.sort_by_cached_key(Generator::degree);
    Ok(generators)
}

/// Refuses a characteristic in which the generators may not be differentiated.
pub(crate) fn check_tame(
    call: &mut Context,
    variables: usize,
    generators: &[Generator],
    dimension: usize,
) -> Result<()> {
    let degree = simplified(call, variables, generators)?.last().map_or(0, Generator::degree);
    check_characteristic(call, call.trials.ground().characteristic(), degree, dimension)
}

/// The variety, or `None` if it is empty.
pub(crate) fn variety(
    call: &mut Context,
    variables: usize,
    generators: &[Generator],
    zeros: Zeros,
) -> Result<Option<Arc<Variety>>> {
    let refused = |message| Err(Error::new(ErrorKind::Unsupported, message));
    let generators = simplified(call, variables, generators)?;
    let locus = Locus { variables, generators: &generators, in_torus: zeros == Zeros::InTorus };
    let extent = locus.extent(&mut call.trials)?;
    let Some(extent) =
        extent.filter(|extent| zeros != Zeros::Projective || extent.codimension < variables)
    else {
        return Ok(None);
    };
    let Some(variety) = locus.variety(&mut call.trials, extent)? else {
        return refused("the ideal is not reduced along one of its components; give its radical");
    };
    match locus.purity(&mut call.trials, extent)? {
        Purity::Pure => {}
        Purity::Mixed => {
            return refused(
                "the ideal has components of different dimensions; give those of one dimension at \
                 a time",
            );
        }
        Purity::Unknown => call.warn_if(true, Warning::PerhapsMixed("variety")),
    }
    let (codimension, degree) = (extent.codimension, extent.degree);
    call.trials.control().tell(|| format!("variety: codimension {codimension}, degree {degree}"));
    Ok(Some(variety))
}

/// The number of critical points for general data.
pub(crate) fn critical_points(
    call: &mut Context,
    variety: Option<Arc<Variety>>,
    objective: Objective,
) -> Result<BigInt> {
    call.warn_if(variety.is_none(), Warning::Empty);
    let Some(variety) = variety else { return Ok(BigInt::ZERO) };
    Ok(counts(call, "Lagrange's equations", Optimization { variety, objective })?.swap_remove(0))
}
