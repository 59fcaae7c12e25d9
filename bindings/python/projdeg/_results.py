"""What a computation returns, as plain data that needs neither Sage nor SymPy."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from . import _sage, _sympy
from ._errors import UnsupportedError
from ._integers import to_digits
from ._pickles import Versioned
from ._spaces import Toric
from ._translation import Terms


@dataclass(frozen=True, repr=False)
class ChowClass(Versioned):
    r"""A class in the Chow ring of the ambient space.

    It is written in h in projective space, in the factors' hyperplane classes h1, h2, .. in a
    product, and in the rays' divisors D0, D1, .. in a toric variety.

    >>> from projdeg import csm
    >>> nodal_cubic = csm("x^3 + x^2*z - y^2*z")
    >>> nodal_cubic
    3*h + h^2
    >>> nodal_cubic.coefficients
    [0, 3, 1]
    >>> nodal_cubic.terms
    ((3, (1,)), (1, (2,)))
    """

    terms: tuple[tuple[int, tuple[int, ...]], ...]
    """The coefficients that are not zero, each with its exponents, by rising codimension."""
    space: tuple[int, ...] | Toric
    """The dimensions of the projective factors, or the fan."""

    @property
    def coefficients(self) -> list[int]:
        """The coefficients of h^0, .., h^n, for a class in projective space."""
        if isinstance(self.space, Toric) or len(self.space) > 1:
            raise UnsupportedError("only a class in projective space is a list: use `terms`")
        known = {exponents: coefficient for coefficient, exponents in self.terms}
        return [known.get((power,), 0) for power in range(self.space[0] + 1)]

    def to_sage(self, variety: Any = None) -> Any:
        """The class in ZZ[h]/(h^(n+1)), its like for a product, or a toric cohomology ring.

        `variety` is the Sage toric variety to take that ring from; the default is a new one.
        """
        if isinstance(self.space, Toric):
            return _sage.cohomology_class(self.terms, self.space, variety)
        return _sage.truncated_polynomial(self.terms, self._names(), self.space)

    def to_sympy(self) -> Any:
        """The class as a SymPy expression."""
        return _sympy.expression(self.terms, self._names())

    def _names(self) -> list[str]:
        if isinstance(self.space, Toric):
            return [f"D{ray}" for ray in range(len(self.space.rays))]
        return ["h"] if len(self.space) == 1 else [f"h{k + 1}" for k in range(len(self.space))]

    def __repr__(self) -> str:
        return written(self.terms, self._names(), "{}^{}".format, "*")

    def _latex_(self) -> str:
        names = [f"{name[0]}_{{{name[1:]}}}" if name[1:] else name for name in self._names()]
        return written(self.terms, names, "{}^{{{}}}".format, " ")

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


@dataclass(frozen=True, repr=False)
class Polynomial(Versioned):
    """A polynomial with integer coefficients.

    >>> from projdeg import Polynomial
    >>> Polynomial(((1, (0, 2, 0)), (-4, (1, 0, 1))), ("a", "b", "c"))
    b^2 - 4*a*c
    """

    terms: tuple[tuple[int, tuple[int, ...]], ...]
    """The coefficients that are not zero, each with an exponent for each variable."""
    variables: tuple[str, ...]
    """Their names."""

    def to_sage(self) -> Any:
        """The polynomial in Sage's ring over ZZ in these variables."""
        return _sage.polynomial(self.terms, self.variables)

    def to_sympy(self, *symbols: Any) -> Any:
        """The polynomial as a SymPy expression. Each of `symbols` is the variable of its name."""
        return _sympy.expression(self.terms, self.variables, symbols)

    def __repr__(self) -> str:
        return written(self.terms, self.variables, "{}^{}".format, "*")


def written(
    terms: Terms, names: Sequence[str], power: Callable[[str, int], str], times: str
) -> str:
    text = ""
    for coefficient, exponents in terms:
        factors = [x if e == 1 else power(x, e) for x, e in zip(names, exponents) if e]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, to_digits(abs(coefficient)))
        plus, minus = (" + ", " - ") if text else ("", "-")
        text += (minus if coefficient < 0 else plus) + times.join(factors)
    return text or "0"


Single = int | list[int] | ChowClass | Polynomial
Value = Single | dict[str, Single]


@dataclass(frozen=True)
class Result(Versioned):
    """A value, with how it was reached."""

    task: str
    """The name of the function that returns `value` alone, such as "csm"."""
    value: Value
    """A number, a list, a class or a polynomial; or, if the task finds several, each by its key."""
    euler: int | None
    """The Euler characteristic, if the task finds it."""
    sectional_euler: list[int] | None
    """Those of the general linear sections, if the task finds them."""
    seed: int
    """The seed that repeats this run."""
    seconds: float
    """The computation's wall time."""
    trials: int
    """The random trials made. It is 0 if formulas alone gave the value."""
    completeness: Literal["upper_bound", "trace_test", "stopping_rule"] | None
    """The weakest evidence that a numerical count missed nothing. None if no count was one."""
    warnings: tuple[str, ...]
    """What to know before quoting the value."""
    certified: bool = False
    """Whether the value is proved, as `certify=True` asks."""
    routes: tuple[str, ...] = ()
    """The names of the routes that were taken. Their wording may change."""

    def _repr_latex_(self) -> str | None:
        return self.value._repr_latex_() if isinstance(self.value, ChowClass) else None
