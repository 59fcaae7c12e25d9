load "./compare.m2"
needsPackage "CharacteristicClasses"
needsPackage "NormalToricVarieties"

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
agreeWithout(() -> Segre(I, CompMethod => PnResidual))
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
agreeWithout(() -> sum gens ToricChowRing F)
B = ToricChowRing F
assert(CSM(B, F, ideal (ring F)_1) == B_1 + 2*B_0*B_1)

fallsBack("HashFormXL", () -> CSM(I, Output => HashFormXL))
G = ZZ/4294967311[a, b, c]
fallsBack("2\\^31", () -> Segre ideal(a^2, b))

small = ZZ/3[a, b, c]
for f in {CSM, Euler} do for form in {ChowRingElement, HashForm, HashFormXL} do
    fails(() -> f(ideal(b^2*c - a^3 - a*c^2), Output => form))

-- A tangent line meets a conic in one point. The original, too, gets the lifted ideal.
Q = k[x, y, z]/(x*y - z^2)
assert(Euler ideal x === 1 and toString CSM ideal x === "h_1^2" and ring x === Q)
assert(toString (CSM(ideal x, Output => HashFormXL))#"CSM" === "h_1^2" and ring x === Q)

-- Classes share a Chow ring only where the spaces are alike.
classes = apply({k[a, b, c], QQ[d, e, g], k[a, b]}, P -> Segre ideal P_0)
assert(ring classes#0 === ring classes#1 and toString classes#2 === "h_1")

-- A limit is an error, not a reason to start the slower method.
useProjdeg(true, Deadline => 1e-9)
fails(() -> CSM I)

-- A reload makes new symbols, which the following lines are read with.
loadPackage("CharacteristicClasses", Reload => true)
agree(() -> CSM(I, Output => HashForm))
