"""Families in the torus for the task `discriminant`, with their factors where a formula has them."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy

from .case import Case
from .generated import (
    DOUBLE_BOX,
    KITE,
    TETRAHEDRON,
    determinant,
    ideal,
    minors,
    product_text,
    symanzik,
    texts,
)

Edges = Sequence[tuple[int, int]]


def unknowns(count: int, parameters: Sequence[str]) -> tuple[list[Any], list[Any]]:
    """Variables and parameters, in one ring."""
    names = [*(f"x{k}" for k in range(count)), *parameters]
    generators = sympy.ring(names, sympy.ZZ)[1:]
    return list(generators[:count]), list(generators[count:])


def numbered(letter: str, count: int) -> list[str]:
    return [f"{letter}{k}" for k in range(1, count + 1)]


def family(
    name: str, x: Sequence[Any], factors: Sequence[Any], known: Iterable[Any] | None = None
) -> Case:
    """The zeros of a product. The discriminant has the irreducible factors of the `known`."""
    parameters = texts(x[0].ring.gens[len(x) :])
    keys = {"ambient": "torus", "characteristic": 0, "parameters": parameters}
    expected = None
    if known is not None:
        expected = texts(list({factor for f in known if f for factor, _ in f.factor_list()[1]}))
    return Case(name, "discriminant", ideal(x, [product_text(factors)], **keys), expected)


def lee_pomeransky(
    edges: Edges, masses: Sequence[str], legs: Sequence[tuple[int, str]]
) -> tuple[list[Any], Any]:
    """The variables and U + F, for up to four legs. A leg is a vertex and a squared mass.

    A squared mass is a parameter's name, or empty for 0.
    """
    leg_masses = [mass for _, mass in legs]
    mandelstam = ["s", "t"] if len(legs) == 4 else []
    names = list(dict.fromkeys(filter(None, [*masses, *leg_masses, *mandelstam])))
    x, parameters = unknowns(len(edges), names)
    value = dict(zip(names, parameters, strict=True)) | {"": 0}

    squares: dict[tuple[int, ...], Any] = {(k,): value[mass] for k, mass in enumerate(leg_masses)}
    squares[()] = 0
    if mandelstam:
        s, t = value["s"], value["t"]
        squares |= {(0, 1): s, (1, 2): t, (0, 2): sum(map(value.__getitem__, leg_masses)) - s - t}

    def square(vertices: list[int]) -> Any:
        entering = tuple(k for k, (vertex, _) in enumerate(legs) if vertex in vertices)
        leaving = tuple(k for k in range(len(legs)) if k not in entering)
        return squares[entering if entering in squares else leaving]

    first, second = symanzik(edges, x, square)
    return x, first + second - first * sum(value[m] * v for m, v in zip(masses, x, strict=True))


def graph(name: str, edges: Edges, masses: Sequence[str], legs: Sequence[tuple[int, str]]) -> Case:
    x, polynomial = lee_pomeransky(edges, masses, legs)
    return family(name, x, [polynomial])


def one_loop(name: str, leg_masses: Sequence[str]) -> Case:
    """U + F is a quadric, whose principal A-determinant is the product of its principal minors."""
    n = len(leg_masses)
    edges = [(k, (k + 1) % n) for k in range(n)]
    x, quadric = lee_pomeransky(edges, numbered("m", n), list(enumerate(leg_masses)))
    # The linear terms are U, the sum of the variables.
    matrix = [[0] + [1] * n] + [[1, *(quadric.diff(u).diff(v) for v in x)] for u in x]
    matrix = [list(map(quadric.ring, row)) for row in matrix]
    subsets = (s for size in range(n + 1) for s in itertools.combinations(range(n + 1), size + 1))
    principal = [
        determinant([[matrix[j][k] for k in subset] for j in subset]) for subset in subsets
    ]
    return family(name, x, [quadric], principal)


def univariate(degree: int) -> Case:
    (x,), a = unknowns(1, numbered("a", degree + 1))
    polynomial: Any = sum(coefficient * x**k for k, coefficient in enumerate(a))
    classical = polynomial.discriminant().set_ring(x.ring)
    return family(f"univariate-{degree}", [x], [polynomial], [a[0], a[-1], classical])


def all_minors(matrix: Sequence[Sequence[Any]]) -> list[Any]:
    return [minor for size in range(len(matrix)) for minor in minors(matrix, size + 1)]


def scaled_independence(n: int) -> Case:
    """The ML degree of a scaled n x n independence model drops where a minor of the scaling is 0."""
    x, w = unknowns(2 * n - 2, numbered("w", n * n))
    scaling = [w[n * row :][:n] for row in range(n)]
    left, right = [1, *x[: n - 1]], [1, *x[n - 1 :]]
    polynomial = sum(scaling[j][k] * left[j] * right[k] for j in range(n) for k in range(n))
    return family(f"independence-{n}x{n}", x, [polynomial], all_minors(scaling))


def arrangement(moving: int) -> Case:
    """Lines, of which one is fixed. Three of them and the torus's boundary meet where a minor is 0."""
    (x, y), slopes = unknowns(2, [*numbered("a", moving), *numbered("b", moving)])
    one = x.ring.one
    columns = [[one] * (moving + 1), [one, *slopes[:moving]], [one, *slopes[moving:]]]
    lines = [c + a * x + b * y for c, a, b in zip(*columns, strict=True)]
    return family(f"lines-{moving + 1}", [x, y], lines, all_minors(columns))


def cases() -> Iterator[Case]:
    yield one_loop("bubble", ["s", "s"])
    yield one_loop("triangle", numbered("M", 3))
    yield one_loop("box", numbered("M", 4))
    yield graph("sunrise", [(0, 1)] * 3, numbered("m", 3), [(0, "s"), (1, "s")])
    parachute = [(0, 1), (0, 2), (1, 2), (1, 2)]
    yield graph("parachute", parachute, numbered("m", 4), [(0, "s"), (1, "M1"), (2, "M2")])
    yield graph("kite", KITE, numbered("m", 5), [(1, "s"), (3, "s")])
    yield graph("double-box", DOUBLE_BOX, [""] * 7, [(0, "M"), (5, "M"), (3, "M"), (2, "M")])
    yield graph("envelope", TETRAHEDRON, ["m"] * 6, [(vertex, "") for vertex in range(4)])
    yield from map(univariate, (3, 4, 5))
    yield scaled_independence(3)
    yield arrangement(3)
