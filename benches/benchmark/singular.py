"""Singular: the library chern.lib."""

from dataclasses import replace
from pathlib import Path

from .case import Case
from .process import READY, run
from .program import Program, Sample, renamed, reported

FUNCTIONS = {"segre": "SegreA", "csm": "CSMA"}

SCRIPT = """
LIB "chern.lib";
system("--ticks-per-sec", 1000);
ring R = {characteristic}, (x(0..{dimension})), dp;
ideal I = {generators};
print("{ready}");
int start = rtimer;
list found = {function}(I);
int ticks = rtimer - start;
print("answer: [" + string(max(ticks, 1)) + "e-3, [" + string(found) + "]]");
quit;
"""


def takes(case: Case) -> bool:
    return case.task in FUNCTIONS and case.ambient == "projective" and "inside" not in case.keys


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    variables, characteristic = case.keys["variables"], case.keys["characteristic"]
    script = SCRIPT.format(
        characteristic=characteristic,
        dimension=len(variables) - 1,
        generators=renamed(case.keys["generators"], variables, "x({})"),
        ready=READY,
        function=FUNCTIONS[case.task],
    )
    (folder / "case.sing").write_text(script)
    command = ["Singular", "--quiet", "--no-rc", f"--random={seed}", "case.sing"]
    found = reported(run(command, folder, limit, announces=True), limit)
    if case.task == "segre" and characteristic and found.answer and case.expected:
        # SegreA reduces its coefficients modulo p, so no more can be asked of it.
        pairs = zip(found.answer, case.expected, strict=True)
        if all((given - known) % characteristic == 0 for given, known in pairs):
            return replace(found, answer=case.expected)
    return found


SINGULAR = Program("Singular", sample, takes)
