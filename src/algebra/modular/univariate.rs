//! Roots in ZZ/p of a polynomial in one variable, after Cantor and Zassenhaus.

use crate::algebra::{Element, Field};
use crate::control::{Meter, Random, Result};

/// Coefficients, lowest first.
type Coefficients = Vec<Element>;

/// The distinct roots of a polynomial that is not zero, for an odd p.
pub(crate) fn roots(
    polynomial: Coefficients,
    field: &Field,
    random: &mut Random,
    meter: &mut Meter,
) -> Result<Vec<Element>> {
    let mut ring = Univariate { field, meter };
    let polynomial = trimmed(polynomial);
    let mut frobenius = ring.power(0, field.size(), &polynomial)?;
    frobenius.resize(frobenius.len().max(2), 0);
    frobenius[1] = field.sub(frobenius[1], 1);
    let mut split = vec![ring.gcd(polynomial, frobenius)?];
    let mut roots = Vec::new();
    while let Some(product) = split.pop() {
        if let [constant, lead] = product[..] {
            roots.push(field.neg(field.mul(constant, field.inverse(lead))));
        } else if product.len() > 2 {
            // The roots at which t + shift is a square are about half of them.
            let mut character = ring.power(field.random(random), field.size() / 2, &product)?;
            character.resize(character.len().max(1), 0);
            character[0] = field.sub(character[0], 1);
            let part = ring.gcd(product.clone(), character)?;
            split.extend([ring.divide(product, &part)?.0, part]);
        }
    }
    Ok(roots)
}

fn trimmed(mut polynomial: Coefficients) -> Coefficients {
    polynomial.truncate(polynomial.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    polynomial
}

struct Univariate<'u, 'a> {
    field: &'u Field,
    meter: &'u mut Meter<'a>,
}

impl Univariate<'_, '_> {
    /// The quotient and the remainder.
    fn divide(
        &mut self,
        mut dividend: Coefficients,
        divisor: &[Element],
    ) -> Result<(Coefficients, Coefficients)> {
        let (field, scale) = (self.field, self.field.inverse(divisor[divisor.len() - 1]));
        let mut quotient = vec![0; (dividend.len() + 1).saturating_sub(divisor.len())];
        for shift in (0..quotient.len()).rev() {
            self.meter.spend(3 * divisor.len())?;
            quotient[shift] = field.mul(dividend[shift + divisor.len() - 1], scale);
            dividend[shift..]
                .iter_mut()
                .zip(divisor)
                .for_each(|(x, &y)| *x = field.sub(*x, field.mul(quotient[shift], y)));
        }
        Ok((quotient, trimmed(dividend)))
    }

    fn gcd(&mut self, mut a: Coefficients, b: Coefficients) -> Result<Coefficients> {
        let mut b = trimmed(b);
        while !b.is_empty() {
            let remainder = self.divide(a, &b)?.1;
            (a, b) = (b, remainder);
        }
        Ok(a)
    }

    fn product(
        &mut self,
        a: &[Element],
        b: &[Element],
        modulus: &[Element],
    ) -> Result<Coefficients> {
        let mut sums = vec![0; a.len() + b.len()];
        for (shift, &x) in a.iter().enumerate() {
            self.meter.spend(b.len())?;
            sums[shift..]
                .iter_mut()
                .zip(b)
                .for_each(|(sum, &y)| *sum = self.field.accumulate(*sum, x, y));
        }
        Ok(self.divide(sums.into_iter().map(|sum| self.field.settle(sum)).collect(), modulus)?.1)
    }

    /// (t + shift)^exponent.
    fn power(
        &mut self,
        shift: Element,
        exponent: u64,
        modulus: &[Element],
    ) -> Result<Coefficients> {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.product(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &[shift, 1], modulus)?;
            }
        }
        Ok(power)
    }
}
