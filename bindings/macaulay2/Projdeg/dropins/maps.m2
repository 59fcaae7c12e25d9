-- What the drop-ins for rational maps share. A map is the ring R of its source, which lies in a
-- product of projective spaces, and for each factor of its target a list of forms in R.

hasNonConstant = forms -> any(forms, f -> f != 0 and sum degree f > 0)

-- On a subvariety of a product the originals find projective degrees sooner.
isPlainSource = R -> degreeLength R == 1 or isPolynomialRing R

-- For a source of dimension n. A product counts as embedded by Segre's map.
projectiveDegreesOf = (R, lists, n, more) -> (
    question := questionOn(R, "projective", segreProducts lists, null);
    report := mendedReport("degrees", question, more, {"invalid argument"}, question -> (
        domain := domainOf question;
        if dim domain < dim R then outOfReach "the map vanishes on its source's largest components";
        movedInside(question, domain)));
    found := if question#"space"#"kind" === "projective" then toNumbers report else (
        A := chowRingOf question#"space";
        pieces := byCodimension(toClass(A, report), n);
        apply(n + 1, k -> sum(listForm lift(pieces#k * (sum gens A)^(n - k), ambient A), last)));
    if #found != n + 1 then outOfReach "the source has another dimension than the package's";
    found)

-- The first of the forms that vanishes on no largest component of R's scheme.
pivotOf = (R, forms) -> (
    for f in forms do if f != 0 and (isPolynomialRing R or dim ideal f < dim R) then return f;
    throw null)

-- A product is birational to projective space: each list's forms, times the other lists' pivots.
joinTargets = (R, lists) -> if #lists == 1 then first lists else (
    pivots := apply(lists, forms -> pivotOf(R, forms));
    unique flatten apply(#lists, k -> (
        others := product drop(pivots, {k, k});
        apply(lists#k, f -> f * others))))

-- Graded by total degree, R's scheme is birational to Y times a torus, whose coordinates are the
-- ratios u_k / u_j of one variable of each factor. With a further form for each ratio, the map goes
-- onto the cone over its old image, and has its old fibres.
withTorus = (R, forms) -> if degreeLength R == 1 then forms else (
    u := apply(degreeLength R, k -> pivotOf(R, (gens R)_(positions(degrees R, d -> d#k == 1))));
    d := max apply(select(forms, f -> f != 0), degree);
    j := position(d, e -> e > 0);
    common := product(#u, k -> u#k^(if k == j then d#k - 1 else d#k));
    forms | apply(drop(u, {j, j}), x -> x * common))

-- A map's degree is that on the largest components of its source on which it is defined. A proof by
-- Cremona would take the image of the smaller ones too, so they stay if one is wanted.
onLargestOfDomain = question -> (
    domain := domainOf question;
    if dim domain == dim enclosingIdeal question
    then movedInside(question, if dropInOptions.WithProof then domain else topComponents domain))

-- The last projective degree is the map's degree times its image's. So it is the map's degree if it
-- is 0 or 1, or if the image fills the target, even where the source is not reduced. Otherwise this
-- gives null.
degreeByLastDegree = (question, more) -> (
    mended := onLargestOfDomain question;
    report := catch dropInReport("degrees", if mended === null then question else mended, more);
    if instance(report, Refusal) then return null;
    d := toNumbers report;
    if last d <= 1 or #d == #question#"generators" then last d)

-- The library takes maps from a subvariety of P^n to P^m, so it gets one of those that has the same
-- degree. The result is null for a constant map, and for a source without pivots. The library has
-- no proof of a map's degree.
degreeOfMap = (R, lists) -> (
    if not hasNonConstant flatten lists then return null;
    relations := (questionOn(R, "projective", {}, null))#"inside";
    forms := catch withTorus(R, joinTargets(R, lists));
    if forms === null then return null;
    question := hashTable {"space" => hashTable {"ring" => coverOf R, "kind" => "projective"},
        "generators" => forms, "inside" => relations};
    unproved := {symbol WithProof => false};
    outcome := catch mendedReport("map", question, unproved, {"invalid argument", "unsupported"},
        onLargestOfDomain);
    if not instance(outcome, Refusal) then return toNumber outcome;
    d := if hasStatus(outcome, {"unsupported"}) and relations =!= null
        then degreeByLastDegree(question, unproved);
    if d === null then throw outcome else d)

-- Which refusals go to the original.
unlessSourceIsUnsound = (refusal, o) -> isOutOfReach refusal or hasStatus(refusal, {"characteristic"})

-- With Certify the original has a proof of its own for what ours leaves open.
unlessUnsound = (refusal, o) -> (isOutOfReach refusal
    or isCertify o and hasStatus(refusal, {"unsupported", "inconclusive"}))

-- Projective degrees are those of the source's largest components, in any characteristic.
unlessInvalid = (refusal, o) ->
    unlessUnsound(refusal, o) or hasStatus(refusal, {"unsupported", "characteristic"})
