//! Coefficients, and the account that pays for them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::control::Control;
use crate::read::fault::Result;
use crate::read::limits::{Account, check_bits};

pub struct Arithmetic<'a> {
    pub characteristic: u32,
    /// Whether any value depends on the characteristic yet.
    pub is_used: bool,
    pub account: Account<'a>,
}

pub fn words(number: &BigInt) -> usize {
    number.bits() as usize / 64 + 1
}

impl<'a> Arithmetic<'a> {
    pub fn new(characteristic: u32, control: &'a Control) -> Self {
        Self { characteristic, is_used: false, account: Account::new(control) }
    }

    /// The number as it is stored: modulo p, if there is a p.
    pub(super) fn reduced(&mut self, number: BigInt) -> Result<BigInt> {
        check_bits(number.bits())?;
        self.account.spend(20 + 10 * words(&number))?;
        self.is_used = true;
        Ok(match (self.characteristic, u32::try_from(&number)) {
            (0, _) => number,
            (p, Ok(small)) if small < p => number,
            (p, _) => number.mod_floor(&p.into()),
        })
    }

    pub(super) fn times(&mut self, left: &BigInt, right: &BigInt) -> Result<BigInt> {
        self.account.spend(30 + words(left) * words(right))?;
        self.reduced(left * right)
    }

    /// Euclid's steps, unlike the library's, leave room for cancel points.
    pub(super) fn lcm(&mut self, left: &BigInt, right: &BigInt) -> Result<BigInt> {
        let (mut a, mut b) = (left.abs(), right.abs());
        while !b.is_zero() {
            self.account.spend(50 + 4 * words(&b) * (1 + words(&a).saturating_sub(words(&b))))?;
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
        self.times(left, &(right / a))
    }
}
