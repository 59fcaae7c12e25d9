//! The degrees of a variety's polar varieties. That of codimension k is the number of critical
//! points of a general linear function on the smooth part of a general section of dimension k.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::equations::{Domain, Equations, Step};
use super::loss::Loss;
use super::problem::{BadLuck, Bounds, Problem, Technique};
use super::variety::Variety;
use crate::algebra::Space;

/// A position is the k above.
#[derive(Clone)]
pub(crate) struct Polar {
    pub variety: Arc<Variety>,
    /// A point that the sections pass through.
    pub through: Option<Arc<[BigRational]>>,
    /// The first counts, as far as they are known.
    pub known: Vec<BigInt>,
    /// How many counts are wanted.
    pub size: usize,
}

impl Polar {
    /// On general sections, of each dimension below the variety's.
    pub fn of(variety: &Arc<Variety>) -> Self {
        let (known, size) = (vec![variety.degree.clone()], variety.dimension());
        Self { variety: variety.clone(), through: None, known, size }
    }

    pub fn loss(&self) -> Loss {
        let bits = |x: &BigRational| x.numer().bits() + x.denom().bits();
        let point_bits = self.through.iter().flat_map(|point| point.iter().map(bits)).sum();
        Loss::on_variety(&self.variety, point_bits)
    }
}

impl Problem for Polar {
    fn name(&self) -> String {
        if self.through.is_some() { "polar(k) off the point" } else { "polar(k)" }.into()
    }

    fn space(&self) -> Option<&Arc<Space>> {
        None
    }

    fn size(&self) -> usize {
        self.size
    }

    fn level(&self, position: usize) -> usize {
        position
    }

    fn suits_monodromy(&self) -> bool {
        true
    }

    fn bad_luck(&self) -> BadLuck {
        BadLuck::on(&self.variety)
    }

    /// Each polar variety holds the next, so none follows one that is empty.
    fn bounds(&self, position: usize, counts: &[BigInt]) -> Bounds {
        if let Some(count) = self.known.get(position) {
            return Bounds::known(count.clone());
        } else if self.through.is_none() && counts[position - 1].is_zero() {
            return Bounds::known(BigInt::ZERO);
        }
        Bounds::new(self.variety.generic_count(position, 1, false), self.loss())
    }

    fn equations(&self, position: usize, _: Technique) -> Equations<'_> {
        let mut equations = Equations::new(Domain::Section {
            variables: self.variety.variables,
            dimension: self.variety.codimension() + position,
            through: self.through.as_deref(),
        });
        for entry in equations.normal_covector(&self.variety) {
            equations.require(Step::IsGeneral(entry));
        }
        equations
    }
}
