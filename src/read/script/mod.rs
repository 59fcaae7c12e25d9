//! A file of statements.

use super::Overrides;
use super::declaration::Declaration;
use super::grammar::{Constants, variable_list};
use super::scan::{Cursor, Dialect, Kind};
use crate::algebra::Ideal;
use crate::control::{Control, Result};

pub fn read(text: &str, overrides: &Overrides, control: &Control) -> Result<Ideal> {
    let (mut cursor, mut declaration) = (Cursor::new(text, Dialect::of(text)), Declaration::default());
    let mut header = cursor;
    if let Ok(names) = variable_list(&mut header, &Constants::default())
        && header.kind() == Kind::Number
        && header.token.breaks > 0
    {
        declaration.variables = Some(names);
        declaration.characteristic = header.spelling().parse().ok();
        cursor = header.ahead();
    }
    let declaration = declaration.overridden(overrides)?;
    let mut names: Vec<String> = cursor.tokens().filter_map(|at| at.name()).map(Into::into).collect();
    names.sort();
    names.dedup();
    let ring = declaration.ring(declaration.variables.as_ref().unwrap_or(&names))?;
    super::generators(&ring, &[cursor.rest()], control)
}
