//! The limits on input, and the account of what one reading has used.

use crate::control::{Control, Error, ErrorKind, Meter, Reservation, Result};

pub const MOST_BYTES: usize = 256 << 20;
pub const MOST_NESTING: usize = 10_000;
pub const MOST_DEGREE: u32 = 1_000_000;
pub const MOST_TERMS: usize = 4_000_000;
pub const MOST_FACTORS: usize = 10_000;
pub const MOST_NAME_BYTES: usize = 1000;
/// One operation on longer numbers would delay cancelling.
pub const MOST_DIGITS: usize = 100_000;
/// Products of two terms, over all the expanding in one input. Long terms count as several.
const MOST_TERM_PRODUCTS: f64 = 5e7;
/// Operations on this many words count as one product of terms.
pub const WORDS_PER_PRODUCT: f64 = 32.0;
const MOST_MEMORY: usize = 1 << 30;

/// The refusal of something that is past a limit.
pub fn past(what: &str, limit: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::InputLimit, format!("{what} is past the limit of {limit}"))
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        return Err(past("the input's size", format_args!("{} MiB", MOST_BYTES >> 20)));
    }
    Ok(())
}

pub fn checked_exponent(exponent: i64) -> Result<i32> {
    if exponent.unsigned_abs() > u64::from(MOST_DEGREE) {
        return Err(past("the degree", MOST_DEGREE));
    }
    Ok(exponent as i32)
}

pub fn check_bits(bits: u64) -> Result<()> {
    if bits > MOST_DIGITS as u64 * 3322 / 1000 {
        return Err(past("a coefficient's length", format_args!("{MOST_DIGITS} digits")));
    }
    Ok(())
}

/// The work and memory of one reading.
pub struct Account<'a> {
    pub meter: Meter<'a>,
    memory: Reservation<'a>,
    reserved: usize,
    held: usize,
    term_products: f64,
}

impl<'a> Account<'a> {
    pub fn new(control: &'a Control) -> Self {
        let (meter, memory) = (control.meter(), control.reservation());
        Self { meter, memory, reserved: 0, held: 0, term_products: 0.0 }
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.meter.spend(work)
    }

    /// Accounts for memory that is about to be allocated.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        self.held = self.held.saturating_add(bytes);
        if self.held > MOST_MEMORY {
            return Err(past("the memory that reading takes", "1 GiB"));
        }
        if self.held > self.reserved {
            self.reserved = self.held.next_multiple_of(1024);
            self.memory.resize(self.reserved)?;
        }
        Ok(())
    }

    pub fn release(&mut self, bytes: usize) {
        self.held = self.held.saturating_sub(bytes);
    }

    /// Accounts for expanding before it is done.
    pub fn plan(&mut self, term_products: f64) -> Result<()> {
        self.term_products += term_products;
        if self.term_products > MOST_TERM_PRODUCTS {
            let limit = format_args!("{MOST_TERM_PRODUCTS} products of terms");
            return Err(past("the work of expanding", limit));
        }
        Ok(())
    }
}
