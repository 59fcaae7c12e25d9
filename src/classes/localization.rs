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
//! The part of dimension i of the base's class is the sum over q of (-w_q)^i [u^i] L_q. If the base is
//! smooth, each L_q is a product over a tangent space, and this is Bott's residue formula.
//!
//! The sums are taken modulo primes, at random weights, since their terms are long fractions.

use num_bigint::BigInt;
use num_traits::One;

use super::context::Context;
use crate::algebra::field::PrimeField;
use crate::algebra::rational::{ChineseRemainders, least_residue};
use crate::algebra::{Class, Element, Field};
use crate::control::{Meter, Result};
use crate::geometry::{Cones, Subscheme};

/// Which constructible function is meant.
#[derive(Clone, Copy, PartialEq)]
enum Function {
    Indicator,
    EulerObstruction,
}

/// A set in P^n whose structure at a torus's fixed points is known.
pub(crate) struct Localization<'s> {
    set: &'s Subscheme,
    cones: &'s Cones,
}

/// A constructible function's class, and its values at the coordinate points.
pub(crate) struct Localized {
    pub class: Class,
    pub values: Vec<BigInt>,
}

/// The same for one cone, modulo a prime.
struct Residues {
    at_apex: Element,
    /// L_q for each fixed point of the base, by rising powers of u.
    local_classes: Vec<Vec<Element>>,
    /// The base's class, by rising dimension.
    class: Vec<Element>,
}

impl<'s> Localization<'s> {
    /// For a scheme that is smooth at its fixed points.
    pub fn of_smooth(call: &mut Context, set: &'s Subscheme) -> Result<Option<Self>> {
        Ok(set.smooth_fixed_points(&mut call.trials)?.map(|cones| Self { set, cones }))
    }

    /// For a set that is an orbit times a cone at each fixed point.
    pub fn of_orbits(call: &mut Context, set: &'s Subscheme) -> Result<Option<Self>> {
        Ok(set.orbits(&mut call.trials)?.map(|cones| Self { set, cones }))
    }

    pub fn csm(&self, call: &mut Context) -> Result<Class> {
        Ok(self.integers(call, Function::Indicator)?.class)
    }

    /// The Chern-Mather class of the reduced variety, and its Euler obstructions; `None` if its
    /// components differ in dimension.
    pub fn mather(&self, call: &mut Context) -> Result<Option<Localized>> {
        // Every component holds a fixed point, so it is enough to compare the dimensions at those.
        let mut dimensions: Vec<usize> = Vec::new();
        for points in self.cones {
            let mut local =
                points.iter().map(|point| 1 + point.orbit.len() + dimensions[point.slice]);
            let dimension = local.next().unwrap_or(0);
            if local.any(|other| other != dimension) {
                return Ok(None);
            }
            dimensions.push(dimension);
        }
        self.integers(call, Function::EulerObstruction).map(Some)
    }

    /// By the Chinese remainder theorem. With n variables and degree d, each number is a sum of n
    /// counts of at most (n d)^n critical points, times binomial coefficients below 2^n.
    fn integers(&self, call: &mut Context, function: Function) -> Result<Localized> {
        let n = self.set.space.variables();
        let bound = BigInt::from(8 * n as u64 * self.set.highest_degree().max(1)).pow(n as u32);
        let gradings = self.set.weights(call.meter())?;
        let mut random = call.trials.stream();
        // The class by rising dimension, and then the values.
        let mut numbers = vec![BigInt::ZERO; 2 * n];
        let mut modulus = BigInt::one();
        while modulus <= bound {
            let field = Field::Prime(PrimeField::random(&mut random));
            let weights = gradings.residues(&field, &mut random);
            let are_distinct = (0..n).all(|k| !weights[..k].contains(&weights[k]));
            if are_distinct && let Some(remainders) = ChineseRemainders::new(&modulus, &field) {
                let residues = self.residues(function, &weights, &field, call.meter())?;
                for (number, residue) in numbers.iter_mut().zip(residues) {
                    *number += remainders.correction(field.sub(residue, field.big_integer(number)));
                }
                modulus *= field.characteristic();
            }
        }
        let mut numbers: Vec<_> = numbers.iter().map(|n| least_residue(n, &modulus)).collect();
        let values = numbers.split_off(n);
        Ok(Localized { class: Class::new(&self.set.space, numbers.into_iter().rev()), values })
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
        let mut memory = meter.control().reservation();
        memory.grow(8 * n * n)?;
        meter.spend(n * (200 + 12 * n))?;
        let inverses: Vec<_> =
            (0..n).map(|q| inverse_weights_in_chart(weights, q, field)).collect();
        let mut done: Vec<Residues> = Vec::new();
        for points in self.cones {
            memory.grow((1 + points.len()) * (24 + 8 * n))?;
            let mut cone = Residues { at_apex: 1, local_classes: Vec::new(), class: vec![0; n] };
            for point in points {
                let (slice, inverse) = (&done[point.slice], &inverses[point.variable]);
                meter.spend(4 * n * (2 + slice.local_classes.len() + point.orbit.len()))?;
                // L of the slice, which is a cone.
                let mut local = vec![0; n];
                local[0] = slice.at_apex;
                for (next, below) in self.cones[point.slice].iter().zip(&slice.local_classes) {
                    for (sum, &c) in local[1..].iter_mut().zip(below) {
                        *sum = field.add(*sum, field.mul(c, inverse[next.variable]));
                    }
                }
                // Times that of the orbit.
                for &k in &point.orbit {
                    for i in (1..n).rev() {
                        local[i] = field.add(local[i], field.mul(local[i - 1], inverse[k]));
                    }
                }
                let mut power = 1;
                for (sum, &c) in cone.class.iter_mut().zip(&local) {
                    *sum = field.add(*sum, field.mul(c, power));
                    power = field.mul(power, field.neg(weights[point.variable]));
                }
                cone.local_classes.push(local);
            }
            // A cone's obstruction is the base's Euler characteristic off a general hyperplane,
            // weighted by the base's obstruction. That is the alternating sum of its class.
            if function == Function::EulerObstruction && !points.is_empty() {
                cone.at_apex = cone.class.iter().rev().fold(0, |rest, &c| field.sub(c, rest));
            }
            done.push(cone);
        }
        let whole = self.cones.len() - 1;
        let mut values = vec![0; n];
        for point in &self.cones[whole] {
            values[point.variable] = done[point.slice].at_apex;
        }
        Ok([std::mem::take(&mut done[whole].class), values].concat())
    }
}

/// The numbers 1 / (w_k - w_q), with 1 for k = q, by a single inversion (Montgomery's trick).
fn inverse_weights_in_chart(weights: &[Element], q: usize, field: &Field) -> Vec<Element> {
    let weight = |k: usize| if k == q { 1 } else { field.sub(weights[k], weights[q]) };
    let mut inverses = Vec::with_capacity(weights.len());
    let mut product = 1;
    for k in 0..weights.len() {
        inverses.push(product);
        product = field.mul(product, weight(k));
    }
    let mut inverse = field.inverse(product);
    for k in (0..weights.len()).rev() {
        inverses[k] = field.mul(inverses[k], inverse);
        inverse = field.mul(inverse, weight(k));
    }
    inverses
}
