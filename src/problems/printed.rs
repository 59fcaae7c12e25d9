//! Algorithm 1 of Helmer, arXiv:1402.2930, as printed: n + 2 variables, and no count skipped.

use std::sync::Arc;

use num_bigint::BigInt;

use super::equations::{Domain, Equations, Expression, Step};
use super::problem::{BadLuck, Bounds, Problem, Technique};
use super::projective_degrees::ProjectiveDegrees;
use crate::algebra::Space;

pub(crate) struct AsPrinted(pub ProjectiveDegrees);

impl Problem for AsPrinted {
    fn name(&self) -> String {
        self.0.name()
    }

    fn space(&self) -> Option<&Arc<Space>> {
        self.0.space()
    }

    fn bad_luck(&self) -> BadLuck {
        BadLuck::Lowers
    }

    fn bounds(&self, position: usize, counts: &[BigInt]) -> Bounds {
        Bounds { is_known: false, ..self.0.bounds(position, counts) }
    }

    /// The ideal P + L + L_A + V_S.
    fn equations(&self, i: usize, _: Technique) -> Equations<'_> {
        let (map, n) = (&self.0.map, self.size() - 1);
        let mut equations = Equations::new(Domain::Affine(n + 1));
        let mut parts = Vec::new();
        for (generator, gap) in map.generators.iter().zip(map.gaps()) {
            parts.push((equations.value(Step::Generator(generator)), gap[0]));
        }
        for k in 0..=i {
            let multiple = |&(generator, gap): &(Expression, i64)| {
                (generator, equations.value(Step::GeneralForm(gap as u32)))
            };
            let terms = parts.iter().map(multiple).collect();
            let member = equations.value(Step::Sum(terms));
            match k < i {
                true => equations.require(Step::IsZero(member)),
                false => _ = equations.value(Step::Quotient(member)),
            }
        }
        for k in i..=n {
            let linear = equations.value(Step::GeneralForm(1));
            equations.require(if k < n { Step::IsZero(linear) } else { Step::IsGeneral(linear) });
        }
        equations
    }
}
