//! Generators as an ideal stores them: a term names only the variables that it holds.
//!
//! So an ideal takes memory in proportion to its text, in any number of variables. The mathematics
//! wants an exponent for each variable, and a computation pays for those from its own budget.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Coefficient, Degree, Family, Generator, Polynomial, Ring};
use crate::control::{Error, ErrorKind, Meter, Reservation, Result};

/// Positions among the variables followed by the parameters, in rising order, each with an exponent
/// that is not zero.
type Powers = Vec<(u32, u32)>;

/// Terms in falling lexicographic order, with distinct monomials and no zero coefficient.
#[derive(Clone, Debug)]
pub(crate) struct PackedPolynomial(Vec<(Powers, Coefficient)>);

/// A product of powers of polynomials that are not zero.
#[derive(Clone, Debug)]
pub(crate) struct PackedGenerator(Vec<(PackedPolynomial, u32)>);

/// A product of powers of either sign, constants included. Only a numerator may be zero.
#[derive(Clone, Debug)]
pub(crate) struct PackedFunction(pub Vec<(PackedPolynomial, i32)>);

impl PackedPolynomial {
    /// The sum of the terms, which may come in any order, as a polynomial over a constant. That is 1
    /// unless the field has an algebraic number that is no algebraic integer.
    pub fn new(
        mut terms: Vec<(Powers, BigInt)>,
        ring: &Ring,
        meter: &mut Meter,
    ) -> Result<[Self; 2]> {
        let (variables, parameters) = (ring.variables().len() as u32, ring.adjoined());
        let in_variables = |powers: &Powers| powers.partition_point(|&(k, _)| k < variables);
        let inner = |powers: &Powers| {
            let exponents = powers[in_variables(powers)..].iter().map(|&(k, e)| (k - variables, e));
            row(exponents, parameters.names.len())
        };
        let top = terms.iter().map(|(powers, _)| parameters.algebraic_exponent(&inner(powers)));
        let top = top.max().unwrap_or(0);
        let mut order = falling(&terms, meter)?.into_iter().map(|(_, k)| k).peekable();
        let (mut packed, mut like) = (Vec::with_capacity(terms.len()), Vec::new());
        let mut memory = meter.control().reservation();
        while let Some(first) = order.next() {
            let (mut powers, c) = std::mem::take(&mut terms[first]);
            like.push((inner(&powers), c));
            powers.truncate(in_variables(&powers));
            while let Some(k) =
                order.next_if(|&k| terms[k].0[..in_variables(&terms[k].0)] == powers)
            {
                meter.spend(50 + parameters.names.len())?;
                memory.grow(4 * parameters.names.len())?;
                like.push((inner(&terms[k].0), std::mem::take(&mut terms[k].1)));
            }
            let c = Coefficient::gathered(like.drain(..), top, parameters, &mut memory, meter)?;
            packed.extend((c != Coefficient::default()).then_some((powers, c)));
        }
        let one = [(vec![0; parameters.names.len()], 1.into())].into_iter();
        let divisor = Coefficient::gathered(one, top, parameters, &mut memory, meter)?;
        Ok([Self(packed), Self(vec![(Vec::new(), divisor)])])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree in the variables.
    pub fn degree(&self) -> u64 {
        let degree = |powers: &Powers| powers.iter().map(|&(_, e)| u64::from(e)).sum();
        self.0.iter().map(|(powers, _)| degree(powers)).max().unwrap_or(0)
    }

    fn check_homogeneous(&self, ring: &Ring, meter: &mut Meter) -> Result<()> {
        let (Some(space), [(lead, _), others @ ..]) = (ring.space(), &self.0[..]) else {
            return Ok(());
        };
        let grading: &[Degree] = space.grading();
        let degree = |powers: &Powers, class: usize| -> i64 {
            powers.iter().map(|&(k, e)| i64::from(e) * grading[k as usize][class]).sum()
        };
        for (powers, _) in others {
            meter.spend(10 + grading[0].len() * (powers.len() + lead.len()))?;
            if (0..grading[0].len()).any(|class| degree(powers, class) != degree(lead, class)) {
                let (first, second) = (shown(lead, ring), shown(powers, ring));
                let message =
                    format!("not homogeneous: the terms {first} and {second} differ in degree");
                return Err(Error::new(ErrorKind::NotHomogeneous, message));
            }
        }
        Ok(())
    }

    fn unpacked(&self, variables: usize, meter: &mut Meter) -> Result<Polynomial> {
        let charge = meter.control().charge(Polynomial::bytes_for(variables, self.0.len()))?;
        let mut polynomial = Polynomial::with_capacity(variables, self.0.len());
        for (powers, c) in &self.0 {
            meter.spend(50 + variables)?;
            polynomial.push(&row(powers.iter().copied(), variables), c.clone());
        }
        drop(charge);
        polynomial.charged(meter)
    }
}

impl PackedGenerator {
    /// The product of the powers, or `None` if it is zero. Each base must be homogeneous, where the
    /// ambient space has a grading.
    pub fn new(
        powers: Vec<(PackedPolynomial, u32)>,
        ring: &Ring,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        if powers.iter().any(|(base, _)| base.is_zero()) {
            return Ok(None);
        }
        powers.iter().try_for_each(|(base, _)| base.check_homogeneous(ring, meter))?;
        Ok(Some(Self(powers)))
    }

    pub fn degree(&self) -> u64 {
        let degrees = self.0.iter().map(|(base, e)| base.degree().saturating_mul(u64::from(*e)));
        degrees.fold(0, u64::saturating_add)
    }

    /// Whether it is homogeneous for the total degree.
    pub fn is_homogeneous(&self) -> bool {
        let degree =
            |(powers, _): &(Powers, _)| powers.iter().map(|&(_, e)| u64::from(e)).sum::<u64>();
        self.0.iter().all(|(factor, _)| factor.0.iter().map(degree).all_equal())
    }

    /// Those of the factors that hold a variable. The others are units.
    pub fn coefficients(&self) -> impl Iterator<Item = &Coefficient> {
        let bases = self.0.iter().filter(|(base, _)| !base.0[0].0.is_empty());
        bases.flat_map(|(base, _)| &base.0).map(|(_, c)| c)
    }

    /// The complement of its zeros, as the parameters vary.
    pub fn family(&self, ring: &Ring, meter: &mut Meter) -> Result<Family> {
        let variables = ring.variables().len();
        let bases = self.0.iter().filter(|&&(_, exponent)| exponent > 0);
        let factors = bases.map(|(base, _)| base.unpacked(variables, meter));
        Ok(Family::of(variables, ring.parameters().len(), &factors.collect::<Result<Vec<_>>>()?))
    }

    pub fn unpacked(
        &self,
        ring: &Ring,
        memory: &mut Reservation,
        meter: &mut Meter,
    ) -> Result<Generator> {
        let (variables, mut powers) = (ring.variables().len(), Vec::new());
        for (base, exponent) in &self.0 {
            memory.grow(size_of::<(Polynomial, u32)>())?;
            powers.push((base.unpacked(variables, meter)?, *exponent));
        }
        let generator = Generator::new(variables, ring.characteristic(), powers, meter)?;
        Ok(generator.expect("no base is zero"))
    }
}

impl PackedFunction {
    pub fn is_zero(&self) -> bool {
        self.0.iter().any(|(base, _)| base.is_zero())
    }

    /// That of its numerator times its denominator.
    pub fn degree(&self) -> u64 {
        let degrees =
            self.0.iter().map(|(base, e)| base.degree().saturating_mul(e.unsigned_abs().into()));
        degrees.fold(0, u64::saturating_add)
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Coefficient> {
        self.0.iter().flat_map(|(base, _)| &base.0).map(|(_, c)| c)
    }

    pub fn unpacked(&self, variables: usize, meter: &mut Meter) -> Result<Vec<(Polynomial, i32)>> {
        self.0.iter().map(|(base, e)| Ok((base.unpacked(variables, meter)?, *e))).collect()
    }
}

/// An exponent for each of `width` positions.
fn row(powers: impl Iterator<Item = (u32, u32)>, width: usize) -> Vec<u32> {
    let mut row = vec![0; width];
    powers.for_each(|(k, e)| row[k as usize] = e);
    row
}

fn shown(powers: &Powers, ring: &Ring) -> String {
    let power = |&(k, e): &(u32, u32)| match &ring.variables()[k as usize] {
        name if e == 1 => name.clone(),
        name => format!("{name}^{e}"),
    };
    if powers.is_empty() { "1".into() } else { powers.iter().map(power).join("*") }
}

/// The positions of the terms in falling lexicographic order. Each comes with a word that holds its
/// first powers, which settles most comparisons without a miss in the cache.
fn falling(terms: &[(Powers, BigInt)], meter: &mut Meter) -> Result<Vec<(u64, usize)>> {
    let (mut last, mut highest) = (1, 1);
    for (powers, _) in terms {
        meter.spend(10 + powers.len())?;
        powers.iter().for_each(|&(k, e)| (last, highest) = (k.max(last), e.max(highest)));
    }
    let (exponent_bits, position_bits) = (highest.ilog2() + 1, last.ilog2() + 1);
    let rank = |&(k, e): &(u32, u32)| u64::from(last - k) << exponent_bits | u64::from(e);
    let ranks = |term: usize| terms[term].0.iter().map(rank);
    let (bits, mut heads) = (exponent_bits + position_bits, Vec::with_capacity(terms.len()));
    for term in 0..terms.len() {
        meter.spend(30)?;
        let placed = ranks(term).zip(1..=64 / bits).map(|(rank, k)| rank << (64 - k * bits));
        heads.push((placed.sum::<u64>(), term));
    }
    let order =
        |a: &(u64, usize), b: &(u64, usize)| b.0.cmp(&a.0).then_with(|| ranks(b.1).cmp(ranks(a.1)));
    sort(&mut heads, &order, meter).map(|()| heads)
}

/// A merge sort that has cancel points.
fn sort<T: Copy>(
    items: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    meter: &mut Meter,
) -> Result<()> {
    if items.len() <= 4096 {
        return meter.spend(200 * items.len()).map(|()| items.sort_by(order));
    }
    let mut halves = items.to_vec();
    let (left, right) = halves.split_at_mut(items.len() / 2);
    sort(left, order, meter)?;
    sort(right, order, meter)?;
    let merged = left.iter().merge_by(&*right, |a, b| order(a, b).is_le());
    items
        .iter_mut()
        .zip(merged)
        .try_for_each(|(place, item)| meter.spend(30).map(|()| *place = *item))
}
