"""For each random script, projdeg must read the ring and ideal that the host means, or refuse."""

import argparse
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .comparison import misreading
from .grammar import Script, Writer
from .hosts import Host, Meaning
from .library import Library, Refusal
from .macaulay2 import MACAULAY2
from .sage import SAGE
from .singular import SINGULAR

HOSTS = {host.name: host for host in (MACAULAY2, SINGULAR, SAGE)}

# Refusing everything would misread nothing, and so would writing only scripts that do not run.
LEAST_SHARE_OF_ORDINARY_READ = 0.95
LEAST_SHARE_OF_ALL_READ = 0.5
LEAST_SHARE_RUN = 0.9


def check_the_comparison(library: Library) -> None:
    """It must notice each kind of difference."""
    meaning = Meaning(0, ["x", "y"], [], False, [[("2", [2, 0]), ("-3", [0, 2])]])
    assert misreading(library, "QQ[x,y]; ideal(x^2 - 3/2*y^2)", meaning) is None
    for other in [
        "QQ[x,y]; ideal(x^2 - y^2)",
        "QQ[x,y]; ideal(2*x^2 - 3*y^2, x^3*y)",
        "QQ[x,y]; ideal((2*x^2 - 3*y^2)*x, (2*x^2 - 3*y^2)*y)",
        "QQ[x,y]; ideal((2*x^2 - 3*y^2)*(x - 1))",
        "QQ[x,y,z]; ideal(2*x^2 - 3*y^2)",
        "ZZ/7[x,y]; ideal(2*x^2 - 3*y^2)",
    ]:
        assert misreading(library, other, meaning) is not None, other


def run(host: Host, seed: int, count: int) -> list[tuple[Script, Meaning | None]]:
    seeds = [f"{host.name} {seed} {number}" for number in range(count)]
    scripts = [Writer(host.language, seed).script() for seed in seeds]
    with tempfile.TemporaryDirectory() as folder:
        return list(zip(scripts, host.meanings(scripts, Path(folder)), strict=True))


def passes(
    library: Library, name: str, outcomes: list[tuple[Script, Meaning | None]], show_refusals: bool
) -> bool:
    ran, read, misread, refused_ordinary = [], [], [], []
    for script, meaning in sorted(outcomes, key=lambda outcome: len(outcome[0].text)):
        if meaning is None:
            continue
        ran.append(script)
        try:
            fault = misreading(library, script.text, meaning)
        except Refusal as refusal:
            if not script.unusual:
                refused_ordinary.append(f"{name}: REFUSED: {refusal}\n{script.text}")
            continue
        if fault is None:
            read.append(script)
        else:
            misread.append(f"{name}: MISREAD: {fault}\n{script.text}")

    ordinary = sum(not script.unusual for script in ran)
    ordinary_read = sum(not script.unusual for script in read)
    is_enough = (
        len(ran) >= LEAST_SHARE_RUN * len(outcomes)
        and len(read) >= LEAST_SHARE_OF_ALL_READ * len(ran)
        and ordinary_read >= LEAST_SHARE_OF_ORDINARY_READ * ordinary
    )
    for report in misread + (refused_ordinary if show_refusals or not is_enough else []):
        print(report)
    print(
        f"{name}: ran {len(ran)} of {len(outcomes)} scripts; {len(misread)} are misread, and"
        f" {len(read)} read as meant, with {ordinary_read} of the {ordinary} ordinary ones"
        + ("" if is_enough else ": TOO FEW")
    )
    return is_enough and not misread


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the shared library")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=400, help="scripts for each host")
    parser.add_argument("--host", choices=HOSTS, action="append")
    parser.add_argument("--refusals", action="store_true", help="show those of ordinary scripts")
    arguments = parser.parse_args()

    library = Library(arguments.library)
    check_the_comparison(library)
    names = arguments.host or list(HOSTS)
    with ThreadPoolExecutor() as pool:
        runs = pool.map(lambda name: run(HOSTS[name], arguments.seed, arguments.count), names)
        verdicts = [
            passes(library, name, outcomes, arguments.refusals)
            for name, outcomes in zip(names, runs, strict=True)
        ]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
