-- projectiveDegrees, degreeMap, isDominant, SegreClass and ChernSchwartzMacPherson of Cremona. Its
-- isBirational and EulerCharacteristic are one line each on top of those.
--
-- A map is a table, whose "dimTarget" is the dimension of its source and "dimSource" that of its
-- target, as for a ring map. What it has stored counts as proved, so only proved values go there.

hasUsualSource = Phi -> not isA(Phi, {"WeightedHomogeneousRationalMap"}) and Phi#"dimTarget" >= 0

-- Whether the map's projective degrees are ours.
isPlainMap = Phi -> hasUsualSource Phi and isPlainSource source Phi and hasNonConstant formsOf map Phi

proofIf = o -> if o#"Certify" === true then {symbol WithProof => true} else {}

degreesOfMap = (Phi, o) -> (
    if Phi#"projectiveDegrees" =!= {} then Phi#"projectiveDegrees"
    else projectiveDegreesOf(source Phi, {formsOf map Phi}, Phi#"dimTarget", proofIf o))

dropIns#"Cremona" = pkg -> (
    store := definedIn(pkg, "setKeyValue");
    hyperplaneIn := definedIn(pkg, "genChowRing");
    checkMap := definedIn(pkg, "checkRationalMap");

    -- Where these return null after storing a value, the original finds it and prints its mark.
    for T in {definedIn(pkg, "RationalMap"), definedIn(pkg, "MultihomogeneousRationalMap")} do (
        takeOver(pkg, ("projectiveDegrees", T), unlessInvalid, (o, Phi) ->
            if isPlainMap Phi and o#"NumDegrees" >= 0 then (
                d := degreesOfMap(Phi, o);
                if o#"Certify" then store(Phi, "projectiveDegrees", d)
                else take(d, -min(#d, o#"NumDegrees" + 1))));

        -- The original refuses Certify here, unless the degrees are stored.
        takeOver(pkg, ("projectiveDegrees", T, ZZ), unlessInvalid, (o, a) -> (
            (Phi, i) := a;
            if dropInOptions.WithProof then (definedIn(pkg, "projectiveDegrees")) Phi;
            if isPlainMap Phi and not o#"Certify" and 0 <= i and i <= Phi#"dimTarget"
            then (degreesOfMap(Phi, o))#(Phi#"dimTarget" - i)));

        takeOver(pkg, ("isDominant", T), unlessInvalid, (o, Phi) ->
            if isPlainMap Phi and Phi#"isDominant" === null
            and Phi#"dimSource" <= Phi#"dimTarget" then (
                fills := (degreesOfMap(Phi, o))#(Phi#"dimSource") != 0;
                if o#"Certify" then store(Phi, "isDominant", fills) else fills));

        -- With Certify the original goes through the methods above. Its proof takes the source to
        -- be a variety, so for WithProof ours runs first, to refuse a map that has no one degree.
        takeOver(pkg, ("degreeMap", T), unlessSourceIsUnsound, (o, Phi) ->
            if hasUsualSource Phi and Phi#"degree" === null
            and (dropInOptions.WithProof or not o#"Certify") then (
                d := degreeOfMap(source Phi, {formsOf map Phi});
                if not o#"Certify" then d)));

    classOf := (word, R, polynomials, o) -> if degreeLength R == 1 then (
        question := questionOn(R, "projective", polynomials, null);
        report := if word === "segre" and not o#"Certify" then segreReport(question, {})
            else dropInReport(word, question, proofIf o);
        if o#"Certify" and o#"Verbose" then << "Certify: output certified!" << newline;
        toClass(ring hyperplaneIn(numgens R - 1), report));

    takeOver(pkg, ("SegreClass", Ideal), unlessUnsound, (o, I) -> classOf("segre", ring I, I_*, o));
    takeOver(pkg, ("SegreClass", RingMap), unlessUnsound, (o, phi) -> (
        checkMap phi;
        classOf("segre", target phi, formsOf phi, o)));
    takeOver(pkg, ("ChernSchwartzMacPherson", Ideal), unlessUnsound, (o, I) ->
        if isPolynomialRing ring I then (
            outcome := catch classOf("csm", ring I, I_*, o);
            if not instance(outcome, Refusal) then return outcome;
            if not o#"Certify" or not hasStatus(outcome, {"characteristic"}) then throw outcome;
            -- Our proof asks more of the characteristic. This refuses one that is too small for
            -- any answer.
            dropInReport("csm", questionOn(ring I, "projective", I_*, null),
                {symbol WithProof => false});
            outOfReach outcome#1)))
