"""The raw results: one JSON object a line, added as each is measured. A later line wins.

A file holds one machine, one build of projdeg and one version of each peer.
"""

import hashlib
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
    status: Literal["answered", "stopped", "skipped", "failed", "crashed"]
    """A case is skipped when a smaller one of its family was stopped."""
    seconds: float = 0.0
    """The median, or the limit."""
    peak_bytes: int = 0
    answers: tuple[str, ...] = ()
    """Digests of the different ones, over the repeats."""
    factors: tuple[str, ...] = ()
    """Digests of a discriminant's factors."""
    expected: str | None = None
    family: tuple[str, int] | None = None
    jobs: int = 1
    """How many programs were running at once."""
    message: str = ""

    @property
    def tool(self) -> str:
        """What has the version: projdeg, or a peer without the name of its package."""
        return self.version.partition(" ")[0]

    @property
    def is_answered(self) -> bool:
        return self.status == "answered"

    @property
    def has_failed(self) -> bool:
        return self.status in ("failed", "crashed")

    def line(self) -> str:
        return json.dumps({key: value for key, value in asdict(self).items() if value}) + "\n"


Row = dict[str, Record]
"""One case's records, by program."""


def digest(answer: Any) -> str:
    return hashlib.sha256(repr(answer).encode()).hexdigest()[:12]


class Results:
    def __init__(self, path: Path) -> None:
        self.path, self.lock = path, threading.Lock()
        self.records: dict[tuple[str, str, str], Record] = {}
        self.setup: dict[str, str] = {}
        """The machine, and the version of each tool."""
        for line in path.read_text().splitlines() if path.exists() else []:
            self.remember(Record(**json.loads(line)))

    def admit(self, record: Record) -> None:
        """Refuses a record whose times could not be set beside the others."""
        for key, value in ("machine", record.machine), (record.tool, record.version):
            if self.setup.setdefault(key, value) != value:
                raise SystemExit(
                    f"{self.path} has figures for {self.setup[key]}, and cannot also have some for "
                    f"{value}. Delete it to start a new run, or name another file with --results."
                )

    def remember(self, record: Record) -> None:
        self.admit(record)
        self.records[record.section, record.case, record.program] = record

    def add(self, record: Record) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.lock, self.path.open("a") as file:
            self.remember(record)
            file.write(record.line())

    def drop_replaced_lines(self) -> None:
        fresh = self.path.with_suffix(".new")
        fresh.write_text("".join(record.line() for record in self.records.values()))
        fresh.replace(self.path)

    def rows(self, section: str) -> dict[str, Row]:
        rows: dict[str, Row] = {}
        for record in self.records.values():
            if record.section == section:
                rows.setdefault(record.case, {})[record.program] = record
        return rows

    def differs(self, record: Record) -> bool:
        """Whether an answer lacks another's factor, or is not the known one or another program's."""
        row = self.rows(record.section)[record.case].values()
        if record.answers and any(not set(r.factors) <= set(record.factors) for r in row):
            return True
        if record.expected is not None:
            return any(answer != record.expected for answer in record.answers)
        return any(own != other for own in record.answers for r in row for other in r.answers)

    def faults(self) -> list[str]:
        """Crashes, projdeg's failures and wrong answers, and peers that fail throughout a section."""
        working = {(r.section, r.program) for r in self.records.values() if not r.has_failed}
        return [
            f"{r.section} {r.case}, {r.program}: {r.message or 'the answer differs'}"
            for r in self.records.values()
            if r.status == "crashed"
            or (r.section, r.program) not in working
            or (is_ours(r.program) and (r.has_failed or self.differs(r)))
        ]


def is_checked(row: Row) -> bool:
    """Whether there is a known answer, or two engines gave one, or there is none to check."""
    answered = (record.program for record in row.values() if record.answers or record.factors)
    engines = {(is_ours(program), "numerical" in program) for program in answered}
    return len(engines) != 1 or any(record.expected for record in row.values())


def is_ours(program: str) -> bool:
    return program.startswith("projdeg")
