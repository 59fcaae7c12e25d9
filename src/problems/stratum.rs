//! The smooth affine sets into which complements are divided.

use std::borrow::Cow;
use std::sync::Arc;

use super::equations::{Equations, Expression, Step};
use super::linear_system::LinearSystem;
use super::variety::Variety;
use crate::algebra::{Degree, Generator};

/// The set where a general member of each of `zeros` vanishes, and that of none of `poles` does.
/// It is smooth.
#[derive(Clone, Default)]
pub(crate) struct Stratum {
    /// A cone that the set is taken on, which is smooth off the poles.
    pub variety: Option<Arc<Variety>>,
    pub zeros: Vec<LinearSystem>,
    pub poles: Vec<LinearSystem>,
}

impl Stratum {
    /// The sets {F_0 = .. = F_(j-1) = 0, F_j != 0}, for a general member F_j of each system.
    pub fn tower(systems: &[LinearSystem]) -> impl Iterator<Item = Self> {
        (0..systems.len()).map(|j| Self {
            zeros: systems[..j].to_vec(),
            poles: vec![systems[j].clone()],
            variety: None,
        })
    }

    pub fn codimension(&self) -> usize {
        self.variety.as_ref().map_or(0, |variety| variety.codimension()) + self.zeros.len()
    }

    pub fn systems(&self) -> impl Iterator<Item = &LinearSystem> {
        self.zeros.iter().chain(&self.poles)
    }

    /// The degree of the product of the poles, whose generators have no repeated factor.
    pub fn pole_degree(&self) -> Degree {
        let total = |class: usize| self.poles.iter().map(|pole| pole.degree[class]).sum();
        (0..self.poles[0].degree.len()).map(total).collect()
    }

    /// The generator whose complement the stratum is, if it is one's.
    pub(super) fn sole_pole(&self) -> Option<&Generator> {
        let ([], [pole]) = (&self.zeros[..], &self.poles[..]) else { return None };
        pole.sole_member()
    }

    pub(super) fn write_zeros<'p>(&'p self, equations: &mut Equations<'p>) -> Vec<Expression> {
        let mut values =
            self.variety.as_ref().map_or(Vec::new(), |cone| equations.on_variety(cone));
        values.extend(self.zeros.iter().map(|system| equations.value(Step::Hypersurface(system))));
        values
    }

    /// The factors of a general member of each pole.
    pub(super) fn write_poles<'p>(&'p self, equations: &mut Equations<'p>) -> Vec<Expression> {
        let steps = self.poles.iter().flat_map(|system| match system.sole_member() {
            Some(pole) => {
                pole.factors().iter().map(|f| Step::Factor(Cow::Borrowed(&f.0))).collect()
            }
            None => vec![Step::Member { system, index: 0, of: 1 }],
        });
        steps.map(|step| equations.value(step)).collect()
    }

    /// Requires the zeros F to vanish, and gives the sum of t grad F and of s grad f / f over the
    /// poles' factors f, with unknown t.
    ///
    /// The exponents s are general. The count is an Euler characteristic, so it is the same as for
    /// positive ones, and loops that move them find the solutions sooner.
    pub(super) fn logarithmic_gradient<'p>(
        &'p self,
        equations: &mut Equations<'p>,
    ) -> Vec<Expression> {
        let zeros = self.write_zeros(equations);
        let mut weighted = equations.with_multipliers(&zeros);
        for factor in self.write_poles(equations) {
            weighted.push((factor, equations.value(Step::Quotient(factor))));
        }
        equations.gradient(weighted)
    }
}
