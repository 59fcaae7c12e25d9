//! The loops, written once for every instruction set.
//!
//! A module that expands [`loops!`] supplies a type `Vector` of 64-bit lanes, and:
//!
//! | function | each lane of the result |
//! |---|---|
//! | `splat(x)` | has x in its low half |
//! | `add(a, b)`, `or(a, b)` | the wrapping sum; the union of the bits |
//! | `multiply(a, b)` | the product of the low halves, with their signs |
//! | `high(a)`, `low(a)` | that half, with zeros above |
//! | `center(a, p)` | the low half, moved by p if it is above p / 2 in size, with zeros above |
//!
//! It is a macro because a function's instruction set cannot be a generic parameter.

/// A loop over up to eight rows, written out. For narrow vectors the compiler would leave it rolled.
macro_rules! for_each_row {
    ($row:ident < $rows:ident, $body:block) => {
        for_each_row!($row < $rows, $body, 0 1 2 3 4 5 6 7)
    };
    ($row:ident < $rows:ident, $body:block, $($number:literal)*) => {
        $(if let Some($row) = (0..$rows).contains(&$number).then_some($number) $body)*
    };
}

/// Calls the `apply` that is compiled for this number of products and this kind of field.
macro_rules! apply_to_count {
    ($modulus:ident, $columns:ident, $products:ident, $targets:ident) => {
        match ($products.len(), $modulus.non_square) {
            (1, None) => apply::<1, 1>($modulus, $columns, $products, $targets),
            (2, None) => apply::<2, 1>($modulus, $columns, $products, $targets),
            (3, None) => apply::<3, 1>($modulus, $columns, $products, $targets),
            (4, None) => apply::<4, 1>($modulus, $columns, $products, $targets),
            (5, None) => apply::<5, 1>($modulus, $columns, $products, $targets),
            (6, None) => apply::<6, 1>($modulus, $columns, $products, $targets),
            (7, None) => apply::<7, 1>($modulus, $columns, $products, $targets),
            (8, None) => apply::<8, 1>($modulus, $columns, $products, $targets),
            (1, Some(_)) => apply::<1, 2>($modulus, $columns, $products, $targets),
            (2, Some(_)) => apply::<2, 2>($modulus, $columns, $products, $targets),
            (3, Some(_)) => apply::<3, 2>($modulus, $columns, $products, $targets),
            (4, Some(_)) => apply::<4, 2>($modulus, $columns, $products, $targets),
            (count, _) => unreachable!("{count} products do not fit between two folds"),
        }
    };
}

macro_rules! loops {
    ($name:literal, $is_supported:expr $(, #[$features:meta])?) => {
        use super::operands::{Column, Loops, Modulus, PREFETCH_DISTANCE, Product, prefetch};

        pub(super) const LOOPS: Loops =
            Loops { name: $name, is_supported: || $is_supported, multiply_add, normalize };

        pub(super) const PARTS: usize = size_of::<Column>() / size_of::<Vector>();
        pub(super) type Parts = [Vector; PARTS];

        #[inline(always)]
        pub(super) fn split(column: Column) -> Parts {
            // SAFETY: both types are plain integers of the same total size.
            unsafe { std::mem::transmute::<Column, Parts>(column) }
        }

        #[inline(always)]
        pub(super) fn join(parts: Parts) -> Column {
            // SAFETY: both types are plain integers of the same total size.
            unsafe { std::mem::transmute::<Parts, Column>(parts) }
        }

        #[inline]
        $(#[$features])?
        pub(super) fn fold(sum: Vector, one: Vector) -> Vector {
            add(low(sum), multiply(high(sum), one))
        }

        /// Montgomery's reduction, `sum / R`. Before centering it is at most 3p/4 + 1 in size.
        #[inline]
        $(#[$features])?
        pub(super) fn reduce(modulus: &Modulus, sum: Vector) -> Vector {
            let sum = fold(sum, splat(modulus.one));
            let quotient = multiply(sum, splat(modulus.negated_inverse));
            center(high(add(sum, multiply(quotient, splat(modulus.p)))), modulus.p)
        }

        $(#[$features])?
        fn normalize(modulus: &Modulus, columns: &mut [Column]) -> bool {
            let mut any = splat(0);
            for column in columns {
                let mut parts = split(*column);
                for part in &mut parts {
                    *part = reduce(modulus, *part);
                    any = or(any, *part);
                }
                *column = join(parts);
            }
            !join([any; PARTS]).is_zero()
        }

        $(#[$features])?
        fn multiply_add(
            modulus: &Modulus,
            columns: &mut [Column],
            products: &[Product],
            targets: &[u32],
        ) {
            apply_to_count!(modulus, columns, products, targets)
        }

        /// (a + b sqrt(s)) sqrt(s) = s b + a sqrt(s).
        #[inline]
        $(#[$features])?
        pub(super) fn times_root(modulus: &Modulus, non_square: i32, factor: Parts) -> Parts {
            let mut product = factor;
            for part in 0..PARTS / 2 {
                let scaled = multiply(factor[PARTS / 2 + part], splat(non_square));
                product[part] = reduce(modulus, scaled);
                product[PARTS / 2 + part] = factor[part];
            }
            product
        }

        /// With the counts fixed, the inner loops unroll and the factors stay in registers.
        #[inline(never)]
        $(#[$features])?
        fn apply<const ROWS: usize, const PLANES: usize>(
            modulus: &Modulus,
            columns: &mut [Column],
            products: &[Product],
            targets: &[u32],
        ) {
            let mut rows: [&[[i32; PLANES]]; ROWS] = [&[]; ROWS];
            let mut factors = [[split(Column::ZERO); PLANES]; ROWS];
            for_each_row!(row < ROWS, {
                rows[row] = &products[row].row.as_chunks().0[..targets.len()];
                factors[row][0] = split(columns[products[row].column]);
                if let ([factor, rotated], Some(s)) = (&mut factors[row][..], modulus.non_square) {
                    *rotated = times_root(modulus, s, *factor);
                }
            });
            if ROWS * PLANES > 1 {
                // If the compiler sees how they were made, it takes three multiplications for one.
                // And it spills those that fit no register to a frame that it has not aligned.
                std::hint::black_box(&mut factors);
            }
            let one = splat(modulus.one);
            for (entry, &target) in targets.iter().enumerate() {
                if let Some(&later) = targets.get(entry + PREFETCH_DISTANCE) {
                    prefetch(columns.as_ptr().wrapping_add(later as usize));
                }
                let column = &mut columns[target as usize];
                let mut sums = split(*column);
                for sum in &mut sums {
                    *sum = fold(*sum, one);
                }
                for_each_row!(row < ROWS, {
                    for plane in 0..PLANES {
                        let coefficient = splat(rows[row][entry][plane]);
                        for part in 0..PARTS {
                            let product = multiply(factors[row][plane][part], coefficient);
                            sums[part] = add(sums[part], product);
                        }
                    }
                });
                *column = join(sums);
            }
        }
    };
}
