//! From an ideal to a variety that critical points can be counted on.
//!
//! The counts would give 0, and no sign of a fault, for a component that is not reduced or is
//! smaller than the others. So such an ideal is refused.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use super::characteristic::check_derivatives;
use super::context::Context;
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
    /// Those of projective space with no coordinate 0.
    ProjectiveInTorus,
    AffineInTorus,
}

impl Zeros {
    pub fn in_torus(self) -> Self {
        if self.is_projective() { Self::ProjectiveInTorus } else { Self::AffineInTorus }
    }

    fn is_projective(self) -> bool {
        matches!(self, Self::Projective | Self::ProjectiveInTorus)
    }
}

/// What an ideal's zeros turn out to be.
pub(crate) enum Found {
    Empty,
    Variety(Arc<Variety>),
    /// One of the largest components is not generically reduced.
    NotReduced,
    /// The components have these dimensions.
    Mixed(Vec<usize>),
}

impl Found {
    /// The variety, `None` if it is empty, or the refusal.
    pub fn variety(self) -> Result<Option<Arc<Variety>>> {
        match self {
            Self::Empty => Ok(None),
            Self::Variety(variety) => Ok(Some(variety)),
            Self::NotReduced => {
                let message =
                    "the ideal is not reduced along one of its components; give its radical";
                Err(Error::new(ErrorKind::Unsupported, message))
            }
            Self::Mixed(dimensions) => Err(mixed_dimensions("the ideal", &dimensions)),
        }
    }
}

/// The refusal of a scheme whose components have several dimensions.
pub(super) fn mixed_dimensions(subject: &str, dimensions: &[usize]) -> Error {
    let (lowest, others) = dimensions.split_last().expect("there are several");
    let message = format!(
        "{subject} has components of different dimensions, {} and {lowest}; give those of one \
         dimension at a time",
        others.iter().join(", ")
    );
    Error::new(ErrorKind::Unsupported, message)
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
pub(crate) fn check_differentiable(
    call: &mut Context,
    variables: usize,
    generators: &[Generator],
) -> Result<()> {
    let degree = simplified(call, variables, generators)?.last().map_or(0, Generator::degree);
    check_derivatives(call.trials.ground().characteristic(), degree)
}

/// The zeros as an affine variety, which for projective ones is their cone.
pub(crate) fn examine(
    call: &mut Context,
    variables: usize,
    generators: &[Generator],
    zeros: Zeros,
) -> Result<Found> {
    let generators = simplified(call, variables, generators)?;
    let locus = Locus { variables, generators: &generators, in_torus: zeros == zeros.in_torus() };
    let ambient_dimension = variables - usize::from(zeros.is_projective());
    let extent = locus.extent(&mut call.trials)?;
    let Some(extent) = extent.filter(|extent| extent.codimension <= ambient_dimension) else {
        return Ok(Found::Empty);
    };
    if let Purity::Mixed(codimensions) = locus.purity(&mut call.trials, extent)? {
        return Ok(Found::Mixed(codimensions.iter().map(|c| ambient_dimension - c).collect()));
    }
    let Some(variety) = locus.variety(&mut call.trials, extent)? else {
        return Ok(Found::NotReduced);
    };
    let (codimension, degree) = (extent.codimension, extent.degree);
    call.trials.control().tell(|| format!("variety: codimension {codimension}, degree {degree}"));
    Ok(Found::Variety(variety))
}

/// The number of critical points for general data.
pub(crate) fn critical_points(
    call: &mut Context,
    variety: Option<Arc<Variety>>,
    objective: Objective,
) -> Result<BigInt> {
    call.warn_if(variety.is_none(), Warning::Empty);
    let Some(variety) = variety else { return Ok(BigInt::ZERO) };
    Ok(call.count("Lagrange's equations", Optimization { variety, objective })?.swap_remove(0))
}
