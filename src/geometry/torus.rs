//! Smoothness in the torus, where the zeros on the coordinate hyperplanes may be of any kind.

use super::graph::{Graph, hold_on};
use super::jacobian::has_independent_gradients;
use super::subscheme::Subscheme;
use crate::algebra::modular::{Echelon, Form};
use crate::algebra::{Generator, Polynomial, Scheme, Space};
use crate::control::{Meter, Result};
use crate::engines::{Chart, Draw};
use crate::formulas::Weights;
use crate::problems::Loss;
use crate::trials::Trials;

/// A graph of a higher degree would take too many trials to test.
const HIGHEST_DEGREE: u64 = 100_000;

impl Subscheme {
    /// Whether a scheme in the torus is shown to be smooth and equidimensional.
    pub fn is_smooth_in_torus(&self, trials: &mut Trials) -> Result<bool> {
        debug_assert!(self.space.is_torus());
        let (variables, generators) = (self.space.variables(), &self.generators);
        let expanded = generators.iter().map(|generator| generator.expanded(&mut trials.meter));
        let mut equations = expanded.collect::<Result<Vec<_>>>()?;
        // By Euler's relation a cone is transversal to the set where a form is a constant.
        let inhomogeneous: Vec<_> =
            (0..equations.len()).filter(|&k| degrees(&equations[k]).len() > 1).collect();
        if let [only] = inhomogeneous[..]
            && let [0, _] = degrees(&equations[only])[..]
        {
            equations.remove(only);
        }
        if are_smooth_binomials(trials, variables, &equations)? {
            return Ok(true);
        } else if let Some(graph) = graph(&equations, variables, &mut trials.meter)?
            && hold_on(trials, &equations, &[graph])?
        {
            return Ok(true);
        }
        let test = |draw: &mut Draw| is_transversal(self, draw);
        Ok(generators.len() <= variables && trials.always(Loss::of_few_points(self), test)?)
    }
}

/// Whether the generators' gradients are independent at all their zeros in the torus.
fn is_transversal(scheme: &Scheme, draw: &mut Draw) -> Result<bool> {
    let (variables, multipliers) = (scheme.space.variables(), scheme.generators.len() - 1);
    let mut chart = Chart::affine(variables, multipliers + 1, draw);
    chart.require_zeros(&scheme.generators)?;
    let forms = chart.equations.clone();
    let mut product = Form::constant(1);
    for k in 0..variables {
        product = chart.ring.product(&product, &Form::variable(k))?;
    }
    chart.invert(&product, multipliers, 1)?;
    has_independent_gradients(chart, &forms)
}

/// The distinct degrees of the terms, rising.
fn degrees(polynomial: &Polynomial) -> Vec<u32> {
    let mut degrees: Vec<u32> =
        polynomial.terms().map(|(monomial, _)| monomial.iter().sum()).collect();
    degrees.sort_unstable();
    degrees.dedup();
    degrees
}

/// Binomials define cosets of a torus. Their Jacobian matrix has everywhere the rank of the
/// differences of their exponents, which must not drop in this characteristic.
fn are_smooth_binomials(
    trials: &mut Trials,
    variables: usize,
    equations: &[Polynomial],
) -> Result<bool> {
    if equations.iter().any(|equation| equation.term_count() != 2) {
        return Ok(false);
    }
    let (p, meter) = (trials.ground().characteristic(), &mut trials.meter);
    let binomials = equations.iter().filter_map(|binomial| {
        Generator::new(variables, p, [(binomial.clone(), 1)], meter).transpose()
    });
    let scheme =
        Scheme::new(Space::projective(variables), p, binomials.collect::<Result<Vec<_>>>()?);
    let gradings = Weights::of(&scheme, meter)?.of_variable(0).len();
    trials.once(|draw| {
        let mut span = Echelon::default();
        for equation in equations {
            let pairs = equation.monomial(0).iter().zip(equation.monomial(1));
            let difference = pairs.map(|(&a, &b)| draw.field.integer(i64::from(a) - i64::from(b)));
            span.insert(difference.collect(), &draw.field, draw.meter)?;
        }
        Ok(gradings > 1 && span.rank() + gradings == variables)
    })
}

/// A graph that holds the zeros. A variable can be solved for if it is in just one term, and
/// there to the first power, since the rest of that term is a unit.
fn graph<'g>(
    equations: &'g [Polynomial],
    variables: usize,
    meter: &mut Meter,
) -> Result<Option<Graph<'g>>> {
    let mut exponents = Vec::new();
    for equation in equations {
        meter.spend(3 * variables * equation.term_count())?;
        let total = |k: usize| equation.terms().map(|(monomial, _)| u64::from(monomial[k])).sum();
        exponents.push((0..variables).map(total).collect::<Vec<u64>>());
    }
    // The degree of each variable that has its value, as a fraction in the free ones.
    let (mut degrees, mut solved) = (vec![None; variables], Vec::new());
    loop {
        meter.spend(3 * variables * equations.len())?;
        let step = |(index, totals): (usize, &Vec<u64>)| {
            let mut unknown = (0..variables).filter(|&k| totals[k] > 0 && degrees[k].is_none());
            Some((unknown.clone().count(), index, unknown.find(|&k| totals[k] == 1)?))
        };
        // Solving declares the equation's other unknown variables free, which may be false. So take
        // the equation with the fewest.
        let Some((_, index, variable)) = exponents.iter().enumerate().filter_map(step).min() else {
            let degree = degrees.into_iter().flatten().max().unwrap_or(1);
            return Ok(Some(Graph { apex: None, solved, degree }));
        };
        let mut degree = 0_u64;
        for k in (0..variables).filter(|&k| k != variable && exponents[index][k] > 0) {
            let highest = equations[index].terms().map(|(monomial, _)| monomial[k]).max();
            degree += u64::from(highest.unwrap_or(0)) * *degrees[k].get_or_insert(1);
        }
        if degree > HIGHEST_DEGREE {
            return Ok(None);
        }
        degrees[variable] = Some(degree);
        solved.push((variable, &equations[index]));
    }
}
