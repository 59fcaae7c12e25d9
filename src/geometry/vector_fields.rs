//! The linear vector fields that preserve an ideal whose gradings tell all variables apart.
//!
//! Each is a sum of fields of one weight, which are combinations of the few x_l d/dx_k for which
//! w_l - w_k is that weight. So there is one small linear system for each weight.

use std::collections::BTreeMap;

use rand::Rng;
use rustc_hash::FxHashMap;

use super::redundancy::basis_up_to;
use crate::algebra::modular::Echelon;
use crate::algebra::{Element, Equation, Field, System};
use crate::control::{Meter, Result, Seed};
use crate::engines::{Basis, Draw};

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
    let n = system.variables;
    let control = draw.meter.control();
    let mut memory = control.reservation();
    memory.grow(n * n * (size_of::<Move>() + size_of::<WeightSpace>()))?;
    // The sums of equations are a copy of them.
    memory.grow(system.equations.iter().map(|equation| 6 * equation.exponent_count()).sum())?;
    let moves = moves(weights, draw.meter)?;
    let mut spaces = weight_spaces(&moves, weights, draw.meter)?;
    let basis = basis_up_to(system, 0, draw)?;
    let mut conditions_memory = control.reservation();
    let mut bytes = 0;
    // The first few equations rule out most weights, so they are taken in growing groups.
    let mut left = &system.equations[..];
    let mut group_size = 1;
    while !left.is_empty() && !spaces.is_empty() {
        let group = left.split_off(..group_size.min(left.len())).expect("there are so many");
        group_size *= 4;
        let sums = sums(group, weights, &system.field);
        let mut start = 0;
        while start < spaces.len() {
            let mut images = 0;
            let fits = |space: &&WeightSpace| {
                images += space.moves.len() * sums.len();
                images <= IMAGES_AT_ONCE
            };
            let length = spaces[start..].iter().take_while(fits).count().max(1);
            let batch = &mut spaces[start..start + length];
            bytes -= batch.iter().map(WeightSpace::bytes_of_conditions).sum::<usize>();
            constrain(batch, &sums, &basis, draw)?;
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
fn sums(equations: &[Equation], weights: &[&[i128]], field: &Field) -> Vec<Equation> {
    let mut sums = Vec::new();
    // How many equations of each degree and weight have been placed.
    let mut placed = FxHashMap::default();
    for equation in equations {
        let (monomial, _) = equation.terms().next().expect("no equation is zero");
        let degree: u32 = monomial.iter().sum();
        let weight = (0..weights[0].len()).map(|k| {
            weights.iter().zip(monomial).map(|(weight, &e)| weight[k] * i128::from(e)).sum()
        });
        let earlier = placed.entry((degree, sparse(weight))).or_insert(0);
        if *earlier == sums.len() {
            sums.push(Equation::default());
        }
        sums[*earlier].add_disjoint(equation, 1, field);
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
    equations: &[Equation],
    basis: &Basis,
    draw: &mut Draw,
) -> Result<()> {
    let mut memory = draw.meter.control().reservation();
    let mut images = Vec::new();
    for space in spaces.iter() {
        for equation in equations {
            for step in space.moves {
                let image = equation.along_vector_field(step.from, step.towards, &draw.field);
                draw.meter.spend(30 + equation.term_count() + 2 * image.exponent_count())?;
                memory.grow(50 + 6 * image.exponent_count())?;
                images.push(image);
            }
        }
    }
    let remainders = basis.normal_forms(&images, draw.meter)?;
    let mut next = 0;
    for space in spaces {
        let unknowns = space.moves.len();
        for _ in equations {
            // Each monomial of the remainders gives a condition.
            let mut rows: BTreeMap<usize, Vec<_>> = BTreeMap::new();
            for unknown in 0..unknowns {
                for (monomial, c) in remainders.terms(next + unknown) {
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
