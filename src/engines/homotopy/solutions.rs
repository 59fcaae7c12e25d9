//! A set of solutions that are proved to be distinct.
//!
//! A solution's *fingerprint* is a disc that holds the value at its point of one general quotient
//! of linear functions. Disjoint fingerprints mean distinct points. In affine space, so do disjoint
//! discs for one coordinate, which tells apart points that differ only in tiny coordinates. Other
//! solutions are taken to be the same, which can only lower the count.

use std::collections::BTreeSet;

use super::number::{Disc, Precise};
use super::step_size::SETTLED;
use crate::control::Random;

/// Relative to `1 + |centre|`: no disc is wider, so only those within `NEAR` are compared.
const WIDEST_DISC: f64 = 1e-11;
const NEAR: f64 = 1e-9;
/// The relative error that one coordinate of a settled endpoint may have.
const COORDINATE_TOLERANCE: f64 = 1000.0 * SETTLED;

/// Of two linear functions of the point.
pub struct Quotient {
    pub numerator: Vec<Precise>,
    pub denominator: Vec<Precise>,
}

impl Quotient {
    pub fn random(length: usize, random: &mut Random) -> Self {
        let mut form = || (0..length).map(|_| Precise::random(random)).collect();
        Self { numerator: form(), denominator: form() }
    }

    /// The value at a point, in doubles.
    pub fn estimate(&self, coordinates: &[Precise]) -> Precise {
        let value = |form: &[Precise]| {
            let terms = form.iter().zip(coordinates.iter().chain([&Precise::ONE]));
            terms.fold([0.0; 2], |[re, im], (a, x)| {
                let ([a, b], [x, y]) = ([a.re[0], a.im[0]], [x.re[0], x.im[0]]);
                [re + a * x - b * y, im + a * y + b * x]
            })
        };
        let ([a, b], [c, d]) = (value(&self.numerator), value(&self.denominator));
        Precise::new((a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub point: Vec<Precise>,
    /// Bounds on the errors of the affine coordinates. A projective point has none.
    radii: Box<[f64]>,
    fingerprint: Disc,
}

impl Solution {
    /// `None` if the fingerprint is too wide to tell the solution from others.
    pub fn new(point: Vec<Precise>, radii: Box<[f64]>, fingerprint: Disc) -> Option<Self> {
        let is_narrow = fingerprint.radius < WIDEST_DISC * (1.0 + fingerprint.centre.magnitude());
        is_narrow.then_some(Self { point, radii, fingerprint })
    }

    /// Whether an affine coordinate is not proved to be nonzero.
    pub fn may_vanish(&self, coordinate: usize) -> bool {
        let disc = Disc { centre: self.point[coordinate], radius: self.radii[coordinate] };
        !disc.misses(Disc { centre: Precise::ZERO, radius: 0.0 })
    }

    fn affine_coordinates(&self) -> impl Iterator<Item = Disc> {
        self.point.iter().zip(&self.radii).map(|(&centre, &radius)| Disc { centre, radius })
    }

    fn is_distinct_from(&self, other: &Self) -> bool {
        let mut pairs = self.affine_coordinates().zip(other.affine_coordinates());
        self.fingerprint.misses(other.fingerprint) || pairs.any(|(a, b)| a.misses(b))
    }

    /// Whether a settled endpoint with this fingerprint is likely to be this solution.
    fn resembles(&self, endpoint: &[Precise], fingerprint: Precise) -> bool {
        let is_close = |k: usize| {
            let own = self.point[k];
            own.distance(endpoint[k]) < COORDINATE_TOLERANCE * own.magnitude() || self.may_vanish(k)
        };
        self.fingerprint.centre.distance(fingerprint) < SETTLED * (1.0 + fingerprint.magnitude())
            && (0..self.radii.len()).all(is_close)
    }
}

#[derive(Default)]
pub struct Solutions {
    pub list: Vec<Solution>,
    /// The solutions in the order of their fingerprints' real parts.
    sorted: BTreeSet<(i64, usize)>,
}

impl Solutions {
    /// The index of a solution that a settled endpoint with this fingerprint is likely to be.
    pub fn recognize(&self, endpoint: &[Precise], fingerprint: Precise) -> Option<usize> {
        self.near(fingerprint).find(|&index| self.list[index].resembles(endpoint, fingerprint))
    }

    /// The solution's index, which is a new one only if it is distinct from all others.
    pub fn insert(&mut self, new: Solution) -> usize {
        let centre = new.fingerprint.centre;
        let known = self.near(centre).find(|&index| !self.list[index].is_distinct_from(&new));
        known.unwrap_or_else(|| {
            self.sorted.insert((order(centre.re[0]), self.list.len()));
            self.list.push(new);
            self.list.len() - 1
        })
    }

    fn near(&self, centre: Precise) -> impl Iterator<Item = usize> {
        let reach = NEAR * (1.0 + centre.magnitude());
        let (from, to) = (order(centre.re[0] - reach), order(centre.re[0] + reach));
        self.sorted.range((from.min(to), 0)..=(to, usize::MAX)).map(|&(_, index)| index)
    }
}

/// An integer that sorts as the double does.
fn order(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
