-- Schemes that the library refuses for one of their components, in calls whose answer does not
-- depend on that component. It is removed here, and only after a refusal, since that can be slow.

withFields = (question, fields) -> merge(question, hashTable fields, last)

-- The scheme that a question is inside.
enclosingIdeal = question -> ideal matrix(question#"space"#"ring", {question#"inside"})

-- The question's generators, in the polynomial ring.
cuttingIdeal = question -> (
    R := question#"space"#"ring";
    ideal matrix(R, {apply(question#"generators", f -> lift(f, R))}))

-- The report. After a refusal with one of the statuses, `mend` may give a question with the same
-- answer, which is asked instead. If it gives null, the refusal stands.
mendedReport = (word, question, more, statuses, mend) -> (
    outcome := catch dropInReport(word, question, more);
    if not instance(outcome, Refusal) then return outcome;
    mended := if hasStatus(outcome, statuses) and question#"inside" =!= null then mend question;
    if mended === null then throw outcome else dropInReport(word, mended, more))

-- The question inside Y instead, or null if that changes nothing.
movedInside = (question, Y) ->
    if Y != enclosingIdeal question then withFields(question, {"inside" => Y_*})

-- A map's source without the components on which all its forms vanish.
domainOf = question -> saturate(enclosingIdeal question, cuttingIdeal question)

-- The codimension in the ambient space, which in a product need not be that of the ideal. It is the
-- least degree in the Segre class, and infinity for the empty scheme.
codimensionOf = I -> (
    segre := first (dropInReport("segre", questionOn(ring I, "projective", I_*, null), {}))#"values";
    min apply(positions(segre#"coefficients", c -> c != 0), k -> sum segre#"exponents"#k))

-- For X inside Y: the question inside Y's largest components, if `isApart` accepts the part of X
-- that lies on the smaller ones.
insideLargest = (question, isApart) -> (
    Y := enclosingIdeal question;
    largest := topComponents Y;
    if largest != Y and isApart(cuttingIdeal question + saturate(Y, largest))
    then movedInside(question, largest))

-- s(X, Y) depends only on a neighbourhood of X.
segreReport = (question, more) -> mendedReport("segre", question, more, {"unsupported"},
    question -> insideLargest(question, part -> codimensionOf part === infinity))
