//! The finite fields that counts are made in.

mod interpolation;
mod packed;
mod prime;
mod quadratic;
mod tabled;
mod univariate;

use std::sync::Arc;

use num_bigint::BigInt;
use rand::Rng;

use crate::control::{Meter, Random, Result};
pub(crate) use interpolation::Fraction;
pub(crate) use packed::PackedField;
pub(crate) use prime::{PrimeField, is_prime};
pub(crate) use quadratic::QuadraticField;
pub(crate) use tabled::TabledField;
pub(crate) use univariate::{Dense, Univariate, trimmed};

/// An element, in its field's own encoding. In every field 0 is zero and 1 is one.
pub(crate) type Element = u64;

#[derive(Clone, Debug)]
pub(crate) enum Field {
    Prime(PrimeField),
    Quadratic(QuadraticField),
    Tabled(Arc<TabledField>),
    Packed(Arc<PackedField>),
}

macro_rules! each_kind {
    ($field:expr, $inner:ident => $body:expr) => {
        match $field {
            Field::Prime($inner) => $body,
            Field::Quadratic($inner) => $body,
            Field::Tabled($inner) => $body,
            Field::Packed($inner) => $body,
        }
    };
}

impl Field {
    pub fn prime(p: u32) -> Self {
        Self::Prime(PrimeField::new(p))
    }

    /// ZZ/p in characteristic p. In characteristic 0 the prime is a random one.
    pub fn for_characteristic(characteristic: u32, random: &mut Random) -> Self {
        match characteristic {
            0 => Self::Prime(PrimeField::random(random)),
            p => Self::prime(p),
        }
    }

    /// GF(p^degree), which must [fit](PackedField::fits). The caller reserves any tables.
    pub fn of_degree(p: u32, degree: u32, meter: &mut Meter) -> Result<Self> {
        Ok(match degree {
            1 => Self::prime(p),
            2 if p > 2 => Self::Quadratic(QuadraticField::new(p)),
            _ if TabledField::entries(p, degree) > 0 => {
                Self::Tabled(Arc::new(TabledField::new(p, degree, meter)?))
            }
            _ => Self::Packed(Arc::new(PackedField::new(p, degree, short_tail(p, degree, meter)?))),
        })
    }

    #[cfg(test)]
    pub fn extension(p: u32, degree: u32) -> Self {
        let control = crate::control::Control::new(Default::default());
        Self::of_degree(p, degree, &mut control.meter()).unwrap()
    }

    pub fn characteristic(&self) -> u32 {
        each_kind!(self, field => field.characteristic())
    }

    pub fn size(&self) -> u64 {
        each_kind!(self, field => field.size())
    }

    /// The work of a product and a sum.
    pub fn work(&self) -> usize {
        match self {
            Self::Prime(_) => 3,
            Self::Quadratic(_) => 8,
            // Large tables fall out of the caches.
            Self::Tabled(field) => (field.size() >> 18).clamp(3, 16) as usize,
            Self::Packed(field) => field.own_work(),
        }
    }

    #[inline]
    pub fn add(&self, a: Element, b: Element) -> Element {
        each_kind!(self, field => field.add(a, b))
    }

    #[inline]
    pub fn neg(&self, a: Element) -> Element {
        each_kind!(self, field => field.neg(a))
    }

    #[inline]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        each_kind!(self, field => field.mul(a, b))
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(&self, a: Element) -> Element {
        each_kind!(self, field => field.inverse(a))
    }

    pub fn pow(&self, mut base: Element, mut exponent: u64) -> Element {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// `sum + a b`, where `sum` and the result are not elements until [reduced](Self::reduce_sum).
    #[inline]
    pub fn accumulate(&self, sum: u64, a: Element, b: Element) -> u64 {
        match self {
            Self::Prime(field) => field.accumulate(sum, a, b),
            _ => self.add(sum, self.mul(a, b)),
        }
    }

    /// The element that an [accumulated](Self::accumulate) sum stands for.
    #[inline]
    pub fn reduce_sum(&self, sum: u64) -> Element {
        match self {
            Self::Prime(field) => field.reduce(sum),
            _ => sum,
        }
    }

    /// The sum of the products, as far as both lists go.
    pub fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        match self {
            Self::Prime(field) => field.dot(a, b),
            _ => a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b))),
        }
    }

    /// The image of an integer.
    pub fn integer(&self, n: i64) -> Element {
        let residue = n.rem_euclid(i64::from(self.characteristic())) as u64;
        match self {
            Self::Tabled(field) => field.embed(residue),
            _ => residue,
        }
    }

    /// The least residue that an element of the prime field is the image of.
    pub fn as_integer(&self, element: Element) -> Option<u64> {
        let p = u64::from(self.characteristic());
        match self {
            Self::Tabled(field) => (0..p).find(|&residue| field.embed(residue) == element),
            _ => (element < p).then_some(element),
        }
    }

    /// The image of an integer of any size.
    pub fn big_integer(&self, n: &BigInt) -> Element {
        let small = i64::try_from(n).or_else(|_| i64::try_from(n % self.characteristic()));
        self.integer(small.expect("a remainder is below the characteristic"))
    }

    pub fn random(&self, random: &mut Random) -> Element {
        self.nth(random.random_range(0..self.size()))
    }

    pub fn random_unit(&self, random: &mut Random) -> Element {
        self.nth(random.random_range(1..self.size()))
    }

    fn nth(&self, index: u64) -> Element {
        match self {
            Self::Quadratic(field) => field.nth(index),
            Self::Packed(field) => field.nth(index),
            _ => index,
        }
    }
}

/// The first polynomial, from t on, whose difference from t^degree is irreducible over ZZ/p.
fn short_tail(p: u32, degree: u32, meter: &mut Meter) -> Result<Vec<Element>> {
    let (field, p, mut index) = (&Field::prime(p), u64::from(p), u64::from(p));
    loop {
        let tail: Vec<_> = (0..=index.ilog(p)).map(|place| index / p.pow(place) % p).collect();
        let mut modulus: Vec<_> = tail.iter().map(|&c| field.neg(c)).collect();
        modulus.resize(degree as usize, 0);
        modulus.push(1);
        if (Univariate { field, meter }).is_irreducible(&modulus)? {
            return Ok(tail);
        }
        index += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Seed;

    #[test]
    fn every_kind_of_field_obeys_the_axioms() {
        let mut random = Seed(1).stream();
        let large = (1 << 31) - 1;
        let sizes = [(2, 1), (large, 1), (3, 2), (large, 2), (2, 2), (2, 15), (3, 7), (101, 3)];
        let packed = [(2, 25), (2, 63), (3, 32), (101, 4), (65521, 4), (2_097_143, 3)];
        for (p, degree) in sizes.into_iter().chain(packed) {
            let field = Field::extension(p, degree);
            assert_eq!(field.size(), u64::from(p).pow(degree));
            assert_eq!(field.add(field.integer(-1), 1), 0);
            for n in 0..200 {
                let [a, b, c] = [(); 3].map(|()| field.random(&mut random));
                let expanded = field.accumulate(field.accumulate(0, a, b), a, c);
                assert_eq!(field.mul(a, field.add(b, c)), field.reduce_sum(expanded));
                assert_eq!(field.add(field.add(a, b), c), field.add(a, field.add(b, c)));
                assert_eq!(field.sub(a, a), 0);
                assert_eq!(field.pow(a, field.size()), a);
                assert_eq!(field.add(field.integer(n), 1), field.integer(n + 1));
                let unit = field.random_unit(&mut random);
                assert_eq!(field.mul(unit, field.inverse(unit)), 1);
            }
        }
    }
}
