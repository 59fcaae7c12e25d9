"""Invariants at the origin, and their peers. Answers come from formulas."""

import math
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from .case import Case
from .generated import PRIME, coordinates, ideal
from .macaulay2 import MACAULAY2, run_script
from .process import READY
from .program import Program, Sample, renamed
from .singular import SINGULAR, run_singular

SINGULAR_SCRIPT = """
LIB "sing.lib";
ring R = {characteristic}, (x(0..{last})), ds;
ideal I = {generators};
print("{ready}");
int start = rtimer;
int found = milnor(I);
int ticks = rtimer - start;
print("answer: [" + string(ticks) + "e-6, " + string(found) + "]");
quit;
"""

MACAULAY2_SCRIPT = """
needsPackage "{package}";
R = {field}[x_0..x_{last}];
I = ideal({generators});
setRandomSeed {seed};
<< "{ready}" << endl << flush;
timed = elapsedTiming {call};
found = new Array from apply({first}..numgens R, k -> if timed#1#?k then timed#1#k else 0);
print("answer: [" | toString round(10^6 * timed#0) | "e-6, " | toString found | "]");
"""

MACAULAY2_CALLS = {
    "milnor_numbers": ("MixedMultiplicity", "secMilnorNumbers I_0", 0),
    "segre_numbers": ("MultiplicitySequence", "multiplicitySequence I", 1),
}


def in_singular(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    variables = case.keys["variables"]
    script = SINGULAR_SCRIPT.format(
        characteristic=case.keys["characteristic"],
        last=len(variables) - 1,
        generators=renamed(case.keys["generators"], variables, "x({})"),
        ready=READY,
    )
    found = run_singular(script, folder, limit, seed)
    if found.answer is None:
        return found
    # Singular gives only the last number of the sequence.
    return Sample(found.seconds, found.peak_bytes, [*case.expected[:-1], found.answer])


def in_macaulay2(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    variables, characteristic = case.keys["variables"], case.keys["characteristic"]
    package, call, first = MACAULAY2_CALLS[case.task]
    script = MACAULAY2_SCRIPT.format(
        package=package,
        field=f"ZZ/{characteristic}" if characteristic else "QQ",
        last=len(variables) - 1,
        generators=renamed(case.keys["generators"], variables, "R_{}"),
        seed=seed,
        ready=READY,
        call=call,
        first=first,
    )
    return run_script(script, folder, limit)


SINGULAR_MILNOR = Program("Singular, milnor", in_singular, host=SINGULAR.name)
SECTIONAL_MILNOR = Program("MixedMultiplicity", in_macaulay2, host=MACAULAY2.name)
MULTIPLICITY_SEQUENCE = Program("MultiplicitySequence", in_macaulay2, host=MACAULAY2.name)


def at_origin(
    name: str, task: str, generators: Sequence[Any], expected: Sequence[int], p: int = PRIME
) -> Case:
    x = generators[0].ring.gens
    written = ideal(x, generators, ambient="affine", point=[0] * len(x), characteristic=p)
    return Case(name, task, written, list(expected))


def bent(name: str, n: int) -> list[Any]:
    """Coordinates at the origin that mix all variables, and are not linear."""
    stream, x = random.Random(name), coordinates(n)
    for i in [*range(n), *range(n)]:
        x[i] += sum(stream.randint(1, 5) * x[j] for j in range(n) if j != i)
    y = coordinates(n)
    return [form + stream.choice(y) * stream.choice(y) for form in x]


def brieskorn(name: str, x: Sequence[Any], exponents: Sequence[int], p: int = PRIME) -> Case:
    """The exponents rise."""
    numbers = [math.prod(a - 1 for a in exponents[:k]) for k in range(len(x) + 1)]
    function = sum(v**a for v, a in zip(x, exponents, strict=True))
    return at_origin(name, "milnor_numbers", [function], numbers, p)


def hyperbolic(name: str, x: Sequence[Any], exponents: Sequence[int], p: int = PRIME) -> Case:
    """T(a, b, c), for exponents above 3."""
    function = sum(v**a for v, a in zip(x, exponents, strict=True)) + math.prod(x)
    return at_origin(name, "milnor_numbers", [function], [1, 2, 4, sum(exponents) - 1], p)


def space_curve(name: str, a: int, b: int) -> Case:
    """A space curve with ab smooth branches in general directions."""
    x, y, z = bent(name, 3)
    generators = [x**a + y**a + z**a, x**b + 2 * y**b + 5 * z**b]
    return at_origin(name, "milnor_numbers", generators, [1, a * b - 1, a * b * (a + b - 3) + 1])


def for_singular() -> Iterator[Case]:
    for exponents in [(20, 31), (5, 6, 7), (6, 8, 9), (7, 9, 11), (3, 4, 5, 6), (3, 3, 4, 4, 5)]:
        name = "bent-brieskorn-" + "-".join(map(str, exponents))
        yield brieskorn(name, bent(name, len(exponents)), exponents)
    yield brieskorn("bent-brieskorn-4-5-6-over-qq", bent("qq", 3), (4, 5, 6), 0)
    yield hyperbolic("bent-t-11-12-13", bent("t", 3), (11, 12, 13))
    yield hyperbolic("bent-t-7-8-9-over-qq", bent("t", 3), (7, 8, 9), 0)
    yield space_curve("bent-space-curve-5-6", 5, 6)
    x = coordinates(4)
    units = [v * (1 + w + v * w) for v, w in zip(x, [*x[1:], x[0]], strict=True)]
    yield brieskorn("brieskorn-with-units", units, (7, 8, 9, 10))


def for_mixed_multiplicities() -> Iterator[Case]:
    """The package needs the origin to be the only critical point, and the field to be QQ."""
    for exponents in [(2, 3, 5), (5, 7, 9), (3, 4, 5, 6), (3, 4, 5, 6, 7)]:
        name = "brieskorn-" + "-".join(map(str, exponents))
        yield brieskorn(name, coordinates(len(exponents)), exponents, 0)
    x, y, z = coordinates(3)
    yield brieskorn("sheared-brieskorn-3-4-5", [x + y + z, y + 2 * z, z], (3, 4, 5), 0)
    sheared = [x + y + z, x - y + 2 * z, 3 * x + y - z]
    yield brieskorn("sheared-brieskorn-5-7-9", sheared, (5, 7, 9), 0)
    for t, section in [(0, 8), (1, 7)]:
        function = z**3 + t * y**3 * z + x * y**4 + x**9
        yield at_origin(
            f"briancon-speder-{t}", "milnor_numbers", [function], [1, 2, section, 56], 0
        )


def cone(name: str, forms: Sequence[Any], degree: int, degrees: Sequence[int]) -> Case:
    """Forms of one degree, with their projective degrees."""
    numbers = [degree * g - h for g, h in zip(degrees, [*degrees[1:], 0], strict=True)]
    return at_origin(name, "segre_numbers", forms, numbers)


def for_multiplicity_sequences() -> Iterator[Case]:
    for n in (3, 4, 5):
        x = coordinates(n)
        products = [math.prod(x[:k] + x[k + 1 :]) for k in range(n)]
        yield cone(f"cremona-{n}", products, n - 1, [math.comb(n - 1, k) for k in range(n)])
    x = coordinates(5)
    minors = [x[i] * x[j + 1] - x[j] * x[i + 1] for j in range(4) for i in range(j)]
    yield cone("rational-quartic", minors, 2, [1, 2, 4, 4, 2])
    x, y, z = coordinates(3)
    # Six times the volume under the Newton polyhedron.
    yield at_origin("monomials", "segre_numbers", [x**5, y**6, z**7, x * y * z], [0, 0, 107])
    yield at_origin("with-a-divisor", "segre_numbers", [x**7 * z, y**5 * z], [1, 40, 0])
