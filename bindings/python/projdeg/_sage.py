"""Sage's objects to text, and classes back.

Objects are recognized by the names of their classes: Sage moves them between modules, and a
modular passagemath may lack the module. Only what is listed here is taken, so that no other kind
of ring or scheme is misread.
"""

from collections.abc import Sequence
from typing import Any

from ._errors import InputError, UnsupportedError
from ._spaces import Ambient, Multiprojective, Toric
from ._translation import Terms, Translation, alias

POLYNOMIAL_RINGS = (
    "MPolynomialRing_libsingular",
    "MPolynomialRing_polydict",
    "PolynomialRing_commutative",
    "LaurentPolynomialRing_generic",
)


def owns(value: object) -> bool:
    return type(value).__module__.startswith("sage.") or is_a(value, "SageObject")


def is_a(value: object, *names: str) -> bool:
    return any(
        kind.__name__ in names and kind.__module__.startswith("sage.")
        for kind in type(value).__mro__
    )


def space_of(source: Any) -> Any:
    """The ambient space of a Sage scheme, or None for anything else."""
    if is_a(source, "AmbientSpace", "AlgebraicScheme_subscheme"):
        return source.ambient_space()
    if is_a(source, "Scheme"):
        raise UnsupportedError(
            f"{source} is not a closed subscheme of an ambient space; for an open set, "
            "give what it lacks and complement=True"
        )
    return None


def ambient_of(space: Any) -> Ambient:
    if is_a(space, "ProjectiveSpace_ring"):
        return "projective"
    if is_a(space, "AffineSpace_generic"):
        return "affine"
    if is_a(space, "ProductProjectiveSpaces_ring"):
        names = iter(space.variable_names())
        dimensions = space.dimension_relative_components()
        return Multiprojective([next(names) for _ in range(n + 1)] for n in dimensions)
    if is_a(space, "ToricVariety_field"):
        fan = space.fan()
        return Toric(fan.rays(), (cone.ambient_ray_indices() for cone in fan.generating_cones()))
    raise UnsupportedError(f"{space} is not an affine, projective, product or toric space")


def translate(sources: Sequence[Any], ambient: Any) -> Translation:
    """The ideals in `sources`, in their one ring. `ambient` is the caller's choice, or None."""
    spaces = [space for space in map(space_of, [*sources, ambient]) if space is not None]
    unpacked = [unpack(source) for source in sources]
    rings = [space.coordinate_ring() for space in spaces]
    ring = only_ring(rings + [ring for _, found in unpacked for ring in found])
    choices = [ambient_of(space) for space in spaces]
    if ambient is not None and space_of(ambient) is None:
        choices.append(ambient)
    if any(choice != choices[0] for choice in choices):
        raise InputError("the ambient spaces differ; to change a scheme's, give its ideal")
    laurent = is_a(ring, "LaurentPolynomialRing_generic")
    chosen: Ambient | None = choices[0] if choices else "torus" if laurent else None
    check_ring(ring, graded=chosen not in ("affine", "torus"))
    if laurent and chosen != "torus":
        raise InputError("the ambient space of a Laurent polynomial ring is the torus")
    texts = [tuple(written(f, ring) for f in generators) for generators, _ in unpacked]
    return Translation(texts, ring.variable_names(), int(ring.characteristic()), chosen)


def unpack(source: Any) -> tuple[Sequence[Any], list[Any]]:
    """The generators, and the rings that they are in."""
    if is_a(source, "AmbientSpace", "AlgebraicScheme_subscheme"):
        return source.defining_polynomials(), []
    if is_a(source, "Ideal_generic"):
        return source.gens(), [source.ring()]
    generators = source if isinstance(source, list | tuple) else [source]
    elements = [base for f in generators for base, _ in powers(f) if not isinstance(base, int)]
    for element in elements:
        if not is_a(element, "RingElement"):
            raise InputError(f"{element!r} is not a Sage polynomial")
    numbers = ("Integer", "Rational", "IntegerMod_abstract")
    return generators, [element.parent() for element in elements if not is_a(element, *numbers)]


def powers(generator: Any) -> list[tuple[Any, int]]:
    if is_a(generator, "Factorization"):
        return [(generator.unit(), 1), *generator]
    return [(generator, 1)]


def only_ring(rings: list[Any]) -> Any:
    if not rings:
        raise InputError("constants alone name no ring: give an ideal or a subscheme")
    for ring in rings:
        if ring != rings[0]:
            raise InputError(f"the input is in two rings: {rings[0]} and {ring}")
    return rings[0]


def check_ring(ring: Any, graded: bool) -> None:
    if not is_a(ring, *POLYNOMIAL_RINGS):
        raise UnsupportedError(f"{ring} is not a polynomial or Laurent polynomial ring")
    base = ring.base_ring()
    modular = is_a(base, "IntegerModRing_generic")  # The library refuses a composite modulus.
    if not (modular or is_a(base, "RationalField", "IntegerRing_class")):
        raise UnsupportedError(f"the coefficients must be in QQ, ZZ or GF(p), not in {base}")
    if is_a(ring, "MPolynomialRing_base"):
        order = ring.term_order()
        weights = [w for block in order.blocks() or [order] for w in block.weights() or ()]
        if graded and any(w != 1 for w in weights + [x.degree() for x in ring.gens()]):
            raise UnsupportedError(f"the variables of {ring} have weights")
        if not order.is_global():
            raise UnsupportedError(f"{ring} has a local term order")


def written(generator: Any, ring: Any) -> str:
    factors = [(polynomial_text(ring.coerce(base)), e) for base, e in powers(generator)]
    return "*".join(f"({text})" if e == 1 else f"({text})^({e})" for text, e in factors)


def polynomial_text(polynomial: Any) -> str:
    terms = []
    for exponents, coefficient in polynomial.dict().items():
        sparse = exponents.sparse_iter() if is_a(exponents, "ETuple") else [(0, exponents)]
        terms.append("*".join([f"({coefficient})", *(f"{alias(k)}^({e})" for k, e in sparse)]))
    return "+".join(terms) or "0"


def integer(number: int) -> Any:
    from sage.rings.integer_ring import ZZ

    return ZZ(number)


def truncated_polynomial(terms: Terms, names: list[str], dimensions: tuple[int, ...]) -> Any:
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

    if len(names) == 1:
        ring = PolynomialRing(ZZ, names[0])
        lifted = ring({exponents[0]: coefficient for coefficient, exponents in terms})
    else:
        ring = PolynomialRing(ZZ, names)
        lifted = ring({exponents: coefficient for coefficient, exponents in terms})
    relations = ring.ideal([h ** (n + 1) for h, n in zip(ring.gens(), dimensions)])
    return ring.quotient(relations, names=names)(lifted)


def cohomology_class(terms: Terms, fan: Toric, variety: Any) -> Any:
    if variety is None:
        from sage.geometry.fan import Fan
        from sage.schemes.toric.variety import ToricVariety

        # Checking may reorder the rays, and the library has checked them.
        variety = ToricVariety(Fan(fan.cones, fan.rays, check=False))
    elif shape(ambient_of(variety)) != shape(fan):
        raise InputError(f"the class is not on the fan of {variety}")
    ring = variety.cohomology_ring()
    return ring(ring.cover_ring()({exponents: coefficient for coefficient, exponents in terms}))


def shape(space: Ambient) -> object:
    """A fan, up to the order in which its cones are written."""
    return (space.rays, set(map(frozenset, space.cones))) if isinstance(space, Toric) else None
