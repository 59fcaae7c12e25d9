"""The polynomials of a Feynman graph, in the conventions of Fevola, Mizera and Telen.

See *Principal Landau determinants*, arXiv:2311.16219.
"""

import operator
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from . import _sage, _sympy
from ._arrays import entries, rows
from ._errors import InputError
from ._pickles import Versioned
from ._polynomials import Polynomial

Edge = tuple[Hashable, Hashable]

Linear = dict[str, int]
"""An integer combination of parameters, by their names. The constant has the name `ONE`."""

ONE = "1"

Monomial = tuple[int, ...]
"""The positions of the edges whose variables are multiplied, in order."""


@dataclass(frozen=True, init=False)
class Feynman(Versioned):
    """A Feynman graph. In place of an ideal, it stands for U + F = 0 in the torus.

    `edges` are pairs of vertices, and the k-th has the variable xk. `legs` lists the vertex at
    which each external momentum p1, p2, .. comes in. A vertex may have several legs.

    `squared_masses` has the square of each edge's mass, and `squared_momenta` that of each leg's
    momentum. Each is a list of names and integers, or one of these words:

    - "generic": m_1, m_2, .. for the edges, and M_1, M_2, .. for the legs;
    - "equal": m2 for every edge, and M2 for every leg;
    - "zero".

    The other parameters are the squares of sums of consecutive momenta. Four legs have
    s = (p1 + p2)^2 and t = (p2 + p3)^2. More have s12, s23, .., s123, and so on. Two legs have one
    squared momentum, which "generic" and "equal" both call s.

    The Euler characteristic of the complement is, up to sign, the number of master integrals:

    >>> from projdeg import Feynman, euler
    >>> bubble = Feynman([(1, 2), (1, 2)], legs=[1, 2], squared_masses="equal")
    >>> bubble.U, bubble.F
    (x1 + x2, -x1^2*m2 + x1*x2*s - 2*x1*x2*m2 - x2^2*m2)
    >>> euler(bubble, complement=True)
    3
    """

    variables: tuple[str, ...]
    """x1, x2, .., one for each edge."""
    parameters: tuple[str, ...]
    """The invariants, the squared momenta and the squared masses that occur in F."""
    U: Polynomial
    """The first Symanzik polynomial."""
    F: Polynomial
    """The second Symanzik polynomial, masses included."""

    def __init__(
        self,
        edges: Iterable[Iterable[Hashable]],
        legs: Iterable[Hashable],
        *,
        squared_masses: str | Iterable[object] = "generic",
        squared_momenta: str | Iterable[object] = "generic",
    ) -> None:
        graph, ends = checked_graph(edges, legs)
        masses = squares(squared_masses, "squared_masses", "m", len(graph))
        momenta = leg_squares(squared_momenta, len(ends))
        invariants = invariant_names(len(ends))
        variables = tuple(f"x{k + 1}" for k in range(len(graph)))
        given = [name for square in momenta + masses for name in square if name != ONE]
        if taken := set(given).intersection([*variables, *invariants.values()]):
            raise InputError(f"{min(taken)} names a variable or an invariant: choose another name")

        first, second = symanzik(graph, ends, masses, Kinematics(momenta, invariants))
        occurring = {name for coefficient in second.values() for name in coefficient}
        named = dict.fromkeys([*invariants.values(), *given])
        parameters = tuple(name for name in named if name in occurring)
        vars(self).update(
            variables=variables,
            parameters=parameters,
            U=expanded(first, variables, parameters),
            F=expanded(second, variables, parameters),
        )

    @property
    def polynomial(self) -> Polynomial:
        """U + F. The two have no term in common, since their degrees in the variables differ."""
        return Polynomial(self.U.terms + self.F.terms, self.U.variables)


def checked_graph(edges: Any, legs: Any) -> tuple[list[Edge], list[Hashable]]:
    pairs, ends = rows(edges, "the edges"), entries(legs, "the legs")
    if isinstance(edges, Mapping | set | frozenset) or isinstance(legs, Mapping | set | frozenset):
        raise InputError("the edges and the legs must each be in a list, in order")
    if not pairs:
        raise InputError("a Feynman graph needs an edge")
    for pair in pairs:
        if len(pair) != 2 or not all(isinstance(vertex, Hashable) for vertex in pair):
            raise InputError(f"an edge is a pair of vertices, and {pair} is not")
    graph = [(a, b) for a, b in pairs]
    vertices = [vertex for edge in graph for vertex in edge]
    for end in ends:
        if not isinstance(end, Hashable) or end not in vertices:
            raise InputError(f"a leg is at the vertex {end!r}, which is on no edge")
    if len(ends) == 1:
        raise InputError("a single leg carries no momentum: give none, or at least two")
    if len(set(components(vertices, graph).values())) > 1:
        raise InputError("the graph is not connected")
    return graph, ends


def squares(given: Any, keyword: str, letter: str, count: int) -> list[Linear]:
    """The `count` squares that the argument `keyword` describes."""
    if isinstance(given, str):
        words: dict[str, list[Any]] = {
            "generic": [f"{letter}_{k + 1}" for k in range(count)],
            "equal": [f"{letter}2"] * count,
            "zero": [0] * count,
        }
        if given not in words:
            raise InputError(f'`{keyword}` is a list, "generic", "equal" or "zero", not {given!r}')
        given = words[given]
    listed = entries(given, f"`{keyword}`")
    if len(listed) != count or isinstance(given, Mapping | set | frozenset):
        raise InputError(f"`{keyword}` must be a list of {count} entries, in order")
    return [square(entry, keyword) for entry in listed]


def square(entry: Any, keyword: str) -> Linear:
    is_symbol = isinstance(entry, str) or _sympy.is_symbol(entry) or _sage.is_symbol(entry)
    if is_symbol and re.fullmatch(r"[^\W\d]\w*", str(entry)):
        return {str(entry): 1}
    try:
        return {ONE: operator.index(entry)}
    except TypeError:
        raise InputError(f"`{keyword}` holds {entry!r}, which is no name and no integer") from None


def leg_squares(given: Any, count: int) -> list[Linear]:
    if count == 2 and isinstance(given, str) and given in ("generic", "equal"):
        given = ["s", "s"]
    momenta = squares(given, "squared_momenta", "M", count)
    if count == 2 and momenta[0] != momenta[1]:
        raise InputError("two legs have opposite momenta, so their squares must be the same")
    return momenta


def invariant_names(count: int) -> dict[frozenset[int], str]:
    """The name of the square of each run of two or more legs, in their cyclic order.

    A run and its complement have the same square, so only the shorter or earlier one is named.
    """
    if count == 4:
        return {frozenset([0, 1]): "s", frozenset([1, 2]): "t"}
    separator = "" if count < 10 else "_"
    names = {}
    for length in range(2, count // 2 + 1):
        for start in range(length if 2 * length == count else count):
            run = [(start + k) % count for k in range(length)]
            names[frozenset(run)] = separator.join(["s", *(str(leg + 1) for leg in run)])
    return names


@dataclass(frozen=True)
class Kinematics:
    """Squares of sums of the external momenta, which add up to zero."""

    momenta: list[Linear]
    invariants: dict[frozenset[int], str]

    def of_run(self, start: int, stop: int) -> Linear:
        """The square of the sum over range(start, stop)."""
        run = frozenset(range(start, stop))
        rest = frozenset(range(len(self.momenta))) - run
        if not run or not rest:
            return {}
        for side in run, rest:
            if len(side) == 1:
                return self.momenta[min(side)]
        return {self.invariants.get(run) or self.invariants[rest]: 1}

    def of_sum(self, legs: Sequence[int]) -> Linear:
        """The square of the sum over any legs, in rising order."""
        parts = [(1, self.momenta[leg]) for leg in legs]
        for i, j in combinations(legs, 2):
            # All but 2 p_i.p_j cancels from these four squares.
            parts += [(1, self.of_run(i, j + 1)), (1, self.of_run(i + 1, j))]
            parts += [(-1, self.of_run(i, j)), (-1, self.of_run(i + 1, j + 1))]
        return combined(parts)


def combined(parts: Iterable[tuple[int, Linear]]) -> Linear:
    total: Counter[str] = Counter()
    for sign, part in parts:
        for name, coefficient in part.items():
            total[name] += sign * coefficient
    return {name: coefficient for name, coefficient in total.items() if coefficient}


def components(vertices: Iterable[Hashable], edges: Iterable[Edge]) -> dict[Hashable, int]:
    """A label for each vertex, which those that the edges connect share."""
    labels = {vertex: position for position, vertex in enumerate(vertices)}
    for a, b in edges:
        old, new = labels[a], labels[b]
        labels = {vertex: new if label == old else label for vertex, label in labels.items()}
    return labels


def forests(graph: list[Edge], trees: int) -> Iterator[tuple[Monomial, dict[Hashable, int]]]:
    """Each spanning forest of so many trees: the edges that it omits, and each vertex's tree."""
    vertices = {vertex for edge in graph for vertex in edge}
    for omitted in combinations(range(len(graph)), len(graph) - len(vertices) + trees):
        labels = components(vertices, (edge for k, edge in enumerate(graph) if k not in omitted))
        if len(set(labels.values())) == trees:
            yield omitted, labels


def symanzik(
    graph: list[Edge], ends: list[Hashable], masses: list[Linear], kinematics: Kinematics
) -> tuple[dict[Monomial, Linear], dict[Monomial, Linear]]:
    """U and F, each as the coefficients of its monomials."""
    first = {omitted: {ONE: 1} for omitted, _ in forests(graph, 1)}
    parts: dict[Monomial, list[tuple[int, Linear]]] = defaultdict(list)
    for omitted, tree in forests(graph, 2):
        one_side = [leg for leg, end in enumerate(ends) if tree[end] == tree[ends[0]]]
        parts[omitted].append((1, kinematics.of_sum(one_side)))
    for omitted in first:
        for edge, mass in enumerate(masses):
            parts[tuple(sorted([*omitted, edge]))].append((-1, mass))
    return first, {monomial: combined(summands) for monomial, summands in parts.items()}


def expanded(
    coefficients: dict[Monomial, Linear], variables: tuple[str, ...], parameters: tuple[str, ...]
) -> Polynomial:
    terms = []
    for monomial, coefficient in coefficients.items():
        in_variables = tuple(map(monomial.count, range(len(variables))))
        for name, number in coefficient.items():
            terms.append((number, in_variables + tuple(int(name == p) for p in parameters)))
    terms.sort(key=lambda term: term[1], reverse=True)
    return Polynomial(tuple(terms), variables + parameters)
