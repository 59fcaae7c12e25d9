//! One question asked of each slice, and what the answers on smaller slices say of the next.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::tally::Rule;
use super::{LinearSystem, Piece, Question};
use crate::algebra::{Class, Generator, Space};

/// A scheme of a higher degree than this is past counting, whatever its Bezout number.
const HIGHEST_DEGREE: f64 = 1e5;

/// The projective degrees of a map on Y, which is the whole space or is cut out by `inside`.
#[derive(Clone, Debug)]
pub(crate) struct Fibres {
    pub map: Arc<LinearSystem>,
    pub inside: Arc<[Generator]>,
    /// The fundamental class of Y.
    pub domain: Class,
    /// At most the codimension in Y of the base locus.
    pub base_codimension: usize,
    /// At least the dimension of the image.
    pub image_dimension: usize,
}

/// A count for each of a space's cuts, or a single one in the torus.
#[derive(Clone, Debug)]
pub(crate) enum Family {
    Fibres(Fibres),
    /// The points of a scheme on the slices of one dimension, which is at most its codimension.
    Points {
        space: Arc<Space>,
        scheme: Arc<[Generator]>,
        dimension: usize,
    },
    /// On the slices up to a dimension. The others get 0.
    Critical {
        space: Arc<Space>,
        piece: Arc<Piece>,
        up_to: usize,
    },
    Likelihood {
        dimension: usize,
        piece: Arc<Piece>,
    },
}

/// What is known of a count before it is made.
#[derive(Clone, Debug, Default)]
pub(super) struct Outlook {
    /// An upper bound, if the counts on the smaller slices are right.
    pub ceiling: Option<BigInt>,
    /// Whether the count is sure to be its ceiling.
    pub is_known: bool,
    /// The solutions that are lost at this step are about `expected + growth * count`.
    pub expected: f64,
    pub growth: f64,
}

impl Outlook {
    fn known(value: BigInt) -> Self {
        Self { ceiling: Some(value), is_known: true, ..Self::default() }
    }

    /// What does not reach `expected` was lost.
    fn at_most(ceiling: BigInt, expected: &BigInt) -> Self {
        Self {
            is_known: ceiling.is_zero(),
            ceiling: Some(ceiling),
            expected: real(expected),
            growth: -1.0,
        }
    }

    fn unbounded(expected: f64, growth: f64) -> Self {
        Self { expected, growth, ..Self::default() }
    }
}

pub(super) fn real(n: &BigInt) -> f64 {
    n.to_f64().unwrap_or(f64::MAX)
}

impl Family {
    pub(super) fn space(&self) -> Option<&Arc<Space>> {
        match self {
            Self::Fibres(fibres) => Some(fibres.domain.space()),
            Self::Points { space, .. } | Self::Critical { space, .. } => Some(space),
            Self::Likelihood { .. } => None,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.space().map_or(1, |space| space.cuts().len())
    }

    /// The dimension of a count's slice. Counts depend only on those of lower levels.
    pub(super) fn level(&self, position: usize) -> usize {
        self.space().map_or(0, |space| space.slice_dimension(&space.cuts()[position]))
    }

    /// The positions of the slices one step smaller.
    pub(super) fn below(&self, position: usize) -> impl Iterator<Item = usize> {
        self.space().into_iter().flat_map(move |space| space.further(position)).flatten().copied()
    }

    pub(super) fn rule(&self) -> Rule {
        match self {
            Self::Fibres(Fibres { inside, .. }) if !inside.is_empty() => Rule::Commonest,
            Self::Points { .. } => Rule::Commonest,
            _ => Rule::Largest,
        }
    }

    pub(super) fn question(&self, position: usize) -> Question {
        let cut = |space: &Space| space.cuts()[position].clone();
        match self {
            Self::Fibres(Fibres { map, inside, domain, .. }) => Question::Fibre {
                space: domain.space().clone(),
                map: map.clone(),
                conditions: self.level(position) - domain.codimension().unwrap_or(0),
                inside: inside.clone(),
                cut: cut(domain.space()),
            },
            Self::Points { space, scheme, .. } => Question::Fibre {
                space: space.clone(),
                map: Arc::new(LinearSystem::new(space, &[Generator::unit(space.variables())])),
                conditions: 0,
                inside: scheme.clone(),
                cut: cut(space),
            },
            Self::Critical { space, piece, .. } => {
                Question::Critical { space: space.clone(), piece: piece.clone(), cut: cut(space) }
            }
            Self::Likelihood { dimension, piece } => {
                Question::Likelihood { dimension: *dimension, piece: piece.clone() }
            }
        }
    }

    pub(super) fn name(&self, position: usize) -> String {
        let slice = match self.space() {
            Some(space) if !space.is_projective() => format!("cut {:?}", space.cuts()[position]),
            _ => self.level(position).to_string(),
        };
        match self {
            Self::Fibres(_) => format!("g({slice})"),
            Self::Points { .. } => format!("degree({slice})"),
            Self::Critical { piece, .. } => format!("m({slice}, {})", piece.zeros.len()),
            Self::Likelihood { piece, .. } => format!("likelihood({})", piece.zeros.len()),
        }
    }

    /// `counts` holds the counts at all lower levels.
    pub(super) fn outlook(&self, position: usize, counts: &[BigInt]) -> Outlook {
        let level = self.level(position);
        match self {
            Self::Fibres(fibres) => fibres.outlook(position, level, counts),
            Self::Points { dimension, .. } if level != *dimension => Outlook::known(BigInt::zero()),
            Self::Points { scheme, .. } => {
                let degree = scheme.iter().map(Generator::degree).max().unwrap_or(1) as f64;
                Outlook::unbounded(degree.powi(level as i32 + 1).min(HIGHEST_DEGREE), degree)
            }
            Self::Critical { piece, up_to, .. }
                if !(piece.zeros.len()..=*up_to).contains(&level) =>
            {
                Outlook::known(BigInt::zero())
            }
            Self::Critical { space, .. } if level == 0 => {
                Outlook::known(space.points()[position].clone())
            }
            Self::Critical { space, piece, .. } if space.is_projective() => {
                critical_outlook(piece, level, counts)
            }
            Self::Critical { piece, .. } => {
                let systems = piece.zeros.iter().chain(&piece.poles);
                let degree =
                    systems.flat_map(|system| &system.degree).map(|d| d.abs() as f64).sum::<f64>();
                let below: f64 = self.below(position).map(|lower| real(&counts[lower])).sum();
                Outlook::unbounded(degree * (below + 1.0), degree)
            }
            Self::Likelihood { piece, .. } => {
                let systems = || piece.zeros.iter().chain(&piece.poles);
                let highest =
                    |system: &LinearSystem| system.generators.iter().map(Generator::degree).max();
                let degree = systems().filter_map(highest).sum::<u64>() as f64;
                let terms: usize =
                    systems().flat_map(|s| s.generators.iter()).map(Generator::term_count).sum();
                Outlook::unbounded(terms as f64 + degree, degree)
            }
        }
    }
}

impl Fibres {
    /// The degrees of a map on the whole space, of which nothing is known.
    pub fn of(space: &Arc<Space>, generators: &[Generator]) -> Self {
        Self {
            map: Arc::new(LinearSystem::new(space, generators)),
            inside: Arc::new([]),
            domain: Class::one(space),
            base_codimension: 0,
            image_dimension: space.dimension(),
        }
    }

    fn outlook(&self, position: usize, level: usize, counts: &[BigInt]) -> Outlook {
        let space = self.domain.space();
        let conditions = self.domain.codimension().and_then(|first| level.checked_sub(first));
        let Some(conditions) = conditions.filter(|&conditions| conditions <= self.image_dimension)
        else {
            return Outlook::known(BigInt::zero());
        };
        // Each condition multiplies by the map's degree, less what the base locus takes.
        let expected = if conditions == 0 {
            self.domain.degrees()[position].clone()
        } else {
            let steps = space.further(position).iter().zip(&self.map.degree);
            steps.filter_map(|(lower, d)| Some(&counts[(*lower)?] * d)).sum()
        };
        if conditions < self.base_codimension {
            Outlook::known(expected)
        } else if !self.inside.is_empty() {
            // On a singular Y any of the points can be hit by bad luck, not only the lost ones.
            Outlook { growth: 0.0, ..Outlook::at_most(expected.clone(), &expected) }
        } else if space.is_projective() {
            Outlook::at_most(log_concave(expected.clone(), &counts[..level]), &expected)
        } else {
            Outlook::at_most(expected.clone(), &expected)
        }
    }
}

/// Lowers a ceiling to the most that keeps the sequence log-concave.
fn log_concave(ceiling: BigInt, earlier: &[BigInt]) -> BigInt {
    match earlier {
        [.., a, b] if !a.is_zero() => ceiling.min(b * b / a),
        _ => ceiling,
    }
}

/// The outlook for m(i, j) in P^n.
fn critical_outlook(piece: &Piece, i: usize, counts: &[BigInt]) -> Outlook {
    let j = piece.zeros.len();
    let zero_degrees = || piece.zeros.iter().map(|zero| zero.degree[0]);
    let slopes = || zero_degrees().chain(piece.pole_degree()).map(|degree| degree - 1);
    let points: BigInt = zero_degrees().map(BigInt::from).product();
    if i == j {
        return Outlook::at_most(points.clone(), &points);
    }
    let expected = &counts[i - 1] * slopes().sum::<i64>();
    if j == 0 || expected.is_zero() {
        return Outlook::at_most(log_concave(expected.clone(), &counts[..i]), &expected);
    }
    // General forms have the most: a complete symmetric function of the slopes, for each point.
    let mut complete = vec![BigInt::zero(); i - j + 1];
    complete[0] = BigInt::one();
    for slope in slopes() {
        (1..complete.len()).for_each(|k| complete[k] = &complete[k] + &complete[k - 1] * slope);
    }
    Outlook::at_most(points * &complete[i - j], &expected)
}
