//! The limits on input, and the account of what one reading has used.

use std::cell::Cell;
use std::rc::Rc;

use super::fault::{Fault, Result};
use crate::algebra::Ring;
use crate::control::{Control, ErrorKind, Meter, Reservation};

/// What is limited, the most that it may be, and the unit of that.
pub struct Limit(&'static str, pub usize, &'static str);

pub const INPUT: Limit = Limit("the input's size", 256 << 20, " bytes");
pub const VARIABLES: Limit = Limit("the number of variables", Ring::MOST_VARIABLES, "");
pub const NAME: Limit = Limit("the length of a name", 1000, "");
pub const NESTING: Limit = Limit("the depth of brackets", 10_000, "");
pub const DEGREE: Limit = Limit("the degree", 1_000_000, "");
pub const TERMS: Limit = Limit("the number of terms in a polynomial", 4_000_000, "");
pub const FACTORS: Limit = Limit("the number of factors in a product", 10_000, "");
/// One operation on longer numbers would delay cancelling.
pub const DIGITS: Limit = Limit("a coefficient's length", 100_000, " digits");
/// Over all the expanding in one input. Long terms count as several.
const PRODUCTS: Limit = Limit("the work of expanding", 50_000_000, " products of terms");
const MEMORY: Limit = Limit("the memory that reading takes", 1024, " MiB");

impl Limit {
    pub fn passed(&self) -> Fault {
        let Self(what, most, unit) = self;
        Fault::new(ErrorKind::InputLimit, format!("{what} is past the limit of {most}{unit}"))
    }

    pub fn check(&self, size: impl TryInto<usize>) -> Result<()> {
        size.try_into().ok().filter(|&size| size <= self.1).map(drop).ok_or_else(|| self.passed())
    }
}

pub fn checked_exponent(exponent: i64) -> Result<i32> {
    DEGREE.check(exponent.unsigned_abs()).map(|()| exponent as i32)
}

pub fn check_bits(bits: u64) -> Result<()> {
    DIGITS.check(bits.saturating_mul(1000).div_ceil(3322))
}

/// Bytes that stay on an account's total until this is dropped.
#[derive(Default)]
pub struct Held(usize, Option<Rc<Cell<usize>>>);

impl Drop for Held {
    fn drop(&mut self) {
        self.1.iter().for_each(|total| total.set(total.get() - self.0));
    }
}

/// The work and memory of one reading.
pub struct Account<'a> {
    pub meter: Meter<'a>,
    memory: Reservation<'a>,
    reserved: usize,
    held: Rc<Cell<usize>>,
    term_products: f64,
}

impl<'a> Account<'a> {
    pub fn new(control: &'a Control) -> Self {
        let (meter, memory) = (control.meter(), control.reservation());
        Self { meter, memory, reserved: 0, held: Rc::default(), term_products: 0.0 }
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        Ok(self.meter.spend(work)?)
    }

    /// Refuses what is sure to be past a limit, before any of it is done.
    pub fn foresee(&self, term_products: f64, bytes: f64) -> Result<()> {
        PRODUCTS.check((self.term_products + term_products) as u64)?;
        MEMORY.check((self.held.get() as f64 + bytes) as u64 >> 20)
    }

    /// Accounts for expanding before it is done.
    pub fn plan(&mut self, term_products: f64) -> Result<()> {
        self.foresee(term_products, 0.0).map(|()| self.term_products += term_products)
    }

    /// Accounts for memory that is about to be allocated, and is kept to the end.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        let held = self.held.get().saturating_add(bytes);
        if held > self.reserved {
            MEMORY.check(held >> 20)?;
            self.memory.resize(held.next_multiple_of(1024))?;
            self.reserved = held.next_multiple_of(1024);
        }
        self.held.set(held);
        Ok(())
    }

    /// As [`hold`](Self::hold), for memory that goes when `owner` does.
    pub fn lend(&mut self, bytes: usize, owner: &mut Held) -> Result<()> {
        owner.1.get_or_insert_with(|| self.held.clone());
        self.hold(bytes).map(|()| owner.0 += bytes)
    }
}
