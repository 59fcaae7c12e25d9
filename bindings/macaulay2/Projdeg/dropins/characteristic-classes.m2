-- Segre, Chern, CSM, Euler and EulerAffine of CharacteristicClasses.
--
-- That package sends every form of call, Chern's too, through the few methods replaced here, and
-- builds the Chow rings on the way. Its classes are taken in the ambient space, so an ideal of a
-- quotient ring is lifted.

isSetTo = (o, name, setting) -> toString o#name === setting

reportOn = (word, wanted, I, more) ->
    compute(word, questionOn(ring I, wanted, I_*, null), dropInOptions ++ more)

checkChowRing = (A, wanted, I) -> if not isChowRing(A, spaceOf(ring I, wanted))
    then outOfReach "the given ring is not the expected Chow ring"

byCodimension = (c, n) ->
    apply(n + 1, k -> 0_(ring c) + sum select(terms c, t -> sum first exponents t == k))

segreOutput = (o, A, wanted, I) -> (
    checkChowRing(A, wanted, I);
    segre := reportOn("segre", wanted, I, {});
    s := toClass(A, segre);
    if not isSetTo(o, "Output", "HashForm") then return conclude({segre}, s);
    shadow := reportOn("degrees", wanted, I, {});
    G := if s == 0 then s else toClass(A, shadow); -- The original has G = 0 for the empty scheme.
    n := if wanted === "projective" then numgens ring I - numgens A else dim wanted;
    conclude({segre, shadow}, new MutableHashTable from {
        "Segre" => s, "SegreList" => byCodimension(s, n),
        "G" => G, "Glist" => byCodimension(G, n)}))

csmOutput = (o, A, wanted, I, known) -> (
    -- Then the original has no table.
    isDirect := isSetTo(o, "Method", "DirectCompleteInt") and numgens I > 1;
    checkChowRing(A, wanted, I);
    -- First, since what the library refuses as unsound must not reach the original.
    whole := reportOn("csm", wanted, I, {});
    if isSetTo(o, "Output", "HashFormXL") and not isDirect then (
        conclude({whole}, null);
        outOfReach "HashFormXL holds the inner steps of its own algorithm");
    if isDirect or not isSetTo(o, "Output", "HashForm")
    then return conclude({whole}, toClass(A, whole));
    unknown := select(subsets numgens I, s -> #s > 0 and not (known#?s and instance(known#s, A)));
    unions := apply(unknown, s ->
        compute("csm", questionOn(ring I, wanted, {Product (I_*)_s}, null), dropInOptions));
    conclude(prepend(whole, unions), new MutableHashTable from
        prepend("CSM" => toClass(A, whole), apply(unknown, unions, (s, r) -> s => toClass(A, r)))))

eulerNumber = (wanted, I, isSmooth) -> (
    report := reportOn("euler", wanted, I, {symbol AssumeSmooth => isSmooth});
    conclude({report}, toNumber report))

-- The package's ChowRing takes longer than most small classes do. So this gives one Chow ring to all
-- rings with the same degrees, and makes those of projective spaces from one ring ZZ[h_1].
chowRingMaker = original -> (
    C := ambient original(QQ(monoid[Variables => 1]));
    made := new MutableHashTable;
    R -> (
        given := degrees R;
        cached(made, given, () -> if unique given =!= {{1}} then original R else (
            A := C / ideal(C_0^(#given));
            A#(fitsKey R) = true;
            A))))

-- Has the method, and the original behind it, work on the lifted ideal. The originals end with
-- `use`, and scripts rely on it: ToricChowRing rebinds the variables.
liftIdeal = (f, types) -> (
    inner := lookup prepend(f, types);
    place := position(types, T -> T === Ideal);
    onLifted := g -> arguments -> if dropInOptions === null then g arguments else (
        I := (sequence arguments)#place;
        outcome := g unsequence replace(place, lifted I, sequence arguments);
        use ring I;
        outcome);
    f unsequence types := if options f === null then onLifted inner else o -> onLifted inner o)

dropIns#"CharacteristicClasses" = pkg -> (
    csm := definedIn(pkg, "CSM");
    toricChowRing := definedIn(pkg, "ToricChowRing");
    passOn := (f, o) -> applyPairs(options f, (key, default) -> (key, o#(toString key)));
    swap := (key, ours) -> (
        -- On a toric variety that the library refuses, the original's own hypotheses fail too.
        fallsBack := (refusal, o) -> isOutOfReach refusal
            or hasStatus(refusal, {"unsupported"}) and not member(NormalToricVariety, key);
        takeOver(pkg, key, fallsBack, ours);
        liftIdeal(definedIn(pkg, key#0), drop(key, 1)));

    swap(("Segre", QuotientRing, Ideal), (o, a) -> segreOutput(o, a#0, "projective", a#1));
    swap(("Segre", QuotientRing, NormalToricVariety, Ideal), (o, a) -> segreOutput prepend(o, a));

    swap(("CSM", QuotientRing, Ideal, MutableHashTable), (o, a) ->
        if o#"InputIsSmooth" =!= true then csmOutput(o, a#0, "projective", a#1, a#2));
    swap(("CSM", QuotientRing, NormalToricVariety, Ideal, MutableHashTable), (o, a) ->
        csmOutput prepend(o, a));

    chowRing := chowRingMaker definedIn(pkg, "ChowRing");
    for name in {"Segre", "Chern", "CSM"} do (f -> takeOver(pkg, (name, Ideal), onlyOutOfReach,
        (o, I) -> if isSetTo(o, "CompMethod", "ProjectiveDegree") then (
            A := chowRing ring I;
            if f === csm then f(A, I, new MutableHashTable, passOn(f, o))
            else f(A, I, passOn(f, o))))) definedIn(pkg, name);

    -- These two only pass the call on, but the originals first spend up to 100 ms in needsPackage.
    swap(("CSM", NormalToricVariety, Ideal), (o, a) ->
        csm(toricChowRing a#0, a#0, a#1, passOn(csm, o)));
    swap(("CSM", QuotientRing, NormalToricVariety, Ideal), (o, a) ->
        csm(a#0, a#1, a#2, new MutableHashTable, passOn(csm, o)));

    -- The original goes on to CSM, which then says why it falls back.
    swap(("Euler", Ideal), (o, I) -> (
        if isSetTo(o, "CompMethod", "ProjectiveDegree") and not isSetTo(o, "Output", "HashForm")
        and o#"InputIsSmooth" =!= true then (
            outcome := catch eulerNumber("projective", I, false);
            if not instance(outcome, Refusal) then outcome
            else if not isOutOfReach outcome then throw outcome)));

    -- The original reads the coefficient of a monomial that need not be the class of a point.
    swap(("Euler", NormalToricVariety, Ideal), (o, a) -> (
        euler := eulerNumber(a#0, a#1, o#"InputIsSmooth" === true);
        if not isSetTo(o, "Output", "HashForm") then euler
        else new MutableHashTable from append(
            pairs csm(a#0, a#1, definedIn(pkg, "Output") => o#"Output"), "Euler" => euler)));

    -- Older versions have no EulerAffine.
    if pkg.Dictionary#?"EulerAffine"
    then swap(("EulerAffine", Ideal), (o, I) -> eulerNumber("affine", I, false));

    -- The original looks at each monomial in the interpreter, and is kept for its message.
    takeOver(pkg, ("isMultiHomogeneous", Ideal), onlyOutOfReach, (o, I) ->
        if isHomogeneous gens I or all(I_*, isHomogeneous) then true);

    -- The original's ring, without the primary decomposition that takes most of a small call.
    takeOver(pkg, ("ToricChowRing", NormalToricVariety), onlyOutOfReach, (o, X) ->
        if #max X > 1 and isSmooth X then toricQuotient(ZZ[gens ring X], X)))
