//! Sparse polynomials. A monomial factor and a sign are kept apart from the terms, and a sum moves
//! the shorter side into the longer, so that a Horner form costs no more than its length.

use std::rc::Rc;

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::arithmetic::{Arithmetic, words};
use crate::read::fault::Result;
use crate::read::limits::{DEGREE, Held, TERMS};

/// Symbols in rising order, with exponents that are not zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Monomial(pub Vec<(u32, i32)>);

impl Monomial {
    pub fn degree(&self) -> i64 {
        self.0.iter().map(|&(_, exponent)| i64::from(exponent)).sum()
    }

    pub fn exponent(&self, symbol: u32) -> i32 {
        self.0.iter().find(|power| power.0 == symbol).map_or(0, |power| power.1)
    }

    pub fn times_power(&mut self, symbol: u32, mut exponent: i64) -> Result<()> {
        let place = self.0.iter().rposition(|&(known, _)| known < symbol).map_or(0, |k| k + 1);
        if self.0.get(place).is_some_and(|&(known, _)| known == symbol) {
            exponent = exponent.saturating_add(self.0.remove(place).1.into());
        }
        // A stored exponent is the difference of two true ones.
        DEGREE.check(exponent.unsigned_abs() / 2)?;
        if exponent != 0 {
            self.0.insert(place, (symbol, exponent as i32));
        }
        Ok(())
    }

    /// Multiplies by a power of another.
    pub fn multiply(&mut self, other: &Self, power: i32) -> Result<()> {
        other.0.iter().try_for_each(|&(k, e)| self.times_power(k, i64::from(e) * i64::from(power)))
    }
}

/// The sum of `stored`, times `shift`, and negated if `is_negated`. Equal polynomials that were
/// built in different ways may compare as different.
#[derive(Default)]
pub struct Terms {
    pub(super) stored: IndexMap<Monomial, BigInt, FxBuildHasher>,
    pub(super) shift: Monomial,
    is_negated: bool,
    memory: Held,
}

impl PartialEq for Terms {
    fn eq(&self, other: &Self) -> bool {
        (self.is_negated, &self.shift, &self.stored)
            == (other.is_negated, &other.shift, &other.stored)
    }
}

impl Terms {
    pub fn len(&self) -> usize {
        self.stored.len()
    }

    pub fn drain(self) -> impl Iterator<Item = Result<(Monomial, BigInt)>> {
        let Self { stored, shift, is_negated, memory } = self;
        stored.into_iter().map(move |(mut monomial, c)| {
            let _until_the_last_term = &memory;
            monomial.multiply(&shift, 1).map(|()| (monomial, if is_negated { -c } else { c }))
        })
    }

    /// Adds a term. The monomial is left changed, and is copied only if it is new.
    pub fn add(&mut self, term: &mut Monomial, c: BigInt, field: &mut Arithmetic) -> Result<()> {
        term.multiply(&self.shift, -1)?;
        let (c, count) = (field.reduced(if self.is_negated { -c } else { c })?, self.len());
        field.account.spend(100 + 10 * term.0.len())?;
        if let Some((place, _, like)) = self.stored.get_full_mut(term) {
            field.account.lend(8 * words(&c).saturating_sub(words(like)), &mut self.memory)?;
            *like = field.reduced(c + &*like)?;
            if like.is_zero() {
                self.stored.swap_remove_index(place);
            }
        } else if !c.is_zero() {
            TERMS.check(count + 1)?;
            // The first term pays for the smallest table.
            let bytes = 8 * (term.0.len() + words(&c)) + if count == 0 { 400 } else { 130 };
            field.account.lend(bytes, &mut self.memory)?;
            self.stored.insert(term.clone(), c);
        }
        Ok(())
    }

    pub fn absorb(&mut self, mut other: Self, field: &mut Arithmetic) -> Result<()> {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        other.drain().try_for_each(|term| term.and_then(|(mut m, c)| self.add(&mut m, c, field)))
    }

    /// The polynomial times `c`. It is copied only if it is shared, or `c` is not a sign.
    pub fn scaled(self: Rc<Self>, c: &BigInt, field: &mut Arithmetic) -> Result<Self> {
        match if c.magnitude().is_one() { Rc::try_unwrap(self) } else { Err(self) } {
            Ok(own) => Ok(Self { is_negated: own.is_negated != c.is_negative(), ..own }),
            Err(shared) => {
                field.account.plan(shared.len() as f64)?;
                let stored = IndexMap::from_iter([(Monomial::default(), c.clone())]);
                Self { stored, ..Self::default() }.product(&shared, field)
            }
        }
    }

    pub fn product(&self, other: &Self, field: &mut Arithmetic) -> Result<Self> {
        let (mut product, mut monomial) = (Self::default(), Monomial::default());
        for ((first, a), (second, b)) in itertools::iproduct!(&self.stored, &other.stored) {
            monomial.0.clone_from(&second.0);
            monomial.multiply(first, 1)?;
            product.add(&mut monomial, field.times(a, b)?, field)?;
        }
        (product.shift, product.is_negated) =
            (self.shift.clone(), self.is_negated != other.is_negated);
        product.shift.multiply(&other.shift, 1).map(|()| product)
    }
}
