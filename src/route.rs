//! The routes: the ways to a result that a call may take or leave, without changing the result.
//!
//! The tables in `classes/` and `tasks/` say in which order they are tried, and
//! docs/internals/mathematics.md why each is right.

macro_rules! routes {
    ($($variant:ident: $name:literal,)+) => {
        /// A way to a result.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Route {
            $(#[doc = $name] $variant,)+
        }

        impl Route {
            /// Every route.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in a report and in the log.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

routes! {
    LinearSpan: "a linear generator cuts the space down",
    FewerGenerators: "redundant generators are dropped",
    LinearFactors: "linear factors are split off",
    Arrangement: "hyperplane arrangements",
    Cone: "a cone over a smaller scheme",
    SmoothAtFixedPoints: "smooth at the fixed points of a torus",
    Orbits: "orbits and slices at the fixed points of a torus",
    FixedLocus: "the fixed locus of a torus",
    Product: "a product of projective spaces",
    CompleteIntersection: "complete intersection",
    Smooth: "proved smooth",
    SmoothInTorus: "proved smooth in the torus",
    SeparateVariables: "a product in separate variables",
    InsideTorus: "the complement lies in the torus",
    TorusCoordinates: "better coordinates in the torus",
    NewtonPolytopes: "nondegenerate Newton polytopes",
    LinearVariable: "the fibres of a linear variable",
    Quadric: "the rank of a quadric",
    Toric: "a toric variety",
    Tower: "tower",
    InclusionExclusion: "inclusion-exclusion",
    TowerOnVariety: "tower on the variety",
    ConjugatePoints: "the Chern-Mather class, and conjugate singular points",
    BaseOfAffineCone: "the polar degrees of an affine cone's base",
    NewtonDiagram: "a nondegenerate Newton diagram",
    MilnorNumbers: "the Milnor numbers of an isolated singularity",
    LastDegree: "the last projective degree",
    OnSource: "counts on the source of the parametrization",
    Branch: "a branch of a curve section of the image",
    ImageEquations: "the equations of the image",
    TameByCounts: "the counts show that the characteristic is tame",
    TameByLift: "the same counts over QQ show that the characteristic is tame",
    RationalGraph: "critical points on a parametrization",
    ZeroData: "the likelihood of data with zeros",
    OffBaseLocus: "a hypersurface of low degree holds the base locus",
}
