//! GF(p^2) for an odd prime. The element a + b sqrt(s) is encoded as a + 2^32 b.

use super::{Element, Field, PrimeField};

#[derive(Clone, Copy, Debug)]
pub(crate) struct QuadraticField {
    pub base: PrimeField,
    /// The least s that is no square in the base.
    pub non_square: Element,
}

impl QuadraticField {
    pub fn new(p: u32) -> Self {
        let residues = Field::prime(p);
        let non_square = (2..).find(|&s| residues.pow(s, u64::from(p / 2)) != 1);
        Self {
            base: PrimeField::new(p),
            non_square: non_square.expect("half the units are no squares"),
        }
    }

    #[inline]
    pub fn split(x: Element) -> (Element, Element) {
        (x & 0xffff_ffff, x >> 32)
    }

    #[inline]
    pub fn join(a: Element, b: Element) -> Element {
        a | b << 32
    }

    pub fn characteristic(&self) -> u32 {
        self.base.characteristic()
    }

    pub fn size(&self) -> u64 {
        self.base.size().pow(2)
    }

    pub(super) fn nth(&self, index: u64) -> Element {
        Self::join(index % self.base.size(), index / self.base.size())
    }

    #[inline]
    pub fn add(&self, x: Element, y: Element) -> Element {
        let ((a, b), (c, d)) = (Self::split(x), Self::split(y));
        Self::join(self.base.add(a, c), self.base.add(b, d))
    }

    #[inline]
    pub fn neg(&self, x: Element) -> Element {
        let (a, b) = Self::split(x);
        Self::join(self.base.neg(a), self.base.neg(b))
    }

    #[inline]
    pub fn mul(&self, x: Element, y: Element) -> Element {
        let ((a, b), (c, d), base) = (Self::split(x), Self::split(y), &self.base);
        Self::join(
            base.reduce(a * c + base.mul(b, d) * self.non_square),
            base.reduce(a * d + b * c),
        )
    }

    pub fn inverse(&self, x: Element) -> Element {
        let (a, b) = Self::split(x);
        let conjugate = Self::join(a, self.base.neg(b));
        self.mul(conjugate, self.base.inverse(self.mul(x, conjugate)))
    }
}
