"""Macaulay2's phrases, and its driver."""

from pathlib import Path

from .grammar import Language, Phrases, Script
from .hosts import Host, saved

LANGUAGE = Language(
    variables=[["x", "y", "z"], ["x", "y", "z", "w"], ["a", "b", "c"], ["x_0", "x_1", "x_2"]],
    fields=Phrases(["QQ", "QQ", "ZZ/$p"], ["GF($p)", "(ZZ/$p)", "frac(QQ[t])", "ZZ/(100+1)"]),
    rings=Phrases(
        ["R = $field[$names]", "kk = $field; R = kk[$names]"],
        [
            "R = $field[$names, MonomialOrder => Lex]",
            "R = $field[$names, MonomialOrder => Eliminate 1]",
            "R = $field[$names, MonomialSize => 16]",
            "R = $field[$names, MonomialOrder => Weights => toList($count:-1), Global => false]",
            "R = $field[$names, u]",
            "R = $field(monoid[$names])",
            "S = ZZ/5[$names]; R = $field[$names]",
            "R = $field[$names]; S = ZZ/5[$names]; use R",
        ],
    ),
    coefficients=Phrases(
        ["2", "3", "5", "12", "(1/2)", "(2/3)", "2^3", "n"],
        [
            "3/2",
            "n/2",
            "(7//2)",
            "(n//2)",
            "(-7//2)",
            "(7%4)",
            "2^3^2",
            "2^-1",
            "(-2^2)",
            "3!",
            "binomial(4,2)",
            "(n-1)",
            "1/2/3",
            "2_R",
            "#L",
            "(numgens R)",
        ],
    ),
    definitions={
        "n": Phrases(["n = 3", "n = 5"], ["n = 7//2", "n = 2; n = n + 1", "n = m = 3"]),
        "f": Phrases(["f = $f", "f = ($l)*($l)"], ["f = $f; f = f + $f", "f = $f; f = f^2"]),
        "g": Phrases(["g = $f", "g = ($l)^2"], ["g = diff($x, $f)", "(g, h) = ($f, $f)"]),
        "L": Phrases(["L = {$x*$y, $z^2 - $x^2, $y^3}"], ["L = {$x^2, $y^2} | {$x*$z - $y*$z}"]),
        "M": Phrases(
            ["M = matrix{{$x,$y,$z},{$l,$l,$l}}", "M = matrix{{$l,$y},{$z,$l}}"],
            [
                "M = transpose matrix{{$x,$y,$z},{$l,$l,$l}}",
                "M = matrix{{$x,$y},{$z,$l}} * matrix{{1,2},{0,1}}",
                "M = matrix{{$x,$y},{$z,$l}} || matrix{{$l,$l}}",
                "A = matrix{{$x,$l}}; B = matrix{{$y,$l}}; M = matrix{{A,0},{0,B}}",
                "M = (matrix{{$x,$y,$z},{$l,$l,$l}})_{0,2}",
                "M = matrix{{$x,$y},{$z,$l}}; M = M - transpose M",
                "M = genericSymmetricMatrix(R, $x, 2)",
            ],
        ),
        "J": Phrases(["J = ideal($l, $q)", "J = ideal($f)"], ["J = ideal vars R"]),
        "I": Phrases(
            [
                "I = ideal($f, $f)",
                "I = ideal($q, $q, $f)",
                "I = ideal(f, g)",
                "I = ideal f",
                "I = ideal L",
                "I = ideal {$f,\n  $f}",
                "I = minors(2, M)",
                "I = ideal(f) + minors(2, M)",
            ],
            [
                "I = monomialIdeal($f, $f)",
                "I = monomialIdeal($x^2, $y*$z)",
                "I = monomialIdeal L",
                "I = ideal M",
                "I = minors(2, M, Limit => 1)",
                "I = minors(2, M, Strategy => Cofactor)",
                "I = minors(1, M)",
                "I = ideal(L_0, L_-1)",
                "I = ideal(L#1, f)",
                "I = ideal drop(L, 1)",
                "I = ideal(L_{0,1})",
                "I = ideal(f // $x, g)",
                "I = ideal(f % $x, g)",
                "I = (ideal(f, g))^2",
                "I = ideal f^2",
                "I = ideal f * g",
                "I = ideal(f - -g)",
                "I = ideal(f --g\n)",
                "I = ideal(R_0^2 - R_1*R_2, f)",
                "I = ideal(2:f, g)",
                "I = ideal jacobian ideal f",
                "I = ideal diff(vars R, f)",
                "I = ideal(sum L, product L)",
                "I = ideal apply(L, h -> h^2)",
                "I = ideal(f, g); I = ideal(f)",
                "I = ideal(f, g); f = $f",
            ],
        ),
    },
    derived=Phrases(
        ["$I^2", "$I + J", "$I*J", "$I + ideal($f)", "$I + g", "trim $I"],
        [
            "$I^0",
            "$I + J^2",
            "$I*J + ideal g",
            "$x*$I",
            "$I : $x",
            "$I : J",
            "saturate $I",
            "saturate($I, $x)",
            "intersect($I, J)",
            "monomialIdeal $I",
            "ideal leadTerm $I",
            "ideal gens $I",
            "ideal mingens $I",
            "ideal gens gb $I",
            "ideal gens gb($I, DegreeLimit => 2)",
            "ideal $I_0",
            "ideal $I_*",
            "ideal(gens $I)_{0}",
            "ideal jacobian $I",
            "$I + minors(1, jacobian $I)",
            "ideal singularLocus $I",
            "sub($I, $x => 0)",
            "sub($I, {$x => $y, $y => $x})",
            "eliminate($x, $I)",
            "homogenize($I, $z)",
            "$I^[2]",
        ],
    ),
    steps=Phrases(
        ["K = $e", "$I = $e"],
        ["K = $I", "K = $I; $I = J", "K = if n > 3 then $I else $e", "K = ($I = $e)", "$I == J"],
    ),
    questions=Phrases(
        [
            "degree($s)",
            "dim($s)",
            "codim($s)",
            "time degree($s)",
            "print degree($s)",
            "d = degree($s)",
            "degree $I @ $I",
            "dim $I, degree $I @ $I",
        ],
        [
            "degree $I^2 @ $I^2",
            "degree($I = $e) @ $I",
            "dim(P = $e) @ P",
            "print(degree($I = $e)) @ $I",
            "assert(dim($I = $e) > -5) @ $I",
            "degree($I = $e; $I) @ $I",
            "degree(R/($s))",
            "dim Spec(R/($s))",
            "degree comodule($s)",
            "degree coker gens($s)",
            "hilbertSeries($s, Reduce => true)",
            "gens gb($s)",
            "betti gens($s)",
            "<< degree($s) << endl",
            "elapsedTime dim($s)",
            "degree $I + 1 @ $I",
            "degree \\ {$s}",
            "($s) // degree",
        ],
    ),
    ends=["\n", ";\n", "; -- as in the paper\n"],
)

DRIVER = """
commas = items -> demark(",", apply(items, toString));
describeSubject = subject -> (
    base := ring subject;
    scalars := coefficientRing base;
    parameters := if instance(scalars, FractionField) then gens last scalars.baseRings else {};
    isLocal := if base_0 < 1_base then 1 else 0;
    print demark(" | ", {"@ ring", toString char base, commas gens base, commas parameters,
        toString isLocal});
    for generator in first entries gens subject do (
        print "@ generator";
        for term in listForm generator do
            print demark(" | ", {"@ term", toString term#1, commas term#0}));
    print "@ done");
runScript = (file, subject) -> (
    print "@ script";
    x = symbol x;
    try (load file; print ""; describeSubject value subject));
"""


def driver(scripts: list[Script], folder: Path) -> str:
    files = saved(scripts, folder, ".m2")
    calls = [
        f'runScript("{file}", ///{script.subject} ///);'
        for file, script in zip(files, scripts, strict=True)
    ]
    return DRIVER + "\n".join(calls)


MACAULAY2 = Host("macaulay2", LANGUAGE, ["M2", "--script"], ".m2", driver)
