//! The Chow ring of the ambient space.

use std::ops::{Add, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::space::{Cycle, Space};
use crate::control::{Meter, Result};

/// A class, known by its degree on each of the space's slices. In P^n the degree on a general
/// P^i is the coefficient of h^i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    space: Arc<Space>,
    degrees: Vec<BigInt>,
}

impl Class {
    /// The Chern class of the space: (1 + h)^(n + 1) in P^n.
    pub fn tangent(space: &Arc<Space>, meter: &mut Meter) -> Result<Self> {
        Self::one(space).times_tangent(meter)
    }

    /// The class with these degrees on the first slices, and 0 on the rest.
    pub fn new(space: &Arc<Space>, degrees: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        let mut degrees: Vec<BigInt> = degrees.into_iter().map(Into::into).collect();
        degrees.resize(space.cuts().len(), BigInt::zero());
        Self { space: space.clone(), degrees }
    }

    pub fn zero(space: &Arc<Space>) -> Self {
        Self::new(space, [0])
    }

    /// The class of the whole space.
    pub fn one(space: &Arc<Space>) -> Self {
        Self::new(space, space.points().iter().cloned())
    }

    /// The CSM class of a smooth set, from the Euler characteristics, without their signs, of its
    /// affine parts: one on each slice, away from a general divisor of each basic class. In P^n
    /// this is the sum of y_i (-h)^i (1 + h)^(n - i).
    pub fn of_signed_sections(
        space: &Arc<Space>,
        counts: impl IntoIterator<Item = BigInt>,
        codimension: usize,
        meter: &mut Meter,
    ) -> Result<Self> {
        let is_even = |cut| (space.slice_dimension(cut) + codimension).is_multiple_of(2);
        let signed = |(count, cut): (BigInt, _)| if is_even(cut) { count } else { -count };
        let mut class = Self::new(space, counts.into_iter().zip(space.cuts()).map(signed));
        // Repeated sums give the degree on the cut k as the sum over a of binomial(a, k) chi(a).
        for basic in 0..space.sections().len() {
            for round in 0..space.dimension() {
                meter.spend(20 * class.degrees.len())?;
                for (position, cut) in space.cuts().iter().enumerate() {
                    if let Some(further) =
                        space.further(position)[basic].filter(|_| cut[basic] >= round)
                    {
                        let (before, after) = class.degrees.split_at_mut(position);
                        after[0] += &before[further];
                    }
                }
            }
        }
        Ok(class)
    }

    /// The CSM class of the rest of the space, from that of a set.
    pub fn complement(self, meter: &mut Meter) -> Result<Self> {
        Ok(Self::tangent(&self.space, meter)? - self)
    }

    pub fn space(&self) -> &Arc<Space> {
        &self.space
    }

    pub fn degrees(&self) -> &[BigInt] {
        &self.degrees
    }

    /// The degree of the part of dimension 0.
    pub fn integral(&self) -> &BigInt {
        &self.degrees[self.degrees.len() - 1]
    }

    pub fn with_integral(mut self, integral: BigInt) -> Self {
        self.degrees.pop();
        self.degrees.push(integral);
        self
    }

    fn codimension_at(&self, position: usize) -> usize {
        self.space.slice_dimension(&self.space.cuts()[position])
    }

    /// The least codimension in which the class is not zero.
    pub fn codimension(&self) -> Option<usize> {
        self.degrees
            .iter()
            .position(|degree| !degree.is_zero())
            .map(|position| self.codimension_at(position))
    }

    /// The part of one codimension.
    pub fn part(&self, codimension: usize) -> Self {
        let keep = |(position, degree): (usize, &BigInt)| {
            if self.codimension_at(position) == codimension {
                degree.clone()
            } else {
                BigInt::zero()
            }
        };
        Self::new(&self.space, self.degrees.iter().enumerate().map(keep))
    }

    /// The degree, on one slice, of the product with a divisor.
    fn cut_by(&self, divisor: &[i64], position: usize) -> BigInt {
        let further = self.space.further(position).iter().zip(divisor).filter(|(_, d)| **d != 0);
        further.filter_map(|(further, &d)| Some(&self.degrees[(*further)?] * d)).sum()
    }

    pub fn times(&self, divisor: &[i64]) -> Self {
        Self::new(
            &self.space,
            (0..self.degrees.len()).map(|position| self.cut_by(divisor, position)),
        )
    }

    pub fn times_one_plus(mut self, divisor: &[i64]) -> Self {
        for position in (0..self.degrees.len()).rev() {
            let product = self.cut_by(divisor, position);
            self.degrees[position] += product;
        }
        self
    }

    pub fn over_one_plus(mut self, divisor: &[i64]) -> Self {
        for position in 0..self.degrees.len() {
            let product = self.cut_by(divisor, position);
            self.degrees[position] -= product;
        }
        self
    }

    /// The product with D / (1 + D), which is what a general divisor D does to Segre and CSM classes.
    pub fn section(&self, divisor: &[i64]) -> Self {
        self.times(divisor).over_one_plus(divisor)
    }

    /// The class after one `step` for each item, with a cancel point before each.
    pub fn stepwise<T>(
        self,
        items: impl IntoIterator<Item = T>,
        meter: &mut Meter,
        mut step: impl FnMut(Self, T) -> Self,
    ) -> Result<Self> {
        items.into_iter().try_fold(self, |class, item| {
            meter.spend(60 * class.degrees.len())?;
            Ok(step(class, item))
        })
    }

    pub fn times_tangent(self, meter: &mut Meter) -> Result<Self> {
        let space = self.space.clone();
        self.stepwise(space.grading(), meter, |class, divisor| class.times_one_plus(divisor))
    }

    pub fn over_tangent(self, meter: &mut Meter) -> Result<Self> {
        let space = self.space.clone();
        self.stepwise(space.grading(), meter, |class, divisor| class.over_one_plus(divisor))
    }

    /// The image in `space` of a class on a linear subspace of it.
    pub fn pushed_to(self, space: &Arc<Space>) -> Self {
        let codimension = space.dimension() - self.space.dimension();
        Self::new(space, std::iter::repeat_n(BigInt::zero(), codimension).chain(self.degrees))
    }

    /// The Segre class in `space` of a scheme in a linear subspace, from its Segre class there. The
    /// Chern-Fulton class is the same in both.
    pub fn segre_pushed_to(self, space: &Arc<Space>, meter: &mut Meter) -> Result<Self> {
        let hyperplanes = self.space.dimension()..space.dimension();
        self.pushed_to(space).stepwise(hyperplanes, meter, |class, _| class.over_one_plus(&[1]))
    }

    /// Coefficients and exponents, by rising codimension.
    pub fn terms(&self, meter: &mut Meter) -> Result<Cycle> {
        self.space.terms(&self.degrees, meter)
    }
}

impl Add for Class {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.degrees.iter_mut().zip(other.degrees).for_each(|(a, b)| *a += b);
        self
    }
}

impl Sub for Class {
    type Output = Self;

    fn sub(mut self, other: Self) -> Self {
        self.degrees.iter_mut().zip(other.degrees).for_each(|(a, b)| *a -= b);
        self
    }
}
