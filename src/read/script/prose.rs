//! Rings that are described in words, as Sage, Magma and Macaulay2 print them and papers give them.

use super::fields::parameters;
use super::outline::{Outline, Step};
use super::rings::{quotient, weighted};
use crate::algebra::Ambient;
use crate::control::Result;
use crate::read::declaration::Declaration;
use crate::read::grammar::{integer, variable_list};
use crate::read::limits::Account;
use crate::read::scan::word::{key, raised};
use crate::read::scan::{Bracket, Cursor, Kind, sample};

/// The words of a description that say nothing we need.
const FILLERS: [&str; 30] = [
    "Ideal",
    "Multivariate",
    "Univariate",
    "Graded",
    "Polynomial",
    "polynomial",
    "Ring",
    "ring",
    "Closed",
    "subscheme",
    "Scheme",
    "Curve",
    "Surface",
    "Plane",
    "Projective",
    "Space",
    "defined",
    "Homogeneous",
    "Inhomogeneous",
    "Radical",
    "Prime",
    "Primary",
    "Non",
    "radical",
    "prime",
    "primary",
    "Groebner",
    "Basis",
    "basis",
    "by",
];
const HEADINGS: [&str; 7] =
    ["generators", "polynomials", "equations", "ideal", "basis", "system", "gens"];
/// No description is longer, apart from its variables.
const MOST_WORDS: usize = 40;

impl<'t> Outline<'t> {
    /// Reads a statement such as `Variables: x, y` or `vars = {x, y}`.
    pub fn labelled(&mut self, label: Cursor<'t>, mut body: Cursor<'t>) -> Result<bool> {
        let (start, mut declaration) = (body, Declaration::default());
        let has_colon = label.ahead().kind() == Kind::Colon;
        match &*label.spelling().to_lowercase() {
            "variables" | "vars" => {
                let brackets = [Bracket::Round, Bracket::Square, Bracket::Curly];
                let bracket = brackets.into_iter().find(|&bracket| body.eat(Kind::Open(bracket)));
                declaration.variables = Some(variable_list(&mut body, &self.constants)?);
                bracket
                    .map(|bracket| body.expect(Kind::Close(bracket), "a variable"))
                    .transpose()?;
            }
            "characteristic" | "char" => {
                let characteristic = self.characteristic(&mut body)?;
                self.constants.insert(label.spelling(), characteristic as i64);
                declaration.characteristic = Some(characteristic);
            }
            "field" if has_colon => declaration.characteristic = Some(self.whole_field(&mut body)?),
            "ring" if has_colon => return self.ring(body, None),
            "order" if has_colon => return Ok(true),
            heading if has_colon && HEADINGS.contains(&heading) => {
                let (body, end) = (body.token.start, body.text.len());
                self.steps.extend((body < end).then_some(Step {
                    whole: body..end,
                    body,
                    is_ideal: false,
                }));
                return Ok(true);
            }
            _ => return Ok(false),
        }
        body.expect(Kind::End, "the end of the line")?;
        self.declare(start, declaration).map(|()| true)
    }

    fn whole_field(&self, cursor: &mut Cursor<'t>) -> Result<u64> {
        let start = *cursor;
        let field = self.field(cursor)?.filter(|_| !matches!(cursor.kind(), Kind::Open(_)));
        field.ok_or_else(|| parameters(&start))
    }

    /// The statement without a closing `\subset ..`, `in ..` or `of ..`, which is read.
    pub fn without_clause(
        &mut self,
        statement: Cursor<'t>,
        account: &mut Account,
    ) -> Result<Cursor<'t>> {
        let may_have = sample(statement.rest()).any(|part| {
            !part.is_ascii() || ["\\", " of", " in"].iter().any(|mark| part.contains(mark))
        });
        if !may_have
            || is_description(&statement)
            || matches!(statement.spelling(), "for" | "Field")
        {
            return Ok(statement);
        }
        let mut depth = 0_usize;
        for at in statement.tokens() {
            account.spend(30)?;
            match at.kind() {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.saturating_sub(1),
                Kind::Within if depth == 0 => {
                    self.clause(at.ahead())?;
                    return Ok(statement.over(statement.token.start..at.token.start));
                }
                _ => {}
            }
        }
        Ok(statement)
    }

    fn clause(&mut self, start: Cursor<'t>) -> Result<()> {
        if self.ring(start, None)? {
            return Ok(());
        } else if let Some(mut rest) = self.description(start)? {
            return rest.expect(Kind::End, "the end of the ring");
        }
        let (key, inner_power) = key(start.spelling());
        let ambient = match key.split('_').next().unwrap_or("") {
            "P" | "PP" | "CP" | "ℙ" if !key.contains(|c: char| c.is_ascii_digit()) => {
                Ambient::Projective
            }
            "A" | "AA" | "C" | "CC" | "𝔸" | "ℂ" => Ambient::Affine,
            _ => return Err(start.unexpected("a ring such as QQ[x,y,z], or a space such as P^2")),
        };
        let power = inner_power
            .filter(|_| start.ahead().kind() == Kind::End)
            .unwrap_or(start.ahead().rest());
        // The field may follow, unless it is finite or another factor comes after it.
        let is_idle = |field: &str| !field.contains(|c: char| c.is_ascii_digit() || c == '^');
        let power = power
            .split_once(['_', '('])
            .filter(|(_, field)| is_idle(field))
            .map_or(power, |(power, _)| power);
        let digits =
            power.chars().take(20).filter(|c| !"^{}".contains(*c)).map(|c| raised(c).unwrap_or(c));
        let dimension = digits.collect::<String>().trim().parse();
        self.dimension =
            Some((start, dimension.map_err(|_| start.ahead().unexpected("one dimension"))?));
        self.declare(start, Declaration { ambient: Some(ambient), ..Declaration::default() })
    }

    /// Reads a description such as `Polynomial Ring in x, y over Rational Field`, and gives what
    /// follows it.
    pub fn description(&mut self, start: Cursor<'t>) -> Result<Option<Cursor<'t>>> {
        if !is_description(&start) {
            return Ok(None);
        }
        let (mut cursor, mut declaration) = (start, Declaration::default());
        for _ in 0..MOST_WORDS {
            let at = cursor;
            cursor.advance();
            match at.spelling() {
                "" => break,
                "by" | ":" if cursor.kind() != Kind::Colon => break,
                "in" => declaration.variables = Some(variable_list(&mut cursor, &self.constants)?),
                "over" => declaration.characteristic = Some(self.whole_field(&mut cursor)?),
                "Affine" => declaration.ambient = Some(Ambient::Affine),
                "Laurent" => declaration.ambient = Some(Ambient::Torus),
                "Quotient" => return Err(quotient(&at)),
                "Weighted" => return Err(weighted(&at)),
                "Variable" if cursor.eat_name(&["weights"]) && cursor.eat(Kind::Colon) => {
                    let is_standard = cursor.rest().chars().all(|c| "[1, ]".contains(c));
                    return if is_standard {
                        Ok(Some(cursor.over(0..0)))
                    } else {
                        Err(weighted(&at.ahead()))
                    };
                }
                "dimension" => {
                    self.dimension = integer(&mut cursor, &self.constants).map(|n| (at, n))
                }
                "rank" | "Dimension" => drop(integer(&mut cursor, &self.constants)),
                // Macaulay2's `Ideal of R` and `Ideal of QQ[x..z]`.
                "of" if cursor.ahead().kind() == Kind::End || self.ring(cursor, None)? => {
                    return Ok(Some(cursor.over(0..0)));
                }
                word if FILLERS.contains(&word) || matches!(word, "of" | "," | "-" | ":") => {}
                _ => return Err(at.unexpected("the description of a ring")),
            }
        }
        if declaration != Declaration::default() {
            self.declare(start, declaration)?;
        }
        Ok(Some(cursor))
    }
}

fn is_description(start: &Cursor) -> bool {
    let (word, next) = (start.spelling(), start.ahead());
    let leads = FILLERS.contains(&word)
        || matches!(word, "Affine" | "Quotient" | "Weighted" | "Variable" | "Dimension");
    leads
        && matches!(next.kind(), Kind::Name | Kind::Within | Kind::Comma | Kind::Number | Kind::End)
}
