"""Text in, plain data out: results, spaces, options and errors."""

import doctest
import importlib
import json
from pathlib import Path
from typing import Any

import projdeg
import pytest
from projdeg import Ideal, InputError, Multiprojective, Toric, UnsupportedError
from samples import (
    ENDLESS,
    EXAMPLE,
    EXAMPLE_CSM,
    EXAMPLE_DEGREES,
    EXAMPLE_SEGRE,
    HIRZEBRUCH,
    MANUAL,
    fermat,
    fermat_euler,
)


def test_examples_in_the_help_and_the_manual() -> None:
    names = [f"projdeg.{file.stem}" for file in Path(projdeg.__file__).parent.glob("_[a-z]*.py")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["projdeg", *names]]
    results.append(doctest.testfile(str(MANUAL), module_relative=False))
    assert [result.failed for result in results] == [0] * len(results)
    assert results[0].attempted and results[-1].attempted


@pytest.mark.parametrize("source", [EXAMPLE, EXAMPLE.split(","), Ideal(EXAMPLE)])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_papers_example(source: Any, method: Any) -> None:
    assert projdeg.projective_degrees(source, method=method) == EXAMPLE_DEGREES
    assert projdeg.segre(source, method=method).coefficients == EXAMPLE_SEGRE
    assert projdeg.csm(source, method=method).coefficients == EXAMPLE_CSM
    assert projdeg.euler(source, method=method) == 5


def test_integers_of_any_size() -> None:
    assert projdeg.euler(fermat(100, 12), assume_smooth=True) == fermat_euler(100, 12) < -(2**64)


def test_variables_decide_the_space() -> None:
    assert projdeg.euler("x*y") == 2
    assert projdeg.euler("x*y", variables=["x", "y", "z"]) == 3
    assert projdeg.euler(["x0*x1"], variables="x0..x3") == 4
    assert projdeg.euler([], variables="x0..x3") == 4
    with pytest.warns(projdeg.ResultWarning, match="empty"):
        assert projdeg.csm("1", variables="x, y").coefficients == [0, 0]
    assert projdeg.euler(iter(["x", "y*z"])) == 2


def test_files_declare_their_ring(tmp_path: Path) -> None:
    script = tmp_path / "planes.m2"
    script.write_text("R = ZZ/32749[x,y,z,w]; I = ideal(x*y)", encoding="utf-16")
    assert projdeg.euler(script) == 4
    script.write_text("R = QQ[x,y,z] ** QQ[u,v]; I = ideal(u)")
    assert projdeg.segre(script) == projdeg.ChowClass(((1, (0, 1)),), (2, 1))
    product = {"variables": list("xyzuv"), "characteristic": 0, "generators": ["u"]}
    product |= {"ambient": "multiprojective", "blocks": [list("xyz"), list("uv")]}
    assert projdeg.segre(json.dumps(product)) == projdeg.ChowClass(((1, (0, 1)),), (2, 1))
    with pytest.raises(UnsupportedError, match="affine"):
        projdeg.count(json.dumps(product))


def test_other_spaces() -> None:
    assert projdeg.euler("x*y - 1", ambient="affine") == 0
    assert projdeg.euler("x*y", ambient="affine") == 1
    # The normalized area of the Newton polygon.
    assert projdeg.euler("x + y + 1/(x*y) + 5", ambient="torus", complement=True) == 3
    diagonal = "h1 + h2 + 2*h1*h2", "h2 + h1 + 2*h1*h2"
    assert repr(projdeg.csm("x*v - y*u", variables="x, y; u, v")) in diagonal
    mixed = Multiprojective([["u", "v"], ["x", "y", "z"]])
    assert projdeg.segre("u", variables="x, u, y, v, z", ambient=mixed).terms == ((1, (1, 0)),)
    assert projdeg.euler("0", variables="a, b, c, d", ambient=Toric(*HIRZEBRUCH)) == 4


def test_inside_another_scheme() -> None:
    assert projdeg.multiplicity("x, y", inside="x^4 + y^4 + x*y*z*(x + y)") == 3
    assert projdeg.segre("x, y", inside="x*y - z^2, 0*w").terms == ((2, (3,)),)


@pytest.mark.filterwarnings("ignore:.*lower bound")
def test_the_numerical_method() -> None:
    result = projdeg.compute("csm", EXAMPLE, method="numerical", seed=1)
    assert isinstance(result.value, projdeg.ChowClass)
    assert result.value.coefficients == EXAMPLE_CSM
    assert result.completeness in ("upper_bound", "trace_test", "stopping_rule")
    assert projdeg.compute("csm", EXAMPLE, characteristic=32749).completeness is None
    with pytest.raises(UnsupportedError, match="characteristic 0"):
        projdeg.csm(EXAMPLE, method="numerical", characteristic=32749)


def test_options_reach_the_library() -> None:
    drawn = projdeg.compute("csm", EXAMPLE)
    repeated = projdeg.compute("csm", EXAMPLE, seed=drawn.seed, threads=1)
    assert (repeated.seed, repeated.trials) == (drawn.seed, drawn.trials)
    assert projdeg.compute("csm", EXAMPLE, seed=drawn.seed, trials=20).trials > drawn.trials
    with pytest.raises(TimeoutError):
        projdeg.count(ENDLESS, timeout=0.05)
    with pytest.raises(MemoryError):
        projdeg.count(ENDLESS, memory_limit=1e6, timeout=30)


def test_a_warning_points_at_the_callers_line() -> None:
    with pytest.warns(projdeg.ResultWarning, match="empty") as caught:
        projdeg.csm("x, y, z")
    with pytest.warns(projdeg.ResultWarning, match="empty") as also_caught:
        result = projdeg.compute("csm", "x, y, z")
    assert {warning.filename for warning in [*caught, *also_caught]} == {__file__}
    assert result.warnings


def test_latex() -> None:
    assert projdeg.segre(EXAMPLE)._repr_latex_() == "$16 h^{2} - 128 h^{3} + 768 h^{4}$"
    assert projdeg.segre("u", variables="x, y; u, v")._repr_latex_() == "$h_{2}$"


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ("x^2 - y", {}, "homogeneous"),
        ("(x + y", {}, r"\("),
        ("x*q", {"variables": "x, y"}, "q"),
        (["x*y\0 + z^2"], {}, "zero byte"),
        (["x\ud800"], {"variables": "x"}, "UTF-8"),
        ("x0*x2", {}, "with `variables`"),
        (["x*y"], {"variables": ["x", "y", "z0..z3"]}, "not one name"),
        (3.5, {}, "float"),
        ("x*y", {"characteristic": 6}, "prime"),
        ("x*y", {"characteristic": 2**64 + 7}, "characteristic"),
        ("x*y", {"characteristic": -1}, "characteristic"),
        ("x*y", {"seed": -1}, "seed"),
        ("x*y", {"threads": 1.5}, "threads"),
        ("x*y", {"timeout": 0}, "timeout"),
        ("x*y", {"method": "fast"}, "method"),
        ("x*y", {"ambient": "plane"}, "ambient"),
        ("x*y", {"variables": "x, y, z", "ambient": Multiprojective([["x", "y"]])}, "block"),
        ("x*y", {"ambient": Toric(*HIRZEBRUCH)}, "4 rays for 2"),
        ("x*y", {"ambient": Toric([(1,), (-1, 0)], [(0,), (1,)])}, "entries"),
        ("x*y", {"ambient": Toric([(1,), (-1,)], [(0,), (-1,)])}, "cone"),
        (Ideal("x*y"), {"characteristic": 5}, "characteristic"),
    ],
)
def test_bad_input_names_its_cause(source: Any, options: Any, cause: str) -> None:
    with pytest.raises(InputError, match=cause):
        projdeg.euler(source, **options)


def test_a_misspelt_option_is_refused() -> None:
    with pytest.raises(TypeError, match="thread is not an option"):
        projdeg.euler("x*y", thread=1)  # type: ignore[call-arg]


def test_decimals_can_be_taken_as_written() -> None:
    # It is the double line (x + 0.37*y)^2 only if no digit is changed.
    square = "x^2 + 0.74*x*y + 1369e-4*y^2"
    for source in (square, [square]):
        assert projdeg.euler(source, exact_decimals=True) == 1
        with pytest.raises(InputError, match="`exact_decimals`"):
            projdeg.euler(source)


def test_a_result_has_its_by_products_and_routes() -> None:
    csm, segre = projdeg.compute("csm", "x*y*z"), projdeg.compute("segre", "x*y*z")
    assert (csm.euler, csm.sectional_euler) == (3, [3, 3])
    assert (segre.euler, segre.sectional_euler) == (None, None)
    assert projdeg.compute("euler", "x*y*z").euler == 3
    assert "hyperplane arrangements" in csm.routes
