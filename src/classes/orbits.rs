//! Classes from symmetry alone, by equivariant localization (compare Weber, Equivariant Chern
//! classes and localization theorem).
//!
//! For a constructible function on a representation with weights w, let L be its equivariant class
//! at the origin, over the product of the weights. With the weights scaled by 1/u it is a
//! polynomial in u, and
//!
//! - L(A^K x S) = L(S) times the product over K of (1 + u / w_k);
//! - L(cone) = the value at the apex + the sum over the base's fixed points e_q of u L_q / w_q,
//!   where L_q belongs to the chart x_q = 1, whose weights are w_k - w_q.
//!
//! The part of dimension i of the base's class is the sum over q of (-w_q)^i [u^i] L_q.

use num_bigint::BigInt;
use num_traits::One;

use super::context::Context;
use crate::algebra::field::PrimeField;
use crate::algebra::rational::{ChineseRemainders, least_residue};
use crate::algebra::{Class, Element, Field, Scheme};
use crate::control::{Meter, Result};
use crate::formulas::Weights;
use crate::geometry::{Cones, cones};
use crate::strategy::thresholds::ORBIT_BUDGET_PER_ENTRY;
use crate::trials::within;

/// Which constructible function is meant.
#[derive(Clone, Copy, PartialEq)]
enum Function {
    Indicator,
    EulerObstruction,
}

/// A set in P^n whose structure at a torus's fixed points is known.
pub(crate) struct Orbits<'s> {
    set: &'s Scheme,
    weights: Weights,
    cones: Cones,
}

impl<'s> Orbits<'s> {
    pub fn of(call: &mut Context, set: &'s Scheme) -> Result<Option<Self>> {
        if !set.space.is_projective() || set.has_unit() {
            return Ok(None);
        }
        let (weights, variables) = (Weights::of(set, call.meter())?, set.space.variables());
        if weights.fixed_subspaces().len() < variables {
            return Ok(None);
        }
        let budget = ORBIT_BUDGET_PER_ENTRY * (set.term_count() * variables) as u64;
        let Ok(Some(cones)) =
            within(&mut call.trials, budget, |trials| cones(trials, set, &weights))?
        else {
            return Ok(None);
        };
        call.route("orbits and slices at the fixed points of a torus");
        Ok(Some(Self { set, weights, cones }))
    }

    pub fn csm(&self, call: &mut Context) -> Result<Class> {
        Ok(self.integers(call, Function::Indicator)?.0)
    }

    /// The Chern-Mather class of the reduced variety, and its Euler obstruction at each coordinate
    /// point; `None` if its components differ in dimension.
    pub fn mather(&self, call: &mut Context) -> Result<Option<(Class, Vec<BigInt>)>> {
        let mut dimensions = Vec::new();
        for points in &self.cones {
            let mut local =
                points.iter().map(|point| 1 + point.orbit.len() + dimensions[point.slice]);
            let dimension: usize = local.next().unwrap_or(0);
            if local.any(|other: usize| other != dimension) {
                return Ok(None);
            }
            dimensions.push(dimension);
        }
        self.integers(call, Function::EulerObstruction).map(Some)
    }

    /// The class and the values at the coordinate points, by the Chinese remainder theorem.
    ///
    /// All are sums of n + 1 counts of at most (n d)^n critical points, times binomials below 2^n.
    fn integers(&self, call: &mut Context, function: Function) -> Result<(Class, Vec<BigInt>)> {
        let n = self.set.space.variables();
        let bound = BigInt::from(8 * n as u64 * self.set.highest_degree().max(1)).pow(n as u32);
        let (mut numbers, mut modulus) = (vec![BigInt::ZERO; 2 * n], BigInt::one());
        let mut random = call.trials.stream();
        while modulus <= bound {
            let field = Field::Prime(PrimeField::random(&mut random));
            let weights = self.weights.residues(&field, &mut random);
            let is_separating = (0..n).all(|k| !weights[..k].contains(&weights[k]));
            if is_separating && let Some(remainders) = ChineseRemainders::new(&modulus, &field) {
                let residues = self.residues(function, &weights, &field, call.meter())?;
                for (number, residue) in numbers.iter_mut().zip(residues) {
                    *number += remainders.correction(field.sub(residue, field.big_integer(number)));
                }
                modulus *= field.characteristic();
            }
        }
        let mut numbers: Vec<_> = numbers.iter().map(|n| least_residue(n, &modulus)).collect();
        let values = numbers.split_off(n);
        Ok((Class::new(&self.set.space, numbers.into_iter().rev()), values))
    }

    /// The class by rising dimension, and then the values at the coordinate points.
    fn residues(
        &self,
        function: Function,
        weights: &[Element],
        field: &Field,
        meter: &mut Meter,
    ) -> Result<Vec<Element>> {
        let n = weights.len();
        meter.spend(150 * n * n)?;
        let over = |q: usize, k: usize| {
            if k == q { 0 } else { field.inverse(field.sub(weights[k], weights[q])) }
        };
        let inverses: Vec<Vec<_>> = (0..n).map(|q| (0..n).map(|k| over(q, k)).collect()).collect();
        // For each cone, its value at the apex and L_q for each of its points.
        let (mut done, mut class) = (Vec::<(Element, Vec<Vec<Element>>)>::new(), Vec::new());
        let mut memory = meter.control().reservation();
        for points in &self.cones {
            memory.grow(points.len() * (24 + 8 * n))?;
            let mut locals = Vec::new();
            class = vec![0; n];
            for point in points {
                let ((apex, below), inverse) = (&done[point.slice], &inverses[point.variable]);
                meter.spend(4 * n * (2 + below.len() + point.orbit.len()))?;
                let mut local = vec![0; n];
                local[0] = *apex;
                for (next, own) in self.cones[point.slice].iter().zip(below) {
                    for (sum, &c) in local[1..].iter_mut().zip(own) {
                        *sum = field.add(*sum, field.mul(c, inverse[next.variable]));
                    }
                }
                for &k in &point.orbit {
                    (1..n).rev().for_each(|i| {
                        local[i] = field.add(local[i], field.mul(local[i - 1], inverse[k]))
                    });
                }
                let mut power = 1;
                for (sum, &c) in class.iter_mut().zip(&local) {
                    *sum = field.add(*sum, field.mul(c, power));
                    power = field.mul(power, field.neg(weights[point.variable]));
                }
                locals.push(local);
            }
            // A cone's obstruction is the base's Euler characteristic off a general hyperplane,
            // weighted by the base's obstruction.
            let apex = match function == Function::Indicator || points.is_empty() {
                true => 1,
                false => class.iter().rev().fold(0, |rest, &c| field.sub(c, rest)),
            };
            done.push((apex, locals));
        }
        class.resize(2 * n, 0);
        for point in &self.cones[self.cones.len() - 1] {
            class[n + point.variable] = done[point.slice].0;
        }
        Ok(class)
    }
}
