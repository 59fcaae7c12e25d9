-- What the drop-ins share: replacing a package's methods, and going back to them.
--
-- No package is loaded for its drop-in's sake. Each is taken over when it has been loaded, be that
-- before this one, after it, or again. So a drop-in knows its package's symbols only by name.

dropIns = new MutableHashTable -- a package's name => the function that takes it over
dropInOptions = new OptionTable from engineOptions -- null while the drop-ins are off
noOptions = new OptionTable from {}

useProjdeg = method(Options => engineOptions)
useProjdeg Boolean := o -> isOn -> (
    settingsOf o; -- A bad option is an error now, not at the next class.
    dropInOptions = if isOn then o;)

definedIn = (pkg, name) ->
    value (if pkg#"private dictionary"#?name then pkg#"private dictionary" else Core.Dictionary)#name

-- Kept in the other package, so that a reload of this one still finds the true original.
originalOf = (pkg, key) -> cached(pkg, ("before Projdeg", key), () -> (
    if lookup key === null then error "no such method";
    lookup key))

-- The original gets a call that is out of the library's reach, or that it refuses in its own words.
-- It checks few of its hypotheses, so any other refusal would become a wrong number there.
isOutOfReach = refusal -> refusal#0 === null or hasStatus(refusal, {"not homogeneous", "input limit"})

isCertify = o -> o#?"Certify" and o#"Certify" === true

-- After useProjdeg(true, WithProof => true), a method that can certify its result is asked to.
askingForProof = o -> (
    certify := select(keys o, key -> toString key === "Certify");
    if #certify == 0 or o#(first certify) === true then o
    else o ++ {first certify => true, Verbose => false})

-- Replaces a method. `ours` takes the options, by name, and the arguments. It returns null to leave
-- the call to the original, and `fallsBack(refusal, options)` says which refusals do the same.
takeOver = (pkg, key, fallsBack, ours) -> (
    (f, types) := (definedIn(pkg, key#0), drop(key, 1));
    original := originalOf(pkg, prepend(f, types));
    attempt := (given, arguments) -> (
        o := applyKeys(given, toString);
        outcome := catch ours(o, arguments);
        if not instance(outcome, Refusal) then return outcome;
        if not fallsBack(outcome, o) or dropInOptions.WithProof and not isCertify o
        then orError outcome;
        -- A proof is as good from the original, and other packages ask for many in silence.
        wantsSilentProof := isCertify o and not o#"Verbose";
        if not wantsSilentProof and not hasStatus(outcome, {"not homogeneous"})
        then stderr << "-- " << pkg << " takes over from projdeg: " << outcome#1 << endl;);
    either := (o, arguments, other) -> (
        if dropInOptions === null then return (other o) arguments;
        if dropInOptions.WithProof then o = askingForProof o;
        outcome := attempt(o, arguments);
        if outcome =!= null then outcome else (other o) arguments);
    f unsequence types := (
        if options f === null then a -> either(noOptions, a, o -> original)
        else o -> a -> either(o, a, original)))

onlyOutOfReach = (refusal, o) -> isOutOfReach refusal

-- The outcome, after the reports' warnings. To the originals an empty scheme is ordinary input.
conclude = (reports, outcome) -> (
    warn butEmpty unique flatten apply(reports, report -> report#"warnings");
    outcome)

-- The report, with the drop-ins' options and these.
dropInReport = (word, question, more) -> (
    report := compute(word, question, dropInOptions ++ more);
    conclude({report}, report))

takeOverPackage = pkg -> if dropIns#?(pkg#"pkgname") then try dropIns#(pkg#"pkgname") pkg else
    stderr << "-- warning: projdeg cannot take over all of this version of " << pkg << endl

-- Macaulay2 has no hook for a package that is loaded, but each ends with `endPackage`, and comes
-- back into view by `use`. Both warn of a name that two dictionaries have, so the lent names step
-- aside for them.
watchPackages = () -> (
    endBefore := originalOf(Core, (endPackage, String));
    endPackage String := title -> (
        if currentPackage =!= null and currentPackage#?"previous dictionaries"
        then currentPackage#"previous dictionaries" =
            withoutLentNames currentPackage#"previous dictionaries";
        pkg := endBefore title;
        takeOverPackage pkg;
        lendNames();
        pkg);
    useBefore := originalOf(Core, (use, Package));
    use Package := pkg -> (
        dictionaryPath = withoutLentNames dictionaryPath;
        used := useBefore pkg;
        lendNames();
        used);
    for name in keys dropIns do if PackageDictionary#?name then (
        pkg := value PackageDictionary#name;
        if instance(pkg, Package) then takeOverPackage pkg))
