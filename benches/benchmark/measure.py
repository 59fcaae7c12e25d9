"""The run: projdeg, msolve and grobx one at a time, then the other peers, perhaps side by side."""

import functools
import hashlib
import itertools
import os
import platform
import re
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import psutil

from . import grobx
from .case import Case
from .process import Crashed, Failed, abandoned
from .program import BINARY, LIBRARY, Program, Sample
from .results import Record, Results, digest, is_ours
from .sections import Section

MOST_REPEATS = 5
VECTORS = {"avx512f": "AVX-512", "avx2": "AVX2"}

VERSION_COMMANDS = {
    "Macaulay2": ["M2", "--version"],
    "PHCpack": ["phc", "--version"],
    "msolve": ["msolve", "-V"],
    "grobx": [grobx.PYTHON, "-c", "import grobx; print(grobx.__version__)"],
    "Singular": ["Singular", "--dump-versiontuple"],
}
"""In the order of running, which leaves to the last the peer that no target rests on."""


@dataclass(frozen=True)
class Chain:
    """Cases of one family, which one program takes in turn."""

    section: Section
    program: Program
    cases: list[Case]

    @property
    def may_give_up(self) -> bool:
        """Whether it may end at its first stop. A program that is in a mean must try every case."""
        return all(self.program not in (c.ours, c.other) for c in self.section.comparisons)

    def blank_record(self) -> Record:
        name = self.program.name
        tool = "projdeg" if is_ours(name) else self.program.executable
        built_at = max(BINARY.stat().st_mtime, LIBRARY.stat().st_mtime)
        return Record(self.section.name, "", name, version(tool, built_at), machine(), "skipped")


@functools.cache
def version(program: str, _built_at: float) -> str:
    """It is asked again after a rebuild, so that one in the middle of a run is noticed."""
    command = VERSION_COMMANDS.get(program, [str(BINARY), "--version"])
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    found = re.search(r"\d+(?:\.\d+)+", done.stdout)
    if done.returncode or not found:
        raise SystemExit(f"{program} does not run: exit status {done.returncode}. {done.stderr}")
    number = found[0]
    if not is_ours(program):
        return f"{program} {number}"
    # The hash keeps a resumed run from mixing two builds.
    build = hashlib.sha256(BINARY.read_bytes() + LIBRARY.read_bytes()).hexdigest()[:8]
    return f"projdeg {number} (build {build})"


@functools.cache
def machine() -> str:
    processor = Path("/proc/cpuinfo").read_text()
    models = re.findall(r"model name\s*: (.*)", processor)
    vectors = next((f" with {name}" for flag, name in VECTORS.items() if flag in processor), "")
    cores, memory = len(os.sched_getaffinity(0)), psutil.virtual_memory().total / 2**30
    return (
        f"{models[0] if models else platform.machine()}{vectors}, {cores} cores, {memory:.0f} GiB"
    )


def chains(sections: list[Section], cases: str, programs: str) -> list[Chain]:
    """The work for the cases and programs whose names match these patterns."""
    found = []
    for section in sections:
        chosen = [case for case in section.cases() if re.search(cases, case.name)]
        for _, group in itertools.groupby(chosen, lambda c: c.family[0] if c.family else c.name):
            members = list(group)
            for program in section.programs:
                if re.search(programs, program.name) and program.takes(members[0]):
                    found.append(Chain(section, program, members))
    order = {name: rank for rank, name in enumerate(VERSION_COMMANDS)}
    return sorted(found, key=lambda chain: order.get(chain.program.executable, -1))


def measure(work: list[Chain], results: Results, limits: dict[str, float], jobs: int) -> None:
    """`limits` holds seconds by program, and for the rest under the empty name."""

    for chain in work:
        results.admit(chain.blank_record())

    def follow(chain: Chain) -> None:
        section, name, executable = chain.section.name, chain.program.name, chain.program.executable
        limit = max(limits.get(executable, limits[""]), chain.program.limit)
        start = replace(chain.blank_record(), jobs=1 if chain.program.alone else jobs)
        given_up = False
        for case in chain.cases:
            record = results.records.get((section, case.name, name))
            if record is None or not still_holds(record, limit, given_up):
                expected = None if case.expected is None else digest(case.comparable(case.expected))
                record = replace(start, case=case.name, expected=expected, family=case.family)
                if not given_up:
                    record = measured(record, chain, case, limit)
                results.add(record)
                outcome = f"{record.status:9}{record.seconds:10.4f} s {record.message}"
                print(f"{section:11} {case.name:40} {name:27} {outcome}", flush=True)
            given_up = given_up or (record.status == "stopped" and chain.may_give_up)

    for chain in work:
        if chain.program.alone:
            follow(chain)
    pool = ThreadPoolExecutor(jobs)
    try:
        list(pool.map(follow, [chain for chain in work if not chain.program.alone]))
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)


def still_holds(record: Record, limit: float, given_up: bool) -> bool:
    """Whether a resumed run can keep the record."""
    if record.status == "skipped":
        return given_up
    return record.is_answered or (record.status == "stopped" and record.seconds >= limit)


def measured(record: Record, chain: Chain, case: Case, limit: float) -> Record:
    samples: list[Sample] = []
    start = time.monotonic()
    for seed in range(1, MOST_REPEATS + 1):
        with tempfile.TemporaryDirectory() as folder:
            try:
                sample = chain.program.sample(case, Path(folder), limit, seed)
            except Crashed as error:
                return replace(record, status="crashed", message=str(error))
            except (Failed, ValueError, KeyError) as error:
                return replace(record, status="failed", message=str(error))
        if sample.answer is None:
            return replace(record, status="stopped", seconds=limit, peak_bytes=sample.peak_bytes)
        samples.append(sample)
        if (time.monotonic() - start) * (seed + 1) / seed > chain.section.repeat_within:
            break
    answers = [case.comparable(sample.answer) for sample in samples]
    gives = chain.program.gives
    has_factors = case.task == "discriminant" and gives != "a time"
    return replace(
        record,
        status="answered",
        seconds=float(f"{statistics.median(sample.seconds for sample in samples):.4g}"),
        peak_bytes=max(sample.peak_bytes for sample in samples),
        answers=tuple(sorted(set(map(digest, answers)))) if gives == "the answer" else (),
        factors=tuple(sorted(set(map(digest, itertools.chain(*answers))))) if has_factors else (),
    )
