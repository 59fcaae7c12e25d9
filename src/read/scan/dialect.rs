//! The points on which the systems give one text different meanings: a row for each system.

use super::text::{after, is_among, sample};
use super::token::Kind;
use super::vocabulary::{Word, Words};

pub struct Dialect {
    /// Beginnings of statements that only this system has, as patterns for [`after`].
    signs: &'static str,
    /// Marks that always begin a comment. Others do so only where no operator could stand.
    pub comments: &'static [&'static str],
    /// Whether they also do so before words.
    pub guesses_comments: bool,
    /// Whether `#` before a list is its length.
    pub has_length_mark: bool,
    /// Marks that are tokens of its own.
    pub marks: &'static [(&'static str, Kind)],
    /// These come before the shared words.
    words: Words,
    /// The index of a list's first item.
    pub first_index: Option<i64>,
    /// Whether variables are declared, so that `=` always assigns and `f(..)` is no product.
    pub is_language: bool,
    /// Whether `=` assigns even within brackets.
    pub assigns_anywhere: bool,
    /// The bracket that makes a call of any name right before it, though it is not declared.
    pub call_bracket: Option<&'static str>,
    /// Whether naming a quotient ring moves the variables into it.
    pub enters_quotients: bool,
    /// Whether `f(x)^2` is `f(x^2)`, and `\` is an operator.
    pub is_macaulay2: bool,
    /// Whether `+` joins lists, and `'xyz'` may be three names.
    pub is_sage: bool,
    /// Whether definitions have types, and `2x3y` is one monomial.
    pub is_singular: bool,
    /// Whether spaces and semicolons part a matrix, and `1/2x` divides by x.
    pub is_julia: bool,
}

/// msolve, LaTeX, and text that names no system.
pub const COMMON: Dialect = Dialect {
    signs: "",
    comments: &["#"],
    guesses_comments: true,
    has_length_mark: false,
    marks: &[],
    words: &[(Word::Imaginary, "im")],
    first_index: None,
    is_language: false,
    assigns_anywhere: false,
    call_bracket: None,
    enters_quotients: true,
    is_macaulay2: false,
    is_sage: false,
    is_singular: false,
    is_julia: false,
};

const LANGUAGE: Dialect = Dialect {
    guesses_comments: false,
    words: &[],
    first_index: Some(1),
    is_language: true,
    assigns_anywhere: true,
    enters_quotients: false,
    ..COMMON
};

pub const PHCPACK: Dialect = Dialect { words: &[(Word::Imaginary, "i I")], ..COMMON };

/// In the order of how sure their signs are.
const SYSTEMS: [Dialect; 8] = [
    // Bertini
    Dialect {
        signs: "variable_group •|hom_variable_group •",
        comments: &["%"],
        words: &[
            (Word::Imaginary, "I"),
            (Word::AffineBlock, "variable_group"),
            (Word::Variables, "variable"),
            (Word::Block, "hom_variable_group"),
            (Word::Parameters, "parameter random random_real"),
            (Word::Functions, "function"),
            (Word::Timer, "INPUT"),
            (Word::Setting, "constant subfunction"),
            (Word::Program, "pathvariable"),
        ],
        ..LANGUAGE
    },
    // Singular
    Dialect {
        signs: "ring •=|ideal •=|poly •=",
        comments: &["//", "#"],
        words: &[
            (Word::MinorIdeal, "minor"),
            (Word::Gen, "var"),
            (Word::Setting, "system timer rtimer"),
            (Word::Query, "kbase"),
            (Word::Measure, "nvars ncols nrows"),
            (Word::Program, "quotient module vector intmat"),
        ],
        enters_quotients: true,
        is_singular: true,
        ..LANGUAGE
    },
    // Julia
    Dialect {
        signs: "using •|@var •|@polyvar •|@variables •|•,…polynomial_ring(|…QQ[:|\
            …Oscar.|…import Oscar|…HomotopyContinuation",
        marks: &[("//", Kind::Slash)],
        words: &[
            (Word::Imaginary, "im"),
            (Word::Measure, "variables"),
            (Word::Setting, "Oscar HomotopyContinuation"),
        ],
        is_julia: true,
        ..LANGUAGE
    },
    // Magma
    Dialect {
        signs: "…:=…PolynomialRing|…:=…Space(|…:=ideal<",
        comments: &["//", "#"],
        guesses_comments: true,
        has_length_mark: true,
        words: &[(Word::Query, "Variety")],
        assigns_anywhere: false,
        ..LANGUAGE
    },
    // Maple
    Dialect {
        signs: "with(|restart:|•:=PolynomialIdeal(|•:=Matrix(|•:=<|\
            …tdeg(|…plex(|…Groebner:-|…Groebner[|…PolynomialIdeals:-|…PolynomialIdeals[",
        marks: &[(":=", Kind::Assign), (":", Kind::Semicolon)],
        words: &[
            (Word::Imaginary, "I"),
            (Word::Solve, "Basis HilbertDimension NumberOfSolutions IsZeroDimensional"),
            (Word::Measure, "indets nops"),
            (Word::Flatten, "tdeg plex grlex lexdeg"),
        ],
        first_index: Some(1),
        call_bracket: Some("("),
        ..COMMON
    },
    // Sage
    Dialect {
        signs: "•.<|…PolynomialRing(|….ideal(|…QQ['|…QQ[\"|…)['|…)[\"|\
            …var('|…var(\"|…symbols(|…Space(",
        words: &[
            (Word::Imaginary, "I"),
            (Word::Query, "variety is_zero is_one is_principal"),
            (Word::Print, "str repr type"),
            (Word::Program, "lambda"),
        ],
        first_index: Some(0),
        is_sage: true,
        ..LANGUAGE
    },
    // Macaulay2
    Dialect {
        signs: "…QQ|…ZZ/|…CC[|…kk[|…MultiProjCoordRing|…GF…[|…=GF",
        comments: &["--"],
        has_length_mark: true,
        marks: &[("<<", Kind::Comma)],
        words: &[
            (Word::Imaginary, "ii"),
            (Word::MinorIdeal, "minors"),
            (Word::PfaffianIdeal, "pfaffians"),
            (Word::TransposedJacobian, "jacobian"),
            (Word::ReversedDerivative, "diff"),
            (Word::Measure, "source target reduceHilbert"),
            (Word::Print, "net concatenate peek"),
            (Word::Setting, "endl newline flush"),
            (Word::Program, "quotient"),
        ],
        first_index: Some(0),
        enters_quotients: true,
        is_macaulay2: true,
        ..LANGUAGE
    },
    // Mathematica
    Dialect {
        signs: "(*|<<…`|Needs[|Clear…[|…Det[|…Minors[|…Sqrt[|…Expand[|\
            …Solve[|…SolveValues[|…Reduce[|…GroebnerBasis[|…D[…,|…Grad[|…Flatten[",
        marks: &[("//", Kind::Then)],
        words: &[
            (Word::Imaginary, "I"),
            (Word::Derivative, "D"),
            (Word::Measure, "Variables"),
            (Word::Print, "N Chop TableForm"),
            (Word::Reals, "Reals PositiveReals NonNegativeReals Integers PositiveIntegers"),
        ],
        assigns_anywhere: true,
        call_bracket: Some("["),
        ..COMMON
    },
];

impl Dialect {
    pub fn of(text: &str) -> &'static Self {
        let lines = sample(text).flat_map(|part| part.split(['\n', '\r']));
        let code = lines.filter_map(|line| {
            line.split(['#', '%']).next()?.split("//").next()?.split("--").next()
        });
        let statements: Vec<String> = code.flat_map(|line| line.split(';')).map(squeezed).collect();
        let shows = |system: &&Self| statements.iter().any(|s| after(s, system.signs).is_some());
        SYSTEMS.iter().find(shows).unwrap_or(&COMMON)
    }

    pub fn word(&self, spelling: &str) -> Option<Word> {
        let own = self.words.iter().find(|(_, list)| is_among(spelling, list));
        own.map(|(word, _)| *word).or_else(|| Word::shared(spelling))
    }
}

/// The text with spaces only between words.
fn squeezed(text: &str) -> String {
    text.split_whitespace().fold(String::new(), |left, right| {
        let parts =
            left.ends_with(char::is_alphanumeric) && right.starts_with(char::is_alphanumeric);
        left + if parts { " " } else { "" } + right
    })
}
