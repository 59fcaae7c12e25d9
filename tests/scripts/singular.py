"""Singular's phrases, and its driver."""

from pathlib import Path

from .grammar import Language, Phrases, Script
from .hosts import Host

LANGUAGE = Language(
    variables=[["x", "y", "z"], ["x", "y", "z", "w"], ["a", "b", "c"], ["x(1)", "x(2)", "x(3)"]],
    fields=Phrases(["0", "0", "$p"], ["(0,t)", "($p,t)", "QQ", "(ZZ/$p)", "32000", "(100+1)"]),
    rings=Phrases(
        ["ring r = $field,($names),dp", "ring r = $field, ($names), lp"],
        [
            "ring r = $field,($names),ds",
            "ring r = $field,($names),(dp(1),ls)",
            "ring r = $field,($names),(c,dp)",
            "ring r = $field,($names),(dp(1),Dp)",
            "ring r = $field,($names),(a(-1,1,1),dp)",
            "ring r = $field,($names,u),dp",
            "int p = $p; ring r = p,($names),dp",
            "ring r = $field,($names),dp; option(redSB)",
            "ring r = $field,($names),dp; degBound = 2",
            "ring r = $field,($names),dp; short = 0",
            "ring s = 5,($names),dp; ring r = $field,($names),dp",
            "ring r = $field,($names),dp; ring s = 5,($names),dp; setring r",
        ],
    ),
    coefficients=Phrases(
        ["2", "3", "5", "12", "1/2", "(2/3)", "2^3", "n"],
        [
            "7 / 2",
            "7/ 2",
            "n/2",
            "(n+2)/2",
            "(7)/2",
            "2*7/4",
            "7/2^2",
            "1/2/3",
            "(7 div 2)",
            "(-7 div 2)",
            "(n div 2)",
            "(7 % 4)",
            "(7 mod 4)",
            "number(n)/2",
            "k/2",
            "2^3^2",
            "(-2^2)",
            "2**3",
            "2^31",
            "65536*65537",
            "nvars(r)",
        ],
    ),
    definitions={
        "n": Phrases(
            ["int n = 3", "int n = 5"], ["int n = 7 / 2", "int n = 2; n++", "bigint n = 5"]
        ),
        "k": Phrases(["number k = 3", "poly k = 3"], ["number k = n/2", "def k = 3"]),
        "f": Phrases(
            ["poly f = $f", "poly f = ($l)*($l)"],
            ["poly f = $f; f = f + $f", "poly f", "def f = $f", "poly f = ($f)/2"],
        ),
        "g": Phrases(
            ["poly g = $f", "poly g = ($l)^2"],
            ["poly g = diff($f, $x)", "poly g, h = $f, $f", "poly g = ($f)/$x"],
        ),
        "M": Phrases(
            ["matrix M[2][3] = $x,$y,$z,$l,$l,$l", "matrix M[2][2] = $l,$y,$z,$l"],
            [
                "matrix M[2][3] = $x,$y,$z,$l,$l",
                "matrix M[2][2] = $x,$y,$z,$l,$l",
                "matrix M[3][2] = $x,$y,$z,$l,$l,$l; M[1,2] = $l",
                "matrix M[2][2] = $x,$y,$z,$l; M = M*M",
                "matrix M[2][2] = $x,$y,$z,$l; M = M + 1",
                "matrix A[2][3] = $x,$y,$z,$l,$l,$l; matrix M = transpose(A)",
                "matrix M = jacob(ideal(f, g))",
                "matrix M[2][2] = maxideal(1)",
            ],
        ),
        "J": Phrases(["ideal J = $l, $q", "ideal J = $f"], ["ideal J = maxideal(1)", "ideal J"]),
        "I": Phrases(
            [
                "ideal I = $f, $f",
                "ideal I = $q, $q, $f",
                "ideal I = f, g",
                "ideal I = f",
                "ideal I = $f,\n  $f",
                "ideal I = minor(M, 2)",
                "ideal I = jacob(f)",
                "ideal I = f, minor(M, 2)",
            ],
            [
                "ideal I = M",
                "ideal I = ideal(M)",
                "ideal I = minor(M, 2, 1)",
                "ideal I = minor(M, 2, std(J))",
                "ideal I = wedge(M, 2)",
                "ideal I = M[1,1], M[2,1..2]",
                "ideal I = (f, g)",
                "ideal I = (f, g)^2",
                "ideal I = f + g, J",
                "ideal I = f + J",
                "ideal I = J + f + g",
                "ideal I = f + g + J",
                "ideal I = lead(f), g",
                "ideal I = jet(f, 2), g",
                "ideal I = f[1], g",
                "ideal I = var(1)^2 - var(2)*var(3), f",
                "ideal I = $x^(n/2), f",
                "ideal I = 2$x^2 + $y^2, f",
                "ideal I = 1/2$x^2 + $y^2, f",
                "ideal I = 3$x2$y - $z3, f",
                "ideal I = $x$y^2 + $z4, f",
                "ideal I = -$x^2 + $y^2, f",
                "ideal I; I[1] = f; I[3] = g",
                "ideal I = f, g; f = $f",
                "list L = f, g; ideal I = L[1..2]",
            ],
        ),
    },
    derived=Phrases(
        ["$I^2", "$I + J", "$I*J", "$I + ideal($f)", "$I + g", "std($I)"],
        [
            "$I^0",
            "$I + J^2",
            "$I + f + g",
            "$I + f*g",
            "$I + $x - $y",
            "$I*$x",
            "ideal($I[1])",
            "quotient($I, J)",
            "intersect($I, J)",
            "lead($I)",
            "jet($I, 2)",
            "ideal(jacob($I))",
            "$I + minor(jacob($I), 1)",
            "diff($I, $x)",
            "subst($I, $x, 0)",
            "subst($I, $x, $y, $y, $z)",
            "homog($I, $z)",
            "reduce($I, std(J))",
            "std(std($I), g)",
            "groebner($I)",
            "slimgb($I)",
            "interred($I)",
            "simplify($I, 2)",
            "simplify($I, 16)",
            "$I + maxideal(3)",
        ],
    ),
    steps=Phrases(
        ["ideal K = $e", "$I = $e", "$I = $I, $f"],
        [
            "def K = $e",
            "ideal K = $I; $I = J",
            "$I[1] = $f",
            "$I[4] = $f",
            "$I = $I[1]",
            "if (n > 3) { $I = $e; }",
            "ideal K = $I, J",
        ],
    ),
    questions=Phrases(
        [
            "vdim(std($s)) @ std($s)",
            "dim(std($s)) @ std($s)",
            "mult(std($s)) @ std($s)",
            "degree(std($s)) @ std($s)",
            "int d = vdim(std($s)) @ std($s)",
            "print(dim(std($s))) @ std($s)",
        ],
        [
            "vdim(groebner($s)) @ groebner($s)",
            "vdim(std(std($I), g)) @ std(std($I), g)",
            "ideal G = std($s); vdim(G) @ G",
            "hilb(std($s)) @ std($s)",
            "hilb(std($s), 2) @ std($s)",
            "size(kbase(std($s), 2)) @ std($s)",
            "nvars(r) - dim(std($s)) @ std($s)",
            '"dimension:", dim(std($s)) @ std($s)',
            "std($s) @ std($s)",
        ],
    ),
    ends=[";\n", "; ", "; // as in the paper\n"],
)

DRIVER = """
proc resetOptions() {
    ring needed;
    degBound = 0;
    option(noredSB);
}
proc describeSubject(ideal subject) {
    short = 0;
    print("@ ring | " + string(char(basering)) + " | " + varstr(basering) + " | "
        + parstr(basering) + " | " + string(1 - attrib(basering, "global")));
    poly rest;
    for (int position = 1; position <= ncols(subject); position++) {
        print("@ generator");
        for (rest = subject[position]; rest != 0; rest = rest - lead(rest)) {
            print("@ term | " + string(leadcoef(rest)) + " | " + string(leadexp(rest)));
        }
    }
    print("@ done");
}
"""


def driver(scripts: list[Script], folder: Path) -> str:
    """A procedure keeps a script's names from the next, and an error ends only that procedure."""
    calls = [
        f"proc script{number}() {{\n{script.text}\ndescribeSubject({script.subject});\n}}\n"
        f'print("@ script");\nresetOptions();\nscript{number}();\n'
        for number, script in enumerate(scripts)
    ]
    return DRIVER + "".join(calls) + "quit;\n"


SINGULAR = Host("singular", LANGUAGE, ["Singular", "--quiet", "--no-rc"], ".sing", driver)
