"""Sage's phrases, and its driver."""

from pathlib import Path

from .grammar import Language, Phrases, Script
from .hosts import Host

LANGUAGE = Language(
    variables=[["x", "y", "z"], ["x", "y", "z", "w"], ["a", "b", "c"], ["x0", "x1", "x2"]],
    fields=Phrases(
        ["QQ", "QQ", "GF($p)"],
        ["FiniteField($p)", "RationalField()", "Frac(QQ['t'])", "GF(next_prime(100))", "Zmod($p)"],
    ),
    rings=Phrases(
        ["R.<$names> = $field[]", "R.<$names> = PolynomialRing($field)"],
        [
            "R.<$names> = PolynomialRing($field, $count)",
            "R.<$names> = PolynomialRing($field, order='lex')",
            "R.<$names> = PolynomialRing($field, $count, order='negdegrevlex')",
            "R.<$names> = PolynomialRing($field, order=TermOrder('neglex'))",
            "R.<$names,u> = $field[]",
            "R = PolynomialRing($field, '$names'); $names = R.gens()",
            "R = PolynomialRing($field, '$names'); R.inject_variables()",
            "R = PolynomialRing($field, names='$names,u'); u,$names = R.gens()",
            "R, ($names) = $field['$names'].objgens()",
            "S.<$names> = GF(5)[]; R.<$names> = $field[]",
        ],
    ),
    coefficients=Phrases(
        ["2", "3", "5", "12", "2^3", "n"],
        [
            "1/2",
            "(2/3)",
            "n/2",
            "7//2",
            "(7//2)",
            "(-7//2)",
            "(n//2)",
            "(7%4)",
            "2**3",
            "2^3^2",
            "2^-1",
            "(-2^2)",
            "(6^^3)",
            "1/2/3",
            "1_0",
            "0x10",
            "factorial(3)",
            "binomial(4,2)",
            "len(L)",
            "R.ngens()",
        ],
    ),
    definitions={
        "n": Phrases(["n = 3", "n = 5"], ["n = 7//2", "n = 2; n += 1", "n = m = 3"]),
        "f": Phrases(["f = $f", "f = ($l)*($l)"], ["f = $f; f += $f", "f = $f; f = f^2"]),
        "g": Phrases(
            ["g = $f", "g = ($l)^2"],
            ["g = ($f).derivative($x)", "g, h = $f, $f", "g = $f\n+ $x*$y", "g = $f \\\n+ $x*$y"],
        ),
        "L": Phrases(
            ["L = [$x*$y, $z^2 - $x^2, $y^3]"],
            ["L = [$x^2, $y^2] + [$x*$z - $y*$z]", "L = [$x^2, $y^2]; L.append($z^3)"],
        ),
        "M": Phrases(
            ["M = matrix([[$x,$y,$z],[$l,$l,$l]])", "M = matrix(R, 2, 2, [$l,$y,$z,$l])"],
            [
                "M = matrix(R, 3, [$x,$y,$z,$l,$l,$l])",
                "M = matrix([[$x,$y,$z],[$l,$l,$l]]).transpose()",
                "M = matrix([[$x,$y],[$z,$l]]); M[0,1] = $l",
                "M = matrix([[$x,$y],[$z,$l]])^2",
                "M = matrix([[$x,$y],[$z,$l]]) + 1",
                "M = matrix([[$x,$y,$z],[$l,$l,$l]])[:, 1:]",
                "M = jacobian([f, g], R.gens())",
            ],
        ),
        "J": Phrases(["J = R.ideal($l, $q)", "J = R.ideal([$f])"], ["J = R.ideal(R.gens())"]),
        "I": Phrases(
            [
                "I = R.ideal($f, $f)",
                "I = R.ideal([$q, $q, $f])",
                "I = ideal(f, g)",
                "I = Ideal([f, g])",
                "I = R.ideal(f)",
                "I = R.ideal(L)",
                "I = R.ideal([$f,\n  $f])",
                "I = R.ideal(M.minors(2))",
            ],
            [
                "I = (f, g)*R",
                "I = R*[f, g]",
                "I = R.ideal(M.list())",
                "I = R.ideal(M.minors(2)[:1])",
                "I = R.ideal(M.minors(2) + [f])",
                "I = R.ideal(L[0], L[-1])",
                "I = R.ideal(L[1:])",
                "I = R.ideal(*L)",
                "I = R.ideal(L*2)",
                "I = R.ideal(2*L + [f])",
                "I = R.ideal(f // $x, g)",
                "I = R.ideal(f % $x, g)",
                "I = R.ideal(f.lt(), g)",
                "I = R.ideal(f($x=0), g)",
                "I = R.ideal(f.gradient())",
                "I = R.ideal(f, g)^2",
                "I = R.ideal(R.0^2 - R.1*R.2, f)",
                "I = R.ideal(sum(L), prod(L))",
                "I = R.ideal([h^2 for h in L])",
                "I = R.ideal([f, g], coerce=True)",
                "I = f.jacobian_ideal()",
                "I = R.ideal(f, g); f = $f",
            ],
        ),
    },
    derived=Phrases(
        ["$I^2", "$I + J", "$I*J", "$I + R.ideal($f)", "$I + g"],
        [
            "$I^0",
            "$I**2",
            "$I + J^2",
            "$I + f + g",
            "$I + [f, g]",
            "$I + f*g",
            "$x*$I",
            "$I.quotient(J)",
            "$I.intersection(J)",
            "$I.saturation(J)[0]",
            "$I.subs($x=0)",
            "$I.subs({$x: $y})",
            "$I.elimination_ideal([$x])",
            "$I.homogenize()",
            "$I.change_ring(R.change_ring(GF(11)))",
            "R.ideal($I.gens())",
            "R.ideal($I.gens()[:1])",
            "R.ideal($I.0)",
            "R.ideal($I.groebner_basis())",
            "R.ideal($I.groebner_basis(deg_bound=2))",
            "R.ideal($I.interreduced_basis())",
        ],
    ),
    steps=Phrases(
        ["K = $e", "$I = $e"],
        ["K = $I", "K = $I; $I = J", "$I += J", "$I *= J", "K = $I if n > 3 else $e", "$I == J"],
    ),
    questions=Phrases(
        [
            "($s).dimension()",
            "$I.dimension() @ $I",
            "$I.vector_space_dimension() @ $I",
            "print(($s).dimension())",
            "d = ($s).dimension()",
            "($s).groebner_basis()",
        ],
        [
            "($s).vector_space_dimension()",
            "dimension($s)",
            "(P := $e).dimension() @ P",
            "print(($I := $e).dimension()) @ $I",
            "assert ($s).dimension() > -5",
            "print('dimension', ($s).dimension())",
            "print(f'{($I + $I*$I).dimension()}') @ $I",
            "($s).groebner_basis(algorithm='libsingular:slimgb')",
            "len(($s).normal_basis(2))",
            "R.ngens() - ($s).dimension()",
            "AffineSpace(R).subscheme($s).dimension()",
        ],
    ),
    ends=["\n", "\n\n", "  # as in the paper\n"],
)

DRIVER = """
import sage.all
from sage.repl.preparse import preparse
from sage.repl.user_globals import set_globals

def commas(items):
    return ",".join(map(str, items))

def describe_subject(subject):
    ring = subject.ring()
    scalars = ring.base_ring()
    parameters = [] if scalars.gen() == 1 else scalars.gens()
    is_local = int(not ring.term_order().is_global())
    names = commas(ring.gens()), commas(parameters)
    print("@ ring", ring.characteristic(), *names, is_local, sep=" | ")
    for generator in subject.gens():
        print("@ generator")
        for exponents, coefficient in generator.dict().items():
            print("@ term", coefficient, commas(exponents), sep=" | ")
    print("@ done")

for text, subject in SCRIPTS:
    print("@ script")
    names = dict(vars(sage.all), __name__="__main__")
    set_globals(names)
    try:
        exec(preparse(text), names)
        describe_subject(eval(preparse(subject), names))
    except Exception as error:
        print(error)
"""


def driver(scripts: list[Script], folder: Path) -> str:
    return f"SCRIPTS = {[(script.text, script.subject) for script in scripts]!r}\n{DRIVER}"


SAGE = Host("sage", LANGUAGE, ["sage", "-python"], ".py", driver)
