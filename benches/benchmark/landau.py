"""The principal Landau determinant, by elimination in Singular.

For each face of the Newton polytope, the singular points in the torus of the face's polynomial are
projected to the space of the parameters. Only Singular's work is timed: it is handed the faces, and
its factors are sifted afterwards.
"""

import random
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy
import sympy
from scipy.spatial import ConvexHull  # type: ignore[import-untyped]

from .case import FACTORING_PRIME, Case, polynomials
from .generated import texts
from .process import READY, Failed
from .program import Program, Sample, projdeg
from .singular import SINGULAR, run_singular

SCRIPT = """
LIB "primdec.lib";
ring R = {prime}, ({variables}, z, {parameters}), dp;
ideal x = {variables};
ideal faces = {faces};

// The equation of the part of codimension 1 in the projection, which is 0 if it is dominant.
proc projected(ideal I) {{
    ideal image = eliminate(I, product(x));
    poly common = 0;
    for (int k = 1; k <= ncols(image); k++) {{ common = gcd(common, image[k]); }}
    return(common);
}}

proc factorsOf(poly face) {{
    ideal singular = face;
    int k;
    for (k = 1; k <= ncols(x); k++) {{ singular = singular, diff(face, x[k]); }}
    // To saturate by one variable at a time is far quicker than by their product, or by `sat`.
    for (k = 1; k <= ncols(x); k++) {{
        if (diff(face, x[k]) != 0) {{ singular = eliminate(singular + ideal(z * x[k] - 1), z); }}
    }}
    poly equation = projected(singular);
    if (equation != 0) {{ return(factorize(equation, 1)); }}
    // A dominant component hides the others. The default of minAssGTZ is far slower on the kite.
    list components = minAssGTZ(singular, "noFacstd");
    ideal found;
    for (k = 1; k <= size(components); k++) {{ found = found, projected(components[k]); }}
    return(found);
}}

print("{ready}");
int start = rtimer;
ideal found;
for (int j = 1; j <= ncols(faces); j++) {{ found = found, factorsOf(faces[j]); }}
int ticks = rtimer - start;
short = 0;
print("answer: [" + string(ticks) + "e-6, \\"" + string(simplify(found, 2 + 8)) + "\\"]");
quit;
"""

Point = tuple[int, ...]
EULER = projdeg(", euler", task="euler")


def faces(points: list[Point]) -> set[frozenset[Point]]:
    """The points on each face of their hull, which has full dimension."""
    if len(points[0]) == 1:
        facets = {frozenset([min(points)]), frozenset([max(points)])}
    else:
        planes = ConvexHull(points).equations
        # Exponents are small, so a point that is off a facet is far from it.
        incidences = numpy.isclose(planes[:, :-1] @ numpy.transpose(points), -planes[:, -1:])
        facets = {frozenset(p for p, on in zip(points, row) if on) for row in incidences}
    found = latest = {frozenset(points)}
    while latest:
        latest = {face & facet for face in latest for facet in facets} - found
        found = found | latest
    return found - {frozenset()}


def cayley_polynomial(case: Case) -> tuple[Any, int]:
    """f_0 + y_1 f_1 + .. for a product of the f_k, and its number of variables.

    It has the product's discriminant, and unlike the product it is not singular for all parameters.
    """
    _, (product,) = polynomials(case)
    factors = [factor for factor, _ in product.factor_list()[1]]
    names = [*case.keys["variables"], *(f"y{k}" for k in range(1, len(factors)))]
    ring = sympy.ring([*names, *case.keys["parameters"]], sympy.QQ)[0]
    multipliers = [1, *ring.gens[len(case.keys["variables"]) : len(names)]]
    return sum(y * f.set_ring(ring) for y, f in zip(multipliers, factors, strict=True)), len(names)


def face_polynomials(polynomial: Any, count: int) -> list[Any]:
    """Those with a parameter, each once, and in as few of the `count` variables as it needs."""
    found = set()
    for face in faces(sorted({powers[:count] for powers in polynomial})):
        corner = min(face)
        # The torus that scales the face's polynomial can move all other variables to 1.
        kept = sympy.Matrix(numpy.subtract(list(face), corner)).rref()[1]
        lowest = [min(point[k] for point in face) for k in kept]
        terms = {}
        for powers, coefficient in polynomial.terms():
            if powers[:count] in face:
                reduced = [powers[k] - low for k, low in zip(kept, lowest, strict=True)]
                terms[(*reduced, *[0] * (count - len(kept)), *powers[count:])] = coefficient
        if any(any(powers[count:]) for powers in terms):
            found.add(polynomial.ring(terms).monic().clear_denoms()[1])
    return sorted(found, key=lambda f: (len(f), str(f)))


def point_on(factor: Any, stream: random.Random) -> list[int]:
    """A random zero of a polynomial modulo a prime, on a random line."""
    line, t = sympy.ring("t", factor.ring.domain)
    for _ in range(100):
        path = [
            stream.randrange(FACTORING_PRIME) * t + stream.randrange(FACTORING_PRIME)
            for _ in factor.ring.gens
        ]
        terms = (c * sympy.prod(map(pow, path, powers)) for powers, c in factor.terms())
        for part, _ in line.add(*terms).factor_list()[1]:
            if part.degree() == 1:
                return [int(coordinate(-part.monic().coeff(1))) for coordinate in path]
    raise Failed(f"no point was found on {factor}")


def changes_euler(case: Case, factor: Any, folder: Path, limit: float) -> bool:
    """Whether the task `euler` gives another value at a general zero of the factor."""
    ring, (polynomial,) = polynomials(case)
    values = zip(ring.gens[len(case.keys["variables"]) :], point_on(factor, random.Random(1)))
    special = {"generators": texts([polynomial.subs(list(values))])}
    general = case.keys | {"characteristic": FACTORING_PRIME}
    members = (replace(case, ideal=keys) for keys in (general, general | special))
    before, after = (EULER.sample(member, folder, limit, 1).answer for member in members)
    if before is None or after is None:
        raise Failed(f"no Euler characteristic was found on {factor}")
    return bool(before != after)


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    polynomial, count = cayley_polynomial(case)
    names = texts(polynomial.ring.gens)
    script = SCRIPT.format(
        prime=FACTORING_PRIME,
        variables=", ".join(names[:count]),
        parameters=", ".join(names[count:]),
        faces=",\n".join(texts(face_polynomials(polynomial, count))),
        ready=READY,
    )
    found = run_singular(script, folder, limit, seed)
    if found.answer is None:
        return found
    candidates = [text for text in found.answer.split(",") if not text.isdigit()]
    kept = [text for text in candidates if changes_euler(case, case.monic(text), folder, limit)]
    return replace(found, answer=kept)


LANDAU = Program(
    "Singular, eliminating", sample, host=SINGULAR.name, limit=30, gives="some factors"
)
