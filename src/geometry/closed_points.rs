//! The closed points of a finite, reduced scheme over a finite field.
//!
//! A general linear form generates the scheme's algebra, and the closed points are the irreducible
//! factors of its minimal polynomial. A closed point of a variety's general section lies on one
//! component, and every component holds some.

use std::collections::BTreeMap;

use crate::algebra::field::Univariate;
use crate::algebra::{Element, Equation, System};
use crate::control::{Meter, Result};
use crate::engines::Draw;
use crate::engines::groebner::{Basis, DenseMatrix, Goal};

pub(super) struct ClosedPoint {
    /// How many geometric points it has.
    pub degree: u64,
    /// Vanishes at this closed point, and at no other.
    pub equation: Equation,
}

/// By rising degree; `None` unless the system has finitely many solutions, all simple, at which a
/// random linear form takes distinct values.
pub(super) fn closed_points(system: &System, draw: &mut Draw) -> Result<Option<Vec<ClosedPoint>>> {
    let (basis, field) = (draw.basis(system, Goal::LeadingIdeal)?, &system.field);
    let length = match basis.leading_ideal().solutions(draw.meter)? {
        None => return Ok(None),
        Some(0) => return Ok(Some(Vec::new())),
        Some(length) => length as usize,
    };
    let mut memory = draw.meter.control().reservation();
    memory.grow(length.saturating_pow(2).saturating_mul(32))?;
    let mut standard = Vec::new();
    for degree in 0.. {
        if standard.len() == length {
            break;
        }
        standard.extend(basis.leading_ideal().standard_monomials(degree, draw.meter)?);
    }
    let form = Equation::general_linear_form(system.variables, field, &mut draw.random);
    let powers = powers(&form, system, &basis, &standard, draw.meter)?;

    let matrix = DenseMatrix::from_rows(field, length, length + 1, draw.meter, |k, row, meter| {
        row.iter_mut().zip(&powers).for_each(|(entry, power)| *entry = power[k]);
        meter.spend(3 * length)
    })?;
    let [minimal] = &matrix.row_space(draw.meter)?.kernel(draw.meter)?[..] else { return Ok(None) };
    let mut univariate = Univariate { field, meter: draw.meter };
    if !univariate.is_squarefree(minimal)? {
        return Ok(None);
    }
    let mut points = Vec::new();
    for factor in univariate.factors(minimal, &mut draw.random)? {
        draw.meter.spend(field.work() * length * factor.len())?;
        let coefficient = |k: usize| {
            let terms = factor.iter().zip(&powers);
            field.settle(terms.fold(0, |sum, (&c, power)| field.accumulate(sum, c, power[k])))
        };
        let equation = Equation::from_terms(standard.iter().zip((0..length).map(coefficient)));
        points.push(ClosedPoint { degree: factor.len() as u64 - 1, equation });
    }
    points.sort_by_key(|point| point.degree);
    Ok(Some(points))
}

/// The powers 0, .., n of an element of an algebra of length n, in its standard monomials.
fn powers(
    element: &Equation,
    system: &System,
    basis: &Basis,
    standard: &[Vec<u32>],
    meter: &mut Meter,
) -> Result<Vec<Vec<Element>>> {
    let (field, length) = (&system.field, standard.len());
    debug_assert!(standard[0].iter().all(|&exponent| exponent == 0));
    let products: Vec<_> =
        standard.iter().map(|monomial| element.times_monomial(monomial)).collect();
    let products = basis.normal_forms(&products, meter)?;
    let positions: BTreeMap<&[u32], usize> = standard.iter().map(Vec::as_slice).zip(0..).collect();
    let columns: Vec<_> =
        (0..products.monomials()).map(|k| positions[products.monomial(k)]).collect();
    let row = |k| products.terms(k).map(|(monomial, c)| (columns[monomial], c)).collect();
    let multiplication: Vec<Vec<_>> = (0..length).map(row).collect();

    let mut powers = vec![Vec::from_iter((0..length).map(|k| Element::from(k == 0)))];
    for exponent in 0..length {
        let mut sums = vec![0; length];
        for (row, &x) in multiplication.iter().zip(&powers[exponent]) {
            meter.spend(field.work() * row.len())?;
            row.iter().for_each(|&(k, c)| sums[k] = field.accumulate(sums[k], c, x));
        }
        powers.push(sums.into_iter().map(|sum| field.settle(sum)).collect());
    }
    Ok(powers)
}
