//! Rings written as a field with variables in square brackets, and what all rings share.

use super::constructors::Names;
use super::fields::parameters;
use super::outline::Outline;
use crate::algebra::{Ambient, Ring};
use crate::control::{Error, ErrorKind, Result};
use crate::read::declaration::Declaration;
use crate::read::grammar::{integer, variable_list};
use crate::read::limits::past;
use crate::read::scan::{Bracket, Cursor, Kind, brief};

pub fn weighted(at: &Cursor) -> Error {
    let message = format!(
        "`{}` makes a weighted ring, which is not that of a projective space or a product; give \
         each variable degree 1, or give a smooth toric variety's fan in JSON",
        brief(at.spelling())
    );
    at.error(ErrorKind::Unsupported, message)
}

pub fn quotient(at: &Cursor) -> Error {
    let message = "a quotient ring is not known; add its relations to the ideal, or for s(X,Y) list \
                   them under `inside` in JSON";
    at.error(ErrorKind::Unsupported, message)
}

/// Passes tokens up to a comma or a bracket that closes what the cursor is in.
pub fn pass_argument(cursor: &mut Cursor) -> Result<()> {
    let mut depth = 0;
    for _ in 0..10 * Ring::MOST_VARIABLES {
        match cursor.kind() {
            Kind::Comma | Kind::Close(_) if depth == 0 => return Ok(()),
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
        cursor.advance();
    }
    Err(cursor.unexpected("the end of the ring's option"))
}

impl<'t> Outline<'t> {
    /// Takes note of what a statement declares. It must agree with what is known.
    pub fn declare(&mut self, at: Cursor<'t>, new: Declaration) -> Result<()> {
        fn merge<T: PartialEq>(known: &mut Option<T>, new: Option<T>) -> bool {
            if known.is_none() {
                *known = new;
                return true;
            }
            new.is_none() || *known == new
        }
        self.declared_at = Some(at);
        let known = &mut self.declaration;
        if merge(&mut known.variables, new.variables)
            && merge(&mut known.characteristic, new.characteristic)
            && merge(&mut known.ambient, new.ambient)
        {
            return Ok(());
        }
        Err(at.syntax("this is a second ring; keep only the one that the ideal is in"))
    }

    /// Reads a ring, if the cursor has one and no more. `names` are those on the left of `=`.
    pub fn ring(&mut self, start: Cursor<'t>, names: Option<&Names>) -> Result<bool> {
        let mut cursor = start;
        if start.kind() == Kind::Open(Bracket::Round) && start.text.ends_with("])") {
            let inner = start.over(start.token.end..start.text.len() - 1);
            if inner.kind() == Kind::Name && self.ring(inner, names)? {
                return Ok(true);
            }
        }
        if self.ring_names.contains(cursor.spelling()) {
            match cursor.ahead().kind() {
                Kind::Open(Bracket::Square) => return Err(parameters(&start)),
                Kind::Slash => return Err(quotient(&start)),
                _ => {}
            }
        }
        if self.alias(start, names)? {
            return Ok(true);
        }
        let declaration = match self.constructor(&mut cursor, names)? {
            Some(declaration) => declaration,
            None => match self.tensor_product(&mut cursor, names)? {
                Some(declaration) => declaration,
                None => return Ok(false),
            },
        };
        match cursor.kind() {
            Kind::End => self.declare(start, declaration).map(|()| true),
            Kind::Open(Bracket::Square) => Err(parameters(&start)),
            Kind::Slash => Err(quotient(&cursor)),
            Kind::Dot if cursor.ahead().spelling() == "fraction_field" => Err(parameters(&start)),
            Kind::Dot => Err(cursor.ahead().program()),
            _ => Err(cursor.unexpected("the end of the ring")),
        }
    }

    /// `QQ[x, y]`, or several with `**` between them, which Macaulay2 grades as a product.
    fn tensor_product(
        &self,
        cursor: &mut Cursor<'t>,
        names: Option<&Names>,
    ) -> Result<Option<Declaration>> {
        let Some(mut ring) = self.bracketed_ring(cursor, names)? else { return Ok(None) };
        let mut blocks = Vec::from_iter(ring.variables.clone());
        while cursor.spelling() == "**"
            && ring.ambient.is_none()
            && blocks.len() <= Ring::MOST_VARIABLES
        {
            cursor.advance();
            let start = *cursor;
            let factor = self.bracketed_ring(cursor, None)?;
            let factor =
                factor.filter(|f| f.characteristic == ring.characteristic && f.ambient.is_none());
            blocks.extend(
                factor.ok_or_else(|| start.unexpected("a ring over the same field"))?.variables,
            );
        }
        if blocks.len() > 1 {
            ring.variables = Some(blocks.concat());
            ring.ambient = Some(Ambient::Multiprojective { blocks });
        }
        Ok(Some(ring))
    }

    fn bracketed_ring(
        &self,
        cursor: &mut Cursor<'t>,
        names: Option<&Names>,
    ) -> Result<Option<Declaration>> {
        let start = *cursor;
        let Some(characteristic) = self.plain_field(cursor)? else {
            if start.spelling() == "kk" && start.ahead().kind() == Kind::Open(Bracket::Square) {
                return Err(start.syntax("`kk` is not defined; write QQ or ZZ/p"));
            }
            return Ok(None);
        };
        if cursor.kind() == Kind::Open(Bracket::Round) {
            return Err(parameters(&start));
        } else if !cursor.eat(Kind::Open(Bracket::Square)) {
            return Ok(None);
        }
        let variables = match names {
            Some(Names::Listed(names)) if cursor.kind() == Kind::Close(Bracket::Square) => {
                names.clone()
            }
            _ => variable_list(cursor, &self.constants)?,
        };
        // Macaulay2's vars(0..3) are a, b, c, d.
        let letter = |name: &str| {
            ('a'..='z').nth(name.strip_prefix("vars(")?.strip_suffix(')')?.parse().ok()?)
        };
        let variables: Vec<String> =
            variables.into_iter().map(|name| letter(&name).map_or(name, String::from)).collect();
        let mut ambient = None;
        while cursor.eat(Kind::Comma) {
            let option = *cursor;
            cursor.expect(Kind::Name, "a variable or an option")?;
            cursor.expect(Kind::Arrow, "`=>`")?;
            match option.spelling() {
                "Degrees" => ambient = self.degrees(&option, cursor, &variables)?,
                "MonomialOrder" | "MonomialSize" | "Heft" | "DegreeRank" => pass_argument(cursor)?,
                "Inverses" if cursor.eat_name(&["true"]) => ambient = Some(Ambient::Torus),
                other => {
                    let message = format!(
                        "the option `{}` is not known; write the ring without it",
                        brief(other)
                    );
                    return Err(option.error(ErrorKind::Unsupported, message));
                }
            }
        }
        cursor.expect(Kind::Close(Bracket::Square), "a variable or `]`")?;
        Ok(Some(Declaration {
            variables: Some(variables),
            characteristic: Some(characteristic),
            ambient,
        }))
    }

    /// Passes Macaulay2's list of degrees. Unit vectors give a product of projective spaces.
    fn degrees(
        &self,
        option: &Cursor,
        cursor: &mut Cursor<'t>,
        variables: &[String],
    ) -> Result<Option<Ambient>> {
        let mut degrees: Vec<Vec<i64>> = Vec::new();
        cursor
            .expect(Kind::Open(Bracket::Curly), "a list of degrees")
            .map_err(|_| weighted(option))?;
        while degrees.len() <= variables.len() && (degrees.is_empty() || cursor.eat(Kind::Comma)) {
            let mut repeats = Some(1);
            if cursor.ahead().kind() == Kind::Colon {
                repeats = integer(cursor, &self.constants).filter(|&repeats| repeats > 0);
                cursor.advance();
            }
            let degree = self.integers(cursor).ok().zip(repeats).ok_or_else(|| weighted(option))?;
            degrees.extend(std::iter::repeat_n(
                degree.0,
                degree.1.min(variables.len() as i64 + 1) as usize,
            ));
        }
        let mut blocks = vec![Vec::new(); degrees[0].len()];
        for (variable, degree) in variables.iter().zip(&degrees) {
            let is_unit =
                degree.len() == blocks.len() && degree.iter().filter(|&&d| d != 0).count() == 1;
            let block = degree.iter().position(|&d| d == 1).filter(|_| is_unit);
            blocks[block.ok_or_else(|| weighted(option))?].push(variable.clone());
        }
        if degrees.len() != variables.len() || !cursor.eat(Kind::Close(Bracket::Curly)) {
            return Err(option.syntax("`Degrees` needs one degree for each variable"));
        }
        Ok((blocks.len() > 1).then_some(Ambient::Multiprojective { blocks }))
    }

    /// Passes an integer, or a list of them in brackets.
    pub fn integers(&self, cursor: &mut Cursor<'t>) -> Result<Vec<i64>> {
        let closer = match cursor.kind() {
            Kind::Open(bracket) => Some(Kind::Close(bracket)).inspect(|_| cursor.advance()),
            _ => None,
        };
        let mut list = Vec::new();
        while list.is_empty() || (closer.is_some() && cursor.eat(Kind::Comma)) {
            list.push(
                integer(cursor, &self.constants).ok_or_else(|| cursor.unexpected("an integer"))?,
            );
            if list.len() > Ring::MOST_VARIABLES {
                return Err(cursor.locate(past("the number of variables", Ring::MOST_VARIABLES)));
            }
        }
        closer.map(|closer| cursor.expect(closer, "a closing bracket")).transpose()?;
        Ok(list)
    }
}
