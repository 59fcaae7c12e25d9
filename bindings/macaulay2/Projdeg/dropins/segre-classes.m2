-- segre, multiplicity and containedInSingularLocus of SegreClasses. Its intersectionProduct builds
-- on the first.

questionOnPair = (X, Y) -> (
    if ring X =!= ring Y then outOfReach "the ideals lie in different rings";
    questionOn(ring X, "projective", X_*, Y_*))

verboseIf = o -> if o#"Verbose" === true then {Verbose => true} else {}

-- As in the original, only X's largest components count. Y's smaller ones do not matter if they hold
-- none of those.
onLargestComponents = question -> (
    X := cuttingIdeal question + enclosingIdeal question;
    largest := topComponents X;
    onLargest := withFields(question, {"generators" => largest_*});
    moved := insideLargest(onLargest, part -> codimensionOf part > codimensionOf largest);
    if moved =!= null then moved else if largest != X then onLargest)

multiplicityOf = (o, X, Y) -> toNumber mendedReport("multiplicity", questionOnPair(X, Y),
    verboseIf o, {"unsupported"}, onLargestComponents)

-- Where the library finds no one multiplicity along X, each component has its own. The package
-- means the singular locus of Y's reduced scheme.
isInSingularLocus = (o, X, Y) -> (
    outcome := catch dropInReport("multiplicity", questionOnPair(X, Y), verboseIf o);
    if not instance(outcome, Refusal) then return toNumber outcome > 1;
    if not hasStatus(outcome, {"unsupported"}) or dropInOptions.WithProof then throw outcome;
    (primes, reduced) := try (minimalPrimes(X + Y), radical Y) else throw outcome;
    all(primes, P -> codimensionOf P === infinity or multiplicityOf(o, P, reduced) > 1))

dropIns#"SegreClasses" = pkg -> (
    takeOver(pkg, ("segre", Ideal, Ideal, QuotientRing), onlyOutOfReach, (o, a) -> (
        (X, Y, A) := a;
        checkChowRing(A, "projective", X);
        toClass(A, segreReport(questionOnPair(X, Y), verboseIf o))));

    -- Along a scheme that is not reduced the original has a convention of its own. Its result is
    -- always a fraction.
    takeOver(pkg, ("multiplicity", Ideal, Ideal),
        (refusal, o) -> isOutOfReach refusal or match("not reduced", refusal#1),
        (o, a) -> promote(multiplicityOf(o, a#0, a#1), QQ));

    -- The original goes on to multiplicity, which then says why it falls back.
    takeOver(pkg, ("containedInSingularLocus", Ideal, Ideal), onlyOutOfReach, (o, a) -> (
        outcome := catch isInSingularLocus(o, a#0, a#1);
        if not instance(outcome, Refusal) then outcome
        else if not isOutOfReach outcome then throw outcome)))
