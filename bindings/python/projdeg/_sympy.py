"""SymPy's expressions to text, and classes back. Nothing is expanded, so products stay products."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ._errors import InputError, UnsupportedError
from ._integers import to_digits
from ._spaces import Ambient
from ._translation import Terms, Translation, alias


def owns(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def translate(
    sources: Sequence[Any], variables: tuple[str, ...] | None, ambient: Ambient | None
) -> Translation:
    """The ideals in `sources`, in the caller's variables, the `Poly`s', or those that occur."""
    import sympy

    ideals = [[normalized(f) for f in generators(source)] for source in sources]
    polys = [f for ideal in ideals for f in ideal if isinstance(f, sympy.Poly)]
    characteristics = {characteristic(f.domain) for f in polys}
    if len(characteristics) > 1:
        raise InputError("the polynomials differ in characteristic")
    if variables is None and polys:
        if any(f.gens != polys[0].gens for f in polys):
            raise InputError("the polynomials differ in their generators: give `variables`")
        if not all(x.is_Symbol or x.is_Indexed for x in polys[0].gens):
            raise InputError(f"the generators {polys[0].gens} are not all symbols")
        variables = tuple(map(str, polys[0].gens))
    expressions = [[f.as_expr() for f in ideal] for ideal in ideals]
    symbols = {x for ideal in expressions for f in ideal for x in symbols_in(f)}
    names = set(map(str, symbols))
    if len(names) < len(symbols):
        raise InputError("two different symbols have the same name")
    if variables is None:
        variables = in_order(names)
    if unknown := names.difference(variables):
        raise InputError(f"{min(unknown)} is not among the variables; parameters need values")
    aliases = {x: alias(variables.index(str(x))) for x in symbols}
    texts = [tuple(written(f, aliases) for f in ideal) for ideal in expressions]
    # A Poly over ZZ or QQ can be reduced modulo any prime, so it leaves the choice open.
    return Translation(texts, variables, max(characteristics, default=0) or None, ambient)


def generators(source: Any) -> Sequence[Any]:
    import sympy

    if isinstance(source, sympy.GroebnerBasis):
        return list(source.polys)
    return list(source) if isinstance(source, list | tuple | sympy.MatrixBase) else [source]


def normalized(generator: Any) -> Any:
    """The generator as an expression or a `Poly`."""
    import sympy
    from sympy.polys.rings import PolyElement

    if isinstance(generator, PolyElement):
        ring = generator.ring
        return sympy.Poly.from_dict(dict(generator), *ring.symbols, domain=ring.domain)
    if isinstance(generator, sympy.Equality):
        return generator.lhs - generator.rhs
    if isinstance(generator, int):
        return sympy.Integer(generator)
    if isinstance(generator, sympy.Expr | sympy.Poly):
        return generator
    raise InputError(f"{generator!r} is not a SymPy polynomial")


def characteristic(domain: Any) -> int:
    if domain.is_ZZ or domain.is_QQ or domain.is_FiniteField:
        return int(domain.characteristic())
    raise UnsupportedError(f"the coefficients must be in QQ, ZZ or GF(p), not in {domain}")


def symbols_in(expression: Any) -> set[Any]:
    if expression.is_Symbol or expression.is_Indexed:
        if not expression.is_commutative:
            raise UnsupportedError(f"{expression} does not commute")
        return {expression}
    return {x for argument in expression.args for x in symbols_in(argument)}


def in_order(names: set[str]) -> tuple[str, ...]:
    """The names, with x2 before x10. A gap in their numbers leaves the ambient space in doubt."""
    keys: dict[str, list[Any]] = {name: re.split(r"([0-9]+)", name) for name in names}
    for key in keys.values():
        key[1::2] = map(int, key[1::2])
    ordered = sorted(names, key=lambda name: (keys[name], name))
    for first, second in pairwise(ordered):
        a, b = keys[first], keys[second]
        if len(a) == 3 and a[::2] == b[::2] and b[1] > a[1] + 1:
            raise InputError(f"no variable between {first} and {second} occurs: give `variables`")
    return tuple(ordered)


def written(expression: Any, aliases: dict[Any, str]) -> str:
    if expression.is_Add or expression.is_Mul:
        parts = (written(argument, aliases) for argument in expression.args)
        return f"({'+'.join(parts)})" if expression.is_Add else "*".join(parts)
    if expression.is_Pow and expression.exp.is_Integer:
        return f"({written(expression.base, aliases)})^({expression.exp})"
    if expression.is_Rational:
        denominator = "" if expression.q == 1 else f"/{to_digits(expression.q)}"
        return f"({to_digits(expression.p)}{denominator})"
    if expression in aliases:
        return aliases[expression]
    raise InputError(f"{expression} is not a polynomial with rational coefficients")


def expression(terms: Terms, names: list[str]) -> Any:
    import sympy

    monomials = {exponents: coefficient for coefficient, exponents in terms}
    return sympy.Poly.from_dict(monomials, *sympy.symbols(names), domain="ZZ").as_expr()
