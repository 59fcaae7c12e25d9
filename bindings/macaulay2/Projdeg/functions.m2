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

notInside = "a parametrization cannot be inside a scheme, or hold one; give generators"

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
        then error "expected a map whose forms have one degree; for its image, use projdegImage";
        (target first ringMapsOf x, forms))
    else if isA(x, {"MultiprojectiveVariety"}) then schemeOf ideal x
    else if isA(x, {"Variety"}) then (coverOf ring x, relationsOf ring x)
    else if instance(x, ParametrizedVariety) then invalid notInside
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

isDiscriminant = row -> row#"shape" === "factors"

takes = (row, extra) -> member(extra, row#"extras")

-- Whether the function has the option AmbientSpace. A parametrized map may have any target.
hasChoice = row -> (member("affine", drop(row#"spaces", 1))
    or first row#"spaces" === "affine" and #row#"spaces" > 1 or row#"word" === "map")

schemeQuestion = (row, x, given, o) -> (
    (R, polynomials) := schemeOf x;
    if takes(row, "parametrization") and instance(R, FractionField)
    then invalid "expected polynomials; for the image of rational functions, use projdegImage";
    if takes(row, "parametrization") and isMap x and row#"word" =!= "map"
    then warn {"a map stands for the zeros of its forms; for its image, use projdegImage"};
    enclosing := if given#?"inside" then (
        (S, equations) := schemeOf given#"inside";
        if coverOf S =!= coverOf R then error "expected ideals in the same ring";
        if S === R then equations else equations | relationsOf S);
    space := cachedSpace(R, spaceWanted(row, x, o), isDiscriminant row);
    questionIn(space, R, polynomials, enclosing))

-- An ideal is refused, since it could mean the zeros of each generator or their common zeros.
conditionsIn = (R, given, takesDecimals) -> (
    conditions := if instance(given, List) then given else {given};
    if takesDecimals then conditions = withExactDecimals conditions;
    for f in conditions list (
        if instance(f, ZZ) or instance(f, QQ) then continue f;
        if not instance(f, RingElement) and not instance(f, Product)
        then error "expected WhereNonzero to be a polynomial or a list of polynomials";
        S := first schemeOf f;
        if coverOf S =!= R then error "expected the polynomials of WhereNonzero in the scheme's ring";
        f))

questionOf = (row, x, given, o) -> (
    isImage := instance(x, ParametrizedVariety);
    if isImage and given#?"inside" then invalid notInside;
    question := new MutableHashTable from (
        if not isImage then schemeQuestion(row, x, given, o)
        else imageQuestion(x, if o.?AmbientSpace then o.AmbientSpace, first row#"spaces",
            takes(row, "parametrization") and hasChoice row, o.ExactDecimals));
    question#"keys" = if isDiscriminant row then append(row#"keys", "euler") else row#"keys";
    if given#?"point" then question#"point" = given#"point";
    if o.?WhereNonzero and o.WhereNonzero =!= {}
    then question#"nonzero" = conditionsIn(question#"space"#"ring", o.WhereNonzero, o.ExactDecimals);
    if o.?MetricWeights and o.MetricWeights =!= null then (
        if not instance(o.MetricWeights, List) then error "expected MetricWeights to be a list";
        question#"metric" = o.MetricWeights);
    question)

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
    if given#?"Chow ring" and not (isClass(row, space) and classSpace space =!= null
        and isChowRing(given#"Chow ring", classSpace space))
    then error "expected a ring only for a class, and then the Chow ring of the ambient space";
    report := compute(row#"word", question, o);
    warn report#"warnings";
    if report#"is certified" then stderr << "-- projdeg: certified" << endl;
    A := if given#?"Chow ring" then given#"Chow ring";
    found := hashTable apply(report#"values", named -> named#"key" => objectOf(named, space, A));
    if #found == 1 then first values found else found)

functionOf = row -> (
    f := method(Dispatch => Thing, Options => join(engineOptions, {ExactDecimals => false},
        if takes(row, "complement") then setOptions else {},
        if takes(row, "nonzero") then {WhereNonzero => {}} else {},
        if takes(row, "metric") then {MetricWeights => null} else {},
        if hasChoice row then {AmbientSpace => null} else {}));
    f Thing := o -> arguments -> (
        outcome := catch answer(row, sequence arguments, o);
        if hasChoice row and member("affine", row#"spaces")
            and instance(outcome, Refusal) and hasStatus(outcome, {"not homogeneous"})
        then error("projdeg: ", outcome#1, "; for affine space, add AmbientSpace => \"affine\"");
        orError outcome);
    f)

rows = new MutableHashTable -- by the command's word

newTask = fields -> (
    row := hashTable fields;
    rows#(row#"word") = row;
    functionOf row)
