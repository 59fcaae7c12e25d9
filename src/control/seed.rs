//! Random streams that depend only on the call's seed and on what they are for.

use rand::rngs::OsRng;
use rand::{RngCore, SeedableRng, TryRngCore};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// A generator with a fixed algorithm, so that a seed means the same on every platform.
pub(crate) type Random = Xoshiro256PlusPlus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seed(pub u64);

impl Seed {
    /// A seed from the system. It has 53 bits, so that readers of JSON keep it exact.
    pub fn fresh() -> Self {
        Self(OsRng.unwrap_err().next_u64() >> 11)
    }

    /// The seed of the part named `label`.
    pub fn child(self, label: u64) -> Self {
        let mix = |bits| SplitMix64::seed_from_u64(bits).next_u64();
        Self(mix(mix(self.0) ^ label))
    }

    pub fn stream(self) -> Random {
        Random::seed_from_u64(self.0)
    }
}
