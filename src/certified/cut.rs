//! One projective degree, as the length of a cut of the graph that is shown to miss the base locus.
//!
//! The graph of x -> (f_0 : f_1 : ..) lies in the scheme of the relations and of y_a f_b = y_b f_a,
//! and equals it where f_0 is not zero. A cut of that scheme is searched cell by cell: in the cell
//! (a, b), x_a and y_b are 1 and those before them are 0.

use super::prover::Prover;
use super::subspace::Subspace;
use crate::algebra::modular::Form;
use crate::algebra::{Equation, IntegerPolynomial, Polynomial, Scheme, System};
use crate::control::{Meter, Result};
use crate::engines::exact::{Goal, LeadingIdeal, leading_ideal};

/// The degree g_i, if the relations show that a chosen cut gives it.
pub(super) fn projective_degree(
    prover: &mut Prover,
    map: &Scheme,
    relations: &[IntegerPolynomial],
    i: usize,
) -> Result<Option<u64>> {
    let r = map.generators.len();
    let mut subspace = Subspace::new(prover, map, i, r)?;
    let (forms, ys) =
        (subspace.generators.clone(), Vec::from_iter((1..=r).map(|j| Form::variable(i + j))));
    let mut equations = Vec::new();
    for _ in 0..i {
        let multipliers = subspace.multipliers()?;
        equations.push(subspace.dot(&multipliers, &ys)?);
        // This follows from the others, but only in a higher degree.
        equations.push(subspace.dot(&multipliers, &forms)?);
    }
    let images = [&subspace.images[..], &ys].concat();
    for relation in relations {
        equations.push(subspace.ring.substitute(&Polynomial::from(relation), &images)?);
    }
    // A system drops the forms that are zero, so the others are found again by their places.
    let places = Vec::from_iter((0..r).filter(|&j| !forms[j].is_zero()));
    equations.retain(|form| !form.is_zero());
    let (mut system, _memory, meter) = subspace.ring.system(&[&equations[..], &forms].concat())?;
    let mut forms = vec![Equation::default(); r];
    for (place, form) in places.into_iter().zip(system.equations.split_off(equations.len())) {
        forms[place] = form;
    }
    Cut { system, forms, coordinates: i + 1 }.length(meter)
}

/// Polynomials in the coordinates x of a subspace, and then y, that are homogeneous in both.
struct Cut {
    system: System,
    forms: Vec<Equation>,
    coordinates: usize,
}

impl Cut {
    /// The length, if all points are in the open cell, with f_0 not zero, and finite in number.
    fn length(&self, meter: &mut Meter) -> Result<Option<u64>> {
        let (xs, ys) = (self.coordinates, self.forms.len());
        // Small cells come first: they are cheap, and the first that has points has finitely many.
        for codimension in (0..xs + ys - 1).rev() {
            for a in codimension.saturating_sub(ys - 1)..xs.min(codimension + 1) {
                if !self.in_cell(a, codimension - a, codimension == 0, meter)?.is_whole_ring() {
                    return Ok(None);
                }
            }
        }
        self.in_cell(0, 0, false, meter)?.solutions(meter)
    }

    /// The cut's leading ideal in a cell, or that of its part in the base locus.
    fn in_cell(
        &self,
        a: usize,
        b: usize,
        in_base: bool,
        meter: &mut Meter,
    ) -> Result<LeadingIdeal> {
        let (field, xs) = (&self.system.field, self.coordinates);
        let zero: Vec<_> = (0..a).chain(xs..xs + b).collect();
        let kept: Vec<_> = (a + 1..xs).chain(xs + b + 1..self.system.variables).collect();
        let variables = kept.len();
        let mut memory = meter.control().reservation();
        let mut restricted = |whole: &Equation, copies: usize| {
            meter.spend(whole.exponent_count() / 2)?;
            let part = whole.restricted(&kept, &zero);
            memory.grow(copies * part.term_count() * (16 + 8 * variables)).map(|()| part)
        };
        let mut equations = self
            .system
            .equations
            .iter()
            .map(|equation| restricted(equation, 1))
            .collect::<Result<Vec<_>>>()?;
        let pivot = restricted(&self.forms[b], self.forms.len())?;
        for (j, form) in self.forms.iter().enumerate().filter(|&(j, _)| j != b || in_base) {
            // f_j = y_j f_b.
            let mut equation = restricted(form, 1)?;
            if j > b && !in_base {
                let y: Vec<_> = kept.iter().map(|&k| u32::from(k == xs + j)).collect();
                equation.add_disjoint(&pivot.times_monomial(&y), field.neg(1), field);
            }
            equations.push(equation);
        }
        let system = System { field: field.clone(), variables, equations };
        leading_ideal(&system, Goal::LeadingIdeal, meter)
    }
}
