"""The package's own checks, and what it must refuse. Installing ran the help's examples."""

import re
import subprocess
from pathlib import Path

from conftest import Host

REFUSED = {
    "projdegSegre (ZZ[x, y])_0": "must be a field",
    "projdegSegre (RR_53[x, y])_0": "must be exact",
    "projdegSegre (QQ[t][x, y])_0": "frac for parameters",
    "projdegSegre ((frac(QQ[s, t]/(s^2 - t^3)))[x, y])_0": "one algebraic number",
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
    "R = QQ[x, y]; projdegEuler(x^2 + y)": 'add AmbientSpace => "affine"',
    "R = QQ[x, y]; projdegDegrees map(R, R, {x^2, y})": "forms have one degree",
    "R = QQ[x, y]; projdegSegre projdegImage {x, y + 1}": "needs the generators",
    "R = QQ[x, y]; projdegEDDegree projdegImage {x^2, x^3}": "name their target",
    "R = QQ[x, y]; projdegEDDegree {x/y, y}": "use projdegImage",
    "R = QQ[x, y]/(x*y); projdegCSM projdegImage {x, y}": "quotient ring",
    "R = QQ[x, y]/(x^2 - y^3); projdegCSM projdegImage {x/y, 1}": "quotient ring",
    "R = QQ[x, y]; projdegCSM(projdegImage {x, y}, x)": "cannot be inside",
    "R = QQ[x, y]; projdegCSM(x, projdegImage {x, y})": "cannot be inside",
    "R = QQ[x, y]; projdegCSM(projdegImage {x, y}, WhereNonzero => x)": "takes no `nonzero`",
    "R = QQ[x, y]; projdegCSM projdegImage {x, y, 0.5}": "must be exact",
    "R = QQ[x, y]; projdegImage {x, (QQ[u])_0}": "one ring",
    "R = QQ[x, y]; projdegImage ideal(x, y)": "not Ideal",
    "R = QQ[x, y]; projdegCSM projdegImage map(R, MultiProjCoordRing(QQ, {1, 1}), {x, y, x, y})": (
        "not the ring of projective space"
    ),
    "K = frac(QQ[c]); F = frac(QQ[c, t]); projdegCSM projdegImage map(F, K[x, y], {t, c*t, c})": (
        "same coefficients"
    ),
    "R = QQ[x, y]; projdegEuler(x, WhereNonzero => ideal y)": "list of polynomials",
    "R = QQ[x, y]; projdegEuler(x, WhereNonzero => (QQ[u, v])_0)": "scheme's ring",
    "R = QQ[x, y]; projdegEDDegree(x, MetricWeights => {1})": "weights, not 2",
    "R = QQ[x, y]; projdegEDDegree(x, MetricWeights => {1, 0.5})": "a weight is an integer",
    "R = QQ[x, y]; projdegDiscriminant x": "parameter",
    "R = ZZ[t][x, y]; projdegDiscriminant(t*x + y)": "must be a field",
    "R = QQ[t][x, y, Degrees => {1, 2}]; projdegDiscriminant(t*x^2 + y)": "degrees",
    "R = QQ[x, y]; projdegCount ideal x": "infinitely many",
    "R = QQ[x, y]; projdegObstruction(x, {0, 1, 2})": "coordinates",
    "R = QQ[x, y]; projdegObstruction(x, {0, 0.5})": "an integer or a fraction",
    "R = QQ[x, y]; projdegEuler(x, WithProof => true, AssumeSmooth => true)": "smooth",
    "projdegSegre ((toField(QQ[t]/(t^2 - 1)))[x, y])_0": "reducible",
    'projdegEuler "x"': "not String",
    "R = QQ[x, y]; projdegSegre(x, y, x)": "too many",
    "R = ZZ/3[x, y, z]; Euler ideal(y^2*z - x^3 - x*z^2)": "too small",
    "R = ZZ/3[x, y, z]; CSM ideal(y^2*z - x^3 - x*z^2)": "too small",
    "R = QQ[x, y, Degrees => {1, 2}]; Segre ideal x": "degrees",
    "useProjdeg(true, Deadline => -1)": "Deadline",
}


def test_the_packages_own_checks(host: Host) -> None:
    # `check` would start Macaulay2 once for each, and without our folder.
    source = (host.folder / "Projdeg/tests.m2").read_text()
    tests = re.findall(r"^TEST ///(.*?)///", source, re.DOTALL | re.MULTILINE)
    assert len(tests) >= 4
    output = host.run("\nclearAll\n".join(tests))
    assert "error:" not in output, output
    assert "takes over" not in output, output


def test_a_script_finds_the_package_as_the_installer_says(host: Host, tmp_path: Path) -> None:
    script = tmp_path / "script.m2"
    advice = host.installer_said.splitlines()[-1]
    script.write_text(f'{advice}\nneedsPackage "Projdeg"\nprint projdegEuler (QQ[x, y, z])_0\n')
    assert subprocess.check_output(["M2", "--script", script], text=True) == "2\n"


def test_only_a_proved_result_is_marked(host: Host) -> None:
    output = host.run(
        "R = QQ[x, y, z]; for proof in {false, true} do"
        ' stderr << "is " | projdegEuler(y^2*z - x^3, WithProof => proof) << endl'
    )
    assert "is 2\n-- projdeg: certified\nis 2\n" in output, output
    assert output.count("certified") == 1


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
        "for k to 3 do (collectGarbage(); assert(projdegDegrees ideal(f, f) === {1, 0, 0, 0, 0})))"
    )
    assert "error:" not in output, output


def test_a_reload_keeps_the_originals(host: Host) -> None:
    output = host.run(
        'loadPackage("Projdeg", Reload => true); R = ZZ/1000003[x, y]; useProjdeg false\n'
        "assert(Euler ideal(x*y) === 2)",
        PROJDEG_LIBRARY="none",
    )
    assert "error:" not in output, output


def test_a_script_may_use_the_names_that_we_bring(host: Host) -> None:
    listing = host.run(
        'print("names " | demark(" ", toString \\ join(CharacteristicClasses#"exported symbols",'
        ' Projdeg#"exported mutable symbols")))'
    )
    names = re.findall(r"(?m)^names (.*)", listing)[0].split()
    assert {"Segre", "Output", "Deadline"} <= set(names)
    # Each use, and what it must leave true.
    uses = {
        "{0} = 7": "{0} === 7",
        "{0} = n -> n + 1": "{0} 1 === 2",
        "QQ[{0}]": "degree {0} === {{1}}",
        "QQ[{0}_1..{0}_2]": "index {0}_2 === 1",
        "{0}_1 = 7": "{0}_1 === 7",
    }
    script = ['needsPackage "Cremona"; R = QQ[x, y, z]; I = ideal(x^2, y);']
    for use, claim in uses.items():
        script += [f"{use}; assert({claim})".format(name) for name in names]
        # Ours and Cremona's drop-in work all the same. The reload gives new symbols.
        script += [
            'assert(projdegEuler(I, symbol Deadline => infinity) === 1 and toString SegreClass I === "2*H^2")',
            'loadPackage("Projdeg", Reload => true);',
        ]
    output = host.run("\n".join(script[:-1]))
    assert not re.search("error:|warning: (?!reloading)", output), output


def test_lent_names_give_way_to_a_package(host: Host) -> None:
    output = host.run(
        """
        R = QQ[x, y, z]; I = ideal(x^2, y); needsPackage "Cremona";
        Segre = SegreClass I
        assert(toString Segre === "2*H^2" and apply({I}, Euler) === {1})
        assert(toString (CSM(I, Output => HashForm))#"CSM" === "h_1^2")
        debuggingMode = true -- Only then does Macaulay2 warn of a name in two dictionaries.
        newPackage "Other"; export "Method"; Method = 7; endPackage "Other";
        assert(Method === 7 and Euler I === 1)
        dismiss "Other"; needsPackage "CharacteristicClasses";
        assert(instance(CSM, MethodFunctionWithOptions) and toString Segre I === "2*h_1^2")
        """
    )
    assert not re.search("error:|warning:", output), output


def test_no_standard_package_has_our_names(host: Host) -> None:
    output = host.run(
        'print("names " | demark(" ", toString \\ Projdeg#"exported symbols"))\n'
        'print("folder " | CharacteristicClasses#"source directory")'
    )
    names = "|".join(re.findall(r"names (\w.*)", output)[0].split())
    assert "projdegSegre" in names
    for file in Path(re.findall(r"folder (/.*)", output)[0]).rglob("*.m2"):
        assert not re.search(f'"({names})"', file.read_text(errors="replace")), file
