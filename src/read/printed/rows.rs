//! Macaulay2's output in two dimensions, where exponents, indices and fractions have rows of
//! their own, and a line of dashes joins the pieces of a long result.

use itertools::Itertools;

use crate::read::fault::{Fault, Result};
use crate::read::limits::Account;
use crate::read::scan::{run, sample};

/// No fraction is wider. The bound keeps a long row of dashes from taking quadratic time.
const MOST_DASHES: usize = 200;
const ADVICE: &str = "paste the output of `toString`";

/// The number of columns that the type of a printed matrix gives, if there is just one.
pub fn printed_columns(text: &str) -> Option<usize> {
    let pairs = sample(text).flat_map(str::lines).tuple_windows();
    let (exponents, _) =
        pairs.filter(|(_, line)| line.contains(" : Matrix ")).exactly_one().ok()?;
    exponents.split_whitespace().last()?.parse().ok()
}

pub fn has_matrix(text: &str) -> bool {
    sample(text).flat_map(str::lines).any(|line| matrix_row(line).is_some())
}

/// The text with each such block on one line.
pub fn flattened(
    text: &str,
    columns: Option<usize>,
    account: &mut Account,
) -> Result<Option<String>> {
    let is_sign =
        |line: &str| line.starts_with(' ') && (is_row(line) || rule_width(line).is_some());
    if !sample(text).flat_map(str::lines).any(is_sign) && !has_matrix(text) {
        return Ok(None);
    }
    let mut lines: Vec<String> = Vec::new();
    for line in text.lines() {
        account.spend(50 + line.len()).and(account.hold(64 + 8 * line.len()))?;
        lines.push(line.into());
    }
    // The line that holds the last piece, that piece's printed width, and whether it was cut off.
    let (mut last, mut width, mut is_cut, mut has_rows) = (0, 0, false, false);
    for k in 0..lines.len() {
        account.spend(50 + 20 * lines[k].len())?;
        if matrix_row(&lines[k]).is_some() {
            let place = |fault: Fault| fault.within(format_args!("line {}", k + 1));
            lines[k] = matrix(&mut lines[k..], columns, account).map_err(place)?;
        } else if let Some(full) = rule_width(&lines[k]) {
            (is_cut, lines[k]) = (width == full, String::new());
        } else if !is_row(&lines[k]) && !lines[k].trim().is_empty() {
            width = lines[k].len();
            has_rows |= set_rows(&mut lines, k);
            if std::mem::take(&mut is_cut) {
                let piece = std::mem::take(&mut lines[k]);
                lines[last] += piece.trim_start();
            } else {
                last = k;
            }
        }
    }
    if let Some(k) = lines.iter().position(|line| has_rows && is_row(line)) {
        let place = format!("line {}, column {}", k + 1, 1 + run(&lines[k], |c| c == ' '));
        refuse!(
            "{place}: these digits fit no variable above or below them; {ADVICE} or `InputForm`"
        );
    }
    Ok(Some(lines.join("\n")))
}

/// Takes away the matrix that the lines begin with.
///
/// A long row is broken at a space if the last two thirds of a line have one, and otherwise
/// between any two tokens. Where that leaves doubt, the number of `columns` must settle it.
fn matrix(lines: &mut [String], columns: Option<usize>, account: &mut Account) -> Result<String> {
    let (mut rows, mut taken, mut is_doubtful) = (Vec::new(), 0, false);
    while let Some(mut row) = lines.get(taken).and_then(|line| matrix_row(line)).map(String::from) {
        while !row.ends_with('|') {
            let full = lines.get(taken + 1).and_then(|rule| rule_width(rule));
            let (Some(full), [piece, rule, next, ..]) = (full, &lines[taken..]) else {
                refuse!("this row of a matrix does not end; {ADVICE}");
            };
            account.spend(100 + next.len())?;
            let (piece, width, next) = (piece.trim_end(), rule.trim().len(), next.trim());
            let has_late_space = piece.rfind(' ').is_some_and(|k| k + width > full + width / 3);
            let is_token = piece.trim().chars().all(char::is_alphanumeric) && piece.len() == full;
            let is_cut = piece.ends_with(['+', '-', '/', '^', '_', '(', ','])
                || next.starts_with(['+', '/', '^', '_', ')', ','])
                || (is_token && next.starts_with(char::is_alphanumeric));
            let may_be_cut = !has_late_space
                && !next.starts_with('|')
                && (piece.ends_with(')') || (piece.len() == full && next.starts_with(['-', '('])));
            is_doubtful |= may_be_cut && !is_cut;
            (row, taken) = (row + if is_cut || may_be_cut { "" } else { " " } + next, taken + 2);
        }
        rows.push(row.trim_end_matches('|').split_whitespace().join(", "));
        taken += 1;
    }
    let is_clear = columns.map_or(!is_doubtful, |columns| rows[0].split(' ').count() == columns);
    ensure!(is_clear, "it is unclear where this matrix's entries end; {ADVICE}");
    lines[..taken].fill(String::new());
    Ok(format!("matrix{{{{ {}}}}}", rows.join("}, { ")))
}

/// Sets the rows above and below a line into it, as far as they fit, and tells whether any did.
fn set_rows(lines: &mut [String], k: usize) -> bool {
    let row = |k: usize| lines.get(k).is_some_and(|row| is_row(row)).then_some(k);
    let (above, below) = (k.checked_sub(1).and_then(row), row(k + 1));
    let text = |row: Option<usize>| row.map_or("", |row| &lines[row]);
    let choices = [[above, below], [above, None], [None, below]].into_iter();
    let fit = |rows: [_; 2]| Some((flat(text(rows[0]), &lines[k], text(rows[1]))?, rows));
    let Some((line, rows)) = choices.filter(|rows| *rows != [None; 2]).find_map(fit) else {
        return false;
    };
    lines[k] = line;
    rows.into_iter().flatten().for_each(|row| lines[row].clear());
    true
}

/// Whether a line could hold exponents, indices, or one half of fractions, and is not the middle of
/// a number that is longer than the page is wide.
fn is_row(line: &str) -> bool {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_part = |word: &str| word.is_empty() || word == "ZZ" || word.split(',').all(is_number);
    let is_middle = line.trim().len() >= 20 && is_number(line.trim());
    !line.trim().is_empty() && !is_middle && line.split(' ').all(is_part)
}

/// The width of an indented line of dashes.
fn rule_width(line: &str) -> Option<usize> {
    let is_rule = line.trim().len() >= 10 && line.trim().bytes().all(|byte| byte == b'-');
    (is_rule && line.starts_with(' ')).then_some(line.trim_end().len())
}

/// What follows the bar that opens a matrix's row, as in `{-2} | x2-yz xy |`.
fn matrix_row(line: &str) -> Option<&str> {
    let (degree, entries) = line.trim().split_once("| ")?;
    let is_degree =
        degree.starts_with('{') && degree.chars().all(|c| "{0123456789-, }".contains(c));
    ((degree.is_empty() || is_degree) && !entries.contains(['*', '>', ';'])).then_some(entries)
}

/// The line with the rows set into it, if each of their numbers has a place.
fn flat(above: &str, line: &str, below: &str) -> Option<String> {
    let cell = |column: usize| line.as_bytes().get(column).copied().unwrap_or(b' ');
    let (mut flat, mut column) = (String::new(), 0);
    while column < line.len().max(above.len()).max(below.len()) {
        let dashes = (column..column + MOST_DASHES).take_while(|&k| cell(k) == b'-').count();
        let rests = [above, below].map(|row| row.get(column..).unwrap_or(""));
        let [numerator, denominator] = rests.map(|rest| rest.get(..dashes).unwrap_or(rest).trim());
        let [raised, lowered] = rests.map(|rest| &rest[..run(rest, |c| c != ' ')]);
        let width = raised.len().max(lowered.len());
        if !numerator.is_empty() {
            flat += &(!denominator.is_empty()).then(|| format!("({numerator}/{denominator})"))?;
            column += dashes;
        } else if width > 0 {
            let base = cell(column.checked_sub(1)?);
            let has_base =
                base.is_ascii_alphanumeric() || base == b'\'' || (base, lowered) == (b')', "");
            (has_base && (column..column + width).all(|k| cell(k) == b' ')).then_some(())?;
            let marks =
                [('_', lowered), ('^', raised)].into_iter().filter(|mark| !mark.1.is_empty());
            flat.extend(marks.map(|(mark, digits)| format!("{mark}{{{digits}}}")));
            column += width;
        } else {
            flat.push(Some(cell(column)).filter(u8::is_ascii)?.into());
            column += 1;
        }
    }
    Some(flat)
}
