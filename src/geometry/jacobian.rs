//! The rank of a Jacobian matrix, by general minors or by multipliers.

use crate::algebra::Scheme;
use crate::algebra::modular::Form;
use crate::control::Result;
use crate::engines::Chart;
use crate::problems::LinearSystem;

/// The maximal minors of the Jacobian matrix of the chart's first `given` equations and a
/// general member of each system, in as many general directions as it has rows, and
/// `spare_columns` more.
pub(super) fn general_minors(
    chart: &mut Chart,
    given: usize,
    systems: &[LinearSystem],
    spare_columns: usize,
) -> Result<Vec<Form>> {
    let mut forms = chart.equations[..given].to_vec();
    for system in systems {
        forms.push(chart.member(system)?);
    }
    let mut rows = chart.jacobian(&forms)?;
    let columns = forms.len().saturating_add(spare_columns);
    if columns < chart.coordinates {
        for column in 0..columns {
            let slopes: Vec<_> = (columns..chart.coordinates).map(|_| chart.scalar()).collect();
            for row in &mut rows {
                chart.ring.add(&row[column], 1)?;
                row[columns..]
                    .iter()
                    .zip(&slopes)
                    .try_for_each(|(entry, &slope)| chart.ring.add(entry, slope))?;
                row[column] = chart.ring.take()?;
            }
        }
        rows.iter_mut().for_each(|row| row.truncate(columns));
    }
    chart.ring.minors(&rows)
}

pub(super) fn general_rows(scheme: &Scheme, rows: usize) -> Vec<LinearSystem> {
    vec![LinearSystem::new(&scheme.space, &scheme.generators); rows]
}

/// Whether the chart's equations have no solution where the forms' gradients are dependent. It
/// needs an auxiliary variable for each form but one, and can overlook a point by bad luck.
pub(super) fn has_independent_gradients(mut chart: Chart, forms: &[Form]) -> Result<bool> {
    let mut multipliers: Vec<_> = (1..forms.len()).map(|k| chart.auxiliary(k - 1)).collect();
    let last = chart.combination(&[&multipliers[..], &[Form::constant(1)]].concat())?;
    multipliers.push(last);
    let combination = chart.weighted_gradient(forms, &multipliers)?;
    chart.equations.extend(combination);
    chart.has_no_solution()
}
