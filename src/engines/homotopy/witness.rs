//! Start points on a fixed variety X, and the few generators that paths follow on it.
//!
//! Near a general point of X, as many generators as its codimension cut it out. Their zero set has
//! other components too, so a solution counts only if the rest vanish at it. Monodromy on a
//! complementary slice then finds a *witness set*. Once that has as many regular points as the
//! degree of X, every component is reached, is reduced, and is cut out by those generators.

use super::batch::Instance;
use super::graph::{Graph, Node};
use super::monodromy::{Effort, Monodromy};
use super::number::{Precise, dispatch};
use super::projection::Projection;
use super::system::{CompiledSystem, Equations, Selection, Unknowns, Variety};
use crate::control::{Error, ErrorKind, Meter, Result, Seed};

/// The search ends after this many rounds of projections and loops without a new point.
const PATIENCE: u32 = 12;
const MOST_PROJECTIONS_FOR_SELECTION: u64 = 8;

pub struct Witness {
    pub selection: Selection,
    /// The parameters of the domain in which the points lie.
    pub base: Vec<Precise>,
    pub points: Vec<Vec<Precise>>,
    pub paths: u64,
}

/// The variety of a family, cut by general affine hyperplanes.
pub struct Sliced<'f>(pub &'f dyn Equations);

impl Equations for Sliced<'_> {
    fn unknowns(&self) -> Unknowns {
        let coordinates = self.0.unknowns().coordinates;
        Unknowns { total: coordinates, coordinates, is_projective: false }
    }

    fn domain(&self, graph: &mut Graph, coordinates: &[Node]) -> Result<Vec<Node>> {
        self.0.domain(graph, coordinates)
    }

    fn write(
        &self,
        graph: &mut Graph,
        x: &[Node],
        _: &[Node],
        targets: &[Node],
    ) -> Result<Vec<Node>> {
        let size = graph.power_of_two(-i64::from(x.len().ilog2() / 2))?;
        let hyperplane = |&target: &Node| {
            let form = graph.general_sum(x)?;
            graph.sum([(size, form), (Node::MINUS_ONE, target)])
        };
        targets.iter().map(hyperplane).collect()
    }
}

/// `generators` is the system of all the variety's generators.
pub fn witness_set<'s, 'a: 's>(
    family: &Sliced,
    variety: Variety,
    generators: &'s CompiledSystem,
    seed: Seed,
    meter: &mut Meter<'a>,
) -> Result<Witness> {
    let mut random = seed.stream();
    let base: Vec<_> = (0..generators.first_target).map(|_| Precise::random(&mut random)).collect();
    let mut projections = (0..).map(|k| seed.child(0).child(k));
    let mut project = |meter: &mut Meter| {
        let (seed, own) = (projections.next().unwrap_or(seed), &mut meter.control().meter());
        let found = dispatch(Projection { generators, base: &base, seed, meter: own })?;
        meter.spend(own.spent() as usize).map(|()| found)
    };
    let (mut starts, mut chosen) = (Vec::new(), None);
    for _ in 0..MOST_PROJECTIONS_FOR_SELECTION {
        for (point, independent) in project(meter)? {
            starts.push(point);
            // A small coefficient can make the gradients of a complete intersection look dependent.
            let is_complete = variety.generators == variety.codimension;
            let independent =
                if is_complete { (0..variety.generators).collect() } else { independent };
            chosen = chosen.or(Some(independent).filter(|all| all.len() == variety.codimension));
        }
        if chosen.is_some() {
            break;
        }
    }
    let (mut found, mut paths) = (0, 0);
    let coordinates = 0..family.unknowns().coordinates;
    // The generators that suit one component may not suit another, but general members suit all.
    for (chosen, is_mixed) in chosen.iter().flat_map(|chosen| [(chosen, false), (chosen, true)]) {
        let vanishing = coordinates.clone().collect();
        let mut selection = Selection { chosen: chosen.clone(), is_mixed, vanishing };
        let system = CompiledSystem::new(family, &selection, None, meter)?;
        let instance = Instance::random(&system, &base, &mut random).on(generators, starts.clone());
        let mut search = Monodromy::new(family, instance, variety.degree + 1, seed.child(1), meter);
        search.close(meter)?;
        // A last round may show a point too many, on a component that only comes close to belonging.
        let patience = |found: usize| if found < variety.degree { PATIENCE } else { 1 };
        while !search.meets_upper_bound() && search.idle_loops < patience(search.solutions().len())
        {
            let fresh: Vec<_> = project(meter)?.into_iter().map(|(point, _)| point).collect();
            if !fresh.is_empty() {
                search.instance.starts = fresh;
            }
            let is_stuck = search.idle_loops >= PATIENCE / 3;
            search.add_loop(if is_stuck { Effort::Thorough } else { Effort::Light }, meter)?;
        }
        (found, paths) = (search.solutions().len(), paths + search.paths);
        if found == variety.degree {
            let points = search.solutions().iter().map(|solution| solution.point.clone()).collect();
            selection.vanishing.retain(|&k| search.solutions().iter().any(|x| x.may_vanish(k)));
            return Ok(Witness { selection, base: base.clone(), points, paths });
        } else if found > variety.degree {
            break;
        }
    }
    let message = format!(
        "the numerical method found {found} regular points in a slice of a variety of degree {}; \
         the variety may not be reduced, or be close to another, so use the method `auto`",
        variety.degree
    );
    Err(Error::new(ErrorKind::Inconclusive, message))
}
