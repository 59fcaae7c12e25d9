"""Sage's rings, and their elements as text.

Only the kinds of ring that are listed here are taken, so that no other kind is misread.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from ._errors import UnsupportedError
from ._sage_kinds import is_a
from ._translation import alias, decimal_text

POLYNOMIAL_RINGS = (
    "MPolynomialRing_libsingular",
    "MPolynomialRing_polydict",
    "PolynomialRing_commutative",
)
LAURENT_RING = "LaurentPolynomialRing_generic"


class Coefficients(NamedTuple):
    parameters: tuple[str, ...]
    minimal_polynomial: str | None
    write: Callable[[Any], str]


def check_ring(ring: Any, graded: bool) -> None:
    if not is_a(ring, *POLYNOMIAL_RINGS, LAURENT_RING):
        raise UnsupportedError(f"{ring} is not a polynomial or Laurent polynomial ring")
    if is_a(ring, "MPolynomialRing_base"):
        order = ring.term_order()
        weights = [w for block in order.blocks() or [order] for w in block.weights() or ()]
        if graded and any(w != 1 for w in weights + [x.degree() for x in ring.gens()]):
            raise UnsupportedError(f"the variables of {ring} have weights")
        if not order.is_global():
            raise UnsupportedError(f"{ring} has a local term order")


def coefficients(base: Any, first: int) -> Coefficients:
    """The field of fractions of `base`, whose parameters take the aliases from `first` on."""
    # The library refuses a composite modulus.
    if is_a(base, "RationalField", "IntegerRing_class", "IntegerModRing_generic"):
        return Coefficients((), None, str)
    if is_a(base, "RealField_class", "RealDoubleField_class"):
        return Coefficients((), None, lambda number: decimal_text(number, base.precision()))
    if is_a(base, "NumberField_relative"):
        absolute = base.absolute_field(base.variable_name())
        return through(absolute.structure()[1], coefficients(absolute, first))
    if is_a(base, "NumberField_generic", "FiniteField"):
        return Coefficients(
            (base.variable_name(),),
            polynomial_text(base.polynomial(), first, str),
            lambda number: polynomial_text(number.polynomial(), first, str),
        )
    if is_a(base, "Order"):
        return through(base.number_field(), coefficients(base.number_field(), first))
    if is_a(base, "RationalFunctionField"):
        return through(lambda function: function.element(), coefficients(base.field(), first))
    if is_a(base, "FractionField_generic"):
        ring = coefficients(base.ring(), first)
        return ring._replace(
            write=lambda f: f"({ring.write(f.numerator())})/({ring.write(f.denominator())})"
        )
    if is_a(base, *POLYNOMIAL_RINGS):
        below = coefficients(base.base_ring(), first + base.ngens())
        return below._replace(
            parameters=base.variable_names() + below.parameters,
            write=lambda polynomial: polynomial_text(polynomial, first, below.write),
        )
    raise UnsupportedError(
        "the coefficients must be in QQ, a number field or a finite field, or be rational "
        f"functions over one, not in {base}"
    )


def through(conversion: Callable[[Any], Any], target: Coefficients) -> Coefficients:
    return target._replace(write=lambda element: target.write(conversion(element)))


def polynomial_text(polynomial: Any, first: int, write: Callable[[Any], str]) -> str:
    """The polynomial, in the aliases from `first` on. `write` writes a coefficient."""
    terms = []
    for exponents, coefficient in polynomial.dict().items():
        sparse = exponents.sparse_iter() if is_a(exponents, "ETuple") else [(0, exponents)]
        powers = (f"{alias(first + k)}^({e})" for k, e in sparse if e)
        terms.append("*".join([f"({write(coefficient)})", *powers]))
    return "+".join(terms) or "0"
