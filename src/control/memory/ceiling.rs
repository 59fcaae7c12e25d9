//! Keeping clear of `RLIMIT_AS` and `RLIMIT_DATA`, at which a failed allocation aborts the host.
//!
//! Reservations do not tell how near those limits are. The host allocates too, and so do threads,
//! the allocator itself and our small structures. So a call under such a limit keeps measuring the
//! room that is left, and lowers the ceiling on reservations as that room shrinks.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::time::Instant;

use super::machine::process_room;
use crate::control::{Error, ErrorKind, Result};

/// A measurement takes about 10 microseconds.
const MICROSECONDS_BETWEEN_MEASUREMENTS: u64 = 1000;
/// In that time one thread can fill about this many bytes.
const LEAST_MARGIN: usize = 2 << 20;

/// What all calls under a ceiling have reserved.
static RESERVED: AtomicUsize = AtomicUsize::new(0);

/// The most that all calls together may reserve.
pub(super) struct Ceiling {
    bytes: AtomicUsize,
    /// The first measurement. Later ones are too high by what is reserved but not yet allocated.
    highest: usize,
    /// The room that is kept for what grows between two measurements.
    margin: usize,
    started: Instant,
    /// In microseconds from the start.
    next_measurement: AtomicU64,
}

/// The room that the process would have without our reservations.
fn available() -> Option<usize> {
    let room = usize::try_from(process_room().least()?).unwrap_or(usize::MAX);
    Some(room.saturating_add(RESERVED.load(Relaxed)))
}

/// The last quarter is for the threads that may yet start.
fn ceiling(available: usize, margin: usize) -> usize {
    (available / 4 * 3).saturating_sub(margin)
}

impl Ceiling {
    /// `None` if the process has no such limit.
    pub fn of_process() -> Option<Self> {
        let available = available()?;
        let margin = LEAST_MARGIN.max(available / 16);
        let highest = ceiling(available, margin);
        Some(Self {
            bytes: highest.into(),
            highest,
            margin,
            started: Instant::now(),
            next_measurement: MICROSECONDS_BETWEEN_MEASUREMENTS.into(),
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes.load(Relaxed)
    }

    /// Measures again if that is due, and fails if the ceiling has come down to what is reserved.
    pub fn check(&self) -> Result<()> {
        let now = self.started.elapsed().as_micros() as u64;
        let is_due = now >= self.next_measurement.load(Relaxed);
        // An attempt that failed has freed its memory since, so a failure is always measured anew.
        if is_due || self.is_reached() {
            self.next_measurement.store(now + MICROSECONDS_BETWEEN_MEASUREMENTS, Relaxed);
            let measured = available().map_or(usize::MAX, |bytes| ceiling(bytes, self.margin));
            self.bytes.store(measured.min(self.highest), Relaxed);
        }
        if self.is_reached() { Err(too_close()) } else { Ok(()) }
    }

    fn is_reached(&self) -> bool {
        RESERVED.load(Relaxed) >= self.bytes()
    }

    pub fn take(&self, bytes: usize) -> Result<()> {
        let fits = |reserved: usize| reserved.checked_add(bytes).filter(|&sum| sum < self.bytes());
        RESERVED.fetch_update(Relaxed, Relaxed, fits).map(drop).map_err(|_| too_close())
    }

    pub fn give_back(&self, bytes: usize) {
        RESERVED.fetch_sub(bytes, Relaxed);
    }
}

fn too_close() -> Error {
    let message = "the computation needs more memory than this process has left under its limit \
                   (`ulimit -v` or `ulimit -d`); raise the limit, or use fewer threads";
    Error::new(ErrorKind::MemoryLimit, message)
}
