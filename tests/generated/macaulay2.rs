//! Macaulay2's functions. The package makes each, with its help page, from the row written here.

use projdeg::row::Row;

use crate::functions::keys;
use crate::region::{check, each_row};

/// The name of a task's function in Macaulay2 and in Singular.
pub fn function_name(row: &Row) -> String {
    let starts = row.variant.match_indices(char::is_uppercase).map(|found| found.0);
    let bounds: Vec<_> = starts.chain([row.variant.len()]).collect();
    let words = bounds.windows(2).map(|ends| match &row.variant[ends[0]..ends[1]] {
        initials @ ("Csm" | "Ed" | "Ml") => initials.to_uppercase(),
        word => word.to_owned(),
    });
    format!("projdeg{}", words.collect::<String>())
}

/// The word by which both hosts know a shape, a kind of space or an extra.
pub fn word(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}")
        .chars()
        .take_while(char::is_ascii_alphabetic)
        .collect::<String>()
        .to_lowercase()
}

fn list(texts: impl Iterator<Item = String>) -> String {
    format!("{{{}}}", texts.map(|text| format!("{text:?}")).collect::<Vec<_>>().join(", "))
}

#[test]
fn the_functions() {
    let functions = each_row(|row| {
        let name = function_name(row);
        let fields = [
            format!(r#""name" => "{name}", "word" => "{}", "number" => {}"#, row.word, row.number),
            format!(r#""title" => {:?}, "shape" => "{}""#, row.title, word(row.shape)),
            format!(r#""about" => {:?}"#, row.about),
            format!(r#""spaces" => {}"#, list(row.spaces.iter().map(word))),
            format!(r#""extras" => {}"#, list(row.extras.iter().map(word))),
            format!(r#""keys" => {}"#, list(keys(row).into_iter().map(String::from))),
        ];
        format!("\nexport \"{name}\"\n{name} = newTask {{\n    {}}}\n", fields.join(",\n    "))
    });
    check("bindings/macaulay2/Projdeg/tasks.m2", "tasks", &(functions + "\n"));
}

#[test]
fn the_manuals_table() {
    let rows = each_row(|row| format!("| `{}` | {} |\n", function_name(row), row.about));
    let table = format!("\n| name | result |\n|---|---|\n{rows}\n");
    check("docs/macaulay2.md", "tasks", &table);
    check("docs/singular.md", "tasks", &table);
}
