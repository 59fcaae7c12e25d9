//! An ideal whose generators have been checked against their ring.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Generator, GroundField, PackedGenerator, Ring};
use crate::control::{Error, ErrorKind, Meter, Reservation, Result};

/// The ideal of a scheme in its ring's ambient space. Clones share their data.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    generators: Arc<[PackedGenerator]>,
    enclosing: Option<Arc<[PackedGenerator]>>,
    point: Option<Arc<[BigRational]>>,
    origin: Option<Arc<str>>,
    warnings: Arc<[String]>,
}

impl Ideal {
    pub(crate) fn from_generators(ring: &Ring, generators: Vec<PackedGenerator>) -> Self {
        Self {
            ring: ring.clone(),
            generators: generators.into(),
            enclosing: None,
            point: None,
            origin: None,
            warnings: Arc::default(),
        }
    }

    /// The same ideal, with where its file has it and what reading it had to assume.
    pub(crate) fn found(self, origin: &str, warnings: Vec<String>) -> Self {
        Self { origin: Some(origin.into()), warnings: warnings.into(), ..self }
    }

    /// The same scheme with a marked point, for the Euler obstruction. There is a coordinate for
    /// each variable: an integer, or a fraction such as `-2/3`.
    pub fn at(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        let invalid = |message| Error::new(ErrorKind::InvalidArgument, message);
        let (given, needed) = (coordinates.len(), self.ring.variables().len());
        if given != needed {
            return Err(invalid(format!("the point has {given} coordinates, not {needed}")));
        }
        let coordinate = |(number, text): (usize, &str)| {
            fraction(text, self.ring.characteristic()).ok_or_else(|| {
                let fault = "is no integer or fraction in the field, or is too long";
                invalid(format!("coordinate {number} of the point {fault}"))
            })
        };
        let point = (1..).zip(coordinates.iter().map(AsRef::as_ref)).map(coordinate);
        Ok(Self { point: Some(point.collect::<Result<_>>()?), ..self.clone() })
    }

    /// The subscheme X that this ideal cuts out of Y, the scheme of `enclosing`. Its Segre class
    /// is s(X, Y), and its multiplicity is that of Y along X.
    pub fn inside(&self, enclosing: &Self) -> Result<Self> {
        let fault = if self.ring != enclosing.ring {
            "the two ideals are in different rings"
        } else if self.enclosing.is_some() || enclosing.enclosing.is_some() {
            "one of the two ideals is already inside another scheme"
        } else {
            return Ok(Self { enclosing: Some(enclosing.generators.clone()), ..self.clone() });
        };
        Err(Error::new(ErrorKind::InvalidArgument, fault))
    }

    /// The ring that the ideal is in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Which of a file's values the ideal is, as in `I, from line 2`, if the reader chose one.
    pub fn origin(&self) -> Option<&str> {
        self.origin.as_deref()
    }

    /// How many of the generators are not zero.
    pub fn generator_count(&self) -> usize {
        self.generators.len()
    }

    /// The reader's warnings, which every report repeats.
    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The point that [`at`](Self::at) marked. The characteristic divides no denominator.
    pub(crate) fn point(&self) -> Option<&[BigRational]> {
        self.point.as_deref()
    }

    /// Whether the scheme is [`inside`](Self::inside) another, as a file can say.
    pub fn is_inside(&self) -> bool {
        self.enclosing.is_some()
    }

    /// Whether all the generators are homogeneous for the total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.packed().all(PackedGenerator::is_homogeneous)
    }

    pub(crate) fn has_parameters(&self) -> bool {
        self.packed().flat_map(PackedGenerator::coefficients).any(|c| c.as_integer().is_none())
    }

    /// The field that the generators' coefficients, and those of Y's, generate.
    pub(crate) fn ground_field(&self) -> GroundField {
        let degree = self.packed().map(PackedGenerator::degree).max().unwrap_or(0);
        let dimension = self.ring.space().map_or(self.ring.variables().len(), |s| s.dimension());
        let coefficients = self.packed().flat_map(PackedGenerator::coefficients);
        GroundField::of(coefficients, (dimension, degree), self.ring.adjoined())
    }

    /// The generators that are not zero, and those of Y. `memory` grows by the size of their
    /// lists; the polynomials carry their own charges.
    pub(crate) fn unpacked(
        &self,
        meter: &mut Meter,
        memory: &mut Reservation,
    ) -> Result<[Vec<Generator>; 2]> {
        let unpacked = self.packed().map(|generator| generator.unpacked(&self.ring, memory, meter));
        let mut own = unpacked.collect::<Result<Vec<_>>>()?;
        let enclosing = own.split_off(self.generators.len());
        Ok([own, enclosing])
    }

    #[cfg(test)]
    pub(crate) fn generators(&self) -> Vec<Generator> {
        let control = crate::control::Control::new(Default::default());
        let [own, _] = self.unpacked(&mut control.meter(), &mut control.reservation()).unwrap();
        own
    }

    fn packed(&self) -> impl Iterator<Item = &PackedGenerator> {
        self.generators.iter().chain(self.enclosing.as_deref().unwrap_or_default())
    }
}

/// The value of `-2` or `2/3`, if the field has it.
fn fraction(text: &str, characteristic: u32) -> Option<BigRational> {
    // Reducing a longer fraction would delay cancelling.
    const MOST_BYTES: usize = 2000;
    let integer = |part: &str| {
        let is_plain = text.len() <= MOST_BYTES && !part.contains('_');
        is_plain.then(|| part.trim().parse::<BigInt>().ok())?
    };
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let value = BigRational::new(integer(above)?, integer(below).filter(|n| !n.is_zero())?);
    (characteristic == 0 || !(value.denom() % characteristic).is_zero()).then_some(value)
}
