//! What a task is asked of.

use std::sync::Arc;

use crate::algebra::{Ambient, Generator, Ideal, Scheme, Space};
use crate::classes::{
    Context, Found, PolarDegrees, Warning, Zeros, check_differentiable, examine, polar_degrees,
};
use crate::control::{Control, Reservation, Result};
use crate::problems::Variety;

pub(super) struct Input<'i> {
    pub ideal: &'i Ideal,
    pub complement: bool,
    own: Vec<Generator>,
    enclosing: Vec<Generator>,
    _memory: Reservation<'i>,
}

impl<'i> Input<'i> {
    pub fn new(ideal: &'i Ideal, complement: bool, control: &'i Control) -> Result<Self> {
        let mut memory = control.reservation();
        let [own, enclosing] = ideal.unpacked(&mut control.meter(), &mut memory)?;
        Ok(Self { ideal, complement, own, enclosing, _memory: memory })
    }

    /// The ideal's own generators.
    pub fn own(&self) -> &[Generator] {
        &self.own
    }

    /// The ideal's generators, with those of any scheme that it is inside.
    pub fn generators(&self) -> Vec<Generator> {
        [&self.own[..], &self.enclosing].concat()
    }

    /// The scheme X itself. This and the next two are for complete spaces.
    pub fn scheme(&self) -> Scheme {
        self.scheme_of(&self.generators())
    }

    /// The scheme that cuts X out of Y.
    pub fn cut(&self) -> Scheme {
        self.scheme_of(&self.own)
    }

    /// Y, which is the whole space if X is inside nothing.
    pub fn enclosing(&self) -> Scheme {
        self.scheme_of(&self.enclosing)
    }

    pub fn zeros(&self) -> Zeros {
        match self.ideal.ring().ambient() {
            Ambient::Projective => Zeros::Projective,
            _ => Zeros::Affine,
        }
    }

    fn variables(&self) -> usize {
        self.ideal.ring().variables().len()
    }

    /// Refuses a characteristic that is too small for counts of critical points.
    pub fn check_differentiable(&self, call: &mut Context) -> Result<()> {
        check_differentiable(call, self.variables(), &self.generators())
    }

    /// What these zeros of X's ideal are.
    pub fn examine(&self, call: &mut Context, zeros: Zeros) -> Result<Found> {
        examine(call, self.variables(), &self.generators(), zeros)
    }

    /// X as an affine variety, unless it is empty.
    pub fn variety(&self, call: &mut Context) -> Result<Option<Arc<Variety>>> {
        self.examine(call, self.zeros())?.variety()
    }

    /// Those of X in P^n, or of the variety that X in affine space is the cone over.
    pub fn polar_degrees_of_base(&self, call: &mut Context) -> Result<Option<PolarDegrees>> {
        let (generators, p) = (self.generators(), self.ideal.ring().characteristic());
        let is_projective = self.zeros() == Zeros::Projective;
        if !generators.iter().all(Generator::is_homogeneous) {
            return Ok(None);
        }
        let base = Scheme::new(Space::projective(self.variables()), p, generators);
        let mut degrees = polar_degrees(call, &base)?;
        // The cone over nothing is the origin.
        if degrees.0.is_empty() && !is_projective && !base.has_unit() {
            degrees.0.push(1.into());
        }
        call.warn_if(degrees.0.is_empty(), Warning::Empty);
        Ok(Some(degrees))
    }

    fn scheme_of(&self, generators: &[Generator]) -> Scheme {
        let ring = self.ideal.ring();
        let space = ring.space().expect("the task's row lists only complete spaces");
        Scheme::new(space.clone(), ring.characteristic(), generators.to_vec())
    }
}
