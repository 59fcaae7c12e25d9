//! The linear factors of an expanded form, since hosts expand the products that users write.
//!
//! A line meets each hyperplane of the hypersurface in a rational point, where the gradient is the
//! hyperplane's equation. Each guess is checked by exact division, so bad luck only misses a factor.

use num_bigint::BigInt;
use num_integer::Integer;

use super::field::Univariate;
use super::modular::{Form, Jet, Workspace};
use super::polynomial::TermSum;
use super::{Coefficient, Element, Field, IntegerPolynomial, Polynomial, ResidueField};
use crate::control::{Meter, Random, Result};

/// Past this degree the roots cost more than they are likely to save.
const HIGHEST_DEGREE: u64 = 200;

impl Polynomial {
    /// Factors with the same zeros as this form: the linear ones without parameters that were
    /// found, and the rest.
    pub fn split_linear(
        &self,
        characteristic: u32,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Vec<Self>> {
        let field = Field::for_characteristic(characteristic, random);
        let field = ResidueField::unrelated(field, self, random);
        let (mut rest, mut factors) = (self.clone(), Vec::new());
        while field.size() > 2 && (2..=HIGHEST_DEGREE).contains(&rest.degree()) {
            let found = factors.len();
            for point in rest.points_on_a_line(&field, random, meter)?.0 {
                let Some(normal) = rest.tangent_hyperplane(&point, &field, random, meter)? else {
                    continue;
                };
                let linear = Self::from(&lifted(&normal, &field, characteristic));
                let linear = linear.into_normalized(characteristic, meter)?;
                while let Some(quotient) = rest.exact_quotient(&linear, characteristic, meter)? {
                    rest = quotient;
                    factors.push(linear.clone());
                }
            }
            if factors.len() == found {
                break;
            }
        }
        factors.push(rest);
        Ok(factors)
    }

    /// For a linear form, the image of each variable's coefficient. The default stands for zero.
    pub fn linear_coefficients<T: Clone + Default>(
        &self,
        image: impl Fn(&Coefficient) -> T,
    ) -> Vec<T> {
        let mut row = vec![T::default(); self.variables()];
        self.terms().for_each(|(monomial, c)| row[variable(monomial)] = image(c));
        row
    }

    /// The coefficients of linear forms over the field that have the same zeros as this form, if
    /// it seems to split. Bad luck can make this wrong, so it belongs in a trial that is repeated.
    pub fn hyperplanes(
        &self,
        field: &ResidueField,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        if self.degree() == 1 {
            meter.spend(self.terms().map(|(monomial, c)| 20 + monomial.len() + c.work()).sum())?;
            let normal = self.linear_coefficients(|c| field.coefficient(c));
            return Ok(normal.iter().any(|&x| x != 0).then(|| vec![normal]));
        } else if self.degree() > HIGHEST_DEGREE {
            return Ok(None);
        }
        let (points, true) = self.points_on_a_line(field, random, meter)? else { return Ok(None) };
        let normal =
            |point: &Vec<Element>| self.tangent_hyperplane(point, field, random, meter).transpose();
        points.iter().map(normal).collect::<Option<_>>().transpose()
    }

    /// The rational zeros on a random line that have no zero coordinate, and whether the line has
    /// no others.
    fn points_on_a_line(
        &self,
        field: &ResidueField,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<(Vec<Vec<Element>>, bool)> {
        let line: Vec<_> =
            (0..self.variables()).map(|_| (field.random(random), field.random(random))).collect();
        let mut ring = Workspace::new(field.clone(), 1, meter);
        let mut image = |&(start, slope): &(Element, Element)| {
            ring.add(&Form::constant(1), start)?;
            ring.add(&Form::variable(0), slope)?;
            ring.take()
        };
        let images: Vec<Form> = line.iter().map(&mut image).collect::<Result<_>>()?;
        let restricted = ring.substitute(self, &images)?;
        let Some(equation) = ring.system(&[restricted])?.0.equations.pop() else {
            return Ok((Vec::new(), false));
        };
        let mut dense = vec![0; self.degree() as usize + 1];
        equation
            .exponents
            .iter()
            .zip(equation.coefficients)
            .for_each(|(&e, c)| dense[e as usize] = c);
        let point = |t: Element| {
            line.iter().map(|&(start, slope)| field.add(start, field.mul(slope, t))).collect()
        };
        let (mut ring, mut points) = (Univariate { field, meter }, Vec::new());
        for root in ring.roots(dense.clone(), random)? {
            let zero: Vec<Element> = point(root);
            if !zero.contains(&0) {
                points.push(zero);
                dense = ring.without_root(dense, root)?;
            }
        }
        // A leading coefficient that is zero stays in the list, for a zero at infinity.
        Ok((points, dense.len() == 1))
    }

    /// The tangent hyperplane at a zero, if the form also vanishes at a random point of it.
    fn tangent_hyperplane(
        &self,
        point: &[Element],
        field: &ResidueField,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Element>>> {
        let mut jet = Jet::of_polynomial(self, point, field, meter)?;
        // A repeated factor is a simple one of some derivative.
        let mut derivative = None;
        while jet.value == 0 && jet.gradient.iter().all(|&x| x == 0) {
            let last: &Self = derivative.as_ref().unwrap_or(self);
            if last.is_zero() {
                return Ok(None);
            }
            let mut sum = TermSum::new(self.variables(), meter);
            for variable in 0..self.variables() {
                let slope = Self::constant(self.variables(), field.random_unit(random).into());
                sum.add_product(&last.derivative(variable), &slope, meter)?;
            }
            jet = Jet::of_polynomial(derivative.insert(sum.finish()), point, field, meter)?;
        }
        let Some(lead) = jet.gradient.iter().position(|&x| x != 0).filter(|_| jet.value == 0)
        else {
            return Ok(None);
        };
        let scale = field.inverse(jet.gradient[lead]);
        let normal: Vec<Element> = jet.gradient.iter().map(|&x| field.mul(x, scale)).collect();
        let mut other: Vec<Element> = point.iter().map(|_| field.random_unit(random)).collect();
        other[lead] = (lead + 1..other.len())
            .fold(0, |sum, k| field.sub(sum, field.mul(normal[k], other[k])));
        let vanishes =
            other[lead] != 0 && Jet::of_polynomial(self, &other, field, meter)?.value == 0;
        Ok(vanishes.then_some(normal))
    }
}

/// The variable that a linear monomial is.
fn variable(monomial: &[u32]) -> usize {
    monomial.iter().position(|&e| e == 1).expect("the form is linear")
}

/// The linear form with these coefficients, which over QQ are taken for short fractions.
fn lifted(normal: &[Element], field: &Field, characteristic: u32) -> IntegerPolynomial {
    let p = field.size() as i64;
    let fraction = |&x: &Element| {
        let (mut last, mut this) = ((p, 0), (x as i64, 1));
        while characteristic == 0 && this.0 * this.0 > p / 2 {
            let quotient = last.0 / this.0;
            (last, this) = (this, (last.0 - quotient * this.0, last.1 - quotient * this.1));
        }
        this
    };
    let fractions: Vec<(i64, i64)> = normal.iter().map(fraction).collect();
    let common =
        fractions.iter().fold(BigInt::from(1), |common, &(_, below)| common.lcm(&below.into()));
    let unit = |k: usize| (0..normal.len()).map(|m| u32::from(k == m)).collect();
    let terms =
        fractions.iter().enumerate().map(|(k, &(above, below))| (unit(k), &common / below * above));
    IntegerPolynomial::from_terms(normal.len(), terms)
}
