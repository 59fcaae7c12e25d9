"""PHCpack's blackbox solver, on the systems of Algorithms 1 to 3 of Helmer's paper.

Each system is solved once, and none after the first count of 0. Only the solver's time is counted.
"""

import cmath
import itertools
import math
import random
import re
from collections import Counter
from pathlib import Path
from typing import Any

from .case import Case, polynomials
from .process import Failed, complaint, run
from .program import Program, Sample


class OutOfTime(Exception):
    """The limit, which is for all of a case's systems together, was reached."""


class Solver:
    def __init__(self, ring: Any, folder: Path, limit: float, seed: int) -> None:
        self.ring, self.folder, self.limit = ring, folder, limit
        self.stream = random.Random(seed)
        self.seconds, self.peak_bytes = 0.0, 0

    def general(self, forms: list[Any]) -> str:
        """A combination with coefficients on the unit circle, each form scaled to size 1."""
        terms: dict[tuple[int, ...], complex] = {}
        for form in forms:
            unit = cmath.rect(1, self.stream.uniform(0, math.tau))
            size = max(map(abs, form.values()))
            for powers, coefficient in form.items():
                terms[powers] = terms.get(powers, 0) + unit * float(coefficient / size)
        return "\n+".join(
            "*".join([f"({c.real:.16E}{c.imag:+.16E}*i)", *(f"x{k}^{e}" for k, e in used(powers))])
            for powers, c in terms.items()
        )

    def count(self, equations: list[str]) -> int:
        (self.folder / "solved").unlink(missing_ok=True)
        (self.folder / "system").write_text(f"{len(equations)}\n" + ";\n".join(equations) + ";\n")
        command = ["phc", "-b", f"-0{self.stream.randrange(1, 10**5)}", "system", "solved"]
        done = run(command, self.folder, self.limit - self.seconds)
        self.seconds += done.seconds
        self.peak_bytes = max(self.peak_bytes, done.peak_bytes)
        if done.output is None:
            raise OutOfTime
        solved = (self.folder / "solved").read_text()
        regular = re.findall(r"Number of regular solutions *: *(\d+)", solved)
        if not regular and not re.search(r"mixed volume *: *0\b", solved):
            raise Failed(f"no count of solutions: {complaint(done.output)}")
        return int(regular[-1]) if regular else 0

    def projective_degrees(self, generators: list[Any]) -> list[int]:
        x, n = list(self.ring.gens), self.ring.ngens - 1
        top = max(map(degree, generators))
        forms = [
            generator * math.prod(factors)
            for generator in generators
            for factors in itertools.combinations_with_replacement(x, top - degree(generator))
        ]
        degrees = [1]
        while len(degrees) <= n and degrees[-1] and top:
            i = len(degrees)
            cuts = [self.general(forms if k < i else x) for k in range(n)]
            away = [f"{self.general(x)}-1", self.general(forms).replace("*i)", "*i)*T") + "-1"]
            degrees.append(self.count(cuts + away))
        return degrees + [0] * (n + 1 - len(degrees))

    def segre(self, generators: list[Any]) -> list[int]:
        g, d = self.projective_degrees(generators), max(map(degree, generators))
        return [
            (k == 0) - sum(g[i] * math.comb(k, i) * (-d) ** (k - i) for i in range(k + 1))
            for k in range(len(g))
        ]

    def csm(self, generators: list[Any]) -> list[int]:
        n = self.ring.ngens - 1
        polar: Counter[int] = Counter()
        for size in range(1, len(generators) + 1):
            for chosen in itertools.combinations(generators, size):
                reduced = math.prod(chosen, start=self.ring.one).sqf_part()
                gradient = [part for part in map(reduced.diff, self.ring.gens) if part]
                for i, count in enumerate(self.projective_degrees(gradient)):
                    polar[i] -= (-1) ** size * count
        return [
            math.comb(n + 1, k)
            - sum(polar[i] * (-1) ** i * math.comb(n - i, k - i) for i in range(k + 1))
            for k in range(n + 1)
        ]


def used(powers: tuple[int, ...]) -> list[tuple[int, int]]:
    return [(position, exponent) for position, exponent in enumerate(powers) if exponent]


def degree(form: Any) -> int:
    return int(sum(form.LM))


def takes(case: Case) -> bool:
    return case.task in ("segre", "csm") and case.ambient == "projective"


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    ring, generators = polynomials(case)
    solver = Solver(ring, folder, limit, seed)
    try:
        answer = solver.segre(generators) if case.task == "segre" else solver.csm(generators)
    except OutOfTime:
        return Sample(limit, solver.peak_bytes)
    return Sample(solver.seconds, solver.peak_bytes, answer)


PHCPACK = Program("PHCpack", sample, takes)
