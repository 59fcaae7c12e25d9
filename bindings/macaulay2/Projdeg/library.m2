-- Finding the library, calling it, and owning its handles.
--
-- A failure is thrown as a Refusal, not raised as an error, so that the drop-in can see its status.
-- Macaulay2 cannot clean up after an interrupt. So a handle's slot is listed before the library
-- fills it, and each computation frees what the list holds, at its start and at its end.

oldestVersion = 1000
statusOf = hashTable {"invalid argument" => 2, "not homogeneous" => 5, "characteristic" => 6,
    "unsupported" => 7, "input limit" => 8, "inconclusive" => 12}

Refusal = new SelfInitializingType of BasicList -- {status, message}
hasStatus = (refusal, names) -> any(names, name -> refusal#0 === statusOf#name)
orError = x -> if instance(x, Refusal) then error("projdeg: ", x#1) else x

-- For input that makes sense but that the library does not take, and for input that makes none.
outOfReach = message -> throw Refusal {null, message}
invalid = message -> throw Refusal {statusOf#"invalid argument", message}

cached = (R, key, make) -> if R#?key then R#key else R#key = make()

(libraryName, versionedName) = (
    if version#"operating system" === "Darwin" then ("libprojdeg.dylib", "libprojdeg.0.dylib")
    else ("libprojdeg.so", "libprojdeg.so.0"))

howToInstall = ("Run bindings/macaulay2/install in a checkout of projdeg, "
    | "or set PROJDEG_LIBRARY to the path of " | libraryName)

openLibrary = () -> (
    beside := select(apply({"", "Projdeg/"}, f -> packageFolder | f | libraryName), fileExists);
    candidates := (
        if getenv "PROJDEG_LIBRARY" =!= "" then {getenv "PROJDEG_LIBRARY"}
        else if #beside > 0 then {first beside}
        else {versionedName, libraryName});
    for path in candidates do (
        opened := try dlopen path else continue;
        versionNumber := try cFunction(opened, "projdeg_version_number", uint32, {});
        if versionNumber === null or versionNumber() < oldestVersion
        then error("projdeg: ", path, " is too old for this package, or is not projdeg. ",
            howToInstall);
        return opened);
    error("projdeg: cannot load ", demark(" or ", candidates), ". ", howToInstall))

-- The functions that return a status. A last voidstar is where the answer is written.
signatures = hashTable {
    "ring_new" => {voidstar, sizeT, int64, int32, voidstar},
    "ring_new_multiprojective" => {voidstar, sizeT, int64, voidstar, voidstar},
    "ring_new_toric" => {voidstar, sizeT, int64, sizeT, voidstar, voidstar, sizeT, voidstar},
    "ring_with_parameters" => {voidstar, voidstar, sizeT, charstar, voidstar},
    "options_new" => {voidstar},
    "options_set_assume_smooth" => {voidstar, int32},
    "options_set_certify" => {voidstar, int32},
    "options_set_complement" => {voidstar, int32},
    "options_set_interruptible" => {voidstar, int32},
    "options_set_memory_limit" => {voidstar, uint64},
    "options_set_method" => {voidstar, int32},
    "options_set_seed" => {voidstar, uint64},
    "options_set_threads" => {voidstar, uint32},
    "options_set_timeout" => {voidstar, double},
    "options_set_trials" => {voidstar, uint32},
    "ideal_parse" => {voidstar, voidstar, sizeT, voidstar, voidstar},
    "ideal_parametrized" => {voidstar, voidstar, sizeT, voidstar, voidstar},
    "ideal_nonzero" => {voidstar, voidstar, sizeT, voidstar, voidstar},
    "ideal_with_metric" => {voidstar, voidstar, sizeT, voidstar},
    "ideal_inside" => {voidstar, voidstar, voidstar},
    "ideal_at_point" => {voidstar, voidstar, sizeT, voidstar},
    "compute" => {voidstar, int32, voidstar, voidstar},
    "result_value_key" => {voidstar, sizeT, voidstar},
    "result_value_shape" => {voidstar, sizeT, voidstar},
    "result_value_term_count" => {voidstar, sizeT, voidstar},
    "result_value_coefficient" => {voidstar, sizeT, sizeT, voidstar},
    "result_value_coefficient_text" => {voidstar, sizeT, sizeT, voidstar},
    "result_value_exponent_count" => {voidstar, sizeT, voidstar},
    "result_value_exponent" => {voidstar, sizeT, sizeT, sizeT, voidstar},
    "result_value_factor_count" => {voidstar, sizeT, voidstar},
    "result_value_factor" => {voidstar, sizeT, sizeT, voidstar},
    "result_value_factor_euler" => {voidstar, sizeT, sizeT, voidstar},
    "result_warning_count" => {voidstar, voidstar},
    "result_warning" => {voidstar, sizeT, voidstar},
    "result_certified" => {voidstar, voidstar},
    "result_completeness" => {voidstar, voidstar},
    "result_seed" => {voidstar, voidstar},
    "result_trials" => {voidstar, voidstar},
    "result_seconds" => {voidstar, voidstar}}

library := null
functions := new MutableHashTable
bind = name -> (
    if library === null then library = openLibrary();
    (returned, arguments) := (
        if name === "last_error" then (charstar, {})
        else if match("_free$", name) then (void, {voidstar})
        else (int32, signatures#name));
    functions#name = try cFunction(library, "projdeg_" | name, returned, arguments)
        else error("projdeg: the library is too old: it lacks projdeg_", name, ". ", howToInstall))
functionNamed = name -> if functions#?name then functions#name else bind name

-- The package and its help load without the library too. Then the first call says what is missing.
try scan(keys signatures, bind)

call = (name, arguments) -> (
    code := (functionNamed name) arguments;
    if code != 0 then throw Refusal {code, (functionNamed "last_error")()})

-- What a function writes to its last argument, which is of type T.
fetch = (T, name, arguments) -> (
    out := slotFor T;
    call(name, append(arguments, out));
    T#"load" out)

-- The texts of a list whose length the function `counter` gives.
fetchTexts = (counter, getter, owner) ->
    apply(fetch(sizeT, counter, owner), k -> fetch(charstar, getter, append(owner, k)))

threadVariable handles

newHandle = (kind, name, arguments) -> (
    slot := slotFor voidstar;
    handles = (kind, slot, handles);
    call(name, append(arguments, slot));
    voidstar#"load" slot)

-- A handle leaves the list first, so that an interrupt can never have it freed twice.
freeHandles = () -> while handles =!= null do (
    (kind, slot, rest) := handles;
    handles = rest;
    (functionNamed(kind | "_free"))(1 : voidstar#"load" slot))
