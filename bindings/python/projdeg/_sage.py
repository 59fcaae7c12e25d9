"""Sage's ideals, schemes and maps to text, and classes back."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ._errors import ArgumentError, InputError, UnsupportedError
from ._sage_kinds import is_a
from ._sage_rings import LAURENT_RING, POLYNOMIAL_RINGS, check_ring, coefficients, polynomial_text
from ._spaces import Ambient, Multiprojective, Toric
from ._translation import Terms, Translation

SCHEMES = ("AmbientSpace", "AlgebraicScheme_subscheme")
MORPHISMS = ("SchemeMorphism_polynomial", "SchemeMorphism_id")
RING_MAP = "RingHomomorphism_im_gens"


class Unpacked(NamedTuple):
    generators: Sequence[Any]
    rings: list[Any]
    """Those that the generators are in, unless the object has an ambient space."""
    relations: Sequence[Any] = ()
    """The equations of a map's source, or of a quotient ring."""


def owns(value: object) -> bool:
    return type(value).__module__.startswith("sage.") or is_a(value, "SageObject")


def is_symbolic(value: object) -> bool:
    return is_a(value, "Expression")


def is_symbol(value: Any) -> bool:
    return is_symbolic(value) and bool(value.is_symbol())


def is_map(value: object) -> bool:
    return is_a(value, *MORPHISMS, RING_MAP)


def to_sympy(value: Any) -> Any:
    """SymPy knows how to put the algebraic numbers of a symbolic expression into one field."""
    if is_symbolic(value) and is_a(value.parent(), "CallableSymbolicExpressionRing_class"):
        value = value(*value.arguments())
    if is_symbolic(value) or is_a(value, "Integer", "Rational"):
        return value._sympy_()
    if isinstance(value, int):
        return value
    raise InputError(f"{value!r} stands beside symbolic expressions, and is not one")


def space_of(source: Any) -> Any:
    """The ambient space of a Sage scheme or of a morphism's source, or None for anything else."""
    if is_a(source, *MORPHISMS):
        return space_of(between_projective_spaces(source).domain())
    if is_a(source, *SCHEMES):
        return source.ambient_space()
    if is_a(source, "Scheme"):
        raise UnsupportedError(
            f"{source} is not a closed subscheme of an ambient space; for an open set, "
            "give what it lacks and complement=True"
        )
    return None


def between_projective_spaces(morphism: Any) -> Any:
    """The morphism, given by polynomials, or its closure if its source is affine."""
    domain = morphism.domain()
    source, target = (ambient_of(space_of(x)) for x in (domain, morphism.codomain()))
    if is_a(morphism, "SchemeMorphism_id"):
        morphism = domain.hom(list(domain.ambient_space().gens()), domain)
    if source == "affine" and target in ("affine", "projective"):
        return morphism.homogenize((0, 0))
    if source == "affine" or not (target == "projective" or isinstance(target, Multiprojective)):
        raise UnsupportedError(
            "a morphism must go to a projective space, from a projective scheme to a product of "
            "those, or between affine schemes"
        )
    return morphism


def forms_of(morphism: Any) -> Sequence[Any]:
    """A target that is a product counts as embedded by Segre's map."""
    forms, target = morphism.defining_polynomials(), ambient_of(space_of(morphism.codomain()))
    if not isinstance(target, Multiprojective):
        return list(forms)
    rest = iter(forms)
    factors = [[next(rest) for _ in block] for block in target.blocks]
    return [math.prod(choice) for choice in itertools.product(*factors)]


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


def translate(sources: Sequence[Any], nonzero: Sequence[Any], ambient: Any) -> Translation:
    """The ideals in `sources`, in their one ring. `ambient` is the caller's choice, or None."""
    spaces = [space for space in map(space_of, [*sources, ambient]) if space is not None]
    unpacked = [unpack(source) for source in sources]
    # In a list, anything but a polynomial is refused.
    conditions = unpack(list(nonzero))
    if conditions.relations and not any(part.relations for part in unpacked):
        raise InputError("`nonzero` is in a quotient ring, and the ideal is not")
    rings = [space.coordinate_ring() for space in spaces] + conditions.rings
    ring = only_ring(rings + [ring for part in unpacked for ring in part.rings])
    choices = [ambient_of(space) for space in spaces]
    if ambient is not None and space_of(ambient) is None:
        choices.append(ambient)
    if any(choice != choices[0] for choice in choices):
        raise InputError("the ambient spaces differ; to change a scheme's, give its ideal")
    laurent = is_a(ring, LAURENT_RING)
    chosen: Ambient | None = choices[0] if choices else "torus" if laurent else None
    check_ring(ring, graded=chosen not in ("affine", "torus"))
    if laurent and chosen != "torus":
        raise InputError("the ambient space of a Laurent polynomial ring is the torus")
    field = coefficients(ring.base_ring(), ring.ngens())

    def element(base: Any) -> Any:
        try:
            return ring.coerce(lifted(base))
        except TypeError:
            raise ArgumentError(f"{base} is not in {ring}") from None

    def written(generator: Any) -> str:
        factors = (
            (polynomial_text(element(base), 0, field.write), e) for base, e in powers(generator)
        )
        return product_text(factors)

    inside = [f for part in unpacked[1:] for f in part.generators]
    inside += [f for part in unpacked for f in part.relations]
    ideals = [unpacked[0].generators, *([inside] if inside or len(sources) > 1 else [])]
    return Translation(
        [tuple(map(written, generators)) for generators in ideals],
        ring.variable_names(),
        int(ring.characteristic()),
        chosen,
        field.parameters,
        field.minimal_polynomial,
        tuple(map(written, conditions.generators)),
    )


def product_text(factors: Iterable[tuple[str, int]]) -> str:
    return "*".join(f"({text})" if e == 1 else f"({text})^({e})" for text, e in factors)


def unpack(source: Any) -> Unpacked:
    if is_a(source, *SCHEMES):
        return Unpacked(source.defining_polynomials(), [])
    if is_a(source, *MORPHISMS):
        closure = between_projective_spaces(source)
        return Unpacked(forms_of(closure), [], closure.domain().defining_polynomials())
    if is_a(source, RING_MAP):
        if source.base_map() is not None:
            raise UnsupportedError("a map of rings must fix the coefficients")
        return in_rings(source.im_gens(), [source.codomain()])
    if is_a(source, "Ideal_generic"):
        return in_rings(source.gens(), [source.ring()])
    generators = source if isinstance(source, list | tuple) else [source]
    elements = [base for f in generators for base, _ in powers(f) if not isinstance(base, int)]
    for element in elements:
        if not is_a(element, "RingElement"):
            raise InputError(f"{element!r} is not a Sage polynomial")
    numbers = ("Integer", "Rational", "IntegerMod_abstract", "FinitePolyExtElement")
    polynomials = [x for x in elements if not is_a(x, *numbers, "NumberFieldElement")]
    return in_rings(generators, [polynomial.parent() for polynomial in polynomials])


def in_rings(generators: Sequence[Any], rings: list[Any]) -> Unpacked:
    """A quotient ring stands for the ring above it, and its relations."""
    if rings and is_a(rings[0], "QuotientRing_nc") and rings[0].cover_ring().ngens() > 1:
        quotient = only_ring(rings)
        return Unpacked(generators, [quotient.cover_ring()], quotient.defining_ideal().gens())
    return Unpacked(generators, rings)


def lifted(element: Any) -> Any:
    return element.lift() if is_a(element, "QuotientRingElement") else element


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


def integers(value: int | list[int]) -> Any:
    from sage.rings.integer_ring import ZZ

    return list(map(ZZ, value)) if isinstance(value, list) else ZZ(value)


def polynomial(terms: Terms, names: Sequence[str]) -> Any:
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

    if len(names) == 1:
        return PolynomialRing(ZZ, names[0])({exponents[0]: c for c, exponents in terms})
    return PolynomialRing(ZZ, len(names), list(names))({exponents: c for c, exponents in terms})


def parameters_of(sources: Sequence[Any]) -> dict[str, Any]:
    """The objects that the parameters of these sources are, by their names."""
    lists = (source if isinstance(source, list | tuple) else [source] for source in sources)
    items = list(itertools.chain.from_iterable(lists))
    if any(map(is_symbolic, items)):
        return {str(x): x for item in filter(is_symbolic, items) for x in item.variables()}
    spaces = [space for space in map(space_of, sources) if space is not None]
    rings = spaces or [ring for source in sources for ring in unpack(source).rings]
    top = level = without_fractions(rings[0].base_ring())
    parameters: dict[str, Any] = {}
    while is_a(level, *POLYNOMIAL_RINGS, "RationalFunctionField"):
        parameters |= {name: top(x) for name, x in zip(level.variable_names(), level.gens())}
        is_function_field = is_a(level, "RationalFunctionField")
        level = without_fractions(
            level.constant_field() if is_function_field else level.base_ring()
        )
    return parameters


def without_fractions(ring: Any) -> Any:
    return ring.ring() if is_a(ring, "FractionField_generic") else ring


def evaluated(terms: Terms, names: Sequence[str], known: dict[str, Any]) -> Any:
    """The polynomial in the objects that have these names."""
    return sum(
        math.prod((known[name] ** e for name, e in zip(names, exponents) if e), start=coefficient)
        for coefficient, exponents in terms
    )


def truncated_polynomial(terms: Terms, names: list[str], dimensions: tuple[int, ...]) -> Any:
    lifted = polynomial(terms, names)
    ring = lifted.parent()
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
