//! Values and gradients at a point.

use crate::algebra::{Element, Generator, Polynomial, ResidueField};
use crate::control::{Meter, Result};

/// A polynomial to first order at a point of the torus.
pub(crate) struct Jet {
    pub value: Element,
    pub gradient: Vec<Element>,
}

impl Jet {
    /// No coordinate of the point may be zero.
    pub fn of_polynomial(
        polynomial: &Polynomial,
        point: &[Element],
        field: &ResidueField,
        meter: &mut Meter,
    ) -> Result<Self> {
        // Each term adds to x_k d/dx_k a multiple of its own value.
        let (mut value, mut scaled) = (0, vec![0; point.len()]);
        for (monomial, coefficient) in polynomial.terms() {
            meter.spend(20 + 12 * point.len() + coefficient.work())?;
            let present = || monomial.iter().enumerate().filter(|&(_, &e)| e > 0);
            let powers = present()
                .map(|(k, &e)| if e == 1 { point[k] } else { field.pow(point[k], e.into()) });
            let term =
                powers.fold(field.coefficient(coefficient), |term, power| field.mul(term, power));
            value = field.add(value, term);
            present().for_each(|(k, &e)| {
                scaled[k] = field.accumulate(scaled[k], term, field.integer(e.into()))
            });
        }
        let gradient = scaled
            .iter()
            .zip(point)
            .map(|(&s, &x)| field.mul(field.reduce_sum(s), field.inverse(x)))
            .collect();
        Ok(Self { value, gradient })
    }

    pub fn of_generator(
        generator: &Generator,
        point: &[Element],
        field: &ResidueField,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut product = Self { value: 1, gradient: vec![0; point.len()] };
        for (base, exponent) in generator.factors() {
            let base = Self::of_polynomial(base, point, field, meter)?;
            let lower_power = field.pow(base.value, u64::from(exponent - 1));
            let power = field.mul(lower_power, base.value);
            let slope =
                field.mul(product.value, field.mul(field.integer((*exponent).into()), lower_power));
            for (entry, &other) in product.gradient.iter_mut().zip(&base.gradient) {
                *entry = field.add(field.mul(*entry, power), field.mul(slope, other));
            }
            product.value = field.mul(product.value, power);
        }
        Ok(product)
    }
}
