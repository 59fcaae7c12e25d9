//! The span of some vectors.

use crate::algebra::{Element, Field};
use crate::control::{Meter, Result};

#[derive(Default)]
pub(crate) struct Echelon {
    /// Each row's leading column, where it has a 1, and the row.
    rows: Vec<(usize, Vec<Element>)>,
}

impl Echelon {
    pub fn insert(
        &mut self,
        mut vector: Vec<Element>,
        field: &Field,
        meter: &mut Meter,
    ) -> Result<()> {
        meter.spend(4 * self.rows.len() * vector.len())?;
        for (column, row) in &self.rows {
            let factor = vector[*column];
            vector.iter_mut().zip(row).for_each(|(x, &y)| *x = field.sub(*x, field.mul(factor, y)));
        }
        if let Some(column) = vector.iter().position(|&x| x != 0) {
            let scale = field.inverse(vector[column]);
            self.rows.push((column, vector.iter().map(|&x| field.mul(x, scale)).collect()));
        }
        Ok(())
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Columns on which the vectors keep their rank.
    pub fn pivots(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = self.rows.iter().map(|&(column, _)| column).collect();
        columns.sort_unstable();
        columns
    }
}
