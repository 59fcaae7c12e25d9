-- The names of CharacteristicClasses, for a script that does not load that package.
--
-- To export them would protect them, and stop a script that uses one for something of its own. So
-- they are lent: each is a new, unprotected symbol, in a dictionary that is searched last. A name is
-- not lent while any other dictionary has it.

-- By name, so that a reload of the package is followed.
lender = () -> (value PackageDictionary#"CharacteristicClasses").Dictionary

-- It calls the package's function. As a variable of a ring, or with an index, it is a mere symbol.
LentFunction = new SelfInitializingType of FunctionClosure
LentFunction.synonym = "function of CharacteristicClasses"
symbolOfFunction = new MutableHashTable
baseName LentFunction := f -> symbolOfFunction#f

-- Otherwise Macaulay2 would warn when the script takes the name for itself.
LentFunction.GlobalReleaseHook = (name, f) -> null
released = f -> (
    name := baseName f;
    if value name === f then name <- name;
    name)

for IndexType in {ZZ, Sequence, List} do (
    LentFunction _ IndexType := (f, k) -> (released f)_k;
    LentFunction _ IndexType = (f, k, x) -> (released f)_k = x)

options LentFunction := f -> options value (lender())#(toString baseName f)

-- An option or its setting, with the package's symbol in place of another that has its name.
asLenders = x -> (
    if instance(x, Option) then asLenders x#0 => asLenders x#1
    else if instance(x, OptionTable) then new OptionTable from apply(pairs x, p -> asLenders(p#0 => p#1))
    else if instance(x, Symbol) and (lender())#?(toString x) then (lender())#(toString x)
    else x)

withLendersOptions = arguments -> unsequence apply(sequence arguments, x ->
    if instance(x, Symbol) then x else asLenders x)

lentSymbols = new Dictionary
scan(toString \ CharacteristicClasses#"exported symbols", name -> (
    lent := getGlobalSymbol(lentSymbols, name);
    if instance(value (lender())#name, Function) then (
        f := LentFunction(arguments -> (value (lender())#name) withLendersOptions arguments);
        symbolOfFunction#f = lent;
        lent <- f)))

-- This key tells a dictionary of lent names, even after a reload.
lentMark = "Projdeg$lent"
withoutLentNames = dictionaries -> select(dictionaries, d -> not d#?lentMark)

ourDictionary = currentPackage.Dictionary

lendNames = () -> if member(ourDictionary, dictionaryPath) then (
    dictionaryPath = withoutLentNames dictionaryPath;
    free := new Dictionary;
    for name in keys lentSymbols do if not isGlobalSymbol name then free#name = lentSymbols#name;
    getGlobalSymbol(free, lentMark);
    protect free;
    dictionaryPath = append(dictionaryPath, free))
