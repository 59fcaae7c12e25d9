//! The closed points of a finite, reduced scheme over a finite field.
//!
//! A general linear form generates the scheme's algebra, and the closed points are the irreducible
//! factors of its minimal polynomial. A closed point of a variety's general section lies on one
//! component, and every component holds some.

use crate::algebra::field::Univariate;
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Equation, System};
use crate::control::Result;
use crate::engines::{Draw, FiniteAlgebra, Goal};

pub(super) struct ClosedPoint {
    /// How many geometric points it has.
    pub degree: u64,
    /// Vanishes at this closed point, and at no other.
    pub equation: Equation,
}

/// By rising degree; `None` unless the system has finitely many solutions, all simple, at which a
/// random linear form takes distinct values.
pub(super) fn closed_points(system: &System, draw: &mut Draw) -> Result<Option<Vec<ClosedPoint>>> {
    let field = &system.field;
    let basis = draw.basis(system, Goal::LeadingIdeal)?;
    let Some(algebra) = FiniteAlgebra::new(field, &basis, draw.meter)? else { return Ok(None) };
    if algebra.length() == 0 {
        return Ok(Some(Vec::new()));
    }
    let form = Equation::general_linear_form(system.variables, field, &mut draw.random);
    let powers = algebra.powers(&form, draw.meter)?;
    let Some(minimal) = powers.minimal_polynomial(draw.meter)? else { return Ok(None) };
    let mut univariate = Univariate { field, meter: draw.meter };
    if !univariate.is_squarefree(&minimal)? {
        return Ok(None);
    }
    let mut points = Vec::new();
    for factor in univariate.factors(&minimal, &mut draw.random)? {
        draw.meter.spend(field.work() * algebra.length() * factor.len())?;
        let equation = algebra.polynomial(powers.image_under(&factor));
        points.push(ClosedPoint { degree: factor.len() as u64 - 1, equation });
    }
    sort_by_key(&mut points, |point| point.degree);
    debug_assert_eq!(points.iter().map(|point| point.degree).sum::<u64>(), algebra.length() as u64);
    Ok(Some(points))
}
