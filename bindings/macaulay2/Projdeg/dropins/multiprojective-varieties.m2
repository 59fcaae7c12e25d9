-- The randomized degree and multidegree of a MultirationalMap. Its other randomized methods go through
-- Cremona's. The exact ones stay, since the map's graph often costs less than our proof would. So they
-- also answer after useProjdeg(true, WithProof => true).

dropIns#"MultiprojectiveVarieties" = pkg -> (
    T := definedIn(pkg, "MultirationalMap");
    listsOf := Phi -> formsOf \ ringMapsOf Phi;
    isUnweighted := Phi -> not isA(Phi, {"WeightedRationalMap"}) and dim source Phi >= 0;

    takeOver(pkg, ("degree", T, Option), unlessSourceIsUnsound, (o, a) -> (
        (Phi, strategy) := a;
        if isUnweighted Phi
        and member(strategy, {Strategy => "random point", Strategy => "0-th projective degree"})
        then (
            d := degreeOfMap(ring source Phi, listsOf Phi); -- It refuses a map with no one degree.
            if dropInOptions.WithProof then degree Phi else d)));

    degreesOf := Phi -> (
        if dropInOptions.WithProof then multidegree Phi
        else if isUnweighted Phi and isPlainSource ring source Phi and hasNonConstant flatten listsOf Phi
        then projectiveDegreesOf(ring source Phi, listsOf Phi, dim source Phi, {}));

    takeOver(pkg, ("multidegree", Nothing, T), unlessInvalid, (o, a) -> degreesOf a#1);
    takeOver(pkg, ("multidegree", ZZ, T), unlessInvalid, (o, a) -> (
        (i, Phi) := a;
        d := if 0 <= i and i < dim source Phi then degreesOf Phi;
        if d =!= null then d#(-1 - i))))
