//! A system at one point in each lane: its values, and Newton's method.
//!
//! Each unknown's error is measured relative to that unknown. A small coefficient gives solutions
//! whose coordinates differ by many orders of magnitude, and in this norm they are as well
//! conditioned as any others.

use std::marker::PhantomData;

use super::linear::Augmented;
use super::number::{Number, Precise, Vector};
use super::program::Floating;
use super::system::CompiledSystem;
use crate::control::{Meter, Reservation, Result};

/// A coordinate that may be zero all along a path is measured against this share of the others.
const LEAST_WEIGHT: f64 = 1.0 / 64.0;

pub struct Newton<'s, T: Number> {
    pub system: &'s CompiledSystem<'s>,
    pub slots: Vec<T>,
    pub matrix: Augmented<T>,
    /// The sizes that the unknowns' errors are measured against.
    pub weights: Vec<T::Vector>,
    constants: Vec<T::Constant>,
    _memory: Reservation<'s>,
}

impl<'s, T: Number> Newton<'s, T> {
    /// At z = 0 and without a direction.
    pub fn new(
        system: &'s CompiledSystem,
        base: &[Precise],
        meter: &mut Meter<'s>,
    ) -> Result<Self> {
        let (n, program) = (system.unknowns.total, &system.program);
        let mut memory = meter.control().reservation();
        // The slots and the matrix, and as much again as a tracker or a certificate adds.
        let values = program.slots + 2 * n * (n + 12) + 32;
        memory
            .grow(values * size_of::<T>() + program.constants.len() * size_of::<T::Constant>())?;
        let mut slots = vec![T::zero(); program.slots];
        for (parameter, &value) in base.iter().enumerate() {
            slots[system.base_slot(parameter)] = T::splat(value);
        }
        let mut constants = Vec::with_capacity(program.constants.len());
        for constant in &program.constants {
            meter.spend(T::WORK)?;
            constants.push(T::constant(constant));
        }
        let (matrix, weights) = (Augmented::new(n, 2), vec![Vector::splat(1.0); n]);
        Ok(Self { system, slots, matrix, weights, constants, _memory: memory })
    }

    #[inline(always)]
    pub fn point(&mut self) -> &mut [T] {
        &mut self.slots[self.system.unknown_slots()]
    }

    #[inline(never)]
    pub fn evaluate(&mut self, meter: &mut Meter) -> Result<()> {
        T::Vector::enable(
            #[inline(always)]
            || {
                let pause = |operations: usize| meter.spend(operations * T::WORK / 4);
                let arithmetic = Floating(PhantomData);
                self.system.program.run(&arithmetic, &self.constants, &mut self.slots, pause)
            },
        )
    }

    /// Takes one step, and returns its relative size.
    #[inline(never)]
    pub fn step(&mut self, meter: &mut Meter) -> Result<T::Vector> {
        self.evaluate(meter)?;
        T::Vector::enable(
            #[inline(always)]
            || {
                self.update_weights();
                for (entry, &slot) in
                    self.matrix.entries.iter_mut().zip(&self.system.program.outputs)
                {
                    *entry = self.slots[slot];
                }
                self.matrix.solve(&self.weights, meter)?;
                let mut size = T::Vector::splat(0.0);
                for (k, slot) in self.system.unknown_slots().enumerate() {
                    self.slots[slot] = self.slots[slot].minus(self.correction(k));
                    size = size + self.correction(k).size() / self.weights[k];
                }
                Ok(size / Vector::splat(self.weights.len() as f64))
            },
        )
    }

    /// What the last step took from an unknown.
    #[inline(always)]
    pub fn correction(&self, unknown: usize) -> T {
        self.matrix.solution(0, unknown)
    }

    /// An unknown's derivative by z, where the last step began.
    #[inline(always)]
    pub fn tangent(&self, unknown: usize) -> T {
        self.matrix.solution(1, unknown).negated()
    }

    #[inline(always)]
    fn update_weights(&mut self) {
        let point = &self.slots[self.system.unknown_slots()];
        for (weight, value) in self.weights.iter_mut().zip(point) {
            *weight = value.size();
        }
        let mut total = T::Vector::splat(0.0);
        for &weight in &self.weights[..self.system.unknowns.coordinates] {
            total = total + weight;
        }
        for &k in &self.system.selection.vanishing {
            self.weights[k] = total.fused(Vector::splat(LEAST_WEIGHT), self.weights[k]);
        }
    }
}

/// The linear function with these coefficients. One that is left over is its constant.
#[inline(always)]
pub fn linear_form<T: Number>(form: &[Precise], coordinates: &[T]) -> T {
    let mut sum = T::splat(form.get(coordinates.len()).copied().unwrap_or(Precise::ZERO));
    for (&coefficient, &coordinate) in form.iter().zip(coordinates) {
        sum = T::splat(coefficient).mul_add(coordinate, sum);
    }
    sum
}
