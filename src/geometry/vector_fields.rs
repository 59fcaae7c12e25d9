//! The linear vector fields that preserve an ideal whose gradings tell all variables apart.
//!
//! Each is a sum of fields of one weight, which are combinations of the few x_l d/dx_k for which
//! w_l - w_k is that weight. So there is one small linear system for each weight.

use std::collections::BTreeMap;

use rand::Rng;

use super::redundancy::basis_up_to;
use crate::algebra::modular::Echelon;
use crate::algebra::{Element, Equation, Field, System};
use crate::control::{Meter, Result, Seed};
use crate::engines::Draw;
use crate::engines::groebner::Basis;

/// Remainders come from one dense matrix, but those of different weights share no monomial.
const IMAGES_AT_ONCE: usize = 128;

/// A pair (l, k), for x_l d/dx_k, which moves the point e_l towards e_k.
#[derive(Clone, Copy)]
struct Move {
    from: usize,
    towards: usize,
    /// A hash of its weight w_l - w_k.
    hash: u64,
}

/// The fields of one weight.
struct WeightSpace<'m> {
    moves: &'m [Move],
    /// The linear conditions on their coefficients.
    conditions: Echelon,
}

impl WeightSpace<'_> {
    fn has_fields(&self) -> bool {
        self.conditions.rank() < self.moves.len()
    }

    fn bytes_of_conditions(&self) -> usize {
        self.conditions.rank() * (150 + self.moves.len() * size_of::<Element>())
    }
}

/// All n (n - 1) moves, in the order of their hashes.
fn moves(weights: &[&[i128]], meter: &mut Meter) -> Result<Vec<Move>> {
    let n = weights.len();
    // The hash is linear, so that of a difference takes one subtraction.
    let factors: Vec<u64> = Seed(0).stream().random_iter().take(weights[0].len()).collect();
    let hash = |weight: &[i128]| {
        let parts = weight.iter().zip(&factors).map(|(&w, factor)| factor.wrapping_mul(w as u64));
        parts.fold(0, u64::wrapping_add)
    };
    let hashes: Vec<u64> = weights.iter().map(|weight| hash(weight)).collect();
    let mut moves = Vec::with_capacity(n * (n - 1));
    for from in 0..n {
        meter.spend(100 * n)?;
        for towards in (0..n).filter(|&towards| towards != from) {
            moves.push(Move { from, towards, hash: hashes[from].wrapping_sub(hashes[towards]) });
        }
    }
    moves.sort_unstable_by_key(|step| (step.hash, step.from, step.towards));
    Ok(moves)
}

/// The runs of moves of one weight. If two weights have one hash, either may be split over several
/// runs, which only forgoes some fields.
fn weight_spaces<'m>(
    moves: &'m [Move],
    weights: &[&[i128]],
    meter: &mut Meter,
) -> Result<Vec<WeightSpace<'m>>> {
    let weight =
        |step: &Move| weights[step.from].iter().zip(weights[step.towards]).map(|(a, b)| a - b);
    let mut spaces = Vec::with_capacity(moves.len());
    for moves in moves.chunk_by(|a, b| a.hash == b.hash && weight(a).eq(weight(b))) {
        meter.spend(100 + 5 * (moves.len() - 1) * weights[0].len())?;
        spaces.push(WeightSpace { moves, conditions: Echelon::default() });
    }
    Ok(spaces)
}

/// For each coordinate point, the others that some field moves it towards, in rising order.
pub(super) fn directions(
    system: &System,
    weights: &[&[i128]],
    draw: &mut Draw,
) -> Result<Vec<Vec<usize>>> {
    let (n, control) = (system.variables, draw.meter.control());
    let mut memory = control.reservation();
    memory.grow(n * n * (size_of::<Move>() + size_of::<WeightSpace>()))?;
    // The sums of equations are a copy of them.
    memory.grow(system.equations.iter().map(|equation| 6 * equation.exponents.len()).sum())?;
    let moves = moves(weights, draw.meter)?;
    let mut spaces = weight_spaces(&moves, weights, draw.meter)?;
    let (mut conditions_memory, mut bytes) = (control.reservation(), 0);
    let (basis, mut left, mut batch) = (basis_up_to(system, 0, draw)?, &system.equations[..], 1);
    // The first few equations rule out most weights.
    while !left.is_empty() && !spaces.is_empty() {
        let now = left.split_off(..batch.min(left.len())).expect("there are so many");
        batch *= 4;
        let (sums, mut start) = (sums(now, weights), 0);
        while start < spaces.len() {
            let (mut images, rest) = (0, &mut spaces[start..]);
            let fits = |space: &&WeightSpace| {
                images += space.moves.len() * sums.len();
                images <= IMAGES_AT_ONCE
            };
            let length = rest.iter().take_while(fits).count().max(1);
            let batch = &mut rest[..length];
            bytes -= batch.iter().map(WeightSpace::bytes_of_conditions).sum::<usize>();
            constrain(batch, &sums, &basis, n, draw)?;
            for space in batch {
                if !space.has_fields() {
                    *space = WeightSpace { moves: &[], conditions: Echelon::default() };
                }
                bytes += space.bytes_of_conditions();
            }
            conditions_memory.resize(bytes)?;
            start += length;
        }
        spaces.retain(WeightSpace::has_fields);
    }
    let mut directions = vec![Vec::new(); n];
    for WeightSpace { moves, conditions } in spaces {
        for (unknown, step) in moves.iter().enumerate() {
            // The coefficient is free unless the conditions already say that it is zero.
            let mut stricter = conditions.clone();
            let is_zero = (0..moves.len()).map(|other| (other == unknown).into()).collect();
            stricter.insert(is_zero, &draw.field, draw.meter)?;
            if stricter.rank() > conditions.rank() {
                directions[step.from].push(step.towards);
            }
        }
    }
    directions.iter_mut().for_each(|towards| towards.sort_unstable());
    Ok(directions)
}

/// Sums of equations of distinct weights. The ideal is graded, so a field of one weight sends such
/// a sum into it only if it does each part.
fn sums(equations: &[Equation], weights: &[&[i128]]) -> Vec<Equation> {
    let (mut sums, mut taken) = (Vec::new(), BTreeMap::new());
    for equation in equations {
        let part = |k: usize| {
            weights.iter().zip(&equation.exponents).map(|(own, &e)| own[k] * i128::from(e)).sum()
        };
        let degree: u32 = equation.exponents[..weights.len()].iter().sum();
        let earlier = taken.entry((degree, sparse((0..weights[0].len()).map(part)))).or_insert(0);
        sums.resize(sums.len().max(*earlier + 1), Equation::default());
        sums[*earlier].exponents.extend(&equation.exponents);
        sums[*earlier].coefficients.extend(&equation.coefficients);
        *earlier += 1;
    }
    sums
}

/// The positions and values of the entries that are not zero.
fn sparse(entries: impl Iterator<Item = i128>) -> Vec<(usize, i128)> {
    entries.enumerate().filter(|&(_, entry)| entry != 0).collect()
}

/// Adds the conditions that the fields send these equations into the ideal.
fn constrain(
    spaces: &mut [WeightSpace],
    now: &[Equation],
    basis: &Basis,
    n: usize,
    draw: &mut Draw,
) -> Result<()> {
    let (mut images, mut memory) = (Vec::new(), draw.meter.control().reservation());
    for (space, equation) in spaces.iter().flat_map(|space| now.iter().map(move |own| (space, own)))
    {
        for &step in space.moves {
            let image = moved(equation, step, n, &draw.field);
            draw.meter.spend(30 + equation.coefficients.len() + 2 * image.exponents.len())?;
            memory.grow(50 + 6 * image.exponents.len())?;
            images.push(image);
        }
    }
    let (rests, mut next) = (basis.normal_forms(&images, draw.meter)?, 0);
    for space in spaces {
        let unknowns = space.moves.len();
        for _ in now {
            let mut rows: BTreeMap<usize, Vec<_>> = BTreeMap::new();
            for unknown in 0..unknowns {
                for (monomial, c) in rests.terms(next + unknown) {
                    rows.entry(monomial).or_insert_with(|| vec![0; unknowns])[unknown] = c;
                }
            }
            next += unknowns;
            draw.meter.spend(20 * unknowns + 200 * rows.len())?;
            for row in rows.into_values() {
                space.conditions.insert(row, &draw.field, draw.meter)?;
            }
        }
    }
    Ok(())
}

/// x_l df/dx_k.
fn moved(equation: &Equation, step: Move, variables: usize, field: &Field) -> Equation {
    let Move { from: l, towards: k, .. } = step;
    let mut image = Equation::default();
    for (monomial, &c) in equation.exponents.chunks_exact(variables).zip(&equation.coefficients) {
        if monomial[k] > 0 {
            let start = image.exponents.len();
            image.exponents.extend_from_slice(monomial);
            image.exponents[start + k] -= 1;
            image.exponents[start + l] += 1;
            image.coefficients.push(field.mul(c, field.integer(monomial[k].into())));
        }
    }
    image
}
