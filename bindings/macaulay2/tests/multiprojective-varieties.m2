load "./compare.m2"
needsPackage "MultiprojectiveVarieties"

k = ZZ/1000003
-- Each map is made anew, since it keeps what is known of it.
mapOn = (Y, lists) -> () -> multirationalMap apply(lists gens ring Y, rationalMap)
plane = PP_k^2
lines3 = PP_k^{1, 1, 1}
surface = random({1, 2}, 0_(PP_k^{1, 2}))
-- The first variable of a factor vanishes on this one.
flat = projectiveVariety ideal first gens ring PP_k^{2, 1}

fromPlain = {
    mapOn(plane, x -> {{x#0^2, x#1^2}, {x#1^3, x#2^3}}),
    mapOn(plane, x -> {{x#0, x#1}, {0*x#0, x#0^2, x#1^2}}),
    mapOn(random(3, 0_(PP_k^3)), x -> {{x#0, x#1}, {x#2, x#3}}),
    mapOn(lines3, x -> {{x#0^2, x#1^2}, {x#2*x#4, x#3*x#5}, {x#4^3, x#5^3}})}
fromSubvariety = {
    mapOn(surface, x -> {take(x, -3)}),
    mapOn(surface, x -> {take(x, 2)}),
    mapOn(surface, x -> {take(x, 2), {x#2^2, x#3^2}}),
    mapOn(flat, x -> {{x#1^2*x#3, x#2^2*x#3, x#1^2*x#4, x#2^2*x#4}})}

for make in fromPlain | fromSubvariety do (
    for strategy in {"random point", "0-th projective degree"} do
        agree(() -> degree(make(), Strategy => strategy));
    agree(() -> degreeMap make()))
for make in fromPlain do (
    agree(() -> multidegree(, make()));
    agree(() -> multidegree(1, make())))
agreeWithout(() -> multidegree(, (first fromSubvariety)()))

-- What the package takes for proved stays its own.
Phi = (first fromPlain)()
assert(degree(Phi, Strategy => "random point") == 6 and multidegree(0, Phi) == 12)
assert(Phi#"multidegree" === null and Phi#"isBirational" === null)
fails(() -> degree(Phi, Strategy => "none"))
fails(() -> multidegree(3, Phi))

agree(() -> euler random(3, 0_(PP_k^3)))

-- WithProof takes the exact methods.
useProjdeg(true, WithProof => true)
assert(degree((first fromPlain)(), Strategy => "random point") == 6)
assert(multidegree(, (first fromPlain)()) == {1, 5, 12} and multidegree(0, (first fromPlain)()) == 12)
