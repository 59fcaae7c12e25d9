"""The exceptions and the warning. Each names the public module, for tracebacks and pickles."""


class Error(Exception):
    """Any failure that projdeg reports."""

    __module__ = "projdeg"


class InputError(Error, ValueError):
    """The ideal, its ring or an option is not valid."""

    __module__ = "projdeg"


class ArgumentError(InputError, TypeError):
    """An argument is of the wrong type, or a keyword is not an option."""

    __module__ = "projdeg"


class FileError(Error, OSError):
    """A file cannot be read."""

    __module__ = "projdeg"


class MissingFileError(FileError, FileNotFoundError):
    """There is no file at the path."""

    __module__ = "projdeg"


class UnsupportedError(Error, NotImplementedError):
    """The input makes sense, but no method here applies to it."""

    __module__ = "projdeg"


class DeadlineError(Error, TimeoutError):
    """The call ran past its `timeout`."""

    __module__ = "projdeg"


class MemoryLimitError(Error, MemoryError):
    """The call would have gone past its `memory_limit`."""

    __module__ = "projdeg"


class InconclusiveError(Error):
    """The random trials did not settle on an answer."""

    __module__ = "projdeg"


class CancelledError(Error):
    """Ctrl-C or an alarm ended the call, and raised nothing of its own on this thread."""

    __module__ = "projdeg"


class LibraryError(Error):
    """The shared library is missing, or does not fit this package."""

    __module__ = "projdeg"


class ResultWarning(UserWarning):
    """Something to know before quoting a result."""

    __module__ = "projdeg"
