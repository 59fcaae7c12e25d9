//! The dimensions of the irreducible components of an affine scheme over a finite field.
//!
//! Let V = V(I) have codimension c, and let F be c general members of I. Then V(F) has pure
//! codimension c, and is the union of V's largest components and a residual set, which must hold
//! all of V's smaller components. So a general h in F : I^∞ vanishes on the smaller components, and
//! on no largest one, and saturating I by h separates the two. This is the equidimensional hull by
//! linkage (Eisenbud, Huneke and Vasconcelos, Direct methods for primary decomposition, 1992), with a
//! general element for each ideal that is divided by.

use super::saturation::boundary_equations;
use crate::algebra::sorting::sort_by_key;
use crate::algebra::{Equation, System};
use crate::control::Result;
use crate::engines::{Basis, Draw, Goal};

/// The dimensions that occur, falling; `None` if the random choices prove special. Embedded
/// components do not count.
pub(super) fn component_dimensions(system: &System, draw: &mut Draw) -> Result<Option<Vec<usize>>> {
    let mut rest = system.clone();
    let mut dimensions = Vec::new();
    let mut memory = draw.meter.control().reservation();
    loop {
        memory.resize(3 * rest.bytes())?;
        let basis = draw.basis(&rest, Goal::LeadingIdeal)?;
        if basis.leading_ideal().is_whole_ring() {
            return Ok(Some(dimensions));
        }
        let dimension = basis.leading_ideal().hilbert_series(draw.meter)?.dimension;
        if dimensions.last().is_some_and(|&larger| larger <= dimension) {
            return Ok(None);
        }
        dimensions.push(dimension);
        if dimension == 0 {
            return Ok(Some(dimensions));
        }
        let Some(h) = separator(&rest, &basis, dimension, draw)? else { return Ok(None) };

        // A Groebner basis has no needless component at infinity.
        let reduced_basis = rest.with(basis.polynomials(draw.meter)?);
        memory.grow(reduced_basis.bytes())?;
        // With I and h these generate (I : h^∞) + (h). So on V(I, h) a general member t vanishes where
        // the largest components meet it, and on no smaller component.
        let on_largest = boundary_equations(&reduced_basis, &h, Goal::LeadingIdeal, draw)?;
        let t = draw.general_member(&on_largest)?;
        rest = rest.and([h]).localized(&t, draw.meter)?;
    }
}

/// A polynomial that vanishes on all the smaller components, and on no largest one.
fn separator(
    system: &System,
    basis: &Basis,
    dimension: usize,
    draw: &mut Draw,
) -> Result<Option<Equation>> {
    let members = complete_intersection(system, system.variables - dimension, draw)?;
    let g = draw.general_member(&system.equations)?;
    // Low degrees mostly suffice, and a whole basis of a complete intersection is large.
    let last = g.degree() + members.equations.iter().map(Equation::degree).sum::<u32>();
    let degrees =
        std::iter::successors(Some(g.degree() + 1), |degree| Some(degree + 1 + degree / 8));
    let goals = degrees.take_while(|&degree| degree <= last).map(Goal::UpToDegree);
    for goal in goals.chain([Goal::LeadingIdeal]) {
        let on_residual = boundary_equations(&members, &g, goal, draw)?;
        let h = draw.general_member(&on_residual)?;
        let h = basis.normal_forms(&[h], draw.meter)?.polynomial(0);
        if !h.is_zero() && has_dimension_below(&system.and([h.clone()]), dimension, draw)? {
            return Ok(Some(h));
        }
    }
    Ok(None)
}

/// As many general members as the codimension, of the lowest degrees that cut it out.
fn complete_intersection(system: &System, codimension: usize, draw: &mut Draw) -> Result<System> {
    let mut generators = system.equations.clone();
    sort_by_key(&mut generators, Equation::degree);
    let mut members = Vec::new();
    let mut end = 0;
    for same_degree in generators.chunk_by(|a, b| a.degree() == b.degree()) {
        end += same_degree.len();
        let lower = system.with(generators[..end].iter().cloned());
        let are_all = end == generators.len();
        while members.len() < codimension
            && (are_all || has_dimension_below(&lower, system.variables - members.len(), draw)?)
        {
            members.push(draw.general_member(&lower.equations)?);
        }
    }
    Ok(system.with(members))
}

fn has_dimension_below(system: &System, dimension: usize, draw: &mut Draw) -> Result<bool> {
    let section = system.section(dimension, &mut draw.random, draw.meter)?;
    Ok(draw.solutions(&section)? == Some(0))
}
