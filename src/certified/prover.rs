//! The state of one search for a proof.

use rustc_hash::FxHashMap;

use super::choices::Choices;
use crate::algebra::field::TabledField;
use crate::algebra::{Class, Field, Generator, Scalar, Scheme};
use crate::control::{
    Control, Error, ErrorKind, Meter, Metered, Reservation, Result, Rival, take_turns,
};

/// Enough for the smoothness of a small complete intersection.
const FIRST_BUDGET: u64 = 2_000_000;
/// The favourite's work for each unit of its rival's.
const LEAD: u64 = 4;

pub(crate) struct Prover<'a> {
    pub meter: Meter<'a>,
    pub(super) choices: &'a mut dyn Choices,
    /// The CSM classes proved so far, which a route that is run again need not prove again.
    pub(super) classes: FxHashMap<Vec<Generator>, Class>,
    memory: Reservation<'a>,
    characteristic: u32,
    field: Option<Field>,
    tables: Reservation<'a>,
}

/// One way to a proof. It is run again with a larger budget, and may keep what it has found.
pub(super) type Route<'r, 'a, T> = &'r mut dyn FnMut(&mut Prover<'a>) -> Result<T>;

/// The error of a proof that was not found.
pub(super) fn unproved(reason: impl Into<String>) -> Error {
    Error::new(ErrorKind::Inconclusive, reason)
}

impl<'a> Prover<'a> {
    pub fn new(control: &'a Control, characteristic: u32, choices: &'a mut dyn Choices) -> Self {
        let (meter, tables) = (control.meter(), control.reservation());
        let (classes, memory) = (FxHashMap::default(), control.reservation());
        Self { meter, choices, classes, memory, characteristic, field: None, tables }
    }

    pub(super) fn remember(&mut self, set: Scheme, class: Class) -> Result<()> {
        let (factors, variables) =
            (set.generators.iter().flat_map(Generator::factors), set.space.variables());
        let words: usize =
            factors.flat_map(|(factor, _)| factor.coefficients()).map(Scalar::words).sum();
        self.memory
            .grow(300 + 50 * variables + (80 + 4 * variables) * set.term_count() + 8 * words)?;
        self.classes.insert(set.generators, class);
        Ok(())
    }

    /// The finite field to work in: ZZ/p for some p over QQ, and otherwise an extension.
    pub(super) fn field(&mut self) -> Result<Field> {
        self.field.clone().map_or_else(|| self.change_field(), Ok)
    }

    pub(super) fn change_field(&mut self) -> Result<Field> {
        let field = match self.characteristic {
            0 => Field::prime(self.choices.prime()),
            p => {
                let degree = self.choices.extension(p, self.field.is_none());
                self.tables
                    .resize(TabledField::entries(p, degree) * TabledField::BYTES_PER_ELEMENT)?;
                Field::of_degree(p, degree, &mut self.meter)?
            }
        };
        Ok(self.field.insert(field).clone())
    }

    /// Names in the log a step that is proved.
    pub(super) fn proved(&self, step: impl FnOnce() -> String) {
        self.meter.control().tell(|| format!("proved: {}", step()));
    }

    /// The result of the route that ends first. If both fail, the error is the rival's.
    pub(super) fn race<T>(
        &mut self,
        favourite: Route<'_, 'a, T>,
        rival: Route<'_, 'a, T>,
    ) -> Result<T> {
        let rivals = vec![
            Rival::new(FIRST_BUDGET, |prover| favourite(prover).map(Some)),
            Rival::new(FIRST_BUDGET / LEAD, |prover| rival(prover).map(Some)),
        ];
        Ok(take_turns(self, rivals)?.expect("both routes apply"))
    }
}

impl<'a> Metered<'a> for Prover<'a> {
    fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.meter
    }
}
