"""One computation, from an `Ideal` to a `Result`. Its handles end with it."""

from __future__ import annotations

import re
import warnings
from ctypes import c_double, c_int32, c_size_t, c_uint64, c_void_p
from typing import TYPE_CHECKING, Final

from ._errors import Error, InputError, ResultWarning
from ._ideal import Ideal, as_ideal
from ._integers import from_digits
from ._library import Handles, c_texts, exponents, get, get_text, get_texts
from ._options import Options, Settings, options_handle, split
from ._reading import read
from ._results import ChowClass, Result, Value
from ._spaces import Ambient, Multiprojective, Toric
from ._tasks import TASKS, Row, Task, checked_task

if TYPE_CHECKING:
    from typing_extensions import Unpack

COMPLETENESS: Final = (None, "upper_bound", "trace_test", "stopping_rule")
"""Each at its number in C."""


def compute(task: Task, ideal: object, **options: Unpack[Options]) -> Result:
    """Does the work of the function named `task`, and tells the seed, the time and the trials too.

    The task "map" finds `map_degree`, `image_degree` and `image_dimension` at once, as a dict.

    >>> from projdeg import compute
    >>> result = compute("csm", "x*z - y^2, y*w - z^2, x*w - y*z", seed=7)
    >>> result.value, result.euler, result.sectional_euler, result.seed
    (3*h^2 + 2*h^3, 2, [2, 3], 7)
    """
    description, settings = split(options)
    return announced(run(checked_task(task), as_ideal(ideal, description), settings), depth=1)


def announced(result: Result, depth: int) -> Result:
    """Issues the warnings, at the line that is `depth` calls above the caller."""
    for warning in result.warnings:
        warnings.warn(warning, ResultWarning, stacklevel=depth + 2)
    return result


def run(task: Task, ideal: Ideal, settings: Settings) -> Result:
    row = TASKS[task]
    if ideal._has_floats() and not settings.get("exact_decimals"):
        raise InputError(
            "floating-point coefficients may have been rounded; write rational ones, or take "
            "each as its shortest decimal with `exact_decimals`"
        )
    try:
        with Handles() as handles:
            options = options_handle(handles, settings)
            handle, ambient, variable_count = read(handles, ideal, row.ambient, options)
            if ideal._point is not None:
                handle = handles.make("ideal", "ideal_at_point", handle, *c_texts(ideal._point))
            result = handles.make("result", "compute", handle, row.number, options)
            sections = get_texts("result_sectional_euler", result, "_text")
            has_sections = task == "csm" and ambient == "projective"
            has_euler = task in ("csm", "euler")
            return Result(
                task=task,
                value=value(result, row, ambient, variable_count),
                euler=from_digits(get_text("result_euler_text", result)) if has_euler else None,
                sectional_euler=list(map(from_digits, sections)) if has_sections else None,
                seed=get(c_uint64, "result_seed", result),
                seconds=get(c_double, "result_seconds", result),
                trials=get(c_uint64, "result_trials", result),
                completeness=COMPLETENESS[get(c_int32, "result_completeness", result)],
                warnings=tuple(reworded(w, ideal) for w in get_texts("result_warning", result)),
                certified=bool(
                    settings.get("certify") and get(c_int32, "result_certified", result)
                ),
            )
    except Error as error:
        raise type(error)(reworded(str(error), ideal)) from None


def reworded(message: str, ideal: Ideal) -> str:
    """The library's message, with keywords for flags, and no trace of a text that we wrote."""
    for keyword in Options.__annotations__:
        message = message.replace(f"--{keyword.replace('_', '-')}", f"`{keyword}`")
    if ideal._aliased:
        message = re.sub(r"line \d+, column \d+: ", "", message)
    return ideal._in_own_names(message)


def value(result: c_void_p, row: Row, ambient: Ambient, variable_count: int) -> Value:
    coefficients = [
        from_digits(get_text("result_coefficient_text", result, term))
        for term in range(get(c_size_t, "result_term_count", result))
    ]
    if isinstance(row.shape, list):
        return dict(zip(row.shape, coefficients, strict=True))
    if row.shape == "number":
        return coefficients[0]
    if row.shape == "list" and not isinstance(ambient, Multiprojective | Toric):
        return coefficients
    terms = tuple((c, exponents(result, term)) for term, c in enumerate(coefficients) if c)
    if isinstance(ambient, Multiprojective):
        return ChowClass(terms, tuple(len(block) - 1 for block in ambient.blocks))
    return ChowClass(terms, ambient if isinstance(ambient, Toric) else (variable_count - 1,))
