"""What is measured: each section's cases and programs, and which of them are compared."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from . import discriminants, generated, invariants, local, parametrized, rewritten, sparse
from .case import Case, from_file, kept, systems
from .grobx import GROBX
from .landau import LANDAU
from .macaulay2 import CREMONA, CREMONA_CERTIFIED, DROP_IN, ED_PACKAGE, MACAULAY2
from .msolve import MSOLVE
from .phcpack import PHCPACK
from .program import Program, projdeg
from .replay import FRESH, REPLAYED
from .singular import SINGULAR

DEFAULT = projdeg("")
ONE_THREAD = projdeg(", 1 thread", "--threads", "1")
RATIONAL = projdeg(", QQ", "--characteristic", "0")
PROCESS = projdeg(", process", whole_process=True)
PROCESS_ONE_THREAD = projdeg(", process, 1 thread", "--threads", "1", whole_process=True)
NUMERICAL = projdeg(", numerical", "--characteristic", "0", "--method", "numerical")
SYMBOLIC = projdeg(", F4", "--characteristic", str(2**31 - 1))
CERTIFIED = projdeg(", certified", "--certify")
ORIGINAL = projdeg(", original ideal", on_original=True)
EULER = projdeg(", euler", "--threads", "1", task="euler")
NUMERICAL_DEGREE = replace(NUMERICAL, takes=lambda case: case.task in ("ml_degree", "ed_degree"))
PATIENT = replace(DEFAULT, limit=LANDAU.limit)
# The README's first figures rest on it, so no neighbour slows it, and it has time for every case.
MACAULAY2_ALONE = replace(MACAULAY2, alone=True, limit=60)

LONG_SYSTEMS = ("ed-4x4-rank2",)
COUNTED_BY_A_BASIS = ("eco", "reimer", "cyclic")
COUNTED_AT_INFINITY = ("katsura", "noon")
REPLAYED_FAMILIES = ("sunrise", "parachute", "kite", "double-box", "envelope")


@dataclass(frozen=True)
class Comparison:
    """How many times faster `ours` is than `other`, in geometric mean."""

    work: str
    ours: Program
    other: Program
    target: float = 0.0
    column: str = "ratio"
    is_headline: bool = False
    """Whether the README has it."""


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    method: str
    cases: Callable[[], Iterable[Case]]
    programs: tuple[Program, ...]
    comparisons: tuple[Comparison, ...] = ()
    repeat_within: float = 2.0
    """A case is run again while that fits in so many seconds."""


def short_systems() -> Iterable[Case]:
    others = (*COUNTED_BY_A_BASIS, *COUNTED_AT_INFINITY, *LONG_SYSTEMS)
    return (case for case in systems() if not case.name.startswith(others))


def systems_of(families: tuple[str, ...]) -> Iterable[Case]:
    return (case for case in systems() if case.name.startswith(families))


def beside_both_solvers(work: str, msolve: float = 0, grobx: float = 0) -> tuple[Comparison, ...]:
    """The numbers are the targets."""
    return tuple(
        Comparison(work, PROCESS_ONE_THREAD, peer, target, f"ratio, {peer.name}", is_headline=True)
        for peer, target in ((MSOLVE, msolve), (GROBX, grobx))
    )


def long_counts() -> Iterable[Case]:
    dense = map(overdetermined, generated.dense_systems())
    return [*(case for case in systems() if case.name in LONG_SYSTEMS), *dense]


def overdetermined(case: Case) -> Case:
    """With a redundant equation, since a square system is counted at infinity, without its basis."""
    generators = case.keys["generators"]
    ideal = case.keys | {"generators": [*generators, "+".join(f"({f})" for f in generators[:2])]}
    return replace(case, name=f"{case.name}-redundant", ideal=ideal)


def in_other_spaces() -> Iterable[Case]:
    return chain(
        generated.in_products(), generated.in_toric_varieties(), generated.inside_schemes()
    )


def for_both_engines() -> Iterable[Case]:
    return [*kept("paper"), *generated.in_tori(), generated.points_in_plane(7, 1272)]


def large() -> Iterable[Case]:
    return [*kept("large"), generated.independence(3, 4), generated.braid(7)]


def modulo_a_large_prime() -> Iterable[Case]:
    large_field = {"characteristic": 2**31 - 1}
    return (replace(case, ideal=case.keys | large_field) for case in kept("paper"))


def outside(path: Path) -> Section:
    cases = from_file(path)
    peers = tuple(peer for peer in (MACAULAY2, MSOLVE, SINGULAR) if any(map(peer.takes, cases)))
    # msolve is timed as a whole process, so what is set beside it must be too.
    ours = PROCESS if MSOLVE in peers else DEFAULT
    compared = tuple(Comparison(f"{path.name}, {peer.name}", ours, peer) for peer in peers)
    programs = (ours, ONE_THREAD, *peers)
    return Section(path.name, path.name, "Further cases.", lambda: cases, programs, compared)


FOR_SYSTEMS = (PROCESS_ONE_THREAD, PROCESS, MSOLVE, GROBX)

SECTIONS = [
    Section(
        "paper",
        "The paper's examples",
        "Example 5.1 and the appendix of [Helmer's paper](https://arxiv.org/abs/1402.2930). Each "
        "case asks for the Segre class or, if its name says so, the CSM class. Macaulay2 runs "
        '`CharacteristicClasses`, and Singular runs `chern.lib`. The column "projdeg, in Macaulay2" '
        "is the same Macaulay2 script with [the drop-in](macaulay2.md) loaded, so it includes "
        "converting the ideal and making the Chow ring. In this section Macaulay2 runs alone, and "
        "has at least 60 s.",
        lambda: kept("paper"),
        (DEFAULT, ONE_THREAD, RATIONAL, DROP_IN, MACAULAY2_ALONE, SINGULAR),
        (
            Comparison(
                "the paper's examples, by projdeg's own timer",
                DEFAULT,
                MACAULAY2_ALONE,
                150,
                is_headline=True,
            ),
            Comparison(
                "the paper's examples, called in Macaulay2 through the drop-in",
                DROP_IN,
                MACAULAY2_ALONE,
                150,
                "ratio, in Macaulay2",
                is_headline=True,
            ),
        ),
    ),
    Section(
        "hard",
        "Hard ideals",
        "CSM classes of ideals with many generators, bad singularities or high dimension.",
        lambda: kept("hard"),
        (DEFAULT, ONE_THREAD, RATIONAL, MACAULAY2, SINGULAR),
        (Comparison("hard CSM classes", DEFAULT, MACAULAY2, 50, is_headline=True),),
    ),
    Section(
        "large",
        "Research-size ideals",
        "CSM classes of varieties of matrices of bounded rank, of their general linear sections and "
        "of the braid arrangement. The last case is an Euler characteristic in the torus, for which "
        "Macaulay2 has no function. projdeg works over QQ, and Macaulay2 over ZZ/32749.",
        large,
        (DEFAULT, MACAULAY2),
        (Comparison("research-size ideals", DEFAULT, MACAULAY2),),
    ),
    Section(
        "coordinates",
        "General coordinates",
        "Eight ideals of `paper` and `hard` have a symmetry that projdeg sees in their coordinates: "
        "a torus acts with finitely many fixed points, which gives the class at once. Here a dense "
        "linear change of coordinates hides that symmetry.",
        rewritten.in_general_coordinates,
        (DEFAULT, ORIGINAL, MACAULAY2),
        (Comparison("CSM classes in general coordinates", DEFAULT, MACAULAY2),),
    ),
    Section(
        "redundant",
        "Redundant generators",
        "Segre classes of the ideal of a form and its derivatives, as `singularLocus` gives it. The "
        "original ideal has the derivatives alone, which generate the form. The ratio is to that "
        "ideal, and shows what the needless generator costs.",
        rewritten.singular_loci,
        (DEFAULT, ORIGINAL, MACAULAY2),
        (Comparison("Segre classes with a redundant generator", DEFAULT, ORIGINAL, 0.5),),
    ),
    Section(
        "ed",
        "Euclidean distance degrees",
        "The peer is Macaulay2's package `EuclideanDistanceDegree`, with `determinantalUnitEDDegree` "
        "or `determinantalGenericEDDegree`.",
        invariants.distance_degrees,
        (DEFAULT, ED_PACKAGE),
        (Comparison("ED degrees", DEFAULT, ED_PACKAGE, 100),),
    ),
    Section(
        "maps",
        "Degrees of maps",
        "The peer is `degreeMap` of Macaulay2's package `Cremona`. projdeg also finds the degree of "
        "the image.",
        invariants.maps,
        (DEFAULT, CREMONA),
        (Comparison("degrees of maps", DEFAULT, CREMONA, 100),),
    ),
    Section(
        "ml",
        "Maximum likelihood degrees",
        "projdeg works over QQ. It finds the codimension, checks the ideal and makes all its "
        "trials. msolve is handed the likelihood equations with Lagrange multipliers, and solves "
        "them once, modulo 2^31 - 1. The ratio is of projdeg on all cores to msolve on one.",
        invariants.likelihood_degrees,
        (PROCESS, PROCESS_ONE_THREAD, MSOLVE),
        (Comparison("ML degrees", PROCESS, MSOLVE, 5),),
    ),
    Section(
        "counts",
        "Large counts",
        "Counts of 800 to 3,300 solutions, over QQ: two ML degrees, an ED degree, the degree of a "
        "map, and the number of master integrals of a Feynman graph. The ML and ED degrees are also "
        "found with `--method numerical`.",
        invariants.large_counts,
        (DEFAULT, ONE_THREAD, NUMERICAL_DEGREE),
    ),
    Section(
        "sparse",
        "Sparse polynomials",
        "The first five cases are Euler characteristics in the torus and a CSM class, for which "
        "projdeg can use the Newton polytope or the factors. The others are Euler characteristics of "
        "anticanonical hypersurfaces in toric fivefolds. Their time includes showing them smooth.",
        sparse.cases,
        (DEFAULT,),
    ),
    Section(
        "certify",
        "Certified classes",
        "The paper's examples over ZZ/2147483647, with `--certify`. The peers are Cremona's "
        "`SegreClass` and `ChernSchwartzMacPherson`, with `Certify => true`.",
        modulo_a_large_prime,
        (CERTIFIED, CREMONA_CERTIFIED),
        (Comparison("certified classes", CERTIFIED, CREMONA_CERTIFIED, 10),),
    ),
    Section(
        "discriminant",
        "Euler discriminants",
        "Families in the torus, over QQ: Feynman graphs, general polynomials in one variable, a "
        "scaled independence model and an arrangement of lines. All graphs but two have general "
        "masses. The double box has massless edges, and legs of one mass. The envelope, K4, has "
        "edges of one mass, and massless legs. Singular finds "
        "[the principal Landau determinant](#the-peer-for-discriminants), which can lack factors, "
        "and has at least 30 s. The number of factors that a program found is in brackets.",
        discriminants.cases,
        (PATIENT, LANDAU),
        (Comparison("Euler discriminants", PATIENT, LANDAU, is_headline=True),),
    ),
    Section(
        "replay",
        "Replayed samples",
        "A discriminant is found from many samples, which are systems of one shape. The engine "
        "records the steps of one Groebner basis, and replays them on the others. A fresh count is "
        "a Groebner basis of the same system by the usual engine, and gives no traces. These are "
        "mean times for one sample on one thread, as `--verbose` logs them, without the time of "
        "the recording. For scale, "
        '"projdeg, euler" is the task `euler` on the same family, on one thread and with all its '
        "trials; it may take another route.",
        lambda: (case for case in discriminants.cases() if case.name in REPLAYED_FAMILIES),
        (REPLAYED, FRESH, EULER),
        (Comparison("a replayed sample of a discriminant", REPLAYED, FRESH, 5),),
    ),
    Section(
        "systems",
        "The Groebner engine",
        "Numbers of solutions modulo 2^31 - 1, of zero-dimensional systems of the kinds that "
        "projdeg's tasks make. The engine was tuned for such systems. Those whose names hold ml, ed, "
        "conormal, tower or multipliers have Lagrange multipliers. The ratios are on one thread. "
        "msolve runs as `msolve -g 1 -l 44`, which asks only for the leading monomials of a basis. "
        "grobx gives a whole reduced basis, which is more than a count needs.",
        short_systems,
        FOR_SYSTEMS,
        beside_both_solvers("systems of projdeg's own kinds, on one thread", msolve=8, grobx=2),
    ),
    Section(
        "standard",
        "The standard families",
        "Numbers of solutions, measured as in `systems`, for "
        "three families on which Groebner engines are usually compared. All three "
        "programs compute a basis, so these are the ratios by which to judge the engine elsewhere.",
        lambda: systems_of(COUNTED_BY_A_BASIS),
        FOR_SYSTEMS,
        beside_both_solvers("the standard families eco, reimer and cyclic, on one thread", grobx=2),
    ),
    Section(
        "infinity",
        "Standard families that need no full basis",
        "Numbers of solutions, measured as in `systems`, for "
        "two families with few solutions at infinity. projdeg computes no Groebner "
        "basis of such a system: its count is Bézout's number less the length of the scheme at "
        "infinity. The peers do compute one, so these ratios say nothing about the engine's speed.",
        lambda: systems_of(COUNTED_AT_INFINITY),
        FOR_SYSTEMS,
        beside_both_solvers("katsura and noon, which projdeg counts with no full Groebner basis"),
    ),
    Section(
        "threads",
        "Threads",
        "Single long counts of solutions, on all cores and on one. Each is repeated for up to 10 s, "
        "since a small ratio is easily lost in the noise of one run.",
        long_counts,
        (DEFAULT, ONE_THREAD),
        (Comparison("long counts, on all cores", DEFAULT, ONE_THREAD, 1.7),),
        repeat_within=10,
    ),
    Section(
        "families",
        "Growth along families",
        "CSM classes of rational normal curves, of determinants of general linear forms, and of "
        "dense surfaces. Singular is in no mean, and leaves a family when it is first stopped.",
        generated.families,
        (DEFAULT, ONE_THREAD, MACAULAY2, SINGULAR),
        (Comparison("CSM classes along families", DEFAULT, MACAULAY2),),
    ),
    Section(
        "spaces",
        "Products, toric varieties and s(X, Y)",
        "Segre and CSM classes and a multiplicity. Macaulay2 runs `CharacteristicClasses` or, for a "
        "scheme inside another, `SegreClasses`.",
        in_other_spaces,
        (DEFAULT, ONE_THREAD, MACAULAY2),
        (Comparison("classes in other spaces", DEFAULT, MACAULAY2, 30),),
    ),
    Section(
        "torus",
        "The torus",
        "Euler characteristics of complements of hypersurfaces, over QQ. For the homogenized "
        "equation G and random numbers a_k, msolve solves x_k dG/dx_k = a_k once, modulo 2^31 - 1. "
        "The ratio is of projdeg on all cores to msolve on one.",
        generated.in_tori,
        (PROCESS, PROCESS_ONE_THREAD, MSOLVE),
        (Comparison("Euler characteristics in the torus", PROCESS, MSOLVE, 2),),
    ),
    Section(
        "numerical",
        "The numerical engine",
        "The cases of `paper` and `torus`, and seven points in the plane. projdeg solves them over "
        "QQ with `--method numerical`, and modulo 2^31 - 1 with its Groebner engine, F4. PHCpack's "
        "`phc -b` solves each system of the paper's Algorithms 1 to 3 once, until a count is 0.",
        for_both_engines,
        (NUMERICAL, SYMBOLIC, PHCPACK),
    ),
    Section(
        "parametrized",
        "Parametrizations",
        "projdeg works over QQ. Macaulay2 works over ZZ/32749: it finds the image's equations with "
        "`kernel`, and then uses `degree`, `CharacteristicClasses` or `EuclideanDistanceDegree`. For "
        "an ML degree it solves the likelihood equations with Lagrange multipliers, by its F4.",
        parametrized.cases,
        (DEFAULT, parametrized.ELIMINATION),
        (Comparison("parametrizations", DEFAULT, parametrized.ELIMINATION, 100),),
    ),
    Section(
        "milnor",
        "Milnor numbers",
        "The peer is `milnor` of Singular's `sing.lib`, over the same field. projdeg also finds the "
        "Milnor numbers of all general linear sections. A case is called bent if its coordinates "
        "have been changed by a map that is not linear.",
        local.for_singular,
        (DEFAULT, local.SINGULAR_MILNOR),
        (Comparison("Milnor numbers", DEFAULT, local.SINGULAR_MILNOR, 1),),
    ),
    Section(
        "sectional-milnor",
        "Milnor numbers of sections",
        "The peer is `secMilnorNumbers` of Macaulay2's package `MixedMultiplicity`. Both work over QQ.",
        local.for_mixed_multiplicities,
        (DEFAULT, local.SECTIONAL_MILNOR),
        (Comparison("Milnor numbers of sections", DEFAULT, local.SECTIONAL_MILNOR, 100),),
    ),
    Section(
        "segre-numbers",
        "Segre numbers",
        "The peer is `multiplicitySequence` of Macaulay2's package `MultiplicitySequence`.",
        local.for_multiplicity_sequences,
        (DEFAULT, local.MULTIPLICITY_SEQUENCE),
        (Comparison("Segre numbers", DEFAULT, local.MULTIPLICITY_SEQUENCE, 100),),
    ),
    Section(
        "reading",
        "Reading a long polynomial",
        "One polynomial of degree 15 in ten variables, with its terms in random order, in a JSON "
        "file of 4 MB. A second generator is 1, so that nothing is left to compute.",
        generated.long_polynomials,
        (PROCESS,),
    ),
]
