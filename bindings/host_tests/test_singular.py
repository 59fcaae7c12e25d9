"""The answers in Singular, the help's examples, and what must be refused."""

import re

from conftest import ROOT, Host

PLANE = "ring r = 0, (x, y, z), dp;"
FAN = "intmat a[3][2] = 1,0, 0,1, -1,{}; intmat b[3][2] = 1,2, 2,3, 3,{};"

REFUSED = {
    f"{PLANE} qring q = std(x2); projdegSegre(y);": "quotient rings",
    "ring r = (9, a), (x, y), dp; projdegSegre(x);": "QQ or ZZ/p",
    "ring r = (0, t), (x, y), dp; projdegSegre(x);": "QQ or ZZ/p",
    "ring r = (0, t), (x, y), dp; minpoly = t2 + 1; projdegSegre(x);": "QQ or ZZ/p",
    "ring r = real, (x, y), dp; projdegSegre(x);": "QQ or ZZ/p",
    "ring r = integer, (x, y), dp; projdegSegre(x);": "QQ or ZZ/p",
    "ring r = (integer, 6), (x, y), dp; projdegSegre(x);": "QQ or ZZ/p",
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
    f'{PLANE} projdegSegre(x, "method", "fast");': "cannot be fast",
    'ring r = 7, (x, y), dp; projdegSegre(x, "method", "numerical");': "characteristic 0",
    f'{PLANE} projdegSegre(x, "complement", 1);': "complement",
    f'{PLANE} projdegSegre(x, "blocks", intvec(2, 2));': "add up",
    f'{PLANE} projdegSegre(x, "blocks", intvec(3, 0));': "positive",
    f'{PLANE} projdegEulerAff(x, "blocks", intvec(3));': "takes no",
    f'{PLANE} {FAN.format(-1, 1)} projdegSegre(x, "rays", a);': "both",
    f'{PLANE} {FAN.format(-1, 4)} projdegSegre(x, "rays", a, "cones", b);': "the ray 4",
    f'{PLANE} {FAN.format(-2, 1)} projdegSegre(x, "rays", a, "cones", b);': "not smooth",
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


def test_other_libraries_names_do_no_harm(host: Host) -> None:
    # The name of a type, such as tasks.lib's `task`, cannot be that of a local variable.
    output = host.run(
        f'LIB "all.lib"; {PLANE} {FAN.format(-1, 1)}'
        '"euler", projdegEulerProj(x, "rays", a, "cones", b, "inside", y, "union", 1, "seed", 1),'
        'projdegEulerProj(x, "blocks", intvec(3));'
    )
    assert "euler 1 2" in output, output
