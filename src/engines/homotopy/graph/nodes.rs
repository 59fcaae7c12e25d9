//! The nodes of a graph, and the operations that make them.

use std::rc::Rc;

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::algebra::IntegerPolynomial as Polynomial;
use crate::control::{Meter, Reservation, Result, Seed};
use crate::engines::homotopy::number::Dyadic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(pub usize);

impl Node {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
    pub const MINUS_ONE: Self = Self(2);
}

pub type Terms = Rc<[(Node, Node)]>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Operation {
    Constant(Dyadic),
    Input(usize),
    /// Where a term has a constant, it comes first.
    Sum(Terms),
    Reciprocal(Node),
}

/// The inputs: the time z, the unknowns, and for each parameter a base and a direction.
pub const TIME: usize = 0;
pub const FIRST_UNKNOWN: usize = 1;

/// The arguments of [`Graph::scaled`].
pub type Source = (Polynomial, i64, Rc<[i64]>);

/// The variables that polynomials are in, and the nodes made from them.
#[derive(Default)]
pub struct Polynomials {
    pub variables: Vec<Node>,
    pub scales: Rc<[i64]>,
    pub monomials: FxHashMap<Vec<u32>, Node>,
    pub sources: FxHashMap<Node, Rc<Source>>,
}

pub(crate) struct Graph<'g, 'a> {
    pub operations: Vec<Operation>,
    pub inputs: usize,
    pub meter: &'g mut Meter<'a>,
    /// The most bits by which two coefficients of one polynomial differ.
    pub coefficient_spread: i64,
    /// Gives the changes to the polynomials' coefficients, if they are to move with z.
    pub(super) perturbation: Option<Seed>,
    known: FxHashMap<Operation, Node>,
    pub(super) polynomials: Polynomials,
    pub(super) partials: FxHashMap<Node, Terms>,
    pub(super) memory: Reservation<'a>,
}

impl<'g, 'a> Graph<'g, 'a> {
    pub fn new(
        unknowns: usize,
        perturbation: Option<Seed>,
        meter: &'g mut Meter<'a>,
    ) -> Result<Self> {
        let mut graph = Self {
            operations: Vec::new(),
            inputs: FIRST_UNKNOWN + unknowns,
            memory: meter.control().reservation(),
            meter,
            coefficient_spread: 0,
            perturbation,
            known: FxHashMap::default(),
            polynomials: Polynomials::default(),
            partials: FxHashMap::default(),
        };
        for value in [0, 1, -1] {
            graph.node(Operation::Constant(Dyadic::new(value, 0)))?;
        }
        Ok(graph)
    }

    pub(super) fn node(&mut self, operation: Operation) -> Result<Node> {
        let bytes = match &operation {
            Operation::Constant(value) => value.bytes(),
            Operation::Sum(terms) => size_of_val(&**terms),
            _ => 0,
        };
        self.meter.spend(100 + bytes)?;
        if let Some(&node) = self.known.get(&operation) {
            return Ok(node);
        }
        // The tables here, the node's partial derivatives, and the compiler's tables.
        self.memory.grow(300 + 4 * bytes)?;
        let node = Node(self.operations.len());
        self.operations.push(operation.clone());
        self.known.insert(operation, node);
        Ok(node)
    }

    pub fn input(&mut self, index: usize) -> Result<Node> {
        self.node(Operation::Input(index))
    }

    /// A new general complex number, which the loops move as base + z * direction.
    pub fn parameter(&mut self) -> Result<Node> {
        self.inputs += 2;
        let (base, direction) = (self.input(self.inputs - 2)?, self.input(self.inputs - 1)?);
        let time = self.input(TIME)?;
        self.sum([(Node::ONE, base), (time, direction)])
    }

    /// A combination of the nodes, with a new parameter for each.
    pub fn general_sum(&mut self, nodes: &[Node]) -> Result<Node> {
        let terms = nodes.iter().map(|&node| Ok((self.parameter()?, node)));
        let terms: Vec<_> = terms.collect::<Result<_>>()?;
        self.sum(terms)
    }

    pub fn power_of_two(&mut self, exponent: i64) -> Result<Node> {
        self.node(Operation::Constant(Dyadic::new(1, exponent)))
    }

    /// `2^exponent * value`.
    pub fn fraction(&mut self, value: &BigRational, exponent: i64) -> Result<Node> {
        let shift = -(value.denom().bits() as i64);
        let numerator = Dyadic::new(value.numer().clone(), shift + exponent);
        let denominator = Dyadic::new(value.denom().clone(), shift);
        let (above, below) = (Operation::Constant(numerator), Operation::Constant(denominator));
        let (above, below) = (self.node(above)?, self.node(below)?);
        self.quotient(above, below)
    }

    pub fn constant(&self, node: Node) -> Option<&Dyadic> {
        match &self.operations[node.0] {
            Operation::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The sum of the pairs' products.
    pub fn sum(&mut self, pairs: impl IntoIterator<Item = (Node, Node)>) -> Result<Node> {
        let mut terms = Vec::new();
        for (a, b) in pairs.into_iter().filter(|&(a, b)| a != Node::ZERO && b != Node::ZERO) {
            terms.push(match (self.constant(a), self.constant(b)) {
                (Some(a), Some(b)) => (self.node(Operation::Constant(a.times(b)))?, Node::ONE),
                (Some(_), None) => (a, b),
                (None, Some(_)) => (b, a),
                (None, None) => (a.min(b), a.max(b)),
            });
        }
        terms.sort_unstable();
        match terms[..] {
            [] => Ok(Node::ZERO),
            [(Node::ONE, only) | (only, Node::ONE)] => Ok(only),
            _ => self.node(Operation::Sum(terms.into())),
        }
    }

    pub fn product(&mut self, factors: &[Node]) -> Result<Node> {
        match factors {
            [] => Ok(Node::ONE),
            &[only] => Ok(only),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                let halves = (self.product(left)?, self.product(right)?);
                self.sum([halves])
            }
        }
    }

    pub fn power(&mut self, base: Node, exponent: u64) -> Result<Node> {
        if exponent == 0 {
            return Ok(Node::ONE);
        }
        let root = self.power(base, exponent / 2)?;
        self.product(&[if exponent % 2 == 1 { base } else { Node::ONE }, root, root])
    }

    pub fn quotient(&mut self, numerator: Node, denominator: Node) -> Result<Node> {
        let reciprocal = self.node(Operation::Reciprocal(denominator))?;
        self.sum([(numerator, reciprocal)])
    }
}
