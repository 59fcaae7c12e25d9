"""Macaulay2's packages, with their defaults, and over a finite field, where they are fastest.

The drop-in is timed by the same script, after the line that a user adds.
"""

import functools
from pathlib import Path

from .case import ROOT, Case
from .generated import PRIME
from .process import READY, Failed, complaint, run
from .program import LIBRARY, Program, Sample, renamed, reported

PACKAGE_FOLDER = ROOT / "bindings" / "macaulay2"
LOAD_DROP_IN = f'path = prepend("{PACKAGE_FOLDER}/", path); needsPackage "Projdeg";'

SCRIPT = """
{preamble}
needsPackage "{package}";
kk = {field};
{ring};
I = ideal matrix(R, {{{{{generators}}}}});
J = ideal matrix(R, {{{{{inside}}}}});
setRandomSeed {seed};
collectGarbage();
<< "{ready}" << endl << flush;
timed = elapsedTiming {call};
written = c -> if instance(c, Number) then c else (
    new Array from apply(listForm lift(c, ambient ring c), (e, a) -> [a, new Array from e]));
print("answer: [" | toString round(10^6 * timed#0) | "e-6, " | toString written timed#1 | "]");
"""

CALLS = {
    ("EuclideanDistanceDegree", "ed_degree"): "determinantalUnitEDDegree I_*",
    ("EuclideanDistanceDegree", "generic_ed_degree"): "determinantalGenericEDDegree I_*",
    ("Cremona", "map_degree"): "degreeMap toMap gens I",
    ("Cremona", "segre"): "SegreClass(I, Certify => true)",
    ("Cremona", "csm"): "ChernSchwartzMacPherson(I, Certify => true)",
}


def braces(rows: object) -> str:
    return str(rows).replace("[", "{").replace("]", "}")


def takes(case: Case) -> bool:
    tasks = ("segre", "multiplicity") if "inside" in case.keys else ("segre", "csm", "euler")
    spaces = ["projective", "multiprojective"] + ["toric"] * ("inside" not in case.keys)
    return case.task in tasks and case.ambient in spaces


def run_script(script: str, folder: Path, limit: float) -> Sample:
    (folder / "case.m2").write_text(script)
    command = ["env", f"PROJDEG_LIBRARY={LIBRARY}", "M2", "--script", "case.m2"]
    done = run(command, folder, limit, announces=True)
    if done.output and "takes over from projdeg" in done.output:
        raise Failed(f"the drop-in fell back: {complaint(done.output)}")
    return reported(done, limit)


def sample(
    case: Case,
    folder: Path,
    limit: float,
    seed: int,
    package: str = "CharacteristicClasses",
    preamble: str = "",
) -> Sample:
    keys = case.keys
    blocks = keys.get("blocks", [keys["variables"]])
    variables = [name for block in blocks for name in block]
    dimensions = braces([len(block) - 1 for block in blocks])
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
        ring = f"R = kk[x_0..x_{len(variables) - 1}]"
        call = CALLS.get((package, case.task), f"{function} I")
    script = SCRIPT.format(
        preamble=preamble,
        package=package,
        field=f"ZZ/{keys['characteristic'] or PRIME}",
        ring=ring,
        generators=renamed(keys["generators"], variables, "R_{}"),
        inside=renamed(keys.get("inside", []), variables, "R_{}"),
        seed=seed,
        ready=READY,
        call=call,
    )
    return run_script(script, folder, limit)


def in_macaulay2(name: str) -> Program:
    with_package = functools.partial(sample, package=name.partition(",")[0])
    return Program(name, with_package, host=MACAULAY2.name)


MACAULAY2 = Program("Macaulay2", sample, takes)
DROP_IN = Program(
    "projdeg, in Macaulay2",
    functools.partial(sample, preamble=LOAD_DROP_IN),
    alone=True,
    host=MACAULAY2.name,
)
ED_PACKAGE = in_macaulay2("EuclideanDistanceDegree")
CREMONA = in_macaulay2("Cremona")
CREMONA_CERTIFIED = in_macaulay2("Cremona, certified")
