//! Singular's procedures. Singular reads help from the source text, so all is written out.

use std::fs;

use projdeg::row::{Kind, Row, Shape};

use crate::functions::keys;
use crate::macaulay2::{function_name, word};
use crate::region::{check, each_row};

const LIBRARY: &str = "bindings/singular/projdeg.lib";
/// The classes whose coefficients chern.lib gives as `int`s. Ours have the same type.
const INTS_IN_CHERN_LIB: [&str; 2] = ["segre", "chern_fulton"];

/// The example that the library has for a procedure, which a person wrote, or nothing.
fn example<'a>(library: &'a str, name: &str) -> &'a str {
    let found = library.split_once(&format!("\nproc {name}(")).and_then(|(_, rest)| {
        let own = rest.split("\nproc ").next()?;
        let example = &own[own.find("\nexample\n")? + 1..];
        Some(&example[..example.find("\n}\n")? + 3])
    });
    found.unwrap_or_default()
}

/// One section of a help text, within 80 columns.
fn section(label: &str, text: &str) -> String {
    let mut lines = vec![format!("{label:9}")];
    for word in text.replace('"', "\\\"").split_whitespace() {
        if lines.last().unwrap().len() + word.len() >= 79 {
            lines.push(" ".repeat(9));
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines.join("\n") + "\n"
}

fn arguments(row: &Row) -> &'static str {
    let takes = |extra| row.extras.iter().any(|own| word(own) == extra);
    match (takes("point"), takes("inside")) {
        (true, _) if takes("onlyatpoint") => "I, point",
        (true, _) => "I[, J][, point]",
        (false, true) => "I[, J]",
        (false, false) => "I",
    }
}

fn procedure(row: &Row, library: &str) -> String {
    let (name, arguments) = (function_name(row), arguments(row));
    let meaning = match arguments {
        "I, point" => "I an ideal, point a list of integers or fractions",
        "I[, J][, point]" => {
            "I an ideal, which cuts a subscheme out of V(J); point a list of integers or fractions"
        }
        "I[, J]" => "I an ideal or a map, which cuts a subscheme out of V(J)",
        _ => "I an ideal",
    };
    let returned = match row.shape {
        Shape::Number => "bigint".into(),
        Shape::List | Shape::Class => "list".into(),
        Shape::Factors => "list (list of pairs of a poly and a bigint, general value)".into(),
        Shape::Record(names) => {
            format!("list ({})", names.iter().map(|name| name.1).collect::<Vec<_>>().join(", "))
        }
    };
    let spaces: Vec<_> = row.spaces.iter().map(|kind| kind.name()).collect();
    let note = format!("In {}. help projdeg.lib; lists the options.", spaces.join("; "));
    let help = [
        section("USAGE:", &format!("{name}({arguments}[, options]); {meaning}")),
        section("RETURN:", &format!("{returned}. {}", row.about)),
        section("NOTE:", &note),
        section("EXAMPLE:", &format!("example {name}; shows an example")),
    ];
    let ambient = word(if row.spaces[0] == Kind::Toric { Kind::Projective } else { row.spaces[0] });
    let integers = if INTS_IN_CHERN_LIB.contains(&row.key) { "int" } else { "bigint" };
    // A discriminant comes with the general Euler characteristic.
    let general = if row.shape == Shape::Factors { ",euler" } else { "" };
    let keys = keys(row).join(",") + general;
    let call = format!(r#"compute({}, "{keys}", "{integers}", "{ambient}", I, #)"#, row.number);
    let (help, example) = (help.concat(), example(library, &name));
    format!("\nproc {name}(def I, list #)\n\"{help}\"\n{{\n  return({call});\n}}\n{example}")
}

#[test]
fn the_procedures_and_their_list() {
    let library = fs::read_to_string(LIBRARY).unwrap();
    check(LIBRARY, "tasks", &(each_row(|row| procedure(row, &library)) + "\n"));

    // The list ends a text that can hold no comment, so the region has all that text.
    let last_written = "general linear sections\n";
    let start = library.find("info=\"").unwrap();
    let written = &library[start..library.find(last_written).unwrap() + last_written.len()];
    let list = each_row(|row| format!("  {:28} {}\n", function_name(row) + "(I);", row.title));
    check(LIBRARY, "list", &format!("{written}{list}\";\n"));
}
