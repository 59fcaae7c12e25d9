-- A variety as the closure of an image: its coordinates, their ring, and the space that they map to.

ParametrizedVariety = new Type of HashTable
ParametrizedVariety.synonym = "parametrized variety"
net ParametrizedVariety := X -> "the closure of the image of " | net X#"coordinates"

-- A coordinate is a number, a ring element, or a Product, Divide or Power of coordinates.
mapOperands = (f, change) -> (
    if instance(f, Product) or instance(f, Divide) then apply(f, g -> mapOperands(g, change))
    else if instance(f, Power) and instance(f#1, ZZ) then Power {mapOperands(f#0, change), f#1}
    else if instance(f, Number) or instance(f, RingElement) then change f
    else error("expected a coordinate to be a number, a polynomial or a rational function, not ",
        toString class f))

ringOfOperands = coordinates -> (
    found := set {};
    for f in coordinates do mapOperands(f, g ->
        if instance(g, RingElement) then found = found + set {ring g});
    if #found == 0 then error "expected a coordinate in a polynomial ring or its fraction field";
    try ring sum(toList found, R -> 0_R) else error "expected coordinates in one ring")

projdegImage = method(Dispatch => Thing, Options => {AmbientSpace => null})
projdegImage Thing := o -> x -> (
    coordinates := (
        if isMap x then segreProducts(formsOf \ ringMapsOf x)
        else if instance(x, List) or instance(x, Sequence) then toList x
        else if instance(x, Matrix) then flatten entries x
        else error("expected a map, or a list or matrix of coordinates, not ", toString class x));
    ringOfOperands coordinates; -- A bad coordinate is an error now, not at the first task.
    new ParametrizedVariety from {
        "coordinates" => coordinates,
        "ring map" => if isMap x and #ringMapsOf x == 1 then first ringMapsOf x,
        "ambient" => if o.AmbientSpace =!= null then o.AmbientSpace
            else if isMap x and not instance(x, RingMap) then "projective"})

-- The polynomial ring of the source, and the coordinates with all their operands in it.
sourceOf = (X, takesDecimals) -> (
    exact := f -> if instance(f, RR) then decimalValue f else withExactDecimals f;
    coordinates := apply(X#"coordinates", f -> if takesDecimals then mapOperands(f, exact) else f);
    F := ringOfOperands coordinates;
    R := if instance(F, FractionField) then below F else F;
    if instance(R, QuotientRing) then invalid "the source of a parametrization cannot be a quotient ring";
    checkRing(R, false);
    inRing := f -> (
        if instance(f, ZZ) or instance(f, QQ) then f
        else if instance(f, Number)
        then invalid("a coordinate must be exact, not " | toString f | "; see ExactDecimals")
        else if ring f === F and F =!= R then Divide {numerator f, denominator f}
        else promote(f, R));
    (R, apply(coordinates, f -> mapOperands(f, inRing))))

-- The total degree. It throws null if an operand is not a form.
degreeOfForm = f -> (
    if instance(f, Product) then sum(toList f, degreeOfForm)
    else if instance(f, Divide) then degreeOfForm f#0 - degreeOfForm f#1
    else if instance(f, Power) then f#1 * degreeOfForm f#0
    else if instance(f, Number) then 0
    else (
        found := unique(sum \ exponents f);
        if #found == 1 then first found else throw null))

isZeroCoordinate = f -> (
    if instance(f, Divide) then isZeroCoordinate f#0
    else not instance(f, Expression) and f == 0)

areFormsOfOneDegree = coordinates -> (
    found := catch unique apply(select(coordinates, f -> not isZeroCoordinate f), degreeOfForm);
    found =!= null and #found <= 1 and found =!= {0})

-- Classes of images in P^n share a Chow ring: that of the ring map's source, if there is one.
standardRings := new MutableHashTable
targetOf = X -> (
    n := #X#"coordinates";
    S := if X#"ring map" =!= null then coverOf source X#"ring map";
    if S =!= null and (not same degrees S or hasInverses S)
    then invalid("the ring map's source is not the ring of projective space; "
        | "name another AmbientSpace, or give the list of coordinates");
    if S === null or first degrees S =!= {1} or isToricRing S
    then S = cached(standardRings, n, () -> QQ(monoid[Variables => n]));
    hashTable {"ring" => S, "kind" => "projective", "factors" => toList(n : 0)})

-- A parameter that the map sends to a variable of the source would be taken for one.
checkKeepsParameters = (phi, R) ->
    if numColumns phi.matrix > numgens source phi
        and coefficientRing source phi =!= coefficientRing R
    then invalid "the two rings of a parametrization must have the same coefficients"

-- `wanted` is the call's AmbientSpace, and `usual` the task's. If `hasChoice`, the task takes
-- others too, and only forms of one degree go to the usual one, as only a homogeneous ideal does.
imageQuestion = (X, wanted, usual, hasChoice, takesDecimals) -> (
    (R, coordinates) := sourceOf(X, takesDecimals);
    if X#"ring map" =!= null then checkKeepsParameters(X#"ring map", R);
    kind := if wanted =!= null then wanted else X#"ambient";
    if kind === null and hasChoice and not areFormsOfOneDegree coordinates
    then invalid("the coordinates are not forms of one degree, so name their target: "
        | "AmbientSpace => \"projective\", \"affine\" or \"torus\"");
    if kind === null then kind = usual;
    if not ambientNumbers#?kind
    then invalid "a parametrization's AmbientSpace is \"projective\", \"affine\" or \"torus\"";
    hashTable {
        "space" => hashTable {"ring" => R, "kind" => kind,
            "target" => if kind === "projective" then targetOf X},
        "parametrization" => coordinates,
        "inside" => null})
