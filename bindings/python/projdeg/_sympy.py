"""SymPy's expressions to text, and classes back. Nothing is expanded, so products stay products."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from ._errors import InputError, UnsupportedError
from ._integers import to_digits
from ._translation import Terms, Translation, alias, decimal_text, renamed


def owns(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def is_symbol(value: Any) -> bool:
    return owns(value) and getattr(value, "is_Symbol", False)


def translate(sources: Sequence[Any], given: Translation, minimal_polynomial: Any) -> Translation:
    """The ideals in `sources`, in the `given` variables, the `Poly`s', or those that occur."""
    import sympy

    ideals = [[normalized(f) for f in generators(source)] for source in sources]
    polys = [f for ideal in ideals for f in ideal if isinstance(f, sympy.Poly)]
    characteristics = {characteristic(f.domain) for f in polys}
    if len(characteristics) > 1:
        raise InputError("the polynomials differ in characteristic")
    expressions = [[f.as_expr() for f in ideal] for ideal in ideals]
    leaves = {x for ideal in expressions for f in ideal for x in leaves_of(f)}
    numbers = sorted((x for x in leaves if x.is_number), key=sympy.default_sort_key)
    symbols = leaves.difference(numbers)
    variables, parameters = roles(symbols, polys, given)

    aliases = {name: alias(position) for position, name in enumerate(variables + parameters)}
    spellings = {x: aliases[str(x)] for x in symbols}
    relation = None
    if numbers and minimal_polynomial is not None:
        raise UnsupportedError(f"write {numbers[0]} in terms of the minimal polynomial's root")
    if numbers:
        root, relation, in_root = common_field(numbers, alias(len(aliases)))
        parameters += (root,)
        spellings |= in_root
    elif owns(minimal_polynomial):
        polynomial = normalized(minimal_polynomial).as_expr()
        found = leaves_of(polynomial)
        if not set(map(str, found)).issubset(parameters):
            raise InputError("the minimal polynomial must be in one of the `parameters`")
        relation = written(polynomial, {x: aliases[str(x)] for x in found})
    elif minimal_polynomial is not None:
        relation = renamed(str(minimal_polynomial), aliases)
    return given._replace(
        ideals=[tuple(written(f, spellings) for f in ideal) for ideal in expressions],
        variables=variables,
        # A Poly over ZZ or QQ can be reduced modulo any prime, so it leaves the choice open.
        characteristic=max(characteristics, default=0) or None,
        parameters=parameters,
        minimal_polynomial=relation,
    )


def roles(
    symbols: set[Any], polys: list[Any], given: Translation
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of the variables, and of the parameters."""
    names = set(map(str, symbols))
    if len(names) < len(symbols):
        raise InputError("two different symbols have the same name")
    in_domains = {str(x) for f in polys for x in f.free_symbols_in_domain}
    in_domains.difference_update(given.parameters, given.variables or ())
    variables, parameters = given.variables, given.parameters + tuple(sorted(in_domains))
    if variables is None and polys:
        if any(f.gens != polys[0].gens for f in polys):
            raise InputError("the polynomials differ in their generators: give `variables`")
        if not all(x.is_Symbol or x.is_Indexed for x in polys[0].gens):
            raise InputError(f"the generators {polys[0].gens} are not all symbols")
        variables = tuple(name for name in map(str, polys[0].gens) if name not in parameters)
    if variables is None:
        variables = in_order(names.difference(parameters))
    if unknown := names.difference(variables, parameters):
        raise InputError(f"{min(unknown)} is among neither the variables nor the `parameters`")
    if both := set(variables).intersection(parameters):
        raise InputError(f"{min(both)} is both a variable and a parameter")
    return variables, parameters


def common_field(numbers: list[Any], spelling: str) -> tuple[str, str, dict[Any, str]]:
    """A primitive element's name and minimal polynomial, and each number in terms of it."""
    import sympy

    root = sympy.Dummy()
    minimal, weights, rows = sympy.primitive_element(numbers, root, ex=True)
    primitive = sympy.Add(*(weight * number for weight, number in zip(weights, numbers)))
    values = (sympy.Poly(row, root, domain="QQ").as_expr() for row in rows)
    texts = {x: f"({written(value, {root: spelling})})" for x, value in zip(numbers, values)}
    name = f"({primitive})" if primitive.is_Add or primitive.is_Mul else str(primitive)
    return name, written(minimal, {root: spelling}), texts


def generators(source: Any) -> Sequence[Any]:
    import sympy

    if isinstance(source, sympy.GroebnerBasis):
        return list(source.polys)
    return list(source) if isinstance(source, list | tuple | sympy.MatrixBase) else [source]


def functions(source: Any, role: str) -> Sequence[Any]:
    """The entries of a list that holds no equations, since their sides would be subtracted."""
    import sympy

    entries = [source] if isinstance(source, sympy.GroebnerBasis) else generators(source)
    for entry in entries:
        if isinstance(entry, sympy.Rel | sympy.GroebnerBasis):
            raise InputError(f"{role} is a list of expressions, and {entry} is not one")
    return entries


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
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def is_arithmetic(expression: Any) -> bool:
    integer_power = expression.is_Pow and expression.exp.is_Integer
    is_number = expression.is_Rational or expression.is_Float
    return bool(expression.is_Add or expression.is_Mul or integer_power or is_number)


def leaves_of(expression: Any) -> set[Any]:
    """The symbols, and the algebraic numbers that are not rational."""
    if is_arithmetic(expression):
        return {x for argument in expression.args for x in leaves_of(argument)}
    if not expression.is_commutative:
        raise UnsupportedError(f"{expression} does not commute")
    algebraic = expression.is_number and expression.is_algebraic
    if expression.is_Symbol or expression.is_Indexed or algebraic:
        return {expression}
    raise InputError(f"{expression} is not a polynomial with rational or algebraic coefficients")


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
    if expression.is_Float:
        return f"({decimal_text(expression, expression._prec)})"
    return aliases[expression]


def symbols_in(*sources: Any) -> set[Any]:
    polynomials = [normalized(f) for source in sources for f in generators(source)]
    return {x for f in polynomials for x in leaves_of(f.as_expr()) if not x.is_number}


def expression(terms: Terms, names: Sequence[str], symbols: Iterable[Any] = ()) -> Any:
    """A name stands for the one of `symbols` that has it, since symbols differ by assumptions."""
    import sympy

    known = {str(symbol): symbol for symbol in symbols}
    variables = [known.get(name, sympy.Symbol(name)) for name in names]
    return sympy.Add(*(sympy.Mul(c, *map(pow, variables, exponents)) for c, exponents in terms))
