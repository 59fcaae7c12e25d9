//! What is adjoined to the prime field, and the normal form of polynomials in it.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;

use super::algebraic::Algebraic;
use crate::algebra::polynomial::IntegerPolynomial;
use crate::control::{Error, ErrorKind, Meter, Result};

/// Inside a coefficient the algebraic number comes last, wherever its name is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Parameters {
    pub characteristic: u32,
    pub names: Vec<String>,
    /// With the position of its name.
    algebraic: Option<(usize, Algebraic)>,
}

impl Parameters {
    pub fn none(characteristic: u32) -> Self {
        Self { characteristic, names: Vec::new(), algebraic: None }
    }

    pub fn new(
        characteristic: u32,
        names: Vec<String>,
        minimal: Option<&IntegerPolynomial>,
        meter: &mut Meter,
    ) -> Result<Self> {
        let Some(minimal) = minimal else {
            return Ok(Self { characteristic, names, algebraic: None });
        };
        let minimal = minimal.normalized(characteristic, meter)?;
        let occurs = |&k: &usize| minimal.terms().any(|(monomial, _)| monomial[k] > 0);
        let (kind, fault) = match (0..names.len()).filter(occurs).collect::<Vec<_>>()[..] {
            [k] => {
                let number = Algebraic::new(&minimal, (k, &names[k]), characteristic, meter)?;
                return Ok(Self { characteristic, names, algebraic: Some((k, number)) });
            }
            [] => (ErrorKind::InvalidArgument, "is constant".into()),
            [j, k, ..] => {
                (ErrorKind::Unsupported, format!("holds both {} and {}", names[j], names[k]))
            }
        };
        let message = format!("the minimal polynomial {fault}; it must be in just one parameter");
        Err(Error::new(kind, message))
    }

    pub fn algebraic(&self) -> Option<&Algebraic> {
        self.algebraic.as_ref().map(|(_, number)| number)
    }

    pub fn transcendence_degree(&self) -> usize {
        self.names.len() - usize::from(self.algebraic.is_some())
    }

    pub fn transcendental(&self) -> impl Iterator<Item = &str> {
        let position = self.algebraic.as_ref().map(|&(position, _)| position);
        let others = self.names.iter().enumerate().filter(move |&(k, _)| Some(k) != position);
        others.map(|(_, name)| name.as_str())
    }

    /// That of the algebraic number, among exponents in the order of the names.
    pub fn algebraic_exponent(&self, exponents: &[u32]) -> u32 {
        self.algebraic.as_ref().map_or(0, |&(position, _)| exponents[position])
    }

    /// Exponents in the order of the names, put in the order of a coefficient.
    pub(super) fn reordered(&self, exponents: &[u32]) -> Vec<u32> {
        let mut exponents = exponents.to_vec();
        if let Some((position, _)) = self.algebraic {
            exponents[position..].rotate_left(1);
        }
        exponents
    }

    /// The least residue, in characteristic p.
    pub(super) fn residue(&self, n: BigInt) -> BigInt {
        if self.characteristic == 0 { n } else { n.mod_floor(&self.characteristic.into()) }
    }

    /// The same element, with the algebraic number's powers below its degree.
    pub(super) fn reduced(
        &self,
        element: IntegerPolynomial,
        meter: &mut Meter,
    ) -> Result<IntegerPolynomial> {
        let Some(number) = self.algebraic() else { return Ok(element) };
        let (last, terms) = (self.names.len() - 1, Vec::from_iter(element.terms()));
        if terms.iter().all(|(monomial, _)| (monomial[last] as usize) < number.degree()) {
            return Ok(element);
        }
        let (mut reduced, mut memory) =
            (IntegerPolynomial::zero(last + 1), meter.control().reservation());
        for like in terms.chunk_by(|a, b| a.0[..last] == b.0[..last]) {
            let sum = number.sum(like.iter().map(|&(monomial, c)| (monomial[last], c)), meter)?;
            memory.grow(sum.iter().map(|c| 50 + 4 * last + c.bits() as usize / 8).sum())?;
            let mut monomial = like[0].0.to_vec();
            for (exponent, c) in sum.into_iter().enumerate().rev() {
                monomial[last] = exponent as u32;
                reduced.push(&monomial, c);
            }
        }
        Ok(reduced)
    }
}

impl fmt::Display for Parameters {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut field = match self.characteristic {
            0 => "QQ".into(),
            p => format!("ZZ/{p}"),
        };
        if let Some((position, number)) = &self.algebraic {
            field = format!("({field}[{}]/({}))", self.names[*position], number.text);
        }
        match Vec::from_iter(self.transcendental()).join(", ") {
            names if names.is_empty() => write!(out, "{field}"),
            names => write!(out, "{field}({names})"),
        }
    }
}
