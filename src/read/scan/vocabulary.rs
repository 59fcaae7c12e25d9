//! The words that the reader knows. Arguments are told apart by their types, so that one meaning
//! serves `minors(2, M)`, `Minors(M, 2)` and `M.minors(2)`.

use std::iter::repeat;

use itertools::Itertools;
use once_cell::race::OnceBox;

/// Meanings, each with its spellings between spaces.
pub type Words = &'static [(Word, &'static str)];

/// Each meaning, with the spellings that it has in all dialects.
macro_rules! words {
    ($($(#[$about:meta])* $word:ident $(= $spellings:literal)?,)*) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum Word { $($(#[$about])* $word,)* }
        const SHARED: Words = &[$($((Word::$word, $spellings),)?)*];
    };
}

words! {
    Ideal = "ideal Ideal PolynomialIdeal defining_ideal DefiningIdeal",
    /// The ideal of the leading terms.
    MonomialIdeal = "monomialIdeal",
    Scheme = "subscheme Scheme scheme Curve curve Surface variety projectiveVariety \
        projective_scheme",
    /// An ideal whose variables and parameters may follow its generators.
    System = "System",
    /// Gives its argument back.
    Same = "expand Expand factor Factor Simplify Thread symbol grade coordinate_ring \
        CoordinateRing homogeneous_coordinate_ring",
    /// Gives the same ideal, with generators that only its system knows.
    Rewrite = "trim std groebner mingens slimgb interred minbase",
    /// Moves a value into the ring that it names.
    Coerce = "sub substitute promote",
    /// Moves a value out of the ring that it names, into the current one.
    Import = "imap fetch",
    Gens = "gens generators vars Basis Generators",
    Gen = "gen",
    Flatten = "flatten Flatten List list toList toSequence vec vcat Join join Eltseq collect",
    Rows = "entries",
    First = "first First",
    Sum = "sum Total",
    Product = "product prod",
    Sqrt = "sqrt Sqrt",
    Imaginary,

    // Matrices, by the order in which a list fills them. A triangle is filled by rows.
    ByRows = "matrix Matrix genericmat",
    ByColumns = "genericMatrix reshape",
    UpperSymmetric = "genericSymmetricMatrix symmat",
    UpperSkew = "genericSkewMatrix skewmat",
    LowerSymmetric = "SymmetricMatrix",
    LowerSkew = "AntisymmetricMatrix",
    /// Mathematica's matrix of new variables.
    Array = "Array",
    Transpose = "transpose Transpose",
    Determinant = "det Det determinant Determinant",
    Minors = "minors Minors",
    MinorIdeal,
    Pfaffian = "pfaffian Pfaffian",
    Pfaffians = "pfaffians Pfaffians",
    PfaffianIdeal,
    /// It has a row for each polynomial.
    Jacobian = "jacobian Jacobian JacobianMatrix jacob gradient Gradient Grad",
    TransposedJacobian = "jacobian_matrix jacobi_matrix",
    JacobianIdeal = "jacobian_ideal jacobi_ideal JacobianIdeal",
    SingularLocus = "singularLocus",
    Derivative = "diff derivative Derivative differentiate",
    /// It has the variable first.
    ReversedDerivative,

    /// Coefficients are exact, so a larger field of characteristic 0 changes nothing.
    Rationals = "QQ Q ℚ CC C ℂ k K 𝕜 𝕂 Bbbk QQbar Rationals RationalField rational_field \
        ComplexField AlgebraicClosure Complexes",
    Integers = "ZZ Z ℤ IntegerRing",
    Inexact = "RR ℝ RDF RealField kk",
    /// A set in which solutions are sought, and which is no field of ours.
    Reals,
    Finite = "GF FiniteField GaloisField finite_field Integers Zmod IntegerModRing F FF 𝔽",
    Fractions = "frac Frac FractionField fraction_field FieldOfFractions FunctionField \
        RationalFunctionField rational_function_field toField",
    NumberField = "NumberField number_field extension ext",
    Quadratic = "QuadraticField quadratic_field",
    Cyclotomic = "CyclotomicField cyclotomic_field",
    Ring = "PolynomialRing polynomial_ring @polynomial_ring graded_polynomial_ring \
        GradedPolynomialRing",
    Projective = "ProjectiveSpace projective_space Proj proj",
    Affine = "AffineSpace affine_space Spec spec",
    Torus = "LaurentPolynomialRing laurent_polynomial_ring",
    Multiprojective = "ProductProjectiveSpaces ProductProjectiveSpace MultiProjCoordRing",
    Weighted = "WeightedProjectiveSpace TermOrder",
    Quotient = "quo quotient QuotientRing quotient_ring",
    RingOf = "ring parent Parent",
    /// Declares the variables that it has in quotes.
    Symbols = "var symbols polygen",

    /// Asks for something that this library computes, and so names the ideal.
    Class = "CSM csm Chern chern Euler euler CSMA SegreA FultonA EulerProj EulerAff SegreClass \
        segreClass chernClass CSMClass eulerChar ChernSchwartzMacPherson EulerCharacteristic \
        euler_characteristic segre_class projective_degrees projectiveDegrees MLdegree",
    /// The same, of one scheme inside another if there are two.
    Pair = "Segre segre multiplicity",
    /// Asks about equations in any form. Their unknowns and their field may follow.
    Solve = "Solve NSolve SolveValues NSolveValues Reduce GroebnerBasis Groebner solve fsolve \
        monodromy_solve witness_set mixed_volume coker cokernel",
    /// Asks something else about an ideal.
    Query = "dim codim degree degrees multidegree mult vdim genus genera betti res resolution gb \
        groebnerBasis hilb hilbertPolynomial hilbertSeries hilbertFunction regularity comodule \
        isHomogeneous isPrime isPrimary isSmooth describe ChowRing makeChowRing \
        dimension codimension krull_dimension krull_dim vector_space_dimension vector_space_dim \
        normal_basis groebner_basis hilbert_polynomial hilbert_series hilbert_numerator is_prime \
        is_primary is_maximal is_smooth is_singular is_homogeneous is_radical is_irreducible \
        arithmetic_genus Dimension QuotientDimension VarietySizeOverAlgebraicClosure Degree Genus \
        ArithmeticGenus IsPrime IsPrimary IsRadical IsReduced IsIrreducible IsHomogeneous \
        IsSingular IsNonsingular IsZeroDimensional HilbertPolynomial HilbertSeries \
        HilbertDimension NumberOfSolutions solutions nsolutions real_solutions nreal nsingular \
        nnonsingular results certify inject_variables decompose minimalPrimes \
        minimal_associated_primes primaryDecomposition primary_decomposition PrimaryDecomposition",
    /// Asks about any value, so that a list in it need not be equations.
    Measure = "size numgens ngens rank length len Length cputime walltime Cputime cpuTime \
        currentTime toString toExternalString tex latex",
    /// Shows or checks its arguments.
    Print = "print Print println printf show display assert @assert @show @elapsed timing \
        elapsedTiming Timing AbsoluteTiming MatrixForm string format isSubset not",
    /// Gives its argument back, which may be a whole statement.
    Timer = "time elapsedTime @time const",

    // These begin statements.
    Setting = "LIB needsPackage loadPackage import from using with Needs option short printlevel \
        printWidth setRandomSeed set_random_seed SetSeed quit exit Defining",
    /// Takes the values from names.
    Clear = "restart clearAll ClearAll Clear",
    Use = "use setring",
    Variables = "@var @polyvar @variables",
    Block,
    AffineBlock,
    Parameters,
    Functions,
    Program = "for For while While do Do if If proc function procedure def return load needs \
        scan select foreach         include map apply Table Sum random Random RandomInteger random_element rand randn \
        saturate saturation Saturation sat radical Radical eliminate Eliminate kernel ker \
        intersect",
}

impl Word {
    pub(super) fn shared(spelling: &str) -> Option<Self> {
        static TABLE: OnceBox<Vec<(&str, Word)>> = OnceBox::new();
        let pairs = SHARED.iter().flat_map(|&(word, list)| list.split(' ').zip(repeat(word)));
        let table = TABLE.get_or_init(|| Box::new(pairs.sorted_by_key(|pair| pair.0).collect()));
        table.binary_search_by_key(&spelling, |pair| pair.0).ok().map(|k| table[k].1)
    }

    pub fn is_class(self) -> bool {
        matches!(self, Self::Class | Self::Pair)
    }

    pub fn asks(self) -> bool {
        self.is_class() || matches!(self, Self::Solve | Self::Query | Self::Measure | Self::Print)
    }

    /// How surely a question of this kind names the ideal.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Class | Self::Pair => 3,
            Self::Solve => 2,
            Self::Query => 1,
            _ => 0,
        }
    }

    pub fn is_space(self) -> bool {
        use Word::*;
        matches!(self, Ring | Projective | Affine | Torus | Multiprojective)
    }

    /// Whether it makes a ring or a field, whose names may be new.
    pub fn declares(self) -> bool {
        use Word::*;
        self.is_space()
            || matches!(self, Finite | Fractions | NumberField | Quadratic | Cyclotomic | Symbols)
    }
}
