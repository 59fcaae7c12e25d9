//! Relations g(x, f(x)) = 0 among generators f_0, f_1, .., modulo a prime and by rising degree.
//!
//! They are the elements without s of the ideal of the s f_j - y_j. The engine has one order, so
//! y_j is written y_j u^(d_j - e) t^e, with e the least degree d_j. That makes the ideal
//! homogeneous, and with t last the order eliminates s.

use num_bigint::BigInt;

use crate::algebra::{Equation, Field, IntegerPolynomial, System};
use crate::control::{Error, ErrorKind, Meter, Reservation, Result};
use crate::engines::exact::{Goal, TruncatedBasis, leading_ideal};

/// The exponents of y_0, y_1, .., s, x_0, x_1, .., u, t.
type Monomial = Vec<u32>;

fn degree_of(monomial: &[u32]) -> u32 {
    monomial.iter().sum()
}

/// The ideal of the s f_j - y_j modulo one prime.
pub(super) struct Elimination<'a> {
    system: System,
    /// The place of s, which is the number of generators.
    s: usize,
    _memory: Reservation<'a>,
}

impl<'a> Elimination<'a> {
    pub fn new(forms: &[IntegerPolynomial], p: u32, meter: &mut Meter<'a>) -> Result<Self> {
        let (field, s) = (Field::prime(p), forms.len());
        let variables = s + forms[0].variables() + 3;
        let least = forms.iter().map(IntegerPolynomial::degree).min().unwrap_or(0) as u32;
        let (mut equations, mut memory) = (Vec::new(), meter.control().reservation());
        for (j, form) in forms.iter().enumerate() {
            memory.grow((form.term_count() + 1) * (16 + 8 * variables))?;
            let mut y = vec![0; variables - 2];
            y[j] = 1;
            y.extend([form.degree() as u32 - least, least]);
            let mut equation = Equation::from_terms([(y, field.neg(1))]);
            let mut times_s = vec![0; variables];
            times_s[s] = 1;
            for (monomial, c) in form.terms() {
                meter.spend(30 + variables + c.bits() as usize / 16)?;
                times_s[s + 1..variables - 2].copy_from_slice(monomial);
                equation.push(&times_s, field.big_integer(c));
            }
            equations.push(equation);
        }
        Ok(Self { system: System { field, variables, equations }, s, _memory: memory })
    }

    /// The basis up to a degree, and its leading monomials in order.
    pub fn basis<'m>(
        &self,
        degree: u32,
        meter: &mut Meter<'m>,
    ) -> Result<(TruncatedBasis<'m>, Vec<Monomial>)> {
        let basis = TruncatedBasis::new(&self.system, degree, meter)?;
        let mut leads: Vec<_> = basis.leading_ideal().generators().map(<[u32]>::to_vec).collect();
        meter.spend(100 * leads.len())?;
        leads.sort_unstable();
        Ok((basis, leads))
    }

    /// Each of these leading monomials, which have no s, less its remainder.
    pub fn relations(
        &self,
        basis: &TruncatedBasis,
        leads: &[Monomial],
        meter: &mut Meter,
    ) -> Result<Vec<Equation>> {
        let field = &self.system.field;
        let mut relations: Vec<_> = leads.iter().cloned().map(Equation::monomial).collect();
        let remainders = basis.remainders(&relations, meter)?;
        for (relation, remainder) in relations.iter_mut().zip(remainders) {
            meter.spend(remainder.exponent_count())?;
            if remainder.terms().any(|(monomial, _)| monomial[self.s] > 0) {
                return Err(Error::new(ErrorKind::Internal, "the order does not eliminate"));
            }
            relation.add_disjoint(&remainder, field.neg(1), field);
        }
        Ok(relations)
    }

    /// A relation in x_0, x_1, .., y_0, y_1, .., with least residues for coefficients.
    pub fn polynomial(&self, relation: &Equation, meter: &mut Meter) -> Result<IntegerPolynomial> {
        let variables = self.system.variables;
        meter.spend(300 * relation.term_count())?;
        let monomial = |row: &[u32]| [&row[self.s + 1..variables - 2], &row[..self.s]].concat();
        let terms = relation.terms().map(|(row, c)| (monomial(row), BigInt::from(c)));
        Ok(IntegerPolynomial::from_terms(variables - 3, terms))
    }
}

/// A search for relations, none of which follows from the earlier ones.
pub(super) struct Relations<'a> {
    pub found: Vec<IntegerPolynomial>,
    /// The leading monomial of each.
    pub leads: Vec<Monomial>,
    /// The degree of the last, and all leading monomials of the basis up to it.
    pub staircase: (u32, Vec<Monomial>),
    pub p: u32,
    elimination: Elimination<'a>,
    /// Those found, as the elimination writes them.
    known: System,
    searched: u32,
    /// Past this degree no equation and no pair is left.
    last: u32,
    memory: Reservation<'a>,
}

impl<'a> Relations<'a> {
    pub fn new(forms: &[IntegerPolynomial], p: u32, meter: &mut Meter<'a>) -> Result<Self> {
        let elimination = Elimination::new(forms, p, meter)?;
        let degrees = || forms.iter().map(|form| form.degree() as u32);
        let variables = elimination.system.variables;
        Ok(Self {
            found: Vec::new(),
            leads: Vec::new(),
            staircase: (0, Vec::new()),
            p,
            elimination,
            known: System { field: Field::prime(p), variables, equations: Vec::new() },
            searched: degrees().min().unwrap_or(0),
            last: degrees().max().unwrap_or(0) + 1,
            memory: meter.control().reservation(),
        })
    }

    /// Whether those found generate all relations.
    pub fn are_complete(&self) -> bool {
        self.searched >= self.last
    }

    /// Searches until there is a new relation, or about this much work is spent.
    pub fn extend(&mut self, work: u64, meter: &mut Meter) -> Result<()> {
        let (count, end) = (self.found.len(), meter.spent().saturating_add(work));
        while !self.are_complete() && self.found.len() == count && meter.spent() < end {
            self.search_next_degree(meter)?;
        }
        Ok(())
    }

    fn search_next_degree(&mut self, meter: &mut Meter) -> Result<()> {
        self.searched += 1;
        let (degree, elimination) = (self.searched, &self.elimination);
        let (basis, leads) = elimination.basis(degree, meter)?;
        let pair_degrees = leads.iter().map(|lead| degree_of(lead).saturating_mul(2));
        self.last = pair_degrees.fold(self.last, u32::max);
        let is_fresh = |lead: &&Monomial| lead[elimination.s] == 0 && degree_of(lead) == degree;
        let mut new: Vec<_> = leads.iter().filter(is_fresh).cloned().collect();
        if !new.is_empty() {
            for known in leading_ideal(&self.known, Goal::UpToDegree(degree), meter)?.generators() {
                meter.spend(10 * new.len())?;
                new.retain(|lead| lead.iter().zip(known).any(|(a, b)| a < b));
            }
        }
        if new.is_empty() {
            return Ok(());
        }
        meter.control().detail(|| format!("{} new relations of degree {degree}", new.len()));
        for relation in elimination.relations(&basis, &new, meter)? {
            self.memory.grow(relation.term_count() * (150 + 16 * self.known.variables))?;
            self.found.push(elimination.polynomial(&relation, meter)?);
            self.known.equations.push(relation);
        }
        self.leads.extend(new);
        self.staircase = (degree, leads);
        Ok(())
    }
}
