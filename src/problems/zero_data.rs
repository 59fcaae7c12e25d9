//! The likelihood equations on a cone, for data of which some entries are zero.
//!
//! For a normal covector y, the equation x_k (1 + y_k) = u_k factors if u_k is zero. Each choice of
//! factors is a count of its own, and docs/internals/invariants.md tells when those add up to the
//! ML degree.

use std::sync::Arc;

use num_bigint::BigInt;

use super::equations::{Domain, Equations, Step};
use super::loss::Loss;
use super::problem::{BadLuck, Bounds, Problem, Technique};
use super::variety::Variety;
use crate::algebra::Space;

pub(crate) struct ZeroData {
    pub variety: Arc<Variety>,
    /// The coordinates whose data are zero.
    pub unobserved: Vec<usize>,
    /// Those of them that vanish. At the others 1 + y_k does.
    pub vanishing: Vec<usize>,
}

impl Problem for ZeroData {
    fn name(&self) -> String {
        format!("critical points with the zeros {:?}", self.vanishing)
    }

    fn space(&self) -> Option<&Arc<Space>> {
        None
    }

    fn bad_luck(&self) -> BadLuck {
        BadLuck::on(&self.variety)
    }

    fn bounds(&self, _: usize, _: &[BigInt]) -> Bounds {
        Bounds::new(None, Loss::on_variety(&self.variety, 0))
    }

    /// About that of a piece of a rank locus.
    fn expected_work(&self) -> u64 {
        1 << 24
    }

    fn equations(&self, _: usize, _: Technique) -> Equations<'_> {
        let mut equations = Equations::new(Domain::Affine(self.variety.variables));
        let normal = equations.normal_covector(&self.variety);
        let one = equations.value(Step::One);
        for (k, normal) in normal.into_iter().enumerate() {
            let x = equations.value(Step::Coordinate(k));
            let cofactor = equations.value(Step::Sum(vec![(one, one), (one, normal)]));
            let equation = if self.vanishing.contains(&k) {
                Step::IsZero(x)
            } else if self.unobserved.contains(&k) {
                Step::IsZero(cofactor)
            } else {
                Step::IsGeneral(equations.product(&[x, cofactor]))
            };
            equations.require(equation);
        }
        equations
    }
}
