//! Statements that ask about the ideal and leave it alone.

use super::outline::Outline;
use crate::read::scan::{Bracket, Cursor, Dialect, Kind};

/// These ask for a class of what follows.
const CLASSES: [&str; 15] = [
    "time",
    "elapsedTime",
    "print",
    "Print",
    "CSM",
    "Segre",
    "Chern",
    "Euler",
    "segre",
    "euler",
    "CSMA",
    "SegreA",
    "FultonA",
    "EulerProj",
    "EulerAff",
];
/// These ask something else about an ideal or a ring.
const QUERIES: [&str; 32] = [
    "dim",
    "codim",
    "degree",
    "mult",
    "vdim",
    "size",
    "genus",
    "numgens",
    "betti",
    "res",
    "gb",
    "hilb",
    "hilbertPolynomial",
    "hilbertSeries",
    "isHomogeneous",
    "isPrime",
    "toString",
    "describe",
    "ChowRing",
    "dimension",
    "groebner_basis",
    "hilbert_polynomial",
    "is_prime",
    "inject_variables",
    "show",
    "Dimension",
    "Degree",
    "GroebnerBasis",
    "Groebner",
    "IsPrime",
    "ClearAll",
    "Proj",
];
/// These give the same ideal again, so they are queries only where the result is dropped.
const REWRITINGS: [&str; 5] = ["std", "groebner", "gens", "trim", "mingens"];
/// No query is longer.
const QUERY_TOKENS: usize = 64;

impl<'t> Outline<'t> {
    /// What a statement such as `time CSM ideal(f)` asks about.
    pub fn subject(&self, statement: Cursor<'t>) -> Cursor<'t> {
        let asks =
            |at: &Cursor| CLASSES.contains(&at.spelling()) && !self.is_variable(at.spelling());
        statement.tokens().take(QUERY_TOKENS).find(|at| !asks(at)).unwrap_or(statement)
    }

    /// Whether the statement only asks about what is defined, as `CSM I` and `I.dimension()` do.
    pub fn is_query(&self, statement: Cursor<'t>, is_dropped: bool) -> bool {
        let (mut asks, mut previous) = (false, statement);
        for (count, at) in statement.tokens().enumerate() {
            let word = at.spelling();
            let is_known = self.defined.contains(word) || self.ring_names.contains(word);
            match at.kind() {
                _ if count > QUERY_TOKENS || self.is_variable(word) => return false,
                Kind::Name if is_known => {
                    asks |= count == 0 && is_dropped && at.ahead().kind() == Kind::End
                }
                Kind::Name if CLASSES.contains(&word) || QUERIES.contains(&word) => asks = true,
                Kind::Name if is_dropped && REWRITINGS.contains(&word) => asks = true,
                Kind::Name
                    if previous.kind() == Kind::Arrow || at.ahead().kind() == Kind::Arrow => {}
                Kind::Quoted if asks || at.dialect == Dialect::Singular => asks = true,
                Kind::Open(Bracket::Round) | Kind::Close(Bracket::Round) => {}
                Kind::Comma | Kind::Dot | Kind::Arrow => {}
                Kind::Slash if self.ring_names.contains(previous.spelling()) => {}
                _ => return false,
            }
            previous = at;
        }
        asks
    }
}
