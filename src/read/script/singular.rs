//! Singular's rings, as they are declared and as they are printed.

use std::borrow::Cow;

use super::fields::{inexact, parameters};
use super::outline::Outline;
use super::rings::{quotient, weighted};
use crate::control::{Error, ErrorKind, Result};
use crate::read::declaration::Declaration;
use crate::read::grammar::variable_list;
use crate::read::limits::Account;
use crate::read::scan::word::key;
use crate::read::scan::{Bracket, Cursor, Dialect, Kind, brief, sample};

const GLOBAL_ORDERS: [&str; 8] = ["dp", "Dp", "lp", "rp", "ip", "Ip", "c", "C"];
const OPEN: Kind = Kind::Open(Bracket::Round);
const CLOSE: Kind = Kind::Close(Bracket::Round);

impl<'t> Outline<'t> {
    pub fn singular_ring(&mut self, start: Cursor<'t>) -> Result<()> {
        match start.spelling() {
            "qring" => return Err(quotient(&start)),
            "minpoly" => return Err(parameters(&start)),
            _ => {}
        }
        let mut cursor = start.ahead();
        self.ring_names.extend(cursor.name());
        cursor.eat(Kind::Name);
        if cursor.kind() == Kind::End {
            let variables = Some(["x", "y", "z"].map(String::from).into());
            return self.declare(
                start,
                Declaration { variables, characteristic: Some(32003), ambient: None },
            );
        }
        cursor.expect(Kind::Equals, "`=`")?;
        if self.ring(cursor, None)? {
            return Ok(());
        }
        let field = cursor;
        let characteristic = Some(self.singular_field(&mut cursor)?);
        cursor.expect(Kind::Comma, "a comma and the variables")?;
        let variables = if cursor.eat(OPEN) {
            let variables = variable_list(&mut cursor, &self.constants)?;
            cursor.expect(CLOSE, "a variable or `)`")?;
            variables
        } else {
            // Without brackets there is one name or range, and the ordering follows it.
            let mut depth = 0;
            let ends = |at: &Cursor| {
                depth += i32::from(at.kind() == OPEN) - i32::from(at.kind() == CLOSE);
                depth == 0 && at.kind() == Kind::Comma
            };
            let comma = cursor
                .tokens()
                .take(100)
                .find(ends)
                .ok_or_else(|| cursor.unexpected("variables and an ordering"))?;
            let mut name = cursor.over(cursor.token.start..comma.token.start);
            cursor = comma;
            let variables = variable_list(&mut name, &self.constants)?;
            name.expect(Kind::End, "a comma")?;
            variables
        };
        cursor.expect(Kind::Comma, "a comma and an ordering")?;
        for at in cursor.tokens().take(10_000).filter(|at| at.kind() == Kind::Name) {
            if !self.constants.contains_key(at.spelling()) {
                check_ordering(&at)?;
            }
        }
        self.declare(
            field,
            Declaration { variables: Some(variables), characteristic, ambient: None },
        )
    }

    fn singular_field(&self, cursor: &mut Cursor<'t>) -> Result<u64> {
        let start = *cursor;
        if let Some(characteristic) = self.field(cursor)? {
            return Ok(characteristic);
        }
        let bracketed = cursor.eat(OPEN);
        if matches!(cursor.spelling(), "real" | "complex" | "integer") {
            return Err(inexact(cursor));
        }
        let characteristic = self.characteristic(cursor)?;
        if bracketed && !cursor.eat(CLOSE) {
            return Err(parameters(&start));
        }
        Ok(characteristic)
    }
}

fn check_ordering(at: &Cursor) -> Result<()> {
    let key = key(at.spelling()).0;
    let mut parts = key.split('_');
    match parts.next().unwrap_or("") {
        name if GLOBAL_ORDERS.contains(&name) => Ok(()),
        "wp" | "Wp" if key.len() > 2 && parts.all(|weight| weight == "1") => Ok(()),
        "wp" | "Wp" | "ws" | "Ws" | "a" | "M" => Err(weighted(at)),
        _ => Err(unknown_ordering(at)),
    }
}

fn unknown_ordering(at: &Cursor) -> Error {
    let message = format!(
        "`{}` is not a global ordering, so the ring is local; write dp",
        brief(at.spelling())
    );
    at.error(ErrorKind::Unsupported, message)
}

/// Singular prints a ring as comments. This turns those lines into declarations.
pub fn with_printed_ring<'t>(text: &'t str, account: &mut Account) -> Result<Cow<'t, str>> {
    if !sample(text).any(|part| part.contains("number of vars :")) {
        return Ok(text.into());
    }
    account.hold(3 * text.len())?;
    let (mut lines, mut names, mut offset) = (String::new(), String::new(), 0);
    for line in text.split_inclusive('\n') {
        account.spend(100 + line.len())?;
        let at = |word: &str| {
            let start = offset + line.find(word).unwrap_or(0);
            Cursor::new(text, Dialect::Singular).over(start..offset + line.len())
        };
        let words: Vec<&str> = line.split_whitespace().take(2000).collect();
        match words[..] {
            ["//", "coefficients:", field, ..] => lines += &format!("Field: {field};\n"),
            ["//", "characteristic", ":", p] => lines += &format!("Characteristic: {p};\n"),
            ["//", _, "parameter", ..] | ["//", "minpoly", ..] => {
                return Err(parameters(&at(words[1])));
            }
            ["//", "quotient", "ring", ..] => return Err(quotient(&at("quotient"))),
            ["//", "block", _, ":", "ordering", ordering] => {
                check_ordering(&at(&format!(" {ordering}")))?;
                lines += "\n";
            }
            ["//", ":", "names", ref block @ ..] => {
                names += &format!(" {}", block.join(" "));
                lines += "\n";
            }
            _ => lines += line,
        }
        offset += line.len();
    }
    Ok(format!("{lines}\n;Variables:{names}").into())
}
