"""A plain value as objects of the system that the input came from."""

from typing import Any

from . import _sage, _sympy
from ._classes import ChowClass
from ._discriminants import Discriminant, Factor
from ._ideal import host_of
from ._polynomials import Polynomial
from ._results import Value


def in_host(value: Value, source: object, description: dict[str, Any]) -> Any:
    """`description` has the keywords that came with the ideal `source`."""
    inside, nonzero = description.get("inside"), description.get("nonzero", [])
    match value, host_of(source, nonzero):
        case dict(values), _:
            return {key: in_host(each, source, description) for key, each in values.items()}
        case ChowClass() as chow, "sage":
            given = map(_sage.space_of, [source, inside, description.get("ambient")])
            return chow.to_sage(next((space for space in given if space is not None), None))
        case Discriminant() as discriminant, "sage":
            return in_sage(discriminant, _sage.parameters_of([source, nonzero]))
        case int() | list() as numbers, "sage":
            return _sage.integers(numbers)
        case ChowClass() as chow, "sympy":
            return chow.to_sympy()
        case Discriminant() as discriminant, "sympy":
            return in_sympy(discriminant, _sympy.symbols_in(source, nonzero))
    return value


def in_sage(plain: Discriminant[Polynomial], parameters: dict[str, Any]) -> Discriminant[Any]:
    factors = []
    for factor in plain.factors:
        terms, names = factor.polynomial.terms, factor.polynomial.variables
        numbers = _sage.integers([factor.degree, factor.euler])
        factors.append(Factor(_sage.evaluated(terms, names, parameters), *numbers))
    return Discriminant(_sage.integers(plain.euler), tuple(factors))


def in_sympy(plain: Discriminant[Polynomial], symbols: set[Any]) -> Discriminant[Any]:
    factors = (Factor(f.polynomial.to_sympy(*symbols), f.degree, f.euler) for f in plain.factors)
    return Discriminant(plain.euler, tuple(factors))
