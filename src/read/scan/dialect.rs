//! The few points on which the systems give one text different meanings.

/// In the order of how sure the signs of each are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dialect {
    /// `2x3y` is one monomial, and `%` is an operator.
    Singular,
    /// Magma, Mathematica, msolve, LaTeX, and text that names no system.
    Common,
    /// `//` and `%` are operators, and `R.0` is the first variable.
    Sage,
    /// `--` always begins a comment, and `//` and `%` are operators.
    Macaulay2,
}

/// The two ends of a text, where its ring and its prompts are. Searching them takes little time.
pub fn sample(text: &str) -> impl Iterator<Item = &str> {
    const BYTES: usize = 1 << 16;
    let boundary = |from: usize| {
        (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
    };
    let head = boundary(BYTES);
    [&text[..head], &text[boundary(text.len().saturating_sub(BYTES).max(head))..]].into_iter()
}

impl Dialect {
    pub fn of(text: &str) -> Self {
        let lines = sample(text).flat_map(|part| part.split(['\n', '\r']));
        let code =
            lines.filter_map(|line| line.split('#').next()?.split("//").next()?.split("--").next());
        code.flat_map(|line| line.split(';'))
            .filter_map(Self::of_statement)
            .min()
            .unwrap_or(Self::Common)
    }

    fn of_statement(statement: &str) -> Option<Self> {
        let (left, right) = statement.split_once('=').unwrap_or(("", statement));
        let mut words = left.split_whitespace();
        let typed = matches!(words.next(), Some("ring" | "ideal" | "poly")) && words.count() == 1;
        let has = |marks: &[&str]| marks.iter().any(|mark| right.contains(mark));
        if typed && !left.contains(['(', '{', '<']) {
            Some(Self::Singular)
        } else if left.ends_with(':') && has(&["PolynomialRing", "Space"]) {
            Some(Self::Common)
        } else if left.contains(".<")
            || has(&["PolynomialRing(", ".ideal(", "QQ['", "QQ[\"", ")['", ")[\""])
        {
            Some(Self::Sage)
        } else if has(&["QQ", "ZZ/", "ZZ /", "CC[", "kk[", "MultiProjCoordRing"])
            || (has(&["GF"]) && has(&["["]))
        {
            Some(Self::Macaulay2)
        } else {
            None
        }
    }
}
