-- Rings to ambient spaces, polynomials to text, and terms to classes.
--
-- `toString` is quadratic in the number of terms, so the text comes from Macaulay2's engine, which
-- writes 3*x^2*y as 3x2y. That is unambiguous for the usual names, and other rings are renamed.

importFrom(Core, {"raw"})

unreadable = message -> throw Refusal {null, message}

checkRing = R -> (
    if instance(R, QuotientRing)
    then unreadable "quotient rings are not supported; use the ideal in the ambient ring";
    if not instance(R, PolynomialRing) or numgens R == 0
    then unreadable "expected a polynomial ring with variables";
    k := coefficientRing R;
    if k =!= QQ and not (instance(k, QuotientRing) and ambient k === ZZ and char k > 0)
    then unreadable("the coefficients must be QQ or ZZ/p, not " | toString k);
    if char k >= 2^31 then unreadable "the characteristic must be below 2^31";
    if not isCommutative R then unreadable "the ring must be commutative")

-- For each variable, the place of its degree among the distinct degrees.
factorsOfVariables = R -> (
    distinct := unique degrees R;
    if #distinct != degreeLength R or any(distinct, d -> select(d, e -> e != 0) =!= {1})
    then unreadable("the degrees " | toString degrees R
        | " are not those of projective space or a product, and the ring is not a toric variety's");
    apply(degrees R, d -> position(distinct, e -> e === d)))

-- `wanted` is "affine", "torus", "projective", a toric variety, or null for what the ring says.
spaceOf = (R, wanted) -> (
    checkRing R;
    if wanted === null and R.?variety and instance(R.variety, NormalToricVariety)
    then wanted = R.variety;
    if (options R).Inverses and wanted =!= "torus"
    then unreadable "Laurent polynomials need AmbientSpace => \"torus\"";
    hashTable prepend("ring" => R,
        if instance(wanted, NormalToricVariety) then {"kind" => "toric", "variety" => wanted}
        else if member(wanted, {"affine", "torus"}) then (
            if not (options R).Inverses and any(gens R, x -> leadMonomial(1 + x) != x)
            then unreadable "a local order describes a germ; use a global order";
            {"kind" => wanted})
        else if member(wanted, {null, "projective"}) then {
            "kind" => if degreeLength R == 1 then "projective" else "multiprojective",
            "factors" => factorsOfVariables R}
        else error("expected AmbientSpace to be \"projective\", \"affine\", \"torus\" ",
            "or a toric variety")))

-- A hypersurface may be a Product, whose factors the library then keeps apart.
ringOf = I -> (
    if not instance(I, Product) then return ring I;
    bases := apply(toList I, f -> if instance(f, Power) then f#0 else f);
    if #bases == 0 or not all(bases, f -> instance(f, RingElement)) or not same(ring \ bases)
    then error "expected a product of polynomials of one ring";
    ring first bases)
factorsOf = I -> if instance(I, Ideal) then I_* else {I}

-- Writes the stars, and for one-letter names the carets. A search for one letter at a time is five
-- times faster than a search for any.
engineWriter = names -> (
    initials := unique apply(names, first);
    rules := apply(initials, x -> ("\\B" | x, "*" | x)) | {("\\)(?=[A-Za-z])", ")*")};
    if #first names == 1 then rules = rules | apply(initials, x -> (x | "(?=[0-9])", x | "^"));
    f -> fold((text, rule) -> replace(rule#0, rule#1, text), toString raw f, rules))

-- The engine's notation is not promised, so it is used only where it is what we know.
engineTextIsKnown = (() -> (
    S := QQ(monoid[getSymbol "a", getSymbol "b"]);
    T := QQ(monoid[Variables => 2]);
    texts := apply({S, T}, R -> toString raw(2/3*R_0^2*R_1 - R_1 + 5));
    texts === {"2/3a2b-b+5", "2/3p_0^2p_1-p_1+5"}))()

-- (the names to declare, the function from a polynomial to its text)
notationOf = R -> (
    names := apply(gens R, x -> toString raw x);
    isUsual := any({"", "[0-9]+", "_[0-9]+"},
        suffix -> all(names, name -> match("\\A[A-Za-z]" | suffix | "\\z", name)));
    if engineTextIsKnown and isUsual and #unique names == #names
    then return (names, engineWriter names);
    -- R_k is how Macaulay2 writes any ring's variable k, so the library's messages stay legible.
    S := (coefficientRing R)(monoid[Variables => numgens R, VariableBaseName => getSymbol "R",
        MonomialOrder => Lex, Inverses => (options R).Inverses]);
    rename := map(S, R, gens S);
    names = apply(numgens R, k -> "R_" | k);
    write := if engineTextIsKnown then engineWriter names else toString;
    (names, f -> write rename f))

textOf = (write, f) -> (
    if instance(f, Product) then demark("*", apply(toList f, g -> "(" | textOf(write, g) | ")"))
    else if instance(f, Power) then "(" | write f#0 | ")^(" | toString f#1 | ")"
    else write f)

cached = (R, key, make) -> if R#?key then R#key else R#key = make()

factorSizes = space -> apply(degreeLength space#"ring", k -> number(space#"factors", j -> j == k))
linearRelations = (A, X) -> vars A * promote(matrix rays X, A)

-- The Chow ring of a smooth toric variety, as a quotient of C, which has a variable for each ray.
toricQuotient = (C, X) -> (
    nonFaces := apply((dual monomialIdeal X)_*, m -> C_(first exponents m));
    C / (ideal nonFaces + ideal linearRelations(C, X)))

-- As in CharacteristicClasses, but made once for a ring, and binding none of the user's symbols.
chowRingOf = space -> cached(space#"ring", "projdeg Chow ring", () -> (
    R := space#"ring";
    if space#"kind" === "toric" then return toricQuotient(
        ZZ(monoid[Variables => numgens R, VariableBaseName => getSymbol "D"]), space#"variety");
    sizes := factorSizes space;
    h := getSymbol "h";
    C := ZZ(monoid[h_1 .. h_(#sizes), Degrees => unique degrees R]);
    C / ideal apply(#sizes, k -> C_k^(sizes#k))))

-- Whether A's generators can stand for the factors' hyperplane classes or the rays' divisors.
isChowRing = (A, space) -> (
    if not instance(ambient A, PolynomialRing) or char A != 0 then false
    else if space#"kind" === "toric"
    then numgens A == #rays space#"variety" and linearRelations(A, space#"variety") == 0
    else (
        sizes := factorSizes space;
        degrees A === unique degrees space#"ring"
        and all(#sizes, k -> A_k^(sizes#k) == 0) and A_(apply(sizes, s -> s - 1)) != 0))

toNumbers = report -> first \ report#"terms"
toNumber = report -> first toNumbers report
toClass = (A, report) -> (
    C := ambient A;
    promote(0_C + sum for term in report#"terms" list (
        if term#0 == 0 then continue else term#0 * C_(term#1)), A))
