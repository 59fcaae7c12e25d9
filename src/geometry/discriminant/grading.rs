//! The scalings of the parameters that leave a family's members isomorphic.
//!
//! If the variables and the parameters have weights for which each polynomial is homogeneous, then so is
//! each factor of the discriminant. Every such grading lets one more parameter be set to 1, since its
//! exponent follows from the others'.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::algebra::echelon::{EchelonForm, Integers, leading_column};
use crate::algebra::{Equation, Family};
use crate::control::{Meter, Result};

pub(super) struct Grading {
    /// The parameters that are not set to 1.
    pub free: Vec<usize>,
    /// A basis, in reduced echelon form, of the differences that two exponents of a factor can have. Each
    /// leads at a free parameter.
    differences: Vec<Vec<BigInt>>,
}

impl Grading {
    pub fn of(family: &Family, meter: &mut Meter) -> Result<Self> {
        let mut span = EchelonForm::default();
        for factor in family.factors() {
            for (monomial, _) in factor.terms().skip(1) {
                let difference = |(&e, &first): (&u32, &u32)| BigInt::from(e) - first;
                let vector = monomial.iter().zip(factor.monomial(0)).map(difference).collect();
                span.insert(vector, &Integers, meter)?;
            }
        }
        let (mut free, mut differences) = (Vec::new(), Vec::new());
        for mut row in span.reduced(&Integers) {
            if let Some(parameter) =
                leading_column(&row).and_then(|k| k.checked_sub(family.variables))
            {
                free.push(parameter);
                differences.push(row.split_off(family.variables));
            }
        }
        Ok(Self { free, differences })
    }

    /// The homogeneous polynomial, with no factor in the other parameters, that is `in_free` once those are
    /// set to 1. It is `None` if there is none.
    pub fn homogenized(&self, in_free: &Equation, meter: &mut Meter) -> Result<Option<Equation>> {
        let leads = || self.free.iter().zip(&self.differences).map(|(&k, row)| &row[k]);
        let denominator = leads().fold(BigInt::from(1), |common, lead| common.lcm(lead));
        let Some((first, _)) = in_free.terms().next() else { return Ok(None) };

        // Each term's exponents, less those of the first.
        let mut offsets: Vec<Vec<i64>> = Vec::new();
        let _memory = meter.control().charge(4 * in_free.bytes())?;
        for (monomial, _) in in_free.terms() {
            meter.spend(50 * monomial.len() * self.free.len())?;
            let mut sum = vec![BigInt::ZERO; monomial.len()];
            for (&k, row) in self.free.iter().zip(&self.differences) {
                let times = &denominator / &row[k] * (i64::from(monomial[k]) - i64::from(first[k]));
                sum.iter_mut().zip(row).for_each(|(entry, step)| *entry += &times * step);
            }
            let exact = |entry: &BigInt| {
                let (quotient, remainder) = entry.div_rem(&denominator);
                quotient.to_i32().filter(|_| remainder.is_zero()).map(i64::from)
            };
            let Some(offset) = sum.iter().map(exact).collect() else { return Ok(None) };
            offsets.push(offset);
        }

        let least = |k: usize| offsets.iter().map(|offset| offset[k]).min().unwrap_or(0);
        let least: Vec<i64> = (0..first.len()).map(least).collect();
        let exponents = |offset: &Vec<i64>| -> Vec<u32> {
            offset.iter().zip(&least).map(|(offset, least)| (offset - least) as u32).collect()
        };
        let coefficients = in_free.terms().map(|(_, coefficient)| coefficient);
        Ok(Some(Equation::from_terms(offsets.iter().map(exponents).zip(coefficients))))
    }
}
