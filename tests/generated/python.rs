//! Python's table of tasks, its functions and its exports.

use projdeg::Task;
use projdeg::row::{Kind, Row, Shape};

use crate::functions::{Function, functions, keys};
use crate::region::{check, each_row, wrapped};

const PACKAGE: &str = "bindings/python/projdeg";

#[test]
fn the_table() {
    let names = each_row(|row| format!("    \"{}\",\n", row.key));
    let rows = each_row(|row| {
        let space = match row.spaces[0] {
            Kind::Projective | Kind::Toric => "projective",
            Kind::Affine => "affine",
            Kind::Torus => "torus",
        };
        format!("    \"{}\": Row({}, {:?}, \"{space}\"),\n", row.key, row.number, keys(row))
    });
    let table = format!("Task = Literal[\n{names}]\nTASKS: dict[Task, Row] = {{\n{rows}}}\n");
    check(&format!("{PACKAGE}/_tasks.py"), "tasks", &table);
}

#[test]
fn the_functions() {
    let all = each_row(|row| functions(row).iter().map(|each| definition(row, each)).collect());
    check(&format!("{PACKAGE}/_functions.py"), "functions", &all);
}

#[test]
fn the_exports() {
    let all = Task::ALL.iter().flat_map(|task| functions(&task.row()));
    let mut names: Vec<_> = all.map(|function| function.name).collect();
    names.sort_unstable();
    let imports: String = names.iter().map(|name| format!("    {name},\n")).collect();
    let exports: String = names.iter().map(|name| format!("    \"{name}\",\n")).collect();
    check(&format!("{PACKAGE}/__init__.py"), "imports", &imports);
    check(&format!("{PACKAGE}/__init__.py"), "exports", &exports);
}

fn definition(row: &Row, function: &Function) -> String {
    let Function { name, about, remark, examples } = function;
    let head = |ideal, value| {
        format!("def {name}(ideal: {ideal}, **options: Unpack[Options]) -> {value}:")
    };
    // Text gives a plain value, and a host's objects give the host's.
    let overloaded = |plain, in_host| {
        let (text, any) = (head("Text", plain), head("object", in_host));
        format!("@overload\n{text} ...\n@overload\n{any} ...\n{any}")
    };
    let answer = format!("answer(\"{}\", ideal, options)", row.key);
    let (signature, value) = match row.shape {
        Shape::Number => (head("object", "int"), format!("cast(\"int\", {answer})")),
        Shape::Record(_) => (head("object", "int"), format!("cast(\"int\", {answer}[\"{name}\"])")),
        Shape::List if row.spaces.contains(&Kind::Toric) => (head("object", "Any"), answer),
        Shape::List => (head("object", "list[int]"), format!("cast(\"list[int]\", {answer})")),
        Shape::Class => (overloaded("ChowClass", "Any"), answer),
        Shape::Factors => (
            overloaded("Discriminant[Polynomial]", "Discriminant[Any]"),
            format!("cast(\"Discriminant[Any]\", {answer})"),
        ),
    };
    let mut help = wrapped("    ", &format!("\"\"\"{about}"));
    help += &format!("\n{}", wrapped("    ", &format!("`Options` has the keywords. {remark}")));
    for (k, (arguments, printed)) in examples.iter().enumerate() {
        let gap = if k == 0 { "\n" } else { "" };
        let printed = printed.replace('\n', "\n    ");
        help += &format!("{gap}    >>> {name}({arguments})\n    {printed}\n");
    }
    format!("{signature}\n{help}    \"\"\"\n    return {value}\n\n\n")
}
