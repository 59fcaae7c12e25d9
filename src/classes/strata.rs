//! The complement of a scheme as a signed sum of smooth affine strata, in two ways.
//!
//! Morse theory gives the Euler characteristic of such a stratum as a count of critical points (compare
//! Dimca and Papadima, arXiv:math/0101246, for the complement of a hypersurface).

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::{Class, Generator, Scheme, Space};
use crate::control::{Meter, Result};
use crate::problems::{Critical, LinearSystem, Problem, Stratum, Technique, Variety};
use crate::route::Route;
use crate::trials::{Counts, Plan, Trials};

/// Strata, each with the number of times that it counts.
#[derive(Clone)]
pub(super) struct Decomposition {
    pub route: Route,
    space: Arc<Space>,
    strata: Vec<(i64, Stratum)>,
}

impl Decomposition {
    /// The tower, whose strata are F_0 = .. = F_(j-1) = 0, F_j != 0. Each F_j is a general member of
    /// the ideal of the generators that are left, and replaces one of them that has its degree. So
    /// the F_j generate the whole ideal, or else n + 1 of them have its zeros.
    pub fn tower(scheme: &Scheme, trials: &mut Trials) -> Result<Self> {
        let space = &scheme.space;
        let mut left = scheme.generators.clone();
        let mut systems = Vec::new();
        while !left.is_empty() && systems.len() <= space.dimension() {
            // Each stratum holds the earlier systems, and is copied into every plan.
            trials.memory.grow(100 * left.len() + 500 * systems.len())?;
            trials.meter.spend(left.len() * (200 + 10 * space.variables()))?;
            let system = LinearSystem::new(space, &left);
            let replaceable =
                (0..left.len()).filter(|&k| system.gaps()[k].iter().all(|&gap| gap == 0));
            if let Some(longest) = replaceable.max_by_key(|&k| left[k].term_count()) {
                left.remove(longest);
            }
            systems.push(system);
        }
        let strata = Stratum::tower(&systems).map(|stratum| (1, stratum)).collect();
        Ok(Self { route: Route::Tower, space: space.clone(), strata })
    }

    /// The same strata on a variety that is smooth off the scheme. They then divide its part there.
    pub fn on(mut self, variety: &Arc<Variety>) -> Self {
        self.strata.truncate(variety.dimension());
        self.strata.iter_mut().for_each(|(_, stratum)| stratum.variety = Some(variety.clone()));
        Self { route: Route::TowerOnVariety, ..self }
    }

    pub fn inclusion_exclusion(space: &Arc<Space>, unions: Vec<(i64, Generator)>) -> Self {
        let stratum = |union| Stratum {
            poles: vec![LinearSystem::new(space, &[union])],
            ..Stratum::default()
        };
        let strata = unions.into_iter().map(|(times, union)| (times, stratum(union))).collect();
        Self { route: Route::InclusionExclusion, space: space.clone(), strata }
    }

    /// The basic classes in which a stratum's pole has degree 0. Morse theory needs a pole in each,
    /// so a general divisor of each is taken out as well, and put back by a factor 1 + N.
    fn missing_poles(&self, stratum: &Stratum) -> Vec<Vec<i64>> {
        let degree = stratum.pole_degree();
        (0..degree.len())
            .filter(|&class| degree[class] == 0)
            .map(|class| self.space.basic_class(class))
            .collect()
    }

    /// For each stratum, its counts on the slices up to a dimension.
    fn problems(&self, up_to: usize) -> impl Iterator<Item = Critical> {
        let unit = [Generator::unit(self.space.variables())];
        self.strata.iter().map(move |(_, stratum)| {
            let general = |degree| LinearSystem::of_degree(&self.space, &unit, degree);
            let mut stratum = stratum.clone();
            stratum.poles.extend(self.missing_poles(&stratum).into_iter().map(general));
            Critical { space: self.space.clone(), stratum, up_to }
        })
    }

    /// The counts that give the class up to a codimension.
    pub fn plan(&self, technique: Technique, up_to: usize) -> Plan {
        let problems = self.problems(up_to).map(|problem| Box::new(problem) as Box<dyn Problem>);
        Plan { name: self.route.name(), problems: problems.collect(), technique }
    }

    /// Whether a plan's counts show every pole to vanish to orders below p on its polar curves.
    pub fn shows_tame(&self, counts: &Counts, p: u32, up_to: usize) -> bool {
        let is_below_p = |(problem, counts): (Critical, &Vec<_>)| {
            problem.highest_order(counts).is_some_and(|order| order < p.into())
        };
        self.problems(up_to).zip(counts).all(is_below_p)
    }

    /// The distinct generators of the strata's linear systems.
    pub fn generators(&self) -> Vec<Generator> {
        let systems = self.strata.iter().flat_map(|(_, stratum)| stratum.systems());
        systems.flat_map(|system| system.generators.iter()).unique().cloned().collect()
    }

    /// The same strata, with each of the `old` generators replaced by a new one of its degree.
    pub fn with_generators(&self, old: &[Generator], new: &[Generator]) -> Self {
        let replacements: FxHashMap<_, _> = old.iter().zip(new).collect();
        let mut changed = self.clone();
        for (_, stratum) in &mut changed.strata {
            for system in stratum.zeros.iter_mut().chain(&mut stratum.poles) {
                system.generators =
                    system.generators.iter().map(|g| replacements[g].clone()).collect();
            }
        }
        changed
    }

    /// The CSM class of the strata's sum, from the counts of a plan.
    pub fn class(&self, counts: Counts, meter: &mut Meter) -> Result<Class> {
        let mut sum = Class::zero(&self.space);
        for ((times, stratum), counts) in self.strata.iter().zip(counts) {
            let counts = counts.into_iter().map(|count| count * times);
            let class =
                Class::of_signed_sections(&self.space, counts, stratum.codimension(), meter)?;
            sum = sum
                + class.stepwise(self.missing_poles(stratum), meter, |class, pole| {
                    class.times_one_plus(&pole)
                })?;
        }
        Ok(sum)
    }
}
