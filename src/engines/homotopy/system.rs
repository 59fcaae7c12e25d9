//! A family of square systems, and the program for its equations and their derivatives.

use std::ops::Range;

use super::graph::{FIRST_UNKNOWN, Graph, Node, TIME};
use super::number::scaled;
use super::program::Program;
use crate::control::{Meter, Reservation, Result, Seed};

/// Paths cannot follow a wider spread of the coefficients within the range of doubles.
const WIDEST_SPREAD: i64 = 500;

/// As many equations as unknowns, which depend on parameters.
///
/// The first may be *fixed*: they put the point on a variety. Each of the others is affine in a
/// parameter of its own, its *target*, and involves no later target. So the targets are rational
/// functions of the unknowns. That makes a first solution free at any point of the variety, and
/// makes the solutions over each of its components irreducible, so that loops reach every one.
pub(crate) trait Equations {
    fn unknowns(&self) -> Unknowns;

    /// Gives the polynomials their variables. Returns the variety's generators, simplest first.
    fn domain(&self, graph: &mut Graph, coordinates: &[Node]) -> Result<Vec<Node>>;

    /// An equation for each target. Other parameters come from [`Graph::parameter`].
    fn write(
        &self,
        graph: &mut Graph,
        unknowns: &[Node],
        fixed: &[Node],
        targets: &[Node],
    ) -> Result<Vec<Node>>;
}

/// The part of the highest dimension of the generators' zero set, in the coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Variety {
    pub generators: usize,
    pub codimension: usize,
    pub degree: usize,
}

/// How a variety enters a system: the generators that serve as fixed equations.
#[derive(Clone, Default)]
pub struct Selection {
    pub chosen: Vec<usize>,
    /// Whether a general combination of the others is added to each.
    pub is_mixed: bool,
    /// The coordinates that may be zero on a whole component.
    pub vanishing: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Unknowns {
    pub total: usize,
    /// The first unknowns, which give a solution's point. What is counted is the points.
    pub coordinates: usize,
    /// Whether proportional coordinates give the same point.
    pub is_projective: bool,
}

impl Unknowns {
    /// The coefficients of a linear function of the point. An affine one's constant comes last.
    pub(super) fn form_length(&self) -> usize {
        self.coordinates + usize::from(!self.is_projective)
    }
}

/// The polynomials that a family is made of, in the terms that bound its errors.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub coefficient_bits: u64,
    pub highest_degree: u64,
    /// A bound on the degree of an equation, with its denominators cleared.
    pub total_degree: u64,
}

impl Size {
    /// About how many bits one polynomial's coefficients can take from a residue: b max(3, d).
    pub(super) fn bits_of_one_factor(self) -> u64 {
        self.coefficient_bits.saturating_mul(self.highest_degree.max(3))
    }

    /// The same for several polynomials together, whose resultant has about b d^n bits.
    pub(super) fn bits_of_resultant(self, variables: usize) -> u64 {
        let degree = self.highest_degree.saturating_pow(variables.min(64) as u32);
        self.coefficient_bits.saturating_mul(degree)
    }
}

/// F(x; base + z * direction). The parameters of the domain and of the fixed equations come first,
/// and then the targets.
pub struct CompiledSystem<'a> {
    pub unknowns: Unknowns,
    pub selection: Selection,
    pub first_target: usize,
    pub parameters: usize,
    /// About the least ratio of two coefficients of one of the input's polynomials.
    pub smallest_coefficient: f64,
    /// For each equation its derivatives by the unknowns, its value and its derivative by z.
    pub program: Program,
    _memory: Reservation<'a>,
}

impl<'a> CompiledSystem<'a> {
    /// With a perturbation the polynomials' coefficients move too. At z = 0 nothing differs.
    pub fn new(
        family: &dyn Equations,
        selection: &Selection,
        perturbation: Option<Seed>,
        meter: &mut Meter<'a>,
    ) -> Result<Self> {
        let (n, mut memory) = (family.unknowns().total, meter.control().reservation());
        memory.grow(32 * n.max(selection.chosen.len()) * (n + 2))?;
        let mut graph = Graph::new(n, perturbation, meter)?;
        let unknowns: Vec<_> =
            (0..n).map(|k| graph.input(FIRST_UNKNOWN + k)).collect::<Result<_>>()?;
        let generators = family.domain(&mut graph, &unknowns[..family.unknowns().coordinates])?;
        let others =
            (0..generators.len()).filter(|k| selection.is_mixed && !selection.chosen.contains(k));
        let (others, mut equations): (Vec<_>, _) =
            (others.map(|k| generators[k]).collect(), Vec::new());
        for &k in &selection.chosen {
            let others = graph.general_sum(&others)?;
            equations.push(graph.sum([(Node::ONE, generators[k]), (Node::ONE, others)])?);
        }
        let first_target = (graph.inputs - FIRST_UNKNOWN - n) / 2;
        let targets: Vec<_> =
            (selection.chosen.len()..n).map(|_| graph.parameter()).collect::<Result<_>>()?;
        equations.extend(family.write(&mut graph, &unknowns, &equations, &targets)?);
        let mut columns = Vec::new();
        for &unknown in &unknowns {
            columns.push(graph.derivatives(&equations, unknown)?);
        }
        let time = graph.input(TIME)?;
        columns.extend([equations.clone(), graph.derivatives(&equations, time)?]);
        let rows =
            (0..equations.len()).flat_map(|row| columns.iter().map(move |column| column[row]));
        let program = Program::compile(&mut graph, &rows.collect::<Vec<_>>())?;
        memory.grow(program.bytes())?;
        let parameters = (program.inputs - FIRST_UNKNOWN - n) / 2;
        Ok(Self {
            unknowns: family.unknowns(),
            selection: selection.clone(),
            first_target,
            parameters,
            smallest_coefficient: scaled(1.0, -graph.coefficient_spread.min(WIDEST_SPREAD)),
            program,
            _memory: memory,
        })
    }

    /// How many equations have no target.
    pub fn fixed(&self) -> usize {
        self.selection.chosen.len()
    }

    /// Each of the other equations, with its target's place among the parameters.
    pub fn targets(&self) -> impl Iterator<Item = (usize, usize)> {
        (self.fixed()..self.unknowns.total).zip(self.first_target..)
    }

    pub fn unknown_slots(&self) -> Range<usize> {
        FIRST_UNKNOWN..FIRST_UNKNOWN + self.unknowns.total
    }

    pub fn base_slot(&self, parameter: usize) -> usize {
        self.unknown_slots().end + 2 * parameter
    }

    pub fn direction_slot(&self, parameter: usize) -> usize {
        self.base_slot(parameter) + 1
    }

    /// The slots of an equation's derivatives by the unknowns, its value and its derivative by z.
    pub fn row(&self, equation: usize) -> (&[usize], usize, usize) {
        let n = self.unknowns.total;
        let row = &self.program.outputs[equation * (n + 2)..];
        (&row[..n], row[n], row[n + 1])
    }
}
