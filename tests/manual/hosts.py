"""Runs a page's examples in Python and Macaulay2."""

import doctest
import re
import subprocess
from collections.abc import Iterator

from .page import ROOT, Block, Outcome

CLAIM = re.compile(r"^(.*?)   +-- (.*)$", re.MULTILINE)
"""A line of Macaulay2, and in its comment the value that it has."""


def check_python(blocks: list[Block]) -> Iterator[Outcome]:
    """A block sees the names that the earlier ones defined."""
    names: dict[str, object] = {}
    for block in blocks:
        if block.language == "python":
            test = doctest.DocTestParser().get_doctest(block.text, names, "page", None, block.line)
            report: list[str] = []
            doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
            names = test.globs
            yield Outcome(block.line, "".join(report) or None)


def check_macaulay2(blocks: list[Block]) -> Iterator[Outcome]:
    find_package = f'path = prepend("{ROOT}/bindings/macaulay2/", path)'
    for block in blocks:
        if block.language == "macaulay2":
            finished = subprocess.run(
                ["M2", "-q", "--silent", "--stop", "--no-prompts", "-e", find_package],
                input=CLAIM.sub(r'print("is " | toString(\1))', block.text),
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                timeout=300,
                check=False,
            )
            found = re.findall(r"^is (.*)", finished.stdout, re.MULTILINE)
            claimed = [value for _, value in CLAIM.findall(block.text)]
            is_right = finished.returncode == 0 and found == claimed
            yield Outcome(block.line, None if is_right else f"Macaulay2 printed\n{finished.stdout}")
