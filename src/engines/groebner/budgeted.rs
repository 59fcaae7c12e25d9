//! A vector that takes its capacity from the memory budget before it grows.

use std::ops::{Deref, DerefMut};

use crate::control::{Buffer, Control, Error, ErrorKind, Meter, Result};

/// Tiny counts get by with their first allocation.
const FIRST_BYTES: usize = 1000;
const BYTES_BETWEEN_CANCEL_POINTS: usize = 1 << 21;

pub(super) struct Budgeted<'a, T> {
    items: Buffer<'a, T>,
}

impl<'a, T> Budgeted<'a, T> {
    pub fn new(control: &'a Control) -> Self {
        Self { items: Buffer::new(control.reservation()) }
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.make_room(1)?;
        self.items.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        self.make_room(items.len())?;
        self.items.extend(items);
        Ok(())
    }

    /// Makes this `length` copies of `item`.
    pub fn refill(&mut self, length: usize, item: T, meter: &mut Meter) -> Result<()>
    where
        T: Copy,
    {
        self.clear();
        self.make_room(length)?;
        while self.len() < length {
            let piece = (length - self.len()).min(BYTES_BETWEEN_CANCEL_POINTS / size_of::<T>());
            meter.spend(piece * size_of::<T>() / 40)?;
            self.items.extend_with_copies(item, piece);
        }
        Ok(())
    }

    pub fn append(&mut self, items: &[T], meter: &mut Meter) -> Result<()>
    where
        T: Copy,
    {
        self.make_room(items.len())?;
        for piece in items.chunks(BYTES_BETWEEN_CANCEL_POINTS / size_of::<T>()) {
            meter.spend(size_of_val(piece) / 10)?;
            self.items.extend_from_slice(piece);
        }
        Ok(())
    }

    pub fn clear(&mut self) {
        self.items.truncate(0);
    }

    pub fn truncate(&mut self, length: usize) {
        self.items.truncate(length);
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool)
    where
        T: Copy,
    {
        let items = &mut self.items[..];
        // The items before the first that goes need not move.
        let Some(mut kept) = items.iter().position(|item| !keep(item)) else { return };
        for position in kept + 1..items.len() {
            if keep(&items[position]) {
                items[kept] = items[position];
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    #[inline]
    pub fn make_room(&mut self, more: usize) -> Result<()> {
        if more > self.items.capacity() - self.items.len() { self.grow(more) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<()> {
        let (length, size) = (self.items.len(), size_of::<T>());
        let needed = length.saturating_add(more);
        let ample = needed.max(self.items.capacity() * 3 / 2).max(FIRST_BYTES / size);
        let tight = needed.max(length + length / 32);
        self.items.enlarge(ample).or_else(|_| self.items.enlarge(tight))
    }
}

impl<T> Deref for Budgeted<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Budgeted<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// A position in a list, in the 32 bits that the engine stores. The top bit stays free.
#[inline]
pub(super) fn index(position: usize) -> Result<u32> {
    match i32::try_from(position) {
        Ok(position) => Ok(position as u32),
        Err(_) => Err(Error::new(
            ErrorKind::Overflow,
            "a Groebner basis needs more than 2^31 monomials or polynomials",
        )),
    }
}
