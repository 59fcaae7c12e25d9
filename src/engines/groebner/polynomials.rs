//! The equations and the basis, stored so that polynomials share their lists of monomials.
//!
//! The rows that one matrix yields are reduced by each other, so their tails run over the same
//! standard monomials. Such rows share one *support*, in falling order, and each tail covers an
//! end of it. Multiplying them by a monomial then takes one look-up for each monomial of the
//! support, however many of them are wanted.

use std::ops::Range;

use super::budgeted::{Budgeted, index};
use super::linear::{ColumnArithmetic, NewRows, Supports};
use super::monomial::{Monomial, Packing};
use crate::algebra::Equation;
use crate::control::{Control, Meter, Result};

/// The terms of a basis element after the first, whose coefficient is -1; or all the terms of an
/// equation, in any order.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    pub support: u32,
    pub length: u32,
    /// Where they start in [`Polynomials::coefficients`].
    pub coefficients: usize,
}

pub(super) struct Polynomials<'a, const W: usize> {
    pub monomials: Budgeted<'a, Monomial<W>>,
    pub supports: Budgeted<'a, Range<usize>>,
    pub coefficients: Budgeted<'a, i32>,
    pub equations: Budgeted<'a, Tail>,
    pub basis: Budgeted<'a, Tail>,
}

impl<'a, const W: usize> Polynomials<'a, W> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            monomials: Budgeted::new(control),
            supports: Budgeted::new(control),
            coefficients: Budgeted::new(control),
            equations: Budgeted::new(control),
            basis: Budgeted::new(control),
        }
    }

    pub fn support(&self, support: u32) -> &[Monomial<W>] {
        &self.monomials[self.supports[support as usize].clone()]
    }

    /// Dense equations of one degree tend to list the same monomials, and so share a support.
    pub fn add_equations(
        &mut self,
        equations: &mut dyn Iterator<Item = &Equation>,
        packing: Packing,
        arithmetic: &ColumnArithmetic,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut previous: Option<&Equation> = None;
        for equation in equations {
            let terms = equation.term_count();
            if previous.replace(equation).is_none_or(|last| !last.has_monomials_of(equation)) {
                let start = self.monomials.len();
                for (monomial, _) in equation.terms() {
                    meter.spend(packing.variables + W)?;
                    self.monomials.push(packing.pack(monomial))?;
                }
                self.supports.push(start..start + terms)?;
            }
            self.equations.push(Tail {
                support: index(self.supports.len() - 1)?,
                length: index(terms)?,
                coefficients: self.coefficients.len(),
            })?;
            for (_, coefficient) in equation.terms() {
                meter.spend(4)?;
                let words = arithmetic.encode(coefficient);
                self.coefficients.extend(words.into_iter().take(arithmetic.planes()))?;
            }
        }
        Ok(())
    }

    /// Adds the rows of `new_rows` to the basis, in falling order, but for their coefficients:
    /// [`copy_coefficients`] must follow. Its columns are `monomials`.
    pub fn add_rows(
        &mut self,
        new_rows: &NewRows,
        supports: &Supports,
        monomials: &[Monomial<W>],
        meter: &mut Meter,
    ) -> Result<()> {
        let first_support = self.supports.len();
        for support in supports.iter() {
            let start = self.monomials.len();
            self.monomials.extend(support.iter().map(|&column| monomials[column as usize]))?;
            self.supports.push(start..self.monomials.len())?;
        }
        let mut coefficients = self.coefficients.len();
        for member in supports.members() {
            meter.spend(30)?;
            let length = supports.tail_columns(member).len();
            let support = index(first_support + member.support)?;
            self.basis.push(Tail { support, length: length as u32, coefficients })?;
            coefficients += length * new_rows.planes;
        }
        Ok(())
    }
}

/// The rest of [`Polynomials::add_rows`], which the next matrix can be laid out without.
pub(super) fn copy_coefficients(
    new_rows: &NewRows,
    supports: &Supports,
    coefficients: &mut Budgeted<i32>,
    meter: &mut Meter,
) -> Result<()> {
    coefficients.make_room(supports.entries() * new_rows.planes)?;
    for member in supports.members() {
        let columns = supports.tail_columns(member);
        meter.spend(columns.len())?;
        new_rows.row(member.id).copy_at(columns, coefficients)?;
    }
    Ok(())
}
