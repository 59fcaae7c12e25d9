-- Calling C. This uses the primitives under the package ForeignFunctions, whose own calls take about
-- fifty times as long, and so would outweigh a small computation.

importFrom(Core, {"dlopen", "dlsym", "ffiCall", "ffiPrepCif", "nullPointer", "ffiVoidType",
    "ffiIntegerType", "ffiIntegerAddress", "ffiIntegerValue", "ffiRealType", "ffiRealAddress",
    "ffiRealValue", "ffiPointerType", "ffiPointerAddress", "ffiPointerValue", "ffiStringValue"})

-- "store" puts a value in new memory and gives its address, and "load" reads one from an address.
cType = (description, blank, store, load) ->
    hashTable {"description" => description, "blank" => blank, "store" => store, "load" => load}

integerType = (bits, isSigned) -> cType(ffiIntegerType(bits, isSigned), 0,
    n -> ffiIntegerAddress(n, bits, isSigned), address -> ffiIntegerValue(address, bits, isSigned))

(int32, int64) = (integerType(32, true), integerType(64, true))
(uint32, uint64) = (integerType(32, false), integerType(64, false))
sizeT = integerType(8 * version#"pointer size", false)
double = cType(ffiRealType 64, 0, x -> ffiRealAddress(numeric(53, x), 64), a -> ffiRealValue(a, 64))
voidstar = cType(ffiPointerType, nullPointer, ffiPointerAddress, ffiPointerValue)
charstar = cType(ffiPointerType, nullPointer, ffiPointerAddress, ffiStringValue)
void = cType(ffiVoidType, null, null, address -> null)

-- The address of new memory, to which a function can write a T.
slotFor = T -> T#"store" T#"blank"

-- The function takes a sequence of arguments.
cFunction = (library, name, returned, types) -> (
    pointer := dlsym(library, name);
    interface := ffiPrepCif(returned#"description", apply(types, T -> T#"description"));
    stores := apply(types, T -> T#"store");
    arguments -> returned#"load" ffiCall(interface, pointer, 8,
        apply(#stores, k -> stores#k arguments#k)))

arrayAt = (T, addresses) -> ffiPointerValue ffiPointerAddress(T#"description",
    if #addresses > 0 then addresses else {slotFor T})

arrayOf = (T, elements) -> arrayAt(T, apply(elements, T#"store"))

-- Calls f with a C array of the texts. The list here keeps the collector away from them.
withTexts = (texts, f) -> (
    kept := apply(texts, charstar#"store");
    first (f arrayAt(charstar, kept), kept))
