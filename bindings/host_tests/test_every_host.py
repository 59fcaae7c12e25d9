"""What holds in every host: finding the library, Ctrl-C, warnings, and no leak of handles."""

import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import LIBRARY, ROOT, Host


def quartic(host: Host) -> str:
    """Prints "euler -4"."""
    return host.pick(
        macaulay2='R = QQ[x, y, z]; print("euler " | toString Euler ideal(x^4 + y^4 + z^4))',
        singular='ring q = 0, (x, y, z), dp; "euler", projdegEulerProj(x4 + y4 + z4);',
    )


def hopeless(host: Host) -> str:
    """Defines f, a singular hypersurface of degree 8 in P^7."""
    return host.pick(
        macaulay2="S = QQ[v_0..v_7]; f = ideal sum(2, k -> random(4, S) * random(4, S));",
        singular='LIB "random.lib"; ring s = 0, v(0..7), dp; ideal g = randomid(maxideal(4), 4, 99);'
        "poly f = g[1]*g[2] + g[3]*g[4];",
    )


def shared_library(file: Path, *arguments: str | Path) -> str:
    flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include"]
    subprocess.run(["cc", *flags, "-o", file, *arguments], check=True)
    return str(file)


def old_library(file: Path) -> str:
    source = file.parent / "old.c"
    source.write_text("unsigned projdeg_version_number(void) { return 999; }")
    return shared_library(file, source)


@pytest.fixture
def counting(tmp_path: Path) -> dict[str, str]:
    """The environment in which the file PROJDEG_HANDLES holds the number of live handles."""
    source, real = Path(__file__).with_name("counting.c"), f'-DREAL_LIBRARY="{LIBRARY}"'
    library = shared_library(tmp_path / "counting.so", source, real, "-Wl,--no-as-needed", LIBRARY)
    return {"PROJDEG_LIBRARY": library, "PROJDEG_HANDLES": str(tmp_path / "handles")}


def test_the_variable_comes_before_the_library_beside(host: Host, tmp_path: Path) -> None:
    missing = host.run(quartic(host), PROJDEG_LIBRARY=str(tmp_path / "none.so"))
    assert re.search(r"cannot load \S*none\.so.*/install.*PROJDEG_LIBRARY", missing)
    old = host.run(quartic(host), PROJDEG_LIBRARY=old_library(tmp_path / "old.so"))
    assert re.search(r"old\.so is too old.*/install", old)


def test_the_library_beside_comes_before_the_systems(host: Host, tmp_path: Path) -> None:
    old_library(tmp_path / "libprojdeg.so.0")
    assert "euler -4" in host.run(quartic(host), LD_LIBRARY_PATH=str(tmp_path))


def test_the_systems_library_comes_last(host: Host, tmp_path: Path) -> None:
    bare = Host(host.name, tmp_path / "bare")
    shutil.copytree(host.folder, bare.folder, ignore=shutil.ignore_patterns("libprojdeg.so"))
    (tmp_path / "libprojdeg.so.0").symlink_to(LIBRARY)
    assert "euler -4" in bare.run(quartic(host), LD_LIBRARY_PATH=str(tmp_path))


def test_ctrl_c_ends_the_work_alone(host: Host, counting: dict[str, str]) -> None:
    handles = Path(counting["PROJDEG_HANDLES"])
    process = host.start(**counting)
    assert process.stdin
    call = host.pick(macaulay2="CSM f", singular="projdegCSM(f);")
    print(hopeless(host), call, sep="\n", file=process.stdin, flush=True)
    give_up = time.monotonic() + 60
    while not handles.exists() and time.monotonic() < give_up:
        time.sleep(0.05)
    time.sleep(1)
    process.send_signal(signal.SIGINT)
    output = host.finish(process, quartic(host))
    assert re.search(r"(interrupted|cancelled)(.|\n)*euler -4", output), output
    assert handles.read_text() == "0"


def test_limits_and_errors_leak_no_handle(host: Host, counting: dict[str, str]) -> None:
    calls = host.pick(
        macaulay2="""
            projdegCSM(f, Deadline => 1/5)
            projdegCSM(f, MemoryBudget => 10^6)
            projdegCSM(f, FixedSeed => -1)
            projdegSegre(f, ideal(v_0 + 1))
            projdegMultiplicity(ideal v_0, ideal(v_0^2))
            projdegEDDegree(projdegImage {v_0, v_1}, MetricWeights => {1, 2}, WithProof => true)
            projdegEuler(v_0, WhereNonzero => v_1)
            projdegObstruction((frac(QQ[t])[a, b])_0, {0, 1})
            projdegDiscriminant (QQ[t][a, b])_0
            projdegCSM (MultiProjCoordRing {1, 1})_0""",
        singular="""
            projdegCSM(f, "timeout", "0.2");
            projdegCSM(f, "memory", 1000000);
            projdegCSM(f, "seed", -1);
            projdegSegre(f, "inside", v(0) + 1);
            projdegMultiplicity(v(0), v(0)^2);
            projdegEDDegree(ideal(v(0), v(1)), "image", 1, "metric", intvec(1, 2), "certify", 1);
            projdegEuler(v(0), "nonzero", v(1));
            projdegCSM(v(0), "blocks", intvec(4, 4));
            ring p = (0, t), (a, b), dp; projdegObstruction(a, 0, 1); projdegDiscriminant(a);""",
    )
    output = host.run(f"{hopeless(host)}\n{calls}\n{quartic(host)}", **counting)
    for words in ["time", "memory", "(?i:seed)", "not homogeneous"]:
        assert re.search(f"(error:|\\?) .*{words}", output), output
    assert "euler -4" in output
    assert Path(counting["PROJDEG_HANDLES"]).read_text() == "0"


def test_warnings_and_the_seed_reach_the_user(host: Host) -> None:
    output = host.run(
        host.pick(
            macaulay2="R = ZZ/7[x, y, z]; useProjdeg(true, Verbose => true, FixedSeed => 2^64 - 1)\n"
            "Euler ideal(y^2*z - x^3 - x^2*z)\nprojdegEuler ideal(x, y, z)\n"
            "projdegEuler map(R, R, {x, y, x})",
            singular="ring r = 7, (x, y, z), dp;"
            'projdegEulerProj(y2z - x3 - x2z, "verbose", 1, "seed", bigint(2)^64 - 1);'
            "projdegEulerProj(ideal(x, y, z)); map m = r, x, y, x; projdegEuler(m);",
        )
    )
    assert re.search(r"(-- warning:|// \*\*) .*empty", output), output
    assert "a map stands for the zeros of its forms" in output, output
    assert f"seed {2**64 - 1}," in output


def test_the_manuals_examples_give_what_they_say(host: Host) -> None:
    manual = (ROOT / "docs" / f"{host.name}.md").read_text()
    examples = re.findall(f"```{host.name}\n(.*?)```", manual, re.DOTALL)
    claim = re.compile(r"^(.*?);?   +(?:--|//) (.*)$", re.MULTILINE)
    shown = host.pick(macaulay2=r'print("is " | toString(\1))', singular=r'"is", \1;')
    assert examples
    # A reader may paste them all into one session, or each into its own.
    if host.name == "macaulay2":
        sessions = ["".join(examples) + "".join(f"clearAll\n{example}" for example in examples)]
    else:
        sessions = ["".join(examples), *examples]
    for session in sessions:
        output = host.run(claim.sub(shown, session))
        assert not re.search(r"(?m)error:|^ +\? (?!Phi)", output), output
        assert re.findall(r"(?m)^is (.*)", output) == [value for _, value in claim.findall(session)]


def test_the_numerical_method_tells_its_evidence(host: Host) -> None:
    output = host.run(
        host.pick(
            macaulay2="R = QQ[x, y, z]; print toString projdegPolarDegrees(y^2*z - x^3 - x^2*z,"
            ' Strategy => "numerical", Verbose => true)',
            singular="ring r = 0, (x, y, z), dp;"
            'string(projdegPolarDegrees(y2z - x3 - x2z, "method", "numerical", "verbose", 1));',
        )
    )
    assert re.search(r"complete by a(.|\n)*1, ?2, ?3", output), output
