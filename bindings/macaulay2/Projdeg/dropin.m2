-- The drop-in: our methods for Segre, CSM and Euler of CharacteristicClasses.
--
-- That package sends every form of call, Chern's too, through the few methods replaced here, and
-- builds the Chow rings on the way. Each replacement keeps the original for what it cannot take.

-- Kept in the other package, so that a reload of this one still finds the true originals.
originals = cached(CharacteristicClasses, "methods before Projdeg", () -> new MutableHashTable)
originalOf = key -> cached(originals, key, () -> lookup key)

dropInOptions := new OptionTable from engineOptions -- null while the drop-in is off

useProjdeg = method(Options => engineOptions)
useProjdeg Boolean := o -> isOn -> (
    settingsOf o; -- A bad option is an error now, not at the next class.
    dropInOptions = if isOn then o;)

-- Whether the original should have a try. On a toric variety that the library refuses, the
-- original's own hypotheses fail too, and it does not check them.
fallsBack = (code, isToric) -> (
    code === null
    or member(code, apply({"not homogeneous", "characteristic", "input limit"}, s -> statusOf#s))
    or code === statusOf#"unsupported" and not isToric)

-- `ours` takes the options and the arguments, and returns null to leave the call to the original.
-- Euler's original goes on to CSM, which then says why it falls back.
takeOver = (key, ours) -> (
    original := originalOf key;
    (f, types) := (key#0, unsequence drop(key, 1));
    f types := o -> arguments -> (
        outcome := if dropInOptions =!= null then catch ours(o, arguments);
        if instance(outcome, Refusal) then (
            if not fallsBack(outcome#0, member(NormalToricVariety, key)) then orError outcome;
            if f =!= Euler and outcome#0 =!= statusOf#"not homogeneous"
            then stderr << "-- CharacteristicClasses takes over from projdeg: "
                << outcome#1 << endl;
            outcome = null);
        if outcome =!= null then outcome else (original o) arguments))

reportOn = (task, space, polynomials) -> compute(task, space, polynomials, null, dropInOptions)

-- The originals end with `use`, and scripts rely on it: ToricChowRing rebinds the variables.
conclude = (space, reports, outcome) -> (
    warn reports;
    use space#"ring";
    outcome)

spaceWithChowRing = (A, wanted, I) -> (
    space := spaceOf(ring I, wanted);
    if not isChowRing(A, space) then unreadable "the given ring is not the expected Chow ring";
    space)

byCodimension = (c, n) ->
    apply(n + 1, k -> 0_(ring c) + sum select(terms c, t -> sum first exponents t == k))

segreOutput = (o, A, wanted, I) -> (
    space := spaceWithChowRing(A, wanted, I);
    segre := reportOn("segre", space, I_*);
    s := toClass(A, segre);
    if o.Output =!= HashForm then return conclude(space, {segre}, s);
    shadow := reportOn("degrees", space, I_*);
    G := if s == 0 then s else toClass(A, shadow); -- The original has G = 0 for the empty scheme.
    n := if wanted === "projective" then numgens ring I - numgens A else dim wanted;
    conclude(space, {segre, shadow}, new MutableHashTable from {
        "Segre" => s, "SegreList" => byCodimension(s, n),
        "G" => G, "Glist" => byCodimension(G, n)}))

csmOutput = (o, A, wanted, I, known) -> (
    isDirect := o.Method === DirectCompleteInt and numgens I > 1; -- Then the original has no table.
    if o.Output === HashFormXL and not isDirect
    then unreadable "HashFormXL holds the inner steps of its own algorithm";
    space := spaceWithChowRing(A, wanted, I);
    whole := reportOn("csm", space, I_*);
    if o.Output =!= HashForm or isDirect then return conclude(space, {whole}, toClass(A, whole));
    unknown := select(subsets numgens I, s -> #s > 0 and not (known#?s and instance(known#s, A)));
    unions := apply(unknown, s -> reportOn("csm", space, {Product (I_*)_s}));
    conclude(space, prepend(whole, unions), new MutableHashTable from
        prepend("CSM" => toClass(A, whole), apply(unknown, unions, (s, r) -> s => toClass(A, r)))))

eulerNumber = (wanted, I, isSmooth) -> (
    space := spaceOf(ring I, wanted);
    o := merge(dropInOptions, new OptionTable from {AssumeSmooth => isSmooth}, last);
    report := compute("euler", space, I_*, null, o);
    conclude(space, {report}, toNumber report))

takeOver((Segre, QuotientRing, Ideal), (o, a) -> segreOutput(o, a#0, "projective", a#1))
takeOver((Segre, QuotientRing, NormalToricVariety, Ideal), (o, a) -> segreOutput(o, a#0, a#1, a#2))

takeOver((CSM, QuotientRing, Ideal, MutableHashTable), (o, a) ->
    if o.InputIsSmooth =!= true then csmOutput(o, a#0, "projective", a#1, a#2))
takeOver((CSM, QuotientRing, NormalToricVariety, Ideal, MutableHashTable), (o, a) ->
    csmOutput(o, a#0, a#1, a#2, a#3))

-- These two only pass the call on, but the originals first spend up to 100 ms in needsPackage.
takeOver((CSM, NormalToricVariety, Ideal), (o, a) -> CSM(ToricChowRing a#0, a#0, a#1, o))
takeOver((CSM, QuotientRing, NormalToricVariety, Ideal), (o, a) ->
    CSM(a#0, a#1, a#2, new MutableHashTable, o))

takeOver((Euler, Ideal), (o, I) ->
    if o.CompMethod === ProjectiveDegree and o.Output =!= HashForm and o.InputIsSmooth =!= true
    then eulerNumber("projective", I, false))

-- The original reads the coefficient of a monomial that need not be the class of a point.
takeOver((Euler, NormalToricVariety, Ideal), (o, a) -> (
    euler := eulerNumber(a#0, a#1, o.InputIsSmooth === true);
    if o.Output =!= HashForm then euler
    else new MutableHashTable from
        append(pairs CSM(a#0, a#1, Output => HashForm), "Euler" => euler)))

-- The original looks at each monomial in the interpreter, and is kept for its message.
isMultiHomogeneousBefore = originalOf(isMultiHomogeneous, Ideal)
isMultiHomogeneous Ideal := I ->
    dropInOptions =!= null and all(I_*, isHomogeneous) or isMultiHomogeneousBefore I

-- The original's ring, without the primary decomposition that takes most of a small call.
toricChowRingBefore = originalOf(ToricChowRing, NormalToricVariety)
ToricChowRing NormalToricVariety := X -> (
    if dropInOptions === null or #max X < 2 or not isSmooth X then toricChowRingBefore X
    else toricQuotient(ZZ[gens ring X], X))

-- Older versions of CharacteristicClasses have no EulerAffine.
if CharacteristicClasses.Dictionary#?"EulerAffine" then (
    eulerAffine := value CharacteristicClasses.Dictionary#"EulerAffine";
    eulerAffineBefore := originalOf(eulerAffine, Ideal);
    eulerAffine Ideal := I -> (
        outcome := if dropInOptions =!= null then catch eulerNumber("affine", I, false);
        if outcome === null or instance(outcome, Refusal) and fallsBack(outcome#0, false)
        then eulerAffineBefore I else orError outcome))
