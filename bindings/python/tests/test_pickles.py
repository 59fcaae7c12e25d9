"""Pickles made today must load for ever."""

import pickle
from pathlib import Path

import projdeg
import pytest
from samples import EXAMPLE, EXAMPLE_CSM, HIRZEBRUCH

FROZEN = Path(__file__).with_name("format-1.pickle")


def test_round_trip() -> None:
    toric = projdeg.Ideal("a*b", variables="a, b, c, d", ambient=projdeg.Toric(*HIRZEBRUCH))
    for value in toric, projdeg.compute("csm", toric), projdeg.compute("segre", EXAMPLE):
        assert pickle.loads(pickle.dumps(value)) == value
    square = projdeg.Polynomial(((1, (2,)),), ("t",))
    assert pickle.loads(pickle.dumps(square)) == square


def test_the_frozen_sample() -> None:
    example, product, toric, from_sympy, result = pickle.loads(FROZEN.read_bytes())
    assert projdeg.euler(example) == 5
    assert projdeg.segre(product).terms == ((1, (0, 1)),)
    assert projdeg.euler(toric) == 3
    assert projdeg.multiplicity(from_sympy) == 2
    assert (result.task, result.value.coefficients) == ("csm", EXAMPLE_CSM)
    assert (result.euler, result.seed, result.warnings) == (5, 1, ())
    assert not result.certified and example == projdeg.Ideal(EXAMPLE)
    assert vars(result).keys() == vars(projdeg.compute("csm", example)).keys()


def test_the_frozen_sample_of_format_2() -> None:
    sample = FROZEN.with_name("format-2.pickle").read_bytes()
    square, cusp, from_sympy, product, csm, cremona, divisor = pickle.loads(sample)
    assert (projdeg.euler(square), projdeg.euler(from_sympy)) == (1, 2)
    assert projdeg.euler_obstruction(cusp) == 2
    assert projdeg.segre(product).terms == ((1, (0, 1)),)
    assert (csm.value.coefficients, csm.sectional_euler) == (EXAMPLE_CSM, [5, -4, 12])
    assert csm.certified and not cremona.certified and csm.routes == ()
    assert cremona.value == {"map_degree": 1, "image_degree": 1, "image_dimension": 2}
    assert divisor.value.space == projdeg.Toric(*HIRZEBRUCH)
    assert vars(csm).keys() == vars(projdeg.compute("csm", EXAMPLE)).keys()


def test_a_later_format_is_refused() -> None:
    restore, (version, *rest) = projdeg.Ideal(EXAMPLE).__reduce__()
    with pytest.raises(projdeg.UnsupportedError, match="upgrade"):
        restore(version + 1, *rest)
