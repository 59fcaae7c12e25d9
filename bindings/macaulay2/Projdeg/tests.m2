-- What `check "Projdeg"` runs. Expected values come from formulas and from arXiv:1402.2930.

TEST /// -- Example 5.1 of the paper
R = QQ[x_0..x_4]
I = ideal(4*x_3*x_2*x_4*x_1 - x_0^3*x_1, x_0*x_1*x_3*x_4 - x_2^3*x_3)
h = (projdegChowRing R)_0
assert(projdegDegrees I === {1, 4, 0, 0, 0})
assert(projdegSegre I == 16*h^2 - 128*h^3 + 768*h^4)
assert(projdegFulton I == (1 + h)^5 * projdegSegre I)
assert(projdegPolarDegrees I_0 === {1, 3, 6, 6, 2})
assert(projdegPolarDegrees Product I_* === {1, 7, 23, 29, 12})
assert(projdegCSM I == 12*h^2 + 8*h^3 + 5*h^4)
assert(projdegCSM(I, Strategy => "paper", FixedSeed => 2^64 - 1, ThreadCount => 1) == projdegCSM I)
assert(projdegCSM(I, Strategy => "numerical") == projdegCSM I)
assert(projdegCSM(I, OfComplement => true) == (1 + h)^5 - projdegCSM I)
assert(projdegEuler I === 5)
assert(projdegSectionalEuler I === {5, -4, 12})
assert(projdegSegre ideal 0_R == 1 and projdegCSM ideal 1_R == 0)
assert(projdegEuler ideal map(R^1, R^0, 0) === 5)
///

TEST /// -- integers of any size, in and out
R = QQ[x_0..x_10]
h = (projdegChowRing R)_0
assert(projdegSegre(x_0^1000) * (1 + 1000*h) == 1000*h)
assert(projdegEuler(sum(gens R, v -> v^200), AssumeSmooth => true) === ((-199)^11 - 1) // 200 + 11)
S = QQ[x, y, z]
c = (10^60 + 1) / 3^50
assert(projdegEuler(x^2 + 2*c*x*y + c^2*y^2 - z^2) === 3)
assert(projdegEuler(x^2 + 2*c*x*y + (c^2 + 2^64)*y^2 - z^2) === 2)
///

TEST /// -- any variable names, and any order
for k in {QQ, ZZ/32749, ZZ/2147483647} do for R in {
    k[a, b, c], k[e, E, I], k[a, b, ab], k[x, x2, y], k[x1, x11, x111], k[u_1, u_10, u_0],
    k[v_(0,1), v_(1,0), v_{-1}], k[a', a'', α], k[getSymbol "w", (() -> local w)(), getSymbol "t"],
    k[a, b, c, MonomialOrder => Lex], k[a, b, c, MonomialOrder => Weights => {-1, -1, -1}, Global => false]}
do (
    assert(projdegPolarDegrees(R_1^2*R_2 - 12*R_0^3 - R_0^2*R_2) === {1, 2, 3});
    assert(projdegEuler(R_0^11*R_1 - R_2^12) === 2))
///

TEST /// -- affine space and the torus
R = QQ[x, y, Degrees => {2, 3}]
assert(projdegEuler(y^2 - x^3 - x - 1, AmbientSpace => "affine") === -1)
assert(projdegEuler(x*y - 1, AmbientSpace => "affine", OfComplement => true) === 1)
-- The moduli space of five points on the line, and twice the area of a Newton polygon.
for f in {Product {x - 1, y - 1, x - y}, factor(3*(x - 1)^2*(y - 1)*(x - y))} do
    assert(projdegEuler(f, AmbientSpace => "torus", OfComplement => true) === 2)
for L in {QQ[a, b, Inverses => true, MonomialOrder => Lex], QQ[aa, b, Inverses => true, MonomialOrder => Lex]} do
    assert(projdegEuler(L_0 + L_1 + L_0^-2*L_1^-1 + 7, AmbientSpace => "torus") === -4)
///

TEST /// -- products, toric varieties and s(X, Y)
R = QQ[a, x, b, y, z, Degrees => {{0, 1}, {1, 0}, {0, 1}, {1, 0}, {1, 0}}]
A = projdegChowRing R
D = A_0 + 2*A_1
f = a*(x^2 + y^2 + z^2) + b*(x^2 + 2*y^2 + 3*z^2)
assert(projdegSegre f * (1 + D) == D)
assert(projdegCSM f * (1 + D) == D * (1 + A_0)^2 * (1 + A_1)^3)
assert(projdegEuler f === 7) -- the plane blown up in four points
assert(projdegDegrees ideal(a, b) == 1 + A_0)
needsPackage "NormalToricVarieties"
S = ring hirzebruchSurface 2
B = projdegChowRing S
assert(projdegSegre S_1 == B_1 - B_1^2)
assert(projdegCSM(product gens S, OfComplement => true) == 1)
assert(projdegEuler(S_0*S_1) === 3)
T = QQ[x, y, z]
assert(projdegSegre(ideal(x, y), ideal(x^3 + y^3)) == 3 * (projdegChowRing T)_0^2)
assert(projdegMultiplicity(ideal(x, y), ideal(y^2*z - x^3)) === 2)
///

TEST /// -- varieties, maps, quotient rings and lists
R = QQ[x, y, z]/(x*y - z^2)
assert(projdegEuler(Proj R, Deadline => infinity, MemoryBudget => infinity) === 2)
assert(projdegEuler(Spec R, MemoryBudget => 1e9) === 1)
assert(projdegMultiplicity(ideal(x, z), Proj R) === 1)
h = (projdegChowRing R)_0
assert(projdegSegre Proj R == 2*h - 4*h^2)
assert(projdegSegre ideal(x, z) == h^2 and projdegEuler x === 1)
assert(Euler ideal x === 1 and ring x === R)
S = (GF 32003)[a, b, c]
assert(projdegEuler(a^3 + b^3 + c^3 - 3*a*b*c) === 3)
assert(projdegDegrees map(S, S, {a*b, b*c, c*a}) === {1, 2, 1})
assert(projdegCount {a^2 - 1, b^3 - a, c^2} === 12)
needsPackage "NormalToricVarieties"
assert(projdegEuler hirzebruchSurface 2 === 4)
needsPackage "MultiprojectiveVarieties"
P = PP_QQ^{1, 2}
assert(projdegEuler P === 6 and projdegEuler projectiveVariety ideal (ring P)_0 === 3)
T = QQ[u, v, w]
assert(projdegDegrees rationalMap {u^2, v^2, w^2} === {1, 2, 4})
assert(projdegDegrees multirationalMap {rationalMap {u^2, v^2, w^2}} === {1, 2, 4})
toQuadric = projdegMap multirationalMap {rationalMap {u^2, v^2}, rationalMap {v, w}}
assert(toQuadric#"map_degree" === 2 and toQuadric#"image_degree" === 2)
///

TEST /// -- critical points, local invariants and maps
R = QQ[x, y, z]
h = (projdegChowRing R)_0
assert(projdegMLDegree(y^2 - 4*x*z) === 1) -- Hardy-Weinberg
assert(projdegMLDegree(x^2 + 2*y^2 + 3*z^2 + 5*x*y) === 6) -- d(d + 1)
sphere = x^2 + y^2 + z^2 - 1
assert(projdegEDDegree(sphere, AmbientSpace => "affine") === 2)
assert(projdegGenericEDDegree Spec(R/sphere) === 6)
use R
cusp = y^2*z - x^3
assert(projdegConormal cusp === {3, 3})
assert(projdegMather cusp == projdegCSM cusp + h^2)
assert(projdegObstruction(cusp, {0, 0, 1}) === 2 and projdegObstruction(cusp, {1/4, 1/8, 1}) === 1)
assert(projdegMilnor((x - 1)^2 + y^3 + z^5, {1, 0, 0}) === {1, 1, 2, 8}) -- E8
assert(projdegMilnor(cusp, {0, 0, 1}, AmbientSpace => "projective") === {1, 1, 2})
assert(projdegLe(x^2 - y^2*z, {0, 0, 0}) === {2, 1, 0})
assert(projdegSegreNumbers(ideal(x*y, x*z, y*z), {0, 0, 0}) === {0, 3, 2})
assert(projdegCount(ideal(x^2*(x - 1), y, z^3), {0, 0, 0}) === 6)
embedding = projdegMap map(R, QQ[t_0..t_5], basis(2, R)) -- Veronese
assert(embedding === hashTable {"map_degree" => 1, "image_degree" => 4, "image_dimension" => 2})
S = QQ[a, b, c, d]/(a^3 + b^3 + c^3 + a*d^2) -- projected from one of its points
assert((projdegMap map(S, R, {a, b, c}))#"map_degree" === 2)
assert(projdegDegrees map(S, R, {a, b, c}) === {3, 3, 2})
///

TEST /// -- parametrizations
R = QQ[s, t]
S = QQ[x_0..x_3]
cubic = map(R, S, {s^3, s^2*t, s*t^2, t^3})
h = (projdegChowRing S)_0
X = projdegImage cubic
assert(projdegCSM X == 3*h^2 + 2*h^3 and projdegMather X == projdegCSM kernel cubic)
assert(projdegConormal X === {4, 3, 0})
assert(projdegSectionalEuler X === {2, 3})
A = ChowRing S
assert(projdegCSM(X, A) === 3*A_0^2 + 2*A_0^3)
assert(projdegEuler projdegImage(cubic, AmbientSpace => "affine") === 1)
-- Draisma and others, arXiv:1309.0049: d in the invariant metric, and 3d - 2 in a general one.
assert(projdegEDDegree(X, MetricWeights => {1/3, 1, 1, 1/3}) === 3 and projdegGenericEDDegree X === 7)
assert(projdegEDDegree(kernel cubic, MetricWeights => {1, 3, 3, 1}) === 3)
assert((projdegMap projdegImage {s^4, s^2*t^2, t^4})#"map_degree" === 2)
-- Scalars count: Hardy and Weinberg's curve, and a general scaling of it.
assert(projdegMLDegree projdegImage {s^2/2, s*t, t^2/2} === 1)
assert(projdegMLDegree projdegImage matrix {{s^2, 3*s*t, t^2}} === 2)
-- Zeros and repeats count: a line in P^5.
line = projdegImage {0, s, s, 0_R, t, 0}
assert(projdegCSM line == (projdegChowRing line)_0^4 + 2 * (projdegChowRing line)_0^5)
T = QQ[u]
circle = map(frac T, QQ[a, b], {(1 - u^2)/(1 + u^2), 2*u/(1 + u^2)})
assert(projdegEDDegree(projdegImage circle, AmbientSpace => "affine") === 2)
factored = {factor((1 - u^2)/(1 + u^2)), u/(1/2 + u^2/2)}
assert(projdegEDDegree(projdegImage factored, AmbientSpace => "affine") === 2)
cusp = projdegImage({u^2, u^3, 1/2}, AmbientSpace => "affine")
assert(projdegObstruction(cusp, {0, 0, 1/2}) === 2 and projdegObstruction(cusp, {0, 0, 1}) === 0)
assert(projdegMap cusp === hashTable {"map_degree" => 1, "image_degree" => 3, "image_dimension" => 1})
L = QQ[v, Inverses => true, MonomialOrder => Lex]
assert(projdegEDDegree(projdegImage {v, 2*v^-1}, AmbientSpace => "affine") === 4) -- a hyperbola
assert(projdegEuler(projdegImage {v, v^-1 + 1}, AmbientSpace => "torus") === -1)
-- A circle has the ED degree 2, and an ellipse 4.
conicDegree = (w, c) -> projdegEDDegree(projdegImage {Divide {1 - w^2, 1 + w^2}, Divide {c*w, 1 + w^2}},
    AmbientSpace => "affine", ExactDecimals => true)
for K in {ZZ/32003, GF(101, 2), frac(QQ[p]), toField(QQ[q]/(2*q^2 - 1)), RR_53} do (
    w := (K[local w])_0;
    assert(conicDegree(w, 2) === 2 and conicDegree(w, 3) === 4))
assert(conicDegree(((frac(QQ[p]))[z])_0, p) === 4)
K = toField(QQ[q]/(2*q^2 - 1))
assert(conicDegree((K[z])_0, 4*q^2) === 2 and conicDegree((K[z])_0, 2*q) === 4)
///

TEST /// -- conditions
R = QQ[x, y]
I = ideal(x*(x - 1)^2*(x - 2), x*(y + 2*x - 4)) -- a line, (1, 2) twice, and (2, 0)
assert(projdegCount(I, WhereNonzero => x) === 3)
assert(projdegCount(I, WhereNonzero => {x, y - 2}) === 1)
assert(projdegCount(I, AmbientSpace => "torus") === 2)
S = QQ[a, b, c]
h = (projdegChowRing S)_0
assert(projdegCSM(a*c - b^2, WhereNonzero => Product {a, c}) == 2*h)
Q = S/(a*c - b^2)
assert(projdegEuler(ideal 0_Q, WhereNonzero => a) === 1 and projdegEuler(Proj Q, WhereNonzero => b) === 0)
///

TEST /// -- parameters, number fields and finite fields
for K in {frac(QQ[t]), frac(ZZ[u_1, u_2]), frac(ZZ/32003[getSymbol "x"])} do (
    (R, c) := (K[x, y, z], K_0);
    assert(projdegEuler(y^2*z - x*(x - z)*(x - c*z)) === 0); -- Legendre's family
    assert(projdegEuler(x^2 + 2/(c + 1)*x*y + 1/(c + 1)^2*y^2 - z^2) === 3))
for K in {toField(QQ[i]/(i^2 + 1)), GF(ZZ/7[j]/(j^2 + 1)), frac(ZZ/331[k]/(k^2 + 1))} do (
    (R, root) := (K[x, y, z], promote((last K.baseRings)_0, K));
    assert(projdegDegrees ideal(x^2 + y^2, (x + root*y)*z) === {1, 1, 0});
    assert(projdegDegrees ideal(x^2 + y^2, (x + 2*root*y)*z) === {1, 2, 0}))
///

TEST /// -- decimals: each is a square only if no digit is changed
R = RR[x, y]
assert(projdegEuler(x^2 - 0.74*x*y + 0.1369*y^2, ExactDecimals => true) === 1)
assert(projdegEuler(ideal(x^2 + 3e-20*x*y + 2.25e-40*y^2), ExactDecimals => true) === 1)
assert(projdegEuler({x^2 + 3e20*x*y + 2.26e40*y^2}, ExactDecimals => true) === 2)
assert(ring x === R)
///

TEST /// -- the drop-in keeps the rings and the forms
R = QQ[x, y, z, w]
I = minors(2, matrix {{x, y, z}, {y, z, w}})
A = ChowRing R
h = A_0
assert(Segre(A, I) === 3*h^2 - 10*h^3)
assert(Chern(A, I) === 3*h^2 + 2*h^3 and CSM(A, I) === Chern(A, I) and Euler I === 2)
assert((Segre(A, I, Output => HashForm))#"Glist" === {1_A, 2*h, h^2, 0_A})
assert(#CSM(A, I, Output => HashForm) === 8)
///

TEST /// -- discriminants, whatever the ring of the parameters and their names
pairsOf = D -> set apply(D#"discriminant", pair -> (pair#0, pair#1))
for P in {QQ[a, b, c], ZZ/2147483647[a, b, c], QQ[u_1..u_3], QQ[v_(0,1), v', α], QQ[t, e, E]} do
for K in {P, frac P} do (
    t' := (K(monoid[getSymbol "t"]))_0;
    D := projdegDiscriminant(P_0 + P_1*t' + P_2*t'^2, AmbientSpace => "torus");
    assert(D#"euler" === 2);
    assert(pairsOf D === set {(P_0, 1), (P_2, 1), (P_1^2 - 4*P_0*P_2, 1)}))
-- Legendre's family has a node at 0 and at 1. The complement of a nodal cubic has 3 - 1.
P = QQ[l]
R = P[x, y, z]
D = projdegDiscriminant(y^2*z - x*(x - z)*(x - l*z), OfComplement => true)
assert(D#"euler" === 3 and pairsOf D === set {(P_0, 2), (P_0 - 1, 2)})
-- A tower of rings, and a coefficient past 64 bits. The root is lost where it meets the removed point.
T = QQ[p][q]
expected = 3*q - 2^70*p
S = T[w]
D = projdegDiscriminant(w - 2^70*p, AmbientSpace => "affine", WhereNonzero => w - 3*q)
assert(D#"euler" === 1 and pairsOf D === set {(expected, 0)})
assert(projdegDiscriminant(w - p, AmbientSpace => "affine") === hashTable {"euler" => 1, "discriminant" => {}})
///
