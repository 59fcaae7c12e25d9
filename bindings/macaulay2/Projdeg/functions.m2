-- From a task's row to its function: what the arguments mean, and what a result of each shape is.

-- By name, since the package that defines the type need not be loaded.
isA = (x, names) -> any(ancestors class x, T -> member(toString T, names))
isMap = x -> isA(x, {"RingMap", "RationalMap", "MultihomogeneousRationalMap", "MultirationalMap"})

-- A ring map's matrix ends with the images of the coefficients' variables.
formsOf = phi -> take(first entries phi.matrix, numgens source phi)

-- The forms of a map to a product, which counts as embedded by Segre's map.
segreProducts = lists -> fold((a, b) -> flatten table(a, b, times), lists)

-- One for each factor of the target.
ringMapsOf = phi -> (
    if instance(phi, RingMap) then {phi}
    else if isA(phi, {"MultirationalMap"}) then apply(factor phi, f -> map f)
    else {map phi})

-- (a ring, polynomials in it)
schemeOf = x -> (
    if instance(x, Ideal) then (ring x, x_*)
    else if instance(x, RingElement) then (ring x, {x})
    else if instance(x, List) or instance(x, Matrix) then schemeOf ideal x
    else if instance(x, Product) then (
        bases := apply(toList x, f -> if instance(f, Power) then f#0 else f);
        if #bases == 0 or not all(bases, f -> instance(f, RingElement)) or not same(ring \ bases)
        then error "expected a product of polynomials of one ring";
        (ring first bases, {x}))
    else if isMap x then (
        forms := segreProducts(formsOf \ ringMapsOf x);
        if not same apply(select(forms, f -> f != 0), degree)
        then error "expected a map whose forms have one degree";
        (target first ringMapsOf x, forms))
    else if isA(x, {"MultiprojectiveVariety"}) then schemeOf ideal x
    else if isA(x, {"Variety"}) then (coverOf ring x, relationsOf ring x)
    else if instance(x, Ring) then error "expected a scheme, such as Proj R or Spec R, not a ring"
    else error("expected an ideal, a polynomial, a variety or a map, not ", toString class x))

-- What follows the first argument.
roleOf = x -> (
    if instance(x, Ring) then "Chow ring"
    else if instance(x, List) and not any(x, f -> instance(f, RingElement) and #support f > 0)
    then "point"
    else "inside")

spaceWanted = (row, x, o) -> (
    if o.?AmbientSpace and o.AmbientSpace =!= null then o.AmbientSpace
    else if isA(x, {"AffineVariety"}) then "affine"
    else if isA(x, {"ProjectiveVariety", "MultiprojectiveVariety"}) then "projective"
    else if first row#"spaces" =!= "projective" then first row#"spaces")

questionOf = (row, x, given, o) -> (
    (R, polynomials) := schemeOf x;
    enclosing := if given#?"inside" then (
        (S, equations) := schemeOf given#"inside";
        if coverOf S =!= coverOf R then error "expected ideals in the same ring";
        if S === R then equations else equations | relationsOf S);
    question := questionOn(R, spaceWanted(row, x, o), polynomials, enclosing);
    if given#?"point" then merge(question, hashTable {"point" => given#"point"}, last)
    else question)

isClass = (row, space) ->
    row#"shape" === "class" or row#"shape" === "list" and space#"kind" =!= "projective"

answer = (row, arguments, o) -> (
    if #arguments == 0 then error "expected an ideal, a polynomial, a variety or a map";
    if not isBoolean o.ExactDecimals then error "expected ExactDecimals to be true or false";
    if o.ExactDecimals then arguments = apply(arguments, withExactDecimals);
    given := hashTable apply(toList drop(arguments, 1), x -> roleOf x => x);
    if #given < #arguments - 1 then error "too many arguments";
    question := questionOf(row, first arguments, given, o);
    space := question#"space";
    if row#?"outside P^n" and space#"kind" =!= "projective" then invalid row#"outside P^n";
    if given#?"Chow ring" and not (isClass(row, space) and isChowRing(given#"Chow ring", space))
    then error "expected a ring only for a class, and then the Chow ring of the ambient space";
    report := compute(row#"word", question, o);
    warn report#"warnings";
    if report#"is certified" then stderr << "-- projdeg: certified" << endl;
    A := if given#?"Chow ring" then given#"Chow ring";
    found := hashTable for named in report#"values" list (
        if not member(named#"key", row#"keys") then continue;
        named#"key" => objectOf(named, space, A));
    if #found == 1 then first values found else found)

functionOf = row -> (
    hasChoice := member("affine", drop(row#"spaces", 1))
        or first row#"spaces" === "affine" and #row#"spaces" > 1;
    f := method(Dispatch => Thing, Options => join(engineOptions, {ExactDecimals => false},
        if member("complement", row#"extras") then setOptions else {},
        if hasChoice then {AmbientSpace => null} else {}));
    f Thing := o -> arguments -> (
        outcome := catch answer(row, sequence arguments, o);
        if hasChoice and instance(outcome, Refusal) and hasStatus(outcome, {"not homogeneous"})
        then error("projdeg: ", outcome#1, "; for affine space, add AmbientSpace => \"affine\"");
        orError outcome);
    f)

rows = new MutableHashTable -- by the command's word

newTask = fields -> (
    row := hashTable fields;
    rows#(row#"word") = row;
    functionOf row)
