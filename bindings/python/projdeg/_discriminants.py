"""The values of the parameters at which an Euler characteristic changes."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from ._pickles import Versioned

P = TypeVar("P")
"""The type of the polynomials: `Polynomial`, or Sage's or SymPy's."""


@dataclass(frozen=True)
class Factor(Versioned, Generic[P]):
    """An irreducible polynomial in the parameters. The Euler characteristic differs on its zeros."""

    polynomial: P
    """Over QQ its coefficients are coprime integers. Over GF(p) it is monic."""
    degree: int
    """Its total degree."""
    euler: int
    """The Euler characteristic at a general zero of the polynomial."""


@dataclass(frozen=True, repr=False)
class Discriminant(Versioned, Generic[P]):
    """The Euler characteristic of a family, and the hypersurfaces on which it is different."""

    euler: int
    """The Euler characteristic for general values of the parameters."""
    factors: tuple[Factor[P], ...]
    """One for each hypersurface, by rising degree. There may be none."""

    def __repr__(self) -> str:
        special = (f"  {factor.euler} where {factor.polynomial} = 0" for factor in self.factors)
        return "\n".join([f"Euler characteristic {self.euler} in general", *special])
