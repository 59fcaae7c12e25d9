//! A factor's restriction to a line, by Hensel lifting in a plane.
//!
//! The plane has the main variable x, and a variable y along the line. The factor is known where y = 0,
//! and its monic multiple is lifted to a power series in y. The whole polynomial's leading coefficient
//! in x makes that series a polynomial again. If it does not, there is no such factor.

use num_bigint::BigInt;

use crate::algebra::coefficients::residues;
use crate::algebra::field::{Dense, Univariate, trimmed};
use crate::algebra::lines::Powers;
use crate::algebra::zippel::{Oracle, Partial};
use crate::algebra::{Element, Equation, Field, IntegerPolynomial};
use crate::control::{Meter, Result};

/// So many coefficients of the series past the polynomial's degree must vanish. A false factor that
/// passes is still caught by the exact division.
const SPARE_ORDERS: usize = 2;

pub(super) struct Lifting<'l> {
    field: &'l Field,
    whole: Equation,
    main: usize,
    /// The degree of the whole polynomial in the main variable, before it was reduced modulo the prime.
    degree: usize,
    /// The factor on the main axis through the anchor.
    start: Dense,
    /// Whether a plane has shown that no factor restricts to `start`.
    pub is_refuted: bool,
}

impl<'l> Lifting<'l> {
    pub fn new(whole: &IntegerPolynomial, main: usize, start: &[BigInt], field: &'l Field) -> Self {
        Self {
            field,
            whole: whole.modulo(field),
            main,
            degree: whole.degree_in(main) as usize,
            start: residues(start, field),
            is_refuted: false,
        }
    }

    /// The factor on the line through a point, where it is `known`. It is `None` if the plane is
    /// special, or refutes the factor.
    fn restriction(
        &mut self,
        axis: usize,
        point: &[Element],
        known: &Equation,
        meter: &mut Meter,
    ) -> Result<Option<Dense>> {
        let field = self.field;
        let factor = known.on_axis(self.main, point, field, meter)?;
        let ring = &mut Univariate { field, meter };
        let plane = self.in_plane(axis, point, ring)?;
        if factor.len() != self.start.len() || plane[0].len() != self.degree + 1 {
            return Ok(None);
        }
        let orders = plane.len() + SPARE_ORDERS;
        let Some(series) = lifted(&plane, ring.monic(&factor), orders, ring)? else {
            return Ok(None);
        };

        let lead_of = |row: &Dense| row.get(self.degree).copied().unwrap_or(0);
        let lead = trimmed(plane.iter().map(lead_of).collect());
        let at_point: Dense = series.iter().map(|row| ring.value(row, point[self.main])).collect();
        let mut multiple = ring.times(&lead, &at_point)?;
        multiple.truncate(orders);
        let multiple = trimmed(multiple);
        if multiple.len() > plane.len() {
            self.is_refuted = true;
            return Ok(None);
        }
        // This is the factor times the cofactor's leading coefficient.
        let content = ring.gcd(lead, multiple.clone())?;
        let restriction = ring.divide(multiple, &content)?.0;
        ring.shifted(&restriction, field.neg(point[axis])).map(Some)
    }

    /// For each power of y, its coefficient in the whole polynomial. The point has y = 0.
    fn in_plane(
        &self,
        axis: usize,
        point: &[Element],
        ring: &mut Univariate,
    ) -> Result<Vec<Dense>> {
        let field = self.field;
        ring.meter.spend(field.work() * self.whole.exponent_count())?;
        let mut others = point.to_vec();
        (others[self.main], others[axis]) = (1, 1);
        let (mut powers, height) =
            (Powers::of(&others, field), self.whole.degree_in(axis) as usize + 1);
        let _memory = ring.meter.control().charge(32 * height * (self.degree + 1))?;
        let mut columns = vec![vec![0; height]; self.degree + 1];
        for (monomial, c) in self.whole.terms() {
            let sum = &mut columns[monomial[self.main] as usize][monomial[axis] as usize];
            *sum = field.add(*sum, powers.term(monomial, c));
        }
        let mut rows = vec![vec![0; self.degree + 1]; height];
        for (power, column) in columns.iter().enumerate() {
            let shifted = ring.shifted(column, point[axis])?;
            rows.iter_mut().zip(shifted).for_each(|(row, c)| row[power] = c);
        }
        Ok(rows.into_iter().map(trimmed).collect())
    }
}

/// So many coefficients of the monic series that divides the `whole` and starts with `factor`. It is
/// `None` unless that divides the first coefficient of the whole, and is prime to the quotient.
fn lifted(
    whole: &[Dense],
    factor: Dense,
    orders: usize,
    ring: &mut Univariate,
) -> Result<Option<Vec<Dense>>> {
    let minus_one = ring.field.neg(1);
    let (cofactor, remainder) = ring.divide(whole[0].clone(), &factor)?;
    let reduced = ring.divide(cofactor.clone(), &factor)?.1;
    if !remainder.is_empty() || ring.gcd(factor.clone(), reduced.clone())?.len() > 1 {
        return Ok(None);
    }
    let inverse = ring.inverse(reduced, &factor)?;
    let (mut factors, mut cofactors) = (vec![factor], vec![cofactor]);
    for order in 1..orders {
        let mut error = whole.get(order).cloned().unwrap_or_default();
        for earlier in 1..order {
            let product = ring.times(&factors[earlier], &cofactors[order - earlier])?;
            error = ring.sum(error, &product, minus_one);
        }
        let correction = ring.product(&error, &inverse, &factors[0])?;
        let explained = ring.times(&correction, &cofactors[0])?;
        cofactors.push(ring.divide(ring.sum(error, &explained, minus_one), &factors[0])?.0);
        factors.push(correction);
    }
    Ok(Some(factors))
}

impl Oracle for Lifting<'_> {
    fn restrictions(
        &mut self,
        axis: usize,
        points: &[Vec<Element>],
        partials: &[Partial],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Vec<Dense>>>> {
        if self.is_refuted || self.start.last() == Some(&0) {
            return Ok(None);
        } else if axis == self.main {
            return Ok(Some(vec![vec![self.start.clone()]]));
        }
        let on_line = |point: &Vec<Element>| {
            let restriction = self.restriction(axis, point, &partials[0].polynomial, meter)?;
            Ok(restriction.map(|restriction| vec![restriction]))
        };
        points.iter().map(on_line).map(Result::transpose).collect::<Option<Result<_>>>().transpose()
    }
}
