//! The polar degrees of a projective variety, and the formulas that are made of them.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::{Class, Space};
use crate::control::{Meter, Result};

/// The degrees p_k of the polar varieties of codimension k = 0, 1, .. in a variety, up to its
/// dimension. The empty variety has none. Read backwards they are the conormal degrees.
pub(crate) struct PolarDegrees(pub Vec<BigInt>);

impl PolarDegrees {
    /// The Chern-Mather class: the sum of (-1)^k p_k h^(c + k) (1 + h)^(d + 1 - k), for codimension
    /// c and dimension d (Piene, Polar classes of singular varieties, 1978).
    pub fn mather(&self, space: &Arc<Space>, meter: &mut Meter) -> Result<Class> {
        let codimension = space.variables() - self.0.len();
        // Horner's rule in 1 + h.
        Class::zero(space).stepwise(self.0.iter().enumerate(), meter, |sum, (k, degree)| {
            let zeros = std::iter::repeat_n(BigInt::ZERO, codimension + k);
            (sum + Class::new(space, zeros.chain([signed(degree, k)]))).times_one_plus(&[1])
        })
    }

    /// The inverse of [`mather`](Self::mather).
    pub(super) fn of_mather(class: Class, meter: &mut Meter) -> Result<Self> {
        let variables = class.space().variables();
        let codimensions = class.codimension().unwrap_or(variables)..variables;
        // Over (1 + h)^(d + 1) the class begins with p_0 h^c. Take that away, and multiply by 1 + h.
        let quotient =
            class.stepwise(codimensions.clone(), meter, |class, _| class.over_one_plus(&[1]))?;
        let mut degrees = Vec::new();
        quotient.stepwise(codimensions.enumerate(), meter, |rest, (k, codimension)| {
            degrees.push(signed(&rest.degrees()[codimension], k));
            let leading = rest.part(codimension);
            (rest - leading).times_one_plus(&[1])
        })?;
        Ok(Self(degrees))
    }

    /// Those of a cone over this variety, whose vertex has so many coordinates.
    pub(super) fn of_cone(mut self, vertex: usize) -> Self {
        let length = self.0.len() + vertex;
        // The cone over nothing is its vertex, a linear space.
        if self.0.is_empty() {
            self.0.push(1.into());
        }
        self.0.resize(length, BigInt::ZERO);
        self
    }

    /// The Euler obstruction at a point: the alternating sum of the polar varieties' multiplicities
    /// there (Lê and Teissier, Variétés polaires locales et classes de Chern des variétés singulières,
    /// 1981). Each is what p_k loses when the section passes through the point, which leaves the count
    /// `off_the_point`. At the apex of the affine cone nothing is left, and that list is empty.
    pub fn obstruction(&self, off_the_point: &[BigInt]) -> BigInt {
        alternating_sum(&self.0) - alternating_sum(off_the_point)
    }
}

fn alternating_sum(numbers: &[BigInt]) -> BigInt {
    numbers.iter().enumerate().map(|(k, number)| signed(number, k)).sum()
}

/// (-1)^k times the number.
pub(super) fn signed(number: &BigInt, k: usize) -> BigInt {
    if k.is_multiple_of(2) { number.clone() } else { -number }
}
