//! The loops, written once for both instruction sets.
//!
//! A module that expands [`sample_loops!`] supplies a type `Sums`, of a 64-bit sum for each system,
//! and the functions `product(a, b)`, `add_product(sums, a, b)`, `folded(sums, modulus)` and
//! `reduced(sums, modulus)`.

macro_rules! sample_loops {
    ($(#[$features:meta])?) => {
        use super::super::{Modulus, PRODUCTS};
        use super::{Entry, Pivots, SAMPLES, Samples};

        $(#[$features])?
        pub(super) fn dot(
            modulus: &Modulus,
            first: [Samples; 2],
            a: &[Samples],
            b: &[Samples],
        ) -> Samples {
            let length = a.len().min(b.len());
            let (a_chunks, a_rest) = a[..length].as_chunks::<PRODUCTS>();
            let (b_chunks, b_rest) = b[..length].as_chunks::<PRODUCTS>();
            // With the first product, the rest are at most as many as fit before a fold.
            let mut sums = product(first[0], first[1]);
            for (&a, &b) in a_rest.iter().zip(b_rest) {
                sums = add_product(sums, a, b);
            }
            for (a, b) in a_chunks.iter().zip(b_chunks) {
                sums = folded(sums, modulus);
                for k in 0..PRODUCTS {
                    sums = add_product(sums, a[k], b[k]);
                }
            }
            reduced(sums, modulus)
        }

        $(#[$features])?
        pub(super) fn sweep<const ROWS: usize>(
            modulus: &Modulus,
            columns: &mut [[Samples; ROWS]],
            range: std::ops::Range<usize>,
            pivots: Pivots,
        ) {
            let one = Samples([modulus.one; SAMPLES]);
            for column in range {
                let (start, end) = (pivots.starts[column], pivots.starts[column + 1]);
                if start == end {
                    continue;
                }
                let entries = &pivots.entries[start as usize..end as usize];
                let mut sums = [product(one, one); ROWS];
                for row in 0..ROWS {
                    sums[row] = product(columns[column][row], one);
                }
                let (first, later) = entries.split_at(entries.len() % PRODUCTS);
                add_entries(&mut sums, first, columns, pivots.coefficients);
                for chunk in later.chunks(PRODUCTS) {
                    for sum in &mut sums {
                        *sum = folded(*sum, modulus);
                    }
                    add_entries(&mut sums, chunk, columns, pivots.coefficients);
                }
                for row in 0..ROWS {
                    columns[column][row] = reduced(sums[row], modulus);
                }
            }
        }

        #[inline]
        $(#[$features])?
        fn add_entries<const ROWS: usize>(
            sums: &mut [Sums; ROWS],
            entries: &[Entry],
            columns: &[[Samples; ROWS]],
            coefficients: &[Samples],
        ) {
            for entry in entries {
                let coefficient = coefficients[entry.coefficient as usize];
                let multipliers = &columns[entry.pivot as usize];
                for row in 0..ROWS {
                    sums[row] = add_product(sums[row], multipliers[row], coefficient);
                }
            }
        }
    };
}
