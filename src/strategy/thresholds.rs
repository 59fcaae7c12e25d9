//! Every number that steers the choice of route. Each can change the time, and none the answer.
//!
//! Work is in the units of `Meter`, about a nanosecond each. The measurements are on the
//! benchmark's cases.

/// The leader's work for each unit that its rivals share. So a race costs a right favourite a
/// quarter more, and no more.
pub(super) const LEAD: u64 = 4;
/// A plan that has cost less than this has no rivals. Most of the paper's examples end sooner.
pub(super) const HEAD_START: u64 = 2_000_000;

/// The work for a shortcut while the leader expects `work` for its first trials, which repeats will
/// triple. The least is enough to prove small complete intersections smooth. Above 10^8 units
/// the next level can cost 20 times more, as on sections of rank loci. A shortcut then gets the leader's
/// whole cost, with its repeats.
pub(super) fn shortcut_budget(work: u64) -> u64 {
    if work < 100_000_000 { work.max(300_000) } else { work.saturating_mul(3) }
}

/// The work at which a leader's trial is stopped, and lost, to let rivals catch up. One level's
/// work is seldom more than 20 times the last's, but a long wait would starve a better route.
pub(super) fn work_limit(expected: u64) -> u64 {
    let expected = expected.max(HEAD_START);
    expected.saturating_mul(4).saturating_add(expected.saturating_mul(26).min(200_000_000))
}

/// The work of a standard basis at a point before a Groebner basis asks whether the point is isolated.
/// The simple and unimodal singularities take less.
pub(crate) const LOCAL_HEAD_START: u64 = 1_000_000;
/// From then on, its work for each unit that the Groebner basis gets.
pub(crate) const LOCAL_LEAD: u64 = 2;
/// The work of the first turns at the Milnor numbers, by lengths and by the Newton diagram.
pub(crate) const MILNOR_TURN: u64 = 10_000_000;
/// The work of the first turns at an Euler obstruction: for the Milnor numbers, and for the counts.
pub(crate) const OBSTRUCTION_TURNS: [u64; 2] = [50_000_000, 50_000_000];

/// The most hypersurfaces, those of four generators, for which inclusion-exclusion is tried.
pub(crate) const MOST_UNIONS_TRIED: usize = 15;
/// The most, those of two generators, for which it is the favourite.
pub(crate) const MOST_UNIONS_FAVOURED: usize = 3;
/// The same for monodromy, whose paths are much easier to track without multipliers.
pub(crate) const MOST_UNIONS_FAVOURED_NUMERICALLY: usize = 7;
/// The tower on a variety is tried only for so many generators. Fewer are a complete intersection if
/// their codimension is at least 2, as it needs, and then the plain tower has as few strata.
pub(crate) const FEWEST_GENERATORS_ON_VARIETY: usize = 3;
/// The most arrangements that inclusion-exclusion may add up, at some microseconds each.
pub(crate) const MOST_ARRANGEMENTS: usize = 4096;

/// The work for seeking better coordinates in the torus. Reducing a lattice takes a few rounds, each
/// over all terms for every pair of variables.
pub(crate) fn coordinates_budget(variables: usize, terms: usize) -> u64 {
    1_000_000 + 1000 * (variables * variables * terms) as u64
}

/// The work for a Newton polytope and its volume. The first part is enough for dense polynomials. The
/// second is a small share of what counts mostly take on a set of this dimension.
pub(crate) fn polytope_budget(variables: usize, generators: usize, terms: usize) -> u64 {
    let dimension = variables.saturating_sub(generators);
    2000 * (variables * terms) as u64 + 4_u64.pow(dimension.clamp(5, 8) as u32 + 6)
}

/// The work for testing a polytope's faces before a count begins, if that would have so many
/// solutions. It is an eighth of the count's, which is about their cube.
pub(crate) fn faces_head_start(solutions: u64) -> u64 {
    (solutions.saturating_pow(3) / 8).max(2_000_000)
}

/// From this volume on, the arithmetic of the largest faces can outweigh a second walk over the small ones.
pub(crate) const COSTLY_VOLUME: u32 = 5000;

/// After that the faces get a shortcut's budget in a race, divided by this.
pub(crate) const FACES_DIVISOR: u64 = 8;

/// The divisor of a shortcut's budget for the fibration by a linear variable. A Groebner basis needs
/// an unknown for each factor, so the fibration is the likelier to win, the more there are.
pub(crate) fn fibration_divisor(factors: usize) -> u64 {
    1 << 12_usize.saturating_sub(factors).min(6)
}

/// The most orbits of the torus over which Newton polytopes are summed, in affine and projective space.
pub(crate) const MOST_ORBITS: usize = 256;

/// The work for that sum. It is 0 unless the terms are far fewer than Bezout's number, and at most a
/// small share of a count that is so large.
pub(crate) fn sparse_formula_budget(degree: u64, dimension: usize, terms: usize) -> u64 {
    let bezout = degree.saturating_pow(dimension as u32);
    if bezout / 100 < terms as u64 { 0 } else { 1000 * bezout.min(1_000_000) }
}

/// The work for the faces of a toric variety, whose rival is a count of up to Bezout's number.
pub(crate) fn toric_budget(degree: u64, dimension: usize) -> u64 {
    1_000_000 + 10_000 * degree.saturating_pow(dimension as u32).min(1_000_000)
}

/// Up to this dimension a toric variety's orbits are tested for smoothness one by one. Beyond, they
/// are so many more than its cones that the cones' charts are cheaper.
pub(crate) const HIGHEST_DIMENSION_FOR_ORBITS: usize = 10;

/// The work for each term and variable of a test at a torus's fixed points. Only expanding long
/// products takes more.
pub(crate) const LOCALIZATION_BUDGET_PER_ENTRY: u64 = 100_000;
/// The first budget for showing purity by a leading ideal. The exact test, its rival, gets half.
pub(crate) const PURITY_HEAD_START: u64 = 300_000_000;
/// The work for finding a solution of fewer equations than variables, before their whole basis is
/// sought. It is enough for a dozen quadrics.
pub(crate) const SOME_SOLUTION_BUDGET: u64 = 20_000_000_000;
/// The work for finding that a scheme with the Euler characteristic 0 is empty, to warn of that.
pub(crate) const EMPTINESS_BUDGET: u64 = 1_000_000;
/// The work for a proof of smoothness before a variety's degree is counted. That count can be far
/// too large for a sparse complete intersection, whose proof takes less than this.
pub(crate) const PLAIN_SMOOTHNESS_BUDGET: u64 = 1_000_000;

/// Whether a distance is pulled back to a rational graph. That trades the solved variables and the
/// multipliers for higher degrees, which pays once they are most of the unknowns.
pub(crate) fn is_worth_parametrizing(dimension: usize, codimension: usize) -> bool {
    (1..=codimension).contains(&dimension)
}

/// The highest degree of that graph's fractions, for generators of this degree. Where each solved
/// variable raises it, as for Hankel matrices and rational normal curves, the pullback is the slower.
pub(crate) fn highest_fraction_degree(generator_degree: u64) -> u64 {
    generator_degree + 1
}

/// The work for finding those fractions, for each term of the generators that are solved.
pub(crate) const FRACTIONS_BUDGET_PER_TERM: u64 = 100_000;

/// The work for one trial of a whole ML degree before it is split by data with zeros. Smaller
/// counts gain nothing, since even an empty piece takes a million units or so.
pub(crate) const UNSPLIT_HEAD_START: u64 = 30_000_000;
/// The most data that are set to zero. Each doubles the number of pieces.
pub(crate) const MOST_ZERO_DATA: usize = 10;
/// If a piece of the finest split takes more work than this, no coarser one is tried.
pub(crate) const ZERO_DATA_PROBE_BUDGET: u64 = 200_000_000;

/// From this degree on, the likelihood equations of a nearly homogeneous polynomial are solved on
/// the cone. For Feynman graphs that takes up to half more work in degrees 3 and 4, as much in
/// degree 5, and a third as much in degree 10.
pub(crate) const LEAST_DEGREE_ON_CONE: u64 = 6;

/// The work for finding a hypersurface of low degree through a base locus.
pub(crate) const ENCLOSURE_BUDGET: u64 = 50_000_000;

/// The highest degree of such a hypersurface, for a map with forms of this degree. One of a higher
/// degree, or one for cubics, saves less than its test costs.
pub(crate) fn highest_enclosing_degree(map_degree: u64) -> u32 {
    if map_degree > 3 { (map_degree / 3) as u32 } else { 0 }
}

/// The first budget for a map's last projective degree, whose rival is the equations of its image.
pub(crate) const LAST_DEGREE_BUDGET: u64 = 200_000_000;
/// The work for finding those equations, which is enough for some 2,500 monomials of one weight.
pub(crate) const RELATIONS_BUDGET: u64 = 1_000_000_000;
/// The first budget for that, with the proof that they define the image, which is enough for a degree of 1,000.
pub(crate) const IMAGE_BUDGET: u64 = 20_000_000_000;
/// The sections that are factored for that proof. About five suffice if it can succeed.
pub(crate) const MOST_SECTIONS_FACTORED: usize = 40;

/// The first budgets for a task about a parametrization, on its source and by its equations. Equations
/// that serve are mostly found at once, so they get less.
pub(crate) const SOURCE_HEAD_START: u64 = 400_000_000;
pub(crate) const EQUATIONS_HEAD_START: u64 = 200_000_000;
/// That for the degree of the image from a branch. Its cost follows the degree alone, and its rivals'
/// the base locus or the dimension too, so it gets the most.
pub(crate) const BRANCH_HEAD_START: u64 = 1_600_000_000;

/// The work for each term and variable of finding orbits and slices. Rank loci take up to a tenth.
pub(crate) const ORBIT_BUDGET_PER_ENTRY: u64 = 1_000_000;
/// The Gauss map is tried once a proof by minors has not ended within this work, which is about
/// the least that it takes.
pub(crate) const GAUSS_MAP_HEAD_START: u64 = 10_000_000;

/// The work for finding redundant generators among so many terms. The test ends at the highest
/// generator's degree, so it passes this only for degrees far apart.
pub(crate) fn redundancy_budget(terms: usize) -> u64 {
    1_000_000 + 20_000 * terms as u64
}

/// The first budget for a whole Groebner basis of a sparse ideal with so many terms, to find its
/// codimension. General slices, its rival, get four times as much, and so at least a head start.
pub(crate) fn sparse_basis_budget(terms: usize) -> u64 {
    HEAD_START / 4 + 3000 * terms as u64
}

/// In a discriminant's first rounds, the most lines that a group of factors may take for one parameter. Later
/// rounds have no limit. The steps are so large that starting anew wastes little.
pub(crate) const MOST_LINES_IN_FIRST_ROUNDS: [usize; 2] = [32, 512];

/// Whether a discriminant should be sought on faces first. A first round takes some lines of this work for
/// each free parameter but the first. A torus has about 2^(n + 1) coordinate faces, and even a small one takes a
/// few milliseconds.
pub(crate) fn faces_are_cheaper(line_work: u64, free_parameters: usize, dimension: usize) -> bool {
    let lines = MOST_LINES_IN_FIRST_ROUNDS[0] * free_parameters.saturating_sub(1);
    dimension > 1 && line_work as f64 * lines as f64 > 5e6 * 2_f64.powi(dimension as i32 + 1)
}

/// The work for factoring a family's polynomials. A factor takes some lines for each variable, and each line a
/// pass over the terms. This allows for some dozens of short factors.
pub(crate) fn factoring_budget(variables: usize, terms: usize) -> u64 {
    100_000_000 + 5000 * (variables * variables * terms) as u64
}
