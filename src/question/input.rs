//! The schemes that a task is asked about.

use num_rational::BigRational;

use crate::algebra::{Ambient, Class, Ideal, Scheme, Space};
use crate::control::{Control, Meter, Reservation, Result};
use crate::geometry::Subscheme;
use crate::options::Options;

use super::value::{Term, Value};

/// An ideal's scheme X, which may be inside a scheme Y. Tasks that are asked together share this,
/// and with it all that is found about X and Y.
pub(crate) struct Question<'q> {
    /// X itself.
    pub scheme: Subscheme,
    /// The scheme of the ideal's own generators, which cuts X out of Y.
    pub cut: Subscheme,
    /// Y, which is the whole space if X is inside nothing.
    pub enclosing: Subscheme,
    pub point: Option<&'q [BigRational]>,
    /// Whether the result is wanted for the space less X.
    pub complement: bool,
    /// Whether the user's space is P^n, and not a product or a toric variety that happens to be one.
    pub is_projective: bool,
    _memory: Reservation<'q>,
}

impl<'q> Question<'q> {
    pub fn new(ideal: &'q Ideal, options: &Options, control: &'q Control) -> Result<Self> {
        let (ring, mut memory) = (ideal.ring(), control.reservation());
        let space = match ring.space() {
            Some(complete) => complete.clone(),
            None if *ring.ambient() == Ambient::Torus => Space::torus(ring.variables().len()),
            None => Space::affine(ring.variables().len()),
        };
        let [of_cut, of_enclosing] = ideal.unpacked(&mut control.meter(), &mut memory)?;
        let all = [&of_cut[..], &of_enclosing].concat();
        let scheme = Subscheme::new(Scheme::new(space, ring.characteristic(), all));
        let cut = match of_enclosing.is_empty() {
            true => scheme.clone(),
            false => scheme.related(scheme.with(of_cut)),
        };
        Ok(Self {
            cut,
            enclosing: scheme.related(scheme.with(of_enclosing)),
            scheme,
            point: ideal.point(),
            complement: options.complement,
            is_projective: *ring.ambient() == Ambient::Projective,
            _memory: memory,
        })
    }

    /// A class as a result. In P^n it has a term for every power of h.
    pub fn class(&self, class: &Class, meter: &mut Meter) -> Result<Value> {
        let terms = class.terms(meter)?.into_iter();
        let terms = terms.map(|(coefficient, exponents)| Term { coefficient, exponents });
        let is_kept = |term: &Term| self.is_projective || term.coefficient != 0.into();
        Ok(Value::Class(terms.filter(is_kept).collect()))
    }

    /// Projective degrees as a result: in P^n their list from the codimension `first` on, and
    /// elsewhere their class.
    pub fn degrees(&self, class: &Class, first: usize, meter: &mut Meter) -> Result<Value> {
        match self.is_projective {
            true => Ok(Value::List(class.degrees()[first..].to_vec())),
            false => self.class(class, meter),
        }
    }
}
