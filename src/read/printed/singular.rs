//! Singular's output: a ring as comments, an ideal as `I[1]=..`, and a list as `[1]:` above items.

use itertools::Itertools;

use crate::read::fault::Result;
use crate::read::limits::Account;
use crate::read::scan::{after, sample};

const OPERATORS: [char; 4] = ['+', '-', '*', '^'];

/// The statements that declare a ring, once the comments have described one.
fn ring(comments: &[(&str, &str)]) -> Option<String> {
    let (mut field, mut minimal, mut names, mut orderings) = (String::new(), "", vec![], vec![]);
    for &(label, value) in comments {
        let mut words = value.split_whitespace().take(2000);
        match (label.trim_matches(|c: char| c.is_ascii_digit() || c == ' '), words.next()) {
            ("coefficients", _) => {
                let (own, relation) = value.split_once("/(").unwrap_or((value, ""));
                let own = own.trim_end_matches("considered as a field");
                field = own.replace(['(', '['], ",").replace([')', ']'], "");
                minimal = relation.rsplit_once(')').unwrap_or_default().0;
            }
            ("characteristic", _) => field = value.into(),
            ("parameter", _) => field += &format!(",{value}"),
            ("minpoly", _) => minimal = value,
            (_, Some("ordering")) => orderings.extend(words.exactly_one()),
            (_, Some("names")) => names.extend(words),
            _ => {}
        }
    }
    let (names, orderings) = (names.join(","), orderings.join(","));
    let minimal = if minimal.trim().is_empty() { "0" } else { minimal };
    let ring = format!(";ring basering=({field}),({names}),({orderings});minpoly={minimal};");
    (!names.is_empty()).then_some(ring)
}

/// The name, the index and the value in `I[2]=x2`.
fn entry(line: &str) -> Option<(&str, &str, &str)> {
    let (index, value) = after(line, "•[")?.split_once("]=")?;
    (!value.contains([' ', ';'])).then_some((line.split('[').next()?, index, value))
}

pub fn output(text: &str, account: &mut Account) -> Result<String> {
    if sample(text).any(|part| part.contains("[0]=")) {
        return Ok(text.into());
    }
    // The indentations of the lists that are open, and the open ideal with its next index.
    let (mut lists, mut ideal) = (Vec::new(), None::<(&str, usize)>);
    let (mut out, mut comments) = (String::new(), Vec::new());
    for (number, line) in (1..).zip(text.lines().chain(["//"])) {
        account.spend(200 + 5 * line.len() + 100 * comments.len()).and(account.hold(64))?;
        let (text, indentation) = (line.trim(), line.len() - line.trim_start().len());
        let place = after(text, "[").and_then(|rest| rest.strip_suffix("]:")?.parse::<u32>().ok());
        let own = entry(text).and_then(|(name, index, _)| Some((name, index.parse().ok()?)));
        let is_wrapped = text.starts_with(OPERATORS) || out.ends_with(OPERATORS);
        if ideal.take_if(|next| own != Some(*next) && !is_wrapped && !text.is_empty()).is_some() {
            out += ")";
        }
        let ends =
            |open: &mut usize| indentation < *open || (indentation == *open && place < Some(2));
        while !text.is_empty() && lists.pop_if(ends).is_some() {
            out += "}";
        }
        if !text.starts_with("//") || text.contains("quotient ring") || text == "//" {
            out.extend(ring(&comments).inspect(|_| comments.clear()));
        }
        out += if number > 1 { "\n" } else { "" };
        match (text.strip_prefix("//"), place, entry(text)) {
            (Some(" quotient ring from ideal"), ..) => out += "qring basering=",
            (Some(comment), ..) => comments.extend(comment.split_once(':')),
            (_, Some(1), _) => {
                lists.push(indentation);
                out += "{";
            }
            (_, Some(_), _) if !lists.is_empty() => out += ",",
            (.., Some((name, index, value))) if index == "1" || (own.is_some() && own == ideal) => {
                ideal = own.map(|(name, index)| (name, index + 1));
                out += &match (name, index) {
                    ("_", "1") => format!("ideal({value}"),
                    (_, "1") => format!("{name}=ideal({value}"),
                    _ => format!(",{value}"),
                };
            }
            (.., Some((_, "1,1", _))) => {
                refuse!(
                    "line {number}: this is a matrix and not an ideal; print the ideal that is meant"
                )
            }
            _ => out += line,
        }
    }
    Ok(out)
}
