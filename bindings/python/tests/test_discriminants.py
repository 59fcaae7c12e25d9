"""Discriminants from text and from SymPy, against their formulas."""

import pickle

import projdeg
import pytest
import sympy
from sympy.abc import a, b, c, s, x, y


def up_to_sign(factors):
    return {(frozenset([f.expand(), (-f).expand()]), euler) for f, euler in factors}


def has_factors(discriminant, expected):
    """`expected` maps each factor to its Euler characteristic."""
    found = [(factor.polynomial, factor.euler) for factor in discriminant.factors]
    return len(found) == len(expected) and up_to_sign(found) == up_to_sign(expected.items())


def test_text_gives_text_and_terms():
    result = projdeg.compute("discriminant", "x^2 + b*x + c", parameters="b, c", ambient="affine")
    (factor,) = result.value.factors
    assert (result.euler, result.value.euler, factor.degree, factor.euler) == (2, 2, 2, 1)
    assert (str(factor.polynomial), factor.polynomial.variables) == ("b^2 - 4*c", ("b", "c"))
    assert factor.polynomial.terms == ((1, (2, 0)), (-4, (0, 1)))
    assert factor.polynomial.to_sympy() == b**2 - 4 * c
    assert pickle.loads(pickle.dumps(result)) == result


def test_there_may_be_no_factor():
    constant = projdeg.discriminant(x - a, parameters=a, ambient="affine")
    assert constant == projdeg.Discriminant(1, ())
    with pytest.raises(projdeg.Error, match="parameter"):
        projdeg.discriminant("x*y")


def test_coefficients_of_any_size():
    found = projdeg.discriminant(x**2 - a + 2**70, parameters=a, ambient="affine")
    assert has_factors(found, {a - 2**70: 1})


def test_the_factors_are_in_the_callers_symbols():
    odd, indexed = sympy.Symbol("b + 1, or so", positive=True), sympy.IndexedBase("c")[0]
    alias = sympy.Symbol("var0")
    quadric = alias * x**2 + odd * x * y + indexed * y**2
    found = projdeg.discriminant(quadric, parameters=[odd, indexed, alias])
    assert found.euler == 2 and has_factors(found, {odd**2 - 4 * alias * indexed: 1})
    assert pickle.loads(pickle.dumps(found)) == found


def test_conditions_alone_tell_the_host():
    positive = sympy.Symbol("t", positive=True)
    points = iter([x, x - 1, x - positive])
    found = projdeg.discriminant([], nonzero=points, parameters=positive, ambient="affine")
    assert found.euler == -2 and has_factors(found, {positive: -1, positive - 1: -1})


def test_a_prime_field():
    prime = 2**31 - 1
    family = sympy.Poly(x**2 - 2 * a - 2 * b + (prime + 6), x, a, b, modulus=prime)
    found = projdeg.discriminant(family, parameters=[a, b], ambient="affine")
    assert has_factors(found, {a + b - 3: 1})


def test_the_bubbles_landau_singularities():
    """The masses, s, and the two thresholds, which are the zeros of Kallen's function."""
    bubble = projdeg.Feynman([(1, 2), (1, 2)], [1, 2], squared_masses=[a, b])
    found = projdeg.discriminant(bubble, complement=True)
    kallen = s**2 + a**2 + b**2 - 2 * (s * a + s * b + a * b)
    assert found.euler == 3 and [factor.degree for factor in found.factors] == [1, 1, 1, 2]
    factors = [(factor.polynomial.to_sympy(), factor.euler) for factor in found.factors]
    assert up_to_sign(factors) == up_to_sign([(s, 2), (a, 2), (b, 2), (kallen, 2)])
