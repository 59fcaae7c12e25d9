//! Monomials as small numbers, so that a sum of products is a loop over an array.
//!
//! The hash is linear in the exponents. Products with a variable, which are nearly all of a linear
//! substitution's, are remembered.

use crate::control::Seed;

pub(super) type Monomial = u32;

/// The monomial 1. The variables follow it. No product with a variable is 1, so it also marks a gap.
pub(super) const ONE: Monomial = 0;

pub(super) struct Monomials {
    variables: usize,
    exponents: Vec<u32>,
    hashes: Vec<u64>,
    times_variable: Vec<Monomial>,
    /// An open-addressed table of all but `ONE`, at most half full.
    slots: Vec<Monomial>,
    scratch: Vec<u32>,
    pub overflowed: bool,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        let row = vec![0; variables];
        let mut monomials = Self {
            variables,
            exponents: row.clone(),
            hashes: vec![0],
            times_variable: row.clone(),
            slots: vec![ONE; 128],
            scratch: row,
            overflowed: false,
        };
        for variable in 0..variables {
            monomials.scratch[variable] = 1;
            monomials.intern(Seed(0).child(variable as u64).0);
            monomials.scratch[variable] = 0;
        }
        monomials
    }

    pub fn count(&self) -> usize {
        self.hashes.len()
    }

    pub fn variable(variable: usize) -> Monomial {
        variable as Monomial + 1
    }

    pub fn exponents(&self, monomial: Monomial) -> &[u32] {
        &self.exponents[monomial as usize * self.variables..][..self.variables]
    }

    /// Whether products with this monomial are remembered.
    pub fn is_quick(&self, monomial: Monomial) -> bool {
        monomial as usize <= self.variables
    }

    #[inline]
    pub fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if b == ONE {
            return a;
        } else if !self.is_quick(b) {
            return self.look_up_product(a, b);
        }
        let cell = a as usize * self.variables + b as usize - 1;
        if self.times_variable[cell] == ONE {
            self.times_variable[cell] = self.look_up_product(a, b);
        }
        self.times_variable[cell]
    }

    fn look_up_product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let row = |monomial: Monomial| {
            &self.exponents[monomial as usize * self.variables..][..self.variables]
        };
        let mut all_bits = 0;
        for ((sum, &e), &f) in self.scratch.iter_mut().zip(row(a)).zip(row(b)) {
            *sum = e.wrapping_add(f);
            all_bits |= *sum;
        }
        self.overflowed |= all_bits >> 31 != 0;
        self.intern(self.hashes[a as usize].wrapping_add(self.hashes[b as usize]))
    }

    /// The quotient by a variable that divides the monomial.
    pub fn lowered(&mut self, monomial: Monomial, variable: usize) -> Monomial {
        if self.is_quick(monomial) {
            return ONE;
        }
        self.scratch.copy_from_slice(
            &self.exponents[monomial as usize * self.variables..][..self.variables],
        );
        self.scratch[variable] -= 1;
        self.intern(self.hashes[monomial as usize].wrapping_sub(self.hashes[variable + 1]))
    }

    fn slots_for(&self, hash: u64) -> impl Iterator<Item = usize> + use<> {
        let mask = self.slots.len() - 1;
        ((hash >> 32) as usize..).map(move |slot| slot & mask)
    }

    /// The number of the monomial in `scratch`.
    fn intern(&mut self, hash: u64) -> Monomial {
        for slot in self.slots_for(hash) {
            match self.slots[slot] {
                ONE => break,
                known
                    if self.hashes[known as usize] == hash
                        && self.exponents(known) == self.scratch =>
                {
                    return known;
                }
                _ => {}
            }
        }
        let new = self.count() as Monomial;
        self.overflowed |= new >> 31 != 0;
        self.exponents.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        self.times_variable.resize(self.exponents.len(), ONE);
        if 2 * self.count() > self.slots.len() {
            self.slots = vec![ONE; 4 * self.slots.len()];
            (1..new).for_each(|old| self.place(old));
        }
        self.place(new);
        new
    }

    fn place(&mut self, monomial: Monomial) {
        let free =
            self.slots_for(self.hashes[monomial as usize]).find(|&slot| self.slots[slot] == ONE);
        self.slots[free.expect("the table is never full")] = monomial;
    }
}
