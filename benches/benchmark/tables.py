"""The measured part of the page, in Markdown."""

import statistics
from collections.abc import Iterable, Iterator, Sequence

from .program import Program
from .results import Record, Results
from .sections import Section
from .targets import figure, verdicts


def table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> str:
    rule = ["---", *[align] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def time_cell(results: Results, record: Record | None) -> str:
    if record is None or record.status == "skipped":
        return ""
    if record.status != "answered":
        return "failed" if record.status == "failed" else f"> {duration(record.seconds)}"
    return duration(record.seconds) + " ≠" * results.differs(record)


def ratio(row: dict[str, Record], ours: Program, peer: Program) -> float | None:
    own, other = row.get(ours.name), row.get(peer.name)
    return other.seconds / own.seconds if own and own.answers and other and other.seconds else None


def section_table(results: Results, section: Section) -> str:
    programs, first = section.ours + section.peers, section.ours[0]
    header = ["case", *(program.name for program in programs)]
    header += [f"{peer.name} / projdeg" for peer in section.peers]
    header.append("MiB: " + ", ".join(["projdeg", *(peer.name for peer in section.peers)]))
    rows, lines = results.rows(section.name), []
    for name, row in rows.items():
        line = [name if results.is_checked(next(iter(row.values()))) else f"{name} (unchecked)"]
        line += [time_cell(results, row.get(program.name)) for program in programs]
        for peer in section.peers:
            value = ratio(row, first, peer)
            line.append("> " * (not row[peer.name].answers) + figure(value) if value else "")
        peaks = (row.get(program.name) for program in (first, *section.peers))
        line.append(
            ", ".join(f"{r.peak_bytes / 2**20:.0f}" if r and r.peak_bytes else "-" for r in peaks)
        )
        lines.append(line)
    return table(header, lines, "---:")


def means(results: Results, section: Section) -> Iterator[str]:
    rows = results.rows(section.name).values()
    for peer in section.peers:
        # A target gives the mean of the first variant against the first peer.
        for ours in section.ours[section.has_target and peer is section.peers[0] :][:2]:
            if ratios := [value for row in rows if (value := ratio(row, ours, peer))]:
                mean = figure(statistics.geometric_mean(ratios))
                yield f"{peer.name} / ({ours.name}) is {mean}"


def conditions(results: Results) -> str:
    records = results.records.values()
    machines = "; ".join(sorted({record.machine for record in records}))
    versions = ", ".join(sorted({record.version for record in records}, key=str.lower))
    text = f"Measured on {machines}, with {versions}."
    if (jobs := max(record.jobs for record in records)) > 1:
        shared = ", ".join(sorted({record.program for record in records if record.jobs > 1}))
        text += f" These peers ran {jobs} at a time: {shared}. The other programs ran alone."
    return text


def measured_part(results: Results, sections: list[Section], plots: dict[str, str]) -> str:
    """`plots` holds the file of the picture that goes under each section's title."""
    words = {True: "yes", False: "**no**", None: ""}
    judged = ((v.work, v.target, v.measured, words[v.met]) for v in verdicts(results))
    parts = ["## Targets", conditions(results)]
    parts.append(
        "A ratio over several cases is their geometric mean, unless it is the worst case's."
    )
    parts.append(table(["work", "target", "measured", "met"], judged, "---"))
    for section in sections:
        if results.rows(section.name):
            parts.append(f"## {section.title}")
            if section.name in plots:
                parts.append(f"![{section.title}, on a log scale]({plots[section.name]})")
            parts.append(section_table(results, section))
            if summary := "; ".join(means(results, section)):
                parts.append(f"In geometric mean, {summary}.")
    return "\n\n".join(parts)
