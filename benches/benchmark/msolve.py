"""msolve, asked only for the leading ideal: of a system, or of critical equations in the torus."""

import functools
import random
import re
from pathlib import Path

from .case import Case, polynomials
from .process import Failed, run
from .program import Program, Sample

PRIME = 2**31 - 1

Monomial = tuple[int, ...]


def takes(case: Case) -> bool:
    is_hypersurface = case.ambient == "torus" and len(case.keys["generators"]) == 1
    return case.task == "count" or (case.task == "euler_complement" and is_hypersurface)


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    file, divisor = case.ideal, 1
    if not isinstance(file, Path):
        file = folder / "critical.ms"
        text, divisor = critical_equations(case, random.Random(seed))
        file.write_text(text)
    done = run(["msolve", "-g", 1, "-l", 44, "-f", file, "-o", "leading"], folder, limit)
    if done.output is None:
        return Sample(limit, done.peak_bytes)
    variables = file.read_text().partition("\n")[0].replace(" ", "").split(",")
    leading = (folder / "leading").read_text().rpartition("[")[2].partition("]")[0]
    count = staircase(frozenset(exponents(text, variables) for text in leading.split(",")))
    return Sample(done.seconds, done.peak_bytes, count // divisor)


def critical_equations(case: Case, stream: random.Random) -> tuple[str, int]:
    """x_k dG/dx_k = a_k for the homogenized G, and the solutions for each unit of the answer."""
    ring, (polynomial,) = polynomials(case)
    prime = case.keys["characteristic"] or PRIME
    degree = max(map(sum, polynomial))
    terms = [
        ((*powers, degree - sum(powers)), int(coefficient))
        for powers, coefficient in polynomial.clear_denoms()[1].terms()
    ]
    equations = []
    for k in range(ring.ngens + 1):
        summands = [
            "*".join([str(scaled), *(f"x{j}^{e}" for j, e in enumerate(powers) if e)])
            for powers, coefficient in terms
            if (scaled := coefficient * powers[k] % prime)
        ]
        equations.append("+".join([*summands, str(stream.randrange(1, prime))]))
    variables = ",".join(f"x{k}" for k in range(ring.ngens + 1))
    return f"{variables}\n{prime}\n" + ",\n".join(equations) + "\n", (-1) ** ring.ngens * degree


def exponents(monomial: str, variables: list[str]) -> Monomial:
    powers = dict(re.findall(r"([A-Za-z]\w*)(?:\^(\d+))?", monomial))
    return tuple(int(powers.get(name, 0) or name in powers) for name in variables)


@functools.cache
def staircase(leading: frozenset[Monomial]) -> int:
    """The number of monomials outside the ideal, degree by degree."""
    positions = range(len(next(iter(leading))))
    if not all(any(sum(monomial) == monomial[k] for monomial in leading) for k in positions):
        raise Failed("infinitely many solutions")

    def moved(monomial: Monomial, k: int, step: int) -> Monomial:
        return (*monomial[:k], monomial[k] + step, *monomial[k + 1 :])

    total, layer = 0, {tuple(0 for _ in positions)} - leading
    while layer:
        total += len(layer)
        above = {moved(monomial, k, 1) for monomial in layer for k in positions} - leading
        layer = {m for m in above if all(moved(m, k, -1) in layer for k in positions if m[k])}
    return total


MSOLVE = Program("msolve", sample, takes, alone=True)
