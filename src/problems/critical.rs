//! The critical points of G / l^(deg G) on a stratum within a general slice, for G the product of
//! its poles and l a general linear form. In P^n these are the m(i, j) of
//! docs/internals/mathematics.md, and the polar degrees if j = 0.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::equations::{Domain, Equations, Slice, Step};
use super::loss::{Loss, real};
use super::problem::{BadLuck, Bounds, Problem, Technique};
use super::stratum::Stratum;
use crate::algebra::Space;
use crate::formulas::polar_order;

pub(crate) struct Critical {
    pub space: Arc<Space>,
    pub stratum: Stratum,
    /// The slices of a higher dimension get 0.
    pub up_to: usize,
}

impl Problem for Critical {
    fn name(&self) -> String {
        format!("m(i, {})", self.stratum.zeros.len())
    }

    fn space(&self) -> Option<&Arc<Space>> {
        Some(&self.space)
    }

    fn bad_luck(&self) -> BadLuck {
        self.stratum.variety.as_deref().map_or(BadLuck::Lowers, BadLuck::on)
    }

    fn bounds(&self, position: usize, counts: &[BigInt]) -> Bounds {
        let level = self.level(position);
        if !(self.stratum.codimension()..=self.up_to).contains(&level) {
            Bounds::known(BigInt::ZERO)
        } else if level == 0 {
            Bounds::known(self.space.points()[position].clone())
        } else if self.space.is_projective() && self.stratum.variety.is_none() {
            self.bounds_in_projective_space(level, counts)
        } else {
            let degrees = self.stratum.systems().flat_map(|system| &system.degree);
            let degree: f64 = degrees.map(|d| d.abs() as f64).sum();
            let below: f64 = self.below(position).iter().flatten().map(|&k| real(&counts[k])).sum();
            let on_stratum = Loss::on_stratum(degree, degree * below);
            let on_variety =
                self.stratum.variety.as_deref().map(|variety| Loss::on_variety(variety, 0));
            Bounds::new(None, on_stratum + on_variety.unwrap_or_default())
        }
    }

    /// The logarithmic gradient vanishes in an affine chart, or is general on the cone, where
    /// Euler's relation leaves one solution for each point.
    fn equations(&self, position: usize, technique: Technique) -> Equations<'_> {
        let degree = self.stratum.pole_degree();
        let slice = match technique {
            Technique::Factors => Slice::affine(&self.space, position),
            _ => Slice::cone_for(&self.space, position, &degree),
        };
        let mut equations = Equations::new(Domain::Slice(slice));
        if let Some(class) = slice.cone.filter(|_| technique != Technique::Monodromy) {
            let is_finite = self.stratum.codimension() == self.level(position);
            self.without_denominators(&mut equations, class, is_finite, technique);
        } else {
            let gradient = self.stratum.logarithmic_gradient(&mut equations);
            equations.require_general_on_cone(&gradient);
        }
        equations
    }
}

impl Critical {
    /// A bound, from all the counts, on the order to which the pole vanishes along a branch of any
    /// of the polar curves. There is none for a toric variety that is no product.
    pub fn highest_order(&self, counts: &[BigInt]) -> Option<BigInt> {
        let degree: i64 = self.stratum.pole_degree().iter().sum();
        if !self.space.is_projective() {
            // Joining k blocks to one P^n makes each count there a sum of these, times binomial
            // coefficients of k - 1.
            let polar_degree = counts.iter().sum::<BigInt>() << (self.space.sections().len() - 1);
            return self.space.is_product().then(|| polar_degree * degree);
        }
        let order_on_slice = |i: usize| {
            if self.stratum.variety.is_some() {
                return &counts[i - 1] * degree;
            }
            let is_general = !self.stratum.zeros.is_empty()
                && self.bounds(i, counts).upper.as_ref() == Some(&counts[i]);
            let minor_degree = self.gradient_degrees().sum();
            if is_general {
                BigInt::ZERO
            } else {
                polar_order(degree, minor_degree, &counts[i - 1], &counts[i])
            }
        };
        let slices = self.stratum.codimension() + 1..=self.up_to.min(self.space.dimension());
        Some(slices.map(order_on_slice).max().unwrap_or_default())
    }

    /// In P^n, the degrees of the gradients of the zeros and of the pole.
    fn gradient_degrees(&self) -> impl Iterator<Item = i64> {
        let zeros = self.stratum.zeros.iter().map(|zero| zero.degree[0]);
        zeros.chain(self.stratum.pole_degree()).map(|degree| degree - 1)
    }

    /// The shorter forms for a Groebner basis, in which G is expanded and is constant on the cone.
    fn without_denominators<'p>(
        &'p self,
        equations: &mut Equations<'p>,
        class: usize,
        is_finite: bool,
        technique: Technique,
    ) {
        let (stratum, degree) = (&self.stratum, self.stratum.pole_degree()[class] as u64);
        // A gradient that does not vanish at the cone's apex would add solutions there.
        let gradients_vanish_at_apex =
            degree > 1 && stratum.zeros.iter().all(|zero| zero.degree[class] != 1);
        let by_minors = technique == Technique::Minors
            && stratum.variety.is_none()
            && !(stratum.zeros.is_empty() && gradients_vanish_at_apex);
        let zeros = stratum.write_zeros(equations);
        let factors = stratum.write_poles(equations);
        let pole = equations.product(&factors);
        equations.sheets = Some(degree);
        if is_finite || by_minors || !gradients_vanish_at_apex {
            equations.require(Step::IsGeneral(pole));
        }
        if is_finite {
            return;
        } else if by_minors {
            return equations.require(Step::AreCritical([&zeros[..], &[pole]].concat()));
        }
        // With the multiplier of G set to 1, the equation grad G + sum t_k grad F_k = l fixes the scale.
        // Each point then has deg G - 1 solutions above it.
        equations.sheets = Some(degree - u64::from(gradients_vanish_at_apex));
        let mut weighted = equations.with_multipliers(&zeros);
        weighted.push((
            pole,
            equations.value(if gradients_vanish_at_apex { Step::One } else { Step::Multiplier }),
        ));
        let gradient = equations.gradient(weighted);
        equations.require_general_on_cone(&gradient);
    }

    fn bounds_in_projective_space(&self, i: usize, counts: &[BigInt]) -> Bounds {
        let (stratum, j) = (&self.stratum, self.stratum.zeros.len());
        let points: BigInt =
            stratum.zeros.iter().map(|zero| BigInt::from(zero.degree[0])).product();
        if i == j {
            return Bounds::at_most(points.clone(), &points);
        }
        let bezout = &counts[i - 1] * self.gradient_degrees().sum::<i64>();
        if j == 0 || bezout.is_zero() {
            return Bounds::log_concave(&bezout, &counts[..i]);
        }
        // General forms have the most: the product of the zeros' degrees, times the complete symmetric
        // polynomial of degree i - j in the gradients' degrees.
        let mut complete = vec![BigInt::zero(); i - j + 1];
        complete[0] = BigInt::one();
        for degree in self.gradient_degrees() {
            (1..complete.len())
                .for_each(|k| complete[k] = &complete[k] + &complete[k - 1] * degree);
        }
        Bounds::at_most(points * &complete[i - j], &bezout)
    }
}
