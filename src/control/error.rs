//! The one error type: a kind for programs, and a message for people.

/// The result of anything that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or does not fit the others.
    InvalidArgument,
    /// The text is not an ideal, or could be read in more than one way.
    Syntax,
    /// The text names a variable that the ring does not have.
    UnknownVariable,
    /// A generator is not homogeneous for the ambient space's grading.
    NotHomogeneous,
    /// The characteristic is neither 0 nor a prime below 2^31, or is too small for the task.
    Characteristic,
    /// The input makes sense, but no method here applies to it.
    Unsupported,
    /// The input is past a stated limit on size, nesting, degree or terms.
    InputLimit,
    /// The call was cancelled.
    Cancelled,
    /// The call ran past its deadline.
    Timeout,
    /// The call would have gone past its memory budget.
    MemoryLimit,
    /// The trials did not settle on an answer.
    Inconclusive,
    /// An exponent, an index or a count does not fit its type.
    Overflow,
    /// A fault in this library.
    Internal,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    out_of_work: bool,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), out_of_work: false }
    }

    /// An attempt used up its work budget. Whoever set the budget catches this.
    pub(crate) fn out_of_work() -> Self {
        let message = "an attempt ran out of its work budget";
        Self { out_of_work: true, ..Self::new(ErrorKind::Internal, message) }
    }

    /// A test has forbidden all the routes that apply.
    pub(crate) fn no_route() -> Self {
        Self::new(ErrorKind::Unsupported, "no route that is allowed applies")
    }

    pub(crate) fn is_out_of_work(&self) -> bool {
        self.out_of_work
    }

    /// The same error, with `place` in front of its message.
    pub(crate) fn at(mut self, place: impl std::fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
