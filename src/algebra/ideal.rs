//! An ideal whose generators have been checked against their ring.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{
    Ambient, Coefficient, Family, Generator, GroundField, PackedFunction, PackedGenerator,
    Parametrization, Ring,
};
use crate::control::{Error, ErrorKind, Meter, Reservation, Result};

/// The ideal of a scheme in its ring's ambient space, or that of the image of a
/// [parametrization](Self::parametrized). Clones share their data.
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: Ring,
    generators: Arc<[PackedGenerator]>,
    enclosing: Option<Arc<[PackedGenerator]>>,
    /// In place of generators.
    parametrization: Option<Arc<[PackedFunction]>>,
    nonzero: Arc<[PackedGenerator]>,
    point: Option<Arc<[BigRational]>>,
    metric: Option<Arc<[BigRational]>>,
    origin: Option<Arc<str>>,
    warnings: Arc<[String]>,
}

impl Ideal {
    pub(crate) fn from_generators(ring: &Ring, generators: Vec<PackedGenerator>) -> Self {
        Self {
            ring: ring.clone(),
            generators: generators.into(),
            enclosing: None,
            parametrization: None,
            nonzero: Arc::default(),
            point: None,
            metric: None,
            origin: None,
            warnings: Arc::default(),
        }
    }

    pub(crate) fn from_functions(ring: &Ring, functions: Vec<PackedFunction>) -> Result<Self> {
        if functions.len() > Ring::MOST_VARIABLES {
            let (count, most) = (functions.len(), Ring::MOST_VARIABLES);
            let message = format!("{count} coordinates are past the limit of {most}");
            return Err(Error::new(ErrorKind::InputLimit, message));
        }
        let zeros = functions.iter().filter(|function| function.is_zero()).count();
        let fault = match ring.ambient() {
            Ambient::Multiprojective { .. } | Ambient::Toric { .. } => {
                let message =
                    "a parametrization maps to projective space, affine space or the torus";
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            _ if functions.is_empty() => "a parametrization needs a coordinate",
            Ambient::Projective if zeros == functions.len() => {
                "all the coordinates are zero, which is no point of projective space"
            }
            Ambient::Torus if zeros > 0 => "a coordinate is zero, so the image misses the torus",
            _ => {
                let parametrization = Some(functions.into());
                return Ok(Self { parametrization, ..Self::from_generators(ring, Vec::new()) });
            }
        };
        Err(invalid(fault))
    }

    pub(crate) fn check_takes_conditions(&self) -> Result<()> {
        let message =
            "a parametrization takes no `nonzero`: its variety is the closure of its image";
        if self.is_parametrized() {
            Err(Error::new(ErrorKind::Unsupported, message))
        } else {
            Ok(())
        }
    }

    /// The same scheme, less the zeros of these polynomials too.
    pub(crate) fn less_zeros_of(&self, conditions: Vec<PackedGenerator>) -> Self {
        Self { nonzero: self.nonzero.iter().cloned().chain(conditions).collect(), ..self.clone() }
    }

    /// The same ideal, with where its file has it and what reading it had to assume.
    pub(crate) fn found(self, origin: &str, warnings: Vec<String>) -> Self {
        Self { origin: Some(origin.into()), warnings: warnings.into(), ..self }
    }

    /// The same scheme with a marked point, for the tasks at a point. There is an entry for each
    /// [coordinate](Self::coordinate_count): an integer, or a fraction such as `-2/3`.
    pub fn at(&self, coordinates: &[impl AsRef<str>]) -> Result<Self> {
        let coordinates: Vec<&str> = coordinates.iter().map(AsRef::as_ref).collect();
        Ok(Self { point: Some(self.numbers(&coordinates, "coordinate", "point")?), ..self.clone() })
    }

    /// The same variety with the metric w_1 x_1^2 + .. + w_n x_n^2, for the ED degree. There is a
    /// weight for each [coordinate](Self::coordinate_count): an integer or a fraction, and not zero.
    pub fn with_metric(&self, weights: &[impl AsRef<str>]) -> Result<Self> {
        let weights: Vec<&str> = weights.iter().map(AsRef::as_ref).collect();
        let (metric, p) = (self.numbers(&weights, "weight", "metric")?, self.ring.characteristic());
        let is_zero =
            |w: &BigRational| if p == 0 { w.is_zero() } else { (w.numer() % p).is_zero() };
        match metric.iter().position(is_zero) {
            Some(k) => Err(invalid(format!("weight {} of the metric is zero in the field", k + 1))),
            None => Ok(Self { metric: Some(metric), ..self.clone() }),
        }
    }

    /// A number for each coordinate. A refusal calls it an `entry` of the `whole`.
    fn numbers(&self, texts: &[&str], entry: &str, whole: &str) -> Result<Arc<[BigRational]>> {
        let (given, needed) = (texts.len(), self.coordinate_count());
        if given != needed {
            return Err(invalid(format!("the {whole} has {given} {entry}s, not {needed}")));
        }
        let number = |(number, text): (usize, &&str)| {
            fraction(text, self.ring.characteristic()).ok_or_else(|| {
                let fault = "is no integer or fraction in the field, or is too long";
                invalid(format!("{entry} {number} of the {whole} {fault}"))
            })
        };
        (1..).zip(texts).map(number).collect()
    }

    /// The subscheme X that this ideal cuts out of Y, the scheme of `enclosing`. Its Segre class
    /// is s(X, Y), and its multiplicity is that of Y along X.
    pub fn inside(&self, enclosing: &Self) -> Result<Self> {
        let fault = if self.ring != enclosing.ring {
            "the two ideals are in different rings"
        } else if self.is_parametrized() || enclosing.is_parametrized() {
            "a parametrization cannot be inside a scheme, or hold one; give generators"
        } else if !enclosing.nonzero.is_empty() {
            "the enclosing scheme has conditions; put them on the scheme that is inside it"
        } else if self.enclosing.is_some() || enclosing.enclosing.is_some() {
            "one of the two ideals is already inside another scheme"
        } else {
            return Ok(Self { enclosing: Some(enclosing.generators.clone()), ..self.clone() });
        };
        Err(invalid(fault))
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

    /// Whether it is given by a [parametrization](Self::parametrized), and so has no generators.
    pub fn is_parametrized(&self) -> bool {
        self.parametrization.is_some()
    }

    /// How many coordinates the ambient space has: one for each variable, or for each function of a
    /// parametrization.
    pub fn coordinate_count(&self) -> usize {
        self.parametrization
            .as_ref()
            .map_or(self.ring.variables().len(), |functions| functions.len())
    }

    /// How many polynomials are required to be [`nonzero`](Self::nonzero).
    pub fn condition_count(&self) -> usize {
        self.nonzero.len()
    }

    pub(crate) fn metric(&self) -> Option<&Arc<[BigRational]>> {
        self.metric.as_ref()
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
        self.coefficients().any(|c| c.as_integer().is_none())
    }

    /// The field that all the coefficients generate.
    pub(crate) fn ground_field(&self) -> GroundField {
        let degrees = self.packed().map(PackedGenerator::degree);
        let degree = degrees.chain(self.functions().map(PackedFunction::degree)).max().unwrap_or(0);
        let dimension = match self.ring.space().filter(|_| !self.is_parametrized()) {
            Some(space) => space.dimension(),
            None => self.ring.variables().len(),
        };
        GroundField::of(self.coefficients(), (dimension, degree), self.ring.adjoined())
    }

    /// The generators that are not zero, those of Y, and the polynomials that must not vanish. `memory`
    /// grows by the size of their lists; the polynomials carry their own charges.
    pub(crate) fn unpacked(
        &self,
        meter: &mut Meter,
        memory: &mut Reservation,
    ) -> Result<[Vec<Generator>; 3]> {
        let unpacked = self.packed().map(|generator| generator.unpacked(&self.ring, memory, meter));
        let mut own = unpacked.collect::<Result<Vec<_>>>()?;
        let nonzero = own.split_off(own.len() - self.nonzero.len());
        let enclosing = own.split_off(self.generators.len());
        Ok([own, enclosing, nonzero])
    }

    /// As the parameters vary: the complement of each generator's zeros, and the set where none of the
    /// polynomials that must not vanish does.
    pub(crate) fn families(&self, meter: &mut Meter) -> Result<(Vec<Family>, Family)> {
        let ring = &self.ring;
        let mut allowed = Family::new(ring.variables().len(), ring.parameters().len(), Vec::new());
        for condition in self.nonzero.iter() {
            allowed = allowed.intersection(&condition.family(ring, meter)?);
        }
        let complements = self.generators.iter().map(|generator| generator.family(ring, meter));
        Ok((complements.collect::<Result<_>>()?, allowed))
    }

    pub(crate) fn parametrization(&self, meter: &mut Meter) -> Result<Option<Parametrization>> {
        if !self.is_parametrized() {
            return Ok(None);
        }
        let variables = self.ring.variables().len();
        let functions = self.functions().map(|function| function.unpacked(variables, meter));
        let functions = functions.collect::<Result<_>>()?;
        Parametrization::new(variables, self.ring.characteristic(), functions, meter).map(Some)
    }

    #[cfg(test)]
    pub(crate) fn generators(&self) -> Vec<Generator> {
        let control = crate::control::Control::new(Default::default());
        let [own, ..] = self.unpacked(&mut control.meter(), &mut control.reservation()).unwrap();
        own
    }

    fn packed(&self) -> impl Iterator<Item = &PackedGenerator> {
        let enclosing = self.enclosing.as_deref().unwrap_or_default();
        self.generators.iter().chain(enclosing).chain(&*self.nonzero)
    }

    fn functions(&self) -> impl Iterator<Item = &PackedFunction> {
        self.parametrization.as_deref().unwrap_or_default().iter()
    }

    fn coefficients(&self) -> impl Iterator<Item = &Coefficient> {
        let of_generators = self.packed().flat_map(PackedGenerator::coefficients);
        of_generators.chain(self.functions().flat_map(PackedFunction::coefficients))
    }
}

fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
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
