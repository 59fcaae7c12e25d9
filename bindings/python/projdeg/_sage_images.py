"""Sage's parametrizations as text: rational functions, ring homomorphisms and morphisms."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ._errors import InputError, UnsupportedError
from ._sage import MORPHISMS, RING_MAP, ambient_of, powers, product_text, space_of
from ._sage_kinds import is_a
from ._sage_rings import LAURENT_RING, check_ring, coefficients, polynomial_text
from ._spaces import Multiprojective
from ._translation import Translation


class Map(NamedTuple):
    coordinates: Sequence[Any]
    ring: Any
    """The polynomial or Laurent polynomial ring of the source."""
    target: Any
    """The ambient space, or None for the default."""
    source_dimension: int | None = None


def translate(source: Any, ambient: Any) -> Translation:
    """`ambient` is the caller's choice of the target, or None."""
    space = space_of(ambient)
    chosen = ambient if space is None else ambient_of(space)
    if is_a(source, *MORPHISMS):
        found = of_morphism(source)
    elif is_a(source, RING_MAP):
        found = of_ring_map(source, chosen)
    else:
        functions = source if isinstance(source, tuple) else [source]
        found = Map(functions, source_ring(common_parent(functions)), chosen)
    coordinates, ring, target, source_dimension = found
    if chosen not in (None, target):
        raise InputError(f"the map's target is {target}, and `ambient` names another space")
    if space is not None and space.ngens() != len(coordinates):
        raise InputError(f"{space} has {space.ngens()} coordinates, not {len(coordinates)}")
    check_ring(ring, graded=target not in ("affine", "torus"))
    field = coefficients(ring.base_ring(), ring.ngens())

    def written(coordinate: Any) -> str:
        factors = [
            (polynomial_text(polynomial, 0, field.write), sign * exponent)
            for base, exponent in powers(coordinate)
            for polynomial, sign in fraction(base, ring)
        ]
        return product_text(factors)

    return Translation(
        [tuple(map(written, coordinates))],
        ring.variable_names(),
        int(ring.characteristic()),
        target,
        field.parameters,
        field.minimal_polynomial,
        source_dimension=source_dimension,
    )


def of_morphism(morphism: Any) -> Map:
    """The morphism on an affine chart of its source, which has the same image."""
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

    source = morphism.domain()
    if not is_a(source, "AmbientSpace"):
        raise UnsupportedError(
            "the source of a parametrization is a whole space, and this one is a subvariety"
        )
    kind, target = ambient_of(source), ambient_of(space_of(morphism.codomain()))
    if target not in ("affine", "projective"):
        raise UnsupportedError("a parametrization maps to an affine or a projective space")
    names = source.variable_names()
    if kind == "affine":
        ones = []
    elif kind == "projective":
        ones = [names[-1]]
    elif isinstance(kind, Multiprojective):
        ones = [block[-1] for block in kind.blocks]
    else:
        raise UnsupportedError("the source of a parametrization cannot be a toric variety")
    kept = [name for name in names if name not in ones]
    chart = PolynomialRing(source.base_ring(), len(kept), kept)
    point = [chart.one() if name in ones else chart.gen(kept.index(name)) for name in names]
    is_identity = is_a(morphism, "SchemeMorphism_id")
    functions = source.gens() if is_identity else morphism.defining_polynomials()
    return Map([f(*point) for f in functions], chart, target, len(kept))


def of_ring_map(homomorphism: Any, target: Any) -> Map:
    """The map of varieties goes the other way, so the domain is the ring of the target."""
    images, ring = homomorphism.im_gens(), source_ring(homomorphism.codomain())
    domain = homomorphism.domain()
    if is_a(domain, "QuotientRing_nc"):
        domain = domain.cover_ring()
    if is_a(domain, LAURENT_RING):
        target = "torus"
    check_ring(domain, graded=target not in ("affine", "torus"))
    constants = coefficients(domain.base_ring(), 0).parameters
    if homomorphism.base_map() is not None or set(constants) & set(ring.variable_names()):
        raise UnsupportedError("a map of rings must fix the coefficients")
    if target is None and not are_forms_of_one_degree(images, ring):
        raise InputError(
            "the map of rings is not graded, so its target is unclear: "
            'add ambient="affine" or ambient="projective"'
        )
    return Map(images, ring, target)


def are_forms_of_one_degree(functions: Sequence[Any], ring: Any) -> bool:
    def degrees(polynomial: Any) -> set[int]:
        return {sum(e) if is_a(e, "ETuple") else e for e in polynomial.dict()}

    found = set()
    for function in filter(None, functions):
        parts = [(degrees(polynomial), sign) for polynomial, sign in fraction(function, ring)]
        if any(len(of_terms) > 1 for of_terms, _ in parts):
            return False
        found.add(sum(sign * min(of_terms) for of_terms, sign in parts))
    return len(found) <= 1


def common_parent(functions: Sequence[Any]) -> Any:
    from sage.structure.element import get_coercion_model

    elements = [base for function in functions for base, _ in powers(function)]
    for element in elements:
        if not isinstance(element, int) and not is_a(element, "RingElement"):
            raise InputError(f"{element!r} is not a Sage polynomial or rational function")
    try:
        return get_coercion_model().common_parent(*elements)
    except TypeError as error:
        raise InputError(f"the coordinates are in two rings: {error}") from None


def source_ring(parent: Any) -> Any:
    """The ring of which `parent` is the field of fractions, or else `parent` itself."""
    if is_a(parent, "RationalFunctionField"):
        parent = parent.field()
    if is_a(parent, "FractionField_generic"):
        parent = parent.ring()
    is_quotient = is_a(parent, "QuotientRing_nc", "PolynomialQuotientRing_generic")
    if is_quotient and not is_a(parent, "IntegerModRing_generic"):
        raise UnsupportedError(
            "the source of a parametrization is a whole space, and this one has a quotient ring"
        )
    return parent


def fraction(function: Any, ring: Any) -> list[tuple[Any, int]]:
    """Elements of `ring`, each with the exponent 1 or -1, whose product is the function."""
    if is_a(function, "FunctionFieldElement_rational"):
        function = function.element()
    if isinstance(function, int) or ring.has_coerce_map_from(function.parent()):
        return [(ring(function), 1)]
    quotient = ring.fraction_field()(function)
    return [(ring(quotient.numerator()), 1), (ring(quotient.denominator()), -1)]
