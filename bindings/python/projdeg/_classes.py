"""Classes in the Chow ring of the ambient space, and their arithmetic."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, SupportsIndex

from . import _sage, _sympy
from ._errors import ArgumentError, InputError, UnsupportedError
from ._pickles import Versioned
from ._polynomials import written
from ._spaces import Toric

Term = tuple[int, tuple[int, ...]]


@dataclass(frozen=True, repr=False, eq=False)
class ChowClass(Versioned):
    r"""A class in the Chow ring of the ambient space.

    In projective space it is a polynomial in the hyperplane class h. In a product of projective
    spaces it is one in the factors' hyperplane classes h1, h2, ... In a toric variety it is one in
    the divisors D0, D1, .. of the rays.

    >>> from projdeg import csm
    >>> nodal_cubic = csm("x^3 + x^2*z - y^2*z")
    >>> nodal_cubic
    3*h + h^2
    >>> nodal_cubic.coefficients
    [0, 3, 1]
    >>> nodal_cubic.terms
    ((3, (1,)), (1, (2,)))

    Classes in the same space can be added, subtracted, multiplied and raised to powers. An integer
    stands for that multiple of the whole space. In a toric variety, only integers can multiply.

    >>> nodal_cubic**2, 1 - nodal_cubic, (1 + nodal_cubic)**-1
    (9*h^2, 1 - 3*h - h^2, 1 - 3*h + 8*h^2)
    """

    terms: tuple[Term, ...]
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
        """The class in Sage's ring ZZ[h]/(h^(n+1)), or in the Chow ring of another space.

        A toric class goes into the cohomology ring of `variety`, by default a new toric variety.
        """
        if isinstance(self.space, Toric):
            return _sage.cohomology_class(self.terms, self.space, variety)
        return _sage.truncated_polynomial(self.terms, self._names(), self.space)

    def to_sympy(self) -> Any:
        """The class as a SymPy expression."""
        return _sympy.expression(self.terms, self._names())

    def __add__(self, other: ChowClass | SupportsIndex) -> ChowClass:
        return self._sum_of(self.terms + self._beside(other).terms)

    __radd__ = __add__

    def __neg__(self) -> ChowClass:
        return self * -1

    def __sub__(self, other: ChowClass | SupportsIndex) -> ChowClass:
        return self + -self._beside(other)

    def __rsub__(self, other: SupportsIndex) -> ChowClass:
        return -self + other

    def __mul__(self, other: ChowClass | SupportsIndex) -> ChowClass:
        factor = self._beside(other)
        products = (
            (a * b, tuple(map(operator.add, left, right)))
            for a, left in self.terms
            for b, right in factor.terms
        )
        if not isinstance(self.space, Toric):
            dimensions = self.space
            return self._sum_of(t for t in products if all(map(operator.le, t[1], dimensions)))
        if self._as_integer() is None and factor._as_integer() is None:
            raise UnsupportedError(
                "classes in a toric variety are not multiplied here, since that needs the "
                "relations among its divisors; multiply them in Sage, after `to_sage()`"
            )
        return self._sum_of(products)

    __rmul__ = __mul__

    def __pow__(self, exponent: SupportsIndex) -> ChowClass:
        power = integer(exponent, "the exponent of a class must be an integer")
        base = self._inverse() if power < 0 else self
        result = self._beside(1)
        for bit in f"{abs(power):b}":
            result = result * result * (base if bit == "1" else 1)
        return result

    def _inverse(self) -> ChowClass:
        """By the geometric series, which ends since the ratio has positive codimension."""
        unit = sum(coefficient for coefficient, exponents in self.terms if not any(exponents))
        if abs(unit) != 1:
            raise InputError("only a class whose constant term is 1 or -1 has an inverse")
        ratio = 1 - self * unit
        total, summand = self._beside(0), self._beside(unit)
        while summand.terms:
            total, summand = total + summand, summand * ratio
        return total

    def _beside(self, other: ChowClass | SupportsIndex) -> ChowClass:
        """The other operand, as a class in the same space."""
        if not isinstance(other, ChowClass):
            multiple = integer(other, "a class can be combined only with a class or an integer")
            return self._sum_of([(multiple, (0,) * len(self._names()))])
        if other.space != self.space:
            spaces = f"{described(self.space)} and {described(other.space)}"
            raise InputError(f"the classes are in different spaces: {spaces}")
        return other

    def _sum_of(self, terms: Iterable[Term]) -> ChowClass:
        total: Counter[tuple[int, ...]] = Counter()
        for coefficient, exponents in terms:
            total[exponents] += coefficient
        in_order = sorted(sorted(total, reverse=True), key=sum)
        return ChowClass(tuple((total[e], e) for e in in_order if total[e]), self.space)

    def _as_integer(self) -> int | None:
        """The class as a multiple of the whole space, if it is one."""
        if any(any(exponents) for _, exponents in self.terms):
            return None
        return sum(coefficient for coefficient, _ in self.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, ChowClass):
            return self.space == other.space and set(self.terms) == set(other.terms)
        number = self._as_integer()
        return NotImplemented if number is None else number == other

    def __hash__(self) -> int:
        number = self._as_integer()
        return hash(frozenset(self.terms) if number is None else number)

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


def integer(value: Any, refusal: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise ArgumentError(f"{refusal}, not {type(value).__name__}") from None


def described(space: tuple[int, ...] | Toric) -> str:
    return repr(space) if isinstance(space, Toric) else " x ".join(f"P^{n}" for n in space)
