//! Straight-line programs, and their interpreter.
//!
//! An instruction is a whole sum, so the running total stays in registers. A slot is used again
//! as soon as its value is dead, which keeps the working set in the nearest cache.

use std::marker::PhantomData;

use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, Operation};
use super::number::{Dyadic, Number};
use crate::algebra::{Element, Field};
use crate::control::{Error, ErrorKind, Result};

const OPERATIONS_BETWEEN_PAUSES: usize = 1024;

/// What a program needs of its values.
pub trait Operations {
    type Value: Copy;
    type Constant: Copy;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn mul_add(&self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value;
    fn scale_add(&self, a: Self::Value, b: Self::Constant, c: Self::Value) -> Self::Value;
    fn reciprocal(&self, a: Self::Value) -> Self::Value;
}

/// The arithmetic of a [`Number`].
pub struct Floating<T>(pub PhantomData<T>);

impl<T: Number> Operations for Floating<T> {
    type Value = T;
    type Constant = T::Constant;

    #[inline(always)]
    fn zero(&self) -> T {
        T::zero()
    }

    #[inline(always)]
    fn one(&self) -> T {
        T::one()
    }

    #[inline(always)]
    fn mul_add(&self, a: T, b: T, c: T) -> T {
        a.mul_add(b, c)
    }

    #[inline(always)]
    fn scale_add(&self, a: T, b: T::Constant, c: T) -> T {
        a.scale_add(b, c)
    }

    #[inline(always)]
    fn reciprocal(&self, a: T) -> T {
        a.reciprocal()
    }
}

impl Operations for Field {
    type Value = Element;
    type Constant = Element;

    fn zero(&self) -> Element {
        0
    }

    fn one(&self) -> Element {
        1
    }

    fn mul_add(&self, a: Element, b: Element, c: Element) -> Element {
        self.add(self.mul(a, b), c)
    }

    fn scale_add(&self, a: Element, b: Element, c: Element) -> Element {
        self.mul_add(a, b, c)
    }

    fn reciprocal(&self, a: Element) -> Element {
        if a == 0 { 0 } else { self.inverse(a) }
    }
}

/// The sum of the next `scaled` operands (constant, slot) and `products` operands (slot, slot).
struct Instruction {
    scaled: u32,
    products: u32,
    result: u32,
    is_inverted: bool,
}

/// The inputs have the first slots, and keep their values. The next slot holds 1.
#[derive(Default)]
pub struct Program {
    pub inputs: usize,
    pub slots: usize,
    pub constants: Vec<Dyadic>,
    /// The slots in which a run leaves the results.
    pub outputs: Vec<usize>,
    instructions: Vec<Instruction>,
    operands: Vec<[u32; 2]>,
}

impl Program {
    pub fn compile(graph: &mut Graph, outputs: &[Node]) -> Result<Self> {
        let last_uses = last_uses(graph, outputs)?;
        let mut program = Self { inputs: graph.inputs, slots: graph.inputs + 1, ..Self::default() };
        let (mut slots, mut free) = (vec![0; last_uses.len()], Vec::new());
        let mut constants = FxHashMap::default();
        for index in (0..last_uses.len()).filter(|&index| last_uses[index] > 0) {
            let terms = match graph.operations[index] {
                Operation::Input(input) => {
                    slots[index] = input;
                    continue;
                }
                Operation::Constant(_) if index == Node::ONE.0 => {
                    slots[index] = graph.inputs;
                    continue;
                }
                _ => terms(graph, Node(index)),
            };
            graph.meter.spend(50 + 30 * terms.len())?;
            let mut products = Vec::new();
            for &(a, b) in &terms {
                let Some(value) = graph.constant(a) else {
                    products.push([slots[a.0] as u32, slots[b.0] as u32]);
                    continue;
                };
                let constant = *constants.entry(a).or_insert_with(|| {
                    program.constants.push(value.clone());
                    program.constants.len() - 1
                });
                program.operands.push([constant as u32, slots[b.0] as u32]);
            }
            for Node(operand) in terms.iter().flat_map(|&(a, b)| [a, b]) {
                if last_uses[operand] == index && slots[operand] > graph.inputs {
                    free.push(std::mem::take(&mut slots[operand]));
                }
            }
            slots[index] = free.pop().unwrap_or(program.slots);
            program.slots = program.slots.max(slots[index] + 1);
            program.instructions.push(Instruction {
                scaled: (terms.len() - products.len()) as u32,
                products: products.len() as u32,
                result: slots[index] as u32,
                is_inverted: matches!(graph.operations[index], Operation::Reciprocal(_)),
            });
            program.operands.extend(products);
        }
        if u32::try_from(program.length() + program.slots).is_err() {
            return Err(Error::new(ErrorKind::Overflow, "a system has more than 2^32 operations"));
        }
        program.outputs = outputs.iter().map(|output| slots[output.0]).collect();
        Ok(program)
    }

    /// The operations of one run.
    pub fn length(&self) -> usize {
        self.operands.len() + self.instructions.len()
    }

    pub fn bytes(&self) -> usize {
        32 * self.length() + self.constants.iter().map(Dyadic::bytes).sum::<usize>()
    }

    /// `pause` is told of the operations done, in portions small enough for a cancel point.
    #[inline(always)]
    pub fn run<A: Operations>(
        &self,
        arithmetic: &A,
        constants: &[A::Constant],
        slots: &mut [A::Value],
        mut pause: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        slots[self.inputs] = arithmetic.one();
        let mut operands = self.operands.as_slice();
        let mut left_at_pause = operands.len();
        for instruction in &self.instructions {
            let (scaled, products);
            (scaled, operands) = operands.split_at(instruction.scaled as usize);
            (products, operands) = operands.split_at(instruction.products as usize);
            let mut sum = arithmetic.zero();
            for &[constant, a] in scaled {
                sum = arithmetic.scale_add(slots[a as usize], constants[constant as usize], sum);
            }
            for &[a, b] in products {
                sum = arithmetic.mul_add(slots[a as usize], slots[b as usize], sum);
            }
            if instruction.is_inverted {
                sum = arithmetic.reciprocal(sum);
            }
            slots[instruction.result as usize] = sum;
            if left_at_pause - operands.len() > OPERATIONS_BETWEEN_PAUSES {
                pause(std::mem::replace(&mut left_at_pause, operands.len()) - operands.len())?;
            }
        }
        pause(left_at_pause + self.instructions.len())
    }
}

/// The sum that a node's instruction computes.
fn terms(graph: &Graph, node: Node) -> Vec<(Node, Node)> {
    match &graph.operations[node.0] {
        Operation::Input(_) => Vec::new(),
        Operation::Constant(_) => vec![(node, Node::ONE)],
        Operation::Sum(terms) => terms.to_vec(),
        &Operation::Reciprocal(operand) => vec![(Node::ONE, operand)],
    }
}

/// For each node the last that reads its slot, or 0 if the outputs do not need it.
fn last_uses(graph: &mut Graph, outputs: &[Node]) -> Result<Vec<usize>> {
    let mut last_uses = vec![0; graph.operations.len()];
    outputs.iter().chain([&Node::ONE]).for_each(|output| last_uses[output.0] = usize::MAX);
    for index in (0..last_uses.len()).rev() {
        let terms = if last_uses[index] > 0 { terms(graph, Node(index)) } else { Vec::new() };
        graph.meter.spend(20 + 10 * terms.len())?;
        for (a, b) in terms {
            for operand in [graph.constant(a).is_none().then_some(a), Some(b)].into_iter().flatten()
            {
                last_uses[operand.0] = last_uses[operand.0].max(index);
            }
        }
    }
    Ok(last_uses)
}
