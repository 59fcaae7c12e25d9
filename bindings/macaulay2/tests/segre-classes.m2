needsPackage "SegreClasses" -- before ours
load "./compare.m2"

R = ZZ/1000003[x, y, z, w]
(P, Y) = (ideal(x, y), ideal(x^2*z - y^2*w))
C = makeChowRing R
agree(() -> segre(P, Y))
agree(() -> multiplicity(P, Y))
agree(() -> containedInSingularLocus(P, Y))
assert(segre(P, Y, C) === projdegSegre(P, Y, C))
fallsBack("not reduced", () -> multiplicity(ideal(x^2, y), Y))

-- A plane and a line that meets it: the original would leave the line out.
mixed = intersect(ideal x, ideal(y, z))
fails(() -> segre(ideal(x, y, z), mixed))
fails(() -> multiplicity(ideal(x, y, z), mixed))
-- Away from the line, or along a curve that only meets it, the original is right.
agree(() -> segre(ideal(x, y, w), mixed))
agree(() -> multiplicity(ideal(x, y), intersect(Y, ideal(x - z, y))))
-- A line of nodes and a point: the original says that only the line counts.
agree(() -> multiplicity(intersect(P, ideal(x - y, y - z, z - w)), Y))

-- Two lines, along which the surface has the multiplicities 2 and 3, or 2 and 1.
twoLines = intersect(ideal(x, y), ideal(z, w))
surface = ideal(x*y*z*w*(z + w))
agree(() -> containedInSingularLocus(twoLines, surface))
fails(() -> multiplicity(twoLines, surface))
assert(not containedInSingularLocus(twoLines, ideal(x*y*z)))
agree(() -> containedInSingularLocus(ideal x, (ideal(x*y - z*w))^2))
assert(not containedInSingularLocus((ideal(x, y, z))^2, ideal(x*w - y*z)))

S = makeProductRing(ZZ/1000003, {2, 1})
agree(() -> segre(ideal(S_0, S_1), ideal(S_0*S_3 - S_1*S_4)))
-- A line through a node. Blowing it up gives a divisor of square -1. Here the original's answer
-- depends on its random choices.
C = makeChowRing S
assert(segre(ideal(S_0, S_1), ideal(S_0^2*S_3 - S_1*S_2*S_4), C) == C_0^2 + C_0^2*C_1)
