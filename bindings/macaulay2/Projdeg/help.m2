-- The help pages. installPackage runs their examples.

doc ///
Node
  Key
    Projdeg
  Headline
    Segre and Chern-Schwartz-MacPherson classes through the projdeg library
  Description
    Text
      This package computes projective degrees, Segre, Chern-Fulton and CSM classes and Euler
      characteristics, over @TO QQ@ or a prime field of characteristic below $2^{31}$. The methods
      are probabilistic, and repeat until the chance of a wrong answer is below one in a million.
    Example
      R = QQ[x_0..x_4];
      I = ideal(4*x_3*x_2*x_4*x_1 - x_0^3*x_1, x_0*x_1*x_3*x_4 - x_2^3*x_3);
      projdegCSM I
      projdegEuler I
    Text
      Loading it also makes {\tt Segre}, {\tt Chern}, {\tt CSM} and {\tt Euler} of the package
      CharacteristicClasses run on the library: see @TO useProjdeg@.
    Example
      Segre I
    Text
      The ring gives the ambient space: projective space for the standard grading, a product for
      the grading of {\tt MultiProjCoordRing}, and a smooth projective toric variety for its Cox ring.

      The library is the file that the environment variable {\tt PROJDEG_LIBRARY} names, or else the
      one beside the package, or else the system's.
  Subnodes
    projdegSegre
    projdegCSM
    projdegEuler
    projdegDegrees
    projdegMultiplicity
    projdegChowRing
    useProjdeg
    "options of Projdeg"
Node
  Key
    projdegSegre
    (projdegSegre, Ideal)
    (projdegSegre, RingElement)
    (projdegSegre, Product)
    (projdegSegre, Ideal, QuotientRing)
    (projdegSegre, RingElement, QuotientRing)
    (projdegSegre, Product, QuotientRing)
    (projdegSegre, Ideal, Ideal)
    (projdegSegre, Ideal, Ideal, QuotientRing)
    projdegFulton
    (projdegFulton, Ideal)
    (projdegFulton, RingElement)
    (projdegFulton, Product)
    (projdegFulton, Ideal, QuotientRing)
    (projdegFulton, RingElement, QuotientRing)
    (projdegFulton, Product, QuotientRing)
  Headline
    the Segre and Chern-Fulton classes
  Usage
    projdegSegre I
    projdegSegre(I, J)
    projdegFulton I
  Description
    Text
      The class is pushed forward to the ambient space. It lies in @TO projdegChowRing@, or in a
      Chow ring given as the last argument.
    Example
      R = QQ[x, y, z, w];
      I = minors(2, matrix {{x, y, z}, {y, z, w}});
      projdegSegre I
      projdegFulton(I, ChowRing R)
    Text
      With two ideals it is $s(X, Y)$, for $Y = V(J)$ and $X = V(I + J)$, as from {\tt segre} of
      the package SegreClasses.
    Example
      projdegSegre(ideal(x, y, z), ideal(x*z - y^2))
Node
  Key
    projdegCSM
    (projdegCSM, Ideal)
    (projdegCSM, RingElement)
    (projdegCSM, Product)
    (projdegCSM, Ideal, QuotientRing)
    (projdegCSM, RingElement, QuotientRing)
    (projdegCSM, Product, QuotientRing)
  Headline
    the Chern-Schwartz-MacPherson class
  Usage
    projdegCSM I
    projdegCSM(I, A)
  Description
    Text
      The class lies in @TO projdegChowRing@, or in the Chow ring {\tt A}. Over a prime field it
      comes with a warning if the characteristic may be too small to stand in for 0.
    Example
      R = QQ[x, y, z];
      projdegCSM(y^2*z - x^3 - x^2*z)
      projdegCSM(x*y*z, OfComplement => true)
    Text
      In a product of projective spaces, and in a toric variety:
    Example
      S = MultiProjCoordRing(QQ, symbol s, {1, 2});
      projdegCSM ideal(s_0*s_2 - s_1*s_3)
      needsPackage "NormalToricVarieties";
      T = ring hirzebruchSurface 2;
      projdegCSM ideal(T_0*T_1)
Node
  Key
    projdegEuler
    (projdegEuler, Ideal)
    (projdegEuler, RingElement)
    (projdegEuler, Product)
    [projdegEuler, AmbientSpace]
    AmbientSpace
    projdegSectionalEuler
    (projdegSectionalEuler, Ideal)
    (projdegSectionalEuler, RingElement)
    (projdegSectionalEuler, Product)
  Headline
    the topological Euler characteristic
  Usage
    projdegEuler I
    projdegSectionalEuler I
  Description
    Text
      {\tt projdegSectionalEuler} lists those of the set cut by 0, 1, .. general hyperplanes.
    Example
      R = QQ[x, y, z];
      projdegEuler(x^3 + y^3 + z^3)
      projdegSectionalEuler(x^3 + y^3 + z^3)
    Text
      {\tt AmbientSpace} is "projective", "affine", "torus" or a toric variety. The torus takes
      Laurent polynomials too.
    Example
      projdegEuler(x^2 + y^2 + z^2 - 1, AmbientSpace => "affine")
    Text
      Give a union of hypersurfaces as a @TO Product@, which is never expanded.
    Example
      S = QQ[a, b];
      projdegEuler(Product {a - 1, b - 1, a - b}, AmbientSpace => "torus", OfComplement => true)
Node
  Key
    projdegDegrees
    (projdegDegrees, Ideal)
    projdegPolarDegrees
    (projdegPolarDegrees, Ideal)
    (projdegPolarDegrees, RingElement)
    (projdegPolarDegrees, Product)
  Headline
    projective and polar degrees
  Usage
    projdegDegrees I
    projdegPolarDegrees f
  Description
    Text
      These are the degrees $g_0, .., g_n$ of the map that the ideal's part of top degree defines,
      or of the gradient of {\tt f}. In a product or a toric variety {\tt projdegDegrees} gives a
      class, whose coefficients are the multidegrees.
    Example
      R = QQ[x, y, z];
      projdegDegrees ideal(x*y, y*z, z*x)
      projdegPolarDegrees(y^2*z - x^3)
Node
  Key
    projdegMultiplicity
    (projdegMultiplicity, Ideal, Ideal)
  Headline
    the multiplicity of one scheme along another
  Usage
    projdegMultiplicity(I, J)
  Description
    Text
      The multiplicity of $V(J)$ along $V(I + J)$, as from {\tt multiplicity} of the package
      SegreClasses.
    Example
      R = QQ[x, y, z];
      projdegMultiplicity(ideal(x, y), ideal(y^2*z - x^3))
Node
  Key
    projdegChowRing
    (projdegChowRing, Ring)
  Headline
    the ring in which classes lie
  Usage
    projdegChowRing R
  Description
    Text
      It has a generator $h_i$ for each projective factor, or $D_i$ for each ray of a fan. All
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
    turn the drop-in for CharacteristicClasses on or off
  Usage
    useProjdeg b
  Description
    Text
      While it is on, as it is after loading, {\tt Segre}, {\tt Chern}, {\tt CSM} and {\tt Euler}
      run on the library, with the options given here. What the library does not take goes to the
      original method, with a line that says why.
    Example
      R = QQ[x, y, z];
      useProjdeg false
      Segre ideal(x^2, y)
      useProjdeg(true, ThreadCount => 1, Deadline => 60)
      Segre ideal(x^2, y)
///

optionKeys = flatten apply(
    {projdegSegre, projdegFulton, projdegCSM, projdegEuler, projdegSectionalEuler, projdegDegrees,
        projdegPolarDegrees, projdegMultiplicity, useProjdeg},
    f -> for key in keys options f list if key === AmbientSpace then continue else [f, key])

document {
    Key => {"options of Projdeg", FixedSeed, ThreadCount, Deadline, MemoryBudget, MinimumTrials,
        AssumeSmooth, OfComplement} | optionKeys,
    Headline => "seeds, limits and assertions",
    UL {
        {TT "FixedSeed", ": an integer that fixes every random choice."},
        {TT "ThreadCount", ": the most threads to use; 0 is one for each core."},
        {TT "Deadline", ": seconds after which the call ends with an error; 0 is no limit."},
        {TT "MemoryBudget", ": bytes; 0 is half of what the machine leaves."},
        {TT "MinimumTrials", ": the least number of trials of each count that is not proved."},
        {TT "Strategy", ": \"auto\", \"paper\" (the slow reference) or \"numerical\" (over QQ)."},
        {TT "Verbose", ": prints the seed, the number of trials and the time."},
        {TT "AssumeSmooth", ": takes the scheme to be smooth. If it is not, the answer may be wrong."},
        {TT "OfComplement", ": asks about the ambient space less the scheme."}},
    EXAMPLE {"R = QQ[x, y, z];", "projdegEuler(x^4 + y^4 + z^4, AssumeSmooth => true, FixedSeed => 1)"}}
