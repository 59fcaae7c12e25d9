//! What is known of the ring: from the file, and then from the caller.

use super::Overrides;
use super::grammar::{Constants, variable_list};
use super::scan::{Bracket, Cursor, Dialect, Kind};
use crate::algebra::{Ambient, Ring};
use crate::control::{Error, ErrorKind, Result};

#[derive(Clone, Default, PartialEq)]
pub struct Declaration {
    pub variables: Option<Vec<String>>,
    pub characteristic: Option<u64>,
    pub ambient: Option<Ambient>,
}

impl Declaration {
    pub fn overridden(mut self, overrides: &Overrides) -> Result<Self> {
        self.characteristic = overrides.characteristic.or(self.characteristic);
        if let Some(list) = &overrides.variables {
            let blocks = blocks(list).map_err(|error| error.at("the list of variables"))?;
            self.variables = Some(blocks.concat());
            if blocks.len() > 1 {
                self.ambient = Some(Ambient::Multiprojective { blocks });
            }
        }
        let refuse = |message| Err(Error::new(ErrorKind::InvalidArgument, message));
        self.ambient = match (&overrides.ambient, self.ambient) {
            (Some(Ambient::Multiprojective { blocks }), own) if blocks.is_empty() => match own {
                Some(Ambient::Multiprojective { .. }) => own,
                _ => {
                    return refuse(
                        "a product needs its blocks; list the variables as in `x0..x2; y0..y1`",
                    );
                }
            },
            (Some(Ambient::Toric { rays, .. }), own) if rays.is_empty() => match own {
                Some(Ambient::Toric { .. }) => own,
                _ => {
                    return refuse(
                        "a toric variety needs its fan; give `rays` and `cones` in JSON",
                    );
                }
            },
            (chosen, own) => chosen.clone().or(own).or(overrides.default_ambient.clone()),
        };
        Ok(self)
    }

    /// The ring on these variables: by default over QQ, and of projective space.
    pub fn ring(&self, variables: &[String]) -> Result<Ring> {
        let ambient = self.ambient.clone().unwrap_or(Ambient::Projective);
        Ring::new(variables, self.characteristic.unwrap_or(0), ambient)
    }
}

/// Lists of variables with semicolons between them.
fn blocks(list: &str) -> Result<Vec<Vec<String>>> {
    let (mut cursor, mut blocks) = (Cursor::new(list, Dialect::Common), Vec::new());
    while blocks.is_empty() || (blocks.len() <= Ring::MOST_VARIABLES && cursor.eat(Kind::Semicolon))
    {
        let brackets = [Bracket::Round, Bracket::Square, Bracket::Curly];
        let bracket = brackets.into_iter().find(|&bracket| cursor.eat(Kind::Open(bracket)));
        blocks.push(variable_list(&mut cursor, &Constants::default())?);
        bracket
            .map(|bracket| cursor.expect(Kind::Close(bracket), "a closing bracket"))
            .transpose()?;
    }
    cursor.expect(Kind::End, "a comma")?;
    Ok(blocks)
}
