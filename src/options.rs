//! How a call is to be made.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::control::{CancelToken, Control, Limits, Progress};
use crate::route::Route;

/// Which algorithms to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest route and engine that the ideal allows.
    #[default]
    Auto,
    /// Algorithms 1 to 3 of Helmer's paper as printed, in P^n: slow, and the reference.
    Paper,
    /// The routes of `Auto`, with the counts made by monodromy. It is for QQ, in P^n, affine space
    /// and the torus. A count may be only a lower bound, and the result then says so.
    Numerical,
}

/// The settings of a call. The defaults suit most.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) seed: Option<u64>,
    pub(crate) method: Method,
    pub(crate) assume_smooth: bool,
    pub(crate) certify: bool,
    pub(crate) complement: bool,
    pub(crate) exact_decimals: bool,
    pub(crate) min_trials: u32,
    pub(crate) forbidden_routes: Vec<Route>,
    pub(crate) limits: Limits,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes every random choice. Without it, each call draws a seed and reports it.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// The most threads to use, the caller's included. 0 means one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.limits.threads = (threads > 0).then_some(threads);
        self
    }

    /// Which algorithms to use.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Takes the scheme to be smooth without proof. If it is not, the CSM class and the Euler
    /// characteristic may be wrong.
    pub fn assume_smooth(mut self, assume: bool) -> Self {
        self.assume_smooth = assume;
        self
    }

    /// Asks for a proof: chance may then affect the time, but not the answer. Where the mode does
    /// not apply, or finds no proof within the limits, the call fails.
    pub fn certify(mut self, certify: bool) -> Self {
        self.certify = certify;
        self
    }

    /// Asks for the CSM class or Euler characteristic of the ambient space less the scheme.
    pub fn complement(mut self, complement: bool) -> Self {
        self.complement = complement;
        self
    }

    /// Takes each decimal in a text as the fraction that it spells, so that `0.333` is 333/1000.
    /// Without it, a decimal that may have been rounded is refused.
    pub fn exact_decimals(mut self, exact: bool) -> Self {
        self.exact_decimals = exact;
        self
    }

    /// Repeats each count that is not proved at least this often. It never lowers the number that
    /// keeps the chance of a wrong result below one in a million.
    pub fn trials(mut self, at_least: u32) -> Self {
        self.min_trials = at_least;
        self
    }

    /// Ends each call that runs longer than this.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.limits.timeout = Some(timeout);
        self
    }

    /// Counts the timeout from an earlier moment, so that several calls share one deadline. This is
    /// for the command, and is no part of the stable interface.
    #[doc(hidden)]
    pub fn timed_from(mut self, start: Instant) -> Self {
        self.limits.timed_from = Some(start);
        self
    }

    /// The memory budget in bytes. 0 means half of the memory that is available.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.limits.memory = (bytes > 0).then_some(bytes);
        self
    }

    /// Ends the call when `token` is cancelled. With several tokens, any one does.
    pub fn cancel_token(mut self, token: CancelToken) -> Self {
        self.limits.cancel.push(token);
        self
    }

    /// Is called on the calling thread, about 20 times a second.
    pub fn on_progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.limits.progress = Some(Arc::new(callback));
        self
    }

    /// Is called on the calling thread with a few lines that tell the route, the counts and the
    /// time, and with indented ones for details such as each trial. Their wording may change.
    pub fn on_log(mut self, callback: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.limits.log = Some(Arc::new(callback));
        self
    }

    /// Keeps the call off a route. This is for tests, and is no part of the stable interface.
    #[doc(hidden)]
    pub fn without(mut self, route: Route) -> Self {
        self.forbidden_routes.push(route);
        self
    }

    /// Starts the clock of one call.
    pub(crate) fn start(&self) -> Control {
        Control::new(self.limits.clone())
    }
}
