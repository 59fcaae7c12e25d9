//! The loops of a replay, in which each lane belongs to another system of the same shape.
//!
//! Here both factors of a product differ from lane to lane. Residues, sums and their bound are as
//! in the [parent](super) module.

#[macro_use]
mod loops;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use super::{Kernel, Modulus};

/// How many systems are worked on at once.
pub(crate) const SAMPLES: usize = 8;

/// A residue for each system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub(crate) struct Samples(pub [i32; SAMPLES]);

impl Samples {
    pub const ZERO: Self = Self([0; SAMPLES]);

    #[inline]
    pub fn negated(self) -> Self {
        Self(self.0.map(|residue| -residue))
    }
}

/// An entry of a pivot row, as the column that it lies in lists it.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// The column in which the row leads.
    pub pivot: u32,
    /// The position of the coefficient.
    pub coefficient: u32,
}

/// Pivot rows, column by column. Each has its entries in later columns than its lead.
#[derive(Clone, Copy)]
pub(crate) struct Pivots<'p> {
    pub entries: &'p [Entry],
    /// Where each column's entries start, and where the last one's end.
    pub starts: &'p [u32],
    pub coefficients: &'p [Samples],
}

impl Kernel {
    /// `first[0] first[1]`, plus the products of `a` and `b` as far as both go.
    #[inline]
    pub fn dot(
        self,
        modulus: &Modulus,
        first: [Samples; 2],
        a: &[Samples],
        b: &[Samples],
    ) -> Samples {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2() {
            // SAFETY: only `supported` makes kernels, and this one's instructions include AVX2.
            return unsafe { avx2::dot(modulus, first, a, b) };
        }
        portable::dot(modulus, first, a, b)
    }

    /// Reduces `ROWS` rows by pivots whose leading coefficients are -1. For each column in `range`, in
    /// order, it adds each entry times what the rows have in the column of that entry's pivot.
    pub fn sweep<const ROWS: usize>(
        self,
        modulus: &Modulus,
        columns: &mut [[Samples; ROWS]],
        range: std::ops::Range<usize>,
        pivots: Pivots,
    ) {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2() {
            // SAFETY: only `supported` makes kernels, and this one's instructions include AVX2.
            return unsafe { avx2::sweep(modulus, columns, range, pivots) };
        }
        portable::sweep(modulus, columns, range, pivots);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    /// Residues of the largest size and one sign come nearest to an overflow.
    #[test]
    fn long_sums_of_products_are_exact() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for p in [10_007, 1_073_741_827, 2_147_483_647] {
            let (modulus, half) = (Modulus::new(p, None), p as i32 / 2);
            for length in 0..40 {
                let mut list = |sign: i32| -> Vec<Samples> {
                    let mut any = || random.random_range(-half..=half);
                    let mut one = || [half, -half, sign * half, 0, any(), any(), any(), any()];
                    (0..=length).map(|_| Samples(one())).collect()
                };
                let (a, b) = (list(1), list(-1));
                let expected = std::array::from_fn(|lane| {
                    let value = |samples: &Samples| u128::from(modulus.decode(samples.0[lane]));
                    let products = a.iter().zip(&b).map(|(a, b)| value(a) * value(b));
                    modulus.encode((products.sum::<u128>() % u128::from(p)) as u32)
                });
                for kernel in Kernel::supported() {
                    assert_eq!(kernel.dot(&modulus, [a[0], b[0]], &a[1..], &b[1..]).0, expected);

                    let entry = |k| Entry { pivot: k, coefficient: k };
                    let entries: Vec<_> = (0..a.len() as u32).map(entry).collect();
                    let starts = [vec![0; a.len() + 1], vec![a.len() as u32]].concat();
                    let mut columns: Vec<_> = a.iter().map(|&a| [a; 2]).collect();
                    columns.push([Samples::ZERO; 2]);
                    let pivots = Pivots { entries: &entries, starts: &starts, coefficients: &b };
                    kernel.sweep(&modulus, &mut columns, 0..a.len() + 1, pivots);
                    assert_eq!(columns[a.len()], [Samples(expected); 2]);
                }
            }
        }
    }
}
