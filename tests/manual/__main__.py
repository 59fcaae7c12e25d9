"""Checks the pages that the arguments name, and prints each fault with its place."""

import sys
from collections.abc import Iterator
from pathlib import Path

from . import console, hosts, messages
from .page import Outcome, blocks

HOSTS_PAGES = ("macaulay2.md", "python.md")
"""Their hosts' own suites run the examples of these pages."""


def check(page: Path) -> Iterator[Outcome]:
    found = blocks(page)
    yield from console.check(found)
    if page.name not in HOSTS_PAGES:
        yield from hosts.check_python(found)
        yield from hosts.check_macaulay2(found)
    if page.name == "messages.md":
        yield from messages.check(page)


def main() -> int:
    checks = faults = 0
    for page in map(Path, sys.argv[1:]):
        for outcome in check(page):
            checks += 1
            if outcome.fault is not None:
                faults += 1
                print(f"{page}:{outcome.line}: {outcome.fault}\n")
    print(f"manual: {faults} faults in {checks} examples and messages")
    return 1 if faults else 0


sys.exit(main())
