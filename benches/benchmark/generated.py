"""Cases made from their definitions. Answers come from formulas, or from agreement with a peer."""

import itertools
import math
import random
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from .case import Case

PRIME = 32749

KITE = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]
TETRAHEDRON = list(itertools.combinations(range(4), 2))
DOUBLE_BOX = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (1, 4)]


def coordinates(count: int) -> list[Any]:
    return list(sympy.ring([f"x{k}" for k in range(count)], sympy.ZZ)[1:])


def ideal(variables: Sequence[Any], generators: Sequence[Any], **keys: Any) -> dict[str, Any]:
    written = {"variables": list(map(str, variables)), "generators": texts(generators)}
    return {"characteristic": PRIME} | written | keys


def texts(generators: Sequence[Any]) -> list[str]:
    return [str(generator).replace("**", "^").replace(" ", "") for generator in generators]


def form(stream: random.Random, *parts: tuple[Sequence[Any], int]) -> Any:
    """A dense form with the given degree in each group of variables."""
    groups = (itertools.combinations_with_replacement(*part) for part in parts)
    monomials = (math.prod(itertools.chain(*chosen)) for chosen in itertools.product(*groups))
    return sum(stream.randint(1, 999) * monomial for monomial in monomials)


def determinant(rows: Sequence[Sequence[Any]]) -> Any:
    domain = next(entry for row in rows for entry in row if hasattr(entry, "ring")).ring.to_domain()
    entries = [[domain.ring(entry) for entry in row] for row in rows]
    return DomainMatrix(entries, (len(rows), len(rows)), domain).charpoly()[-1] * (-1) ** len(rows)


def minors(rows: Sequence[Sequence[Any]], size: int) -> list[Any]:
    found = (
        determinant([[row[k] for k in columns] for row in chosen])
        for chosen in itertools.combinations(rows, size)
        for columns in itertools.combinations(range(len(rows[0])), size)
    )
    return list(dict.fromkeys(found))


def generic_matrix(rows: int, columns: int) -> list[list[Any]]:
    x = coordinates(rows * columns)
    return [x[row * columns :][:columns] for row in range(rows)]


def symmetric_matrix(size: int) -> list[list[Any]]:
    x = coordinates(math.comb(size + 1, 2))
    indices = range(size)
    return [[x[math.comb(max(j, k) + 1, 2) + min(j, k)] for j in indices] for k in indices]


def hankel_matrix(rows: int, columns: int) -> list[list[Any]]:
    x = coordinates(rows + columns - 1)
    return [x[row:][:columns] for row in range(rows)]


def smooth_class(dimension: int, degrees: Sequence[int]) -> list[int]:
    """The Chern class of a smooth complete intersection, by adjunction."""
    series = [math.comb(dimension + 1, k) for k in range(dimension + 1)]
    for degree in degrees:
        quotient = [0]
        for coefficient in series[:-1]:
            quotient.append(degree * (coefficient - quotient[-1]))
        series = quotient
    return series


def families() -> Iterator[Case]:
    stream = random.Random(1)
    for n in 3, 4, 5, 6, 8, 12, 16, 24:
        x = coordinates(n + 1)
        curve = ideal(x, minors([x[:-1], x[1:]], 2))
        family = "rational normal curves in P^n", n
        yield Case(f"rnc-p{n}", "csm", curve, [0] * (n - 1) + [n, 2], family=family)
    for n in 2, 3, 4, 5, 6, 7:
        x = coordinates(5)
        matrix = [[form(stream, (x, 1)) for _ in range(n)] for _ in range(n)]
        # Each node adds 1, and Giambelli's formula counts them.
        csm = smooth_class(4, [n])
        csm[4] += n**2 * (n**2 - 1) // 12
        family = "n x n determinants in P^4", n
        yield Case(f"det{n}-p4", "csm", ideal(x, [determinant(matrix)]), csm, family=family)
    for n in 3, 4, 6, 8, 11, 14, 18:
        x = coordinates(4)
        surface = ideal(x, [form(stream, (x, n))])
        family = "dense forms of degree n in P^3", n
        yield Case(f"dense{n}-p3", "csm", surface, smooth_class(3, [n]), family=family)


def in_products() -> Iterator[Case]:
    stream = random.Random(2)

    def product(*dimensions: int) -> tuple[list[list[Any]], Any]:
        x = coordinates(sum(dimensions) + len(dimensions))
        remaining = iter(x)
        blocks = [[next(remaining) for _ in range(n + 1)] for n in dimensions]
        keys = {"ambient": "multiprojective", "blocks": list(map(texts, blocks))}
        return blocks, lambda *generators: ideal(x, generators, **keys)

    (x, y), cut = product(2, 2)
    yield Case("bicubic-p2xp2", "csm", cut(form(stream, (x, 3), (y, 3))))
    cusps = cut(x[0] ** 3 * y[0] - x[1] ** 2 * x[2] * y[1], x[1] * y[2] ** 2 - x[2] * y[0] * y[1])
    yield Case("singular-p2xp2", "csm", cusps)
    (x, y), cut = product(3, 2)
    matrix = [[form(stream, (x, 1), (y, 1)) for _ in range(3)] for _ in range(2)]
    yield Case("determinant-p3xp2", "csm", cut(minors(matrix, 2)[0]))
    yield Case("minors-p3xp2", "segre", cut(*minors(matrix, 2)))
    (x, y), cut = product(4, 2)
    linear = [form(stream, (x, 1)) for _ in range(3)]
    yield Case(
        "three-forms-p4xp2", "csm", cut(*(f * y[k] * y[k // 2] for k, f in enumerate(linear)))
    )
    (x, y, z), cut = product(1, 1, 2)
    yield Case("k3-p1xp1xp2", "csm", cut(form(stream, (x, 2), (y, 2), (z, 3))))


def in_toric_varieties() -> Iterator[Case]:
    stream = random.Random(3)
    for name, n, twist in ("p2xp1-fan", 2, 0), ("blown-up-p3", 2, 1), ("blown-up-p4", 3, 1):
        # The projective bundle of O + O(twist) over P^n, with u and v along the fibres.
        *x, u, v = variables = coordinates(n + 3)
        units = [[int(j == k) for j in range(n + 1)] for k in range(n + 1)]
        rays = [*units[:n], [-1] * n + [twist], units[n], [0] * n + [-1]]
        bases = itertools.combinations(range(n + 1), n)
        cones = [[*base, end] for base in bases for end in (n + 1, n + 2)]
        fan = {"ambient": "toric", "rays": rays, "cones": cones}
        f, g, h = (form(stream, (x, d + twist)) * u + form(stream, (x, d)) * v for d in (1, 1, 2))
        yield Case(f"singular-{name}", "csm", ideal(variables, [f**2 * x[0] - g * h], **fan))
        yield Case(f"residual-{name}", "segre", ideal(variables, [f * x[0], h], **fan))


def inside_schemes() -> Iterator[Case]:
    stream = random.Random(4)
    x = coordinates(5)
    curve = minors([x[:-1], x[1:]], 2)
    secants = texts([determinant([x[:3], x[1:4], x[2:]])])
    yield Case("rnc-in-secants-p4", "segre", ideal(x, curve, inside=secants))
    yield Case("rnc-in-secants-p4-order", "multiplicity", ideal(x, curve, inside=secants), 2)
    x = coordinates(6)
    symmetric = [[x[0], x[1], x[2]], [x[1], x[3], x[4]], [x[2], x[4], x[5]]]
    veronese = ideal(x, minors(symmetric, 2), inside=texts([determinant(symmetric)]))
    yield Case("veronese-in-cubic-p5", "segre", veronese)
    x = coordinates(7)
    cone = texts([x[0] * x[1] - x[2] * x[3]])
    forms = [form(stream, (x, 2)), x[0] ** 3 - x[4] * x[5] * x[6] + x[1] ** 2 * x[5]]
    yield Case("forms-in-cone-p6", "segre", ideal(x, forms, inside=cone))
    curve = minors([x[:-1], x[1:]], 2)
    secants = texts(minors([x[:5], x[1:6], x[2:]], 3))
    yield Case("rnc-in-secants-p6", "segre", ideal(x, curve, inside=secants))


def in_torus(name: str, x: Sequence[Any], polynomial: Any, expected: int | None) -> Case:
    written = ideal(x, [polynomial], ambient="torus", characteristic=0)
    return Case(name, "euler_complement", written, expected)


def product_text(factors: Sequence[Any]) -> str:
    return "*".join(f"({factor})" for factor in factors)


def symanzik(
    edges: Sequence[tuple[int, int]], x: Sequence[Any], square: Callable[[list[int]], Any]
) -> tuple[Any, Any]:
    """U, and F without masses. `square` squares the momentum that enters at some vertices."""
    vertices = range(1 + max(map(max, edges)))
    first = second = 0 * x[0]
    for size in len(vertices) - 1, len(vertices) - 2:
        for kept in itertools.combinations(range(len(edges)), size):
            tree = list(vertices)
            for a, b in (edges[k] for k in kept):
                tree = [tree[a] if label == tree[b] else label for label in tree]
            removed = math.prod(x[k] for k in range(len(edges)) if k not in kept)
            if len(set(tree)) == 1:
                first += removed
            elif len(set(tree)) == 2 == len(vertices) - size:
                second += square([k for k in vertices if tree[k] == tree[0]]) * removed
    return first, second


def feynman(name: str, edges: Sequence[tuple[int, int]], expected: int | None = None) -> Case:
    """The Lee-Pomeransky polynomial U + F, with random masses and a momentum at each vertex."""
    stream = random.Random(name)
    x, vertices = coordinates(len(edges)), range(1 + max(map(max, edges)))
    momenta = [[stream.randint(-9, 9) for _ in vertices] for _ in vertices[1:]]
    momenta.append([-sum(column) for column in zip(*momenta)])

    def square(entering: list[int]) -> int:
        return sum(sum(component) ** 2 for component in zip(*(momenta[k] for k in entering)))

    first, second = symanzik(edges, x, square)
    return in_torus(name, x, first + second + first * form(stream, (x, 1)), expected)


def points_in_plane(count: int, expected: int) -> Case:
    """Configurations of points in the plane with no three on a line."""
    x = coordinates(2 * (count - 4))
    moving = [[1, x[k], x[k + 1]] for k in range(0, len(x), 2)]
    points = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1], *moving]
    triples = (triple for triple in itertools.combinations(points, 3) if triple[2] in moving)
    factors = [minor for minor in map(determinant, triples) if len(minor) > 1]
    return in_torus(f"points-in-plane-{count}", x, product_text(factors), expected)


def in_tori() -> Iterator[Case]:
    # The banana graph with n edges has 2^n - 1 master integrals.
    yield feynman("banana-4", [(0, 1)] * 4, 15)
    yield feynman("banana-6", [(0, 1)] * 6, 63)
    yield feynman("kite", KITE)
    yield feynman("tetrahedron", TETRAHEDRON)
    yield feynman("double-box", DOUBLE_BOX)
    yield points_in_plane(6, 26)
    x, stream = coordinates(4), random.Random(5)
    # Kouchnirenko: the normalized volume of the Newton polytope.
    yield in_torus("dense-quintic", x, form(stream, ([1, *x], 5)), 5**4)


def independence(rows: int, columns: int) -> Case:
    """Tables of rank 1 and sum 1: a product of two complements of general hyperplanes."""
    table = generic_matrix(rows, columns)
    x = list(itertools.chain(*table))
    written = ideal(x, [*minors(table, 2), sum(x) - 1], ambient="torus", characteristic=0)
    return Case(f"smooth/independence-{rows}x{columns}", "euler", written, (-1) ** (rows + columns))


def dense_systems() -> Iterator[Case]:
    """They meet Bezout's bound."""
    stream = random.Random(11)
    for degrees in [3] * 8, [2] * 12:
        x = coordinates(len(degrees))
        equations = [form(stream, ([1, *x], degree)) for degree in degrees]
        written = ideal(x, equations, ambient="affine", characteristic=2**31 - 1)
        yield Case(f"dense-{degrees[0]}-a{len(x)}", "count", written, math.prod(degrees))


def long_polynomials() -> Iterator[Case]:
    """The second generator is 1, which leaves nothing to compute once the first is read."""
    stream, x = random.Random(13), texts(coordinates(10))
    monomials: dict[str, None] = {}
    while len(monomials) < 100_000:
        cuts = [-1, *sorted(stream.sample(range(24), 9)), 24]
        powers = zip(x, (high - low - 1 for low, high in itertools.pairwise(cuts)))
        monomials["*".join(f"{v}^{e}" for v, e in powers if e)] = None
    polynomial = "+".join(f"{stream.randint(1, 999)}*{monomial}" for monomial in monomials)
    yield Case("100000-terms", "count", ideal(x, [polynomial, 1], ambient="affine"), 0)


def braid(n: int) -> Case:
    """The complement's class is the product of 1 - k h, for k = 1, .., n."""
    x = coordinates(n + 1)
    factors = [*x, *(a - b for a, b in itertools.combinations(x, 2))]
    complement = [1] + [0] * n
    for k in range(1, n + 1):
        complement = [c - k * lower for c, lower in zip(complement, [0, *complement])]
    csm = [math.comb(n + 1, k) - c for k, c in enumerate(complement)]
    return Case(f"braid-p{n}", "csm", ideal(x, [product_text(factors)], characteristic=0), csm)
