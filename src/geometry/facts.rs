//! What can be known of a scheme.

use std::cell::OnceCell;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::algebra::{Class, Space};
use crate::control::Result;

/// A value that is found at most once.
pub(crate) struct Fact<T>(OnceCell<T>);

impl<T> Default for Fact<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Fact<T> {
    /// The value, if it is known.
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// The value, which is found now if it is not known. An attempt that fails leaves it unknown.
    pub fn or_find(&self, find: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(known) = self.0.get() {
            return Ok(known);
        }
        let found = find()?;
        Ok(self.0.get_or_init(|| found))
    }
}

/// The Hilbert polynomial of a scheme in P^n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HilbertPolynomial {
    /// n + 1 for the empty scheme.
    pub codimension: usize,
    /// The first coefficients of the Hilbert series' numerator in powers of t - 1, one more than
    /// the dimension. They are the degree, and the sectional genus plus the degree less 1, and so on.
    pub coefficients: Vec<BigInt>,
}

/// The codimension and the degrees of the largest components, with their multiplicities.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Extent {
    pub codimension: usize,
    /// The number of points on each general slice of that dimension. Only a product or a toric
    /// variety has several.
    pub degrees: Vec<BigInt>,
}

impl Extent {
    pub fn total_degree(&self) -> BigInt {
        self.degrees.iter().sum()
    }

    /// The fundamental class, in a complete space.
    pub fn class(&self, space: &Arc<Space>) -> Class {
        let is_smaller = |cut: &&_| space.slice_dimension(cut) < self.codimension;
        let zeros = space.cuts().iter().take_while(is_smaller).map(|_| BigInt::ZERO);
        Class::new(space, zeros.chain(self.degrees.iter().cloned()))
    }
}

/// Whether all irreducible components have one dimension.
#[derive(Debug, PartialEq)]
pub(crate) enum Purity {
    Pure,
    /// The codimensions of the components, rising. There are at least two.
    Mixed(Vec<usize>),
}

/// A proof of smoothness, with what it has found on the way.
pub(crate) enum Smooth {
    CompleteIntersection,
    /// Equidimensional, in P^n.
    With(HilbertPolynomial),
}

/// A coordinate point on the base of a cone.
#[derive(PartialEq)]
pub(crate) struct FixedPoint {
    pub variable: usize,
    /// The directions along which the scheme is a product with affine space there.
    pub orbit: Vec<usize>,
    /// The other factor of that product, as an earlier cone.
    pub slice: usize,
}

/// Cones, each as the fixed points of its base. The last is the scheme's own.
pub(crate) type Cones = Vec<Vec<FixedPoint>>;
