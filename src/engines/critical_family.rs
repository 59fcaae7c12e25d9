//! The critical points of x^-u f_1^v_1 .. f_m^v_m in the torus, for polynomials f with parameters.
//!
//! With y_i = v_i / f_i they solve y_i f_i = v_i, and sum y_i x_k df_i/dx_k = u_k for each coordinate.
//! When the parameters move along a line, the logarithm of a critical value has the derivative
//! sum y_i df_i/dt, which we call the *slope*.

use itertools::Itertools;

use super::groebner::replay::Shape;
use crate::algebra::field::{Dense, Univariate};
use crate::algebra::lines::Line;
use crate::algebra::{Element, Equation, Family, Field, IntegerPolynomial, System};
use crate::control::{Charge, Meter, Result};

/// Where a coefficient of the equations, or of the slope, comes from.
#[derive(Clone, Copy)]
enum Source {
    /// A multiple of this coefficient of the polynomials.
    Coefficient { number: usize, times: u32 },
    /// The derivative of this one along the line.
    Derivative(usize),
    /// This one of the exponents v and u, negated.
    Exponent(usize),
}

pub(crate) struct CriticalFamily {
    pub(super) shape: Shape,
    pub(super) parameters: usize,
    /// One for each term of the shape.
    sources: Vec<Source>,
    /// Those of all the polynomials, as polynomials in the parameters.
    coefficients: Vec<IntegerPolynomial>,
    _memory: Charge,
}

/// The parameter whose value is a root of a squarefree polynomial. It becomes one more unknown.
pub(crate) struct Root {
    pub parameter: usize,
    pub polynomial: Dense,
}

impl CriticalFamily {
    pub fn new(family: &Family, meter: &mut Meter) -> Result<Self> {
        let (n, m) = (family.variables, family.factors().len());
        let size = family.term_count() * (n + 2) * (80 + 4 * (n + m + family.parameters));
        let _memory = meter.control().charge(size)?;
        meter.spend(size)?;

        let (mut equations, mut slope) = (vec![Vec::new(); m + n], Vec::new());
        let mut coefficients = Vec::new();
        for (i, factor) in family.factors().iter().enumerate() {
            for (in_x, terms) in &factor.terms().chunk_by(|&(monomial, _)| &monomial[..n]) {
                let terms = terms.map(|(monomial, c)| (monomial[n..].to_vec(), c.clone()));
                let coefficient = IntegerPolynomial::from_terms(family.parameters, terms);
                let number = coefficients.len();
                let mut monomial = [in_x, &vec![0; m]].concat();
                monomial[n + i] = 1;
                equations[i].push((monomial.clone(), Source::Coefficient { number, times: 1 }));
                for (k, &times) in in_x.iter().enumerate().filter(|&(_, &times)| times > 0) {
                    equations[m + k]
                        .push((monomial.clone(), Source::Coefficient { number, times }));
                }
                if !coefficient.is_constant() {
                    slope.push((monomial, Source::Derivative(number)));
                }
                coefficients.push(coefficient);
            }
        }
        for (number, equation) in equations.iter_mut().enumerate() {
            equation.push((vec![0; n + m], Source::Exponent(number)));
        }

        let sources = equations.iter().flatten().chain(&slope).map(|&(_, source)| source).collect();
        let monomials =
            |terms: Vec<(Vec<u32>, Source)>| terms.into_iter().map(|term| term.0).collect();
        let equations = equations.into_iter().map(monomials).collect();
        let shape = Shape { variables: n + m, equations, function: monomials(slope) };
        Ok(Self { shape, parameters: family.parameters, sources, coefficients, _memory })
    }

    /// How many exponents u and v there are.
    pub fn exponent_count(&self) -> usize {
        self.shape.equations.len()
    }

    /// The equations at a point of the parameter space. With a `root`, that takes the place of one of the
    /// point's coordinates, and the solutions are those for all the roots together.
    pub fn system(
        &self,
        point: &[Element],
        root: Option<&Root>,
        exponents: &[Element],
        field: &Field,
        meter: &mut Meter,
    ) -> Result<System> {
        let mut values: Vec<Dense> = Vec::new();
        for coefficient in self.coefficients.iter().map(|c| c.modulo(field)) {
            values.push(match root {
                None => vec![coefficient.value(point, field, meter)?],
                Some(Root { parameter, polynomial }) => {
                    let in_root = coefficient.on_axis(*parameter, point, field, meter)?;
                    Univariate { field, meter }.divide(in_root, polynomial)?.1
                }
            });
        }
        let add_terms = |equation: &mut Equation, monomial: &[u32], value: &[Element], times| {
            for (power, &c) in (0..).zip(value) {
                let monomial = monomial.iter().copied().chain(root.map(|_| power)).collect_vec();
                equation.push(&monomial, field.mul(c, times));
            }
        };
        let (mut sources, mut equations) = (self.sources.iter(), Vec::new());
        for monomials in &self.shape.equations {
            meter.spend(100 * monomials.len())?;
            let mut equation = Equation::default();
            for (monomial, &source) in monomials.iter().zip(&mut sources) {
                let (value, times) = match source {
                    Source::Coefficient { number, times } => (&values[number][..], times.into()),
                    Source::Exponent(number) => (&exponents[number..=number], -1),
                    Source::Derivative(_) => unreachable!("only the slope holds derivatives"),
                };
                add_terms(&mut equation, monomial, value, field.integer(times));
            }
            equations.push(equation);
        }
        if let Some(root) = root {
            let mut equation = Equation::default();
            add_terms(&mut equation, &vec![0; self.shape.variables], &root.polynomial, 1);
            equations.push(equation);
        }
        let variables = self.shape.variables + usize::from(root.is_some());
        Ok(System { field: field.clone(), variables, equations })
    }

    /// The same family over a prime field, with these exponents.
    pub(super) fn modulo(&self, field: &Field, exponents: &[Element]) -> ModularFamily {
        let term = |(monomial, c): (&[u32], _)| {
            let powers = monomial.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0);
            (powers.collect(), field.big_integer(c))
        };
        ModularFamily {
            field: field.clone(),
            sources: self.sources.clone(),
            exponents: exponents.to_vec(),
            coefficients: self.coefficients.iter().map(|c| c.terms().map(term).collect()).collect(),
        }
    }
}

/// The parameters that a term holds, each with its exponent, and the term's scalar.
type Term = (Vec<(usize, u32)>, Element);

/// What gives the coefficients of one system after another.
pub(super) struct ModularFamily {
    field: Field,
    sources: Vec<Source>,
    exponents: Vec<Element>,
    coefficients: Vec<Vec<Term>>,
}

impl ModularFamily {
    /// The coefficients of the equations and of the slope, at a point of a line.
    pub fn coefficients(&self, line: &Line, t: Element, meter: &mut Meter) -> Result<Vec<Element>> {
        meter.spend(3 * self.sources.len())?;
        let (field, point) = (&self.field, line.at(t, &self.field));
        let mut jets = Vec::with_capacity(self.coefficients.len());
        for terms in &self.coefficients {
            meter.spend(10 * terms.len())?;
            let [mut sum, mut sum_of_derivatives] = [0; 2];
            for (powers, scalar) in terms {
                let [mut value, mut derivative] = [*scalar, 0];
                for &(k, exponent) in powers {
                    // Leibniz's rule for the product with s^e, whose derivative is e s^(e-1) s'.
                    let lower = field.pow(point[k], u64::from(exponent) - 1);
                    let inner = field.mul(field.mul(value, exponent.into()), line.direction[k]);
                    derivative =
                        field.mul(lower, field.add(field.mul(derivative, point[k]), inner));
                    value = field.mul(lower, field.mul(value, point[k]));
                }
                sum = field.add(sum, value);
                sum_of_derivatives = field.add(sum_of_derivatives, derivative);
            }
            jets.push([sum, sum_of_derivatives]);
        }
        let of_source = |source: &Source| match *source {
            Source::Coefficient { number, times } => field.mul(jets[number][0], times.into()),
            Source::Derivative(number) => jets[number][1],
            Source::Exponent(number) => field.neg(self.exponents[number]),
        };
        Ok(self.sources.iter().map(of_source).collect())
    }
}
