//! The forms of one degree in an ideal.

use std::sync::Arc;

use crate::algebra::{Degree, Generator, Space};

/// The sums of the generators, each times a form that brings it to `degree`. A trial draws a
/// general member. In affine space and the torus `degree` is empty, and the forms are constants.
#[derive(Clone, Debug)]
pub(crate) struct LinearSystem {
    pub generators: Arc<[Generator]>,
    pub degree: Degree,
    gaps: Arc<[Degree]>,
}

impl LinearSystem {
    /// The system of the least degree that all the generators can be brought to.
    pub fn new(space: &Space, generators: &[Generator]) -> Self {
        Self::of_degree(space, generators, space.common_degree(generators))
    }

    pub fn of_degree(space: &Space, generators: &[Generator], degree: Degree) -> Self {
        let gap = |generator| {
            degree
                .iter()
                .zip(space.degree(generator))
                .map(|(common, lower)| common - lower)
                .collect()
        };
        Self { generators: generators.into(), gaps: generators.iter().map(gap).collect(), degree }
    }

    /// The combinations of the generators with constant coefficients.
    pub fn span(generators: &[Generator]) -> Self {
        let gaps = vec![Degree::new(); generators.len()].into();
        Self { generators: generators.into(), degree: Degree::new(), gaps }
    }

    /// The degree of each generator's form.
    pub fn gaps(&self) -> &[Degree] {
        &self.gaps
    }

    /// The generator that every member is a multiple of by a constant, if there is one.
    pub fn sole_member(&self) -> Option<&Generator> {
        let [generator] = &self.generators[..] else { return None };
        self.gaps[0].iter().all(|&gap| gap == 0).then_some(generator)
    }
}
