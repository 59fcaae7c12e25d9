//! Euler characteristics in the torus.
//!
//! On a smooth closed subvariety of a torus, a product of general powers of the coordinates has as
//! many critical points as the Euler characteristic, up to sign (Huh, arXiv:1207.0553).

use std::convert::Infallible;
use std::sync::Arc;

use num_bigint::BigInt;

use super::pieces::storeys;
use super::{Classes, Method};
use crate::algebra::Generator;
use crate::control::Result;
use crate::count::{Family, LinearSystem, Piece, Plan, Technique, Winner};

/// A Groebner basis suffers from a product this long, and monodromy does not.
const MANY_FACTORS: usize = 6;
const HIGH_DEGREE: u64 = 16;

impl Classes<'_> {
    /// The Euler characteristic of the torus less the generators' zeros. The torus's own is 0.
    pub fn torus_complement_euler(
        &mut self,
        dimension: usize,
        characteristic: u32,
        generators: &[Generator],
    ) -> Result<BigInt> {
        let meter = &mut self.counter.meter;
        let reduce = |generator: &Generator| generator.reduced_in_torus(characteristic, meter);
        let mut generators = generators.iter().map(reduce).collect::<Result<Vec<_>>>()?;
        let degree = generators.iter().map(Generator::degree).max().unwrap_or(0);
        self.check_characteristic(characteristic, degree, dimension)?;
        if generators.is_empty() || generators.iter().any(Generator::is_unit) {
            return Ok(BigInt::ZERO);
        } else if let Some(betti) = self.betti_sums(&generators, characteristic, true)? {
            return Ok(betti.iter().enumerate().map(|(k, betti)| signed(betti, k)).sum());
        }
        generators.sort_by_key(|generator| {
            std::cmp::Reverse((generator.degree(), generator.term_count()))
        });
        let storey_count = generators.len().min(dimension + 1);
        self.counter.memory.grow(100 * storey_count * generators.len())?;
        let systems: Vec<_> =
            (0..storey_count).map(|j| LinearSystem::in_torus(&generators[j..])).collect();
        let family = |piece: Piece| Family::Likelihood { dimension, piece: Arc::new(piece) };
        let plan = |technique| Plan {
            name: "likelihood equations",
            families: storeys(&systems).map(family).collect(),
            technique,
        };
        let plans =
            self.torus_techniques(characteristic, &generators).into_iter().map(plan).collect();
        let Winner::Plan(_, counts) = self.counter.race::<Infallible>(plans, None)?;
        Ok(counts.iter().enumerate().map(|(j, count)| signed(&count[0], dimension - j)).sum())
    }

    /// The techniques that are worth a try, the likeliest first.
    fn torus_techniques(&self, characteristic: u32, generators: &[Generator]) -> Vec<Technique> {
        let mut techniques = match generators {
            _ if self.method == Method::Numerical => return vec![Technique::Homotopy],
            [product] if product.factors().len() > 2 => vec![Technique::Minors, Technique::Factors],
            _ => vec![Technique::Factors],
        };
        if characteristic == 0 {
            let is_long =
                |g: &Generator| g.factors().len() >= MANY_FACTORS && g.degree() >= HIGH_DEGREE;
            let rank = if generators.iter().any(is_long) { 0 } else { techniques.len() };
            techniques.insert(rank, Technique::Homotopy);
        }
        techniques
    }
}

fn signed(number: &BigInt, dimension: usize) -> BigInt {
    if dimension.is_multiple_of(2) { number.clone() } else { -number }
}
