//! From a question to polynomial equations whose solutions answer it.
//!
//! Where it can, a system stays on a cone and sets a form to 1, in place of inverting that form
//! with one more variable. Each point then has as many solutions above it as the form's degree.

use super::chart::{Chart, Slice};
use super::draw::Draw;
use super::{LinearSystem, Piece, Question, Technique};
use crate::algebra::modular::Form;
use crate::algebra::{Cut, Degree, Generator, Space};
use crate::control::Result;

/// A system, and how many of its solutions lie above each point that is counted.
type Covering<'w, 'a> = (Chart<'w, 'a>, u64);

/// One trial's answer, or `None` if its choices were so special that it has none.
pub(super) fn count(
    question: &Question,
    technique: Technique,
    draw: &mut Draw,
) -> Result<Option<u64>> {
    let (chart, sheets) = match question {
        Question::Fibre { space, map, conditions, .. } if technique == Technique::AsPrinted => {
            fibre_as_printed(space, map, *conditions, draw)?
        }
        Question::Fibre { space, map, conditions, inside, cut } => {
            let slice = Slice { space, cut, cone: cone_class(space, &map.degree) };
            fibre(slice, map, *conditions, inside, draw)?
        }
        Question::Critical { space, piece, cut } => critical(space, piece, cut, technique, draw)?,
        Question::Likelihood { dimension, piece } => match (piece.sole_pole(), technique) {
            (Some(pole), Technique::Minors) => likelihood_on_cone(*dimension, pole, draw)?,
            _ => likelihood(*dimension, piece, draw)?,
        },
    };
    let (system, _memory) = chart.into_system()?;
    Ok(draw.solutions(&system)?.filter(|count| count % sheets == 0).map(|count| count / sheets))
}

/// The class to stay homogeneous in: the one with the fewest sheets.
fn cone_class(space: &Space, degree: &Degree) -> Option<usize> {
    let classes = (0..degree.len()).filter(|&class| space.is_product() && degree[class] > 0);
    classes.min_by_key(|&class| degree[class])
}

/// P_1 = .. = P_i = 0 and Q = 1.
fn fibre<'w, 'a>(
    slice: Slice,
    map: &LinearSystem,
    conditions: usize,
    inside: &[Generator],
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let mut chart = Chart::new(slice, usize::from(slice.cone.is_none()), draw)?;
    chart.require_zeros(inside)?;
    for _ in 0..conditions {
        let member = chart.member(map)?;
        chart.equations.push(member);
    }
    let member = chart.member(map)?;
    match slice.cone {
        Some(_) => chart.require(&member, 1)?,
        None => chart.invert(&member, 0, 1)?,
    }
    Ok((chart, slice.cone.map_or(1, |class| map.degree[class] as u64)))
}

/// The ideal P + L + L_A + V_S of the paper's Algorithm 1.
fn fibre_as_printed<'w, 'a>(
    space: &Space,
    map: &LinearSystem,
    conditions: usize,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let mut chart = Chart::affine(space.variables(), 1, draw);
    let variables: Vec<Form> = (0..space.variables()).map(Form::variable).collect();
    let multiplier =
        |chart: &mut Chart, gap: &[i64]| general_form(chart, &variables, gap[0] as u32);
    for _ in 0..conditions {
        let member = chart.member_with(map, multiplier)?;
        chart.equations.push(member);
    }
    for value in std::iter::repeat_n(0, space.dimension() - conditions).chain([1]) {
        let linear = chart.combination(&variables)?;
        chart.require(&linear, value)?;
    }
    let member = chart.member_with(map, multiplier)?;
    chart.invert(&member, 0, 1)?;
    Ok((chart, 1))
}

/// A form in which every monomial has a random coefficient.
fn general_form(chart: &mut Chart, variables: &[Form], degree: u32) -> Result<Form> {
    // Each monomial is made once, with its variables in order.
    let mut monomials = vec![(0, Form::constant(1))];
    for _ in 0..degree {
        let mut raised = Vec::new();
        for (first, monomial) in &monomials {
            for (k, variable) in variables.iter().enumerate().skip(*first) {
                raised.push((k, chart.ring.product(monomial, variable)?));
            }
        }
        monomials = raised;
    }
    chart.combination(&monomials.into_iter().map(|(_, monomial)| monomial).collect::<Vec<_>>())
}

fn critical<'w, 'a>(
    space: &Space,
    piece: &Piece,
    cut: &Cut,
    technique: Technique,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let degree = piece.pole_degree();
    let cone = cone_class(space, &degree).filter(|_| technique != Technique::Factors);
    let slice = Slice { space, cut, cone };
    let Some(class) = cone else { return critical_by_factors(slice, piece, draw) };
    let (zeros, degree) = (piece.zeros.len(), degree[class] as u64);
    let every_point_is_critical = zeros == space.slice_dimension(cut);
    // A gradient that does not vanish at the cone's apex would add solutions there.
    let is_flat_at_apex = degree > 1 && piece.zeros.iter().all(|zero| zero.degree[class] != 1);
    let by_minors = every_point_is_critical
        || (technique == Technique::Minors && !(zeros == 0 && is_flat_at_apex));
    let auxiliary = if by_minors { 0 } else { zeros + usize::from(!is_flat_at_apex) };
    let mut chart = Chart::new(slice, auxiliary, draw)?;
    let mut forms = members(&mut chart, &piece.zeros)?;
    chart.equations.extend_from_slice(&forms);
    let factors = chart.factors(&piece.poles)?;
    let pole = product(&mut chart, &factors)?;
    if by_minors || !is_flat_at_apex {
        chart.require(&pole, 1)?;
    }
    forms.push(pole);
    if every_point_is_critical {
        return Ok((chart, degree));
    }
    let rows = chart.jacobian(&forms)?;
    if by_minors {
        let rows = along_a_hyperplane(&mut chart, rows)?;
        let minors = chart.ring.minors(&rows)?;
        chart.equations.extend(minors);
        return Ok((chart, degree));
    }
    // Without its multiplier the pole's gradient fixes the scale, which leaves one sheet fewer.
    for (k, sum) in weighted_sum(&mut chart, &rows, auxiliary)?.iter().enumerate() {
        let value = if chart.cone.contains(&k) { chart.scalar() } else { 0 };
        chart.require(sum, value)?;
    }
    Ok((chart, degree - u64::from(is_flat_at_apex)))
}

/// The derivatives along the kernel of a general linear form on the cone.
fn along_a_hyperplane(chart: &mut Chart, mut rows: Vec<Vec<Form>>) -> Result<Vec<Vec<Form>>> {
    let others = chart.cone.start..chart.cone.end - 1;
    let slopes: Vec<_> = others.clone().map(|_| chart.scalar()).collect();
    for row in &mut rows {
        let last = row.remove(others.end);
        for (entry, &slope) in row[others.clone()].iter_mut().zip(&slopes) {
            chart.ring.add(entry, 1)?;
            chart.ring.add(&last, slope)?;
            *entry = chart.ring.take()?;
        }
    }
    Ok(rows)
}

/// The logarithmic gradient of a product of general powers vanishes on the piece.
fn critical_by_factors<'w, 'a>(
    slice: Slice,
    piece: &Piece,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let auxiliary = slice.equations() + piece.zeros.len() + piece.pole_factors();
    let mut chart = Chart::new(slice, auxiliary, draw)?;
    let gradient = logarithmic_gradient(&mut chart, piece)?;
    chart.equations.extend(gradient);
    Ok((chart, 1))
}

/// x_k (sum of s dh/h + sum of lambda dF) = a_k.
fn likelihood<'w, 'a>(
    dimension: usize,
    piece: &Piece,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let mut chart = Chart::affine(dimension, piece.zeros.len() + piece.pole_factors(), draw);
    let gradient = logarithmic_gradient(&mut chart, piece)?;
    require_general_moments(&mut chart, &gradient)?;
    Ok((chart, 1))
}

/// x_k dG/dx_k = a_k, for G the homogenized pole.
fn likelihood_on_cone<'w, 'a>(
    dimension: usize,
    pole: &Generator,
    draw: &'w mut Draw<'_, 'a>,
) -> Result<Covering<'w, 'a>> {
    let mut chart = Chart::affine(dimension + 1, 0, draw);
    let factors = pole.factors().iter().map(|(base, _)| chart.restrict(&base.homogenized()));
    let factors = factors.collect::<Result<Vec<_>>>()?;
    let form = product(&mut chart, &factors)?;
    let gradient = chart.gradient(&form)?;
    require_general_moments(&mut chart, &gradient)?;
    Ok((chart, pole.factors().iter().map(|(base, _)| base.degree()).sum()))
}

fn require_general_moments(chart: &mut Chart, gradient: &[Form]) -> Result<()> {
    for (k, partial) in gradient.iter().enumerate() {
        let (moment, value) = (chart.ring.product(partial, &Form::variable(k))?, chart.scalar());
        chart.require(&moment, value)?;
    }
    Ok(())
}

/// Adds the piece's equations, with a multiplier for each, and one for s / h for each factor h.
fn logarithmic_gradient(chart: &mut Chart, piece: &Piece) -> Result<Vec<Form>> {
    let zeros = members(chart, &piece.zeros)?;
    chart.equations.extend(zeros);
    let mut forms = chart.equations.clone();
    for factor in chart.factors(&piece.poles)? {
        let exponent = chart.scalar();
        chart.invert(&factor, forms.len(), exponent)?;
        forms.push(factor);
    }
    let rows = chart.jacobian(&forms)?;
    weighted_sum(chart, &rows, rows.len())
}

fn members(chart: &mut Chart, systems: &[LinearSystem]) -> Result<Vec<Form>> {
    systems.iter().map(|system| chart.member(system)).collect()
}

fn product(chart: &mut Chart, factors: &[Form]) -> Result<Form> {
    factors.iter().try_fold(Form::constant(1), |product, form| chart.ring.product(&product, form))
}

/// The sum of the rows, the first `multipliers` of them times an auxiliary variable each.
fn weighted_sum(chart: &mut Chart, rows: &[Vec<Form>], multipliers: usize) -> Result<Vec<Form>> {
    let entry = |k: usize| {
        for (index, row) in rows.iter().enumerate() {
            let weight =
                if index < multipliers { chart.auxiliary(index) } else { Form::constant(1) };
            chart.ring.add_product(&row[k], &weight, 1)?;
        }
        chart.ring.take()
    };
    (0..rows.first().map_or(0, Vec::len)).map(entry).collect()
}
