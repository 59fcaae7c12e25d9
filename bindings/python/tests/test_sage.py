"""Sage in, Sage out. It runs under both Debian's Sage and the modular passagemath."""

import doctest
import importlib
import pickle
import re
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import projdeg
import pytest
from samples import ENDLESS, EXAMPLE, EXAMPLE_CSM, EXAMPLE_DEGREES, MANUAL, fermat, fermat_euler


def sage_globals() -> dict[str, Any]:
    try:
        modules = [importlib.import_module("sage.all")]
    except ImportError:
        parts = ("repl", "singular", "schemes", "polyhedra", "graphs", "linbox")
        modules = [importlib.import_module(f"passagemath_{part}") for part in parts]
    return {name: value for module in modules for name, value in vars(module).items()}


SAGE: dict[str, Any] = sage_globals() | {"projdeg": projdeg}


def preparsed(code: str) -> str:
    from sage.repl.preparse import preparse

    return str(preparse(code))


def sage(code: str) -> Any:
    """The value of the last of the statements, as typed at Sage's prompt."""
    *statements, last = code.split("; ")
    names = dict(SAGE)
    for statement in statements:
        exec(preparsed(statement), names)  # noqa: S102
    return eval(preparsed(last), names)


def test_examples_in_the_manual() -> None:
    blocks = "\n".join(re.findall(r"```sage\n(.*?)```", MANUAL.read_text(), re.DOTALL))
    session = re.sub(r"(?m)^sage: (.*)", lambda line: f">>> {preparsed(line[1])}", blocks)
    examples = doctest.DocTestParser().get_doctest(session, dict(SAGE), "manual", None, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted and not results.failed


@pytest.mark.parametrize("field", ["QQ", "ZZ", "GF(32749)", "GF(2^31 - 1)", "Zmod(32749)"])
def test_the_papers_example(field: str) -> None:
    ideal = sage(f"R.<x0,x1,x2,x3,x4> = {field}[]; R.ideal([{EXAMPLE}])")
    csm = projdeg.csm(ideal)
    assert csm.list() == EXAMPLE_CSM
    assert csm.parent().gen() ** 5 == 0 and csm.parent() is projdeg.segre(ideal).parent()
    assert projdeg.projective_degrees(ideal.gens()) == EXAMPLE_DEGREES
    assert isinstance(projdeg.euler(ideal), SAGE["Integer"])


@pytest.mark.parametrize(
    ("code", "euler"),
    [
        ("P.<x,y,z> = ProjectiveSpace(QQ, 2); P", 3),
        ("P.<x,y,z> = ProjectiveSpace(QQ, 2); P.subscheme([x^3 + x^2*z - y^2*z])", 1),
        ("P.<x,y,z> = ProjectiveSpace(QQ, 2); Curve(x^4 + y^4 + z^4)", -4),
        ("A.<x,y> = AffineSpace(QQ, 2); A.subscheme([x*y - 1])", 0),
        ("A.<x> = AffineSpace(QQ, 1); A.subscheme([x^3 - x])", 3),
        ("R.<x,y> = LaurentPolynomialRing(QQ); x + y + 1/(x*y) + 5", -3),
        ("R.<x> = LaurentPolynomialRing(QQ); x + 1/x", 2),
        ("P.<x,y,z,u,v> = ProductProjectiveSpaces([2, 1], QQ); P.subscheme([x*u + y*v])", 4),
        ("X = toric_varieties.dP8(); X.subscheme([X.gen(0)])", 2),
        ("R.<var1,var0,E> = QQ[]; R.ideal(var0*E - var1^2/3)", 2),
        ("R.<x,y,z> = QQ[]; (x^2*y - y^3).factor()", 4),
        ("R.<x,y,z> = QQ[]; R.ideal(0)", 3),
        ("R.<x,y,z> = QQ[]; S = R.quotient(x*y - z^2); S.ideal(S(x))", 1),
        ("R.<x,y,z> = QQ[]; S = R.quotient(x*y - z^2); [S(z)]", 2),
        ("R.<x,y,z> = QQ[]; [x, 1]", 0),
        ("R.<x,y> = QQ[]; (x + 10^5000*y)^2 + y^2", 2),
    ],
)
@pytest.mark.filterwarnings("ignore:the scheme is empty")
def test_native_input(code: str, euler: int) -> None:
    assert projdeg.euler(sage(code)) == euler


@pytest.mark.parametrize(
    ("field", "square"),
    [
        ("K.<a> = QuadraticField(2)", "2"),
        ("K.<a> = CyclotomicField(3)", "-a - 1"),
        ("K = QuadraticField(2, 'b').maximal_order(); a = K(K.number_field().gen())", "2"),
        ("L.<b> = QuadraticField(2); S.<t> = L[]; K.<a> = L.extension(t^2 - b)", "b"),
        ("S.<t> = GF(32719)[]; K.<a> = GF(32719^2, modulus=t^2 + 1)", "-1"),
        ("K.<a> = GF(7^3)", "a^2"),
        ("K.<a> = QQ[]", "a^2"),
        ("L.<s,t> = QQ[]; K = L.fraction_field(); a = s/(t - 1)", "s^2/(t - 1)^2"),
        ("K.<a> = FunctionField(GF(32749))", "a^2"),
        ("L.<b> = QuadraticField(2); K.<t> = L[]; a = b*t", "2*t^2"),
    ],
)
def test_fields(field, square):
    """`square` is a^2, so the first quadric is a double point."""
    double, distinct = sage(
        f"{field}; R.<x,y> = K[]; [x^2 + 2*a*x*y + ({square} + k)*y^2 for k in (0, 1)]"
    )
    assert (projdeg.euler(double), projdeg.euler(distinct)) == (1, 2)


def test_the_general_anticanonical_hypersurface_is_a_k3_surface():
    assert projdeg.euler(sage("toric_varieties.P(3).anticanonical_hypersurface()")) == 24
    assert projdeg.euler(sage("toric_varieties.P1xP1().anticanonical_hypersurface()")) == 0


PLANE = "P.<x,y,z> = ProjectiveSpace(QQ, 2); L = ProjectiveSpace(QQ, 1)"


@pytest.mark.parametrize(
    ("code", "degree", "image_degree", "image_dimension"),
    [
        (f"{PLANE}; P.hom([y*z, x*z, x*y], P)", 1, 1, 2),
        (f"{PLANE}; DynamicalSystem([x^2, y^2, z^2])", 4, 1, 2),
        (f"{PLANE}; P.subscheme([x^3 + y^3 + z^3]).hom([x, y], L)", 3, 1, 1),
        (f"{PLANE}; s, t = L.gens(); L.hom([s^2, t^2, s*t], P.subscheme([x*y - z^2]))", 1, 2, 1),
        ("A.<x,y> = AffineSpace(QQ, 2); A.hom([x^2, 1/y^3], A)", 6, 1, 2),
        (
            "A.<x,y> = AffineSpace(QQ, 2); A.subscheme([y - x^3]).hom([y], AffineSpace(QQ, 1))",
            3,
            1,
            1,
        ),
        (f"{PLANE}; P.subscheme([x*y - z^2]).identity_morphism()", 1, 2, 1),
        (f"{PLANE}; A.<t> = AffineSpace(QQ, 1); A.hom([t^6, t^2, 1], P)", 2, 3, 1),
        (f"{PLANE}; P.hom([x^2, y^2, y, z], ProductProjectiveSpaces([1, 1], QQ))", 2, 2, 2),
        ("R.<s,t> = QQ[]; S.<x,y,z> = QQ[]; S.hom([s^4, s^2*t^2, t^4])", 2, 2, 1),
        (
            "R.<s,t> = QQ[]; S.<x,y,z> = QQ[]; Q = S.quotient(x*y - z^2); R.hom([Q(x), Q(y)])",
            2,
            1,
            1,
        ),
    ],
)
def test_maps(code, degree, image_degree, image_dimension):
    found = projdeg.compute("map", sage(code)).value
    assert list(found.values()) == [degree, image_degree, image_dimension]


@pytest.mark.filterwarnings("error::projdeg.ResultWarning")
def test_morphisms_and_points():
    assert projdeg.projective_degrees(sage(f"{PLANE}; P.hom([x^2, y^2, z^2], P)")) == [1, 2, 4]
    cremona = sage(f"{PLANE}; P.hom([y*z, x*z, x*y], P)")
    assert projdeg.projective_degrees(cremona) == [1, 2, 1]
    assert isinstance(projdeg.map_degree(cremona), SAGE["Integer"])
    cusp, tip = sage(f"{PLANE}; P.subscheme([x^3 - y^2*z]), P(0, 0, 1)")
    assert projdeg.euler_obstruction(cusp, point=tip) == 2
    assert projdeg.milnor_numbers(cusp, point=tip) == [1, 1, 2]


@pytest.mark.parametrize(
    "code",
    [
        "R.<t> = QQ[]; [1/2, t, c*t^2/2]",
        "R.<t> = ZZ[]; [1/(1 + t), 2, c*(1 + t)]",
        "R.<s,t> = QQ[]; vector([s/(2*t), 1, c*t/(2*s)])",
        "R.<s,t> = QQ[]; [(s/(2*t)).factor(), 1, (c*t/(2*s)).factor()]",
        "R.<t> = LaurentPolynomialRing(QQ); [t^-1, 2, c*t]",
        "R.<s,t> = LaurentPolynomialRing(QQ); [s*t^-1, 2, c*t*s^-1]",
        "K.<t> = FunctionField(QQ); [1/t, 2, c*t]",
        "R.<t> = GF(32749)[]; [1/t, 32751, c*t]",
        "K.<a> = GF(32719^2); R.<t> = K[]; [a/t, 2*a, c*a*t]",
        "K.<a> = QuadraticField(2); R.<t> = K[]; [1/t, a, c*t/2]",
        "K = QQ['a'].fraction_field(); a = K.gen(); R.<s,t> = K[]; [1/a, 2*t/s, c*a*t^2/s^2]",
        "R.<s,t> = QQ[]; S.<x,y,z> = QQ[]; S.hom([s^2/2, s*t, c*t^2/2])",
        "R.<s,t> = QQ[]; S.<x,y,z> = QQ[]; S.hom([s/t, 2, c*t/s], R.fraction_field())",
        f"{PLANE}; s, t = L.gens(); L.hom([s^2/2, s*t, c*t^2/2], P)",
        f"{PLANE}; A.<t> = AffineSpace(QQ, 1); A.hom([1/2, t, c*t^2/2], P)",
    ],
)
def test_a_parametrization_keeps_its_scalars(code):
    """Hardy and Weinberg's curve has the ML degree 1, and a general scaling of it has 2."""
    curves = [projdeg.Parametrization(sage(f"c = {c}; {code}")) for c in (1, 3)]
    assert list(map(projdeg.ml_degree, curves)) == [1, 2]


AFFINE_PLANE = "A.<u,v> = AffineSpace(QQ, 2)"
QUADRIC = "Q.<a,b,c,d> = ProductProjectiveSpaces([1, 1], QQ)"


@pytest.mark.parametrize(
    ("code", "numbers"),
    [
        (f"{PLANE}; P.hom([x^2, y^2, z^2], P)", [4, 1, 2]),
        (f"{PLANE}; P.identity_morphism()", [1, 1, 2]),
        (f"{PLANE}; P.hom([x, y], L)", [0, 1, 1]),
        (f"{PLANE}; {AFFINE_PLANE}; A.hom([u, v], L)", [0, 1, 1]),
        (f"{AFFINE_PLANE}; A.hom([u^2, 1/v^3], A)", [6, 1, 2]),
        (f"{PLANE}; s, t = L.gens(); L.hom([s^2, t^2, s*t], P.subscheme([x*y - z^2]))", [1, 2, 1]),
        (f"{QUADRIC}; Q.hom([a*c, a*d, b*c, b*d], ProjectiveSpace(QQ, 3))", [1, 2, 2]),
    ],
)
def test_a_morphism_tells_its_source_and_target(code, numbers):
    found = projdeg.compute("map", projdeg.Parametrization(sage(code))).value
    assert list(found.values()) == numbers


def test_the_image_of_a_map_of_rings():
    rings = "R.<t> = QQ[]; S.<x,y> = QQ[]; T.<u,v> = LaurentPolynomialRing(QQ)"
    cusp = projdeg.Parametrization(sage(f"{rings}; S.hom([t^2, t^3])"))
    assert projdeg.euler_obstruction(cusp, ambient="affine", point=[0, 0]) == 2
    assert projdeg.euler(pickle.loads(pickle.dumps(cusp)), ambient="projective") == 2
    line = sage(f"{rings}; T.hom([t, 1 - t], R.fraction_field())")
    assert projdeg.euler(projdeg.Parametrization(line)) == -1
    conic = projdeg.Parametrization(sage(f"{rings}; [1, 0, t, t^2]"))
    assert projdeg.csm(conic).list() == [0, 0, 2, 2]
    assert b"sage" not in pickle.dumps(projdeg.Ideal(conic))


def test_a_bare_map_is_its_base_locus():
    cremona = sage(f"{PLANE}; P.hom([y*z, x*z, x*y], P)")
    with pytest.warns(projdeg.ResultWarning, match="Parametrization"):
        assert projdeg.csm(cremona).list() == [0, 0, 3]
    assert projdeg.csm(projdeg.Parametrization(cremona)).list() == [1, 3, 3]


@pytest.mark.parametrize(
    ("code", "ambient", "cause"),
    [
        (f"{PLANE}; P.subscheme([x*y - z^2]).hom([x, y], L)", None, "subvariety"),
        (f"{PLANE}; P.hom([x, y], L)", "affine", "target is projective"),
        (f"{PLANE}; P.hom([x, y, y, z], ProductProjectiveSpaces([1, 1], QQ))", None, "maps to"),
        ("R.<x,y> = QQ[]; Q = R.quotient(x*y - 1); R.hom([Q(x), Q(y)])", None, "quotient ring"),
        ("R.<x,y> = QQ[]; Q = R.quotient(x*y - 1); [Q(x), y]", None, "quotient ring"),
        ("R.<t> = QQ[]; S.<x,y> = QQ[]; S.hom([t^2, t^3])", None, "not graded"),
        ("R.<t> = QQ[]; S.<x,y> = QQ[]; [t, x]", None, "two rings"),
        ("R.<x,y> = QQ[]; R.ideal(x, y)", None, "rational function"),
        ("[1, 2]", None, "not a polynomial"),
    ],
)
def test_no_parametrization_is_misread(code, ambient, cause):
    image = projdeg.Parametrization(sage(code))
    with pytest.raises(projdeg.Error, match=cause):
        projdeg.euler(image, ambient=ambient)


def test_conditions_and_metrics():
    assert sage(f"{PLANE}; projdeg.euler(P, nonzero=[x, y, z, x + y + z])") == 1
    quotient = "R.<x,y,z> = QQ[]; S = R.quotient(x*y - z^2)"
    assert sage(f"{quotient}; projdeg.euler(S.ideal(S(z)), nonzero=S(x))") == 1
    ellipse = f"{AFFINE_PLANE}; E = A.subscheme([u^2 + 9*v^2 - 9])"
    assert sage(f"{ellipse}; projdeg.ed_degree(E, metric=vector([1/9, 1]))") == 2
    with pytest.raises(projdeg.InputError, match="not a Sage polynomial"):
        sage(f"{PLANE}; projdeg.euler(P, nonzero=P.subscheme([x, y]))")


def test_vectors_and_matrices_list_generators():
    assert projdeg.euler(sage(f"{PLANE}; vector([x*y, z])"), memory_limit=sage("1e9")) == 2
    assert projdeg.euler(sage(f"{PLANE}; matrix([[x*y, y*z], [z*x, 0]])")) == 3


def test_symbolic_expressions():
    x, y, z = SAGE["SR"].var("x y z")
    assert projdeg.euler((x * y - 1).function(x, y), ambient="affine") == 0
    assert projdeg.count(SAGE["vector"]([x**2 - 1, y**3 - x])) == 6
    csm = projdeg.csm(x * y - z**2, variables=[x, y, z, "w"])
    assert csm.list() == [0, 2, 4, 3]
    assert projdeg.count([x**2 + y**2 == 1, y == x**3]) == 6
    assert projdeg.count([x**3 - x, y - x], nonzero=y) == 2
    assert projdeg.ml_degree(projdeg.Parametrization([1 / (1 + x), 2, 1 + x])) == 1
    assert (
        projdeg.euler(x**2 + 2 * SAGE["sqrt"](2) * x * y * z + 2 * y**2 * z**2, parameters=z) == 1
    )
    with pytest.raises(projdeg.InputError, match="sin"):
        projdeg.euler(x.sin() + y)


def test_integers_of_any_size() -> None:
    form = sage("PolynomialRing(QQ, 'x', 13)")(fermat(100, 12))
    assert projdeg.euler(form, assume_smooth=True, seed=sage("2^63")) == fermat_euler(100, 12)


@pytest.mark.parametrize("field", ["RR", "RDF", "RealField(200)"])
def test_floats_can_be_taken_as_decimals(field: str) -> None:
    # It is a square only if no digit is changed.
    square = sage(f"R.<x,y> = {field}[]; x^2 + 0.74*x*y + 0.1369*y^2")
    assert projdeg.euler(square, exact_decimals=True) == 1


def test_classes_in_other_spaces() -> None:
    product = sage("P.<x,y,z,u,v> = ProductProjectiveSpaces([2, 1], QQ); P")
    tangent = projdeg.csm(product)
    h1, h2 = tangent.parent().gens()
    assert tangent == (1 + h1) ** 3 * (1 + h2) ** 2
    surface = sage("toric_varieties.dP7()")
    assert projdeg.csm(surface) == surface.Chern_class()
    plain = projdeg.compute("csm", surface).value
    assert isinstance(plain, projdeg.ChowClass)
    assert plain.to_sage().lift().dict() == surface.Chern_class().lift().dict()
    assert sage("R.<x,y,z> = QQ[]; projdeg.multiplicity([x, y], inside=x^3 - y^2*z)") == 2


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("R.<x,y> = RR[]; x*y", "coefficients"),
        ("K.<t> = RR[]; R.<x,y> = K[]; t*x + y", "coefficients"),
        ("K.<t> = PowerSeriesRing(QQ); R.<x,y> = K[]; t*x + y", "coefficients"),
        ("R.<x,y> = Zmod(6)[]; x*y", "prime"),
        ("R.<x,y> = PolynomialRing(QQ, order=TermOrder('wdegrevlex', (1, 2))); x*y", "weights"),
        ("R.<x,y> = PolynomialRing(QQ, order='negdegrevlex'); x*y", "local"),
        ("R.<x,y> = PowerSeriesRing(QQ); x*y", "polynomial"),
        ("R.<x,y> = QQ[]; S.<u,v> = QQ[]; [x, u]", "two rings"),
        ("R.<x,y> = QQ[]; x^2 + y", "homogeneous"),
    ],
)
def test_nothing_is_misread(code: str, cause: str) -> None:
    source = sage(code)
    with pytest.raises(projdeg.Error, match=cause):
        projdeg.euler(source)


def test_an_alarm_ends_the_work_and_not_the_session() -> None:
    alarms = importlib.import_module("cysignals.alarm")
    alarms.alarm(0.3)
    with pytest.raises(alarms.AlarmInterrupt):
        projdeg.count(ENDLESS, timeout=20)
    assert projdeg.euler(EXAMPLE) == 5


def test_an_alarm_reaches_sage_during_a_call_on_another_thread() -> None:
    alarms = importlib.import_module("cysignals.alarm")
    semiprime = sage("next_prime(2^200) * next_prime(3^140)")
    with ThreadPoolExecutor(1) as pool:
        endless = pool.submit(projdeg.count, ENDLESS, timeout=20)
        # Sage holds the GIL while it factors, so the call must have begun before.
        under_way = time.process_time() + 0.3
        while time.process_time() < under_way:
            time.sleep(0.02)
        alarms.alarm(1)
        with pytest.raises(alarms.AlarmInterrupt):
            semiprime.factor()
    assert isinstance(endless.exception(), projdeg.CancelledError)


def test_parallel_after_the_parent_has_used_threads() -> None:
    ring = sage("PolynomialRing(QQ, 'x', 5)")
    assert projdeg.euler(EXAMPLE, threads=2) == 5

    def scan(degree: int) -> Any:
        return projdeg.batch("csm", [ring.gen() + 1, ring(fermat(degree, 4))], threads=2)

    outcomes = list(SAGE["parallel"](ncpus=2, timeout=30)(scan)([2, 3, 4, 5]))
    assert len(outcomes) == 4
    for ((degree,), _), (bad, good) in outcomes:
        assert isinstance(bad, projdeg.InputError)
        assert good.euler == fermat_euler(degree, 4)


def test_an_ideals_pickle_needs_no_sage() -> None:
    pickled = pickle.dumps(projdeg.Ideal(sage("R.<x,y,z> = GF(32749)[]; R.ideal(x*y)")))
    assert b"sage" not in pickled
    assert projdeg.csm(pickle.loads(pickled)).coefficients == [0, 2, 3]


@pytest.mark.parametrize(
    "rings",
    [
        "K.<b,c> = QQ[]; R.<x> = K.fraction_field()[]",
        "K.<b,c> = ZZ[]; R.<x> = PolynomialRing(K, 1)",
        "K.<b,c> = PolynomialRing(GF(2^31 - 1), order='lex'); R.<x> = K.fraction_field()[]",
        "B.<b> = QQ[]; K.<c> = B[]; R.<x> = K[]",
        "B.<b> = QQ[]; K.<c> = FunctionField(B.fraction_field()); R.<x> = K[]",
        "K.<c> = FunctionField(QQ); b = 2; R.<x> = K[]",
    ],
)
def test_a_discriminant_is_in_the_ring_of_the_parameters(rings: str) -> None:
    family, ring, expected = sage(f"{rings}; x^2 + b*x + c, K, b^2 - 4*c")
    for options in {"ideal": family}, {"ideal": [], "nonzero": [family]}:
        found = projdeg.discriminant(ambient="affine", **options)
        (factor,) = found.factors
        assert factor.polynomial.parent() is ring
        assert any(unit * factor.polynomial == expected for unit in (1, -1, -4))
        assert (found.euler, factor.euler) == ((-1, 0) if "nonzero" in options else (2, 1))
        assert isinstance(factor.euler, SAGE["Integer"])
        assert pickle.loads(pickle.dumps(found)) == found


def test_the_discriminant_of_a_subscheme() -> None:
    space = "K.<a> = QQ[]; P.<x,y,z> = ProjectiveSpace(K.fraction_field(), 2)"
    conic, a = sage(f"{space}; P.subscheme(x*y - (a^2 - 2)*z^2), a")
    found = projdeg.discriminant(conic)
    assert (found.euler, [(f.polynomial, f.euler) for f in found.factors]) == (2, [(a**2 - 2, 3)])


def test_the_discriminant_of_a_symbolic_expression() -> None:
    x, b, c = sage("SR.var('x, b, c')")
    (factor,) = projdeg.discriminant(x**2 + b * x + c, parameters=[b, c], ambient="affine").factors
    assert factor.polynomial.parent() is x.parent() and bool(factor.polynomial == b**2 - 4 * c)
    assert projdeg.Feynman([(1, 2)], [1, 2], squared_masses=[b]).parameters == ("s", "b")


def test_sages_numbers_and_matrices_serve_plain_objects() -> None:
    assert repr(sage("c = projdeg.csm('x*y*z'); 2*c - c*3 + (1 + c)^2")) == "1 + 3*h + 12*h^2"
    line = sage("projdeg.Toric(matrix([[1], [-1]]), [vector([0]), vector([1])])")
    assert line == projdeg.Toric([[1], [-1]], [[0], [1]])
    (b,) = sage("QQ['b'].gens()")
    assert projdeg.Polynomial(((-3, (2,)),), ("b",)).to_sage() == -3 * b**2
