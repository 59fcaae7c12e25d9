-- One computation: options, ring and ideals go to the library, and a report comes back.

engineOptions = {FixedSeed => null, ThreadCount => 0, Deadline => 0, MemoryBudget => 0,
    MinimumTrials => 0, Strategy => "auto", Verbose => false, WithProof => false}
setOptions = {AssumeSmooth => false, OfComplement => false}

ambientNumbers = hashTable {"projective" => 0, "affine" => 1, "torus" => 2}
methodNumbers = hashTable {"auto" => 0, "paper" => 1, "numerical" => 2}

-- On its way to C, an integer that is out of range would wrap around without a word.
isNatural = bits -> n -> instance(n, ZZ) and 0 <= n and n < 2^bits
isBoolean = b -> instance(b, Boolean)
isAmount = t -> any({ZZ, QQ, RR}, T -> instance(t, T)) and t >= 0
isBytes = n -> isAmount n and n < 2^64 and n == floor n
toFlag = b -> if b then 1 else 0

-- option => (setter, test, what the test wants, conversion)
setters = hashTable {
    FixedSeed => ("seed", isNatural 64, "an integer from 0 to 2^64 - 1", identity),
    ThreadCount => ("threads", isNatural 32, "an integer from 0 to 2^32 - 1", identity),
    MinimumTrials => ("trials", isNatural 32, "an integer from 0 to 2^32 - 1", identity),
    MemoryBudget => ("memory_limit", isBytes, "a whole number of bytes", floor),
    Deadline => ("timeout", isAmount, "a number of seconds", identity),
    AssumeSmooth => ("assume_smooth", isBoolean, "true or false", toFlag),
    OfComplement => ("complement", isBoolean, "true or false", toFlag),
    WithProof => ("certify", isBoolean, "true or false", toFlag),
    Strategy => ("method", s -> methodNumbers#?s, "\"auto\", \"paper\" or \"numerical\"",
        s -> methodNumbers#s)}
defaults = hashTable(engineOptions | setOptions)

-- The pairs (setter, argument) for the options that differ from the library's defaults.
settingsOf = o -> for key in keys o list (
    if not setters#?key or o#key === defaults#key then continue;
    if member(key, {symbol Deadline, symbol MemoryBudget}) and o#key === infinity then continue;
    (setter, test, wanted, convert) := setters#key;
    if not test o#key then error("expected ", toString key, " to be ", wanted);
    ("options_set_" | setter, convert o#key))

newOptions = o -> (
    handle := newHandle("options", "options_new", ());
    call("options_set_interruptible", (handle, 1));
    scan(settingsOf o, (setter, argument) -> call(setter, (handle, argument)));
    handle)

fanArguments = (X, variableCount) -> (
    if #rays X != variableCount then error "expected an ideal in the toric variety's Cox ring";
    for cone in max X do if #cone != dim X then invalid(
        "the fan is not smooth and complete: see its maximal cone " | toString cone);
    if any(flatten rays X, entry -> abs entry >= 2^63) then outOfReach "a ray is past 64 bits";
    (dim X, arrayOf(int64, flatten rays X), arrayOf(sizeT, flatten max X), #max X))

overPrimeField = (space, names) -> withTexts(names, variables -> (
    common := (variables, #names, char space#"ring");
    kind := space#"kind";
    if kind === "toric"
    then newHandle("ring", "ring_new_toric", common | fanArguments(space#"variety", #names))
    else if kind === "multiprojective"
    then newHandle("ring", "ring_new_multiprojective",
        append(common, arrayOf(sizeT, space#"factors")))
    else newHandle("ring", "ring_new", append(common, ambientNumbers#kind))))

newRingHandle = space -> (
    notation := notationOf space#"ring";
    handle := overPrimeField(space, notation#"variables");
    names := notation#"parameters";
    if #names == 0 then return handle;
    minimal := notation#"minimal polynomial";
    withTexts(names, texts -> newHandle("ring", "ring_with_parameters",
        (handle, texts, #names, if minimal === null then nullPointer else minimal))))

evidence = {"", ", complete by an upper bound", ", complete by a trace test",
    ", complete by a stopping rule"}

describeRun = result -> (
    read := (T, name) -> fetch(T, "result_" | name, 1 : result);
    stderr << "-- projdeg: seed " << read(uint64, "seed") << ", " << read(uint64, "trials")
        << " trials, " << read(double, "seconds") << " seconds"
        << (try evidence#(read(int32, "completeness"))) << endl)

carryOut = (word, question, o) -> (
    space := question#"space";
    settings := newOptions o;
    ringHandle := newRingHandle space;
    withFunctions := (name, owner, L) -> withTexts(apply(L, f -> textOf(space#"ring", f)),
        texts -> newHandle("ideal", name, (owner, texts, #L, settings)));
    withNumbers := (name, owner, noun, L) -> withTexts(apply(L, fractionText noun),
        texts -> newHandle("ideal", name, (owner, texts, #L)));
    parse := L -> withFunctions("ideal_parse", ringHandle, L);
    scheme := if question#?"parametrization"
        then withFunctions("ideal_parametrized", ringHandle, question#"parametrization")
        else parse question#"generators";
    if question#"inside" =!= null
    then scheme = newHandle("ideal", "ideal_inside", (scheme, parse question#"inside"));
    if question#?"nonzero" then scheme = withFunctions("ideal_nonzero", scheme, question#"nonzero");
    if question#?"point"
    then scheme = withNumbers("ideal_at_point", scheme, "coordinate", question#"point");
    if question#?"metric"
    then scheme = withNumbers("ideal_with_metric", scheme, "weight", question#"metric");
    result := newHandle("result", "compute", (scheme, rows#word#"number", settings));
    if o.Verbose then describeRun result;
    hashTable {
        "values" => readValues(result, space,
            if question#?"keys" then question#"keys" else rows#word#"keys"),
        "is certified" => o.WithProof and fetch(int32, "result_certified", 1 : result) != 0,
        "warnings" => fetchTexts("result_warning_count", "result_warning", 1 : result)})

-- The scheme that the polynomials cut out of Spec or Proj R, or out of V(enclosing) there.
questionOn = (R, wanted, polynomials, enclosing) ->
    questionIn(spaceOf(R, wanted), R, polynomials, enclosing)

questionIn = (space, R, polynomials, enclosing) -> hashTable {
    "space" => space,
    "generators" => polynomials,
    "inside" => if enclosing =!= null then enclosing | relationsOf R
        else if #relationsOf R > 0 then relationsOf R}

-- The report on the task that the command calls `word`, or a thrown Refusal.
compute = (word, question, o) -> (
    freeHandles();
    outcome := catch carryOut(word, question, o);
    freeHandles();
    if instance(outcome, Refusal) then throw outcome else outcome)

butEmpty = warnings -> select(warnings, text -> not match("^the scheme is empty", text))
warn = texts -> for text in texts do stderr << "-- warning: " << text << endl
