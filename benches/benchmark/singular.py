"""Running a script of Singular, and its library chern.lib."""

from dataclasses import replace
from pathlib import Path

from .case import Case
from .process import READY, run
from .program import Program, Sample, renamed, reported

FUNCTIONS = {"segre": "SegreA", "csm": "CSMA"}

SCRIPT = """
LIB "chern.lib";
ring R = {characteristic}, (x(0..{dimension})), dp;
ideal I = {generators};
print("{ready}");
int start = rtimer;
list found = {function}(I);
int ticks = rtimer - start;
print("answer: [" + string(ticks) + "e-6, [" + string(found) + "]]");
quit;
"""


def takes(case: Case) -> bool:
    return case.task in FUNCTIONS and case.ambient == "projective" and "inside" not in case.keys


def run_singular(script: str, folder: Path, limit: float, seed: int) -> Sample:
    """`rtimer` counts microseconds, so a difference of two fits an `int` for half an hour."""
    (folder / "case.sing").write_text(script)
    flags = ["--quiet", "--no-rc", "--ticks-per-sec=1000000", f"--random={seed}"]
    return reported(run(["Singular", *flags, "case.sing"], folder, limit, announces=True), limit)


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    variables, characteristic = case.keys["variables"], case.keys["characteristic"]
    script = SCRIPT.format(
        characteristic=characteristic,
        dimension=len(variables) - 1,
        generators=renamed(case.keys["generators"], variables, "x({})"),
        ready=READY,
        function=FUNCTIONS[case.task],
    )
    found = run_singular(script, folder, limit, seed)
    if case.task == "segre" and characteristic and found.answer and case.expected:
        # SegreA reduces its coefficients modulo p, so no more can be asked of it.
        pairs = zip(found.answer, case.expected, strict=True)
        if all((given - known) % characteristic == 0 for given, known in pairs):
            return replace(found, answer=case.expected)
    return found


SINGULAR = Program("Singular", sample, takes)
