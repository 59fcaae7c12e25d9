"""The measured part of the page, and the README's table, in Markdown."""

from collections.abc import Iterable, Sequence

from .plots import PLOTS
from .results import Record, Results, Row, is_checked, is_ours
from .sections import Comparison, Section
from .summary import Summary, duration, pair, summaries

README_HEADER = "| work | beside | times faster |\n"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])


def listed(names: Iterable[str]) -> str:
    *first, last = sorted(set(names), key=str.lower)
    return f"{', '.join(first)} and {last}" if first else last


def time(results: Results, record: Record | None) -> str:
    if record is None or record.status == "skipped":
        return ""
    if record.has_failed:
        return record.status
    text = duration(record.seconds) if record.is_answered else f"over {duration(record.seconds)}"
    if record.factors:
        text += f" ({len(record.factors)})"
    return f"{text} ≠" if results.differs(record) else text


def ratio(row: Row, comparison: Comparison) -> str:
    both = pair(row, comparison)
    return both.shown() if both else ""


def cases(results: Results, section: Section) -> str:
    rows = results.rows(section.name)
    programs = [p for p in section.programs if any(p.name in row for row in rows.values())]
    sized = [program for k, program in enumerate(programs) if not k or not is_ours(program.name)]
    compared = [c for c in section.comparisons if c.ours in programs and c.other in programs]
    header = ["case", *(program.name for program in programs), *(c.column for c in compared)]
    header.append("MiB: " + ", ".join(program.name.partition(",")[0] for program in sized))
    lines = []
    for name, row in rows.items():
        peaks = (row[p.name].peak_bytes if p.name in row else 0 for p in sized)
        lines.append(
            [
                name if is_checked(row) else f"{name} (unchecked)",
                *(time(results, row.get(program.name)) for program in programs),
                *(ratio(row, comparison) for comparison in compared),
                ", ".join(f"{peak / 2**20:.0f}" if peak else "-" for peak in peaks),
            ]
        )
    return table(header, lines)


def overview(found: list[Summary]) -> str:
    header = ["work", "cases", "beside", "times faster", "least", "slower on"]
    lines = (
        [s.comparison.work, str(s.rows), s.beside(), s.mean(), s.least(), str(len(s.slower) or "")]
        for s in found
    )
    return table(header, lines)


def shortfalls(results: Results, found: list[Summary]) -> str:
    """The cases on which a peer is quicker, and those that projdeg did not finish."""
    lines = []
    for summary in found:
        other = summary.comparison.other.name
        if summary.slower and not is_ours(other):
            names = ", ".join(f"`{p.ours.case}` ({p.shown()})" for p in summary.slower)
            lines.append(f"- Slower than {other}, in `{summary.slower[0].ours.section}`: {names}.")
    for record in results.records.values():
        if is_ours(record.program) and record.status == "stopped":
            limit, where = duration(record.seconds), f"`{record.section}`: `{record.case}`"
            lines.append(f"- No answer from {record.program} within {limit}, in {where}.")
    return "\n".join(["Where projdeg falls short, with the ratios:\n", *lines]) if lines else ""


def conditions(results: Results) -> str:
    records, setup = results.records.values(), dict(results.setup)
    machine, build = setup.pop("machine"), setup.pop("projdeg", "projdeg")
    lines = [f"Every figure on this page is from one run of {build}, on one machine: {machine}."]
    if setup:
        lines.append(f"The other programs, or peers, are {listed(setup.values())}.")
    if shared := [record for record in records if record.jobs > 1]:
        names, jobs = listed(record.tool for record in shared), max(r.jobs for r in shared)
        lines.append(
            f"{names} ran up to {jobs} cases at a time, unless a section says otherwise. "
            "Everything else ran alone."
        )
    return "\n".join(lines)


def measured_part(results: Results, sections: list[Section], stem: str) -> str:
    """The pictures' names begin with `stem`."""
    found = summaries(results, sections)
    parts = ["## Summary", conditions(results)]
    parts.append(
        'A ratio is the other program\'s time divided by ours. "Times faster" is the geometric mean '
        'of the ratios in all rows of a table below, and "least" is the smallest of them. "Over" '
        "means that the other program was stopped, so that the true figure is larger."
    )
    parts += [overview(found), shortfalls(results, found)]
    for section in sections:
        if results.rows(section.name):
            parts += [f"## {section.title}", f"Section `{section.name}`. {section.method}"]
            if section.name in PLOTS:
                parts.append(f"![{section.title}, on a log scale]({stem}-{section.name}.svg)")
            parts.append(cases(results, section))
    return "\n\n".join(filter(None, parts))


def with_headlines(readme: str, found: list[Summary]) -> str:
    """The README, with its table of speeds written anew."""
    before, header, rest = readme.partition(README_HEADER)
    if not header:
        raise SystemExit(f"The README has no table that begins {README_HEADER}")
    lines = ["|---|---|---|"]
    for summary in found:
        if summary.comparison.is_headline:
            mean = summary.mean(digits=2)
            if summary.slower:
                mean += f"; slower on {len(summary.slower)} of {summary.rows}"
            lines.append(f"| {summary.comparison.work} | {summary.beside()} | {mean} |")
    return before + header + "\n".join(lines) + "\n\n" + rest.partition("\n\n")[2]
