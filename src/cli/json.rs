//! The answer as one JSON object, with integers of any length.

use projdeg::row::Shape;
use projdeg::{Ambient, BigInt, Completeness, Report, Task};
use serde_json::json;

use super::answer::Answer;

pub fn render(answer: &Answer) -> String {
    let ambient = answer.ideal.ring().ambient();
    let mut fields: Vec<(&str, String)> = Vec::new();
    for (task, report) in &answer.reports {
        let (row, numbers) = (task.row(), report.coefficients());
        match row.shape {
            Shape::Number => fields.push((row.key, numbers[0].to_string())),
            Shape::List | Shape::Class | Shape::Polynomial => {
                fields.push((row.key, class(report, ambient)))
            }
            Shape::Record(names) => {
                fields.extend(names.iter().zip(numbers).map(|(name, n)| (name.0, n.to_string())))
            }
        }
        if *task == Task::Csm {
            fields.extend(report.euler().map(|euler| ("euler", euler.to_string())));
            fields.extend(report.sectional_euler().map(|list| ("sectional_euler", integers(list))));
        }
    }
    fields.extend(answer.completeness().map(|completeness| {
        let name = match completeness {
            Completeness::UpperBound => "upper_bound",
            Completeness::TraceTest => "trace_test",
            _ => "stopping_rule",
        };
        ("completeness", json!(name).to_string())
    }));
    fields.extend(answer.is_certified().then(|| ("certified", true.to_string())));
    fields.extend([
        ("seed", answer.seed().to_string()),
        ("trials", answer.trials().to_string()),
        ("seconds", json!(answer.seconds()).to_string()),
        ("warnings", json!(answer.warnings).to_string()),
    ]);
    let fields: Vec<String> =
        fields.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect();
    format!("{{{}}}\n", fields.join(", "))
}

fn integers(list: &[BigInt]) -> String {
    format!("{list:?}")
}

fn class(report: &Report, ambient: &Ambient) -> String {
    if *ambient == Ambient::Projective {
        return integers(&report.coefficients());
    }
    let terms =
        report.terms().iter().map(|term| format!("[{}, {:?}]", term.coefficient, term.exponents));
    format!("[{}]", terms.collect::<Vec<_>>().join(", "))
}
