//! Complex numbers of many digits, without allocation.
//!
//! Both parts share one exponent, counted in whole digits, and digits are signed. So a product
//! and a sum need no shifts and no cases for signs: they fill columns, and carry once.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::arithmetic::Number;
use super::ball::Centre;
use super::dyadic::{Dyadic, scaled};
use super::precise::Precise;
use super::vector::{Mask, Portable, Vector};

const DIGIT_BITS: i64 = 60;
/// Columns above the operands' first, for the carries.
const HEADROOM: usize = 2;
/// Zero's exponent, which is below all others.
const NOTHING: i64 = i64::MIN / 256;

/// The sum of `digits[k] * 2^(60 (exponent - k))`. A digit is a real and an imaginary part of at
/// most 2^59, and the first is not zero. For 4 <= N <= 128 a column fits 128 bits.
#[derive(Clone, Copy)]
pub struct Wide<const N: usize> {
    digits: [[i64; 2]; N],
    exponent: i64,
}

/// The precision of so many digits, of which the first may be as small as 1.
pub fn bits_of(digits: usize) -> u64 {
    DIGIT_BITS as u64 * (digits as u64 - 1)
}

/// [`Number::WORK`] for so many digits.
pub const fn work_of(digits: usize) -> usize {
    100 + 5 * digits * digits
}

/// Room for N + 4 columns.
type Columns<const N: usize> = [[[i128; 2]; N]; 2];

impl<const N: usize> Wide<N> {
    const ZERO: Self = Self { digits: [[0; 2]; N], exponent: NOTHING };

    /// The number whose first column has the weight of `exponent`, and nothing to carry out.
    #[inline(always)]
    fn carried(columns: &mut [[i128; 2]], exponent: i64) -> Self {
        let mut carries = [0; 2];
        for column in columns.iter_mut().rev() {
            for (part, carry) in column.iter_mut().zip(&mut carries) {
                let sum = *part + *carry;
                *carry = (sum + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
                *part = sum - (*carry << DIGIT_BITS);
            }
        }
        let Some(first) = columns.iter().position(|&column| column != [0; 2]) else {
            return Self::ZERO;
        };
        let mut digits = [[0; 2]; N];
        for (digit, column) in digits.iter_mut().zip(&columns[first..]) {
            *digit = [column[0] as i64, column[1] as i64];
        }
        Self { digits, exponent: exponent - first as i64 }
    }

    /// `self * b + c`, where `product` multiplies two digits and b has `length` of them.
    #[inline(always)]
    fn accumulate(
        &self,
        b: &Self,
        length: usize,
        c: &Self,
        product: impl Fn([i128; 2], [i128; 2]) -> [i128; 2],
    ) -> Self {
        let top = (self.exponent + b.exponent).max(c.exponent);
        let offset = |exponent: i64| (top - exponent).min(N as i64 + 2) as usize + HEADROOM;
        let wide = |digit: [i64; 2]| [digit[0].into(), digit[1].into()];
        let mut columns: Columns<N> = [[[0; 2]; N]; 2];
        let columns = &mut columns.as_flattened_mut()[..N + 1 + HEADROOM];
        for (column, &digit) in columns.iter_mut().skip(offset(c.exponent)).zip(&c.digits) {
            *column = wide(digit);
        }
        let start = offset(self.exponent + b.exponent);
        for k in 0..N + 1 {
            let Some(column) = columns.get_mut(start + k) else { break };
            for j in (k + 1).saturating_sub(N)..length.min(k + 1) {
                let [re, im] = product(wide(self.digits[k - j]), wide(b.digits[j]));
                *column = [column[0] + re, column[1] + im];
            }
        }
        Self::carried(columns, top + HEADROOM as i64)
    }

    /// A double, in the real (0) or imaginary (1) part.
    fn from_double(value: f64, part: usize) -> Self {
        if !value.is_normal() {
            return Self::ZERO;
        }
        let unit = (value.to_bits() >> 52 & 0x7ff) as i64 - 1075;
        let exponent = unit.div_euclid(DIGIT_BITS);
        let mut columns = [[0; 2]; 1 + HEADROOM];
        columns[HEADROOM][part] = scaled(value, -DIGIT_BITS * exponent) as i128;
        Self::carried(&mut columns, exponent + HEADROOM as i64)
    }

    /// The parts in units of the first digit, roughly.
    fn leading(&self) -> [f64; 2] {
        [0, 1].map(|k| self.digits[0][k] as f64 + scaled(self.digits[1][k] as f64, -DIGIT_BITS))
    }

    /// The binary logarithm of the size, to within 2.
    pub fn magnitude(&self) -> i64 {
        let first = self.digits[0][0].unsigned_abs() + self.digits[0][1].unsigned_abs();
        DIGIT_BITS * self.exponent + i64::from(first.max(1).ilog2())
    }

    /// The parts in units of 2^unit, rounded down.
    pub fn in_units(&self, unit: i64) -> [BigInt; 2] {
        [0, 1].map(|k| {
            let whole = self.digits.iter().fold(BigInt::ZERO, |n, d| (n << DIGIT_BITS) + d[k]);
            Dyadic::new(whole, DIGIT_BITS * (self.exponent + 1 - N as i64)).in_units(unit)
        })
    }
}

impl<const N: usize> Number for Wide<N> {
    type Vector = Portable;
    /// A real number, and how many digits it has.
    type Constant = (Self, usize);
    const WORK: usize = work_of(N);

    fn constant(value: &Dyadic) -> (Self, usize) {
        let exponent = value.magnitude().div_euclid(DIGIT_BITS) + 1;
        let mut rest = value.in_units(DIGIT_BITS * (exponent - N as i64 - 1));
        let mut columns: Columns<N> = [[[0; 2]; N]; 2];
        let columns = &mut columns.as_flattened_mut()[..N + 2];
        for column in columns.iter_mut().rev() {
            column[0] = (&rest % (1_i64 << DIGIT_BITS)).to_i128().expect("a digit fits");
            rest /= 1_i64 << DIGIT_BITS;
        }
        let number = Self::carried(columns, exponent);
        (number, number.digits.iter().rposition(|digit| digit[0] != 0).map_or(0, |last| last + 1))
    }

    fn splat(Precise { re, im }: Precise) -> Self {
        let parts = [(re[0], 0), (im[0], 1), (re[1], 0), (im[1], 1)].into_iter();
        let parts = parts.filter(|&(value, _)| value != 0.0);
        parts.fold(Self::ZERO, |sum, (value, part)| sum.minus(Self::from_double(-value, part)))
    }

    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        let mut one = Self { exponent: 0, ..Self::ZERO };
        one.digits[0][0] = 1;
        one
    }

    fn mul_add(self, b: Self, c: Self) -> Self {
        self.accumulate(&b, N, &c, |a, b| [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]])
    }

    fn scale_add(self, (b, length): (Self, usize), c: Self) -> Self {
        self.accumulate(&b, length, &c, |a, b| [a[0] * b[0], a[1] * b[0]])
    }

    fn minus(self, other: Self) -> Self {
        other.negated().scale_add((Self::one(), 1), self)
    }

    fn negated(self) -> Self {
        Self { digits: self.digits.map(|[re, im]| [-re, -im]), ..self }
    }

    /// By Newton's method. That of zero is zero.
    fn reciprocal(self) -> Self {
        if self.exponent == NOTHING {
            return self;
        }
        let [re, im] = self.leading();
        let norm = re * re + im * im;
        let mut inverse = Self::splat(Precise::new(re / norm, -im / norm));
        inverse.exponent -= self.exponent;
        let mut bits = 48;
        while bits < bits_of(N) {
            inverse = inverse.mul_add(self.negated().mul_add(inverse, Self::one()), inverse);
            bits *= 2;
        }
        inverse
    }

    fn size(self) -> Portable {
        let [re, im] = self.leading();
        Portable::splat(scaled(re.abs() + im.abs(), DIGIT_BITS * self.exponent))
    }

    fn blend(mask: Mask, set: Self, clear: Self) -> Self {
        if mask & 1 == 1 { set } else { clear }
    }
}

/// The centre of a ball where double-doubles are too short: it has more than twice their bits.
pub type Long = Wide<5>;

impl Centre for Long {
    const LANES: usize = 1;
    // In units of the first digit a size is above 0.49, so |a| |b| + |c| is above 0.24 units of the
    // first column. The columns that are dropped come to less than 6 * 2^-240 such units. Cutting
    // the result to five digits, or a constant, loses less than 3 * 2^-240 of it. So the error is
    // below 2^-235.
    const ROUNDING: f64 = 1.0 / (1_u128 << 115) as f64 / (1_u128 << 115) as f64;

    fn bound(self) -> Portable {
        self.size() + Portable::splat(f64::MIN_POSITIVE)
    }

    fn rounded(self, _: usize) -> Precise {
        let unit = DIGIT_BITS * (self.exponent + 1 - self.digits.len() as i64);
        let [re, im] = self.in_units(unit).map(|part| Dyadic::new(part, unit).rounded());
        Precise { re, im }
    }

    fn load(&mut self, _: usize, value: Precise) {
        *self = Self::splat(value);
    }
}
