"""The drop-ins: against their originals, and under those packages' own tests and examples."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from conftest import ROOT, Host

# The functions that a package's drop-in takes over.
TAKEN_OVER = {
    "CharacteristicClasses": "Segre|Chern|CSM|Euler|EulerAffine",
    "Cremona": "projectiveDegrees|degreeMap|isBirational|isDominant|SegreClass"
    "|ChernSchwartzMacPherson|EulerCharacteristic",
    "SegreClasses": "segre|multiplicity|intersectionProduct|containedInSingularLocus",
    "EuclideanDistanceDegree": r"\w+(Unit|Generic)EDDegree",
}
REACHED = "-- projdeg: seed"
# 1.21 records two classes for one toric scheme. Its Euler characteristic is 5, by counting strata.
WRONG_RECORD = {"8x x + 3x + 5x x + x": "5x x + 3x + 4x x + x"}
NEEDS_BERTINI = re.compile(r"(leftKernel|numeric)WeightEDDegree|homotopyEDDegree|bertini")


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "package" in metafunc.fixturenames:
        version = subprocess.check_output(["M2", "--version"], text=True).split(".")
        # EuclideanDistanceDegree came with 1.26. The slow tests run once, in the faster version.
        if (int(version[0]), int(version[1])) < (1, 26):
            left_out = ["EuclideanDistanceDegree"]
        else:
            is_slow = "packages_own" in metafunc.function.__name__
            left_out = ["Cremona", "SegreClasses"] if is_slow else []
        metafunc.parametrize("package", [name for name in TAKEN_OVER if name not in left_out])


@pytest.fixture(scope="session")
def packages(host: Host) -> Path:
    """The folder of Macaulay2's own packages."""
    output = host.run('print("in " | CharacteristicClasses#"source directory")')
    return Path(re.findall(r"(?m)^in (/.*)", output)[0])


def calls(package: str, code: str) -> bool:
    return bool(re.search(rf"(?<![\w\"])({TAKEN_OVER[package]})\b", code))


def run_with(host: Host, package: str, statements: str) -> str:
    # Cremona draws points of a small field, and now and then fails on a special one.
    seed = "; setRandomSeed 1" if package == "Cremona" else ""
    loading = f'needsPackage "{package}"'
    output = host.run(statements, loading, "useProjdeg(true, Verbose => true)" + seed)
    assert not re.findall(".*\n.*error:.*", output), output
    # Residuals are asked of the original, and a toric variety's own class needs no ideal.
    is_not_ours = "PnResidual" in statements or "CSM U" in statements
    assert REACHED in output or "takes over from projdeg" in output or is_not_ours, output
    for cause in re.findall("takes over from projdeg: (.*)", output):
        assert re.search("HashFormXL|must be a field|certif", cause), output
    return output


def inputs(transcript: str) -> Iterator[tuple[int, str]]:
    """Each input with its number. It ends with the line that closes its brackets."""
    for start in re.finditer(r"(?m)^i(\d+) : (?=\S)", transcript):
        text = ""
        for line in transcript[start.end() :].splitlines():
            text += line.split("--")[0].strip() + " "
            if text.strip() and sum(map(text.count, "({[")) == sum(map(text.count, ")}]")):
                break
        yield int(start[1]), text


def results(transcript: str) -> dict[int, str]:
    """By the line's number, the first line of each result, which leaves out exponents."""
    return {int(n): " ".join(v.split()) for n, v in re.findall(r"(?m)^o(\d+) = (.*)", transcript)}


def check_comparisons(host: Host, package: str) -> None:
    name = "-".join(re.findall("[A-Z][a-z]+", package)).lower()
    output = host.run(f'load "{ROOT}/bindings/macaulay2/tests/{name}.m2"')
    assert "error:" not in output, output
    comparisons = re.findall(r"(?s)COMPARING: ([^\n]*)\n(.*?)COMPARED", output)
    assert len(comparisons) >= 5
    for place, (sign, printed) in enumerate(comparisons):
        assert re.search(sign, printed), f"comparison {place} printed {printed}"
        assert sign != "projdeg: seed" or "takes over" not in printed, f"{place}: {printed}"


def test_each_form_of_call_agrees_with_the_original(host: Host, package: str) -> None:
    check_comparisons(host, package)


def test_multirational_maps_agree_with_the_original(host: Host) -> None:
    check_comparisons(host, "MultiprojectiveVarieties")


def test_the_packages_own_tests(host: Host, packages: Path, package: str) -> None:
    # `check` would run them in a new process, without the drop-in.
    files = [packages / f"{package}.m2", *packages.glob(f"{package}/tests.m2")]
    source = "".join(file.read_text() for file in files)
    tests = [t for t in re.findall(r"(?ms)^TEST ///(.*?)///", source) if calls(package, t)]
    assert len(tests) >= 3
    # One of Cremona's only reads values that come with its examples.
    for test in (test for test in tests if "for i from 1 to 11" not in test):
        lines = [line for line in test.splitlines() if not NEEDS_BERTINI.search(line)]
        run_with(host, package, "\n".join(lines))


def test_the_packages_own_examples(host: Host, packages: Path, package: str) -> None:
    files = sorted(packages.glob(f"../doc/Macaulay2/{package}/example-output/*.out"))
    if package == "Cremona":  # Its other pages spend minutes in functions that are not ours.
        files = [file for file in files if calls(package, file.stem.replace("_", ""))]
    examples = [
        text
        for text in map(Path.read_text, files)
        if any(calls(package, line) for line in re.findall(r"(?m)^i\d+ : .*", text))
    ]
    assert len(examples) >= 3
    for recorded in examples:
        code = {n: "null" if NEEDS_BERTINI.search(text) else text for n, text in inputs(recorded)}
        found = results(run_with(host, package, "\n".join(code.values())))
        wanted = {n: v for n, v in results(recorded).items() if calls(package, code.get(n, ""))}
        assert wanted
        for n, value in wanted.items():
            # The record wraps a long line.
            shown = found[n][: len(value)] if len(value) > 40 else found[n]
            assert shown == WRONG_RECORD.get(value, value), code[n]


def test_an_example_of_multiprojective_varieties_own_help(host: Host, packages: Path) -> None:
    folder = packages / "../doc/Macaulay2/MultiprojectiveVarieties/example-output"
    recorded = (folder / "_degree_lp__Multirational__Map_cm__Option_rp.out").read_text()
    code = dict(inputs(recorded))
    output = run_with(host, "MultiprojectiveVarieties", "\n".join(code.values()))
    found, wanted = results(output), results(recorded)
    degrees = [n for n, text in code.items() if "time degree" in text]
    assert [found[n] for n in degrees] == [wanted[n] for n in degrees] != []
    assert output.count(REACHED) == sum("Strategy" in text for text in code.values()) == 2
    assert "warning" not in output and "takes over" not in output, output


def test_loading_ours_loads_none_of_the_others(host: Host) -> None:
    output = host.run('print("loaded " | demark(" ", keys PackageDictionary))')
    assert re.search("loaded .*Projdeg", output)
    assert not re.search("Cremona|SegreClasses|Euclid", output), output
