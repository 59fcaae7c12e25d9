"""The ratios that sum up the sections. Every row of a table that has a ratio is in its mean."""

import statistics
from decimal import ROUND_FLOOR, Context
from typing import NamedTuple

from .results import Record, Results, Row
from .sections import Comparison, Section


class Pair(NamedTuple):
    """projdeg's record of a case that it answered, and the one that it is set beside."""

    ours: Record
    other: Record

    @property
    def ratio(self) -> float:
        return self.other.seconds / self.ours.seconds

    def shown(self) -> str:
        return figure(self.ratio) if self.other.is_answered else f"over {lower_bound(self.ratio)}"


def pair(row: Row, comparison: Comparison) -> Pair | None:
    ours, other = row.get(comparison.ours.name), row.get(comparison.other.name)
    return Pair(ours, other) if ours and ours.is_answered and other and other.seconds else None


class Summary(NamedTuple):
    comparison: Comparison
    pairs: list[Pair]
    rows: int
    unanswered: int
    """The rows on which projdeg was stopped or failed."""

    @property
    def stopped(self) -> list[Record]:
        return [other for _, other in self.pairs if not other.is_answered]

    @property
    def slower(self) -> list[Pair]:
        return [pair for pair in self.pairs if pair.other.is_answered and pair.ratio < 1]

    @property
    def geometric_mean(self) -> float:
        return statistics.geometric_mean(pair.ratio for pair in self.pairs)

    def mean(self, digits: int = 3) -> str:
        """With a word on each row that has no ratio to put in it."""
        notes = []
        if self.pairs and self.stopped:
            notes.append(f"over {lower_bound(self.geometric_mean, digits)}")
        elif self.pairs:
            notes.append(figure(self.geometric_mean, digits))
        if self.unanswered:
            notes.append(f"projdeg gives no answer on {self.unanswered}")
        if untimed := self.rows - len(self.pairs) - self.unanswered:
            notes.append(f"the other has no time on {untimed}")
        return "; ".join(notes)

    def beside(self) -> str:
        name = self.comparison.other.name
        if not self.stopped:
            return name
        limit = duration(min(record.seconds for record in self.stopped))
        return f"{name} (stopped at {limit} on {len(self.stopped)})"

    def least(self) -> str:
        return min(self.pairs, key=lambda pair: pair.ratio).shown() if self.pairs else ""

    def verdict(self) -> str:
        work, target = self.comparison.work, self.comparison.target
        is_met = self.pairs and not self.unanswered and self.geometric_mean >= target
        return (
            f"{'met   ' if is_met else 'MISSED'} {work}, beside {self.beside()}: {self.mean()}; "
            f"the target is {target:g}, and the least is {self.least()}"
        )


def figure(number: float, digits: int = 3) -> str:
    """Rounded, without an exponent."""
    rounded = float(f"{number:.{digits}g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def lower_bound(number: float, digits: int = 3) -> str:
    """Rounded down, so that it is still one."""
    return figure(float(Context(digits, ROUND_FLOOR).create_decimal(repr(number))), digits)


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def summaries(results: Results, sections: list[Section]) -> list[Summary]:
    """One for each comparison of which both programs were run."""
    found = []
    for section in sections:
        rows = results.rows(section.name).values()
        for comparison in section.comparisons:
            ours = [row[comparison.ours.name] for row in rows if comparison.ours.name in row]
            if ours and any(comparison.other.name in row for row in rows):
                pairs = [both for row in rows if (both := pair(row, comparison))]
                unanswered = sum(not record.is_answered for record in ours)
                found.append(Summary(comparison, pairs, len(rows), unanswered))
    return found
