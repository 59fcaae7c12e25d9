//! What every kind of count must say of itself.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::equations::Equations;
use super::loss::Loss;
use super::variety::Variety;
use crate::algebra::Space;

/// One kind of count, made on each slice of a space. A *position* is an index into the space's cuts.
pub(crate) trait Problem: Send + Sync {
    /// The counts' symbol in the log.
    fn name(&self) -> String;

    /// Without a space there is a single count, at position 0.
    fn space(&self) -> Option<&Arc<Space>>;

    fn bad_luck(&self) -> BadLuck;

    /// What is known of a count before it is made. `counts` holds those on all smaller slices.
    fn bounds(&self, position: usize, counts: &[BigInt]) -> Bounds;

    fn equations(&self, position: usize, technique: Technique) -> Equations<'_>;

    /// A guess at the work of a single count, which has no smaller ones to go by.
    fn expected_work(&self) -> u64 {
        0
    }

    /// Whether monodromy is likely to be far faster than a Groebner basis, once a count is large.
    fn suits_monodromy(&self) -> bool {
        false
    }

    /// Whether each count that is not known from the start must be made, whatever those below are.
    fn needs_every_count(&self) -> bool {
        false
    }

    fn size(&self) -> usize {
        self.space().map_or(1, |space| space.cuts().len())
    }

    /// The dimension of a count's slice.
    fn level(&self, position: usize) -> usize {
        self.space().map_or(0, |space| space.slice_dimension(&space.cuts()[position]))
    }

    /// For each basic class, the position of the slice that one more divisor leaves.
    fn below(&self, position: usize) -> &[Option<usize>] {
        self.space().map_or(&[], |space| space.further(position))
    }
}

/// How a problem is put to an engine. All ways give the same counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    /// A Groebner basis, with minors of the Jacobian matrix for the condition of being critical.
    Minors,
    /// A Groebner basis, with Lagrange multipliers.
    Multipliers,
    /// The same in an affine chart, with each factor of the poles on its own.
    Factors,
    /// The numerical engine, over QQ.
    Monodromy,
}

/// What a choice that is not general can do to a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadLuck {
    Lowers,
    LowersOrRaises,
}

impl BadLuck {
    /// For critical points on a variety. On a complete intersection the system is square, so its isolated
    /// solutions persist. With more generators, special choices can add solutions.
    pub(super) fn on(variety: &Variety) -> Self {
        if variety.is_complete_intersection() { Self::Lowers } else { Self::LowersOrRaises }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds {
    /// An upper bound, if the counts on the smaller slices are right.
    pub upper: Option<BigInt>,
    /// Whether the count is sure to be that bound.
    pub is_known: bool,
    /// The conditions that this count adds to those of the smaller ones.
    pub loss: Loss,
}

impl Bounds {
    pub fn known(value: BigInt) -> Self {
        Self { upper: Some(value), is_known: true, ..Self::default() }
    }

    /// For a count that would be `bezout` if no solution were lost.
    pub fn at_most(upper: BigInt, bezout: &BigInt) -> Self {
        let is_known = upper.is_zero();
        Self { is_known, upper: Some(upper), loss: Loss::to_base_locus(bezout) }
    }

    /// At most `bezout`, and no more than keeps the sequence of the earlier counts log-concave.
    pub fn log_concave(bezout: &BigInt, earlier: &[BigInt]) -> Self {
        match earlier {
            [.., a, b] if !a.is_zero() => Self::at_most(bezout.clone().min(b * b / a), bezout),
            _ => Self::at_most(bezout.clone(), bezout),
        }
    }

    pub fn new(upper: Option<BigInt>, loss: Loss) -> Self {
        Self { upper, is_known: false, loss }
    }
}
