"""Symanzik's polynomials, against their formulas."""

import pickle
import random

import projdeg
import pytest
import sympy
from projdeg import Feynman
from sympy.abc import s, t

x1, x2, x3, x4 = sympy.symbols("x1:5")
m1, m2, m3 = sympy.symbols("m_1:4")
M1, M2, M3, M4 = sympy.symbols("M_1:5")


def polygon(sides):
    """The k-th edge goes from the k-th leg to the next."""
    return [(k, (k + 1) % sides) for k in range(sides)], range(sides)


def test_the_bubble():
    bubble = Feynman([(1, 2), (1, 2)], [1, 2])
    assert (bubble.variables, bubble.parameters) == (("x1", "x2"), ("s", "m_1", "m_2"))
    expected = x1 + x2 + s * x1 * x2 - (m1 * x1 + m2 * x2) * (x1 + x2)
    assert bubble.polynomial.to_sympy() == expected.expand()


def test_the_sunrise():
    sunrise = Feynman([("in", "out")] * 3, ["in", "out"])
    first = x1 * x2 + x1 * x3 + x2 * x3
    assert sunrise.U.to_sympy() == first
    masses = m1 * x1 + m2 * x2 + m3 * x3
    assert sunrise.F.to_sympy() == (s * x1 * x2 * x3 - masses * first).expand()


def test_the_box():
    channels = t * x1 * x3 + s * x2 * x4
    corners = M1 * x4 * x1 + M2 * x1 * x2 + M3 * x2 * x3 + M4 * x3 * x4
    assert Feynman(*polygon(4), squared_masses="zero").F.to_sympy() == channels + corners
    massless = Feynman(*polygon(4), squared_masses="zero", squared_momenta="zero")
    assert (massless.F.to_sympy(), massless.parameters) == (channels, ("s", "t"))


def test_legs_that_cross_give_the_third_mandelstam_invariant():
    crossed = Feynman([(1, 2), (1, 2)], [1, 2, 1, 2], squared_masses="zero")
    assert crossed.F.to_sympy() == ((M1 + M2 + M3 + M4 - s - t) * x1 * x2).expand()


def test_the_names_of_the_invariants():
    def names(sides):
        graph = Feynman(*polygon(sides), squared_masses="zero", squared_momenta="zero")
        return " ".join(graph.parameters)

    assert names(5) == "s12 s23 s34 s45 s51"
    assert names(6) == "s12 s23 s34 s45 s56 s61 s123 s234 s345"
    assert len(set(names(12).split())) == 12 * (12 - 3) // 2


@pytest.mark.parametrize("seed", range(24))
def test_kirchhoffs_theorem_with_conserved_momenta(seed):
    """U and F are a determinant and the power lost in a network with the resistances x."""
    stream = random.Random(seed)
    size, leg_count = stream.randint(2, 5), 2 + seed % 8
    edges = [(k, stream.randrange(k)) for k in range(1, size)]
    edges += [(stream.randrange(size), stream.randrange(size)) for _ in range(3)]
    legs = [stream.randrange(size) for _ in range(leg_count)]
    momenta = [sympy.randMatrix(leg_count, 1, -9, 9, prng=stream) for _ in legs[1:]]
    momenta.append(-sum(momenta[1:], momenta[0]))
    x = [stream.randint(1, 99) for _ in edges]
    masses = [stream.randint(0, 99) for _ in edges]

    incidence = sympy.Matrix([[(v == a) - (v == b) for a, b in edges] for v in range(1, size)])
    laplacian = incidence * sympy.diag(*x).inv() * incidence.T
    at_vertices = sympy.Matrix([[int(v == end) for end in legs] for v in range(1, size)])
    currents = at_vertices * sympy.Matrix.hstack(*momenta).T
    first = laplacian.det() * sympy.prod(x)
    power = (currents.T * laplacian.inv() * currents).trace()
    second = first * (power - sum(m * value for m, value in zip(masses, x)))

    squares = [p.dot(p) for p in momenta]
    graph = Feynman(edges, legs, squared_masses=masses, squared_momenta=squares)
    point = dict(zip(graph.variables, x))
    for name in graph.parameters:
        run = {"s": "s12", "t": "s23"}.get(name, name)[1:]
        total = sum((momenta[int(leg) - 1] for leg in run), 0 * momenta[0])
        point[name] = total.dot(total)
    assert (graph.U.to_sympy().subs(point), graph.F.to_sympy().subs(point)) == (first, second)


@pytest.mark.parametrize("edges", [2, 3, 4])
def test_a_banana_has_its_master_integrals(edges):
    banana = Feynman([(1, 2)] * edges, [1, 2])
    assert abs(projdeg.euler(banana, complement=True)) == 2**edges - 1
    sent = pickle.loads(pickle.dumps(banana))
    assert sent == banana
    assert abs(projdeg.euler(projdeg.Ideal(sent, characteristic=2**31 - 1))) == 2**edges - 1


def test_a_vacuum_graph():
    tadpole = Feynman([(1, 1)], [], squared_masses=[sympy.Symbol("m_1")])
    assert tadpole.polynomial.to_sympy() == x1 - m1 * x1**2


@pytest.mark.parametrize(
    ("edges", "legs", "options", "cause"),
    [
        ([], [], {}, "needs an edge"),
        ([(1, 2, 3)], [], {}, "pair"),
        ({(1, 2), (2, 3)}, [], {}, "in order"),
        ([(1, 2), (3, 4)], [], {}, "not connected"),
        ([(1, 2)], [1, 0], {}, "vertex 0"),
        ([(1, 2)], [1], {}, "single leg"),
        ([(1, 2)], [1, 2], {"squared_momenta": ["a", "b"]}, "opposite"),
        ([(1, 2)], [1, 2], {"squared_masses": "m"}, "generic"),
        ([(1, 2)], [1, 2], {"squared_masses": [0, 0]}, "1 entries"),
        ([(1, 2)], [1, 2], {"squared_masses": [0.5]}, "no integer"),
        ([(1, 2)], [1, 2], {"squared_masses": [sympy.oo]}, "no integer"),
        ([(1, 2)], [1, 2], {"squared_masses": [sympy.I]}, "no integer"),
        ([(1, 2)], [1, 2], {"squared_masses": ["m^2"]}, "no name"),
        ([(1, 2)], [1, 2], {"squared_masses": ["x1"]}, "x1 names a variable"),
        (*polygon(4), {"squared_masses": ["t"] * 4}, "t names"),
    ],
)
def test_bad_graphs_name_their_fault(edges, legs, options, cause):
    with pytest.raises(projdeg.InputError, match=cause):
        Feynman(edges, legs, **options)
