//! The progress bar: one line of a terminal, shown after a second and wiped when dropped.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use projdeg::Progress;

const DELAY: Duration = Duration::from_secs(1);
const CELLS: u64 = 24;

pub struct Bar {
    started: Instant,
    /// The longest line so far. Spaces wipe it on any terminal, which escape codes do not.
    width: AtomicUsize,
}

impl Bar {
    pub fn new() -> Self {
        Self { started: Instant::now(), width: AtomicUsize::new(0) }
    }

    pub fn show(&self, Progress { done, total, at_least, .. }: Progress) {
        let elapsed = self.started.elapsed();
        if elapsed >= DELAY {
            let filled = "#".repeat((CELLS * done / total.max(1)) as usize);
            let (cells, seconds) = (CELLS as usize, elapsed.as_secs());
            let bound =
                at_least.map_or(String::new(), |count| format!(", at least {count} solutions"));
            self.draw(&format!("[{filled:-<cells$}] {done}/{total} steps, {seconds} s{bound}"));
        }
    }

    fn draw(&self, line: &str) {
        let width = self.width.fetch_max(line.len(), Ordering::Relaxed);
        // A bar that cannot be drawn is no reason to stop.
        let _ = io::stderr().write_all(format!("\r{line:width$}\r").as_bytes());
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if *self.width.get_mut() > 0 {
            self.draw("");
        }
    }
}
