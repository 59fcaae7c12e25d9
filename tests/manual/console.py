"""Runs the commands of the `console` blocks, and compares their output with the page's."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .page import ROOT, Block, Outcome

SECONDS = 60
CALLS_PROJDEG = re.compile(r"(^|\| )projdeg ", re.MULTILINE)
REFUSAL = re.compile(r"^projdeg: (?!warning: )", re.MULTILINE)
SEED = re.compile(r"^seed +\d+\n", re.MULTILINE)


@dataclass(frozen=True)
class Example:
    command: str
    shown: str
    line: int


def is_unfinished(command: str) -> bool:
    if here_document := re.search(r"<<'(\w+)'", command):
        return not command.endswith(f"\n{here_document[1]}\n")
    return command.endswith("\\\n")


def examples(block: Block) -> Iterator[Example]:
    lines = block.text.splitlines(keepends=True)
    position = 0
    while position < len(lines):
        line = block.line + 1 + position
        command = lines[position].removeprefix("$ ")
        position += 1
        while position < len(lines) and is_unfinished(command):
            command += lines[position]
            position += 1
        shown = ""
        while position < len(lines) and not lines[position].startswith("$ "):
            shown += lines[position]
            position += 1
        yield Example(command, shown, line)


def matches(shown: str, output: str) -> bool:
    """On a line of its own `...` stands for any lines, and within a line for any text."""
    pattern = ""
    for line in shown.splitlines():
        if line == "...":
            pattern += r"(.*\n)*"
        else:
            pattern += ".*".join(map(re.escape, line.split("..."))) + r"\n"
    return re.fullmatch(pattern, output) is not None


def fault(example: Example, folder: str) -> str | None:
    finished = subprocess.run(
        ["bash", "-o", "pipefail", "-c", example.command],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=SECONDS,
        check=False,
    )
    output = finished.stdout if "--seed" in example.command else SEED.sub("", finished.stdout)
    must_fail = REFUSAL.search(example.shown) is not None
    if matches(example.shown, output) and (finished.returncode != 0) == must_fail:
        return None
    return f"$ {example.command}ended with the status {finished.returncode}, and printed\n{output}"


def check(blocks: list[Block]) -> Iterator[Outcome]:
    """A page's commands share a folder, so that one can write a file for the next."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "examples").symlink_to(ROOT / "examples")
        for block in blocks:
            if block.language == "console":
                for example in examples(block):
                    yield Outcome(example.line, fault(example, folder))
            elif block.language in ("", "sh") and CALLS_PROJDEG.search(block.text):
                yield Outcome(block.line, "mark this block `console` to run it, or else `text`")
