-- The help pages. A task's page follows from its row, and ends with its part of examples.m2.
-- installPackage runs the examples.

load "./examples.m2"

taskRows = (sort apply(values rows, row -> (row#"number", row#"word"))) / last / (word -> rows#word)
functionFor = row -> value getGlobalSymbol(currentPackage.Dictionary, row#"name")

document {
    Key => Projdeg,
    Headline => currentPackage.Options.Headline,
    PARA {"This package computes invariants of a scheme from its ideal. The methods are ",
        "probabilistic. They repeat until the chance of a wrong answer is below one in a million."},
    EXAMPLE {
        "R = QQ[x_0..x_4];",
        "I = ideal(4*x_3*x_2*x_4*x_1 - x_0^3*x_1, x_0*x_1*x_3*x_4 - x_2^3*x_3);",
        "projdegCSM I"},
    PARA {"Loading it also speeds up the packages CharacteristicClasses, Cremona, SegreClasses, ",
        "MultiprojectiveVarieties and EuclideanDistanceDegree: see ", TO useProjdeg, ". The functions ",
        "of CharacteristicClasses can be used without loading that package."},
    EXAMPLE "Segre I",
    PARA {"The work is done by the projdeg library. If the environment variable ", TT "PROJDEG_LIBRARY",
        " is set, it names the library's file. Otherwise the package looks in its own folder, and ",
        "then among the system's libraries."},
    Subnodes => apply(taskRows, row -> TO functionFor row) | {TO projdegSectionalEuler,
        TO projdegImage, TO projdegChowRing, TO useProjdeg, TO "arguments of Projdeg", TO "options of Projdeg"}}

usageOf = row -> (
    name := row#"name";
    demark(newline, (if member("onlyatpoint", row#"extras") then {} else {name | " I"})
        | (if member("point", row#"extras") then {name | "(I, point)"} else {})
        | (if takes(row, "parametrization")
            then {name | if takes(row, "onlyatpoint") then "(projdegImage phi, point)" else " projdegImage phi"}
            else {})
        | if member("inside", row#"extras") then {name | "(I, J)"} else {}))

for row in taskRows do document join({
    Key => {functionFor row, (functionFor row, Thing)},
    Headline => row#"title",
    Usage => usageOf row,
    PARA row#"about",
    SeeAlso => {"arguments of Projdeg", "options of Projdeg"}},
    if examplesOf#?(row#"word") then examplesOf#(row#"word") else {})

doc ///
Node
  Key
    projdegSectionalEuler
    (projdegSectionalEuler, Thing)
  Headline
    Euler characteristics of general linear sections
  Usage
    projdegSectionalEuler I
  Description
    Text
      The list has the Euler characteristics of the variety itself, of its section by a general
      hyperplane, of its section by two, and so on.
    Example
      R = QQ[x, y, z];
      projdegSectionalEuler(x^3 + y^3 + z^3)
Node
  Key
    projdegImage
    (projdegImage, Thing)
  Headline
    a variety that is given by a parametrization
  Usage
    projdegImage phi
    projdegImage L
  Description
    Text
      The result stands for the closure of the image of a map. Give the map as a ring map {\tt phi}, or
      as a list or matrix {\tt L} of its coordinates. These may be polynomials, Laurent polynomials or
      rational functions, but not elements of a quotient ring. The fibres may have any dimension.

      Every function that asks about a variety takes the result in place of an ideal. Here are
      the 3 x 3 tables of rank 1, and the twisted cubic:
    Example
      R = QQ[a_1..a_3, b_1..b_3];
      X = projdegImage flatten table({a_1, a_2, a_3}, {b_1, b_2, b_3}, times);
      projdegMLDegree X
      projdegEDDegree X
      S = QQ[s, t];
      projdegCSM projdegImage map(S, QQ[x_0..x_3], {s^3, s^2*t, s*t^2, t^3})
    Text
      If the coordinates are forms of one degree, the target is projective space. Otherwise name it
      with @TO AmbientSpace@, here or in the task. Coordinates in projective space matter only up to a
      common factor.
    Example
      circle = projdegImage({(1 - t^2)/(1 + t^2), 2*t/(1 + t^2)}, AmbientSpace => "affine");
      projdegEDDegree circle
    Text
      Macaulay2 cannot make the fraction field of every ring, for example of one with parameters. There,
      write {\tt Divide \{f, g\}} for f/g. A coordinate that is a @TO Product@ is not multiplied out.
Node
  Key
    projdegChowRing
    (projdegChowRing, Thing)
  Headline
    the ring in which classes lie
  Usage
    projdegChowRing R
  Description
    Text
      This is the Chow ring of the ambient space. In a product of projective spaces, $h_i$ is the
      hyperplane class of the $i$-th factor. In a toric variety, $D_i$ is the divisor of a ray. All
      classes of ideals of {\tt R} lie in this one ring, so they can be added and multiplied.
    Example
      R = QQ[x, y, z];
      A = projdegChowRing R
      projdegCSM x + projdegCSM y - projdegCSM(x*y) == A_0^2
Node
  Key
    useProjdeg
    (useProjdeg, Boolean)
  Headline
    turn the drop-ins on or off
  Usage
    useProjdeg b
  Description
    Text
      A drop-in is a function of another package that keeps its name, but runs on projdeg. The drop-ins
      are on after loading. The options given here apply to all their later calls. If projdeg does not
      take some input, the original function answers, after a line that says why. These are the drop-ins:
    Code
      UL {
        "CharacteristicClasses: Segre, Chern, CSM, Euler and EulerAffine",
        "Cremona: projectiveDegrees, degreeMap, isBirational, isDominant, SegreClass, ChernSchwartzMacPherson and EulerCharacteristic",
        "SegreClasses: segre, multiplicity and containedInSingularLocus",
        "MultiprojectiveVarieties: the randomized forms of degree and multidegree of a map",
        "EuclideanDistanceDegree: the functions that end in UnitEDDegree or GenericEDDegree"}
    Example
      R = QQ[x, y, z];
      useProjdeg false
      Segre ideal(x^2, y)
      useProjdeg(true, ThreadCount => 1, Deadline => 60)
      Segre ideal(x^2, y)
Node
  Key
    "arguments of Projdeg"
  Headline
    schemes, maps, spaces and coefficients
  Description
    Text
      The first argument is an ideal, a polynomial, a list or a @TO Product@ of polynomials, a
      variety or a map. A map stands for the list of its forms; for its image, see @TO projdegImage@.

      A second such argument {\tt J} gives a scheme Y. The task is then about the subscheme that the
      first argument cuts out of Y. In a quotient ring, the relations give such a Y.

      A class is returned in @TO projdegChowRing@, unless you give a Chow ring as the last argument.

      The ring says in which space the scheme lies. With the standard grading it is projective space.
      With the grading of {\tt MultiProjCoordRing} it is a product of projective spaces. The Cox ring of
      a smooth projective toric variety stands for that variety.
    Example
      projdegEuler Proj(QQ[x, y, z, w]/(x^3 + y^3 + z^3 + w^3))
    Text
      The coefficients may be @TO QQ@, a prime field of characteristic below $2^{31}$, or a field that
      is made from one of these by @TO GF@, @TO toField@ or @TO frac@. If they hold parameters, the
      result is that for general values of the parameters.
///

optionKeys = flatten apply(functionFor \ taskRows | {projdegSectionalEuler, projdegImage, useProjdeg},
    f -> apply(keys options f, key -> [f, key]))

document {
    Key => {"options of Projdeg", FixedSeed, ThreadCount, Deadline, MemoryBudget, MinimumTrials,
        WithProof, AmbientSpace, AssumeSmooth, OfComplement, ExactDecimals, WhereNonzero,
        MetricWeights} | optionKeys,
    Headline => "seeds, limits and assertions",
    UL {
        {TT "FixedSeed", ": an integer that fixes every random choice."},
        {TT "ThreadCount", ": the most threads to use. 0 means one for each core."},
        {TT "Deadline", ": the seconds after which the call stops with an error. 0 or infinity means no limit."},
        {TT "MemoryBudget", ": the most bytes to use. 0 means half of the memory that is available."},
        {TT "MinimumTrials", ": each random count is made at least this many times, unless it is proved."},
        {TT "Strategy", ": \"auto\", \"paper\" (the slow reference) or \"numerical\" (over QQ)."},
        {TT "WithProof", ": proves the result and prints that it is certified, or stops with an error."},
        {TT "Verbose", ": prints the seed, the number of trials and the time."},
        {TT "AmbientSpace", ": \"projective\", \"affine\", \"torus\" (where no variable is 0) or a toric variety."},
        {TT "ExactDecimals", ": accepts coefficients in RR, and takes each to be exactly the decimal that format(0, c) shows."},
        {TT "AssumeSmooth", ": takes the scheme to be smooth, without checking. If it is not, the answer may be wrong."},
        {TT "WhereNonzero", ": a polynomial, or a list of polynomials. The zeros of each are removed."},
        {TT "MetricWeights", ": for the ED degree, the weight of the square of each coordinate: an integer or a fraction."},
        {TT "OfComplement", ": asks about the complement of the scheme in the ambient space."}},
    EXAMPLE {"R = QQ[x, y, z];", "projdegEuler(x^4 + y^4 + z^4, AssumeSmooth => true, FixedSeed => 1)"}}
