//! Macaulay2's output in two dimensions, where exponents, indices and fractions have rows of
//! their own, and a line of dashes joins the pieces of a long result.

use std::borrow::Cow;

use crate::control::{Error, ErrorKind, Result};
use crate::read::limits::Account;
use crate::read::scan::sample;
use crate::read::scan::word::run;

/// The text with each such block on one line. Other lines keep their numbers.
pub fn flattened<'t>(text: &'t str, account: &mut Account) -> Result<Cow<'t, str>> {
    let is_sign = |line: &str| {
        (line.starts_with(' ') && is_row(line))
            || rule(line).is_some_and(|(indent, _)| indent > 0)
            || matrix_row(line).is_some()
    };
    if !sample(text).flat_map(str::lines).any(is_sign) {
        return Ok(text.into());
    }
    let mut lines: Vec<Cow<str>> = Vec::new();
    for line in text.lines() {
        account.spend(50 + line.len())?;
        account.hold(48 + 8 * line.len())?;
        lines.push(line.into());
    }
    // The line that the next one continues, if a rule follows it, and its width as it was printed.
    let (mut open, mut joining, mut changed) = (None::<(usize, usize)>, None, false);
    for k in 0..lines.len() {
        account.spend(50 + 20 * lines[k].len())?;
        if let Some(rule) = rule(&lines[k]) {
            joining = open.map(|open| (open, rule)).filter(|&((first, _), (indent, _))| {
                indent > 0 && lines[first].contains("ideal") && !lines[first].contains('=')
            });
            continue;
        } else if is_row(&lines[k]) || lines[k].trim().is_empty() {
            continue;
        }
        let row = |k: Option<usize>| lines.get(k?).map(|row| &**row).filter(|row| is_row(row));
        let (above, below) = (row(k.checked_sub(1)), row(Some(k + 1)));
        let choices = [(above, below), (above, None), (None, below)];
        let fit =
            choices.into_iter().filter(|rows| *rows != (None, None)).find_map(|(above, below)| {
                let (above, below) = (above.unwrap_or(""), below.unwrap_or(""));
                let width = lines[k].len().max(above.len()).max(below.len());
                Some((flat(above, &lines[k], below)?, width, !above.is_empty(), !below.is_empty()))
            });
        let mut width = lines[k].trim_end().len();
        if let Some((line, full_width, used_above, used_below)) = fit {
            (lines[k], width, changed) = (line.into(), full_width, true);
            lines[k - usize::from(used_above)..=k + usize::from(used_below)]
                .iter_mut()
                .filter(|line| is_row(line))
                .for_each(|row| *row = "".into());
        }
        if let Some(entries) = matrix_row(&lines[k]) {
            lines[k] =
                format!("ideal({})", entries.split_whitespace().collect::<Vec<_>>().join(", "))
                    .into();
        }
        open = match joining.take() {
            Some(((first, width_above), (_, rule_width))) => {
                let piece = std::mem::take(&mut lines[k]);
                let cut_within_word = width_above >= rule_width
                    && lines[first].ends_with(|c: char| c.is_alphanumeric());
                *lines[first].to_mut() += if cut_within_word { "" } else { " " };
                *lines[first].to_mut() += piece.trim_start();
                Some((first, width))
            }
            None => Some((k, width)),
        };
    }
    if let Some(k) = lines.iter().position(|line| changed && is_row(line)) {
        let (line, column) = (k + 1, 1 + run(&lines[k], |c| c == ' '));
        let fault = "these digits fit no variable above or below them; paste the output of `toString` or `InputForm`";
        return Err(Error::new(
            ErrorKind::Syntax,
            format!("line {line}, column {column}: {fault}"),
        ));
    }
    Ok(lines.join("\n").into())
}

/// Whether a line could hold exponents, indices, or one half of fractions.
fn is_row(line: &str) -> bool {
    let is_part = |word: &str| {
        word == "ZZ"
            || word.split(',').all(|n| !n.is_empty() && n.bytes().all(|byte| byte.is_ascii_digit()))
    };
    !line.trim().is_empty() && line.split(' ').filter(|word| !word.is_empty()).all(is_part)
}

/// The indentation and the width of a line of dashes.
fn rule(line: &str) -> Option<(usize, usize)> {
    let (line, dashes) = (line.trim_end(), line.trim());
    (dashes.len() >= 20 && dashes.bytes().all(|byte| byte == b'-'))
        .then(|| (line.len() - dashes.len(), line.len()))
}

/// The entries of a matrix's row, as in `| x2-yz xy |`.
fn matrix_row(line: &str) -> Option<&str> {
    line.trim().strip_prefix("| ")?.strip_suffix(" |")
}

/// The line with the rows set into it, if each of their numbers has a place.
fn flat(above: &str, line: &str, below: &str) -> Option<String> {
    let cell = |row: &str, column: usize| row.as_bytes().get(column).copied().unwrap_or(b' ');
    let word =
        |row: &'_ str, column: usize| row.get(column..).map_or(0, |rest| run(rest, |c| c != ' '));
    let (mut flat, mut column) = (String::new(), 0);
    while column < line.len().max(above.len()).max(below.len()) {
        let dashes = run(line.get(column..).unwrap_or(""), |c| c == '-');
        let part = |row: &str, width: usize| {
            row.get(column..row.len().min(column + width)).unwrap_or("").trim().to_owned()
        };
        let (raised, lowered) = (word(above, column), word(below, column));
        let width = if dashes > 0 && !part(above, dashes).is_empty() {
            let (numerator, denominator) = (part(above, dashes), part(below, dashes));
            if denominator.is_empty() {
                return None;
            }
            flat += &format!("({numerator}/{denominator})");
            dashes
        } else if raised + lowered > 0 {
            let (width, base) = (raised.max(lowered), cell(line, column.checked_sub(1)?));
            let has_base =
                base.is_ascii_alphanumeric() || base == b'\'' || (base == b')' && lowered == 0);
            if !has_base || (column..column + width).any(|at| cell(line, at) != b' ') {
                return None;
            }
            if lowered > 0 {
                flat += &format!("_{{{}}}", part(below, lowered));
            }
            if raised > 0 {
                flat += &format!("^{{{}}}", part(above, raised));
            }
            width
        } else {
            flat.push(Some(cell(line, column)).filter(u8::is_ascii)?.into());
            1
        };
        column += width;
    }
    Some(flat)
}
