"""Polynomials with integer coefficients, as plain data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _sage, _sympy
from ._integers import to_digits
from ._pickles import Versioned
from ._translation import Terms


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
        """The polynomial as a SymPy expression. Any `symbols` are used in place of new ones."""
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
