"""Macaulay2: the packages CharacteristicClasses and SegreClasses, with their defaults."""

from pathlib import Path

from .case import Case
from .process import READY, run
from .program import Program, Sample, renamed, reported

SCRIPT = """
needsPackage "{package}";
kk = {field};
{ring};
I = ideal matrix(R, {{{{{generators}}}}});
J = ideal matrix(R, {{{{{inside}}}}});
setRandomSeed {seed};
<< "{ready}" << endl << flush;
timed = elapsedTiming {call};
written = c -> if instance(c, Number) then c else (
    new Array from apply(listForm lift(c, ambient ring c), (e, a) -> [a, new Array from e]));
print("answer: [" | toString round(10^6 * timed#0) | "e-6, " | toString written timed#1 | "]");
"""


def braces(rows: object) -> str:
    return str(rows).replace("[", "{").replace("]", "}")


def takes(case: Case) -> bool:
    tasks = ("segre", "multiplicity") if "inside" in case.keys else ("segre", "csm", "euler")
    spaces = ["projective", "multiprojective"] + ["toric"] * ("inside" not in case.keys)
    return case.task in tasks and case.ambient in spaces


def sample(case: Case, folder: Path, limit: float, seed: int) -> Sample:
    keys = case.keys
    blocks = keys.get("blocks", [keys["variables"]])
    variables = [name for block in blocks for name in block]
    dimensions = braces([len(block) - 1 for block in blocks])
    package = "CharacteristicClasses"
    function = {"segre": "Segre", "csm": "CSM", "euler": "Euler"}.get(case.task)
    if "inside" in keys:
        package, ring = "SegreClasses", f"R = makeProductRing(kk, {dimensions})"
        call = f"{case.task}(I + J, J)"
    elif case.ambient == "toric":
        fan = f"{braces(keys['rays'])}, {braces(keys['cones'])}"
        ring = 'needsPackage "NormalToricVarieties";\n'
        ring += f"X = normalToricVariety({fan}, CoefficientRing => kk); R = ring X"
        call = "Euler CSM(X, I)" if case.task == "euler" else f"{function}(X, I)"
    elif case.ambient == "multiprojective":
        ring, call = f"R = MultiProjCoordRing(kk, {dimensions})", f"{function} I"
    else:
        ring, call = f"R = kk[x_0..x_{len(variables) - 1}]", f"{function} I"
    script = SCRIPT.format(
        package=package,
        field=f"ZZ/{keys['characteristic']}" if keys["characteristic"] else "QQ",
        ring=ring,
        generators=renamed(keys["generators"], variables, "R_{}"),
        inside=renamed(keys.get("inside", []), variables, "R_{}"),
        seed=seed,
        ready=READY,
        call=call,
    )
    (folder / "case.m2").write_text(script)
    return reported(run(["M2", "--script", "case.m2"], folder, limit, announces=True), limit)


MACAULAY2 = Program("Macaulay2", sample, takes)
