"""The ratios that sum up the sections, and the README's table of them."""

import re
import statistics
from decimal import ROUND_FLOOR, Context
from typing import NamedTuple

from .case import ROOT
from .results import Record, Results
from .sections import Comparison, Section

README = ROOT / "README.md"
README_ROW = re.compile(r"^\| (?P<work>[^|]+) \| [^|]+ \| (?P<ratio>[^|]+) \|$", re.MULTILINE)


class Summary(NamedTuple):
    comparison: Comparison
    pairs: list[tuple[Record, Record]]
    """For each case that projdeg answered, its record and the one that it is set beside."""
    unanswered: int

    @property
    def ratios(self) -> list[float]:
        return [other.seconds / ours.seconds for ours, other in self.pairs]

    @property
    def stopped(self) -> int:
        return sum(not other.is_answered for _, other in self.pairs)

    def mean(self, digits: int = 3) -> str:
        mean = statistics.geometric_mean(self.ratios)
        return f"over {lower_bound(mean, digits)}" if self.stopped else figure(mean, digits)

    def least(self) -> str:
        ratio, (_, other) = min(zip(self.ratios, self.pairs, strict=True), key=lambda pair: pair[0])
        return figure(ratio) if other.is_answered else f"over {lower_bound(ratio)}"

    def verdict(self) -> str:
        work, target = self.comparison.work, self.comparison.target
        is_met = statistics.geometric_mean(self.ratios) >= target and not self.unanswered
        return (
            f"{'met   ' if is_met else 'MISSED'} {work}: {self.mean()} against a target of "
            f"{target:g}; the least is {self.least()}; {self.unanswered} unanswered"
        )


def figure(number: float, digits: int = 3) -> str:
    """Rounded, without an exponent."""
    rounded = float(f"{number:.{digits}g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def lower_bound(number: float, digits: int = 3) -> str:
    """Rounded down, so that it is still one."""
    return figure(float(Context(digits, ROUND_FLOOR).create_decimal(repr(number))), digits)


def summaries(results: Results, sections: list[Section]) -> list[Summary]:
    found = []
    for section in sections:
        for comparison in section.comparisons:
            ours, other = comparison.ours.name, comparison.other.name
            pairs = [
                (row[ours], row[other])
                for row in results.rows(section.name).values()
                if ours in row and other in row and row[other].seconds > comparison.least_seconds
            ]
            if answered := [pair for pair in pairs if pair[0].is_answered]:
                found.append(Summary(comparison, answered, len(pairs) - len(answered)))
    return found


def readme(found: list[Summary]) -> str:
    """The README, with the present ratio in each row of its table of speeds."""
    means = {summary.comparison.work: summary.mean(digits=2) for summary in found}
    before, header, rest = README.read_text().partition("| work | beside | times faster |\n")
    table, gap, after = rest.partition("\n\n")

    def refreshed(row: re.Match[str]) -> str:
        if row["work"] not in means:
            raise SystemExit(f"The README's row '{row['work']}' is none of: {'; '.join(means)}.")
        return f"{row[0][: row.start('ratio') - row.start()]}{means[row['work']]} |"

    table, rows = README_ROW.subn(refreshed, table)
    if rows == 0 or rows != table.count("\n"):
        raise SystemExit("The README has no table of `| work | beside | times faster |`.")
    return before + header + table + gap + after
