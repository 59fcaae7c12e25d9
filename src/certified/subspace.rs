//! A chosen linear subspace of P^n, and a scheme's generators on it.

use super::choices::Choices;
use super::prover::Prover;
use crate::algebra::modular::{Form, Workspace};
use crate::algebra::{ResidueField, Scheme};
use crate::control::{Meter, Result};
use crate::engines::exact::{Goal, LeadingIdeal, leading_ideal};

/// The last coordinates stay as they are, and the others are combinations of them.
pub(super) struct Subspace<'w, 'a> {
    /// Its variables are the coordinates, and then any further ones.
    pub ring: Workspace<'w, 'a>,
    pub coordinates: Vec<Form>,
    /// Those of the variables of P^n.
    pub images: Vec<Form>,
    pub generators: Vec<Form>,
    /// How far each generator's degree is below the highest.
    gaps: Vec<u32>,
    choices: &'w mut dyn Choices,
}

impl<'w, 'a> Subspace<'w, 'a> {
    pub fn new(
        prover: &'w mut Prover<'a>,
        scheme: &Scheme,
        dimension: usize,
        further_variables: usize,
    ) -> Result<Self> {
        let field = ResidueField::without_parameters(prover.field()?);
        let (coordinates, top) =
            (Vec::from_iter((0..=dimension).map(Form::variable)), scheme.highest_degree());
        let mut subspace = Self {
            ring: Workspace::new(field, dimension + 1 + further_variables, &mut prover.meter),
            coordinates: coordinates.clone(),
            images: Vec::new(),
            generators: Vec::new(),
            gaps: scheme.generators.iter().map(|form| (top - form.degree()) as u32).collect(),
            choices: &mut *prover.choices,
        };
        for _ in dimension..scheme.space.dimension() {
            let image = subspace.combination(&coordinates)?;
            subspace.images.push(image);
        }
        subspace.images.extend(coordinates);
        for generator in &scheme.generators {
            let form = subspace.ring.substitute_generator(generator, &subspace.images)?;
            subspace.generators.push(form);
        }
        Ok(subspace)
    }

    pub fn constants(&mut self, count: usize) -> Vec<Form> {
        (0..count).map(|_| Form::constant(self.choices.element(&self.ring.field))).collect()
    }

    fn combination(&mut self, forms: &[Form]) -> Result<Form> {
        let constants = self.constants(forms.len());
        self.dot(&constants, forms)
    }

    pub fn dot<'f>(
        &mut self,
        left: &[Form],
        right: impl IntoIterator<Item = &'f Form>,
    ) -> Result<Form> {
        left.iter().zip(right).try_for_each(|(a, b)| self.ring.add_product(a, b, 1))?;
        self.ring.take()
    }

    /// A chosen form for each generator, which brings it to the highest degree.
    pub fn multipliers(&mut self) -> Result<Vec<Form>> {
        let gaps = self.gaps.clone();
        let multiplier = |gap: u32| {
            let bases = &self.coordinates[..if gap == 0 { 1 } else { self.coordinates.len() }];
            let power = |base| self.ring.times_power(Form::constant(1), base, gap);
            let powers = bases.iter().map(power).collect::<Result<Vec<_>>>()?;
            self.combination(&powers)
        };
        gaps.into_iter().map(multiplier).collect()
    }

    /// That of the generators and some other forms.
    pub fn leading_ideal(
        mut self,
        others: Vec<Form>,
        goal: Goal,
    ) -> Result<(LeadingIdeal, &'w mut Meter<'a>)> {
        self.generators.extend(others);
        let (system, _memory, meter) = self.ring.system(&self.generators)?;
        Ok((leading_ideal(&system, goal, meter)?, meter))
    }

    /// Whether the scheme misses the common zeros of some forms, or with none the whole subspace.
    pub fn misses(self, others: Vec<Form>) -> Result<bool> {
        Ok(self.leading_ideal(others, Goal::Finiteness)?.0.is_finite())
    }
}
