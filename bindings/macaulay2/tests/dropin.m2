-- The drop-in against the original, form by form, and its falling back.

needsPackage "Projdeg"
needsPackage "NormalToricVarieties"
setRandomSeed 1

-- Rings differ from call to call, so classes are compared by their text and their ring's.
shown = x -> (
    if instance(x, HashTable) then (class x, applyValues(new HashTable from x, shown))
    else if instance(x, List) then shown \ x
    else if instance(x, RingElement) then (toString x, toString gens gb ideal ring x, degrees ring x)
    else x)

agree = f -> (
    useProjdeg false;
    expected := shown f();
    useProjdeg true;
    found := shown f();
    if found =!= expected then error("got ", toString found, " for ", toString expected))

k = ZZ/1000003
R = k[x, y, z, w]
I = ideal(x*y - z^2, x^2*w)
S = MultiProjCoordRing(k, symbol s, {2, 1})
J = ideal(s_0^2*s_3 - s_1*s_2*s_4, s_2*s_4)

for K in {I, J} do (
    A := ChowRing ring K;
    for f in {Segre, Chern, CSM, Euler} do for form in {ChowRingElement, HashForm} do
        agree(() -> f(K, Output => form));
    for f in {Segre, Chern, CSM} do (
        agree(() -> f(K, symbol t));
        assert(ring f(A, K) === A));
    agree(() -> CSM(K, InputIsSmooth => true));
    agree(() -> Euler(K, InputIsSmooth => true));
    known := new MutableHashTable from {{0} => CSM(A, ideal K_0)};
    agree(() -> CSM(A, K, known, Output => HashForm)))

use R
agree(() -> CSM(ideal(x*y - z*w, x), Method => DirectCompleteInt, Output => HashForm))
agree(() -> Segre(ideal(x, y, z, w), Output => HashForm))
agree(() -> Segre(I, CompMethod => PnResidual))
for K in {ideal 0_R, ideal 1_R, ideal(0_R, x)} do agree(() -> Segre K)
for K in {ideal 0_R, ideal 1_R} do for f in {CSM, Euler} do agree(() -> f K)
if CharacteristicClasses.Dictionary#?"EulerAffine" then agree(() -> EulerAffine ideal(x*y - 1, z, w^2))

X = toricProjectiveSpace(2, CoefficientRing => k) ** toricProjectiveSpace(1, CoefficientRing => k)
T = ring X
K = ideal(T_0^2*T_3 - T_1*T_2*T_4, T_2*T_4)
A = ToricChowRing X
for f in {Segre, Chern, CSM} do agree(() -> f(A, X, K, Output => HashForm))
for f in {Segre, CSM, Euler} do agree(() -> f(X, K))
agree(() -> Euler(X, K, Output => HashForm))
assert(ring value baseName T_0 === T)
assert(projdegCSM(K, A) === CSM(A, X, K))

-- Here not every divisor is nef. The curve of square -2 is a line, by the adjunction formula.
F = hirzebruchSurface 2
assert(Euler(F, ideal (ring F)_1) === 2)
agree(() -> sum gens ToricChowRing F)
B = ToricChowRing F
assert(CSM(B, F, ideal (ring F)_1) == B_1 + 2*B_0*B_1)

needsPackage "SegreClasses"
use R
(P, Y) = (ideal(x, y), ideal(x^2*z - y^2*w))
C = makeChowRing R
assert(projdegSegre(P, Y, C) === segre(P, Y, C))
assert(projdegMultiplicity(P, Y) == multiplicity(P, Y))
use S
C = makeChowRing S
assert(projdegSegre(ideal(s_0, s_1), ideal J_0, C) === segre(ideal(s_0, s_1), ideal J_0, C))

-- Until here, the driver has seen no call fall back. From here, it counts them.
stderr << "FALLING BACK" << endl
agree(() -> CSM(I, Output => HashFormXL))
for field in {GF(101, 2), ZZ/4294967311} do (
    G := field(monoid[Variables => 3]);
    found := Segre ideal(G_0^2, G_1);
    assert(found == 2 * (ring found)_0^2))

-- A limit is an error, not a reason to start the slower method.
useProjdeg(true, Deadline => 1e-9)
assert(try (CSM I; false) else true)
