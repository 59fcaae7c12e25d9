"""Arithmetic in the Chow rings."""

import numpy
import projdeg
import pytest
from projdeg import ChowClass, csm, segre
from samples import HIRZEBRUCH

SPACE = {"variables": "x, y, z, w"}
PRODUCT = {"variables": "x, y, z; u, v"}
FAN = {"variables": "a, b, c, d", "ambient": projdeg.Toric(*HIRZEBRUCH)}


@pytest.mark.parametrize(
    ("space", "f", "g"), [(SPACE, "x*y - z^2", "w"), (PRODUCT, "x*u + y*v", "z"), (FAN, "a", "b")]
)
def test_inclusion_and_exclusion(space, f, g):
    union = csm(f, **space) + csm(g, **space) - csm([f, g], **space)
    expected = csm(f"({f})*({g})", **space)
    assert (union, hash(union), repr(union)) == (expected, hash(expected), repr(expected))
    assert csm("0", **space) - union == csm(f"({f})*({g})", complement=True, **space)
    assert 3 * union == union * numpy.int64(3) == numpy.int64(3) * union == sum([union] * 3)
    assert union - union == 0 == -union + union and union != 0
    assert (union**0, union**1, 2 - (2 - union)) == (1, union, union)
    assert hash(union**0) == hash(1)


def test_the_chern_class_of_a_product_of_projective_spaces():
    h1, h2 = ChowClass(((1, (1, 0)),), (2, 1)), ChowClass(((1, (0, 1)),), (2, 1))
    assert ((1 + h1) ** 3 * (1 + h2) ** 2).terms == csm("0", **PRODUCT).terms
    assert h1**3 == h2**2 == h1 ** (10**30) == 0 != h1**2 * h2
    divisor = h1 + h2
    assert segre("x*u + y*v", **PRODUCT) == divisor * (1 + divisor) ** -1


def test_the_segre_class_of_a_complete_intersection():
    h = ChowClass(((1, (1,)),), (3,))
    curve = segre("x*y - z*w, x^3 + y^3 + z^3 + w^3")
    assert curve == segre("x*y - z*w") * segre("x^3 + y^3 + z^3 + w^3")
    assert curve == 6 * h**2 * (-1 - 2 * h) ** -1 * (-1 - 3 * h) ** -1
    assert ((1 + h) ** -2).coefficients == [1, -2, 3, -4]


@pytest.mark.parametrize(
    ("operation", "kind", "cause"),
    [
        (lambda c: c + csm("x*y*z"), ValueError, r"P\^3 and P\^2"),
        (lambda c: c * csm("x", **PRODUCT), ValueError, r"P\^2 x P\^1"),
        (lambda c: c - csm("a", **FAN), ValueError, "different spaces"),
        (lambda c: c * 0.5, TypeError, "not float"),
        (lambda c: c**c, TypeError, "exponent"),
        (lambda c: (2 + c) ** -1, ValueError, "1 or -1"),
        (lambda c: csm("a", **FAN) ** 2, NotImplementedError, "to_sage"),
    ],
)
def test_what_has_no_answer_is_refused(operation, kind, cause):
    with pytest.raises(kind, match=cause) as refusal:
        operation(csm("x", **SPACE))
    assert isinstance(refusal.value, projdeg.Error)
