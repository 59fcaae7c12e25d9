"""The measured part of the page, in Markdown."""

from collections.abc import Iterable, Sequence

from .plots import PLOTS
from .results import Record, Results, Row, is_checked, is_ours
from .sections import Comparison, Section
from .summary import figure, lower_bound, summaries

MARKS = ("", "†", "‡", "§")


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


class Tables:
    def __init__(self, results: Results) -> None:
        self.results = results
        # The machine with most of projdeg's figures has no mark.
        ours = [r.machine for r in results.records.values() if is_ours(r.program)]
        machines = sorted({record.machine for record in results.records.values()})
        ranked = sorted(machines, key=ours.count, reverse=True)
        self.marks = dict(zip(ranked, MARKS[: len(ranked)], strict=True))

    def mark(self, *records: Record) -> str:
        return "".join(sorted({self.marks[record.machine] for record in records}))

    def time(self, record: Record | None) -> str:
        if record is None or record.status == "skipped":
            return ""
        if record.has_failed:
            return record.status
        text = "> " * (not record.is_answered) + duration(record.seconds) + self.mark(record)
        return text + " ≠" * self.results.differs(record)

    def ratio(self, row: Row, comparison: Comparison) -> str:
        ours, other = row.get(comparison.ours.name), row.get(comparison.other.name)
        if not (ours and ours.is_answered and other and other.seconds):
            return ""
        ratio = other.seconds / ours.seconds
        return figure(ratio) if other.is_answered else f"> {lower_bound(ratio)}"

    def section(self, section: Section) -> str:
        rows = self.results.rows(section.name)
        programs = [p for p in section.programs if any(p.name in row for row in rows.values())]
        sized = [
            program for k, program in enumerate(programs) if not k or not is_ours(program.name)
        ]
        compared = section.comparisons[:1]
        header = ["case", *(program.name for program in programs), *["ratio"] * len(compared)]
        header.append("MiB: " + ", ".join(program.name.partition(",")[0] for program in sized))
        lines = []
        for name, row in rows.items():
            peaks = (row[p.name].peak_bytes if p.name in row else 0 for p in sized)
            lines.append(
                [
                    name if is_checked(row) else f"{name} (unchecked)",
                    *(self.time(row.get(program.name)) for program in programs),
                    *(self.ratio(row, comparison) for comparison in compared),
                    ", ".join(f"{peak / 2**20:.0f}" if peak else "-" for peak in peaks),
                ]
            )
        return table(header, lines)

    def summary(self, sections: list[Section]) -> str:
        lines = []
        for summary in summaries(self.results, sections):
            comparison, cases = summary.comparison, str(len(summary.pairs))
            if summary.stopped:
                cases += f", the other stopped on {summary.stopped}"
            if summary.unanswered:
                cases += f"; no answer on {summary.unanswered} more"
            mean = summary.mean() + self.mark(*(r for pair in summary.pairs for r in pair))
            lines.append([comparison.work, comparison.other.name, mean, summary.least(), cases])
        return table(["work", "beside", "times faster", "least", "cases"], lines)

    def runs(self) -> str:
        lines = []
        for machine, mark in self.marks.items():
            records = [r for r in self.results.records.values() if r.machine == machine]
            versions = ", ".join(sorted({record.version for record in records}, key=str.lower))
            text = f"- {f'Marked {mark}, from another run' if mark else 'Unmarked'}: {machine}; {versions}."
            if limits := sorted({r.seconds for r in records if r.status == "stopped"}):
                text += f" Programs were stopped at {' or '.join(map(duration, limits))}, as shown."
            if shared := sorted({record.program for record in records if record.jobs > 1}):
                jobs = max(record.jobs for record in records)
                text += f" Up to {jobs} of these ran at a time: {', '.join(shared)}."
            lines.append(text)
        return "\n".join(lines)

    def out_of_reach(self) -> str:
        names = (
            f"`{record.case}` ({record.program}, {duration(record.seconds)})"
            for record in self.results.records.values()
            if is_ours(record.program) and record.status == "stopped"
        )
        listed = ", ".join(names)
        return listed and f"No answer within the limit: {listed}."


def measured_part(results: Results, sections: list[Section], stem: str) -> str:
    """The pictures' names begin with `stem`."""
    tables = Tables(results)
    parts = ["## Summary", "Geometric means of the ratios of times.", tables.summary(sections)]
    parts += [tables.runs(), tables.out_of_reach()]
    for section in sections:
        if results.rows(section.name):
            parts += [f"## {section.title}", f"`{section.name}`: {section.method}"]
            if section.name in PLOTS:
                parts.append(f"![{section.title}, on a log scale]({stem}-{section.name}.svg)")
            parts.append(tables.section(section))
    return "\n\n".join(filter(None, parts))
