//! Julia's table of tasks, and its functions.

use projdeg::row::{Kind, Row, Shape};

use crate::functions::{Function, functions, keys};
use crate::region::{check, each_row, wrapped};

#[test]
fn the_tasks() {
    let rows = each_row(|row| {
        let space = match row.spaces[0] {
            Kind::Projective | Kind::Toric => "nothing",
            Kind::Affine => ":affine",
            Kind::Torus => ":torus",
        };
        let keys: Vec<_> = keys(row).iter().map(|key| format!(":{key}")).collect();
        format!("    :{} => Row({}, {space}, [{}]),\n", row.key, row.number, keys.join(", "))
    });
    let all = each_row(|row| functions(row).iter().map(|each| definition(row, each)).collect());
    check("bindings/julia/src/tasks.jl", "tasks", &format!("const TASKS = Dict(\n{rows})\n{all}"));
}

fn definition(row: &Row, function: &Function) -> String {
    let Function { name, about, remark, examples } = function;
    let (returned, field) = match row.shape {
        Shape::Number => ("BigInt", String::new()),
        Shape::Record(_) => ("BigInt", format!(".{name}")),
        Shape::List if row.spaces.contains(&Kind::Toric) => {
            ("Union{Vector{BigInt},ChowClass}", String::new())
        }
        Shape::List => ("Vector{BigInt}", String::new()),
        Shape::Class => ("ChowClass", String::new()),
        Shape::Factors => ("Discriminant", String::new()),
    };
    let session: Vec<_> = examples
        .iter()
        .map(|(arguments, printed)| {
            let call = format!("{name}({})", arguments.replace("True", "true"));
            let call = if *name == "count" { format!("Projdeg.{call}") } else { call };
            match row.shape {
                Shape::List => format!("julia> {call} == {printed}\ntrue\n"),
                _ => format!("julia> {call}\n{printed}\n"),
            }
        })
        .collect();
    let mut help = format!("    {name}(ideal; options...)\n\n{}\n", wrapped("", about));
    help += &wrapped("", &format!("[`compute`](@ref) has the keywords. {remark}"));
    if !session.is_empty() {
        help += &format!("\n```jldoctest\n{}```\n", session.join("\n"));
    }
    format!(
        "\n\"\"\"\n{help}\"\"\"\n{name}(ideal; options...)::{returned} =\n    \
         compute(:{}, ideal; options...).value{field}\n",
        row.key
    )
}
