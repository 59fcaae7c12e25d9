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

-- Three forms with a common factor that only the larger field sees. What is left is linear.
for K in {GF(331^2), toField(QQ[i]/(i^2 + 1))} do (
    S := K(monoid[Variables => 3]);
    root := if char K == 0 then promote((coefficientRing K)_0, K) else K_0^((331^2 - 1) // 4);
    forms := {S_0^2 + S_1^2, (S_0 + root*S_1)*S_2, (S_0 + root*S_1)*S_0};
    assert(projectiveDegrees toMap forms === {1, 1, 1}))

-- Maps from schemes in 3-space that are no varieties.
use R
mapFrom = (I, forms) -> (
    Q := R/ideal I_*;
    map(Q, k(monoid[Variables => #forms]), apply(forms, f -> promote(f, Q))))
quadric = x*y - z*w
onePlaneLost = () -> mapFrom(ideal(x*quadric), {x^2, x*y, x*(z + w)})
for f in {projectiveDegrees, isDominant, isBirational} do agree(() -> f onePlaneLost())
agree(() -> projectiveDegrees(onePlaneLost(), 1))
agreeWithout(() -> projectiveDegrees(onePlaneLost(), Certify => true))
-- The original takes a point of any component, so these have their values from geometry. A quadric
-- is a double cover of the plane, from a point off it.
assert(degreeMap onePlaneLost() === 2)
withLine = intersect(ideal quadric, ideal(x - y, z + 2*w))
assert(degreeMap mapFrom(withLine, {x, y, z + w}) === 2)
assert(degreeMap mapFrom(ideal quadric^2, {x, y, z + w}) === 4)
assert(degreeMap mapFrom(ideal quadric^2, {x, y}) === 0)
fallsBack("different dimensions", () ->
    projectiveDegrees mapFrom(intersect(ideal x, ideal(y, z)), {x^2, x*w}))
fallsBack("largest components", () -> projectiveDegrees mapFrom(ideal x^2, {x*y, x*z}))
-- It is 2 to 1 on one plane, and 1 to 1 on the other.
uneven = () -> mapFrom(ideal(x*w), {x^2, y^2, y*z, z^2, w*y, w*z, w^2})
fails(() -> degreeMap uneven())
-- A point of the quadric, away from the line.
agree(() -> SegreClass sub(ideal(x, z, w), R/withLine))

-- WithProof takes Cremona's proof where the library has none.
useProjdeg(true, WithProof => true)
assert(degreeMap fresh fromSpace#1 === 8 and degreeMap fresh fromCubic === 2)
assert(projectiveDegrees fresh fromCubic === {3, 3, 2} and projectiveDegrees(fresh fromCubic, 0) === 2)
assert(isDominant fresh fromCubic and not isBirational fresh fromCubic)
assert(degreeMap onePlaneLost() === 2 and degreeMap fresh fromBlowUp === 1)
assert(toString SegreClass ideal(line_0, line_1, last gens cubic) === "H^3") -- a smooth point
Phi = rationalMap fresh fromSpace#1
assert(degreeMap Phi === 8 and Phi#"degree" === 8)
fails(() -> degreeMap uneven())

fallsBack("certif", () -> projectiveDegrees(fresh fromCubic, Certify => true))
G = ZZ/4294967311[u, v]
fallsBack("2\\^31", () -> projectiveDegrees(toMap {u^2, v^2}, Certify => true))
F = ZZ/3[x, y, z]
fails(() -> ChernSchwartzMacPherson ideal(y^2*z - x^3 - x*z^2))
