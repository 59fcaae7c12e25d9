//! The complement of a scheme as a signed sum of smooth affine pieces, in two ways.
//!
//! Morse theory gives the Euler characteristic of such a piece as a count of critical points.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::algebra::{Class, Generator, Scheme, Space};
use crate::control::{Meter, Result};
use crate::count::{Counter, Counts, Family, LinearSystem, Piece, Plan, Technique};

/// Pieces, each with the number of times that it counts.
#[derive(Clone)]
pub(super) struct Decomposition {
    name: &'static str,
    space: Arc<Space>,
    pieces: Vec<(i64, Piece)>,
}

/// The sets {F_0 = .. = F_(j-1) = 0, F_j != 0}, for a general member F_j of each system.
pub(super) fn storeys(systems: &[LinearSystem]) -> impl Iterator<Item = Piece> {
    (0..systems.len())
        .map(|j| Piece { zeros: systems[..j].to_vec(), poles: vec![systems[j].clone()] })
}

/// Hypersurfaces whose complements, each counted so many times, add up to the scheme's; `None`
/// if there are more than `most`. Products with the same factors are merged.
pub(super) fn unions(
    generators: &[Generator],
    most: usize,
    meter: &mut Meter,
) -> Result<Option<Vec<(i64, Generator)>>> {
    let mut factors: Vec<Generator> = Vec::new();
    let mut sum: BTreeMap<BTreeSet<usize>, i64> = BTreeMap::new();
    for generator in generators {
        let mut own = BTreeSet::new();
        for factor in generator.split() {
            meter.spend(20 * factors.len())?;
            let known = factors.iter().position(|known| *known == factor);
            own.insert(known.unwrap_or(factors.len()));
            factors.extend(known.is_none().then_some(factor));
        }
        // The union of A and B is A + B less their intersection.
        for (set, times) in sum.clone() {
            meter.spend(100 * (set.len() + own.len()))?;
            *sum.entry(&set | &own).or_default() -= times;
        }
        *sum.entry(own).or_default() += 1;
        sum.retain(|_, times| *times != 0);
        if sum.len() > most || sum.values().any(|times| times.abs() > 1 << 40) {
            return Ok(None);
        }
    }
    let product = |(set, times): (BTreeSet<usize>, i64)| {
        meter.spend(set.iter().map(|&k| 100 * factors[k].term_count()).sum())?;
        Ok((times, Generator::union(generators[0].variables(), set.iter().map(|&k| &factors[k]))))
    };
    sum.into_iter().map(product).collect::<Result<_>>().map(Some)
}

impl Decomposition {
    /// The tower: F_j is general in the ideal of the generators that F_0, .., F_(j-1) do not
    /// stand in for. A general member stands in for a generator of its own degree.
    pub fn tower(scheme: &Scheme, counter: &mut Counter) -> Result<Self> {
        let (space, mut left, mut systems) = (&scheme.space, scheme.generators.clone(), Vec::new());
        while !left.is_empty() && systems.len() <= space.dimension() {
            counter.memory.grow(100 * (left.len() + systems.len()))?;
            counter.meter.spend(left.len() * (200 + 10 * space.variables()))?;
            let system = LinearSystem::new(space, &left);
            let replaceable =
                (0..left.len()).filter(|&k| system.gaps()[k].iter().all(|&gap| gap == 0));
            if let Some(longest) = replaceable.max_by_key(|&k| left[k].term_count()) {
                left.remove(longest);
            }
            systems.push(system);
        }
        let pieces = storeys(&systems).map(|piece| (1, piece)).collect();
        Ok(Self { name: "tower", space: space.clone(), pieces })
    }

    pub fn inclusion_exclusion(space: &Arc<Space>, unions: Vec<(i64, Generator)>) -> Self {
        let piece =
            |union| Piece { zeros: Vec::new(), poles: vec![LinearSystem::new(space, &[union])] };
        let pieces = unions.into_iter().map(|(times, union)| (times, piece(union))).collect();
        Self { name: "inclusion-exclusion", space: space.clone(), pieces }
    }

    /// The basic classes in which a piece's pole has degree 0. Morse theory needs a pole in each,
    /// so a general divisor of each is taken out as well, and put back by a factor 1 + N.
    fn missing_poles(&self, piece: &Piece) -> Vec<Vec<i64>> {
        let degree = piece.pole_degree();
        (0..degree.len())
            .filter(|&class| degree[class] == 0)
            .map(|class| self.space.basic_class(class))
            .collect()
    }

    /// The counts on the slices up to a dimension, which give the class up to that codimension.
    pub fn plan(&self, technique: Technique, up_to: usize) -> Plan {
        let unit = [Generator::unit(self.space.variables())];
        let family = |(_, piece): &(i64, Piece)| {
            let general = |degree| LinearSystem::of_degree(&self.space, &unit, degree);
            let mut piece = piece.clone();
            piece.poles.extend(self.missing_poles(&piece).into_iter().map(general));
            Family::Critical { space: self.space.clone(), piece: Arc::new(piece), up_to }
        };
        Plan { name: self.name, families: self.pieces.iter().map(family).collect(), technique }
    }

    /// The CSM class of the complement, from the counts of a plan.
    pub fn class(&self, counts: Counts, meter: &mut Meter) -> Result<Class> {
        let mut sum = Class::zero(&self.space);
        for ((times, piece), counts) in self.pieces.iter().zip(counts) {
            let counts = counts.into_iter().map(|count| count * times);
            let class = Class::of_signed_sections(&self.space, counts, piece.zeros.len(), meter)?;
            sum = sum
                + class.stepwise(self.missing_poles(piece), meter, |class, pole| {
                    class.times_one_plus(&pole)
                })?;
        }
        Ok(sum)
    }
}
