//! AVX2: the sums of the even lanes fill one vector, and those of the odd lanes another.

use std::arch::x86_64::{
    __m256i as Vector, _mm256_add_epi64, _mm256_castps_si256, _mm256_castsi256_ps,
    _mm256_movehdup_ps, _mm256_mul_epi32, _mm256_or_si256, _mm256_set1_epi32, _mm256_slli_epi64,
};

use super::super::avx2::{fold, reduce};

type Sums = [Vector; 2];

sample_loops!(#[target_feature(enable = "avx2")]);

/// The even and the odd lanes, each in the low halves.
#[inline]
#[target_feature(enable = "avx2")]
fn halves(samples: Samples) -> [Vector; 2] {
    // SAFETY: both types are plain integers of the same total size.
    let even = unsafe { std::mem::transmute::<Samples, Vector>(samples) };
    [even, _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(even)))]
}

#[inline]
#[target_feature(enable = "avx2")]
fn product(a: Samples, b: Samples) -> Sums {
    let (a, b) = (halves(a), halves(b));
    [_mm256_mul_epi32(a[0], b[0]), _mm256_mul_epi32(a[1], b[1])]
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_product(sums: Sums, a: Samples, b: Samples) -> Sums {
    let [even, odd] = product(a, b);
    [_mm256_add_epi64(sums[0], even), _mm256_add_epi64(sums[1], odd)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn folded([even, odd]: Sums, modulus: &Modulus) -> Sums {
    let one = _mm256_set1_epi32(modulus.one);
    [fold(even, one), fold(odd, one)]
}

#[inline]
#[target_feature(enable = "avx2")]
fn reduced([even, odd]: Sums, modulus: &Modulus) -> Samples {
    let odd = _mm256_slli_epi64::<32>(reduce(modulus, odd));
    let both = _mm256_or_si256(reduce(modulus, even), odd);
    // SAFETY: both types are plain integers of the same total size.
    unsafe { std::mem::transmute::<Vector, Samples>(both) }
}
