"""The answers in Singular, the help's examples, and what must be refused."""

import re
from pathlib import Path

from conftest import ROOT, Host

PLANE = "ring r = 0, (x, y, z), dp;"
FAN = "intmat a[3][2] = 1,0, 0,1, -1,{}; intmat b[3][2] = 1,2, 2,3, 3,{};"

REFUSED = {
    "ring r = real, (x, y), dp; projdegSegre(x);": "an exact field",
    "ring r = integer, (x, y), dp; projdegSegre(x);": "an exact field",
    "ring r = (integer, 6), (x, y), dp; projdegSegre(x);": "an exact field",
    "ring r = 0, (x, y), wp(1, 2); projdegSegre(x);": "y has a weight",
    "ring r = 0, (x, y, z), (dp(1), wp(2, 3)); projdegSegre(x);": "y has a weight",
    "ring r = 0, (x, y), (a(1, 2), dp); projdegSegre(x);": "y has a weight",
    f"{PLANE} def w = nc_algebra(-1, 0); setring w; projdegSegre(x);": "commutative",
    f'{PLANE} LIB "freegb.lib"; def w = freeAlgebra(r, 3); setring w; projdegSegre(x);': "commutative",
    "ring r = 0, (x, y), ds; projdegEulerAff(x - x2);": "local ordering",
    f"{PLANE} projdegSegre(ideal(x, x + y2));": "generator 2",
    f'{PLANE} projdegSegre(x, "sead", 1);': 'no option "sead"',
    f'{PLANE} projdegSegre(x, "seed");': "pairs",
    f'{PLANE} projdegSegre(x, "seed", x);': "must be of type",
    f'{PLANE} projdegSegre(x, "seed", bigint(2)^64);': "cannot be",
    f'{PLANE} projdegSegre(x, "memory", 0);': "give a size",
    f'{PLANE} projdegSegre(x, "memory", "8Q");': "give a size",
    f'{PLANE} projdegSegre(x, "memory", "-8G");': "give a size",
    f'{PLANE} projdegSegre(x, "method", "fast");': "cannot be fast",
    'ring r = 7, (x, y), dp; projdegSegre(x, "method", "numerical");': "characteristic 0",
    f'{PLANE} projdegSegre(x, "complement", 1);': "complement",
    f'{PLANE} projdegSegre(x, "blocks", intvec(2, 2));': "add up",
    f'{PLANE} projdegSegre(x, "blocks", intvec(3, 0));': "positive",
    f'{PLANE} projdegEulerAff(x, "blocks", intvec(3));': "takes no",
    f'{PLANE} {FAN.format(-1, 1)} projdegSegre(x, "rays", a);': "both",
    f'{PLANE} {FAN.format(-1, 4)} projdegSegre(x, "rays", a, "cones", b);': "the ray 4",
    f'{PLANE} {FAN.format(-2, 1)} projdegSegre(x, "rays", a, "cones", b);': "not smooth",
    f"{PLANE} map m = r, x2, y, z; projdegDegrees(m);": "differ in degree",
    f'{PLANE} projdegSegre(ideal(x, y + 1), "image", 1);': "needs the generators",
    f'{PLANE} projdegEDDegree(ideal(x2, x3), "image", 1);': "name their target",
    f'{PLANE} qring q = std(xy); projdegCSM(ideal(x, y), "image", 1);': "cannot be a qring",
    f'{PLANE} projdegCSM(ideal(x, y), z, "image", 1);': "cannot be inside",
    f'{PLANE} projdegCSM(ideal(x, y), "image", 1, "union", 1);': 'takes no "union"',
    f'{PLANE} projdegCSM(ideal(x, y), "image", 1, "nonzero", z);': "takes no `nonzero`",
    f'{PLANE} map m = r, x, y; projdegCSM(m, "image", 1);': "one entry for each",
    f'{PLANE} projdegCSM(list(x, "y"), "image", 1);': "holds a string",
    f'{PLANE} projdegCSM(ideal(x, y), "denominators", z);': 'add "image"',
    f'{PLANE} projdegCSM(ideal(x, y), "image", 1, "denominators", ideal(z));': "one for each",
    f'{PLANE} projdegCSM(ideal(x, y), "image", 1, "denominators", ideal(z, 0));': "division by zero",
    f'{PLANE} projdegSegre(x, "nonzero", y);': "takes no `nonzero`",
    f'{PLANE} projdegEDDegree(x, "metric", intvec(1, 2));': "weights, not 3",
    f"{PLANE} projdegDiscriminant(x);": "parameter",
    f"{PLANE} projdegCount(x);": "infinitely many",
    f'{PLANE} projdegEuler("x");': "not string",
    f'{PLANE} projdegEuler(x, "ambient", "plane");': "cannot be plane",
    "ring r = 3, (x, y, z), dp; EulerProj(y2z - x3 - xz2);": "too small",
    "ring r = 0, (x, y), wp(1, 2); SegreA(x);": "y has a weight",
    "Projdegmodule::answerRequest(1);": "one string",
}


def test_loading_is_silent(host: Host) -> None:
    assert host.run("") == "the end\n"


def test_answers(host: Host) -> None:
    output = host.run(f'< "{ROOT}/bindings/singular/tests/answers.sing";')
    assert output == "checked\nthe end\n"


def test_every_procedure_has_an_example_that_runs(host: Host) -> None:
    names = re.findall(r"^proc (\w+)", (host.folder / "projdeg.lib").read_text(), re.MULTILINE)
    output = host.run("".join(f"example {name};" for name in names))
    assert output.count("EXAMPLE:") == len(names) > 0
    assert "?" not in output, output


def test_refusals_name_their_cause(host: Host) -> None:
    outputs = host.run("".join(f'"NEXT";\n{call}\n' for call in REFUSED)).split("NEXT\n")[1:]
    for (call, words), output in zip(REFUSED.items(), outputs, strict=True):
        assert re.search(f"\\? projdeg: .*{re.escape(words)}", output), f"{call}: {output}"
        assert len(re.findall("(?m)^   ", output)) == 1, f"{call} prints a trace: {output}"


def test_the_users_own_trace_stays(host: Host) -> None:
    output = host.run(f"{PLANE} proc mine() {{ projdegSegre(x + 1); }} mine();\nunknown + 1;")
    assert re.search(r"not homogeneous.*\n.*leaving ::mine.*\n.*unknown.*\n.*occurred", output), (
        output
    )


def test_a_memory_limit_keeps_its_size(host: Host) -> None:
    # In 32 bits the ints would be 0 and 1, and a budget of 1 byte ends any count.
    sizes = ["8*1024^3", "8*1024^3 + 1", '"8G"', '"1.5 GiB"', "bigint(2)^40", '"1K"', "1024"]
    calls = "".join(f'"is", projdegEuler(f, "memory", {size});\n' for size in sizes)
    output = host.run(f"{PLANE} poly f = (y2z - x3 - x2z)*(x2 + y2 + 3z2);\n{calls}")
    # A nodal cubic and a conic that meet in six points.
    assert re.fullmatch(r"(is -3\n){5}(.*memory.*\n){2}the end\n", output), output


def test_the_originals_need_no_line_of_their_own(host: Host) -> None:
    for name, value in [("CSMA", "0,1,2"), ("SegreA", "0,1,-1"), ("EulerAff", "1")]:
        calls = f"string(Chern::{name}(x)); printlevel = 1; string({name}(x));"
        output = host.run(f"{PLANE} int before = defined(product); before; {calls}")
        assert re.fullmatch(f"0\n{value}\n// projdeg: seed.*\n{value}\nthe end\n", output), output


def test_other_libraries_names_do_no_harm(host: Host) -> None:
    # The name of a type, such as tasks.lib's `task`, cannot be that of a local variable.
    output = host.run(
        f'LIB "all.lib"; {PLANE} {FAN.format(-1, 1)}'
        '"euler", projdegEulerProj(x, "rays", a, "cones", b, "inside", y, "union", 1, "seed", 1),'
        'projdegEulerProj(x, "blocks", intvec(3));'
    )
    assert "euler 1 2" in output, output


def test_the_examples_of_chern_lib_reach_us_and_print_the_same(host: Host) -> None:
    path = host.run('LIB "chern.lib"; system("SingularLib");').splitlines()[-2].split(":")
    source = next(f for folder in path if (f := Path(folder, "chern.lib")).exists()).read_text()
    for name in ["SegreA", "FultonA", "CSMA", "EulerProj", "EulerAff"]:
        found = re.search(rf"(?ms)^proc {name}\(.*?^example\n{{\n.*?\n(.*?)^}}", source)
        assert found
        calls = len(re.findall(rf"(?m)^ *{name}\(", found[1]))
        original = host.run(f'LIB "chern.lib";\n"START";\n{found[1]}')
        ours = host.run(
            f'LIB "chern.lib"; LIB "projdeg.lib"; printlevel = 1;\n"START";\n{found[1]}'
        )
        assert "projdeg: seed" not in original
        ours, reached = re.subn(r"// projdeg: seed.*\n", "", ours)
        assert reached == calls > 0
        assert ours.split("START")[1] == original.split("START")[1]


def test_the_drop_in_leaves_the_rest_to_chern_lib(host: Host) -> None:
    output = host.run(f'{PLANE} size(CSMA(x + 1)); ring s = real, (x, y), dp; "is", EulerProj(x);')
    assert re.search(r"must be homogeneous.*\n0\n.*chern.lib takes over(.|\n)*\nis 1\n", output), (
        output
    )
