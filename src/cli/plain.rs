//! The answer as a geometer writes it.

use projdeg::row::Shape;
use projdeg::{Ambient, BigInt, Completeness, Ideal, Report, Ring, Task};

use super::answer::Answer;

pub fn render(answer: &Answer, complement: bool) -> String {
    let ring = answer.ideal.ring();
    let mut rows = vec![("ring", ring.to_string()), ("ambient space", space(ring))];
    let general: Vec<&str> = ring.general_parameters().collect();
    if !general.is_empty() {
        rows.push(("parameters", format!("{}, with general values", general.join(", "))));
    }
    rows.push(("ideal", generators(&answer.ideal)));
    if complement {
        rows.push(("set", "the complement of the scheme".into()));
    } else if answer.ideal.is_inside() {
        rows.push(match answer.reports[0].0 {
            Task::Degrees | Task::Map => {
                ("source", "Y, the scheme that the forms are inside".into())
            }
            _ => ("scheme", "X inside Y; a class is pushed forward to the ambient space".into()),
        });
    }
    let is_projective = *ring.ambient() == Ambient::Projective;
    for (task, report) in &answer.reports {
        let (row, numbers) = (task.row(), report.coefficients());
        let first_row = rows.len();
        match row.shape {
            Shape::List if is_projective => rows.push((row.title, list(&numbers))),
            Shape::Number | Shape::List | Shape::Class | Shape::Polynomial => {
                rows.push((row.title, class(report, ring)))
            }
            Shape::Record(names) => {
                rows.extend(names.iter().zip(numbers).map(|(name, n)| (name.1, n.to_string())))
            }
        }
        if *task == Task::Csm {
            rows.extend(report.euler().map(|euler| (Task::Euler.row().title, euler.to_string())));
            let sections = report.sectional_euler().filter(|sections| !sections.is_empty());
            rows.extend(sections.map(|sections| ("of linear sections", list(sections))));
        }
        if report.completeness() > Some(Completeness::UpperBound) {
            for (_, value) in &mut rows[first_row..] {
                *value = match row.is_monotone {
                    true => format!("at least {value}"),
                    false => format!("{value}, if the lower bounds are the counts"),
                };
            }
        }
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
    rows.iter().map(|(label, value)| format!("{label:22}{value}\n")).collect()
}

/// How many generators there are, and which of the file's values they came from.
fn generators(ideal: &Ideal) -> String {
    let count = ideal.generator_count();
    let generators = format!("{count} generator{}", if count == 1 { "" } else { "s" });
    ideal.origin().map_or(generators.clone(), |origin| format!("{origin}: {generators}"))
}

fn space(ring: &Ring) -> String {
    let variables = ring.variables().len();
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

fn list(numbers: &[BigInt]) -> String {
    numbers.iter().map(BigInt::to_string).collect::<Vec<_>>().join(", ")
}

/// A class such as `12h^2 + 8h^3` or `h1 - 2h1 h2^2`. A number is a class without exponents.
fn class(report: &Report, ring: &Ring) -> String {
    let power = |(k, &exponent): (usize, &u32)| {
        let divisor = match ring.ambient() {
            Ambient::Multiprojective { .. } => format!("h{}", k + 1),
            Ambient::Toric { .. } => format!("D{k}"),
            _ => "h".into(),
        };
        (exponent > 0)
            .then(|| if exponent == 1 { divisor } else { format!("{divisor}^{exponent}") })
    };
    let mut text = String::new();
    for term in report.terms().iter().filter(|term| term.coefficient != BigInt::ZERO) {
        let powers: Vec<String> = term.exponents.iter().enumerate().filter_map(power).collect();
        let magnitude = term.coefficient.magnitude().to_string();
        text += match (text.is_empty(), term.coefficient < BigInt::ZERO) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if magnitude != "1" || powers.is_empty() {
            text += &magnitude;
        }
        text += &powers.join(" ");
    }
    if text.is_empty() { "0".into() } else { text }
}
