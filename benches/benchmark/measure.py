"""The run: projdeg and msolve one at a time, then the other peers, perhaps side by side."""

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

from .case import Case
from .process import Failed, abandoned
from .program import BINARY, Program, Sample
from .results import Record, Results, is_ours
from .sections import Section

MOST_REPEATS = 5
REPEAT_WITHIN_SECONDS = 2.0

VERSION_COMMANDS = {
    "Macaulay2": ["M2", "--version"],
    "PHCpack": ["phc", "--version"],
    "msolve": ["msolve", "-V"],
    "Singular": ["Singular", "--dump-versiontuple"],
}
"""In the order of running, which leaves to the last the peer that no target rests on."""


@dataclass(frozen=True)
class Chain:
    """Cases that one program takes in turn, until it is stopped."""

    section: str
    program: Program
    cases: list[Case]


@functools.cache
def version(program: str) -> str:
    command = VERSION_COMMANDS.get(program, [str(BINARY), "--version"])
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    number = re.findall(r"\d+(?:\.\d+)+", printed)[0]
    if not is_ours(program):
        return f"{program} {number}"
    # The hash keeps a resumed run from mixing two builds.
    return f"projdeg {number} (build {hashlib.sha256(BINARY.read_bytes()).hexdigest()[:8]})"


@functools.cache
def machine() -> str:
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    cores, memory = len(os.sched_getaffinity(0)), psutil.virtual_memory().total / 2**30
    return f"{models[0] if models else platform.machine()}, {cores} cores, {memory:.0f} GiB"


def chains(sections: list[Section], cases: str, programs: str) -> list[Chain]:
    """The work for the cases and programs whose names match these patterns."""
    found = []
    for section in sections:
        chosen = [case for case in section.cases() if re.search(cases, case.name)]
        for _, group in itertools.groupby(chosen, lambda c: c.family[0] if c.family else c.name):
            members = list(group)
            for program in section.ours + section.peers:
                if re.search(programs, program.name) and program.takes(members[0]):
                    found.append(Chain(section.name, program, members))
    order = {name: rank for rank, name in enumerate(VERSION_COMMANDS)}
    return sorted(found, key=lambda chain: order.get(chain.program.name, -1))


def measure(work: list[Chain], results: Results, limits: dict[str, float], jobs: int) -> None:
    """`limits` holds seconds by program, and for the rest under the empty name."""

    def follow(chain: Chain) -> None:
        name = chain.program.name
        limit = limits.get("projdeg" if is_ours(name) else name, limits[""])
        start = Record(chain.section, "", name, version(name), machine(), "skipped")
        start = replace(start, jobs=1 if chain.program.alone else jobs)
        given_up = False
        for case in chain.cases:
            record = results.records.get((chain.section, case.name, name))
            if record is None or not still_holds(record, start, limit):
                expected = case.comparable(case.expected)
                record = replace(start, case=case.name, expected=expected, family=case.family)
                if not given_up:
                    record = measured(record, chain.program, case, limit)
                results.add(record)
                outcome = f"{record.status:9}{record.seconds:10.4f} s {record.message}"
                print(f"{chain.section:9} {case.name:28} {name:27} {outcome}", flush=True)
            given_up = given_up or record.status == "stopped"

    for chain in work:
        if chain.program.alone:
            follow(chain)
    pool = ThreadPoolExecutor(jobs)
    try:
        list(pool.map(follow, [chain for chain in work if not chain.program.alone]))
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)


def still_holds(record: Record, present: Record, limit: float) -> bool:
    settled = record.status == "answered" or (
        record.status == "stopped" and record.seconds >= limit
    )
    return settled and (record.version, record.machine) == (present.version, present.machine)


def measured(record: Record, program: Program, case: Case, limit: float) -> Record:
    samples: list[Sample] = []
    start = time.monotonic()
    for seed in range(1, MOST_REPEATS + 1):
        with tempfile.TemporaryDirectory() as folder:
            try:
                sample = program.sample(case, Path(folder), limit, seed)
            except (Failed, ValueError, KeyError) as error:
                return replace(record, status="failed", message=str(error))
        if sample.answer is None:
            return replace(record, status="stopped", seconds=limit, peak_bytes=sample.peak_bytes)
        samples.append(sample)
        if (time.monotonic() - start) * (seed + 1) / seed > REPEAT_WITHIN_SECONDS:
            break
    answers = (case.comparable(sample.answer) for sample in samples)
    return replace(
        record,
        status="answered",
        seconds=statistics.median(sample.seconds for sample in samples),
        peak_bytes=max(sample.peak_bytes for sample in samples),
        answers=tuple({repr(answer): answer for answer in answers}.values()),
    )
