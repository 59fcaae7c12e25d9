//! A variety that counts are made on.

use num_bigint::BigInt;

use super::linear_system::LinearSystem;
use crate::algebra::Generator;

/// An affine scheme that is equidimensional and generically reduced. It may have embedded components.
/// A projective variety is given by its cone. For a likelihood all this need hold only in the torus,
/// and `degree` is then that of the part there.
pub(crate) struct Variety {
    pub variables: usize,
    /// By rising degree.
    pub generators: Vec<Generator>,
    /// The gradients of a general member of each span the conormal space at a general point of
    /// every component.
    pub normals: Vec<LinearSystem>,
    pub degree: BigInt,
}

impl Variety {
    pub fn codimension(&self) -> usize {
        self.normals.len()
    }

    pub fn dimension(&self) -> usize {
        self.variables - self.codimension()
    }

    pub fn highest_degree(&self) -> u64 {
        self.generators.last().map_or(1, Generator::degree)
    }

    pub fn is_complete_intersection(&self) -> bool {
        self.generators.len() == self.codimension()
    }

    /// For a complete intersection of degrees d: their product, times the sum of all monomials of
    /// one degree in the d - `less`, and in 1 if `with_one`. General forms have such counts.
    pub(super) fn generic_count(&self, degree: usize, less: u64, with_one: bool) -> Option<BigInt> {
        let degrees = self
            .is_complete_intersection()
            .then(|| self.generators.iter().map(Generator::degree))?;
        let mut sums = vec![BigInt::from(u8::from(with_one)); degree + 1];
        sums[0] = 1.into();
        for d in degrees.clone() {
            (1..=degree).for_each(|k| sums[k] = &sums[k] + &sums[k - 1] * (d - less));
        }
        Some(degrees.fold(sums.swap_remove(degree), |product, d| product * d))
    }
}
