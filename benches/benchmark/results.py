"""The raw results: one JSON object a line, added as each is measured. A later line wins."""

import json
import threading
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Literal


@dataclass(frozen=True)
class Record:
    section: str
    case: str
    program: str
    version: str
    machine: str
    status: Literal["answered", "stopped", "skipped", "failed"]
    """A case is skipped when a smaller one of its family was stopped."""
    seconds: float = 0.0
    """The median, or the limit."""
    peak_bytes: int = 0
    answers: tuple[Any, ...] = ()
    """The different ones, over the repeats."""
    expected: Any = None
    family: tuple[str, int] | None = None
    jobs: int = 1
    """How many programs were running at once."""
    message: str = ""


class Results:
    def __init__(self, path: Path) -> None:
        self.path, self.lock = path, threading.Lock()
        self.records: dict[tuple[str, str, str], Record] = {}
        for line in path.read_text().splitlines() if path.exists() else []:
            self.remember(Record(**json.loads(line)))

    def remember(self, record: Record) -> None:
        self.records[record.section, record.case, record.program] = record

    def add(self, record: Record) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.lock, self.path.open("a") as file:
            file.write(json.dumps(asdict(record)) + "\n")
            self.remember(record)

    def rows(self, section: str) -> dict[str, dict[str, Record]]:
        """Each case's records, by program."""
        rows: dict[str, dict[str, Record]] = {}
        for record in self.records.values():
            if record.section == section:
                rows.setdefault(record.case, {})[record.program] = record
        return rows

    def differs(self, record: Record) -> bool:
        """Whether an answer is not the known one or, where none is known, another program's."""
        if record.expected is not None:
            return any(answer != record.expected for answer in record.answers)
        row = self.rows(record.section)[record.case].values()
        return any(own != other for own in record.answers for r in row for other in r.answers)

    def is_checked(self, record: Record) -> bool:
        """Whether there is a known answer, or two engines gave one."""
        row = self.rows(record.section)[record.case].values()
        engines = {(is_ours(r.program), "numerical" in r.program) for r in row if r.answers}
        return record.expected is not None or len(engines) > 1


def is_ours(program: str) -> bool:
    return program.startswith("projdeg")
