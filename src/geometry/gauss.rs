//! Smoothness from the Gauss map, with no minor ever expanded.
//!
//! A variety is smooth wherever its Gauss map is regular; docs/mathematics.md has the proof. The
//! map's Plücker coordinates b_C are known at each point, up to a common factor. Linear algebra
//! finds the factors s for which all s b_C are forms of a low degree, and the map is regular
//! wherever one of those forms does not vanish.

use rand::Rng;

use super::points::{Point, Sampler};
use super::slices::on_slice;
use crate::algebra::modular::MonomialTable;
use crate::algebra::{Element, Equation, Field, Scheme, System};
use crate::control::{Error, Meter, Result, Seed};
use crate::engines::Draw;
use crate::engines::groebner::{Basis, DenseMatrix, Goal, leading_ideal};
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
    let unit = off.and_then(|_| system.equations.pop());
    let basis = Basis::new(&system, Goal::LeadingIdeal, Seed(draw.random.random()), draw.meter)?;
    let Some(sampler) = Sampler::new(&system, &basis, c, draw)? else { return Ok(false) };
    // The maximal minors themselves have this degree, and are such forms.
    let (degree, highest) = (sampler.degree as u64, c as u64 * (scheme.highest_degree() - 1));
    // The cover's group is the symmetric one in characteristic 0, so one fibre in D is a field.
    let mut fibres = 0..12 * degree;
    if u64::from(draw.field.characteristic()) <= degree * degree
        || !fibres.try_fold(false, |found, _| {
            Ok::<_, Error>(found || sampler.has_field_as_fibre(draw)?)
        })?
    {
        return Ok(false);
    }
    let (mut points, mut memory, mut tries) = (Vec::new(), draw.meter.control().reservation(), 0);
    for low in (1..=highest).take_while({
        let size = draw.field.size();
        move |low| 16 * degree * (low + highest) <= size
    }) {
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
        let Some(forms) = forms(&sampler, &mut points, &monomials, draw)? else { continue };
        let equations = system.equations.iter().cloned().chain(forms).chain(unit.clone()).collect();
        let locus = System { equations, field: system.field.clone(), ..system };
        let goal = if off.is_some() { Goal::LeadingIdeal } else { Goal::Finiteness };
        let leading = leading_ideal(&locus, goal, Seed(draw.random.random()), draw.meter)?;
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

/// Forms s b_C on these monomials, if there are any. The points that test them join the others.
fn forms(
    sampler: &Sampler,
    points: &mut Vec<Point>,
    monomials: &[Vec<u32>],
    draw: &mut Draw,
) -> Result<Option<Vec<Equation>>> {
    let (field, size, mut table) = (draw.field.plain(), monomials.len(), MonomialTable::default());
    let numbers: Vec<_> = monomials.iter().map(|monomial| table.number(monomial)).collect();
    let values = |point: &Point, row: &mut [Element], meter: &mut Meter| {
        let all = table.values(&point.coordinates, &field);
        row.iter_mut().zip(&numbers).for_each(|(entry, &k)| *entry = all[k]);
        meter.spend(4 * all.len())
    };
    let (c, others) = (points[0].slopes.len(), points[0].slopes[0].len());
    let mut columns =
        |count| (0..count).map(|_| Columns::random(c, others, draw)).collect::<Vec<_>>();
    let (first, general) = (columns(1).remove(0), columns(size + SPARE));

    // With b_0 = 1 for the first c columns, s and s b_C are both to be forms.
    let pairs =
        DenseMatrix::from_rows(&field, points.len(), 2 * size, draw.meter, |k, row, meter| {
            let (minor, (left, right)) =
                (first.minor(&points[k], &field, meter)?, row.split_at_mut(size));
            values(&points[k], left, meter)?;
            right.iter_mut().zip(left).for_each(|(entry, value)| *entry = field.mul(minor, *value));
            Ok(())
        })?
        .row_space(draw.meter)?;
    let kernel = pairs.kernel(draw.meter)?;
    if kernel.is_empty() || !pairs.pivots().take(size).eq(0..size) {
        return Ok(None);
    }
    drop(pairs);
    draw.meter.spend(3 * SPARE * size * kernel.len())?;
    let mut factor = |_| {
        let scalars = draw.point(kernel.len());
        let entry =
            |k| field.dot(&scalars, &kernel.iter().map(|own| own[size + k]).collect::<Vec<_>>());
        (0..size).map(entry).collect::<Vec<_>>()
    };
    let factors: Vec<_> = (0..SPARE).map(&mut factor).collect();

    // The old points fix each form, and the new ones test it.
    let tests = sampler.fibres(TEST_FIBRES, draw)?;
    if 3 * tests.iter().filter(|fibre| !fibre.is_empty()).count() < TEST_FIBRES {
        return Ok(None);
    }
    points.extend(tests.into_iter().flatten());
    let solved = DenseMatrix::from_rows(
        &field,
        points.len(),
        size + general.len(),
        draw.meter,
        |k, row, meter| {
            let (left, right) = row.split_at_mut(size);
            values(&points[k], left, meter)?;
            meter.spend(2 * SPARE * size)?;
            let factors: Vec<_> = factors.iter().map(|factor| field.dot(factor, left)).collect();
            for ((entry, columns), &factor) in
                right.iter_mut().zip(&general).zip(factors.iter().cycle())
            {
                *entry = field.mul(factor, columns.minor(&points[k], &field, meter)?);
            }
            Ok(())
        },
    )?
    .row_space(draw.meter)?;
    if !solved.pivots().eq(0..size) {
        return Ok(None);
    }
    let mut memory = draw.meter.control().reservation();
    memory.grow(size * general.len() * (8 + 4 * (c + others)))?;
    let mut forms = vec![Equation::default(); general.len()];
    for (k, monomial) in monomials.iter().enumerate() {
        draw.meter.spend(20 * forms.len())?;
        for (form, &coefficient) in
            forms.iter_mut().zip(&solved.row(k)[size..]).filter(|(_, c)| **c != 0)
        {
            form.exponents.extend_from_slice(monomial);
            form.coefficients.push(coefficient);
        }
    }
    Ok(Some(forms))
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
        let (size, length, slopes) = (self.0.len(), self.0[0].len(), &point.slopes);
        meter.spend(200 + 2 * size * size * (length + size))?;
        let slope = |line: usize, k: usize| {
            if size == slopes.len() { slopes[line][k] } else { slopes[k][line] }
        };
        let mut matrix = Vec::with_capacity(size * size);
        for (row, own) in self.0.iter().enumerate() {
            matrix.extend((0..size).map(|line| {
                let terms = own.iter().enumerate();
                field.settle(terms.fold((row == line).into(), |sum, (k, &h)| {
                    field.accumulate(sum, h, slope(line, k))
                }))
            }));
        }
        Ok(determinant(matrix, size, field))
    }
}

/// By elimination with a single inversion.
fn determinant(mut matrix: Vec<Element>, size: usize, field: &Field) -> Element {
    let (mut numerator, mut denominator) = (1, 1);
    for k in 0..size {
        let Some(found) = (k..size).find(|row| matrix[row * size + k] != 0) else { return 0 };
        if found != k {
            (k..size).for_each(|column| matrix.swap(k * size + column, found * size + column));
            numerator = field.neg(numerator);
        }
        let (above, below) = matrix.split_at_mut((k + 1) * size);
        let pivot_row = &above[k * size..];
        numerator = field.mul(numerator, pivot_row[k]);
        for row in below.chunks_exact_mut(size) {
            let factor = field.neg(row[k]);
            for (entry, &other) in row.iter_mut().zip(pivot_row).skip(k + 1) {
                *entry = field.settle(field.accumulate(
                    field.accumulate(0, *entry, pivot_row[k]),
                    factor,
                    other,
                ));
            }
            denominator = field.mul(denominator, pivot_row[k]);
        }
    }
    field.mul(numerator, field.inverse(denominator))
}
