-- A result's named values: reading each by its shape, and making it an object of Macaulay2.

shapeNames = hashTable {0 => "number", 1 => "list", 2 => "class", 3 => "polynomial", 4 => "factors"}

-- Only a coefficient past 64 bits is read from its digits.
readInteger = term -> (
    small := catch fetch(int64, "result_value_coefficient", term);
    if instance(small, ZZ) then small else value fetch(charstar, "result_value_coefficient_text", term))

-- `place` is the result and the value's position. Exponents that are only positions are not read.
readValue = (key, place, space) -> (
    code := fetch(int32, "result_value_shape", place);
    if not shapeNames#?code then outOfReach "a value has a shape that this package lacks";
    shape := shapeNames#code;
    if shape === "factors"
    then return hashTable {"key" => key, "shape" => shape, "factors" => readFactors(place, space)};
    integers := apply(fetch(sizeT, "result_value_term_count", place), k -> readInteger append(place, k));
    isSparse := shape === "polynomial" or shape === "class" and space#"kind" =!= "projective";
    width := if isSparse then fetch(sizeT, "result_value_exponent_count", place);
    hashTable {
        "key" => key,
        "shape" => shape,
        "coefficients" => integers,
        "exponents" => apply(#integers, k -> if not isSparse then {k}
            else apply(width, j -> fetch(uint32, "result_value_exponent", place | (k, j))))})

-- A pair for each factor of a discriminant: its polynomial, and the Euler characteristic there.
readFactors = (place, space) -> apply(fetch(sizeT, "result_value_factor_count", place), k -> (
    readValue(null, (place#0, fetch(sizeT, "result_value_factor", append(place, k))), space),
    fetch(int64, "result_value_factor_euler", append(place, k))))

-- The values with these keys, in the result's order. The others are not read.
readValues = (result, space, wanted) -> (
    place := -1;
    for count to #wanted - 1 list (
        key := null;
        while not member(key, wanted) do (
            place = place + 1;
            key = fetch(charstar, "result_value_key", (result, place)));
        readValue(key, (result, place), space)))

-- The value as an element of the Chow ring A. A list is the coefficients of the powers of h.
classIn = (A, named) -> (
    monomials := cached(A, "projdeg monomials", () -> new MutableHashTable);
    total := 0_A;
    scan(named#"coefficients", named#"exponents", (c, powers) -> if c != 0
        then total = total + c * cached(monomials, powers, () -> promote((ambient A)_powers, A)));
    total)

-- A polynomial in the parameters of R. It lies in their polynomial ring.
polynomialIn = (R, named) -> (
    parameters := variablesOf coefficientRing R;
    zeroOfTheirRing := 0 * sum parameters;
    zeroOfTheirRing + sum(named#"coefficients", named#"exponents", (c, powers) ->
        c * product(positions(powers, e -> e > 0), k -> parameters#k^(powers#k))))

-- A class lies in A, or in the space's own Chow ring if A is null.
objectOf = (named, space, A) -> (
    shape := named#"shape";
    if shape === "number" then first named#"coefficients"
    else if shape === "list" then named#"coefficients"
    else if shape === "class" then classIn(if A === null then chowRingOf classSpace space else A, named)
    else apply(named#"factors", (f, euler) -> polynomialIn(space#"ring", f) => euler))

-- For the drop-ins, which know what the first value of their report is.
toNumbers = report -> (first report#"values")#"coefficients"
toNumber = report -> first toNumbers report
toClass = (A, report) -> classIn(A, first report#"values")
