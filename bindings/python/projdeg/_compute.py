"""One computation, from an `Ideal` to a `Result`. Its handles end with it."""

from __future__ import annotations

import warnings
from ctypes import c_double, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from typing import TYPE_CHECKING, Final, Literal, get_args

from ._errors import Error, InputError, ResultWarning
from ._ideal import Ideal, as_ideal
from ._integers import from_digits
from ._library import Handles, get, get_text, get_texts
from ._options import Options, Settings, options_handle, split
from ._reading import read
from ._results import ChowClass, Result
from ._spaces import Ambient, Multiprojective, Toric
from ._translation import without_aliases

if TYPE_CHECKING:
    from typing_extensions import Unpack

Task = Literal[
    "projective_degrees",
    "polar_degrees",
    "segre",
    "chern_fulton",
    "csm",
    "euler",
    "multiplicity",
    "count",
]
TASKS: tuple[Task, ...] = get_args(Task)
"""Each at its number in C, as are the kinds of evidence."""
COMPLETENESS: Final = (None, "upper_bound", "trace_test", "stopping_rule")


def compute(task: Task, ideal: object, **options: Unpack[Options]) -> Result:
    """Does the work of the function named `task`, and tells the seed, the time and the trials too.

    >>> from projdeg import compute
    >>> result = compute("csm", "x*z - y^2, y*w - z^2, x*w - y*z", seed=7)
    >>> result.value, result.euler, result.sectional_euler, result.seed
    (3*h^2 + 2*h^3, 2, [2, 3], 7)
    """
    description, settings = split(options)
    return announced(run(checked_task(task), as_ideal(ideal, description), settings), depth=1)


def checked_task(task: Task) -> Task:
    if task not in TASKS:
        raise InputError(f"the task must be one of {', '.join(TASKS)}, not {task!r}")
    return task


def announced(result: Result, depth: int) -> Result:
    """Issues the warnings, at the line that is `depth` calls above the caller."""
    for warning in result.warnings:
        warnings.warn(warning, ResultWarning, stacklevel=depth + 2)
    return result


def run(task: Task, ideal: Ideal, settings: Settings) -> Result:
    try:
        with Handles() as handles:
            options = options_handle(handles, settings)
            default: Ambient = "affine" if task == "count" else "projective"
            handle, ambient, variable_count = read(handles, ideal, default, options)
            result = handles.make("result", "compute", handle, TASKS.index(task), options)
            return copied(result, task, ambient, variable_count)
    except Error as error:
        message = str(error).replace("--variables", "`variables`")
        if ideal._aliased and ideal._variables:
            message = without_aliases(message, ideal._variables)
        raise type(error)(message) from None


def copied(result: c_void_p, task: Task, ambient: Ambient, variable_count: int) -> Result:
    sections = list(map(from_digits, get_texts("result_sectional_euler", result, "_text")))
    has_euler = task in ("csm", "euler")
    return Result(
        task=task,
        value=value(result, task, ambient, variable_count),
        euler=from_digits(get_text("result_euler_text", result)) if has_euler else None,
        sectional_euler=sections if task == "csm" and ambient == "projective" else None,
        seed=get(c_uint64, "result_seed", result),
        seconds=get(c_double, "result_seconds", result),
        trials=get(c_uint64, "result_trials", result),
        completeness=COMPLETENESS[get(c_int32, "result_completeness", result)],
        warnings=tuple(get_texts("result_warning", result)),
    )


def value(
    result: c_void_p, task: Task, ambient: Ambient, variable_count: int
) -> int | list[int] | ChowClass:
    coefficients = [
        from_digits(get_text("result_coefficient_text", result, term))
        for term in range(get(c_size_t, "result_term_count", result))
    ]
    if task in ("euler", "multiplicity", "count"):
        return coefficients[0]
    if task in ("projective_degrees", "polar_degrees") and ambient == "projective":
        return coefficients
    width = get(c_size_t, "result_exponent_count", result)
    terms = tuple(
        (
            coefficient,
            tuple(get(c_uint32, "result_exponent", result, term, k) for k in range(width)),
        )
        for term, coefficient in enumerate(coefficients)
        if coefficient
    )
    if isinstance(ambient, Multiprojective):
        return ChowClass(terms, tuple(len(block) - 1 for block in ambient.blocks))
    return ChowClass(terms, ambient if isinstance(ambient, Toric) else (variable_count - 1,))
