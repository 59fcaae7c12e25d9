"""A result's named values, each read by its shape."""

from ctypes import c_int32, c_int64, c_size_t, c_uint32, c_void_p
from typing import Final

from ._classes import ChowClass
from ._discriminants import Discriminant, Factor
from ._errors import LibraryError
from ._ideal import Ideal
from ._integers import from_digits
from ._library import get, get_text, get_texts
from ._polynomials import Polynomial
from ._results import Single
from ._spaces import Ambient, Multiprojective, Toric

SHAPES: Final = {0: "number", 1: "list", 2: "class", 4: "factors"}
"""By their numbers in C."""


def named_values(result: c_void_p, ideal: Ideal, ambient: Ambient) -> dict[str, Single]:
    """The task's own values and its by-products, by their keys."""
    return {
        get_text("result_value_key", result, position): value(result, position, ideal, ambient)
        for position in range(get(c_size_t, "result_value_count", result))
    }


def space_of_class(result: c_void_p, position: int, ambient: Ambient) -> tuple[int, ...] | Toric:
    if isinstance(ambient, Multiprojective):
        return tuple(len(block) - 1 for block in ambient.blocks)
    if isinstance(ambient, Toric):
        return ambient
    # A class in P^n has n + 1 terms. The ring does not tell n if it is a parametrization's source.
    return (get(c_size_t, "result_value_term_count", result, position) - 1,)


def value(result: c_void_p, position: int, ideal: Ideal, ambient: Ambient) -> Single:
    match SHAPES.get(get(c_int32, "result_value_shape", result, position)):
        case "number":
            return coefficients(result, position)[0]
        case "list":
            return coefficients(result, position)
        case "class":
            return ChowClass(terms(result, position), space_of_class(result, position, ambient))
        case "factors":
            count = get(c_size_t, "result_value_factor_count", result, position)
            factors = tuple(factor(result, position, k, ideal) for k in range(count))
            return Discriminant(from_digits(get_text("result_euler_text", result)), factors)
    raise LibraryError("the library gave a value of a shape that this package lacks: upgrade it")


def factor(result: c_void_p, position: int, index: int, ideal: Ideal) -> Factor[Polynomial]:
    place = (result, position, index)
    polynomial = get(c_size_t, "result_value_factor", *place)
    names = map(ideal._in_own_names, get_texts("result_value_variable", result, polynomial))
    return Factor(
        Polynomial(terms(result, polynomial), tuple(names)),
        degree=get(c_uint32, "result_value_factor_degree", *place),
        euler=get(c_int64, "result_value_factor_euler", *place),
    )


def coefficients(result: c_void_p, position: int) -> list[int]:
    return [
        from_digits(get_text("result_value_coefficient_text", result, position, term))
        for term in range(get(c_size_t, "result_value_term_count", result, position))
    ]


def terms(result: c_void_p, position: int) -> tuple[tuple[int, tuple[int, ...]], ...]:
    """Those that are not zero."""
    width = get(c_size_t, "result_value_exponent_count", result, position)

    def exponents(term: int) -> tuple[int, ...]:
        place = (result, position, term)
        return tuple(get(c_uint32, "result_value_exponent", *place, k) for k in range(width))

    return tuple((c, exponents(term)) for term, c in enumerate(coefficients(result, position)) if c)
