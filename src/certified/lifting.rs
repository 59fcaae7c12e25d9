//! The proof that relations modulo a prime come from relations over the integers.
//!
//! Let g have integer coefficients, and be a relation modulo each prime factor of M. Then M divides
//! the coefficients of g(x, f(x)). If they are also known to be smaller than M, they are zero. How
//! g was guessed does not matter.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::prover::Prover;
use super::relations::{Elimination, Relations};
use crate::algebra::rational::{ChineseRemainders, fractions, least_residue};
use crate::algebra::{Field, IntegerPolynomial, Scalar};
use crate::control::{Meter, Result};

/// Whether each relation is shown to be, up to a unit, the residue of one over the integers. It is
/// false when a prime comes twice, or two differ in their bases, so that one of them is special.
pub(super) fn are_liftable(
    prover: &mut Prover,
    forms: &[IntegerPolynomial],
    relations: &Relations,
) -> Result<bool> {
    let norms: Vec<BigInt> =
        forms.iter().map(|form| form.coefficients().iter().map(BigInt::abs).sum()).collect();
    let (mut open, mut modulus) = (relations.found.clone(), BigInt::from(relations.p));
    let mut memory = prover.meter.control().reservation();
    loop {
        while let Some(residues) = open.last()
            && lifts(residues, &modulus, relations.p, &norms, &mut prover.meter)?
        {
            open.pop();
        }
        if open.is_empty() {
            return Ok(true);
        }
        let (p, meter) = (prover.choices.prime(), &mut prover.meter);
        let (field, (degree, staircase)) = (Field::prime(p), &relations.staircase);
        let elimination = Elimination::new(forms, p, meter)?;
        let (basis, leads) = elimination.basis(*degree, meter)?;
        let remainders = ChineseRemainders::new(&modulus, &field).filter(|_| leads == *staircase);
        let Some(remainders) = remainders else { return Ok(false) };
        let terms: usize = open.iter().map(IntegerPolynomial::term_count).sum();
        memory.resize(terms * (200 + 16 * modulus.words()))?;
        let others = elimination.relations(&basis, &relations.leads[..open.len()], meter)?;
        for (residues, other) in open.iter_mut().zip(&others) {
            meter.spend(residues.term_count() * (300 + 20 * modulus.words()))?;
            let gap = elimination.polynomial(other, meter)?.sum(&residues.mapped(|c| -c));
            let step = gap.mapped(|c| remainders.correction(field.big_integer(c)));
            *residues = residues.sum(&step);
        }
        modulus *= p;
    }
}

/// Whether a multiple of the residues, by a unit modulo p, is small enough to be a relation. The
/// norms are the sums of the sizes of the forms' coefficients.
fn lifts(
    residues: &IntegerPolynomial,
    modulus: &BigInt,
    p: u32,
    norms: &[BigInt],
    meter: &mut Meter,
) -> Result<bool> {
    let Some(scale) = denominator(residues.coefficients(), modulus, meter)? else {
        return Ok(false);
    };
    let mut bound = BigInt::zero();
    for (monomial, c) in residues.terms() {
        let powers = norms.iter().zip(&monomial[monomial.len() - norms.len()..]);
        let mut size = least_residue(&c.times(&scale, meter)?, modulus).abs();
        for (norm, &exponent) in powers {
            size = (0..exponent).try_fold(size, |size, _| size.times(norm, meter))?;
        }
        bound += size;
    }
    Ok(bound < *modulus && !scale.is_multiple_of(&p.into()))
}

/// A guess at the common denominator of the short fractions that have these residues.
fn denominator(residues: &[BigInt], modulus: &BigInt, meter: &mut Meter) -> Result<Option<BigInt>> {
    let (short, mut common) = (modulus.sqrt() / 2, BigInt::one());
    for residue in residues {
        meter.spend(300)?;
        let scaled = least_residue(&residue.times(&common, meter)?, modulus).abs();
        for (numerator, denominator) in fractions(&scaled, modulus) {
            if numerator.abs() <= short {
                common *= denominator;
                break;
            }
            meter.spend(200 + 8 * modulus.words())?;
        }
        if common > short {
            return Ok(None);
        }
    }
    Ok(Some(common))
}
