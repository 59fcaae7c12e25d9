//! Smoothness from the Gauss map, with no minor ever expanded.
//!
//! A variety is smooth wherever its Gauss map is regular; docs/internals/mathematics.md has the
//! proof. The map's Plücker coordinates b_C are known at each point, up to a common factor. Linear
//! algebra finds the factors s for which all s b_C are forms of a low degree, and the map is
//! regular wherever one of those forms does not vanish.

use itertools::izip;

use super::points::{Point, Sampler};
use super::slices::on_slice;
use crate::algebra::echelon::determinant;
use crate::algebra::modular::MonomialTable;
use crate::algebra::{Element, Equation, Field, Scheme};
use crate::control::{Meter, Result};
use crate::engines::{DenseMatrix, Draw, Goal};
use crate::problems::LinearSystem;

/// An identity is tested on so many new fibres, of which a third must have points. If it is false,
/// a fibre passes with a chance below 1/16, and a third of them with a chance below 10^-13.
const TEST_FIBRES: usize = 96;
/// How many points or forms are taken beyond those that a rank needs.
const SPARE: usize = 16;

/// Whether a scheme of codimension c, on a general P^dimension, is shown to be an irreducible
/// Cohen-Macaulay variety that is smooth, or smooth where a general member of `off` does not vanish.
pub(super) fn is_smooth(
    scheme: &Scheme,
    (c, dimension): (usize, usize),
    off: Option<&LinearSystem>,
    draw: &mut Draw,
) -> Result<bool> {
    let mut chart = on_slice(&scheme.with([]), dimension, draw)?;
    chart.shear(c)?;
    chart.require_zeros(&scheme.generators)?;
    if let Some(off) = off {
        let member = chart.member(off)?;
        chart.require(&member, 1)?;
    }
    let (mut system, _memory) = chart.into_system()?;
    let off_equation = off.and_then(|_| system.equations.pop());
    let basis = draw.basis(&system, Goal::LeadingIdeal)?;
    let Some(sampler) = Sampler::new(&system, &basis, c, draw)? else { return Ok(false) };
    let degree = sampler.degree as u64;
    if u64::from(draw.field.characteristic()) <= degree * degree || !is_prime(&sampler, draw)? {
        return Ok(false);
    }
    // The maximal minors themselves have this degree, and are such forms.
    let highest = c as u64 * (scheme.highest_degree() - 1);
    let mut memory = draw.meter.control().reservation();
    let mut points = Vec::new();
    let mut tries = 0;
    for low in 1..=highest {
        // In a smaller field a false identity would pass too often: see `TEST_FIBRES`.
        if 16 * degree * (low + highest) > draw.field.size() {
            break;
        }
        let monomials = basis.leading_ideal().standard_monomials(low as u32, draw.meter)?;
        let needed = 2 * monomials.len() + SPARE;
        memory.resize(
            8 * (needed + 2 * TEST_FIBRES) * (monomials.len() + (c + 1) * (system.variables + 3)),
        )?;
        while points.len() < needed {
            let before = points.len();
            points.extend(sampler.fibres(needed - before + SPARE, draw)?.into_iter().flatten());
            if points.len() == before {
                return Ok(false);
            }
        }
        draw.meter
            .control()
            .detail(|| format!("Gauss map: {} monomials of degree {low}", monomials.len()));
        let Some(forms) = gauss_forms(&sampler, &mut points, &monomials, draw)? else { continue };
        let base_locus = system.and(forms.into_iter().chain(off_equation.clone()));
        let goal = if off.is_some() { Goal::LeadingIdeal } else { Goal::Finiteness };
        let leading = draw.leading_ideal(&base_locus, goal)?;
        if leading.is_whole_ring() || (off.is_none() && leading.is_finite()) {
            return Ok(true);
        }
        // The first factors s may have common zeros. If the next have too, a singularity is likelier.
        tries += 1;
        if tries == 2 {
            break;
        }
    }
    Ok(false)
}

/// Whether some fibre is a field. The monodromy group of a general projection of degree D is the
/// symmetric one in characteristic 0, so for a prime ideal one fibre in D is.
fn is_prime(sampler: &Sampler, draw: &mut Draw) -> Result<bool> {
    for _ in 0..12 * sampler.degree {
        if sampler.has_field_as_fibre(draw)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Forms s b_C on these monomials, if there are any. The points that test them join the others.
fn gauss_forms(
    sampler: &Sampler,
    points: &mut Vec<Point>,
    monomials: &[Vec<u32>],
    draw: &mut Draw,
) -> Result<Option<Vec<Equation>>> {
    let space = FormSpace::new(monomials, draw.field.plain());
    let (c, others) = (points[0].slopes.len(), points[0].slopes[0].len());
    let first = Columns::random(c, others, draw);
    let general: Vec<_> =
        (0..monomials.len() + SPARE).map(|_| Columns::random(c, others, draw)).collect();
    let Some(factors) = space.factors(points, &first, draw)? else { return Ok(None) };

    // The old points fix each form, and the new ones test it.
    let tests = sampler.fibres(TEST_FIBRES, draw)?;
    if 3 * tests.iter().filter(|fibre| !fibre.is_empty()).count() < TEST_FIBRES {
        return Ok(None);
    }
    points.extend(tests.into_iter().flatten());
    space.interpolate(points, &factors, &general, draw.meter)
}

/// The forms on the standard monomials of one degree.
struct FormSpace<'m> {
    field: Field,
    monomials: &'m [Vec<u32>],
    table: MonomialTable,
    /// Each monomial's number in the table.
    numbers: Vec<usize>,
}

impl<'m> FormSpace<'m> {
    fn new(monomials: &'m [Vec<u32>], field: Field) -> Self {
        let mut table = MonomialTable::default();
        let numbers = monomials.iter().map(|monomial| table.number(monomial)).collect();
        Self { field, monomials, table, numbers }
    }

    /// Writes the monomials' values at a point.
    fn evaluate(&self, point: &Point, values: &mut [Element], meter: &mut Meter) -> Result<()> {
        let all = self.table.values(&point.coordinates, &self.field);
        values.iter_mut().zip(&self.numbers).for_each(|(value, &k)| *value = all[k]);
        meter.spend(4 * all.len())
    }

    /// The coefficients of some general factors s. With b_0 = 1 for the first c columns, s and
    /// s b_C must both be forms.
    fn factors(
        &self,
        points: &[Point],
        columns: &Columns,
        draw: &mut Draw,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let (field, size) = (&self.field, self.monomials.len());
        let fill = |k: usize, row: &mut [Element], meter: &mut Meter| {
            let minor = columns.minor(&points[k], field, meter)?;
            let (values, multiples) = row.split_at_mut(size);
            self.evaluate(&points[k], values, meter)?;
            for (multiple, value) in multiples.iter_mut().zip(values) {
                *multiple = field.mul(minor, *value);
            }
            Ok(())
        };
        let conditions = DenseMatrix::from_rows(field, points.len(), 2 * size, draw.meter, fill)?
            .row_space(draw.meter)?;
        let kernel = conditions.kernel(draw.meter)?;
        if kernel.is_empty() || !conditions.pivots().take(size).eq(0..size) {
            return Ok(None);
        }
        drop(conditions);
        draw.meter.spend(3 * SPARE * size * kernel.len())?;
        let general_factor = |_| {
            let scalars = draw.point(kernel.len());
            let coefficient = |k: usize| {
                let column: Vec<_> = kernel.iter().map(|vector| vector[size + k]).collect();
                field.dot(&scalars, &column)
            };
            (0..size).map(coefficient).collect()
        };
        Ok(Some((0..SPARE).map(general_factor).collect()))
    }

    /// For each choice C of columns, the form that equals s b_C at all the points, with the factors
    /// s taken in turn. `None` unless each exists and is unique.
    fn interpolate(
        &self,
        points: &[Point],
        factors: &[Vec<Element>],
        choices: &[Columns],
        meter: &mut Meter,
    ) -> Result<Option<Vec<Equation>>> {
        let (field, size) = (&self.field, self.monomials.len());
        let fill = |k: usize, row: &mut [Element], meter: &mut Meter| {
            let (values, targets) = row.split_at_mut(size);
            self.evaluate(&points[k], values, meter)?;
            meter.spend(2 * SPARE * size)?;
            let factors: Vec<_> = factors.iter().map(|factor| field.dot(factor, values)).collect();
            for (target, columns, &s) in izip!(targets, choices, factors.iter().cycle()) {
                *target = field.mul(s, columns.minor(&points[k], field, meter)?);
            }
            Ok(())
        };
        let solved =
            DenseMatrix::from_rows(field, points.len(), size + choices.len(), meter, fill)?
                .row_space(meter)?;
        if !solved.pivots().eq(0..size) {
            return Ok(None);
        }
        let mut memory = meter.control().reservation();
        memory.grow(size * choices.len() * (8 + 4 * points[0].coordinates.len()))?;
        let mut forms = vec![Equation::default(); choices.len()];
        for (k, monomial) in self.monomials.iter().enumerate() {
            meter.spend(20 * forms.len())?;
            for (form, &coefficient) in forms.iter_mut().zip(&solved.row(k)[size..]) {
                form.push(monomial, coefficient);
            }
        }
        Ok(Some(forms))
    }
}

/// c general combinations of the Jacobian matrix's columns: each of the first c, plus a combination
/// of the others.
struct Columns(Vec<Vec<Element>>);

impl Columns {
    fn random(c: usize, others: usize, draw: &mut Draw) -> Self {
        Self((0..c.min(others)).map(|_| draw.point(c.max(others))).collect())
    }

    /// The determinant of 1 + S H for the slopes S, or that of 1 + H S, which is the same and may
    /// be smaller.
    fn minor(&self, point: &Point, field: &Field, meter: &mut Meter) -> Result<Element> {
        let (size, length) = (self.0.len(), self.0[0].len());
        meter.spend(200 + 2 * size * size * (length + size))?;
        let slopes = &point.slopes;
        let slope = |line: usize, k: usize| {
            if size == slopes.len() { slopes[line][k] } else { slopes[k][line] }
        };
        let mut matrix = Vec::with_capacity(size * size);
        for (row, scalars) in self.0.iter().enumerate() {
            for line in 0..size {
                let mut sum = Element::from(row == line);
                for (k, &h) in scalars.iter().enumerate() {
                    sum = field.accumulate(sum, h, slope(line, k));
                }
                matrix.push(field.reduce_sum(sum));
            }
        }
        Ok(determinant(matrix, size, field))
    }
}
