//! The schemes that a task is asked about.

use std::sync::Arc;

use num_rational::BigRational;

use crate::algebra::{Ambient, Class, Generator, Ideal, Parametrization, Scheme, Space};
use crate::control::{Control, Meter, Reservation, Result};
use crate::geometry::Subscheme;
use crate::options::Options;

use super::value::{Term, Value};

/// An ideal's scheme X, which may be inside a scheme Y. Tasks that are asked together share this,
/// and with it all that is found about X and Y.
pub(crate) struct Question<'q> {
    /// The input as it was given.
    pub ideal: &'q Ideal,
    /// X itself.
    pub scheme: Subscheme,
    /// The scheme of the ideal's own generators, which cuts X out of Y.
    pub cut: Subscheme,
    /// Y, which is the whole space if X is inside nothing.
    pub enclosing: Subscheme,
    /// The map whose image X is. The three schemes are then the whole target.
    pub parametrization: Option<Parametrization>,
    /// The product of the polynomials that must not vanish, if there are any.
    pub nonzero: Option<Generator>,
    pub point: Option<&'q [BigRational]>,
    pub metric: Option<Arc<[BigRational]>>,
    /// Whether the result is wanted for the space less X.
    pub complement: bool,
    /// Whether the user's space is P^n, and not a product or a toric variety that happens to be one.
    pub is_projective: bool,
    _memory: Reservation<'q>,
}

impl<'q> Question<'q> {
    pub fn new(ideal: &'q Ideal, options: &Options, control: &'q Control) -> Result<Self> {
        let (ring, mut memory) = (ideal.ring(), control.reservation());
        let space = match (ring.ambient(), ring.space()) {
            (Ambient::Projective, _) if ideal.is_parametrized() => {
                Space::projective(ideal.coordinate_count())
            }
            (_, Some(complete)) => complete.clone(),
            (Ambient::Torus, None) => Space::torus(ideal.coordinate_count()),
            (_, None) => Space::affine(ideal.coordinate_count()),
        };
        let [of_cut, of_enclosing, conditions] =
            ideal.unpacked(&mut control.meter(), &mut memory)?;
        let nonzero =
            (!conditions.is_empty()).then(|| Generator::union(space.variables(), &conditions));
        let all = [&of_cut[..], &of_enclosing].concat();
        let scheme = Subscheme::new(Scheme::new(space, ring.characteristic(), all));
        let cut = match of_enclosing.is_empty() {
            true => scheme.clone(),
            false => scheme.related(scheme.with(of_cut)),
        };
        Ok(Self {
            ideal,
            cut,
            enclosing: scheme.related(scheme.with(of_enclosing)),
            scheme,
            parametrization: ideal.parametrization(&mut control.meter())?,
            nonzero,
            point: ideal.point(),
            metric: ideal.metric().cloned(),
            complement: options.complement,
            is_projective: *ring.ambient() == Ambient::Projective,
            _memory: memory,
        })
    }

    /// The same question about the equations of a parametrization's image.
    pub fn about(&self, equations: &Subscheme, control: &'q Control) -> Self {
        Self {
            scheme: equations.clone(),
            cut: equations.clone(),
            enclosing: self.enclosing.clone(),
            parametrization: None,
            nonzero: None,
            metric: self.metric.clone(),
            _memory: control.reservation(),
            ..*self
        }
    }

    /// The set that is asked about, as a signed sum of closed sets. Its complement is the space less that
    /// sum, even where there are conditions: they apply to the complement too.
    pub fn closed_sets(&self) -> Vec<(i32, Subscheme)> {
        let scheme = &self.scheme;
        let Some(product) = &self.nonzero else { return vec![(1, scheme.clone())] };
        let set = |generators: Vec<Generator>| scheme.related(scheme.with(generators));
        let times_product = |f| Generator::union(scheme.space.variables(), [f, product]);
        let union = || set(scheme.generators.iter().map(times_product).collect());
        if self.complement {
            vec![(1, union())]
        } else if scheme.generators.len() <= 1 {
            // Two hypersurfaces are cheaper than their intersection.
            vec![(1, union()), (-1, set(vec![product.clone()]))]
        } else {
            vec![
                (1, scheme.clone()),
                (-1, set([&scheme.generators[..], std::slice::from_ref(product)].concat())),
            ]
        }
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
