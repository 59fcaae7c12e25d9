//! The number of critical points, in general and at a general point of a hypersurface of parameters.

use std::time::Instant;

use crate::algebra::field::{PrimeField, Univariate};
use crate::algebra::{Element, Family, Field, IntegerPolynomial};
use crate::control::Result;
use crate::engines::{CriticalFamily, Draw, Effort, Root};
use crate::problems::Loss;
use crate::trials::Trials;

/// So many lines are searched for a rational point, for each unit of a factor's degree. One in `degree`
/// has such a point, or more, unless the factor has hardly any.
const LINES_PER_DEGREE: u32 = 6;

pub(super) struct Counter<'c> {
    pub family: &'c Family,
    pub critical: CriticalFamily,
    /// That of the counts at general points.
    pub effort: Effort,
}

/// A point of the parameter space, or a set of conjugate ones.
struct Point {
    field: Field,
    coordinates: Vec<Element>,
    root: Option<Root>,
}

impl Counter<'_> {
    /// A special point, prime or exponent can only lose critical points.
    pub fn loss(&self) -> Loss {
        Loss::in_family(self.family.degree(), self.family.variables, self.family.term_count())
    }

    pub fn in_general(&mut self, trials: &mut Trials) -> Result<u64> {
        let mut effort = Effort::default();
        let count = trials.largest(self.loss(), u64::MAX, |draw| {
            let coordinates = draw.point(self.family.parameters);
            self.at(
                &Point { field: draw.field.plain(), coordinates, root: None },
                &mut effort,
                draw,
            )
        });
        self.effort = effort;
        count
    }

    /// For an irreducible factor. No count there exceeds the `general` one.
    pub fn on(&self, factor: &IntegerPolynomial, general: u64, trials: &mut Trials) -> Result<u64> {
        let over_rationals = trials.ground().characteristic() == 0;
        trials.largest(self.loss(), general, |draw| match point_on(factor, over_rationals, draw)? {
            Some(point) => self.at(&point, &mut Effort::default(), draw),
            None => Ok(0),
        })
    }

    fn at(&self, point: &Point, effort: &mut Effort, draw: &mut Draw) -> Result<u64> {
        let Point { field, coordinates, root } = point;
        let exponents = 0..self.critical.exponent_count();
        let exponents: Vec<_> = exponents.map(|_| field.random_unit(&mut draw.random)).collect();
        let system =
            self.critical.system(coordinates, root.as_ref(), &exponents, field, draw.meter)?;
        let started = Instant::now();
        let solutions = draw.solutions(&system)?.unwrap_or(0);
        effort.add(Effort { systems: 1, time: started.elapsed() });
        Ok(solutions / root.as_ref().map_or(1, |root| root.polynomial.len() as u64 - 1))
    }
}

/// A random point of the factor's zeros. If no line has a rational one, it is all the points on a line.
/// Over QQ each line has a prime of its own, since a^2 - 2 has points modulo only some.
fn point_on(
    factor: &IntegerPolynomial,
    over_rationals: bool,
    draw: &mut Draw,
) -> Result<Option<Point>> {
    let degrees = (0..factor.variables()).map(|k| (factor.degree_in(k), k));
    let (degree, parameter) =
        degrees.filter(|&(degree, _)| degree > 0).min().expect("it is not constant");
    let (mut conjugates, Draw { field, random, meter }) = (None, draw);
    for line in 0..LINES_PER_DEGREE * degree {
        let is_new_prime = over_rationals && line > 0;
        let field =
            if is_new_prime { Field::Prime(PrimeField::random(random)) } else { field.plain() };
        let mut coordinates: Vec<_> =
            (0..factor.variables()).map(|_| field.random_unit(random)).collect();
        let polynomial = factor.modulo(&field).on_axis(parameter, &coordinates, &field, meter)?;
        let mut ring = Univariate { field: &field, meter };
        if polynomial.len() != degree as usize + 1 || !ring.is_squarefree(&polynomial)? {
            continue;
        }
        let rational = ring.linear_part(polynomial.clone())?;
        if rational.len() > 1 {
            coordinates[parameter] = ring.root(rational, random)?;
            return Ok(Some(Point { field, coordinates, root: None }));
        }
        conjugates = Some(Point { field, coordinates, root: Some(Root { parameter, polynomial }) });
    }
    Ok(conjugates)
}
