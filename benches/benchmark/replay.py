"""The time of a discriminant's fresh samples and of its replayed ones, as its log gives them."""

import functools
import re
from pathlib import Path

from .case import Case
from .process import Failed, Run
from .program import Program, Sample, run_projdeg

LINE = re.compile(
    r"samples: \d+ fresh in (?P<fresh>\S+) s each, (?P<count>\d+) replayed in (?P<replayed>\S+) s each"
)

logged: dict[str, Run] = {}
"""The run of each case, so that both of its figures come from the same one."""


def busiest(log: str) -> re.Match[str]:
    """The line of the system whose replayed samples took longest in all."""
    lines = list(LINE.finditer(log))
    if not lines:
        raise Failed("no system was replayed")
    return max(lines, key=lambda line: int(line["count"]) * float(line["replayed"]))


def sample(kind: str, case: Case, folder: Path, limit: float, seed: int) -> Sample:
    if case.name not in logged:
        words = ["discriminant", "--verbose", "--threads", 1, "--seed", seed]
        logged[case.name] = run_projdeg(case.ideal, words, folder, limit)
    done = logged[case.name]
    if done.output is None:
        return Sample(limit, done.peak_bytes)
    line = busiest(done.output)
    return Sample(float(line[kind]), done.peak_bytes, line["count"])


FRESH, REPLAYED = (
    Program(
        f"projdeg, {kind}", functools.partial(sample, kind), alone=True, gives="a time", limit=60
    )
    for kind in ("fresh", "replayed")
)
