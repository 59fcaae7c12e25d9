"""What a program is to the benchmark, and the program projdeg."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from .case import ROOT, Case
from .process import Failed, Run, complaint, run

BINARY = ROOT / "target" / "release" / "projdeg"
LIBRARY = BINARY.with_name("libprojdeg.so")

TASKS = {
    "euler_complement": (["euler", "--complement"], "euler"),
    "projective_degrees": (["degrees"], "projective_degrees"),
    "chern_fulton": (["fulton"], "chern_fulton"),
    "milnor_numbers": (["milnor"], "milnor_numbers"),
    "map_degree": (["map"], "map_degree"),
    "image_degree": (["map"], "image_degree"),
}
"""The command's words and the key of its answer, where they are not the task's name."""


@dataclass(frozen=True)
class Sample:
    seconds: float
    peak_bytes: int
    answer: Any = None
    """None if the program was stopped, and `seconds` is the limit."""


@dataclass(frozen=True)
class Program:
    name: str
    sample: Callable[[Case, Path, float, int], Sample]
    """Takes the case, an empty folder, the limit and a seed."""
    takes: Callable[[Case], bool] = lambda _: True
    alone: bool = False
    """Whether nothing may run beside it."""
    host: str = ""
    """The peer that it is a package of."""
    limit: float = 0.0
    """Seconds that it is given even if the run's limit is less."""
    gives: Literal["the answer", "some factors", "a time"] = "the answer"
    """Some of a discriminant's factors must be among ours. A mere time is compared with nothing."""

    @property
    def executable(self) -> str:
        """The name under which it has a version and a limit."""
        return self.host or self.name.partition(",")[0]


def reported(done: Run, limit: float) -> Sample:
    """The sample of a peer whose script prints `answer: [SECONDS, VALUE]`."""
    if done.output is None:
        return Sample(limit, done.peak_bytes)
    line = re.search(r"answer: (.*)", done.output)
    if line is None:
        raise Failed(complaint(done.output))
    seconds, answer = json.loads(line[1])
    return Sample(seconds, done.peak_bytes, answer)


def renamed(texts: list[str], variables: list[str], pattern: str) -> str:
    """The polynomials as one list, with `pattern` of its position for each variable."""
    names = {name: pattern.format(position) for position, name in enumerate(variables)}
    return re.sub(r"[^\W\d]\w*", lambda name: names[name[0]], ",\n".join(texts) or "0")


def run_projdeg(
    ideal: dict[str, Any] | Path, words: Sequence[object], folder: Path, limit: float
) -> Run:
    file = ideal
    if not isinstance(file, Path):
        file = folder / "ideal.json"
        file.write_text(json.dumps(ideal))
    return run([BINARY, *words, file, "--json"], folder, limit)


def projdeg(
    name: str, *flags: str, whole_process: bool = False, on_original: bool = False, task: str = ""
) -> Program:
    """It runs the case's own task, unless it has one."""

    def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
        asked = task or case.task
        words, key = TASKS.get(asked, ([asked.replace("_", "-")], asked))
        ideal = case.original if on_original and case.original else case.ideal
        done = run_projdeg(ideal, [*words, "--seed", seed, *flags], folder, limit)
        if done.output is None:
            return Sample(limit, done.peak_bytes)
        # Warnings may come first.
        printed = json.JSONDecoder().raw_decode(done.output, done.output.index("{"))[0]
        if "--certify" in flags and printed.get("certified") is not True:
            raise Failed("the result is not certified")
        answer = printed[key]
        if asked == "discriminant":
            answer = [entry["factor"] for entry in answer]
        return Sample(
            done.seconds if whole_process else printed["seconds"], done.peak_bytes, answer
        )

    return Program(f"projdeg{name}", sample, alone=True, gives="a time" if task else "the answer")
