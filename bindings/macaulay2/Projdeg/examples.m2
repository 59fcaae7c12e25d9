-- The worked examples of the help pages, by the command's word for the task.

examplesOf = hashTable {
    "degrees" => {
        PARA "The Cremona transformation of the plane, from its ideal and as a ring map:",
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegDegrees ideal(x*y, y*z, z*x)",
            "projdegDegrees map(R, R, {x*y, y*z, z*x})"},
        PARA "In a product or a toric variety the result is a class, whose coefficients are the multidegrees."},
    "polar" => {
        PARA "A cuspidal cubic, whose dual is a cubic too, and a triangle:",
        EXAMPLE {"R = QQ[x, y, z];", "projdegPolarDegrees(y^2*z - x^3)",
            "projdegPolarDegrees Product {x, y, z}"}},
    "segre" => {
        PARA "The twisted cubic, and the vertex of a cone inside the cone:",
        EXAMPLE {
            "R = QQ[x, y, z, w];",
            "projdegSegre minors(2, matrix {{x, y, z}, {y, z, w}})",
            "projdegSegre(ideal(x, y, z), ideal(x*z - y^2))"}},
    "fulton" => {
        PARA "A double line, in the Chow ring of CharacteristicClasses:",
        EXAMPLE {"R = QQ[x, y, z];", "projdegFulton(x^2, ChowRing R)"}},
    "csm" => {
        PARA {"Over a finite field, a small characteristic can change the counts from which the class ",
            "comes. The call is refused unless projdeg shows that this does not happen."},
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegCSM(y^2*z - x^3 - x^2*z)",
            "projdegCSM(x*y*z, OfComplement => true)"},
        PARA "In a product of projective spaces, and in a toric variety:",
        EXAMPLE {
            "S = MultiProjCoordRing(QQ, symbol s, {1, 2});",
            "projdegCSM ideal(s_0*s_2 - s_1*s_3)",
            "needsPackage \"NormalToricVarieties\";",
            "T = ring hirzebruchSurface 2;",
            "projdegCSM ideal(T_0*T_1)"}},
    "euler" => {
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegEuler(x^3 + y^3 + z^3)",
            "projdegEuler(x^2 + y^2 + z^2 - 1, AmbientSpace => \"affine\")"},
        PARA {"The torus takes Laurent polynomials too. Give a union of hypersurfaces as a ",
            TO Product, ", which is never expanded."},
        EXAMPLE {
            "S = QQ[a, b];",
            "projdegEuler(Product {a - 1, b - 1, a - b}, AmbientSpace => \"torus\", OfComplement => true)"}},
    "multiplicity" => {
        PARA "The result is the multiplicity of V(J) along its subvariety V(I + J). Here it is that of a cubic at its cusp:",
        EXAMPLE {"R = QQ[x, y, z];", "projdegMultiplicity(ideal(x, y), ideal(y^2*z - x^3))"}},
    "count" => {
        PARA "A circle and a hyperbola:",
        EXAMPLE {"R = QQ[x, y];", "projdegCount ideal(x^2 + y^2 - 4, x*y - 1)"},
        PARA "The Tjurina number of a plane curve singularity:",
        EXAMPLE {"f = x^4 + y^5 + x^2*y^3;", "projdegCount(ideal f + ideal jacobian ideal f, {0, 0})"},
        PARA "A line and two points, without the line:",
        EXAMPLE "projdegCount(ideal(x*(x^2 - 1), x*(y - x)), WhereNonzero => x)"},
    "ml-degree" => {
        PARA {"The Hardy-Weinberg curve has a rational estimate of maximum likelihood. Mixtures of ",
            "two independence models for a 3 x 3 table do not."},
        EXAMPLE {
            "R = QQ[p_0..p_2];",
            "projdegMLDegree(p_1^2 - 4*p_0*p_2)",
            "S = QQ[q_0..q_8];",
            "projdegMLDegree det genericMatrix(S, 3, 3)"},
        PARA "The first model by its parametrization:",
        EXAMPLE {
            "T = QQ[t];",
            "projdegMLDegree(projdegImage {t^2, 2*t*(1 - t), (1 - t)^2}, AmbientSpace => \"projective\")"}},
    "ed-degree" => {
        PARA {"The distance to an ellipse has four critical points. By Eckart and Young, that to ",
            "the 2 x 3 matrices of rank 1 has one for each singular value."},
        EXAMPLE {
            "R = QQ[x, y];",
            "projdegEDDegree(x^2 + 4*y^2 - 4, AmbientSpace => \"affine\")",
            "S = QQ[m_0..m_5];",
            "projdegEDDegree minors(2, genericMatrix(S, 2, 3))"},
        PARA "Binary cubics that are cubes, in the metric that rotations keep:",
        EXAMPLE "projdegEDDegree(projdegImage {x^3, x^2*y, x*y^2, y^3}, MetricWeights => {1, 3, 3, 1})"},
    "generic-ed-degree" => {
        PARA "Approximating a 2 x 3 matrix by one of rank 1, with general weights:",
        EXAMPLE {"S = QQ[m_0..m_5];", "projdegGenericEDDegree minors(2, genericMatrix(S, 2, 3))"}},
    "conormal" => {
        PARA "The twisted cubic, whose dual is the quartic discriminant:",
        EXAMPLE {"R = QQ[x, y, z, w];", "projdegConormal minors(2, matrix {{x, y, z}, {y, z, w}})"}},
    "mather" => {
        PARA "On a cuspidal cubic it differs from the CSM class by the cusp:",
        EXAMPLE {"R = QQ[x, y, z];", "projdegMather(y^2*z - x^3) - projdegCSM(y^2*z - x^3)"}},
    "obstruction" => {
        PARA "A cusp, and the pinch point of Whitney's umbrella:",
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegObstruction(y^2*z - x^3, {0, 0, 1})",
            "projdegObstruction(x^2 - y^2*z, {0, 0, 0}, AmbientSpace => \"affine\")"}},
    "milnor" => {
        PARA "The surface singularity E8, and the monomial curve with the exponents 4, 5 and 6:",
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegMilnor(x^2 + y^3 + z^5, {0, 0, 0})",
            "projdegMilnor(ideal(y^2 - x*z, z^2 - x^3), {0, 0, 0})"}},
    "le" => {
        PARA "Whitney's umbrella, at its pinch point and at another point of its line of nodes:",
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegLe(x^2 - y^2*z, {0, 0, 0})",
            "projdegLe(x^2 - y^2*z, {0, 0, 1})"}},
    "segre-numbers" => {
        PARA "A fat point, and a line with an embedded point:",
        EXAMPLE {
            "R = QQ[x, y];",
            "projdegSegreNumbers(ideal(x^4, x*y, y^3), {0, 0})",
            "projdegSegreNumbers(ideal(x^2, x*y), {0, 0})"}},
    "discriminant" => {
        PARA {"The parameters are the variables of the coefficient ring, which is a polynomial ring or ",
            "its fraction field. The result is a hash table. Under \"euler\" is the Euler characteristic ",
            "for general parameters. Under \"discriminant\" is a list of pairs f => e, in which f is an ",
            "irreducible polynomial in the parameters, and e is the Euler characteristic at a general ",
            "zero of f. Here are the roots of a quadratic polynomial that are not 0:"},
        EXAMPLE {
            "R = QQ[a, b, c][t];",
            "projdegDiscriminant(a + b*t + c*t^2, AmbientSpace => \"torus\")"},
        PARA "The elliptic curves of Legendre's family get a node at two values of the parameter:",
        EXAMPLE {"S = QQ[l][x, y, z];", "projdegDiscriminant(y^2*z - x*(x - z)*(x - l*z))"}},
    "map" => {
        PARA {"The map is a ring map, or a rational map of the package Cremona. Here are the ",
            "Veronese embedding, and the projection of a cubic surface from one of its points."},
        EXAMPLE {
            "R = QQ[x, y, z];",
            "projdegMap map(R, QQ[t_0..t_5], basis(2, R))",
            "S = QQ[a, b, c, d]/(a^3 + b^3 + c^3 + a*d^2);",
            "projdegMap map(S, R, {a, b, c})"},
        PARA {"A parametrization may have any target. This one covers a parabola twice: see ",
            TO projdegImage, "."},
        EXAMPLE {"T = QQ[u];", "projdegMap(projdegImage {u^2, u^4}, AmbientSpace => \"affine\")"}}}
