//! Whether the largest components of a scheme in a complete space are generically reduced.

use super::dimension::{few_lost, on_all_slices};
use super::jacobian::{general_minors, general_rows};
use crate::algebra::Scheme;
use crate::control::Result;
use crate::engines::{Chart, Draw};
use crate::problems::{BadLuck, Slice};
use crate::trials::Trials;

/// Whether the components of this codimension, the least that any has, are generically reduced.
pub(crate) fn is_generically_reduced(
    trials: &mut Trials,
    scheme: &Scheme,
    codimension: usize,
    degree: f64,
) -> Result<bool> {
    let verdict =
        trials.repeated(BadLuck::LowersOrRaises, degree * few_lost(scheme), None, |draw| {
            let is_regular = |position| is_regular_on_slice(scheme, position, codimension, draw);
            on_all_slices(scheme, codimension, is_regular).map(u64::from)
        })?;
    Ok(verdict == 1)
}

/// Whether a general minor of the Jacobian matrix vanishes at no point of a finite slice.
fn is_regular_on_slice(
    scheme: &Scheme,
    position: usize,
    codimension: usize,
    draw: &mut Draw,
) -> Result<bool> {
    let slice = Slice::affine(&scheme.space, position);
    let mut chart = Chart::new(slice, 0, draw)?;
    let rows = general_rows(scheme, codimension);
    let minor = general_minors(&mut chart, slice.equations(), &rows, 0)?;
    chart.equations.extend(minor);
    chart.require_zeros(&scheme.generators)?;
    chart.has_no_solution()
}
