//! What a search gives: a proven lower bound, and the reason that the search stopped.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LowerBound {
    /// So many solutions are proved regular and distinct. On a variety with more generators than
    /// its codimension, the surplus ones are only seen to vanish to about the working precision.
    pub count: u64,
    pub stop: Stop,
    /// How many paths were tracked.
    pub paths: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stop {
    /// The count meets a proven upper bound.
    UpperBound,
    /// The Jacobian was singular at random points modulo random primes, which errs with a
    /// chance below 1e-15.
    NoSolution,
    /// The residues at the solutions and at `section` further points add up to less than 2^-bits.
    TraceTest { bits: u64, section: u64 },
    /// The last loops found nothing new, and every solution was reached several times.
    StoppingRule { idle_loops: u32 },
    /// Solutions seem to be missing, but loops no longer find any.
    GaveUp,
}

impl fmt::Display for LowerBound {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} solutions from {} paths: ", self.count, self.paths)?;
        match self.stop {
            Stop::UpperBound => write!(out, "complete, since they meet a proven upper bound"),
            Stop::NoSolution => write!(out, "none, by a rank modulo random primes"),
            Stop::TraceTest { bits, section } => write!(
                out,
                "a lower bound; their trace test with {section} further points passes to {bits} bits"
            ),
            Stop::StoppingRule { idle_loops } => {
                write!(out, "a lower bound; the last {idle_loops} loops found no more")
            }
            Stop::GaveUp => write!(out, "a lower bound; some seem to be missing"),
        }
    }
}
