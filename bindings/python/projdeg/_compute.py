"""One computation, from an `Ideal` to a `Result`. Its handles end with it."""

from __future__ import annotations

import re
import warnings
from ctypes import c_double, c_int32, c_uint64
from typing import TYPE_CHECKING, Final, cast

from ._errors import Error, InputError, ResultWarning
from ._ideal import Ideal, as_ideal
from ._library import Handles, get, get_texts
from ._options import Options, Settings, options_handle, split
from ._reading import read
from ._results import Result
from ._tasks import TASKS, Task, checked_task
from ._values import named_values

if TYPE_CHECKING:
    from typing_extensions import Unpack

COMPLETENESS: Final = (None, "upper_bound", "trace_test", "stopping_rule")
"""Each at its number in C."""

ABOUT_A_VARIETY: Final[tuple[Task, ...]] = (
    "csm",
    "euler",
    "ml_degree",
    "ed_degree",
    "generic_ed_degree",
    "conormal_degrees",
    "chern_mather",
    "euler_obstruction",
)
"""The tasks to which a map could mean its image, as well as its base locus."""

BASE_LOCUS: Final = "a map stands for its base locus; for its image, give Parametrization(map)"


def compute(task: Task, ideal: object, **options: Unpack[Options]) -> Result:
    """Computes what the function named `task` does, and returns it in a `Result` with more facts.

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
            handle, ambient = read(handles, ideal, row.ambient, options)
            result = handles.make("result", "compute", handle, row.number, options)
            values = named_values(result, ideal, ambient)
            # The library takes the source of homogeneous coordinates to be projective.
            if task == "map" and ideal._source_dimension not in (None, values["image_dimension"]):
                values["map_degree"] = 0
            caveats = [reworded(warning, ideal) for warning in get_texts("result_warning", result)]
            if ideal._kind == "map" and task in ABOUT_A_VARIETY:
                caveats.insert(0, BASE_LOCUS)
            if hint := ideal._file_hint(was_refused=False):
                caveats.insert(0, hint)
            own = {key: values[key] for key in row.keys}
            return Result(
                task=task,
                value=values[row.keys[0]] if len(own) == 1 else own,
                euler=cast("int | None", values.get("euler")),
                sectional_euler=cast("list[int] | None", values.get("sectional_euler")),
                seed=get(c_uint64, "result_seed", result),
                seconds=get(c_double, "result_seconds", result),
                trials=get(c_uint64, "result_trials", result),
                completeness=COMPLETENESS[get(c_int32, "result_completeness", result)],
                warnings=tuple(caveats),
                certified=bool(
                    settings.get("certify") and get(c_int32, "result_certified", result)
                ),
                routes=tuple(get_texts("result_route", result)),
            )
    except Error as error:
        message = reworded(str(error), ideal)
        if isinstance(error, InputError) and (hint := ideal._file_hint(was_refused=True)):
            message = f"{hint}. Otherwise: {message}"
        raise type(error)(message) from None


def reworded(message: str, ideal: Ideal) -> str:
    """The library's message, with keywords for flags, and no trace of a text that we wrote."""
    for keyword in Options.__annotations__:
        message = message.replace(f"--{keyword.replace('_', '-')}", f"`{keyword}`")
    if ideal._aliased:
        message = re.sub(r"line \d+, column \d+: ", "", message)
    return ideal._in_own_names(message)
