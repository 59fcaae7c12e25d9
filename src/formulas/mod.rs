//! Formulas and reductions that are exact, and so serve both `classes` and `certified`.

mod arrangement;
mod cone;
mod factors;
mod shadow;
mod symmetry;
mod tameness;
mod unions;

pub(crate) use arrangement::betti_numbers;
pub(crate) use cone::csm_of_cone;
pub(crate) use factors::{is_arrangement, with_linear_factors_split};
pub(crate) use shadow::{segre_of_complete_intersection, segre_of_shadow, shadow};
pub(crate) use symmetry::{Weights, fixed_locus};
pub(crate) use tameness::{characteristic_exceeds, differentiated_degree, polar_order};
pub(crate) use unions::unions;

pub(crate) use crate::algebra::echelon::{Integers, Numbers};
