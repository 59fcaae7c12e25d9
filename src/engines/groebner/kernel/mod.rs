//! The two loops that do the arithmetic, for odd primes below 2^31 and each instruction set.
//!
//! Sixteen rows are reduced at once. A [`Column`] holds their entries as sums of products that
//! are reduced only when they are read, so a pivot's coefficient costs one broadcast and a
//! full-width multiply-add. Up to eight pivot rows are applied between one load and one store.
//!
//! Residues are signed, at most h = (p - 1) / 2 in size, and in Montgomery's form with R = 2^32.
//! Any 64-bit sum is valid. Folding it, `low + high (R mod p)`, leaves at most 2^32 + 2^31 2d in
//! size, where p = 2^31 - d. Eight products add at most 8 h^2 = 2 (2^31 - d - 1)^2, and the total
//! stays below 2^63. On x86-64, primes below 2^15 have a quicker loop in `narrow.rs`, with a bound of
//! its own.
#![allow(unsafe_code)]

#[macro_use]
mod loops;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod narrow;
#[cfg(target_arch = "aarch64")]
mod neon;
mod operands;
mod samples;
mod scalar;
#[cfg(test)]
mod tests;

use std::fmt;

use once_cell::race::OnceRef;
use operands::Loops;
pub(super) use operands::{Column, LANES, Modulus, PRODUCTS, Product};
pub(crate) use samples::SAMPLES;
pub(super) use samples::{Entry, Pivots, Samples};

/// The fastest first.
static LOOPS: &[Loops] = &[
    #[cfg(target_arch = "x86_64")]
    avx512::LOOPS,
    #[cfg(target_arch = "x86_64")]
    avx2::LOOPS,
    #[cfg(target_arch = "aarch64")]
    neon::LOOPS,
    scalar::LOOPS,
];

/// Loops that this processor can run. All give the same residues.
#[derive(Clone, Copy)]
pub(super) struct Kernel(&'static Loops);

impl fmt::Display for Kernel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.0.name)
    }
}

impl Kernel {
    pub fn supported() -> impl Iterator<Item = Self> {
        LOOPS.iter().filter(|loops| (loops.is_supported)()).map(Self)
    }

    pub fn fastest() -> Self {
        // This cell takes no lock, which a fork could leave held.
        static CHOICE: OnceRef<Loops> = OnceRef::new();
        Self(CHOICE.get_or_init(|| Self::supported().next().expect("scalar code runs anywhere").0))
    }

    /// On x86-64 every kernel has it but the scalar one.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn has_avx2(self) -> bool {
        !std::ptr::eq(self.0, &LOOPS[LOOPS.len() - 1])
    }

    /// Adds `row[j] columns[column]` to `columns[targets[j]]`, for each product and each j.
    /// It takes from one to eight products, or to four over GF(p^2).
    #[inline]
    pub fn multiply_add(
        self,
        modulus: &Modulus,
        columns: &mut [Column],
        products: &[Product],
        targets: &[u32],
    ) {
        #[cfg(target_arch = "x86_64")]
        if modulus.p < narrow::PRIMES_BELOW && self.has_avx2() {
            // SAFETY: only `supported` makes kernels, and this one's instructions include AVX2.
            return unsafe { narrow::multiply_add(modulus, columns, products, targets) };
        }
        // SAFETY: only `supported` makes kernels, so the processor has the instructions.
        unsafe { (self.0.multiply_add)(modulus, columns, products, targets) }
    }

    /// Turns sums into residues, and tells whether any is not zero.
    #[inline]
    pub fn normalize(self, modulus: &Modulus, columns: &mut [Column]) -> bool {
        // SAFETY: only `supported` makes kernels, so the processor has the instructions.
        unsafe { (self.0.normalize)(modulus, columns) }
    }
}
