//! The tokens that all dialects share, with their spellings in ASCII, Unicode and LaTeX.

use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
// The blocks of Unicode that hold letters. The exact set would take long to compile.
#[logos(subpattern letter = r"[A-Za-zµÀ-ÖØ-öø-ˁˇ-ῼₐ-ↈⰀ-ⷞぁ-\u{fdfb}Ａ-ￜ\u{10000}-\u{3ffff}]")]
#[logos(subpattern stem = r"((?&letter)|_)(((?&letter)|[0-9_'])*((?&letter)|[0-9']))?")]
#[logos(subpattern greek = "(?i-u:alpha|beta|gamma|delta|(var)?(epsilon|theta|rho|phi)|zeta|eta|\
    iota|kappa|lambda|mu|nu|xi|pi|sigma|tau|upsilon|chi|psi|omega|omicron)")]
#[logos(subpattern font = r"\\(text(rm|it|tt)?|math(rm|it|tt|bb|bf|cal|frak)|mbox|operatorname|Bold)")]
#[logos(subpattern raised = "[⁰¹²³⁴-⁹⁻]+")]
// Magma and Mathematica wrap a long number with backslashes, and LaTeX parts thousands with `\,`.
#[logos(subpattern digits = r"[0-9]+(\\[\n\r](?-u:\s)*[0-9]+|\\,[0-9]{3})*")]
pub enum Kind {
    /// A word with its indices: `x`, `x_{1,2}`, `x(1)`, `x2y3`, `\alpha`, `\[Alpha]`, `@var`.
    #[regex(r"(@?(?&stem)|\\(?&greek)|\\\[(?&greek)\])", with_indices, priority = 3)]
    #[regex(r"\\(QQ?|ZZ?|CC?|RR|PP?|FF?|Bbbk|ell|det|sqrt|mathbb [A-Z])", with_indices)]
    #[regex(r"(?&font)\{(?-u:\s)*((?&letter)|[0-9])+(?-u:\s)*\}", with_indices, priority = 3)]
    #[regex(r"\$\.[0-9]+|_\*", priority = 4)]
    Name,
    /// A power of ten belongs to it only as programs write one: `2.5E-01`.
    #[regex(r"(?&digits)|(?&digits)?\.(?&digits)|[0-9]\.[0-9]*[eE][-+][0-9]{2,3}|[½⅓⅔¼¾]")]
    Number,
    #[regex("(?&raised)")]
    Superscript,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Quoted,
    #[regex("[+＋]")]
    Plus,
    #[regex("[-−–—‐‑‒﹣－]")]
    Minus,
    #[regex(r"[*·⋅∙×∗\u{2062}]|\\(cdot|times|ast)")]
    Times,
    #[regex("[/⁄∕÷]")]
    Slash,
    #[regex(r"[ˆ^]|\*\*")]
    Caret,
    #[regex(r"\\[dt]?frac")]
    Fraction,
    #[regex(r"[,，]|&&|(?&font)\{ *and *\}", priority = 4)]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex(r":|\\colon")]
    Colon,
    #[token(".")]
    Dot,
    #[regex(r"\.\.+|[…⋯]|\\([lc]?dots|dotsc)")]
    Dots,
    #[regex("==?")]
    Equals,
    #[regex(r":=|≔|\\coloneqq")]
    Assign,
    #[regex("[-=]>")]
    Arrow,
    #[regex(r"\|\|?")]
    Bar,
    /// Mathematica's `//`, which applies the function after it.
    Then,
    #[regex(r"[⊂⊆∈]|\\(subset|subseteq|in|lhd|triangleleft)")]
    Within,
    #[regex(r"[(\[{<⟨\u{2329}\u{3008}]|\\(\{|langle|lbrace)", bracket)]
    Open(Bracket),
    #[regex(r"[)\]}>⟩\u{232a}\u{3009}]|\\(\}|rangle|rbrace)", bracket)]
    Close(Bracket),
    /// What has no place in a polynomial.
    #[regex(r"[-+*/^!<>]=|[-+*]:=|=[=!]=|<<|\\[A-Za-z]+", priority = 0)]
    #[regex(r"\\(begin|end)\{[A-Za-z]*matrix\*?\}", priority = 5)]
    Other,
    /// A comment or a string that never ends.
    #[regex(r#"["']|""""#)]
    Unclosed,
    /// A name that is past the limit on length.
    Overlong,
    End,

    /// Blanks, a terminal's colours, Python's long strings, and what only changes the look.
    #[regex(r"[\s&~\x1a\u{feff}\u{200b}\u{200e}\u{2060}]|\x1b\[[0-9;]*[mK]?", priority = 1)]
    #[regex(r#""""("?"?[^"])*""""#)]
    #[regex(
        r"\\([,;:! \n\r]|\r\n|(left|right)\.?|[bB]igg?[lr]?|(display|text)style|nonumber|notag)"
    )]
    #[regex(r"\\allowbreak|\\(label|tag|hspace|phantom)(\{[^{}]*\})?|(?&font)\{ *\}")]
    Space,
    #[regex(r"[\n\r\x0b\x0c\u{85}\u{2028}\u{2029}]|\r\n")]
    LineEnd,
    /// What ends a line or a formula in LaTeX. The brace before a system has no partner.
    #[regex(r"\$|\\([\[\]()]|q?quad|newline|cr|\\(\[[-0-9. ]*(pt|mm|cm|ex|em)\])?)")]
    #[regex(r"(\\left\\\{\s*)?\\(begin|end)\{[A-Za-z*]*\}(\[[tbc]\])?", priority = 4)]
    #[regex(r"(\\left\\\{\s*)?\\begin\{(array|align(ed)?at\*?)\}(\[[tbc]\])?\{[^{}]*\}")]
    LineBreak,
}

/// What may follow a word and belongs to it. This is a lexer of its own, since in `Kind` each kind of
/// word would have a copy of it, and the time to compile a lexer grows with the square of its size.
#[derive(Logos, Clone, Copy, PartialEq)]
// The blocks of Unicode that hold letters. The exact set would take long to compile.
#[logos(subpattern letter = r"[A-Za-zµÀ-ÖØ-öø-ˁˇ-ῼₐ-ↈⰀ-ⷞぁ-\u{fdfb}Ａ-ￜ\u{10000}-\u{3ffff}]")]
#[logos(subpattern numbers = r"(?-u:[,\s]*[0-9][0-9,\s]*)")]
#[logos(subpattern labels = r"(?-u:[,\s])*((?&letter)|[0-9])((?&letter)|(?-u:[0-9,\s]))*")]
// Julia prints x[1,2] as x₁₋₂.
#[logos(subpattern lowered = "[₀-₉]+(₋[₀-₉]+)*")]
enum Index {
    #[regex(r"_\{(?&labels)\}|_\((?&labels)\)|_[0-9]+|_[a-z]|(?&lowered)")]
    Subscript,
    /// A power, which may be set before a subscript.
    #[regex(r"\^\{(?&numbers)\}|\^[0-9]+|[⁰¹²³⁴-⁹⁻]+")]
    Power,
    /// As in `x(1)(2)` and `x[1,2]`.
    #[regex(r"(\((?&numbers)\)|\[(?&numbers)\])+", priority = 4)]
    Numbers,
    /// As in `Subscript[x, 1]`.
    #[regex(r"\[(?&labels)\]", priority = 3)]
    Labels,
}

/// The index that a text begins with, and its length.
fn index(text: &str) -> Option<(Index, usize)> {
    let mut lexer = Index::lexer(text);
    Some((lexer.next()?.ok()?, lexer.span().end))
}

/// The length of the subscript that a text begins with.
fn subscript_length(text: &str) -> Option<usize> {
    index(text).filter(|found| found.0 == Index::Subscript).map(|found| found.1)
}

/// The length of a name such as `{x}_1`, if a text begins with one.
pub fn braced_name_length(text: &str) -> Option<usize> {
    let [b'{', letter, b'}', ..] = text.as_bytes() else { return None };
    letter.is_ascii_alphabetic().then(|| subscript_length(&text[3..]))?.map(|length| 3 + length)
}

/// Adds a word's indices to its token.
fn with_indices(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();
    let length = match index(rest) {
        Some((Index::Subscript | Index::Numbers, length)) => length,
        Some((Index::Power, power)) => {
            subscript_length(&rest[power..]).map_or(0, |lower| power + lower)
        }
        Some((Index::Labels, length)) if lexer.slice() == "Subscript" => length,
        Some((Index::Labels, _)) | None => 0,
    };
    lexer.bump(length);
}

fn bracket(lexer: &mut Lexer<Kind>) -> Bracket {
    match lexer.slice() {
        "(" | ")" => Bracket::Round,
        "[" | "]" => Bracket::Square,
        "{" | "}" | "\\{" | "\\}" | "\\lbrace" | "\\rbrace" => Bracket::Curly,
        _ => Bracket::Angle,
    }
}

/// Whether letters spell a Greek one.
pub fn is_greek(letters: &str) -> bool {
    Kind::lexer(&format!("\\[{letters}]")).next() == Some(Ok(Kind::Name))
}

impl Kind {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Name | Self::Number | Self::Quoted | Self::Fraction | Self::Open(_))
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Plus | Self::Minus | Self::Times | Self::Caret | Self::Superscript)
    }

    pub fn assigns(self) -> bool {
        matches!(self, Self::Equals | Self::Assign)
    }
}
