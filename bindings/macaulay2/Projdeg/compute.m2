-- One computation: options, ring and ideals go to the library, and a report comes back.

taskNumbers = hashTable {"degrees" => 0, "polar" => 1, "segre" => 2, "fulton" => 3, "csm" => 4,
    "sections" => 4, "euler" => 5, "multiplicity" => 6}
ambientNumbers = hashTable {"projective" => 0, "affine" => 1, "torus" => 2}
methodNumbers = hashTable {"auto" => 0, "paper" => 1, "numerical" => 2}

-- ForeignFunctions wraps an integer that is out of range, without a word.
isNatural = bits -> n -> instance(n, ZZ) and 0 <= n and n < 2^bits
isBoolean = b -> instance(b, Boolean)
isSeconds = t -> any({ZZ, QQ, RR}, T -> instance(t, T)) and t >= 0

-- option => (setter, test, what the test wants, conversion)
setters = hashTable {
    FixedSeed => ("seed", isNatural 64, "an integer from 0 to 2^64 - 1", identity),
    ThreadCount => ("threads", isNatural 32, "an integer from 0 to 2^32 - 1", identity),
    MinimumTrials => ("trials", isNatural 32, "an integer from 0 to 2^32 - 1", identity),
    MemoryBudget => ("memory_limit", isNatural 64, "a whole number of bytes", identity),
    Deadline => ("timeout", isSeconds, "a number of seconds", identity),
    AssumeSmooth => ("assume_smooth", isBoolean, "true or false", b -> if b then 1 else 0),
    OfComplement => ("complement", isBoolean, "true or false", b -> if b then 1 else 0),
    Strategy => ("method", s -> methodNumbers#?s, "\"auto\", \"paper\" or \"numerical\"",
        s -> methodNumbers#s)}
defaults = hashTable setOptions

-- The pairs (setter, argument) for the options that differ from the library's defaults.
settingsOf = o -> for key in keys o list (
    if not setters#?key or o#key === defaults#key then continue;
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
    for cone in max X do if #cone != dim X then throw Refusal {statusOf#"invalid argument",
        "the fan is not smooth and complete: see its maximal cone " | toString cone};
    if any(flatten rays X, entry -> abs entry >= 2^63) then unreadable "a ray is past 64 bits";
    (dim X, arrayOf(int64, flatten rays X), arrayOf(sizeT, flatten max X), #max X))

newRingHandle = (space, names) -> withTexts(names, variables -> (
    common := (variables, #names, char space#"ring");
    kind := space#"kind";
    if kind === "toric"
    then newHandle("ring", "ring_new_toric", common | fanArguments(space#"variety", #names))
    else if kind === "multiprojective"
    then newHandle("ring", "ring_new_multiprojective",
        append(common, arrayOf(sizeT, space#"factors")))
    else newHandle("ring", "ring_new", append(common, ambientNumbers#kind))))

readTerms = (result, isProjective) -> (
    width := if not isProjective then fetch(sizeT, "result_exponent_count", 1 : result);
    apply(fetch(sizeT, "result_term_count", 1 : result), k -> (
        value fetch(charstar, "result_coefficient_text", (result, k)),
        if isProjective then {k}
        else apply(width, j -> fetch(uint32, "result_exponent", (result, k, j))))))

readTexts = (result, counter, getter) ->
    apply(fetch(sizeT, counter, 1 : result), k -> fetch(charstar, getter, (result, k)))

evidence = {"", ", complete by an upper bound", ", complete by a trace test",
    ", complete by a stopping rule"}

describeRun = result -> (
    read := (T, name) -> fetch(T, "result_" | name, 1 : result);
    stderr << "-- projdeg: seed " << read(uint64, "seed") << ", " << read(uint64, "trials")
        << " trials, " << read(double, "seconds") << " seconds"
        << (try evidence#(read(int32, "completeness"))) << endl)

carryOut = (task, space, polynomials, enclosing, o) -> (
    R := space#"ring";
    (names, write) := cached(R, "projdeg notation", () -> notationOf R);
    settings := newOptions o;
    ringHandle := newRingHandle(space, names);
    parse := L -> withTexts(apply(L, f -> textOf(write, f)),
        texts -> newHandle("ideal", "ideal_parse", (ringHandle, texts, #L, settings)));
    scheme := parse polynomials;
    if enclosing =!= null
    then scheme = newHandle("ideal", "ideal_inside", (scheme, parse enclosing));
    result := newHandle("result", "compute", (scheme, taskNumbers#task, settings));
    if o.Verbose then describeRun result;
    hashTable {
        "terms" => readTerms(result, space#"kind" === "projective"),
        "sections" => if task === "sections" then value \ readTexts(result,
            "result_sectional_euler_count", "result_sectional_euler_text"),
        "warnings" => readTexts(result, "result_warning_count", "result_warning")})

-- The report on a task, or a thrown Refusal. `enclosing` is null, or the generators of Y.
compute = arguments -> (
    freeHandles();
    outcome := catch carryOut arguments;
    freeHandles();
    if instance(outcome, Refusal) then throw outcome else outcome)

warn = reports -> for text in unique flatten apply(reports, report -> report#"warnings") do
    stderr << "-- warning: " << text << endl
