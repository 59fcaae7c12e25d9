load "./compare.m2"
needsPackage "Cremona" -- after ours

k = ZZ/1000003
R = k[x, y, z, w]
twistedCubic = minors(2, matrix {{x, y, z}, {y, z, w}})
fromSpace = {toMap twistedCubic, toMap {x^2, y^2, z^2, w^2}, toMap {x^2, y^2, z^2, 0_R, w^2},
    toMap({x*y, x*z, x*w, y*z, w^2}, Dominant => true), toMap {x^2, x*y, y^2}}
singular = ideal(x*y - z^2, x^2*w)
cubic = R/(x^3 + y^3 + z^3 + x*w^2)
fromCubic = toMap {x, y, z}
line = ideal(x, y + z)
P = k[a, b, c, s, t, Degrees => {3 : {1, 0}, 2 : {0, 1}}]
fromProduct = toMap {a*s, b*s, c*t, a*t}
fromBlowUp = map((rationalMap {a, b, c}) | ideal(a*s - b*t))

-- A map keeps what is proved of it, so each call gets a copy.
fresh = phi -> map(target phi, source phi, matrix phi)

for phi in fromSpace | {fromCubic, fromProduct} do (
    Phi := rationalMap fresh phi;
    for f in {projectiveDegrees, degreeMap}
        | (if Phi#"dimSource" <= Phi#"dimTarget" then {isDominant} else {})
        | (if Phi#"dimSource" == Phi#"dimTarget" then {isBirational} else {})
    do (
        agree(() -> f fresh phi);
        -- The library proves the degrees of maps from projective space.
        (if member(phi, fromSpace) then agree else agreeWithout)(() -> f(fresh phi, Certify => true)));
    agree(() -> projectiveDegrees(fresh phi, NumDegrees => 1));
    agree(() -> projectiveDegrees(fresh phi, 1)))

agreeWithout(() -> projectiveDegrees fresh fromBlowUp)
agree(() -> degreeMap fresh fromBlowUp)

-- Only what is proved is kept.
Phi = rationalMap fresh first fromSpace
projectiveDegrees Phi
assert(Phi#"projectiveDegrees" === {})
degrees Phi
assert(Phi#"projectiveDegrees" === {1, 2, 1, 0})

for certify in {false, true} do for I in {twistedCubic, singular} do
    for f in {SegreClass, ChernSchwartzMacPherson, EulerCharacteristic} do
        agree(() -> f(I, Certify => certify))
agree(() -> SegreClass fresh first fromSpace)
agree(() -> SegreClass line)
assert(ring SegreClass twistedCubic === ring ChernSchwartzMacPherson singular)

-- Three forms with a common factor that only the larger field sees.
for K in {GF(331^2), toField(QQ[i]/(i^2 + 1))} do (
    S := K(monoid[Variables => 3]);
    root := if char K == 0 then promote((coefficientRing K)_0, K) else K_0^((331^2 - 1) // 4);
    agree(() -> projectiveDegrees toMap {S_0^2 + S_1^2, (S_0 + root*S_1)*S_2, (S_0 + root*S_1)*S_0}))

fallsBack("certif", () -> projectiveDegrees(fresh fromCubic, Certify => true))
G = ZZ/4294967311[u, v]
fallsBack("2\\^31", () -> projectiveDegrees(toMap {u^2, v^2}, Certify => true))
F = ZZ/3[x, y, z]
fails(() -> ChernSchwartzMacPherson ideal(y^2*z - x^3 - x*z^2))
