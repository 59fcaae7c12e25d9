-- From polynomials and their coefficients to the text that the library reads.
--
-- `toString` is quadratic in the number of terms. So over QQ and ZZ/p the text comes from
-- Macaulay2's engine, which writes 3*x^2*y as 3x2y. That is unambiguous for the usual names, and
-- other rings are renamed. Over other fields each term is written here.

importFrom(Core, {"raw"})

-- Writes the stars, and for one-letter names the carets. A search for one letter at a time is five
-- times faster than a search for any.
engineWriter = (names, isLaurent) -> (
    initials := unique apply(names, first);
    rules := apply(initials, x -> ("\\B" | x, "*" | x));
    if isLaurent then rules = append(rules, ("\\)(?=[A-Za-z])", ")*"));
    if #first names == 1 then rules = rules | apply(initials, x -> (x | "(?=[0-9])", x | "^"));
    f -> fold((text, rule) -> replace(rule#0, rule#1, text), toString raw f, rules))

-- The engine's notation is not promised, so it is used only where it is what we know.
engineTextIsKnown = (() -> (
    S := QQ(monoid[getSymbol "a", getSymbol "b"]);
    T := QQ(monoid[Variables => 2]);
    texts := apply({S, T}, R -> toString raw(2/3*R_0^2*R_1 - R_1 + 5));
    texts === {"2/3a2b-b+5", "2/3p_0^2p_1-p_1+5"}))()

numbered = (letter, count) -> apply(count, k -> letter | "_" | k)

-- All are letters, or all are like x1, or all are like x_1. Each ends with a semicolon.
usualNames = "\\A(([A-Za-z];)+|([A-Za-z][0-9]+;)+|([A-Za-z]_[0-9]+;)+)\\z"

-- R_k is how Macaulay2 writes any ring's variable k, so the library's messages stay legible.
engineNotation = R -> (
    names := apply(gens R, x -> toString raw x);
    isUsual := match(usualNames, concatenate apply(names, name -> (name, ";")));
    if isUsual and #unique names == #names then return (names, engineWriter(names, hasInverses R));
    S := (coefficientRing R)(monoid[Variables => numgens R, VariableBaseName => getSymbol "R",
        MonomialOrder => Lex, Inverses => hasInverses R]);
    rename := map(S, R, gens S);
    names = numbered("R", numgens R);
    write := engineWriter(names, hasInverses R);
    (names, f -> write rename f))

isEnginePrime = K -> K === QQ or instance(K, QuotientRing) and ambient K === ZZ
isPrimeField = K -> isEnginePrime K or instance(K, GaloisField) and K.order == char K

-- The ring that K was made from. toField makes a polynomial ring without variables.
below = K -> (
    if instance(K, PolynomialRing) then coefficientRing K
    else if instance(K, FractionField) then last K.baseRings
    else if instance(K, QuotientRing) or instance(K, GaloisField) then ambient K
    else outOfReach("the coefficients must be exact, and come from QQ or ZZ/p, not "
        | toString K | (if instance(K, RealField) then "; see ExactDecimals" else "")))

-- The rings from K down to the last one above ZZ, QQ or ZZ/p.
towerOf = K -> if K === ZZ or isPrimeField K then {} else prepend(K, towerOf below K)
variablesOf = K -> flatten apply(towerOf K, L -> if instance(L, PolynomialRing) then gens L else {})

residueOf = c -> lift(if instance(ring c, GaloisField) then lift(c, ambient ring c) else c, ZZ)

-- `names` has one for each of `variablesOf K`.
termWriter = (K, names) -> (
    if K === ZZ or K === QQ then return toString;
    if isPrimeField K then return c -> toString residueOf c;
    L := below K;
    write := termWriter(L, drop(names, if instance(K, PolynomialRing) then numgens K else 0));
    if instance(K, FractionField)
    then c -> concatenate("(", write numerator c, ")/(", write denominator c, ")")
    else if not instance(K, PolynomialRing) or numgens K == 0 then c -> write lift(c, L)
    else f -> if f == 0 then "0" else demark("+", apply(listForm f, (powers, c) -> concatenate(
        "(", write c, ")",
        for k in positions(powers, e -> e != 0) list ("*", names#k, "^(", toString powers#k, ")")))))

-- The text of the one relation among R's coefficients, or null.
minimalPolynomialOf = (R, names) -> (
    found := flatten for K in towerOf R list
        if instance(K, QuotientRing) then (ideal K)_* else continue;
    if #found == 0 then return null;
    P := ring first found;
    if #found > 1 or #variablesOf P != numgens P or #support first found != 1
    then outOfReach("the coefficients may hold one algebraic number, whose minimal polynomial is "
        | "over QQ or ZZ/p");
    (termWriter(P, take(names, -numgens P))) first found)

notationOf = R -> cached(R, "projdeg notation", () -> hashTable (
    if engineTextIsKnown and isEnginePrime coefficientRing R then (
        (variables, write) := engineNotation R;
        {"variables" => variables, "parameters" => {}, "write" => write})
    else (
        names := toString \ variablesOf R;
        if #unique names < #names or not all(names, x -> match("\\A[A-Za-z]\\w*\\z", x))
        then names = numbered("R", numgens R) | numbered("K", #names - numgens R);
        {"variables" => take(names, numgens R), "parameters" => drop(names, numgens R),
            "minimal polynomial" => minimalPolynomialOf(R, names),
            "write" => termWriter(R, names)})))

-- f lies in R or in a quotient of it. A Product's factors stay apart.
textOf = (R, f) -> (
    if instance(f, ZZ) or instance(f, QQ) then toString f
    else if instance(f, Divide) then "(" | textOf(R, f#0) | ")/(" | textOf(R, f#1) | ")"
    else if instance(f, Product) and #f == 0 then "1"
    else if instance(f, Product) then demark("*", apply(toList f, g -> "(" | textOf(R, g) | ")"))
    else if instance(f, Power) then "(" | textOf(R, f#0) | ")^(" | toString f#1 | ")"
    else (notationOf R)#"write" lift(f, R))

-- `noun` is what a refusal calls c.
fractionText = noun -> c -> (
    exact := if not instance(c, InexactNumber) then try residueOf c else try lift(c, QQ);
    if exact === null then invalid("a " | noun | " is an integer or a fraction, not " | toString c);
    toString exact)
