//! The answer as a geometer writes it.

use itertools::Itertools;
use projdeg::row::{Extra, Row};
use projdeg::{Ambient, Completeness, Factor, Ideal, Report, Task, Value, notation};

use super::answer::Answer;

const LABEL_WIDTH: usize = 22;

pub fn render(answer: &Answer, complement: bool) -> String {
    let ring = answer.ideal.ring();
    let mut rows = vec![("ring", ring.to_string()), ("ambient space", space(&answer.ideal))];
    let general: Vec<&str> = ring.general_parameters().collect();
    if !general.is_empty() {
        let is_varied = |task: Task| task.row().extras.contains(&Extra::OnlyWithParameters);
        let are_varied = answer.reports.iter().any(|&(task, _)| is_varied(task));
        let remark = if are_varied { "" } else { ", with general values" };
        rows.push(("parameters", format!("{}{remark}", general.join(", "))));
    }
    rows.push(match answer.ideal.is_parametrized() {
        true => ("variety", "the closure of the image of the parametrization".into()),
        false => ("ideal", generators(&answer.ideal)),
    });
    if let count @ 1.. = answer.ideal.condition_count() {
        rows.push(("not zero", counted(count, "polynomial")));
    }
    if complement {
        rows.push(("set", "the complement of the scheme".into()));
    } else if answer.ideal.is_inside() {
        let (task, _) = answer.reports[0];
        rows.push(match task.row().takes_a_map {
            true => ("source", "Y, the scheme that the forms are inside".into()),
            false => {
                ("scheme", "X inside Y; a class is pushed forward to the ambient space".into())
            }
        });
    }
    for (task, report) in &answer.reports {
        rows.extend(findings(&task.row(), report, ring.ambient()));
    }
    rows.extend(answer.completeness().map(|completeness| {
        let evidence = match completeness {
            Completeness::UpperBound => "complete: each meets an upper bound",
            Completeness::TraceTest => "lower bounds: a trace test found none missing",
            _ => "lower bounds: ended by a stopping rule",
        };
        ("numerical counts", evidence.into())
    }));
    rows.extend(
        answer.is_certified().then(|| ("certified", "yes: no step rests on chance".into())),
    );
    rows.push(("seed", answer.seed().to_string()));
    rows.iter().map(|(label, value)| format!("{label:LABEL_WIDTH$}{value}\n")).collect()
}

/// The title and the text of each value that a task found.
fn findings(task: &Row, report: &Report, ambient: &Ambient) -> Vec<(&'static str, String)> {
    let rests_on_lower_bounds = report.completeness() > Some(Completeness::UpperBound);
    let mut rows = Vec::new();
    for (position, named) in report.values().iter().enumerate() {
        let text = written(&named.value, ambient);
        let is_by_product = position >= task.results().count();
        if is_by_product && text.is_empty() {
            continue;
        }
        let text = match (rests_on_lower_bounds, task.is_monotone) {
            (false, _) => text,
            (true, true) => format!("at least {text}"),
            (true, false) => format!("{text}, if the lower bounds are the counts"),
        };
        rows.push((named.title, text));
    }
    rows
}

fn written(value: &Value, ambient: &Ambient) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::List(numbers) => numbers.iter().join(", "),
        Value::Class(terms) => notation::class(terms, ambient),
        Value::Factors(factors) => table_of(factors),
        _ => unreachable!("the command is built with its library, and knows every shape"),
    }
}

/// A heading, and a line for each factor.
fn table_of(factors: &[Factor]) -> String {
    if factors.is_empty() {
        return "no factors: the Euler characteristic changes on no hypersurface".into();
    }
    let degree: u32 = factors.iter().map(|factor| factor.degree).sum();
    let mut text = format!("{} of total degree {degree}", counted(factors.len(), "factor"));
    for Factor { polynomial, euler, .. } in factors {
        text += &format!("\n{:LABEL_WIDTH$}{polynomial} = 0", format!("  value {euler} on"));
    }
    text
}

/// How many generators there are, and which of the file's values they came from.
fn generators(ideal: &Ideal) -> String {
    let generators = counted(ideal.generator_count(), "generator");
    ideal.origin().map_or(generators.clone(), |origin| format!("{origin}: {generators}"))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn space(ideal: &Ideal) -> String {
    let (ring, variables) = (ideal.ring(), ideal.coordinate_count());
    match ring.ambient() {
        Ambient::Affine => format!("A^{variables}"),
        Ambient::Torus => format!("(C*)^{variables}"),
        Ambient::Multiprojective { blocks } => {
            let factors = blocks.iter().map(|block| format!("P^{}", block.len() - 1));
            let classes = (1..).zip(blocks).map(|(k, block)| format!("h{k} = [{} = 0]", block[0]));
            let (factors, classes): (Vec<_>, Vec<_>) = factors.zip(classes).unzip();
            format!("{}, with {}", factors.join(" x "), classes.join(", "))
        }
        Ambient::Toric { rays, .. } => {
            let (dimension, first) = (rays[0].len(), &ring.variables()[0]);
            format!("a toric variety of dimension {dimension}, with D0 = [{first} = 0] and so on")
        }
        _ => format!("P^{}", variables - 1),
    }
}
