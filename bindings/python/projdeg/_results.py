"""What a computation returns, as plain data that needs neither Sage nor SymPy."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ._classes import ChowClass
from ._discriminants import Discriminant
from ._pickles import Versioned
from ._polynomials import Polynomial

Single = int | list[int] | ChowClass | Discriminant[Polynomial]
Value = Single | dict[str, Single]


@dataclass(frozen=True)
class Result(Versioned):
    """A value, with how it was reached."""

    task: str
    """The name of the function that returns `value` alone, such as "csm"."""
    value: Value
    """A number, a list, a class or a discriminant. If the task finds several, a dict of them."""
    euler: int | None
    """The Euler characteristic, if the task finds it."""
    sectional_euler: list[int] | None
    """The Euler characteristics of the general linear sections, if the task finds them."""
    seed: int
    """The seed that repeats this run."""
    seconds: float
    """The computation's wall time."""
    trials: int
    """The number of random trials. It is 0 if formulas alone gave the value."""
    completeness: Literal["upper_bound", "trace_test", "stopping_rule"] | None
    """The weakest evidence that a numerical count missed no solution. None without such counts."""
    warnings: tuple[str, ...]
    """What to know before quoting the value."""
    certified: bool = False
    """Whether the value is proved, as `certify=True` asks."""
    routes: tuple[str, ...] = ()
    """The names of the shortcuts and methods that were used. Their wording may change."""

    def _repr_latex_(self) -> str | None:
        return self.value._repr_latex_() if isinstance(self.value, ChowClass) else None
