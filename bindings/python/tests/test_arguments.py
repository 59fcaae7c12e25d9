"""Arrays in place of lists, files' names, and arguments of the wrong type."""

import contextlib
import pickle
from pathlib import Path

import numpy
import projdeg
import pytest
import sympy
from samples import HIRZEBRUCH
from sympy.abc import a, b, c, d, x, y, z


def test_the_version():
    assert projdeg.__version__ == projdeg.library_version()


@pytest.mark.parametrize("array", [numpy.array, sympy.Matrix, sympy.ImmutableMatrix, sympy.Array])
def test_arrays_serve_as_lists(array):
    assert projdeg.count(array([x**2 - 1, y**3 - y]), nonzero=array([x - 1, y])) == 2
    assert projdeg.euler(array([[a, b], [b, c]]), variables=array([[a, b], [c, d]])) == 1
    assert projdeg.euler(x**2 + a * b * y**2, parameters=array([a, b])) == 2
    assert projdeg.multiplicity(array([x, y]), inside=array([x**3 - y**2 * z])) == 2
    assert projdeg.milnor_numbers((x - 1) ** 3 - (y - 2) ** 2, point=array([1, 2])) == [1, 1, 2]
    # In this metric the ellipse is a circle.
    assert projdeg.ed_degree(x**2 + 9 * y**2 - 9, ambient="affine", metric=array([1, 9])) == 2
    assert projdeg.image_degree(projdeg.Parametrization(array([1, x, x**2, x**3]))) == 3

    rays, cones = HIRZEBRUCH
    fan = projdeg.Toric(rays, cones)
    assert projdeg.Toric(array(rays), array(cones)) == fan == projdeg.Toric(map(array, rays), cones)
    assert projdeg.Multiprojective(array([[x, y], [a, b]])).blocks == (("x", "y"), ("a", "b"))
    graph = projdeg.Feynman(array([[1, 2], [1, 2]]), array([1, 2]), squared_masses=array([a, 4]))
    assert graph == projdeg.Feynman([[1, 2], [1, 2]], [1, 2], squared_masses=["a", 4])


def test_numpys_texts():
    texts = numpy.array(["x*y", "y*z"])
    assert projdeg.euler(texts, variables=numpy.array(list("xyzw"))) == 4
    assert projdeg.euler(texts[0]) == 2
    assert [result.value for result in projdeg.batch("euler", texts)] == [2, 2]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_of_polynomials_as_it_is_saved(encoding, newline, tmp_path):
    file = tmp_path / "points.txt"
    file.write_text("x*y, # two lines\nt*z\n", encoding, newline=newline)
    assert projdeg.euler(file, parameters="t") == 2


@pytest.mark.parametrize("options", [{}, {"parameters": "t"}])
@pytest.mark.parametrize("name", ["cubic", "absent.m2", "data/absent.txt"])
def test_a_files_name_as_text_gets_a_hint(name, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("cubic").write_text("x*y*z")
    with pytest.raises(projdeg.InputError, match=rf"pathlib.Path\('{name}'\)"):
        projdeg.euler(name, variables="x, y, z", **options)
    with pytest.raises(projdeg.InputError) as refusal:
        projdeg.euler("x + 0.5*")
    assert "Path" not in str(refusal.value)


def test_a_files_name_that_is_a_polynomial_gets_a_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("x-y").write_text("x*y*z")
    with pytest.warns(projdeg.ResultWarning, match="pathlib.Path"):
        assert projdeg.euler("x-y") == 1


@pytest.mark.parametrize(
    ("call", "kind"),
    [
        (lambda: projdeg.euler("x*y", thread=1), TypeError),
        (lambda: projdeg.batch("euler", "x*y"), TypeError),
        (lambda: projdeg.Toric([[0.5]], [[0]]), TypeError),
        (lambda: projdeg.Multiprojective(["xy"]), ValueError),
        (lambda: projdeg.euler(Path("absent")), FileNotFoundError),
        (lambda: projdeg.euler(Path()), OSError),
    ],
)
def test_an_error_is_of_pythons_kind_too(call, kind):
    with pytest.raises(kind) as refusal:
        call()
    sent = pickle.loads(pickle.dumps(refusal.value))
    assert isinstance(sent, projdeg.Error) and str(sent) == str(refusal.value)


ODD_VALUES = [
    *(None, 1.5, -1, 10**400, 1j, object(), b"x", "", "\0", Path("\0"), len),
    *([], [None], [[1.5]], [[[1], [2]]], {"x": 1}, {1, 2}),
    *(numpy.eye(2), numpy.array(3), numpy.array([]), numpy.float64("nan")),
    *(x, x > 1, sympy.true, sympy.nan, sympy.eye(2), sympy.MatrixSymbol("A", 2, 2)),
]


@pytest.mark.filterwarnings("ignore::projdeg.ResultWarning")
@pytest.mark.parametrize("odd", ODD_VALUES, ids=lambda odd: type(odd).__name__)
def test_any_argument_gives_an_answer_or_one_of_our_errors(odd):
    calls = [
        lambda: projdeg.euler(odd),
        lambda: projdeg.euler([x, odd]),
        lambda: projdeg.euler(projdeg.Parametrization(odd)),
        lambda: projdeg.compute(odd, "x*y"),
        lambda: projdeg.batch("euler", odd),
        lambda: projdeg.batch("euler", ["x*y"], odd),
        lambda: projdeg.Toric(odd, odd),
        lambda: projdeg.Multiprojective(odd),
        lambda: projdeg.Feynman(odd, []),
        lambda: projdeg.Feynman([(1, 2)], odd),
        lambda: projdeg.Feynman([(1, 2)], [1, 2], squared_masses=odd),
    ]
    for call in calls:
        with contextlib.suppress(projdeg.Error):
            call()
    for keyword in projdeg.Options.__annotations__:
        for ideal in "x*y", x * y:
            with contextlib.suppress(projdeg.Error):
                projdeg.euler(ideal, **{keyword: odd})
    assert projdeg.euler("x*y") == 2
