-- The package's front: its names, and the functions of its own. The files in Projdeg/ reach the
-- library, convert what goes in and out, and take over CharacteristicClasses.

newPackage("Projdeg",
    Version => "0.1.0",
    Headline => "Segre and Chern-Schwartz-MacPherson classes through the projdeg library",
    Keywords => {"Intersection Theory", "Interfaces"},
    AuxiliaryFiles => true,
    PackageExports => {"CharacteristicClasses"},
    PackageImports => {"ForeignFunctions", "NormalToricVarieties"})

export {
    "projdegChowRing",
    "projdegCSM",
    "projdegDegrees",
    "projdegEuler",
    "projdegFulton",
    "projdegMultiplicity",
    "projdegPolarDegrees",
    "projdegSectionalEuler",
    "projdegSegre",
    "useProjdeg",
    "AmbientSpace",
    "AssumeSmooth",
    "Deadline",
    "FixedSeed",
    "MemoryBudget",
    "MinimumTrials",
    "OfComplement",
    "ThreadCount"}

packageFolder = currentFileDirectory

engineOptions = {FixedSeed => null, ThreadCount => 0, Deadline => 0, MemoryBudget => 0,
    MinimumTrials => 0, Strategy => "auto", Verbose => false}
setOptions = engineOptions | {AssumeSmooth => false, OfComplement => false}

load "./Projdeg/library.m2"
load "./Projdeg/convert.m2"
load "./Projdeg/compute.m2"
load "./Projdeg/dropin.m2"

-- The report on a task for V(I), inside V(J) unless J is null. A refusal is an error here.
answer = (task, I, J, o) -> (
    R := ringOf I;
    if J =!= null and ring J =!= R then error "expected ideals in the same ring";
    report := orError catch (
        space := spaceOf(R, if o.?AmbientSpace then o.AmbientSpace else null);
        compute(task, space, factorsOf I, if J =!= null then J_*, o));
    warn {report};
    report)

classIn = (A, task, I, J, o) -> (
    if not isChowRing(A, orError catch spaceOf(ringOf I, null))
    then error "expected the Chow ring of the ideal's ambient space";
    toClass(A, answer(task, I, J, o)))

inputTypes = {Ideal, RingElement, Product}

projdegChowRing = method()
projdegChowRing Ring := QuotientRing => R -> chowRingOf orError catch spaceOf(R, null)

projdegSegre = method(Options => engineOptions)
projdegFulton = method(Options => engineOptions)
projdegCSM = method(Options => setOptions)
projdegEuler = method(Options => setOptions | {AmbientSpace => null})
projdegSectionalEuler = method(Options => setOptions)
projdegDegrees = method(Options => engineOptions)
projdegPolarDegrees = method(Options => engineOptions)
projdegMultiplicity = method(Options => engineOptions)

scan({(projdegSegre, "segre"), (projdegFulton, "fulton"), (projdegCSM, "csm")}, (f, task) ->
    scan(inputTypes, T -> (
        f T := RingElement => o -> I -> classIn(projdegChowRing ringOf I, task, I, null, o);
        f(T, QuotientRing) := RingElement => o -> (I, A) -> classIn(A, task, I, null, o))))

scan(inputTypes, T -> (
    projdegEuler T := ZZ => o -> I -> toNumber answer("euler", I, null, o);
    projdegPolarDegrees T := List => o -> I -> toNumbers answer("polar", I, null, o);
    projdegSectionalEuler T := List => o -> I -> (
        if (orError catch spaceOf(ringOf I, null))#"kind" =!= "projective"
        then error "projdeg: hyperplane sections are taken in projective space";
        (answer("sections", I, null, o))#"sections")))

projdegDegrees Ideal := o -> I -> (
    report := answer("degrees", I, null, o);
    if (spaceOf(ring I, null))#"kind" === "projective" then toNumbers report
    else toClass(projdegChowRing ring I, report))

projdegSegre(Ideal, Ideal) := RingElement => o -> (X, Y) ->
    classIn(projdegChowRing ring X, "segre", X, Y, o)
projdegSegre(Ideal, Ideal, QuotientRing) := RingElement => o -> (X, Y, A) ->
    classIn(A, "segre", X, Y, o)
projdegMultiplicity(Ideal, Ideal) := ZZ => o -> (X, Y) -> toNumber answer("multiplicity", X, Y, o)

beginDocumentation()
load "./Projdeg/help.m2"
load "./Projdeg/tests.m2"
