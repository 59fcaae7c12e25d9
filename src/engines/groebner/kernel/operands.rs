//! What the loops work on.

pub(crate) const LANES: usize = 16;
/// The most products that fit between two folds.
pub(crate) const PRODUCTS: usize = 8;

/// Sums or, once normalized, residues in the low halves with zeros above. Over GF(p^2) the first
/// eight lanes hold the rational parts of eight elements, and the others their irrational parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Column(pub [i64; LANES]);

impl Column {
    pub const ZERO: Self = Self([0; LANES]);

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }
}

/// The columns of a large matrix outgrow the second cache, and a row visits them in no order that
/// the processor can foresee. Asking for them this many entries ahead nearly doubles the speed.
pub(super) const PREFETCH_DISTANCE: usize = 8;

#[inline(always)]
pub(super) fn prefetch(column: *const Column) {
    for line in [0, 64].map(|offset| column.cast::<i8>().wrapping_add(offset)) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has the instruction, and it faults on no address.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(line)
        };
        #[cfg(not(target_arch = "x86_64"))]
        let _ = line;
    }
}

/// A row of coefficients, times a normalized column.
#[derive(Clone, Copy, Default)]
pub(crate) struct Product<'a> {
    pub column: usize,
    /// One word for each target, or two over GF(p^2). It may go on past the last target.
    pub row: &'a [i32],
}

#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub(super) p: i32,
    /// R modulo p, which stands for 1.
    pub one: i32,
    /// R^2 modulo p.
    pub one_squared: i32,
    /// -1 / p modulo R.
    pub(super) negated_inverse: i32,
    /// The square of the irrational unit, if the field is GF(p^2).
    pub(super) non_square: Option<i32>,
}

impl Modulus {
    pub fn new(p: u32, non_square: Option<u32>) -> Self {
        // Each of Newton's steps doubles the correct bits, of which there are three at first.
        let step = |x: u32, _| x.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(x)));
        let negated_inverse = (0..4).fold(p, step).wrapping_neg() as i32;
        let times_r = |n: i64| {
            let (p, half) = (i64::from(p), i64::from(p / 2));
            (((n << 32) + half).rem_euclid(p) - half) as i32
        };
        let one = times_r(1);
        Self {
            p: p as i32,
            one,
            one_squared: times_r(one.into()),
            negated_inverse,
            non_square: non_square.map(|s| times_r(s.into())),
        }
    }
}

pub(super) struct Loops {
    pub(super) name: &'static str,
    pub(super) is_supported: fn() -> bool,
    pub(super) multiply_add: unsafe fn(&Modulus, &mut [Column], &[Product], &[u32]),
    pub(super) normalize: unsafe fn(&Modulus, &mut [Column]) -> bool,
}
