//! Residues modulo an odd prime, one for each of the systems of a replay.

use std::array::from_fn;

use crate::algebra::{Element, Field};
use crate::engines::groebner::kernel::{Kernel, Modulus, SAMPLES, Samples};

#[derive(Clone)]
pub(super) struct SampleArithmetic {
    field: Field,
    pub kernel: Kernel,
    pub modulus: Modulus,
    pub one: Samples,
}

impl SampleArithmetic {
    pub fn new(field: &Field, kernel: Kernel) -> Self {
        assert!(matches!(field, Field::Prime(_)) && field.characteristic() > 2);
        let modulus = Modulus::new(field.characteristic(), None);
        Self { field: field.clone(), kernel, modulus, one: Samples([modulus.one; SAMPLES]) }
    }

    pub fn encode(&self, elements: [Element; SAMPLES]) -> Samples {
        let residues = Samples(elements.map(|element| self.modulus.centered(element as u32)));
        self.product(residues, Samples([self.modulus.one_squared; SAMPLES]))
    }

    pub fn decode(&self, samples: Samples) -> [Element; SAMPLES] {
        samples.0.map(|word| self.modulus.decode(word).into())
    }

    /// `first[0] first[1]`, plus the products of `a` and `b` as far as both go.
    #[inline]
    pub fn dot(&self, first: [Samples; 2], a: &[Samples], b: &[Samples]) -> Samples {
        self.kernel.dot(&self.modulus, first, a, b)
    }

    #[inline]
    pub fn product(&self, a: Samples, b: Samples) -> Samples {
        self.dot([a, b], &[], &[])
    }

    /// The inverses, for the price of one (Montgomery's trick). A zero gets the inverse 1.
    pub fn inverse(&self, samples: Samples) -> Samples {
        let (field, units) = (&self.field, self.decode(samples).map(|element| element.max(1)));
        let mut product = 1;
        let before: [Element; SAMPLES] = from_fn(|lane| {
            let with_this = field.mul(product, units[lane]);
            std::mem::replace(&mut product, with_this)
        });
        let (mut inverse_of_product, mut inverses) = (field.inverse(product), [0; SAMPLES]);
        for lane in (0..SAMPLES).rev() {
            inverses[lane] = field.mul(inverse_of_product, before[lane]);
            inverse_of_product = field.mul(inverse_of_product, units[lane]);
        }
        self.encode(inverses)
    }
}
