//! Exact linear algebra on a set: its hyperplanes, its vertex, and coordinates that suit it.
//!
//! A factor is constant in the directions that its derivatives show, if the characteristic is 0 or
//! above its degree.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::algebra::echelon::{EchelonForm, Integers, Numbers, leading_column};
use crate::algebra::{Coefficient, Field, Generator, Polynomial, Scalar, Scheme};
use crate::control::{Meter, Result};
use crate::formulas::betti_numbers;

/// QQ or ZZ/p.
pub(super) trait Linear {
    /// Those of the complement of a product of linear forms.
    fn betti_numbers(&self, union: &Generator, meter: &mut Meter) -> Result<Vec<BigInt>>;

    /// Coordinates whose subspace is the base of a cone that the set is. They may be all.
    fn essential_coordinates(&self, set: &Scheme, meter: &mut Meter) -> Result<Vec<usize>>;

    /// The set in a basis that holds many directions in which some factor is constant.
    fn in_adapted_basis(&self, set: &Scheme, meter: &mut Meter) -> Result<Scheme>;
}

pub(super) fn over(characteristic: u32) -> Box<dyn Linear> {
    match characteristic {
        0 => Box::new(Ground { numbers: Integers, embed: |_, n| n.clone() }),
        p => Box::new(Ground { numbers: Field::prime(p), embed: Field::big_integer }),
    }
}

struct Ground<N: Numbers> {
    numbers: N,
    /// The image of an integer.
    embed: fn(&N, &BigInt) -> N::Number,
}

fn factors(set: &Scheme) -> impl Iterator<Item = &Polynomial> {
    set.generators.iter().flat_map(Generator::factors).map(|(factor, _)| factor)
}

impl<N: Numbers> Ground<N> {
    fn image(&self, c: &Coefficient) -> N::Number {
        (self.embed)(&self.numbers, c.as_integer().expect("parameters are refused"))
    }

    fn unit(&self, length: usize, k: usize) -> Vec<N::Number> {
        Polynomial::variable(length, k).linear_coefficients(|c| self.image(c))
    }

    /// Adds the linear forms that a factor depends on: each monomial's coefficients in the gradient.
    fn insert_essential(
        &self,
        rows: &mut EchelonForm<N>,
        factor: &Polynomial,
        meter: &mut Meter,
    ) -> Result<()> {
        let variables = factor.variables();
        let (mut forms, mut memory) = (FxHashMap::default(), meter.control().reservation());
        for (monomial, c) in factor.terms().take_while(|_| rows.rank() < variables) {
            for k in (0..variables).filter(|&k| monomial[k] > 0) {
                meter.spend(100 + 10 * variables)?;
                memory.grow(100 + 8 * c.words() + 80 * variables)?;
                let mut lowered = monomial.to_vec();
                lowered[k] -= 1;
                let form =
                    forms.entry(lowered).or_insert_with(|| vec![Default::default(); variables]);
                form[k] = self.image(&c.mapped(|n| n * monomial[k]));
            }
        }
        for form in forms.into_values() {
            if rows.rank() < variables {
                rows.insert(form, &self.numbers, meter)?;
            }
        }
        Ok(())
    }

    /// A basis of the directions in which a factor is constant.
    fn vertex(&self, factor: &Polynomial, meter: &mut Meter) -> Result<Vec<Vec<N::Number>>> {
        let variables = factor.variables();
        let (mut forms, mut columns) = (EchelonForm::default(), EchelonForm::default());
        self.insert_essential(&mut forms, factor, meter)?;
        // Each column carries a record of how it was combined. Those that vanish record the kernel.
        for k in 0..variables {
            let column = forms.rows().map(|form| form[k].clone()).chain(self.unit(variables, k));
            columns.insert(column.collect(), &self.numbers, meter)?;
        }
        let vanished = columns.rows().filter(|column| leading_column(column) >= Some(forms.rank()));
        Ok(vanished.map(|column| column[forms.rank()..].to_vec()).collect())
    }
}

impl<N: Numbers<Number: Into<BigInt>>> Linear for Ground<N> {
    fn betti_numbers(&self, union: &Generator, meter: &mut Meter) -> Result<Vec<BigInt>> {
        let row = |(form, _): &(Polynomial, u32)| form.linear_coefficients(|c| self.image(c));
        betti_numbers(union.factors().iter().map(row), &self.numbers, meter)
    }

    fn essential_coordinates(&self, set: &Scheme, meter: &mut Meter) -> Result<Vec<usize>> {
        let mut forms = EchelonForm::default();
        factors(set).try_for_each(|factor| self.insert_essential(&mut forms, factor, meter))?;
        Ok(forms.pivots())
    }

    fn in_adapted_basis(&self, set: &Scheme, meter: &mut Meter) -> Result<Scheme> {
        let variables = set.space.variables();
        let mut directions = Vec::new();
        for factor in factors(set) {
            directions.extend(self.vertex(factor, meter)?);
        }
        directions.extend((0..variables).map(|k| self.unit(variables, k)));
        let mut span = EchelonForm::default();
        let mut images = vec![Polynomial::zero(variables); variables];
        for direction in directions {
            let rank = span.rank();
            span.insert(direction.clone(), &self.numbers, meter)?;
            if span.rank() > rank {
                let variable = Polynomial::variable(variables, rank);
                for (image, entry) in images.iter_mut().zip(direction) {
                    let entry = Coefficient::from(entry.into());
                    *image = image.sum(&variable.mapped(|_| entry.clone()));
                }
            }
        }
        set.rewritten(set.space.clone(), meter, |factor, exponent, meter| {
            Ok(vec![(substituted(factor, &images, meter)?, exponent)])
        })
    }
}

fn substituted(form: &Polynomial, images: &[Polynomial], meter: &mut Meter) -> Result<Polynomial> {
    let mut sum = Polynomial::zero(images.len());
    for (monomial, c) in form.terms() {
        let mut term = Polynomial::constant(images.len(), c.clone());
        for (image, &exponent) in images.iter().zip(monomial) {
            term = (0..exponent).try_fold(term, |term, _| term.product(image, meter))?;
        }
        meter.spend(50 * sum.term_count())?;
        sum = sum.sum(&term);
    }
    Ok(sum)
}
