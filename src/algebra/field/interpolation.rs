//! Polynomials and rational functions in one variable, from their values (von zur Gathen and
//! Gerhard, Modern Computer Algebra, chapter 5).

use super::Element;
use super::univariate::{Dense, Univariate};
use crate::control::Result;

/// A quotient of polynomials, with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub numerator: Dense,
    pub denominator: Dense,
}

impl Fraction {
    /// How many values it takes to determine a fraction of these degrees.
    pub fn unknowns(&self) -> usize {
        self.numerator.len() + self.denominator.len() - 1
    }
}

impl Univariate<'_, '_> {
    /// The polynomial of the least degree with these values, at distinct nodes.
    pub fn interpolated(&mut self, nodes: &[Element], values: &[Element]) -> Result<Dense> {
        Ok(self.newton(nodes, values)?.0)
    }

    /// The same, and the monic polynomial whose roots are the nodes.
    fn newton(&mut self, nodes: &[Element], values: &[Element]) -> Result<(Dense, Dense)> {
        let (field, mut interpolant, mut vanishing) = (self.field, Vec::new(), vec![1]);
        for (&node, &value) in nodes.iter().zip(values) {
            self.meter.spend(100 + 4 * field.work() * vanishing.len())?;
            let error = field.sub(value, self.value(&interpolant, node));
            let scale = field.mul(error, field.inverse(self.value(&vanishing, node)));
            interpolant = self.sum(interpolant, &vanishing, scale);
            vanishing = self.times(&[field.neg(node), 1], &vanishing)?;
        }
        Ok((interpolant, vanishing))
    }

    /// Cauchy's interpolation. Euclid's algorithm passes every fraction that has these values and no
    /// more unknowns than values, by rising degree of the denominator. This is the first that is
    /// `wanted`.
    pub fn fraction(
        &mut self,
        nodes: &[Element],
        values: &[Element],
        wanted: impl Fn(&Fraction) -> bool,
    ) -> Result<Option<Fraction>> {
        let (interpolant, vanishing) = self.newton(nodes, values)?;
        let mut last = Fraction { numerator: vanishing, denominator: Vec::new() };
        let mut this = Fraction { numerator: interpolant, denominator: vec![1] };
        while !wanted(&this) {
            if this.numerator.is_empty() {
                return Ok(None);
            }
            let (quotient, numerator) = self.divide(last.numerator, &this.numerator)?;
            let multiple = self.times(&quotient, &this.denominator)?;
            let denominator = self.sum(last.denominator, &multiple, self.field.neg(1));
            (last, this) = (this, Fraction { numerator, denominator });
        }
        let scale = self.field.inverse(this.denominator[this.denominator.len() - 1]);
        Ok(Some(Fraction {
            numerator: self.scaled(&this.numerator, scale),
            denominator: self.scaled(&this.denominator, scale),
        }))
    }

    /// The unknowns c_k from the sums of c_k node_k^j, for j = 1, 2, .. up to the number of the
    /// nodes, which are distinct units. Each of the `sums` is such a list, and gets a list of its own.
    ///
    /// This is a transposed Vandermonde system (Kaltofen and Lakshman, Improved sparse multivariate
    /// polynomial interpolation algorithms, 1988).
    pub fn weights(
        &mut self,
        nodes: &[Element],
        sums: &[Vec<Element>],
    ) -> Result<Vec<Vec<Element>>> {
        let (field, mut vanishing) = (self.field, vec![1]);
        for &node in nodes {
            vanishing = self.times(&[field.neg(node), 1], &vanishing)?;
        }
        let (mut weights, mut others) = (vec![Vec::new(); sums.len()], vec![0; nodes.len()]);
        for &node in nodes {
            self.meter.spend(100 + nodes.len() * (2 * field.work() + sums.len()))?;
            // Synthetic division leaves the polynomial that vanishes at all the other nodes.
            let (mut carried, mut at_node) = (0, 0);
            for (low, &high) in others.iter_mut().zip(&vanishing[1..]).rev() {
                carried = field.reduce_sum(field.accumulate(high, carried, node));
                at_node = field.reduce_sum(field.accumulate(carried, at_node, node));
                *low = carried;
            }
            let scale = field.inverse(field.mul(at_node, node));
            for (weights, sums) in weights.iter_mut().zip(sums) {
                weights.push(field.mul(field.dot(&others, sums), scale));
            }
        }
        Ok(weights)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::control::Control;

    #[test]
    fn a_fraction_is_found_once_a_value_is_to_spare() {
        let (field, control) = (&Field::prime(10_007), Control::new(Default::default()));
        let ring = &mut Univariate { field, meter: &mut control.meter() };
        let expected = Fraction { numerator: vec![5, 3], denominator: vec![7, 0, 2, 1] };
        let nodes: Vec<Element> = (1..=6).collect();
        let value = |&t: &Element| {
            field.mul(5 + 3 * t, field.inverse(field.integer((7 + 2 * t * t + t * t * t) as i64)))
        };
        let values: Vec<_> = nodes.iter().map(value).collect();
        let mut from = |count: usize| {
            ring.fraction(&nodes[..count], &values, |found| found.unknowns() < count).unwrap()
        };
        assert_eq!((from(5), from(6)), (None, Some(expected)));
    }

    /// 5 * 2^j + 7 * 3^j + 10^j is 41, 183 and 1229.
    #[test]
    fn weights_are_found_from_power_sums() {
        let (field, control) = (&Field::prime(10_007), Control::new(Default::default()));
        let ring = &mut Univariate { field, meter: &mut control.meter() };
        assert_eq!(ring.weights(&[2, 3, 10], &[vec![41, 183, 1229]]).unwrap(), [[5, 7, 1]]);
    }
}
