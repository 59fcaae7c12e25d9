//! The state that all threads of one call share.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::memory::Budget;
use super::slots::Workers;
use super::{Charge, Error, ErrorKind, Reservation, Result};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);
const MOST_LINES: usize = 12;

/// A flag that ends the calls that were given it. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the calls that hold this token, now and until [`reset`](Self::reset).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Makes the token usable for another call.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the token is cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The steps that are finished. Later steps tend to be longer.
    pub done: u64,
    /// The steps known so far. It can grow.
    pub total: u64,
    /// How many solutions monodromy has found of a count that is not finished, if it has any.
    pub at_least: Option<u64>,
    /// How much of a discriminant has been found, if one is sought.
    pub factors: Option<FactorsFound>,
}

/// How much of a discriminant has been found. Outside the torus, and for several generators, it counts
/// candidates, of which some can cancel in the end.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FactorsFound {
    /// The number of factors so far.
    pub count: u64,
    /// Their total degree.
    pub degree: u64,
    /// The total degree of further factors that are known to exist.
    pub missing_degree: u64,
}

impl fmt::Display for FactorsFound {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { count, degree, missing_degree } = *self;
        let (noun, seen) = (if count == 1 { "factor" } else { "factors" }, degree + missing_degree);
        write!(formatter, "{count} {noun} found, with degree {degree} of at least {seen}")
    }
}

pub(crate) type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;
pub(crate) type LogCallback = Arc<dyn Fn(&str) + Send + Sync>;

/// What the caller allows a call, and what it wants to hear.
#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub threads: Option<usize>,
    pub timeout: Option<Duration>,
    /// When the timeout began, if that was before the call.
    pub timed_from: Option<Instant>,
    pub memory: Option<usize>,
    /// Any one of these ends the call.
    pub cancel: Vec<CancelToken>,
    /// Ends the call once it gives true.
    pub is_interrupted: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    pub progress: Option<ProgressCallback>,
    pub log: Option<LogCallback>,
}

/// One running call.
pub(crate) struct Control {
    limits: Limits,
    started: Instant,
    caller: ThreadId,
    budget: Arc<Budget>,
    pub(super) workers: Workers,
    steps_done: AtomicU64,
    steps_total: AtomicU64,
    lower_bound: AtomicU64,
    factors: Mutex<Option<FactorsFound>>,
    last_progress: Mutex<Instant>,
    told: Mutex<Vec<String>>,
}

impl Control {
    pub fn new(limits: Limits) -> Self {
        let started = Instant::now();
        Self {
            started,
            caller: thread::current().id(),
            budget: Arc::new(Budget::new(limits.memory)),
            workers: Workers::new(limits.threads),
            steps_done: AtomicU64::new(0),
            steps_total: AtomicU64::new(0),
            lower_bound: AtomicU64::new(0),
            factors: Mutex::default(),
            last_progress: Mutex::new(started),
            told: Mutex::default(),
            limits,
        }
    }

    /// A cancel point. Loops reach it through `Meter::spend`.
    pub fn check(&self) -> Result<()> {
        let is_interrupted = self.limits.is_interrupted.as_ref().is_some_and(|ask| ask());
        if is_interrupted || self.limits.cancel.iter().any(CancelToken::is_cancelled) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        let timed_from = self.limits.timed_from.unwrap_or(self.started);
        if let Some(timeout) = self.limits.timeout.filter(|&limit| timed_from.elapsed() > limit) {
            let seconds = timeout.as_secs_f64();
            let message = format!("no answer within the time limit of {seconds} s");
            return Err(Error::new(ErrorKind::Timeout, message));
        }
        self.report_progress();
        self.budget.check()
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// An empty share of the memory budget, to be grown before allocating.
    pub fn reservation(&self) -> Reservation<'_> {
        Reservation::new(&self.budget)
    }

    /// A share of the memory budget, for a value to carry with it.
    pub fn charge(&self, bytes: usize) -> Result<Charge> {
        Charge::new(&self.budget, bytes)
    }

    pub fn expect_steps(&self, steps: usize) {
        self.steps_total.fetch_add(steps as u64, Ordering::Relaxed);
    }

    pub fn finish_steps(&self, steps: usize) {
        self.steps_done.fetch_add(steps as u64, Ordering::Relaxed);
    }

    /// Notes that a count which is not finished has at least so many solutions.
    pub fn raise_lower_bound(&self, solutions: u64) {
        self.lower_bound.fetch_max(solutions, Ordering::Relaxed);
    }

    pub fn forget_lower_bound(&self) {
        self.lower_bound.store(0, Ordering::Relaxed);
    }

    pub fn lower_bound(&self) -> Option<u64> {
        Some(self.lower_bound.load(Ordering::Relaxed)).filter(|&solutions| solutions > 0)
    }

    pub fn note_factors(&self, found: FactorsFound) {
        *self.factors.lock().unwrap_or_else(PoisonError::into_inner) = Some(found);
    }

    pub fn factors_found(&self) -> Option<FactorsFound> {
        *self.factors.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tells the caller's log of a route or its counts. A line is told once, and those after the
    /// first few are details. Only the calling thread may log.
    pub fn tell(&self, line: impl FnOnce() -> String) {
        let Some(log) = &self.limits.log else { return };
        let (line, mut told) = (line(), self.told.lock().unwrap_or_else(PoisonError::into_inner));
        if told.len() < MOST_LINES && !told.contains(&line) {
            told.push(line.clone());
            log(&line);
        } else {
            self.detail(|| line);
        }
    }

    /// A line of the log's second level, which is indented.
    pub fn detail(&self, line: impl FnOnce() -> String) {
        self.log(|| format!("  {}", line()));
    }

    pub fn log(&self, line: impl FnOnce() -> String) {
        if let Some(log) = &self.limits.log {
            log(&line());
        }
    }

    pub(super) fn report_progress(&self) {
        let Some(callback) = &self.limits.progress else { return };
        if thread::current().id() != self.caller {
            return;
        }
        let mut last = self.last_progress.lock().unwrap_or_else(PoisonError::into_inner);
        if last.elapsed() >= PROGRESS_INTERVAL {
            *last = Instant::now();
            let done = self.steps_done.load(Ordering::Relaxed);
            let total = self.steps_total.load(Ordering::Relaxed).max(done + 1);
            let (at_least, factors) = (self.lower_bound(), self.factors_found());
            callback(Progress { done, total, at_least, factors });
        }
    }
}
