//! Every estimate of how likely a trial is to be unlucky.
//!
//! A trial's random choices are special if they satisfy a polynomial condition, and over a field of
//! q elements each irreducible condition holds with a chance of about 1 / q (Lang and Weil). So what
//! matters is the number of conditions. For a count, each solution that is *lost* to the base locus
//! or the singularities is a place where another can follow it, and makes one condition. Hence the
//! name *loss* for all such numbers. `trials/risk.rs` turns a loss into a chance.
//!
//! Only [`Loss::of_identity`] is a theorem. The stress test measures every estimate.

use std::ops::Add;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::source::Source;
use super::variety::Variety;
use crate::algebra::Scheme;

/// The conditions go by the irreducible components of what a choice must avoid, which Bezout's
/// number soon overstates. No scheme that a Groebner basis can treat is taken to have more.
const MOST_COMPONENTS: f64 = 1e4;

macro_rules! estimates {
    ($($(#[$attribute:meta])* $variant:ident,)+) => {
        /// Which of the constructors made a loss.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Estimate {
            $($(#[$attribute])* $variant,)+
        }

        #[cfg(test)]
        impl Estimate {
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }
    };
}

estimates! {
    #[default]
    BaseLocus,
    UnknownDegree,
    OnVariety,
    OnStratum,
    OnSource,
    OnSection,
    Fibre,
    FewPoints,
    Identity,
    Coefficients,
}

/// A number of conditions, which may grow with the number of solutions that are found.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Loss {
    pub estimate: Estimate,
    fixed: f64,
    per_solution: f64,
}

impl Loss {
    fn new(estimate: Estimate, fixed: f64, per_solution: f64) -> Self {
        Self { estimate, fixed, per_solution }
    }

    /// For a count in a smooth space that would be `bezout` if nothing were lost. The solutions
    /// that remain move freely with the choices, so only the lost ones make conditions.
    pub fn to_base_locus(bezout: &BigInt) -> Self {
        Self::new(Estimate::BaseLocus, real(bezout), -1.0)
    }

    /// For a map's last projective degree on P^n, without the counts below it. What all of those
    /// lose to the base locus is at most what this one lacks of `bezout`.
    pub fn of_last_degree(bezout: &BigInt) -> Self {
        let is_small = real(bezout) <= MOST_COMPONENTS;
        if is_small { Self::to_base_locus(bezout) } else { Self::up_to_bezout(real(bezout)) }
    }

    /// The same loss, with so many further conditions.
    pub fn and(self, conditions: f64) -> Self {
        Self { fixed: self.fixed + conditions, ..self }
    }

    /// For a count of which only Bezout's bound is known, or that is made on a singular scheme. Any
    /// of the bound's points may be lost, and any solution may meet a singularity or leave the chart.
    pub fn up_to_bezout(bezout: f64) -> Self {
        Self::new(Estimate::UnknownDegree, bezout.min(MOST_COMPONENTS), 1.0)
    }

    /// For critical points on a variety. Each can run off to infinity, as can one for each
    /// coordinate. And the normals become dependent on a divisor, whose degree is the variety's times
    /// about that of a generator.
    ///
    /// A prime that divides a difference of a marked point's coordinates can make that point a
    /// special one. So the last two count again for each 30 of its `point_bits`.
    pub fn on_variety(variety: &Variety, point_bits: u64) -> Self {
        let divisor = variety.highest_degree() as f64 * real(&variety.degree);
        let fixed = (variety.variables as f64 + divisor) * (1 + point_bits / 30) as f64;
        Self::new(Estimate::OnVariety, fixed, 1.0)
    }

    /// For the same on a graph. One can also fall on each component of a slope's zeros, and those
    /// are at most the variety's degree times that of the slopes' product.
    pub fn on_graph(variety: &Variety, slope_degree: u64) -> Self {
        let components = (slope_degree as f64 * real(&variety.degree)).min(MOST_COMPONENTS);
        Self::on_variety(variety, 0).and(components)
    }

    /// For critical points off hypersurfaces of this total degree in a torus, when the parameters too are
    /// drawn, perhaps on a hypersurface. Any of Bezout's points can be lost on a subset of its own.
    pub fn in_family(degree: u64, dimension: usize, terms: usize) -> Self {
        Self::up_to_bezout((degree as f64).powi(dimension as i32)).and(terms as f64)
    }

    /// For critical points on a stratum whose equations and poles have this total degree. Each can
    /// fall on any of their components, or reach the boundary at one of so many further places: the
    /// zeros of a polar curve, or in the torus the terms of a Newton polytope.
    pub fn on_stratum(degree: f64, boundary_places: f64) -> Self {
        Self::new(Estimate::OnStratum, degree + boundary_places, degree)
    }

    /// For points of an image that are counted on the source. Each can fall on a factor's zeros, on those
    /// of a pivot of the Jacobian matrix, or at infinity. And the data, or the variables that are fixed,
    /// can be special for each factor and coordinate. The `weight_bits` of a metric count as for a point.
    pub fn on_source(source: &Source, sheets: u64, weight_bits: u64) -> Self {
        let Source { map, kept, .. } = source;
        let hypersurfaces = (map.factors.len() + kept.len() + 1) as f64;
        let fixed =
            (hypersurfaces + map.coordinates.len() as f64) * map.degree() as f64 + sheets as f64;
        Self::new(Estimate::OnSource, fixed * (1 + weight_bits / 30) as f64, hypersurfaces)
    }

    /// For a fact about all points of a finite section of a scheme, of this codimension and degree.
    /// Each point must miss a general member of the ideal's residual, and a minor of the Jacobian
    /// matrix, which has the degree of so many generators. The section must also be general.
    pub fn on_section(scheme: &Scheme, codimension: usize, points: &BigInt) -> Self {
        let for_each_point = scheme.highest_degree().max(1) as f64 * (1 + codimension) as f64;
        let section = (scheme.space.variables() + scheme.generators.len()) as f64;
        Self::new(Estimate::OnSection, section + for_each_point * real(points), 0.0)
    }

    /// For the fibres of a map with forms of this degree. A point of the source's section can fall
    /// on the base locus or the ramification, and a point of its fibre can be lost. `size` is at
    /// least the degree of a fibre, or of the image.
    pub fn of_fibres(source: &Variety, degree: u64, size: &BigInt) -> Self {
        let points = source.variables as f64 + real(&source.degree) + real(size);
        Self::new(Estimate::Fibre, points * degree as f64, 0.0)
    }

    /// For a fact that turns on a few points, such as whether a locus is empty. A trial overlooks
    /// such a point if it lies on one of the general hypersurfaces that the trial removes, and there
    /// is at most one for each variable and generator.
    pub fn of_few_points(scheme: &Scheme) -> Self {
        let hypersurfaces = scheme.space.variables() + scheme.generators.len();
        Self::new(Estimate::FewPoints, hypersurfaces as f64 * scheme.highest_degree() as f64, 0.0)
    }

    /// For the test at a random point of whether a polynomial of this degree is zero (Schwartz and
    /// Zippel).
    pub fn of_identity(degree: u64) -> Self {
        Self::new(Estimate::Identity, degree as f64, 0.0)
    }

    /// For a computation whose only choices are the prime and the parameters' values. It goes wrong
    /// if they make one of so many coefficients or minors vanish.
    pub fn of_coefficients(count: f64) -> Self {
        Self::new(Estimate::Coefficients, count.min(10.0 * MOST_COMPONENTS), 0.0)
    }

    /// With one more condition for each pair of points that a random linear form must tell apart. A
    /// trial notices that failure, so this only steers it to a field that is large enough.
    pub fn and_separating(self, points: &BigInt) -> Self {
        Self { fixed: self.fixed + real(points).powi(2) / 2.0, ..self }
    }

    /// The same loss, for a count that is known to be at most this.
    pub fn with_solutions(self, solutions: &BigInt) -> Self {
        Self { fixed: self.conditions(real(solutions)), per_solution: 0.0, ..self }
    }

    /// The number of conditions, if the trial has so many solutions.
    pub fn conditions(self, solutions: f64) -> f64 {
        (self.fixed + self.per_solution * solutions).max(0.0)
    }
}

impl Add for Loss {
    type Output = Self;

    /// The conditions of both. Those for each solution are counted once.
    fn add(self, other: Self) -> Self {
        let per_solution = self.per_solution.max(other.per_solution);
        Self::new(self.estimate, self.fixed + other.fixed, per_solution)
    }
}

pub(crate) fn real(n: &BigInt) -> f64 {
    n.to_f64().unwrap_or(f64::MAX)
}
