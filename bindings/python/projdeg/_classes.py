"""Classes in the Chow ring of the ambient space, and their arithmetic."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _sage, _sympy
from ._errors import UnsupportedError
from ._pickles import Versioned
from ._polynomials import written
from ._spaces import Toric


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
