"""Holds the page of messages to the source."""

import re
from collections.abc import Iterator
from pathlib import Path

from .page import ROOT, Outcome

WARNINGS = ROOT / "src/classes/warning.rs"


def code(file: Path) -> str:
    """A file without its tests and comments, and with each string on one line."""
    text = file.read_text().partition("#[cfg(test)]\nmod tests {")[0]
    text = re.sub(r"^ *//.*", "", text, flags=re.MULTILINE)
    return re.sub(r"\\\n *", "", text)


def check(page: Path) -> Iterator[Outcome]:
    """Messages stand in quotes in a table's first column, with `…` for the parts that vary."""
    files = (ROOT / "src").rglob("*.rs")
    source = "".join(code(file) for file in files if "tests" not in str(file.relative_to(ROOT)))
    quoted = []
    for number, line in enumerate(page.read_text().splitlines(), start=1):
        first_column = line.split("|")[1] if line.startswith("|") else ""
        for message in re.findall(r'"([^"]+)"', first_column):
            parts = [part.strip() for part in message.split("…")]
            quoted.append(parts[0])
            missing = [part for part in parts if part not in source]
            yield Outcome(number, f"the source does not say {missing}" if missing else None)

    for warning in re.findall(r'#\[error\(\s*"([^"]+)"', code(WARNINGS)):
        is_listed = any(start and warning.startswith(start) for start in quoted)
        yield Outcome(1, None if is_listed else f"this warning is not listed: {warning}")
