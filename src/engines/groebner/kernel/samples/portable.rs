//! One lane at a time, in loops that a compiler can give to any vector unit.

use std::array::from_fn;

use super::super::scalar::{fold, reduce};

type Sums = [i64; SAMPLES];

sample_loops!();

#[inline]
fn product(a: Samples, b: Samples) -> Sums {
    add_product([0; SAMPLES], a, b)
}

#[inline]
fn add_product(sums: Sums, a: Samples, b: Samples) -> Sums {
    from_fn(|lane| sums[lane] + i64::from(a.0[lane]) * i64::from(b.0[lane]))
}

#[inline]
fn folded(sums: Sums, modulus: &Modulus) -> Sums {
    sums.map(|sum| fold(sum, modulus.one.into()))
}

#[inline]
fn reduced(sums: Sums, modulus: &Modulus) -> Samples {
    Samples(sums.map(|sum| reduce(modulus, sum) as i32))
}
