"""A case: an ideal in the command's JSON form, the task that is timed, and the known answer."""

import itertools
import json
import math
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import sympy

ROOT = Path(__file__).resolve().parents[2]
IDEAL_KEYS = "variables characteristic generators ambient blocks rays cones inside"
TASKS = ("csm", "segre", "multiplicity", "euler", "euler_complement", "projective_degrees")
FACTORING_PRIME = 536870909
"""The largest modulo which Singular factors polynomials."""


@dataclass(frozen=True)
class Case:
    name: str
    task: str
    ideal: dict[str, Any] | Path
    """A path is a system in msolve's format."""
    expected: Any = None
    family: tuple[str, int] | None = None
    """The family's name, and the parameter that grows along it."""
    original: dict[str, Any] | None = None
    """The ideal that this one was rewritten from."""
    codimension: int = 0
    """For a peer that is handed equations with multipliers."""

    @property
    def keys(self) -> dict[str, Any]:
        return {} if isinstance(self.ideal, Path) else self.ideal

    @property
    def ambient(self) -> str:
        return str(self.keys.get("ambient", "projective"))

    def comparable(self, answer: Any) -> Any:
        """The answer in a form that is the same however a program writes it."""
        if not isinstance(answer, list):
            return answer
        if self.task == "discriminant":
            return sorted({str(self.monic(factor)) for factor in answer})
        terms = [t if isinstance(t, list) else [t, [k]] for k, t in enumerate(answer)]
        if self.ambient == "toric":
            return pairings(terms, self.keys["rays"], self.keys["cones"])
        return sorted([exponents, coefficient] for coefficient, exponents in terms if coefficient)

    def monic(self, factor: str) -> Any:
        """A polynomial in the parameters, as the peer for discriminants can know it."""
        ring = sympy.ring(self.keys["parameters"], sympy.ZZ)[0]
        return parsed(factor, ring).set_ring(ring.clone(domain=sympy.GF(FACTORING_PRIME))).monic()


def pairings(terms: list[Any], rays: list[list[int]], cones: list[list[int]]) -> list[int]:
    """A toric class's degree against each monomial in the divisors, by localization."""
    dimension = len(rays[0])
    subgroup = sympy.Matrix([10007**k for k in range(dimension)])
    fixed_points = []
    for cone in cones:
        solved = sympy.Matrix([rays[ray] for ray in cone]).T.solve(subgroup)
        fixed_points.append(dict(zip(cone, map(int, solved))))

    def degree(divisors: list[int]) -> Fraction:
        local = (
            Fraction(math.prod(weights.get(d, 0) for d in divisors), math.prod(weights.values()))
            for weights in fixed_points
        )
        return sum(local, Fraction()) if len(divisors) == dimension else Fraction()

    spelt = [(c, [ray for ray, e in enumerate(es) for _ in range(e)]) for c, es in terms]
    return [
        int(sum(c * degree([*divisors, *monomial]) for c, divisors in spelt))
        for size in range(dimension + 1)
        for monomial in itertools.combinations_with_replacement(range(len(rays)), size)
    ]


def from_file(path: Path) -> list[Case]:
    """One JSON object a line: the command's input, `name`, `expect` and perhaps `timed`."""
    cases = []
    for line in filter(str.strip, path.read_text(encoding="utf-8").splitlines()):
        written = json.loads(line)
        known = written.get("expect", {})
        task = written.get("timed") or next((task for task in TASKS if task in known), "csm")
        ideal = {key: written[key] for key in IDEAL_KEYS.split() if key in written}
        cases.append(Case(written["name"], task, {"characteristic": 0} | ideal, known.get(task)))
    return cases


def kept(name: str) -> list[Case]:
    return from_file(ROOT / "benches" / "cases" / f"{name}.jsonl")


def systems() -> list[Case]:
    folder = ROOT / "benches" / "systems"
    counts = json.loads((folder / "expected.json").read_text())
    return [Case(Path(file).stem, "count", folder / file, count) for file, count in counts.items()]


def polynomials(case: Case) -> tuple[Any, list[Any]]:
    """The SymPy ring over QQ, with any parameters last, and the generators in it."""
    ring = sympy.ring([*case.keys["variables"], *case.keys.get("parameters", [])], sympy.QQ)[0]
    return ring, [parsed(generator, ring) for generator in case.keys["generators"]]


def parsed(text: str, ring: Any) -> Any:
    symbols = {str(symbol): symbol for symbol in ring.symbols}
    return ring.add(*(ring(sympy.sympify(term, symbols)) for term in summands(text)))


def summands(text: str) -> list[str]:
    """Python's parser cannot take a sum of thousands of terms at once."""
    depths = itertools.accumulate((c == "(") - (c == ")") for c in text)
    cuts = [k for k, depth in enumerate(depths) if k and not depth and text[k] in "+-"]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)])]
