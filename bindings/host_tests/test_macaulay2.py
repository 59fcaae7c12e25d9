"""The package's own checks, the drop-in, and what it must refuse. Installing ran the help's examples."""

import re
from pathlib import Path

import pytest
from conftest import ROOT, Host

PASSED = 'print("all " | "passed")'

REFUSED = {
    "projdegSegre (QQ[x, y, z]/(x^2))_1": "quotient rings",
    "projdegSegre (GF(9)[x, y])_0": "QQ or ZZ/p",
    "projdegSegre (ZZ[x, y])_0": "QQ or ZZ/p",
    "projdegSegre (RR_53[x, y])_0": "QQ or ZZ/p",
    "projdegSegre (QQ[t][x, y])_0": "QQ or ZZ/p",
    "projdegSegre ((frac(QQ[t]))[x, y])_0": "QQ or ZZ/p",
    "projdegSegre ((toField(QQ[t]/(t^2 + 1)))[x, y])_0": "QQ or ZZ/p",
    "projdegSegre (ZZ/4294967311[x, y])_0": "below 2^31",
    "projdegSegre (QQ[x, y, Degrees => {1, 2}])_0": "degrees",
    "projdegSegre (QQ[x, y, Degrees => {2, 2}])_0": "degrees",
    "projdegSegre (QQ[x, y, Degrees => {{1, 0}, {1, 1}}])_0": "degrees",
    "projdegSegre (QQ[x, y, SkewCommutative => true])_0": "commutative",
    "projdegSegre (QQ[x, y, WeylAlgebra => {x => y}])_0": "commutative",
    "projdegSegre (QQ[x, y, Inverses => true, MonomialOrder => Lex])_0": "Laurent",
    "projdegEuler((QQ[x, MonomialOrder => Weights => {-1}, Global => false])_0,"
    ' AmbientSpace => "affine")': "local order",
    "projdegCSM (ring weightedProjectiveSpace {1, 1, 2})_0": "not smooth",
    "projdegCSM (ring affineSpace 2)_0": "complete",
    "X = weightedProjectiveSpace {1, 1, 2}; Euler(X, ideal (ring X)_0)": "not smooth",
    "R = QQ[x, y]; projdegSegre(x + y^2)": "y^2",
    "R = QQ[xx, y]; projdegSegre(xx + y^2)": "R_1^2",
    "R = QQ[x, y]; CSM ideal(x + y^2)": "Requires Homogeneous Input",
    "R = QQ[x, y]; projdegSegre(x, ZZ[h]/h^3)": "Chow ring",
    "R = QQ[x, y]; projdegSegre(ideal x, ideal (QQ[u, v])_0)": "same ring",
    "R = QQ[x, y]; projdegSegre(x, ThreadCount => 2^32)": "ThreadCount",
    "R = QQ[x, y]; projdegSegre(x, Strategy => 1)": "Strategy",
    'R = QQ[x, y]; projdegEuler(x, AmbientSpace => "plane")': "AmbientSpace",
    'R = ZZ/7[x, y]; projdegSegre(x, Strategy => "numerical")': "characteristic 0",
    "useProjdeg(true, Deadline => -1)": "Deadline",
}


@pytest.mark.parametrize("package", ["Projdeg", "CharacteristicClasses"])
def test_the_packages_checks_pass_with_ours_loaded(host: Host, package: str) -> None:
    # `check` would run them in a new process, without the drop-in, and skips some.
    folder = host.run(f'print("source " | {package}#"source directory")')
    found = re.findall(r"source (/.*)", folder)[0]
    source = found + ("Projdeg/tests.m2" if package == "Projdeg" else f"{package}.m2")
    with open(source, encoding="utf-8") as file:
        tests = re.findall(r"^TEST ///(.*?)///", file.read(), re.DOTALL | re.MULTILINE)
    assert len(tests) >= 4
    for test in tests:
        output = host.run(test)
        assert "error:" not in output, output
        assert "takes over" not in output, output


def test_the_drop_in_agrees_with_the_original(host: Host) -> None:
    output = host.run(f'load "{ROOT}/bindings/macaulay2/tests/dropin.m2"; {PASSED}')
    assert "all passed" in output, output
    ours, fallen_back = output.split("FALLING BACK")
    assert "takes over" not in ours
    causes = re.findall(r"takes over from projdeg: (.*)", fallen_back)
    for cause, words in zip(causes, ["HashFormXL", "QQ or ZZ/p", "2^31"], strict=True):
        assert words in cause


def test_refusals_name_their_cause(host: Host) -> None:
    calls = "".join(f'stderr << "NE" << "XT" << endl;\n{call}\n' for call in REFUSED)
    outputs = host.run(f'needsPackage "NormalToricVarieties";\n{calls}').split("NEXT")[1:]
    for (call, words), output in zip(REFUSED.items(), outputs, strict=True):
        assert re.search(f"error: .*{re.escape(words)}", output), f"{call}: {output}"


def test_an_alarm_ends_the_work(host: Host) -> None:
    output = host.run(
        "S = QQ[v_0..v_7]; f = ideal sum(2, k -> random(4, S) * random(4, S));\n"
        'print try (alarm 1; CSM f) else "rang " | toString Euler ideal v_0'
    )
    assert "rang 7" in output, output


def test_large_input_survives_the_collector(host: Host) -> None:
    output = host.run(
        "for R in {QQ[x_0..x_4], QQ[aa, b, c, d, e]} do (f := (sum gens R)^16;"
        "for k to 3 do (collectGarbage(); assert(projdegDegrees ideal(f, f) === {1, 0, 0, 0, 0})));"
        + PASSED
    )
    assert "all passed" in output, output


def test_a_reload_keeps_the_originals(host: Host) -> None:
    output = host.run(
        'loadPackage("Projdeg", Reload => true); R = ZZ/1000003[x, y]; useProjdeg false\n'
        f"assert(Euler ideal(x*y) === 2); {PASSED}",
        PROJDEG_LIBRARY="none",
    )
    assert "all passed" in output, output


def test_no_standard_package_has_our_names(host: Host) -> None:
    output = host.run(
        'print("names " | demark(" ", toString \\ Projdeg#"exported symbols"))\n'
        'print("folder " | CharacteristicClasses#"source directory")'
    )
    names = "|".join(re.findall(r"names (\w.*)", output)[0].split())
    assert "projdegSegre" in names
    for file in Path(re.findall(r"folder (/.*)", output)[0]).rglob("*.m2"):
        assert not re.search(f'"({names})"', file.read_text(errors="replace")), file
