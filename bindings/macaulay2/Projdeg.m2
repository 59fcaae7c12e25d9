-- The package's front. The files in Projdeg/ reach the library, convert what goes in and out, make
-- a function of each task, and take over the methods of other packages.

newPackage("Projdeg",
    Version => "0.1.0",
    Headline => "characteristic classes, ML and ED degrees and degrees of maps, by the projdeg library",
    Keywords => {"Intersection Theory", "Interfaces"},
    AuxiliaryFiles => true,
    PackageImports => {"CharacteristicClasses", "MinimalPrimes", "NormalToricVarieties",
        "PrimaryDecomposition", "Saturation"})

-- Projdeg/tasks.m2 exports a function for each task.
export {"projdegChowRing", "projdegImage", "projdegSectionalEuler", "useProjdeg"}

-- A script may have a variable with one of these names. So they are not protected, and code that
-- runs after loading writes `symbol Deadline`.
exportMutable {
    "AmbientSpace",
    "AssumeSmooth",
    "Deadline",
    "ExactDecimals",
    "FixedSeed",
    "MemoryBudget",
    "MetricWeights",
    "MinimumTrials",
    "OfComplement",
    "ThreadCount",
    "WhereNonzero",
    "WithProof"}

packageFolder = currentFileDirectory

load "./Projdeg/foreign.m2"
load "./Projdeg/library.m2"
load "./Projdeg/spaces.m2"
load "./Projdeg/notation.m2"
load "./Projdeg/decimals.m2"
load "./Projdeg/values.m2"
load "./Projdeg/compute.m2"
load "./Projdeg/functions.m2"
load "./Projdeg/images.m2"
load "./Projdeg/tasks.m2"

-- The CSM class holds these, so they are no task of their own.
projdegSectionalEuler = functionOf merge(rows#"csm", hashTable {
    "keys" => {"sectional_euler"},
    "shape" => "list",
    "outside P^n" => "hyperplane sections are taken in projective space"}, last)

projdegChowRing = method()
projdegChowRing Thing := QuotientRing => x ->
    chowRingOf orError catch (
        if instance(x, ParametrizedVariety) then targetOf x
        else spaceOf(if instance(x, Ring) then x else first schemeOf x, null))

load "./Projdeg/lent.m2"
load "./Projdeg/dropin.m2"
load "./Projdeg/dropins/components.m2"
load "./Projdeg/dropins/maps.m2"
load "./Projdeg/dropins/characteristic-classes.m2"
load "./Projdeg/dropins/cremona.m2"
load "./Projdeg/dropins/euclidean-distance-degree.m2"
load "./Projdeg/dropins/multiprojective-varieties.m2"
load "./Projdeg/dropins/segre-classes.m2"
watchPackages()

beginDocumentation()
load "./Projdeg/help.m2"
load "./Projdeg/tests.m2"
