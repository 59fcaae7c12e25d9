//! Random points of a variety over a finite field, with their tangent spaces.
//!
//! In general coordinates a Cohen-Macaulay cone of codimension c is a free module over its last
//! variables, with the monomials B in the first c as a basis. Above random values of the last ones,
//! the points are the eigenvectors of the multiplication by a linear form.

use rand::Rng;

use crate::algebra::field::Univariate;
use crate::algebra::modular::{Echelon, MonomialTable};
use crate::algebra::{Element, Equation, Field, System};
use crate::control::{Meter, Random, Result, Seed};
use crate::engines::{Basis, Draw, KrylovSequence, LeadingIdeal};

/// So many fibres are worth a thread.
const FIBRES_PER_JOB: usize = 24;

pub(super) struct Point {
    pub coordinates: Vec<Element>,
    /// The Jacobian matrix has the rows of (1 | slopes), where 1 has the size c.
    pub slopes: Vec<Vec<Element>>,
}

pub(super) struct Sampler {
    field: Field,
    variables: usize,
    codimension: usize,
    /// The size of B, whose first member is 1.
    pub degree: usize,
    /// In terms of B, its members times the linear form, and then the first c variables.
    multiplication: PolynomialMatrix,
    jacobian: PolynomialMatrix,
}

impl Sampler {
    /// `None` unless the leading monomials show the cone to be such a free module.
    pub fn new(system: &System, basis: &Basis, c: usize, draw: &mut Draw) -> Result<Option<Self>> {
        let n = system.variables;
        let Some(standard) = module_basis(basis.leading_ideal(), n, c, draw.meter)? else {
            return Ok(None);
        };
        let linear_form = draw.point(c);
        Ok(Some(Self {
            field: system.field.clone(),
            variables: n,
            codimension: c,
            degree: standard.len(),
            multiplication: multiplication(basis, &standard, &linear_form, draw.meter)?,
            jacobian: jacobian(system, draw.meter)?,
        }))
    }

    /// Whether a random fibre is a field, which proves the ideal prime.
    pub fn has_field_as_fibre(&self, draw: &mut Draw) -> Result<bool> {
        let Some(fibre) = self.fibre(&mut draw.random, draw.meter)? else { return Ok(false) };
        Univariate { field: &self.field, meter: draw.meter }.is_irreducible(&fibre.minimal)
    }

    /// For each of at least so many random fibres, its points where the projection is unramified.
    pub fn fibres(&self, count: usize, draw: &mut Draw) -> Result<Vec<Vec<Point>>> {
        let control = draw.meter.control();
        let seed = Seed(draw.random.random());
        let job = |job: usize| {
            let mut random = seed.child(job as u64).stream();
            let mut meter = control.meter();
            let fibres = (0..FIBRES_PER_JOB).map(|_| self.points(&mut random, &mut meter));
            Ok((fibres.collect::<Result<Vec<_>>>()?, meter.spent()))
        };
        // The jobs' meters have no limit, so the least that they will cost is charged beforehand.
        let least = count * self.degree.pow(3);
        draw.meter.spend(least)?;
        let (fibres, work): (Vec<_>, Vec<_>) =
            control.side_by_side(count.div_ceil(FIBRES_PER_JOB), job)?.into_iter().unzip();
        draw.meter.spend((work.iter().sum::<u64>() as usize).saturating_sub(least))?;
        Ok(fibres.into_iter().flatten().collect())
    }

    /// A random fibre, unless the linear form fails to generate its algebra.
    fn fibre(&self, random: &mut Random, meter: &mut Meter) -> Result<Option<Fibre<'_>>> {
        let (field, size) = (&self.field, self.degree);
        let mut vector = |length| (0..length).map(|_| field.random(random)).collect::<Vec<_>>();
        let base = vector(self.variables - self.codimension);
        let mut matrix = self.multiplication.at(&base, field, meter)?;
        let variables = matrix.split_off(size);
        let mut memory = meter.control().reservation();
        memory.grow(16 * size * size)?;
        let krylov = KrylovSequence::new(field, vector(size), |last| {
            meter.spend(3 * size * size / 2)?;
            Ok(matrix.iter().map(|row| field.dot(row, last)).collect())
        })?;
        let minimal = krylov.minimal_polynomial(meter)?;
        Ok(minimal.map(|minimal| Fibre { base, variables, krylov, minimal }))
    }

    /// The points of one random fibre.
    pub fn points(&self, random: &mut Random, meter: &mut Meter) -> Result<Vec<Point>> {
        let field = &self.field;
        let Some(fibre) = self.fibre(random, meter)? else { return Ok(Vec::new()) };
        let mut points = Vec::new();
        for root in (Univariate { field, meter }).roots(fibre.minimal.clone(), random)? {
            let (cofactor, _) =
                Univariate { field, meter }.divide(fibre.minimal.clone(), &[field.neg(root), 1])?;
            // The eigenvector holds the values of B, up to a factor.
            let values = fibre.krylov.image_under(&cofactor);
            let scale = field.inverse(values[0]);
            let first = fibre.variables.iter().map(|row| field.mul(field.dot(row, &values), scale));
            let coordinates: Vec<_> = first.chain(fibre.base.iter().copied()).collect();
            if let Some(slopes) = self.slopes(&coordinates, meter)? {
                points.push(Point { coordinates, slopes });
            }
        }
        Ok(points)
    }

    /// `None` where the projection ramifies.
    fn slopes(&self, point: &[Element], meter: &mut Meter) -> Result<Option<Vec<Vec<Element>>>> {
        let (field, c) = (&self.field, self.codimension);
        let mut span = Echelon::default();
        for row in self.jacobian.at(point, field, meter)? {
            if span.rank() < c {
                span.insert(row, field, meter)?;
            }
        }
        if !span.pivots().into_iter().eq(0..c) {
            return Ok(None);
        }
        Ok(Some(span.reduced(field).into_iter().map(|row| row[c..].to_vec()).collect()))
    }
}

struct Fibre<'f> {
    /// The values of the last variables.
    base: Vec<Element>,
    /// The first variables, in terms of B.
    variables: Vec<Vec<Element>>,
    /// A random vector, and its images under the powers of the multiplication.
    krylov: KrylovSequence<'f>,
    /// The linear form's minimal polynomial, lowest coefficient first.
    minimal: Vec<Element>,
}

/// B, if the leading monomials have only the first c variables, and a power of each of them.
fn module_basis(
    leading: &LeadingIdeal,
    variables: usize,
    c: usize,
    meter: &mut Meter,
) -> Result<Option<Vec<Vec<u32>>>> {
    let is_power = |lead: &&[u32]| lead.iter().filter(|&&e| e > 0).count() == 1;
    if leading.generators().any(|lead| lead[c..].iter().any(|&e| e > 0))
        || leading.generators().filter(is_power).count() < c
    {
        return Ok(None);
    }
    let is_standard = |monomial: &Vec<u32>| {
        !leading.generators().any(|lead| lead.iter().zip(monomial).all(|(a, b)| a <= b))
    };
    let mut standard = vec![vec![0; variables]];
    let mut next = 0;
    while let Some(monomial) = standard.get(next).cloned() {
        meter.spend(variables * c * leading.generators().len())?;
        // Each monomial is made once, with its variables in order.
        let last = monomial.iter().rposition(|&e| e > 0).unwrap_or(0);
        standard.extend((last..c).map(|k| times_variable(&monomial, k)).filter(is_standard));
        next += 1;
    }
    Ok(Some(standard))
}

fn times_variable(monomial: &[u32], k: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[k] += 1;
    product
}

/// [`Sampler::multiplication`], whose entries are polynomials in the last variables.
fn multiplication(
    basis: &Basis,
    standard: &[Vec<u32>],
    linear_form: &[Element],
    meter: &mut Meter,
) -> Result<PolynomialMatrix> {
    let c = linear_form.len();
    let times_form = |monomial: &Vec<u32>| {
        Equation::from_terms((0..c).map(|k| (times_variable(monomial, k), linear_form[k])))
    };
    let variable = |k| Equation::monomial(times_variable(&standard[0], k));
    let rows: Vec<_> = standard.iter().map(times_form).chain((0..c).map(variable)).collect();
    let remainders = basis.normal_forms(&rows, meter)?;

    let mut matrix = PolynomialMatrix::zero(rows.len(), standard.len());
    // Each monomial of the remainders is a member of B times one in the last variables.
    let mut factors = Vec::new();
    for monomial in (0..remainders.monomials()).map(|k| remainders.monomial(k)) {
        meter.spend(200 + 5 * standard.len())?;
        let column = standard.iter().position(|member| member[..c] == monomial[..c]);
        let column = column.expect("a remainder is standard");
        factors.push((column, matrix.monomials.number(&monomial[c..])));
    }
    for row in 0..rows.len() {
        for (k, coefficient) in remainders.terms(row) {
            let (column, monomial) = factors[k];
            matrix.terms.push(Term { row, column, monomial, coefficient });
        }
    }
    Ok(matrix)
}

fn jacobian(system: &System, meter: &mut Meter) -> Result<PolynomialMatrix> {
    let field = &system.field;
    let mut matrix = PolynomialMatrix::zero(system.equations.len(), system.variables);
    for (row, equation) in system.equations.iter().enumerate() {
        for (exponents, c) in equation.terms() {
            meter.spend(100 * exponents.iter().sum::<u32>() as usize)?;
            for column in (0..system.variables).filter(|&k| exponents[k] > 0) {
                let mut lowered = exponents.to_vec();
                lowered[column] -= 1;
                let monomial = matrix.monomials.number(&lowered);
                let coefficient = field.mul(c, field.integer(exponents[column].into()));
                matrix.terms.push(Term { row, column, monomial, coefficient });
            }
        }
    }
    Ok(matrix)
}

/// A matrix of polynomials, to be evaluated at many points.
struct PolynomialMatrix {
    rows: usize,
    columns: usize,
    monomials: MonomialTable,
    terms: Vec<Term>,
}

struct Term {
    row: usize,
    column: usize,
    /// Its number in the table.
    monomial: usize,
    coefficient: Element,
}

impl PolynomialMatrix {
    fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, monomials: MonomialTable::default(), terms: Vec::new() }
    }

    fn at(&self, point: &[Element], field: &Field, meter: &mut Meter) -> Result<Vec<Vec<Element>>> {
        meter
            .spend(4 * (self.monomials.size() + self.rows * self.columns) + 3 * self.terms.len())?;
        let values = self.monomials.values(point, field);
        let mut matrix = vec![vec![0; self.columns]; self.rows];
        for term in &self.terms {
            let sum = &mut matrix[term.row][term.column];
            *sum = field.accumulate(*sum, term.coefficient, values[term.monomial]);
        }
        matrix.iter_mut().flatten().for_each(|sum| *sum = field.reduce_sum(*sum));
        Ok(matrix)
    }
}
