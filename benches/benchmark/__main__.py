"""Runs projdeg and its peers side by side, checks their answers, and writes the figures.

install   fetches the peers; nothing else installs anything
run       measures what the results file still lacks, and then draws
draw      rewrites the page and the README's ratios from the results file
check     fails if `draw` would change either
"""

import argparse
import shutil
import sys
from pathlib import Path

from . import plots
from .case import ROOT
from .measure import VERSION_COMMANDS, chains, measure
from .program import BINARY, LIBRARY
from .results import Results
from .sections import SECTIONS, Section, outside
from .summary import summaries
from .tables import measured_part, with_headlines

RESULTS = ROOT / "benches" / "results.jsonl"
PAGE = ROOT / "docs" / "performance.md"
README = ROOT / "README.md"
BEGIN, END = "<!-- Written by benches/bench from here. -->", "<!-- To here. -->"


def limit(text: str) -> tuple[str, float]:
    program, _, seconds = text.rpartition("=")
    if program not in ("", "projdeg", *VERSION_COMMANDS) or not float(seconds) > 0:
        raise ValueError(text)
    return program, float(seconds)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "benches/bench", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add, names = parser.add_argument, ", ".join(section.name for section in SECTIONS)
    add("step", choices=["install", "run", "draw", "check"])
    add("--only", action="append", metavar="SECTION", help=f"of {names}, or a --file's name")
    add("--cases", default="", metavar="PATTERN", help="only the cases whose names match")
    add("--programs", default="", metavar="PATTERN", help="only the programs whose names match")
    add("--file", action="append", default=[], type=Path, help="a .jsonl file of further cases")
    add("--jobs", type=int, default=1, help="how many of Macaulay2, Singular and PHCpack at once")
    add(
        "--limit",
        action="append",
        default=[],
        type=limit,
        metavar="[PROGRAM=]SECONDS",
        help="when to stop a program that has no longer limit of its own (default: 60)",
    )
    add("--results", type=Path, default=RESULTS, help="the raw results")
    add("--page", type=Path, default=PAGE, help="where to write the page and, beside it, the plots")
    return parser.parse_args()


def run(options: argparse.Namespace, sections: list[Section], results: Results) -> None:
    if unknown := set(options.only or []) - {section.name for section in sections}:
        sys.exit(f"There is no section {min(unknown)}.")
    if not (BINARY.exists() and LIBRARY.exists()):
        sys.exit("The command or the library is missing: cargo build --release")
    chosen = [section for section in sections if not options.only or section.name in options.only]
    work = chains(chosen, options.cases, options.programs)
    peers = {chain.program.executable for chain in work} & VERSION_COMMANDS.keys()
    for command in ["time", *(VERSION_COMMANDS[peer][0] for peer in peers)]:
        if shutil.which(command) is None:
            sys.exit(f"The program {command} is missing: benches/bench install")
    try:
        measure(work, results, {"": 60.0} | dict(options.limit), options.jobs)
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. The same command goes on from here.")
    if results.records:
        results.drop_replaced_lines()


def texts(page: Path, sections: list[Section], results: Results) -> dict[Path, str]:
    """What the page must hold, and the README too if it is the manual's own page."""
    before, _, rest = PAGE.read_text().partition(BEGIN)
    measured = measured_part(results, sections, page.stem)
    found = {page: f"{before}{BEGIN}\n\n{measured}\n\n{END}{rest.partition(END)[2]}"}
    if page == PAGE:
        found[README] = with_headlines(README.read_text(), summaries(results, sections))
    return found


def main() -> None:
    options = arguments()
    sections, results = [*SECTIONS, *map(outside, options.file)], Results(options.results)
    if options.step == "run":
        run(options, sections, results)
    if not results.records:
        sys.exit(f"There are no results in {results.path}.")
    faults = results.faults()
    for path, text in texts(options.page, sections, results).items():
        if options.step != "check":
            path.write_text(text)
        elif path.read_text() != text:
            faults.append(f"{path} does not match {results.path}: benches/bench draw")
    if options.step != "check":
        plots.draw(results, options.page)
        for summary in summaries(results, sections):
            if summary.comparison.target:
                print(summary.verdict())
        print(f"Wrote {options.page}.")
    sys.exit("\n".join(faults) or 0)


main()
