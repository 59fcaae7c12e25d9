//! A scheme's equations on the general slices of any ambient space.
//!
//! A slice is named by its *position*. In a complete space that is the index of its cut. Affine space
//! and the torus have one slice of each dimension, which is its position.

use crate::algebra::{Polynomial, Scheme, Space};
use crate::control::Result;
use crate::engines::{Chart, Draw};
use crate::problems::Slice;

pub(super) fn slices_of_dimension(space: &Space, dimension: usize) -> Vec<usize> {
    if !space.is_complete() {
        return vec![dimension];
    }
    let has_dimension = |&k: &usize| space.slice_dimension(&space.cuts()[k]) == dimension;
    (0..space.cuts().len()).filter(has_dimension).collect()
}

/// The position of the slice that is the whole space.
pub(super) fn whole_space(space: &Space) -> usize {
    if space.is_complete() { space.cuts().len() - 1 } else { space.dimension() }
}

/// Whether a test passes on each general slice of a dimension.
pub(super) fn on_all_slices(
    space: &Space,
    dimension: usize,
    mut test: impl FnMut(usize) -> Result<bool>,
) -> Result<bool> {
    for position in slices_of_dimension(space, dimension) {
        if !test(position)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// How many of a chart's equations define the slice itself. They come first.
pub(super) fn slice_equations(space: &Space, position: usize) -> usize {
    if space.is_complete() { Slice::affine(space, position).equations() } else { 0 }
}

/// The scheme in a general affine chart of a slice, with so many auxiliary variables. In the torus
/// the inverses of the space's variables follow those.
pub(super) fn in_affine_chart<'w, 'a>(
    scheme: &Scheme,
    position: usize,
    auxiliary: usize,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Chart<'w, 'a>> {
    let (space, variables) = (&scheme.space, scheme.space.variables());
    let inverses = if space.is_torus() { variables } else { 0 };
    let mut chart = match space.is_complete() {
        true => Chart::new(Slice::affine(space, position), auxiliary, draw)?,
        false => Chart::section(variables, position, None, auxiliary + inverses, draw)?,
    };
    chart.require_zeros(&scheme.generators)?;
    for k in 0..inverses {
        let variable = chart.restrict(&Polynomial::variable(variables, k))?;
        chart.invert(&variable, auxiliary + k, 1)?;
    }
    Ok(chart)
}

/// The scheme on a slice. In P^n its equations are homogeneous, so that no point is overlooked.
/// Elsewhere they are those of a general affine chart.
pub(super) fn on_slice<'w, 'a>(
    scheme: &Scheme,
    position: usize,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Chart<'w, 'a>> {
    if !scheme.space.is_projective() {
        return in_affine_chart(scheme, position, 0, draw);
    }
    let cone = Slice { cone: Some(0), ..Slice::affine(&scheme.space, position) };
    let mut chart = Chart::new(cone, 0, draw)?;
    chart.require_zeros(&scheme.generators)?;
    Ok(chart)
}

/// Whether the equations of a chart from [`on_slice`] leave no point that it can see.
pub(super) fn is_empty(chart: Chart) -> Result<bool> {
    if chart.cone.is_empty() { chart.has_no_solution() } else { chart.has_only_the_apex() }
}
