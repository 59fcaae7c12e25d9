//! A list whose capacity is reserved from the budget, and which is mapped once it is large.
//!
//! An allocator keeps freed blocks for the thread that had them, which would take the process well
//! past its budget. A mapping goes back to the system when it is dropped, and on Linux it grows
//! without a copy.

#![allow(unsafe_code)]

use std::mem::{MaybeUninit, needs_drop};
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::slice;

use memmap2::MmapMut;

use super::budget::Reservation;
use crate::control::{Error, ErrorKind, Result};

/// A multiple of the size of a page on every system.
const SMALLEST_UNIT: usize = 64 << 10;
/// The size of a huge page.
const LARGEST_UNIT: usize = 2 << 20;

/// It grows only by [`enlarge`](Self::enlarge). Adding items past the capacity panics.
pub(crate) struct Buffer<'a, T> {
    /// The start of `storage`, which has room for `capacity` items. The first `length` have values.
    start: NonNull<MaybeUninit<T>>,
    length: usize,
    capacity: usize,
    storage: Storage<T>,
    reservation: Reservation<'a>,
}

enum Storage<T> {
    Heap(Vec<MaybeUninit<T>>),
    Mapped(MmapMut),
}

// SAFETY: a buffer owns its items, as a vector does.
unsafe impl<T: Send> Send for Buffer<'_, T> {}
// SAFETY: a shared buffer gives only shared items.
unsafe impl<T: Sync> Sync for Buffer<'_, T> {}

fn refused<E>(_: E) -> Error {
    Error::new(ErrorKind::MemoryLimit, "the system has no more memory to give")
}

impl<'a, T> Buffer<'a, T> {
    pub fn new(reservation: Reservation<'a>) -> Self {
        // Items are never dropped, and a mapping is aligned to a page.
        const { assert!(!needs_drop::<T>() && size_of::<T>() > 0 && align_of::<T>() <= 4096) };
        let storage = Storage::Heap(Vec::new());
        Self { start: NonNull::dangling(), length: 0, capacity: 0, storage, reservation }
    }

    #[inline]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.spare()[0].write(item);
        self.length += 1;
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let mut written = 0;
        for (place, item) in self.spare()[..items.len()].iter_mut().zip(items) {
            place.write(item);
            written += 1;
        }
        self.length += written;
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T])
    where
        T: Copy,
    {
        self.extend(items.iter().copied());
    }

    #[inline]
    pub fn extend_with_copies(&mut self, item: T, count: usize)
    where
        T: Copy,
    {
        self.spare()[..count].fill(MaybeUninit::new(item));
        self.length += count;
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    #[inline]
    fn spare(&mut self) -> &mut [MaybeUninit<T>] {
        let room = self.capacity - self.length;
        // SAFETY: these places lie in the storage, which we hold.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr().add(self.length), room) }
    }

    /// Makes the capacity at least this. On failure the items stay.
    pub fn enlarge(&mut self, capacity: usize) -> Result<()> {
        if capacity <= self.capacity {
            return Ok(());
        }
        // A smaller block, or the waste in rounding, is negligible beside the budget.
        let unit = (self.reservation.known_limit() >> 10).next_power_of_two();
        let unit = unit.clamp(SMALLEST_UNIT, LARGEST_UNIT);
        let bytes = capacity.saturating_mul(size_of::<T>());
        if self.length == 0 && bytes < unit && matches!(self.storage, Storage::Heap(_)) {
            // Growing the old block would copy what is no longer needed.
            self.storage = Storage::Heap(Vec::new());
        }
        let outcome = match &mut self.storage {
            Storage::Heap(places) if bytes < unit => {
                self.reservation.resize(bytes).and_then(|()| lengthen(places, capacity))
            }
            _ => self.map(bytes.div_ceil(unit).saturating_mul(unit)),
        };
        let bytes_held = match &self.storage {
            Storage::Heap(places) => size_of_val(places.as_slice()),
            Storage::Mapped(pages) => pages.len(),
        };
        (self.start, self.capacity) = self.storage.extent();
        self.reservation.resize(bytes_held).and(outcome)
    }

    fn map(&mut self, bytes: usize) -> Result<()> {
        self.reservation.resize(bytes)?;
        #[cfg(target_os = "linux")]
        if let Storage::Mapped(pages) = &mut self.storage {
            let options = memmap2::RemapOptions::new().may_move(true);
            // SAFETY: the mapping has no file that it could outgrow.
            return unsafe { pages.remap(bytes, options) }.map_err(refused);
        }
        // For a moment both blocks exist.
        self.reservation.grow(self.capacity * size_of::<T>())?;
        let mut pages = MmapMut::map_anon(bytes).map_err(refused)?;
        // Huge pages are far quicker to fill and to free. A kernel without them refuses the advice.
        #[cfg(target_os = "linux")]
        let _ = pages.advise(memmap2::Advice::HugePage);
        // SAFETY: the blocks are distinct, and the new one is the larger.
        unsafe {
            self.start.as_ptr().copy_to_nonoverlapping(pages.as_mut_ptr().cast(), self.length)
        };
        self.storage = Storage::Mapped(pages);
        Ok(())
    }
}

/// Adds places without writing to them.
fn lengthen<T>(places: &mut Vec<MaybeUninit<T>>, length: usize) -> Result<()> {
    places.try_reserve_exact(length - places.len()).map_err(refused)?;
    // SAFETY: there is room for so many, and a place needs no value.
    unsafe { places.set_len(length) };
    Ok(())
}

impl<T> Storage<T> {
    /// Its start, and the number of items that it has room for.
    fn extent(&mut self) -> (NonNull<MaybeUninit<T>>, usize) {
        match self {
            Self::Heap(places) => (NonNull::from(&mut places[..]).cast(), places.len()),
            Self::Mapped(pages) => {
                (NonNull::from(&mut pages[..]).cast(), pages.len() / size_of::<T>())
            }
        }
    }
}

impl<T> Deref for Buffer<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `length` places have values.
        unsafe { slice::from_raw_parts(self.start.as_ptr().cast(), self.length) }
    }
}

impl<T> DerefMut for Buffer<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `length` places have values, and we hold them.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr().cast(), self.length) }
    }
}

#[cfg(test)]
mod tests {
    use super::super::budget::Budget;
    use super::*;

    /// The size of an item divides no page.
    #[test]
    fn items_survive_the_heap_the_first_mapping_and_larger_ones() {
        let budget = Budget::new(Some(8 << 20));
        let mut buffers = [(); 2].map(|()| Buffer::new(Reservation::new(&budget)));
        for length in (0..100_000_u32).step_by(999) {
            for buffer in &mut buffers {
                buffer.enlarge(length as usize).unwrap();
                buffer.extend((buffer.len() as u32..length).map(|k| [k; 3]));
            }
        }
        for buffer in buffers {
            assert!(matches!(buffer.storage, Storage::Mapped(_)));
            assert!(buffer.iter().copied().eq((0..99_900).map(|k| [k; 3])));
        }
    }

    #[test]
    fn a_refusal_keeps_the_items_and_the_share() {
        const LIMIT: usize = 1 << 20;
        for bytes in [100, LIMIT / 4] {
            let budget = Budget::new(Some(LIMIT));
            let mut buffer = Buffer::new(Reservation::new(&budget));
            buffer.enlarge(bytes).unwrap();
            buffer.extend_from_slice(b"kept");
            for too_much in [LIMIT + 1, usize::MAX] {
                assert_eq!(buffer.enlarge(too_much).unwrap_err().kind(), ErrorKind::MemoryLimit);
            }
            assert_eq!((&buffer[..], buffer.capacity()), (&b"kept"[..], bytes));
            let mut rest = Reservation::new(&budget);
            rest.resize(LIMIT - bytes).unwrap();
            assert!(rest.grow(1).is_err());
        }
    }
}
