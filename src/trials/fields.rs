//! The finite fields that trials draw from.

use std::collections::BTreeMap;

use super::risk::Extension;
use crate::algebra::field::TabledField;
use crate::algebra::{Embedding, GroundField};
use crate::control::{Meter, Reservation, Result, Seed};
use crate::engines::Draw;

/// The fields that a call has needed so far.
pub(super) struct Fields<'a> {
    pub ground: GroundField,
    seed: Seed,
    /// In characteristic p.
    extensions: BTreeMap<Extension, Embedding>,
    /// For a number field, where a prime takes long to find: that of each count's first trial, of
    /// its second, and so on.
    primes: Vec<Embedding>,
    tables: Reservation<'a>,
}

impl<'a> Fields<'a> {
    pub fn new(ground: GroundField, seed: Seed, tables: Reservation<'a>) -> Self {
        Self { ground, seed, extensions: BTreeMap::new(), primes: Vec::new(), tables }
    }

    pub fn is_built(&self, extension: Extension) -> bool {
        self.extensions.contains_key(&extension)
    }

    /// Makes ready for a count's trial that has `earlier` ones before it. The field serves all
    /// routes, so none is charged for it.
    pub fn build(&mut self, extension: Extension, earlier: usize, meter: &Meter) -> Result<()> {
        let (p, meter) = (self.ground.characteristic(), &mut meter.control().meter());
        while p == 0 && self.ground.degree() > 1 && self.primes.len() <= earlier {
            let random = &mut self.seed.child(self.primes.len() as u64).stream();
            self.primes.push(self.ground.random_prime(random, meter)?);
        }
        if p > 0 && !self.is_built(extension) {
            self.tables
                .grow(TabledField::entries(p, extension) * TabledField::BYTES_PER_ELEMENT)?;
            let built = self.ground.extension(extension, &mut self.seed.stream(), meter)?;
            self.extensions.insert(extension, built);
        }
        Ok(())
    }

    /// A trial's field, which must have been built, with new values for the parameters.
    pub fn draw<'m, 'c>(
        &self,
        extension: Extension,
        earlier: usize,
        seed: Seed,
        meter: &'m mut Meter<'c>,
    ) -> Result<Draw<'m, 'c>> {
        let mut random = seed.stream();
        let embedding = match (self.ground.characteristic(), self.ground.degree()) {
            (0, 1) => &self.ground.random_prime(&mut random, meter)?,
            (0, _) => &self.primes[earlier],
            _ => &self.extensions[&extension],
        };
        Ok(Draw { field: self.ground.residue_field(embedding, &mut random), random, meter })
    }
}
