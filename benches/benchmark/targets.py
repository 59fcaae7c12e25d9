"""The targets, each with what was measured. A stopped peer counts as its limit."""

import statistics
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .macaulay2 import MACAULAY2
from .msolve import MSOLVE
from .phcpack import PHCPACK
from .program import Program
from .results import Record, Results, is_ours
from .sections import DEFAULT, NUMERICAL, ONE_THREAD, PROCESS, PROCESS_ONE_THREAD, RATIONAL

Pair = tuple[Record, Record]
"""The record that is judged, and the one that it is set beside."""


class Verdict(NamedTuple):
    work: str
    target: str
    measured: str
    met: bool | None


def figure(number: float) -> str:
    """Three digits, without an exponent."""
    rounded = float(f"{number:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def pairs(results: Results, section: str, judged: Program, beside: Program) -> list[Pair]:
    rows = [row for row in results.rows(section).values() if {judged.name, beside.name} <= set(row)]
    return [
        (row[judged.name], row[beside.name])
        for row in rows
        if row[beside.name].status in ("answered", "stopped")
    ]


def judged(
    work: str,
    found: list[Pair],
    bound: float,
    summary: Callable[[list[float]], float] = statistics.geometric_mean,
    ratio: Callable[[Record, Record], float] = lambda ours, other: other.seconds / ours.seconds,
    at_most: bool = False,
) -> Verdict:
    target = f"at {'most' if at_most else 'least'} {bound:g}"
    ratios = [ratio(ours, other) for ours, other in found if ours.status == "answered"]
    if not ratios:
        return Verdict(work, target, "no answer" if found else "no case", False if found else None)
    value = summary(ratios)
    text = f"{figure(value)} ({len(ratios)} {'case' if len(ratios) == 1 else 'cases'}"
    if stopped := sum(other.status == "stopped" for _, other in found):
        text += f", peer stopped on {stopped}"
    if missing := len(found) - len(ratios):
        text += f", no answer on {missing} more"
    met = value <= bound if at_most else value >= bound
    return Verdict(work, target, f"{text})", met and not missing)


def within(results: Results, section: str, case: str, program: Program, seconds: float) -> Verdict:
    work, target = f"`{case}`, {program.name}: seconds", f"under {seconds:g}"
    record = results.records.get((section, case, program.name))
    if record is None:
        return Verdict(work, target, "no case", None)
    if record.status != "answered":
        return Verdict(work, target, "no answer", False)
    return Verdict(work, target, figure(record.seconds), record.seconds < seconds)


def verdicts(results: Results) -> Iterator[Verdict]:
    for section, mean, least in ("paper", 150, 10), ("hard", 50, 2):
        found = pairs(results, section, DEFAULT, MACAULAY2)
        yield judged(f"{section}: times faster than Macaulay2", found, mean)
        yield judged(f"{section}: the worst case", found, least, min)
    found = pairs(results, "systems", PROCESS_ONE_THREAD, MSOLVE)
    yield judged("systems, one thread: times faster than msolve", found, 2.5)
    yield judged("systems: the worst case", found, 1, min)
    yield judged(
        "systems: share of msolve's memory, in the worst case",
        found,
        1,
        max,
        lambda ours, other: ours.peak_bytes / other.peak_bytes,
        at_most=True,
    )
    threaded = pairs(results, "systems", PROCESS, PROCESS_ONE_THREAD)
    for section in "paper", "hard", "families":
        threaded += pairs(results, section, DEFAULT, ONE_THREAD)
    long = [pair for pair in threaded if pair[1].seconds > 1 and pair[1].status == "answered"]
    yield judged("cases over a second: times faster on all cores than on one", long, 1.6)
    long_cases = {(ours.section, ours.case) for ours, _ in long}
    rational = [p for name in ("paper", "hard") for p in pairs(results, name, RATIONAL, DEFAULT)]
    for scope, found in (
        ("those over a second", [p for p in rational if (p[0].section, p[0].case) in long_cases]),
        ("all", rational),
    ):
        yield judged(
            f"paper and hard, {scope}: time over QQ against ZZ/32749",
            found,
            1.2,
            ratio=lambda ours, other: ours.seconds / other.seconds,
            at_most=True,
        )
    found = pairs(results, "spaces", DEFAULT, MACAULAY2)
    yield judged("spaces: times faster than Macaulay2", found, 30)
    yield judged("torus: times faster than msolve", pairs(results, "torus", PROCESS, MSOLVE), 2)
    found = [p for p in pairs(results, "numerical", NUMERICAL, PHCPACK) if p[1].answers]
    yield judged("numerical: times faster than PHCpack, where it finishes", found, 30)
    yield within(results, "numerical", "points-in-plane-7", NUMERICAL, 10)
    yield within(results, "large", "braid-p5", DEFAULT, 1)
    yield within(results, "large", "braid-p7", DEFAULT, 1)
    yield within(results, "large", "deg81-p7", DEFAULT, 1)


def faults(results: Results) -> list[str]:
    """projdeg's failures and wrong answers."""
    return [
        f"{record.section} {record.case}, {record.program}: {record.message or 'the answer differs'}"
        for record in results.records.values()
        if is_ours(record.program) and (record.status == "failed" or results.differs(record))
    ]
