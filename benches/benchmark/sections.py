"""What is measured: each section's cases and programs. The first program is set beside the peer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from . import generated
from .case import ROOT, Case, from_file, systems
from .macaulay2 import MACAULAY2
from .msolve import MSOLVE
from .phcpack import PHCPACK
from .program import Program, projdeg
from .singular import SINGULAR

DEFAULT = projdeg("")
ONE_THREAD = projdeg(", 1 thread", "--threads", "1")
RATIONAL = projdeg(", QQ", "--characteristic", "0")
PROCESS = projdeg(", process", whole_process=True)
PROCESS_ONE_THREAD = projdeg(", process, 1 thread", "--threads", "1", whole_process=True)
NUMERICAL = projdeg(", numerical", "--characteristic", "0", "--method", "numerical")
SYMBOLIC = projdeg(", F4", "--characteristic", str(2**31 - 1))


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    cases: Callable[[], Iterable[Case]]
    ours: tuple[Program, ...]
    peers: tuple[Program, ...]
    has_target: bool = True


def kept(name: str) -> list[Case]:
    return from_file(ROOT / "benches" / "cases" / f"{name}.jsonl")


def in_other_spaces() -> Iterable[Case]:
    return chain(
        generated.in_products(), generated.in_toric_varieties(), generated.inside_schemes()
    )


def for_both_engines() -> Iterable[Case]:
    return [*kept("paper"), *generated.in_tori(), generated.points_in_plane(7, 1272)]


def large() -> Iterable[Case]:
    cubics = next(case for case in kept("paper") if case.name == "segre-deg81-p7")
    csm = generated.smooth_class(7, [3] * 4)
    smooth = replace(cubics, name="deg81-p7", task="csm", expected=csm, flags=("--assume-smooth",))
    return [generated.braid(5), generated.braid(7), smooth]


def outside(path: Path) -> Section:
    peers = (MACAULAY2, MSOLVE, SINGULAR)
    cases = from_file(path)
    taking = tuple(peer for peer in peers if any(map(peer.takes, cases)))
    # msolve is timed as a whole process, so what is set beside it must be too.
    ours = (PROCESS, *BOTH_WAYS) if MSOLVE in taking else BOTH_WAYS
    return Section(path.name, f"`{path.name}`", lambda: cases, ours, taking, has_target=False)


ALL_WAYS = (DEFAULT, ONE_THREAD, RATIONAL)
BOTH_WAYS = (DEFAULT, ONE_THREAD)
SYSTEMS = (MACAULAY2, SINGULAR)

SECTIONS = [
    Section("paper", "The paper's examples", lambda: kept("paper"), ALL_WAYS, SYSTEMS),
    Section("hard", "Hard ideals", lambda: kept("hard"), ALL_WAYS, SYSTEMS),
    Section("systems", "The Groebner engine", systems, (PROCESS_ONE_THREAD, PROCESS), (MSOLVE,)),
    Section(
        "families",
        "Growth along families",
        generated.families,
        BOTH_WAYS,
        SYSTEMS,
        has_target=False,
    ),
    Section(
        "spaces", "Products, toric varieties and s(X, Y)", in_other_spaces, BOTH_WAYS, (MACAULAY2,)
    ),
    Section("torus", "The torus", generated.in_tori, (PROCESS, PROCESS_ONE_THREAD), (MSOLVE,)),
    Section(
        "numerical", "The numerical engine", for_both_engines, (NUMERICAL, SYMBOLIC), (PHCPACK,)
    ),
    Section("large", "Large ideals", large, BOTH_WAYS, ()),
]
