"""The keywords that every function takes."""

from collections.abc import Iterable
from ctypes import c_void_p
from typing import Any, Literal, TypedDict

from ._errors import ArgumentError, InputError
from ._integers import checked
from ._library import Handles, call

METHODS = ("auto", "paper", "numerical")
"""Each at its number in C."""

DESCRIPTION = (
    "variables",
    "characteristic",
    "ambient",
    "inside",
    "parameters",
    "minimal_polynomial",
    "point",
    "nonzero",
    "metric",
)
"""The keywords that `Ideal` takes."""


class Options(TypedDict, total=False):
    """The keywords of every function. `None` means the default.

    What the ideal is:

    - `variables`: names, symbols, or a text such as "x0..x4, y". By default, those that occur.
    - `characteristic`: 0 for QQ, the default, or a prime below 2^31.
    - `ambient`: the space that the scheme lies in. It is "projective", "affine", "torus", a
      `Multiprojective`, a `Toric`, or a Sage ambient space. For a `Parametrization` it is the
      space that the map goes to.
    - `inside`: the ideal of a scheme Y. The main ideal then cuts a subscheme X out of Y, or gives
      a map from Y.
    - `parameters`: names or symbols for constants. The answer is that for almost all their values.
    - `minimal_polynomial`: an irreducible polynomial in one of the parameters. That parameter is
      then a root of it, which gives a number field or a finite field.
    - `point`: coordinates, as integers or fractions, for the invariants at a point.
    - `nonzero`: polynomials. Only the points at which none of them vanishes are kept. It is for
      `count`, `euler`, `csm` and `discriminant`.
    - `metric`: a weight for each coordinate, as integers or fractions, for `ed_degree`.

    A NumPy, SymPy or Sage array may be given wherever a list is taken.

    How to read and compute:

    - `exact_decimals`: read a decimal such as 0.25 as the fraction 1/4. A floating-point number
      stands for the shortest decimal that gives it.
    - `complement`: take the ambient space with the scheme removed, for `csm`, `euler` and
      `discriminant`.
    - `assume_smooth`: skip the proof of smoothness. If the scheme is singular, the CSM class and
      the Euler characteristic may be wrong.
    - `certify`: prove the result, or fail. Random choices then affect only the time.
    - `method`: "auto", "paper" or "numerical".
    - `seed`: fixes every random choice.
    - `trials`: how often, at least, to repeat each random count that is not proved.
    - `threads`: the most threads to use. By default, one for each core.
    - `timeout`: in seconds. It applies to reading the ideal, and again to the computation.
    - `memory_limit`: in bytes. By default, half of the memory that is available.
    """

    variables: str | Iterable[object] | None
    characteristic: int | None
    ambient: Any
    inside: Any
    parameters: Any
    minimal_polynomial: Any
    point: str | Iterable[object] | None
    nonzero: Any
    metric: str | Iterable[object] | None
    exact_decimals: bool | None
    complement: bool | None
    assume_smooth: bool | None
    certify: bool | None
    method: Literal["auto", "paper", "numerical"] | None
    seed: int | None
    trials: int | None
    threads: int | None
    timeout: float | None
    memory_limit: int | None


Settings = dict[str, float]
"""The argument of each of the library's setters."""


def split(options: Options) -> tuple[dict[str, Any], Settings]:
    """The keywords of `Ideal`, and the rest."""
    given = {name: value for name, value in options.items() if value is not None}
    description = {name: given.pop(name) for name in DESCRIPTION if name in given}
    return description, {name: setting(name, value) for name, value in given.items()}


def setting(name: str, value: Any) -> float:
    match name:
        case "exact_decimals" | "complement" | "assume_smooth" | "certify":
            try:
                return int(bool(value))
            except (TypeError, ValueError):
                raise ArgumentError(f"{name} must be True or False") from None
        case "memory_limit" if callable(getattr(value, "is_integer", None)) and value.is_integer():
            return checked(name, int(value), 64)
        case "seed" | "memory_limit":
            return checked(name, value, 64)
        case "trials" | "threads":
            return checked(name, value, 32)
        case "method":
            if not isinstance(value, str) or value not in METHODS:
                raise InputError(f"the method must be one of {', '.join(METHODS)}, not {value!r}")
            return METHODS.index(value)
        case "timeout":
            return seconds(value)
    raise ArgumentError(f"{name} is not an option; they are {', '.join(Options.__annotations__)}")


def seconds(timeout: Any) -> float:
    refusal = "timeout must be a positive number of seconds, or None"
    try:
        number = float(timeout)
    except (TypeError, ValueError, OverflowError):
        raise ArgumentError(refusal) from None
    # C takes 0 for no limit, which a caller whose time has run out does not mean.
    if not number > 0:
        raise InputError(refusal)
    return number


def options_handle(handles: Handles, settings: Settings) -> c_void_p:
    handle = handles.make("options", "options_new")
    for name, value in {"interruptible": 1, **settings}.items():
        call(f"options_set_{name}", handle, value)
    return handle
