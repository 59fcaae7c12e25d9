//! One projective degree of a map on P^n or a subvariety, without the counts below it. Those are
//! made on dense slices, and can cost far more than the last.

use std::sync::Arc;

use num_bigint::BigInt;

use super::equations::Equations;
use super::fibres::Fibres;
use super::loss::{Loss, real};
use super::problem::{BadLuck, Bounds, Problem, Technique};
use crate::algebra::Space;

#[derive(Clone)]
pub(crate) struct LastDegree {
    pub fibres: Arc<Fibres>,
    /// The dimension of the source's slice.
    pub conditions: usize,
}

impl LastDegree {
    fn codimension(&self) -> usize {
        self.fibres.domain.codimension().unwrap_or(0)
    }
}

impl Problem for LastDegree {
    fn name(&self) -> String {
        format!("g({})", self.conditions)
    }

    fn space(&self) -> Option<&Arc<Space>> {
        None
    }

    fn suits_monodromy(&self) -> bool {
        true
    }

    fn bad_luck(&self) -> BadLuck {
        self.fibres.bad_luck()
    }

    fn bounds(&self, _: usize, _: &[BigInt]) -> Bounds {
        let Fibres { map, domain, base_codimension, .. } = &*self.fibres;
        let power = BigInt::from(map.degree[0]).pow(self.conditions as u32);
        let bezout = &domain.degrees()[self.codimension()] * power;
        if self.conditions < *base_codimension {
            return Bounds::known(bezout);
        }
        let loss = Loss::up_to_bezout(real(&bezout));
        Bounds::new(Some(bezout), loss)
    }

    fn expected_work(&self) -> u64 {
        4_u64.saturating_pow(self.conditions as u32 + 6).min(1 << 28)
    }

    fn equations(&self, _: usize, technique: Technique) -> Equations<'_> {
        self.fibres.equations(self.codimension() + self.conditions, technique)
    }
}
