-- From a ring to its ambient space, and to the ring in which that space's classes lie.

-- The polynomial ring of which R is a quotient, and the relations there.
coverOf = R -> if instance(R, QuotientRing) then coverOf ambient R else R
relationsOf = R -> if not instance(R, QuotientRing) then {} else
    unique(relationsOf ambient R | apply((ideal R)_*, f -> lift(f, coverOf R)))

-- The ideal of the same scheme in the polynomial ring.
lifted = I -> if not instance(ring I, QuotientRing) then I else (
    R := coverOf ring I;
    ideal matrix(R, {apply(I_*, f -> lift(f, R)) | relationsOf ring I}))

hasInverses = R -> (options monoid R).Inverses

-- A ring such as QQ[a, b][x] is that of a family, whose parameters are a and b.
isFamilyRing = R -> instance(coefficientRing R, PolynomialRing) and not isField coefficientRing R

checkRing = (R, mayBeFamily) -> (
    if not instance(R, PolynomialRing) or numgens R == 0
    then outOfReach "expected a polynomial ring with variables, or a quotient of one";
    if not isCommutative R then invalid "the ring must be commutative";
    k := coefficientRing R;
    if mayBeFamily and isFamilyRing R then return checkRing(k, true);
    if not isField k then outOfReach("the coefficients must be a field, not " | toString k
        | "; use QQ for ZZ, frac for parameters, and toField for an algebraic number");
    if char k >= 2^31 then outOfReach "the characteristic must be below 2^31")

-- The variables' degrees, without the entries that a family's parameters add.
degreesOfVariables = R -> (
    if not isFamilyRing R or degreeLength R <= degreeLength coefficientRing R then degrees R
    else apply(degrees R, d -> drop(d, -degreeLength coefficientRing R)))

-- For each variable, the place of its degree among the distinct degrees.
factorsOfVariables = R -> (
    given := degreesOfVariables R;
    distinct := unique given;
    if #distinct != #first given or any(distinct, d -> select(d, e -> e != 0) =!= {1})
    then invalid("the degrees " | toString given
        | " are not those of projective space or a product, and the ring is not a toric variety's");
    factorOf := hashTable apply(#distinct, k -> (distinct#k, k));
    apply(given, d -> factorOf#d))

isToricRing = R -> R.?variety and instance(R.variety, NormalToricVariety)

-- `wanted` is "affine", "torus", "projective", a toric variety, or null for what the ring says.
spaceOf = (R, wanted) -> cachedSpace(R, wanted, false)

cachedSpace = (R, wanted, mayBeFamily) -> (
    R = coverOf R;
    if wanted === null and isToricRing R then wanted = R.variety;
    cached(R, ("projdeg space", wanted, mayBeFamily), () -> newSpace(R, wanted, mayBeFamily)))

newSpace = (R, wanted, mayBeFamily) -> (
    checkRing(R, mayBeFamily);
    if hasInverses R and wanted =!= "torus"
    then invalid "Laurent polynomials need AmbientSpace => \"torus\"";
    hashTable prepend("ring" => R,
        if instance(wanted, NormalToricVariety) then {"kind" => "toric", "variety" => wanted}
        else if member(wanted, {"affine", "torus"}) then (
            if not hasInverses R and any(gens R, x -> leadMonomial(1 + x) != x)
            then outOfReach "a local order describes a germ; use a global order";
            {"kind" => wanted})
        else if member(wanted, {null, "projective"}) then (
            factors := factorsOfVariables R;
            {"kind" => if same factors then "projective" else "multiprojective", "factors" => factors})
        else error("expected AmbientSpace to be \"projective\", \"affine\", \"torus\" ",
            "or a toric variety")))

-- A parametrization's space has the ring of its source. Its classes lie in its "target", which is
-- null outside projective space.
classSpace = space -> if space#?"target" then space#"target" else space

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

-- The key under which a ring remembers whether it is the Chow ring of R's product of spaces.
fitsKey = R -> ("projdeg fits", degrees R)

-- Whether A's generators can stand for the factors' hyperplane classes or the rays' divisors.
isChowRing = (A, space) -> (
    if not instance(ambient A, PolynomialRing) or char A != 0 then false
    else if space#"kind" === "toric"
    then numgens A == #rays space#"variety" and linearRelations(A, space#"variety") == 0
    else cached(A, fitsKey space#"ring", () -> (
        sizes := factorSizes space;
        degrees A === unique degrees space#"ring"
        and all(#sizes, k -> A_k^(sizes#k) == 0) and A_(apply(sizes, s -> s - 1)) != 0)))
