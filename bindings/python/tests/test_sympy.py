"""SymPy in, SymPy out."""

from typing import Any

import projdeg
import pytest
import sympy
from samples import EXAMPLE
from sympy.abc import a, h, x, y, z


def test_the_papers_example() -> None:
    ideal = sympy.sympify(EXAMPLE)
    assert projdeg.csm(ideal) == 12 * h**2 + 8 * h**3 + 5 * h**4
    assert projdeg.euler(sympy.Matrix(ideal)) == projdeg.euler(sympy.groebner(ideal)) == 5


def test_any_names() -> None:
    p, q, r = map(sympy.Symbol, ["a + b", r"\alpha_{1}", "var0"])
    assert projdeg.euler(p * q * r) == 3
    indexed = sympy.IndexedBase("x")
    assert projdeg.euler(indexed[0] * indexed[1] - indexed[2] ** 2) == 2
    with pytest.raises(projdeg.InputError, match=r"no variable between x0 and x2"):
        projdeg.euler(sympy.sympify("x0*x2"))
    with pytest.raises(projdeg.InputError) as refusal:
        projdeg.euler(q**2 - p)
    assert "var" not in str(refusal.value).replace("variable", "")


def test_coefficients_are_exact() -> None:
    big = sympy.Integer(10) ** 5000
    assert projdeg.euler(x**2 + 2 * big * x * y + big**2 * y**2) == 1
    assert projdeg.euler(x**2 + 2 * big * x * y + (big**2 + 1) * y**2) == 2
    assert projdeg.euler(x**2 + x * y + y**2 / 4) == 1


def test_polys_carry_their_ring() -> None:
    assert projdeg.euler(sympy.Poly(x * y, x, y, z)) == 3
    assert projdeg.euler(sympy.Poly(x**2 + 32749 * y**2, x, y, modulus=32749)) == 1
    _, u, v, _ = sympy.ring("u, v, w", sympy.QQ)
    assert projdeg.euler([u * v]) == 3


def test_other_spaces() -> None:
    assert projdeg.euler(x + y + 1 / (x * y) + 5, ambient="torus", complement=True) == 3
    assert projdeg.count([sympy.Eq(x**2, y), sympy.Eq(y**3, 1)]) == 6
    assert projdeg.multiplicity([x, y], inside=x**3 - y**2 * z) == 2
    product = projdeg.Multiprojective([[x, y], [z, a]])
    assert projdeg.segre(z, ambient=product) == sympy.Symbol("h2")


def test_a_curve_in_the_plane_suggests_affine_space():
    with pytest.raises(projdeg.InputError, match='x\\^2 .*ambient="affine"') as refusal:
        projdeg.euler(x**2 + y**2 - 1)
    assert "column" not in str(refusal.value)


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (0.5 * x + y, {}, "rational"),
        (sympy.pi * x + y, {}, "algebraic"),
        (sympy.sin(x) + y, {}, "polynomial"),
        (a * x + y, {"variables": [x, y]}, "parameters"),
        (a * x + y, {"variables": [a, x, y], "parameters": a}, "both"),
        (sympy.I * a * x, {"parameters": a, "minimal_polynomial": a**2 - 2}, "root"),
        (a * x, {"parameters": a, "minimal_polynomial": x**2 - 2}, "parameters"),
        (sympy.Poly(x + 1 / x), {"ambient": "torus"}, "symbols"),
        (sympy.Poly(x + y, modulus=7), {"characteristic": 0}, "characteristic 7"),
        (x * sympy.Symbol("x", positive=True), {}, "same name"),
        (x * sympy.Symbol("n", commutative=False), {}, "commute"),
        ([x, "y"], {}, "SymPy"),
    ],
)
def test_nothing_is_misread(source: Any, options: Any, cause: str) -> None:
    with pytest.raises(projdeg.Error, match=cause):
        projdeg.euler(source, **options)


def test_floats_can_be_taken_as_decimals() -> None:
    square = x**2 + 0.74e-9 * x * y + 0.1369e-18 * y**2
    assert projdeg.euler(square, exact_decimals=True) == 1
    with pytest.raises(projdeg.InputError, match="exact_decimals"):
        projdeg.euler(square)
