//! Polynomials in one variable over a finite field: roots and factors, after Cantor and Zassenhaus.

use super::{Element, Field};
use crate::control::{Meter, Random, Result};

/// Coefficients, lowest first. The last is not zero.
pub(crate) type Dense = Vec<Element>;

pub(crate) struct Univariate<'u, 'a> {
    pub field: &'u Field,
    pub meter: &'u mut Meter<'a>,
}

pub(crate) fn trimmed(mut polynomial: Dense) -> Dense {
    polynomial.truncate(polynomial.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    polynomial
}

impl Univariate<'_, '_> {
    /// The distinct roots of a polynomial that is not zero.
    pub fn roots(&mut self, polynomial: Dense, random: &mut Random) -> Result<Vec<Element>> {
        let (mut split, mut roots) = (vec![self.linear_part(polynomial)?], Vec::new());
        while let Some(product) = split.pop() {
            if let [constant, _monic] = product[..] {
                roots.push(self.field.neg(constant));
            } else if product.len() > 2 {
                let part = self.some_roots(&product, random)?;
                split.extend([self.divide(product, &part)?.0, part]);
            }
        }
        Ok(roots)
    }

    /// The quotient by the highest power of t - root that divides a polynomial that is not zero.
    pub fn without_root(&mut self, mut polynomial: Dense, root: Element) -> Result<Dense> {
        loop {
            let (quotient, rest) = self.divide(polynomial.clone(), &[self.field.neg(root), 1])?;
            if !rest.is_empty() {
                return Ok(polynomial);
            }
            polynomial = quotient;
        }
    }

    /// The monic product of the distinct linear factors.
    pub fn linear_part(&mut self, polynomial: Dense) -> Result<Dense> {
        let polynomial = trimmed(polynomial);
        let frobenius = self.power(&[0, 1], self.field.size(), &polynomial)?;
        self.gcd(polynomial, self.sum(frobenius, &[0, 1], self.field.neg(1)))
    }

    /// One root of a monic product of distinct linear factors.
    pub fn root(&mut self, mut product: Dense, random: &mut Random) -> Result<Element> {
        while product.len() > 2 {
            let part = self.some_roots(&product, random)?;
            if part.len() > 1 {
                product = part;
            }
        }
        Ok(self.field.neg(product[0]))
    }

    /// About half of a product of distinct linear factors.
    fn some_roots(&mut self, product: &[Element], random: &mut Random) -> Result<Dense> {
        let line = [self.field.random(random), self.field.random_unit(random)];
        self.half(&line, product)
    }

    /// The factors of `product` at which `function`, whose values are in the field, is a square,
    /// or in characteristic 2 has the trace 0.
    fn half(&mut self, function: &[Element], product: &[Element]) -> Result<Dense> {
        let mut character = function.to_vec();
        if self.field.characteristic() == 2 {
            for _ in 1..self.field.size().ilog2() {
                let square = self.product(&character, &character, product)?;
                character = self.sum(square, function, 1);
            }
        } else {
            let power = self.power(function, self.field.size() / 2, product)?;
            character = self.sum(power, &[1], self.field.neg(1));
        }
        self.gcd(product.to_vec(), character)
    }

    /// Ben-Or's test, for a polynomial that is not constant.
    pub fn is_irreducible(&mut self, polynomial: &[Element]) -> Result<bool> {
        let (frobenius, mut power) = (self.frobenius(polynomial)?, vec![0, 1]);
        for _ in 0..(polynomial.len() - 1) / 2 {
            power = self.image(&frobenius, &power)?;
            let fixed = self.sum(power.clone(), &[0, 1], self.field.neg(1));
            if self.gcd(polynomial.to_vec(), fixed)?.len() > 1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn is_squarefree(&mut self, polynomial: &[Element]) -> Result<bool> {
        Ok(self.gcd(polynomial.to_vec(), self.derivative(polynomial))?.len() == 1)
    }

    /// The irreducible factors of a monic, squarefree polynomial.
    pub fn factors(&mut self, whole: &[Element], random: &mut Random) -> Result<Vec<Dense>> {
        let _memory = self.meter.control().charge(2 * size_of_val(whole) * whole.len())?;
        let (frobenius, mut power) = (self.frobenius(whole)?, vec![0, 1]);
        let (mut rest, mut factors, mut degree) = (whole.to_vec(), Vec::new(), 1);
        while rest.len() > 2 * degree {
            power = self.image(&frobenius, &power)?;
            let fixed = self.sum(power.clone(), &[0, 1], self.field.neg(1));
            let mut split = vec![self.gcd(rest.clone(), fixed)?];
            rest = self.divide(rest, &split[0])?.0;
            while let Some(product) = split.pop() {
                if product.len() == degree + 1 {
                    factors.push(product);
                } else if product.len() > 1 {
                    // The trace of a random element has its values in the field.
                    let element: Dense =
                        product.iter().map(|_| self.field.random(random)).collect();
                    let mut trace = Vec::new();
                    for _ in 0..degree {
                        let conjugate = self.image(&frobenius, &trace)?;
                        trace = self.divide(self.sum(conjugate, &element, 1), &product)?.1;
                    }
                    let part = self.half(&trace, &product)?;
                    split.extend([self.divide(product, &part)?.0, part]);
                }
            }
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// The matrix of raising to the power of the field's size, which is linear.
    fn frobenius(&mut self, modulus: &[Element]) -> Result<Vec<Dense>> {
        let (step, mut rows) = (self.power(&[0, 1], self.field.size(), modulus)?, vec![vec![1]]);
        for row in 2..modulus.len() {
            rows.push(self.product(&rows[row - 2], &step, modulus)?);
        }
        Ok(rows)
    }

    fn image(&mut self, matrix: &[Dense], vector: &[Element]) -> Result<Dense> {
        self.meter.spend(self.field.work() * matrix.len() * vector.len())?;
        Ok(matrix.iter().zip(vector).fold(Vec::new(), |sum, (row, &c)| self.sum(sum, row, c)))
    }

    pub fn value(&self, polynomial: &[Element], at: Element) -> Element {
        let field = self.field;
        polynomial.iter().rfold(0, |value, &c| field.reduce_sum(field.accumulate(c, value, at)))
    }

    pub fn derivative(&self, polynomial: &[Element]) -> Dense {
        let slope = |(&c, power)| self.field.mul(c, self.field.integer(power));
        trimmed(polynomial.iter().zip(0..).skip(1).map(slope).collect())
    }

    pub fn scaled(&self, polynomial: &[Element], factor: Element) -> Dense {
        self.sum(Vec::new(), polynomial, factor)
    }

    /// The multiple that leads with 1, of a polynomial that is not zero.
    pub fn monic(&self, polynomial: &[Element]) -> Dense {
        self.scaled(polynomial, self.field.inverse(polynomial[polynomial.len() - 1]))
    }

    /// The polynomial at t + `shift`.
    pub fn shifted(&mut self, polynomial: &[Element], shift: Element) -> Result<Dense> {
        let mut shifted = Vec::new();
        for &c in polynomial.iter().rev() {
            let raised = self.times(&[shift, 1], &shifted)?;
            shifted = self.sum(raised, &[c], 1);
        }
        Ok(shifted)
    }

    /// `a + factor * b`.
    pub fn sum(&self, mut a: Dense, b: &[Element], factor: Element) -> Dense {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.field.add(*x, self.field.mul(factor, y)));
        trimmed(a)
    }

    /// The quotient and the remainder.
    pub fn divide(&mut self, mut dividend: Dense, divisor: &[Element]) -> Result<(Dense, Dense)> {
        let (field, degree) = (self.field, divisor.len() - 1);
        let scale = if divisor[degree] == 1 { 1 } else { field.inverse(divisor[degree]) };
        let mut quotient = vec![0; dividend.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            self.meter.spend(field.work() * divisor.len())?;
            quotient[shift] = field.mul(field.reduce_sum(dividend[shift + degree]), scale);
            let factor = field.neg(quotient[shift]);
            let lower = dividend[shift..].iter_mut().zip(&divisor[..degree]);
            lower.for_each(|(x, &y)| *x = field.accumulate(*x, factor, y));
        }
        dividend.truncate(degree);
        dividend.iter_mut().for_each(|x| *x = field.reduce_sum(*x));
        Ok((quotient, trimmed(dividend)))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&mut self, mut a: Dense, b: Dense) -> Result<Dense> {
        let mut b = trimmed(b);
        while !b.is_empty() {
            let remainder = self.divide(a, &b)?.1;
            (a, b) = (b, remainder);
        }
        Ok(self.monic(&a))
    }

    /// The inverse of a polynomial that is prime to the modulus.
    pub fn inverse(&mut self, unit: Dense, modulus: &[Element]) -> Result<Dense> {
        let (mut last, mut this) = ((modulus.to_vec(), Vec::new()), (trimmed(unit), vec![1]));
        while this.0.len() > 1 {
            let (quotient, remainder) = self.divide(last.0, &this.0)?;
            let multiple = self.product(&quotient, &this.1, modulus)?;
            (last, this) = (this, (remainder, self.sum(last.1, &multiple, self.field.neg(1))));
        }
        Ok(self.scaled(&this.1, self.field.inverse(this.0[0])))
    }

    pub fn times(&mut self, a: &[Element], b: &[Element]) -> Result<Dense> {
        let mut sums = self.convolution(a, b)?;
        sums.iter_mut().for_each(|sum| *sum = self.field.reduce_sum(*sum));
        Ok(trimmed(sums))
    }

    /// The product modulo a polynomial.
    pub fn product(&mut self, a: &[Element], b: &[Element], modulus: &[Element]) -> Result<Dense> {
        let sums = self.convolution(a, b)?;
        // Division reduces the sums as it comes to them.
        Ok(self.divide(sums, modulus)?.1)
    }

    /// The coefficients of the product, as sums that are not yet reduced.
    fn convolution(&mut self, a: &[Element], b: &[Element]) -> Result<Vec<u64>> {
        let mut sums = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (shift, &x) in a.iter().enumerate() {
            self.meter.spend(self.field.work() * b.len())?;
            let terms = sums[shift..].iter_mut().zip(b);
            terms.for_each(|(sum, &y)| *sum = self.field.accumulate(*sum, x, y));
        }
        Ok(sums)
    }

    pub fn power(&mut self, base: &[Element], exponent: u64, modulus: &[Element]) -> Result<Dense> {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.product(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base, modulus)?;
            }
        }
        Ok(power)
    }
}
