//! Inclusion-exclusion: a complement as a signed sum of complements of hypersurfaces.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::Generator;
use crate::control::{Meter, Result};

/// Hypersurfaces whose complements, each counted so many times, add up to the scheme's; `None`
/// if there are more than `most`. Products with the same factors are merged.
pub(crate) fn unions(
    generators: &[Generator],
    most: usize,
    meter: &mut Meter,
) -> Result<Option<Vec<(i64, Generator)>>> {
    let mut factors: Vec<Generator> = Vec::new();
    let mut sum: BTreeMap<BTreeSet<usize>, i64> = BTreeMap::new();
    let mut memory = meter.control().reservation();
    for generator in generators {
        let mut of_generator = BTreeSet::new();
        for factor in generator.split() {
            meter.spend(20 * factors.len())?;
            let known = factors.iter().position(|known| *known == factor);
            of_generator.insert(known.unwrap_or(factors.len()));
            factors.extend(known.is_none().then_some(factor));
        }
        // Each set is copied, and gives a new one.
        memory.resize(
            3 * sum.keys().map(|set| 200 + 20 * (set.len() + of_generator.len())).sum::<usize>(),
        )?;
        // The union of A and B is A + B less their intersection.
        for (set, times) in sum.clone() {
            meter.spend(100 * (set.len() + of_generator.len()))?;
            *sum.entry(&set | &of_generator).or_default() -= times;
        }
        *sum.entry(of_generator).or_default() += 1;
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
