//! Rings and spaces made by a call, as in Sage and Magma: `PolynomialRing(QQ, 3, 'x')`.

use super::fields::parameters;
use super::outline::Outline;
use super::rings::{quotient, weighted};
use crate::algebra::Ambient;
use crate::control::{ErrorKind, Result};
use crate::read::declaration::Declaration;
use crate::read::grammar::{numbered, variable_list};
use crate::read::scan::{Bracket, Cursor, Dialect, Kind};

/// What `MultiProjCoordRing` takes where it is given no field.
const MACAULAY2_PRIME: u64 = 32749;
const GLOBAL_ORDERS: [&str; 7] =
    ["lex", "deglex", "degrevlex", "invlex", "grevlex", "glex", "grlex"];

/// The names in the angle brackets of `R.<x, y> = ..` and `P<[x]> := ..`.
pub enum Names {
    Listed(Vec<String>),
    Family(String),
}

#[derive(Default)]
struct Arguments {
    characteristic: Option<u64>,
    size: Option<i64>,
    list: Option<Vec<i64>>,
    names: Option<Vec<String>>,
}

impl<'t> Outline<'t> {
    pub fn bracketed_names(&self, cursor: &mut Cursor<'t>) -> Result<Names> {
        let is_family = cursor.eat(Kind::Open(Bracket::Square));
        let names = variable_list(cursor, &self.constants)?;
        if is_family {
            cursor.expect(Kind::Close(Bracket::Square), "`]`")?;
        }
        cursor.expect(Kind::Close(Bracket::Angle), "a variable or `>`")?;
        Ok(if is_family { Names::Family(names.concat()) } else { Names::Listed(names) })
    }

    pub fn constructor(
        &self,
        cursor: &mut Cursor<'t>,
        names: Option<&Names>,
    ) -> Result<Option<Declaration>> {
        let start = *cursor;
        let (mut ambient, is_product) = match start.spelling() {
            "PolynomialRing" | "polynomial_ring" | "ProjectiveSpace" => (None, false),
            "LaurentPolynomialRing" => (Some(Ambient::Torus), false),
            "AffineSpace" => (Some(Ambient::Affine), false),
            "ProductProjectiveSpaces" | "ProductProjectiveSpace" | "MultiProjCoordRing" => {
                (None, true)
            }
            "WeightedProjectiveSpace" => return Err(weighted(&start)),
            "quo" | "QuotientRing" => return Err(quotient(&start)),
            _ => return Ok(None),
        };
        cursor.advance();
        let mut arguments = self.arguments(&start, cursor)?;
        let is_macaulay2 = start.spelling() == "MultiProjCoordRing";
        let size = match &arguments.list {
            Some(dimensions) if is_product => Some(
                dimensions.iter().fold(dimensions.len() as i64, |sum, &n| sum.saturating_add(n)),
            ),
            Some(weights) if weights.iter().all(|&weight| weight == 1) => {
                Some(weights.len() as i64)
            }
            Some(_) => return Err(weighted(&start)),
            None => arguments
                .size
                .map(|n| n.saturating_add((start.spelling() == "ProjectiveSpace").into())),
        };
        let variables = match (names, arguments.names.take(), size) {
            (Some(Names::Listed(names)), ..) => Ok(names.clone()),
            (Some(Names::Family(stem)), _, Some(size)) => {
                numbered(&format!("{stem}["), 1, size, "]")
            }
            (None, Some(names), Some(size @ 2..)) if names.len() == 1 => {
                match names[0].chars().count() {
                    letters if letters as i64 == size => {
                        Ok(names[0].chars().map(String::from).collect())
                    }
                    _ => numbered(&names[0], 0, size, ""),
                }
            }
            (None, Some(names), _) => Ok(names),
            (None, None, Some(size)) if is_macaulay2 => numbered("x_", 0, size, ""),
            (None, None, Some(size)) if start.dialect == Dialect::Sage => {
                numbered("x", 0, size, "")
            }
            (None, None, Some(size)) => numbered("$.", 1, size, ""),
            _ => {
                return Err(start
                    .syntax("the ring names no variables; write R.<x,y,z> = PolynomialRing(QQ)"));
            }
        };
        let variables = variables.map_err(|error| start.locate(error))?;
        if let Some(size) = size.filter(|&size| size != variables.len() as i64) {
            return Err(start
                .syntax(format!("the ring has {size} variables, but names {}", variables.len())));
        }
        if is_product {
            let dimensions = arguments.list.filter(|list| list.iter().all(|&n| n >= 0));
            let dimensions =
                dimensions.ok_or_else(|| start.syntax("a product needs a list of dimensions"))?;
            let mut rest = variables.iter().cloned();
            let blocks =
                dimensions.iter().map(|&n| rest.by_ref().take(n as usize + 1).collect()).collect();
            ambient = Some(Ambient::Multiprojective { blocks });
        }
        let characteristic = arguments.characteristic.or(is_macaulay2.then_some(MACAULAY2_PRIME));
        Ok(Some(Declaration { variables: Some(variables), characteristic, ambient }))
    }

    /// The systems take them in several orders, so each is known by its form.
    fn arguments(&self, call: &Cursor, cursor: &mut Cursor<'t>) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        cursor.expect(Kind::Open(Bracket::Round), "`(`")?;
        for _ in 0..6 {
            let mut keyword = "";
            if cursor.ahead().kind() == Kind::Equals {
                (keyword, *cursor) = (cursor.spelling(), cursor.ahead().ahead());
            }
            let (start, text) = (*cursor, cursor.spelling().trim_matches(['"', '\'']));
            if start.kind() == Kind::Quoted && GLOBAL_ORDERS.contains(&text) {
                cursor.advance();
            } else if keyword == "order"
                || matches!(text, "TermOrder" | "weight" | "grevlexw" | "elim")
            {
                let message = "this order may be weighted or local; write the ring without it";
                return Err(start.error(ErrorKind::Unsupported, message));
            } else if self.ring_names.contains(text) || text == "PolynomialRing" {
                return Err(parameters(&start));
            } else if let Some(characteristic) = self.field(cursor)? {
                if matches!(cursor.kind(), Kind::Open(_) | Kind::Dot) {
                    return Err(parameters(&start));
                }
                arguments.characteristic = Some(characteristic);
            } else if start.kind() == Kind::Quoted && arguments.names.is_none() {
                arguments.names = Some(variable_list(
                    &mut cursor.over(start.token.start..start.token.end),
                    &self.constants,
                )?);
                cursor.advance();
            } else if let (Kind::Open(bracket), Kind::Quoted) = (start.kind(), start.ahead().kind())
            {
                cursor.advance();
                arguments.names = Some(variable_list(cursor, &self.constants)?);
                cursor.expect(Kind::Close(bracket), "a variable in quotes")?;
            } else if matches!(start.kind(), Kind::Open(Bracket::Square | Bracket::Curly)) {
                arguments.list = Some(self.integers(cursor)?);
            } else if arguments.size.is_none() {
                let fault =
                    || start.unexpected("a field, a number of variables, or names in quotes");
                arguments.size = Some(self.integers(cursor).map_err(|_| fault())?[0]);
            }
            if !cursor.eat(Kind::Comma) {
                break;
            }
        }
        cursor.expect(Kind::Close(Bracket::Round), &format!("the end of `{}`", call.spelling()))?;
        Ok(arguments)
    }

    /// Reads another name for the ring or its space: `Proj(R)`, `P.coordinate_ring()`.
    pub fn alias(&mut self, start: Cursor<'t>, names: Option<&Names>) -> Result<bool> {
        let words: Vec<&str> = start.tokens().take(6).map(|at| at.spelling()).collect();
        let ring = match words[..] {
            [ring] | [ring, ".", "coordinate_ring", "(", ")"] | ["Proj" | "Spec", ring] => ring,
            [
                "Proj" | "ProjectiveSpace" | "Spec" | "AffineSpace" | "CoordinateRing",
                "(",
                ring,
                ")",
            ] => ring,
            _ => return Ok(false),
        };
        if !self.ring_names.contains(ring) {
            return Ok(false);
        }
        if matches!(words[0], "Spec" | "AffineSpace") {
            self.declare(
                start,
                Declaration { ambient: Some(Ambient::Affine), ..Declaration::default() },
            )?;
        }
        let count = self.declaration.variables.as_ref().map_or(0, Vec::len) as i64;
        match names {
            Some(Names::Listed(names)) => self.rename(&start, names.clone())?,
            Some(Names::Family(stem)) => {
                self.rename(&start, numbered(&format!("{stem}["), 1, count, "]")?)?
            }
            None => {}
        }
        Ok(true)
    }

    /// Reads `x, y, z = R.gens()`, `x = R.gens()`, `x, y = var('x y')` or `var('x y')`.
    pub fn renaming(&mut self, start: Cursor<'t>) -> Result<bool> {
        let (mut cursor, mut names) = (start, None);
        if !matches!(start.spelling(), "var" | "symbols") {
            let bracketed =
                cursor.eat(Kind::Open(Bracket::Round)) || cursor.eat(Kind::Open(Bracket::Square));
            if cursor.kind() != Kind::Name
                || !matches!(cursor.ahead().kind(), Kind::Comma | Kind::Equals)
            {
                return Ok(false);
            }
            names = variable_list(&mut cursor, &self.constants).ok();
            // The list leaves its last name, which looks like an option's.
            if cursor.eat(Kind::Comma)
                && let (Some(names), Some(last)) = (&mut names, cursor.name())
            {
                names.push(last.into());
                cursor.advance();
            }
            if bracketed {
                cursor.advance();
            }
            if !cursor.eat(Kind::Equals) {
                return Ok(false);
            }
        }
        let words: Vec<&str> = cursor.tokens().take(6).map(|at| at.spelling()).collect();
        match (&words[..], names) {
            (["var" | "symbols", "(", _, ")"], names)
                if cursor.ahead().ahead().kind() == Kind::Quoted =>
            {
                let variables = variable_list(&mut cursor.ahead().ahead(), &self.constants)?;
                self.declare(
                    start,
                    Declaration { variables: names.or(Some(variables)), ..Declaration::default() },
                )?;
            }
            ([ring, ".", "gens", "(", ")"], Some(mut names)) if self.ring_names.contains(ring) => {
                let known = self.declaration.variables.clone().unwrap_or_default();
                if names.len() == 1 && known.len() > 1 {
                    // Then x[1] is the second variable, whatever x1 was.
                    names = numbered(&names[0], 0, known.len() as i64, "")?;
                    if names != known {
                        return Err(
                            start.syntax("this numbers the variables anew; write their own names")
                        );
                    }
                }
                self.rename(&start, names)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn rename(&mut self, at: &Cursor, names: Vec<String>) -> Result<()> {
        let Declaration { variables: Some(known), ambient, .. } = &mut self.declaration else {
            return Ok(());
        };
        if known.len() != names.len() {
            return Err(at.syntax(format!(
                "the ring has {} variables, but this names {}",
                known.len(),
                names.len()
            )));
        }
        if let Some(Ambient::Multiprojective { blocks }) = ambient {
            for name in blocks.iter_mut().flatten() {
                let position = known.iter().position(|old| old == name);
                position.inspect(|&position| name.clone_from(&names[position]));
            }
        }
        *known = names;
        Ok(())
    }
}
