"""Finding the shared library, and calling it so that a failure is an exception."""

import ctypes
import functools
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from ctypes import c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

from . import _errors

OLDEST_VERSION = 1000
"""As `projdeg_version_number` counts."""

BUNDLED_NAME, INSTALLED_NAME = {
    "win32": ("projdeg.dll", "projdeg.dll"),
    "darwin": ("libprojdeg.dylib", "libprojdeg.0.dylib"),
}.get(sys.platform, ("libprojdeg.so", "libprojdeg.so.0"))

REMEDY = "reinstall this package with pip, or set PROJDEG_LIBRARY to the library's file"

P = c_void_p
ARGUMENTS: dict[str, list[Any]] = {
    "ring_new": [P, c_size_t, c_int64, c_int32, P],
    "ring_new_multiprojective": [P, c_size_t, c_int64, P, P],
    "ring_new_toric": [P, c_size_t, c_int64, c_size_t, P, P, c_size_t, P],
    "ring_with_parameters": [P, P, c_size_t, c_char_p, P],
    "ring_variable_count": [P, P],
    "ring_variable": [P, c_size_t, P],
    "ring_ambient": [P, P],
    "options_new": [P],
    "options_set_seed": [P, c_uint64],
    "options_set_threads": [P, c_uint32],
    "options_set_method": [P, c_int32],
    "options_set_assume_smooth": [P, c_int32],
    "options_set_certify": [P, c_int32],
    "options_set_complement": [P, c_int32],
    "options_set_exact_decimals": [P, c_int32],
    "options_set_trials": [P, c_uint32],
    "options_set_timeout": [P, c_double],
    "options_set_memory_limit": [P, c_uint64],
    "options_set_interruptible": [P, c_int32],
    "ideal_parse": [P, P, c_size_t, P, P],
    "ideal_parametrized": [P, P, c_size_t, P, P],
    "ideal_read": [c_char_p, c_size_t, c_char_p, c_int64, c_int32, P, P],
    "ideal_inside": [P, P, P],
    "ideal_at_point": [P, P, c_size_t, P],
    "ideal_nonzero": [P, P, c_size_t, P, P],
    "ideal_with_metric": [P, P, c_size_t, P],
    "ideal_ring": [P, P],
    "compute": [P, c_int32, P, P],
    "result_value_count": [P, P],
    "result_value_key": [P, c_size_t, P],
    "result_value_shape": [P, c_size_t, P],
    "result_value_term_count": [P, c_size_t, P],
    "result_value_coefficient_text": [P, c_size_t, c_size_t, P],
    "result_value_exponent_count": [P, c_size_t, P],
    "result_value_exponent": [P, c_size_t, c_size_t, c_size_t, P],
    "result_value_variable_count": [P, c_size_t, P],
    "result_value_variable": [P, c_size_t, c_size_t, P],
    "result_value_factor_count": [P, c_size_t, P],
    "result_value_factor": [P, c_size_t, c_size_t, P],
    "result_value_factor_degree": [P, c_size_t, c_size_t, P],
    "result_value_factor_euler": [P, c_size_t, c_size_t, P],
    "result_route_count": [P, P],
    "result_route": [P, c_size_t, P],
    "result_euler_text": [P, P],
    "result_seed": [P, P],
    "result_trials": [P, P],
    "result_completeness": [P, P],
    "result_certified": [P, P],
    "result_seconds": [P, P],
    "result_warning_count": [P, P],
    "result_warning": [P, c_size_t, P],
}

EXCEPTIONS: dict[int, type[_errors.Error]] = {
    **dict.fromkeys([2, 3, 4, 5, 6, 8], _errors.InputError),
    7: _errors.UnsupportedError,
    9: _errors.CancelledError,
    10: _errors.DeadlineError,
    11: _errors.MemoryLimitError,
    12: _errors.InconclusiveError,
}


NOT_HOMOGENEOUS = 5


def location() -> str:
    """The first of the places that has the library, or the name for the system to look for."""
    places = Path(__file__).with_name(BUNDLED_NAME), Path(sys.prefix, "lib", INSTALLED_NAME)
    found = next((str(place) for place in places if place.exists()), INSTALLED_NAME)
    return os.environ.get("PROJDEG_LIBRARY") or found


@functools.cache
def library() -> ctypes.CDLL:
    """The library. A `CDLL` releases the GIL for the length of each call."""
    path = location()
    try:
        loaded = ctypes.CDLL(path)
        if loaded.projdeg_version_number() < OLDEST_VERSION:
            raise _errors.LibraryError(f"the projdeg library {path} is too old: {REMEDY}")
        loaded.projdeg_version.restype = loaded.projdeg_last_error.restype = c_char_p
        for kind in "ring", "options", "ideal", "result":
            free = getattr(loaded, f"projdeg_{kind}_free")
            free.argtypes, free.restype = [P], None
    except (OSError, AttributeError) as error:
        raise _errors.LibraryError(f"cannot load the projdeg library ({error}): {REMEDY}") from None
    return loaded


@functools.cache
def function(name: str) -> Any:
    """Each is looked up when it is first needed, so an older library serves for what it has."""
    found = getattr(library(), f"projdeg_{name}", None)
    if found is None:
        raise _errors.LibraryError(f"the library is too old to have projdeg_{name}: {REMEDY}")
    found.argtypes = ARGUMENTS[name]
    return found


def library_version() -> str:
    """The version of the shared library in use, such as "0.1.0"."""
    return str(library().projdeg_version().decode())


def call(name: str, *arguments: object) -> None:
    if status := function(name)(*arguments):
        message = library().projdeg_last_error().decode(errors="replace")
        if status == NOT_HOMOGENEOUS:
            message += '; for a scheme in affine space, add ambient="affine"'
        raise EXCEPTIONS.get(status, _errors.Error)(message)


def get(kind: Any, name: str, *arguments: object) -> Any:
    """The output, of the C type `kind`, of a function that makes no handle."""
    out = kind()
    call(name, *arguments, ctypes.byref(out))
    return out.value


def get_text(name: str, *arguments: object) -> str:
    return str(get(c_char_p, name, *arguments).decode())


def get_texts(name: str, *owner: object) -> list[str]:
    length = get(c_size_t, f"{name}_count", *owner)
    return [get_text(name, *owner, index) for index in range(length)]


class Handles(ExitStack):
    """Makes handles, and frees them at the end of a `with`."""

    def make(self, kind: str, name: str, *arguments: object) -> c_void_p:
        handle = c_void_p()
        # Arranged first, since KeyboardInterrupt can come just as the call returns.
        self.callback(getattr(library(), f"projdeg_{kind}_free"), handle)
        call(name, *arguments, ctypes.byref(handle))
        return handle


def c_text(text: str) -> bytes:
    if "\0" in text:
        raise _errors.InputError("a text holds a zero byte")
    return text.encode(errors="surrogatepass")


def c_texts(texts: Sequence[str]) -> tuple[Any, int]:
    """The array, and its length."""
    return c_array(c_char_p, map(c_text, texts)), len(texts)


def c_array(kind: Any, items: Iterable[object]) -> Any:
    values = list(items)
    return (kind * len(values))(*values)
