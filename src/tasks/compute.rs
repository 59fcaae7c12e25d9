//! The one entry to the mathematics.

use num_bigint::BigInt;

use super::answer::{Answer, Value};
use super::certified;
use super::input::Input;
use super::report::{Report, Term};
use super::row::{Extra, Kind, Row, Shape};
use super::table::Task;
use crate::algebra::Ideal;
use crate::certified::Prover;
use crate::classes::{Context, Warning};
use crate::control::{Control, Error, ErrorKind, Result, Seed};
use crate::options::{Method, Options};
use crate::trials::{Completeness, Settings, Trials};

/// Carries out `task` on the scheme of `ideal`.
pub fn compute(ideal: &Ideal, task: Task, options: &Options) -> Result<Report> {
    if let Some(fault) = misfit(ideal, &task.row(), options) {
        return Err(Error::new(ErrorKind::Unsupported, fault));
    }
    let control = options.start();
    control.check()?;
    let input = Input::new(ideal, options.complement, &control)?;
    let mut call = context(&input, options, &control);
    let Answer { value, euler, sectional_euler } = if options.certify {
        let mut choices = call.trials.stream();
        let mut prover = Prover::new(&control, ideal.ring().characteristic(), &mut choices);
        let (answer, is_empty) = certified::run(&mut prover, task, &input)?;
        call.warn_if(is_empty, Warning::Empty);
        answer
    } else {
        task.run(&mut call, &input)?
    };
    let terms = match value {
        Value::Numbers(numbers) => {
            let exponents = |k| if task.row().shape == Shape::List { vec![k] } else { Vec::new() };
            numbers.into_iter().zip((0..).map(exponents)).collect()
        }
        Value::Class(class) => {
            let keeps_zeros = Kind::of(ideal.ring().ambient()) == Kind::Projective;
            let mut terms = class.terms(call.meter())?;
            terms.retain(|(coefficient, _)| keeps_zeros || *coefficient != BigInt::ZERO);
            terms
        }
    };
    let fell_back = call.trials.settled.iter().any(|series| series.fell_back);
    call.warn_if(fell_back && options.method == Method::Numerical, Warning::FellBack);
    let completeness = call.trials.completeness();
    call.warnings.extend(completeness.and_then(|completeness| match completeness {
        Completeness::UpperBound => None,
        Completeness::TraceTest => Some(Warning::LowerBound("it passes a trace test")),
        Completeness::StoppingRule => Some(Warning::LowerBound("further loops found no more")),
    }));
    let (seconds, trials) = (control.elapsed().as_secs_f64(), call.trials.made);
    control
        .log(|| format!("time: {seconds:.3} s and {trials} trials for the {}", task.row().title));
    let warnings = call.warnings.iter().map(Warning::to_string);
    Ok(Report {
        terms: terms
            .into_iter()
            .map(|(coefficient, exponents)| Term { coefficient, exponents })
            .collect(),
        euler,
        sectional_euler,
        seed: call.trials.settings.seed.0,
        seconds,
        trials,
        completeness,
        is_certified: options.certify,
        warnings: ideal.warnings().iter().cloned().chain(warnings).collect(),
    })
}

pub(super) fn context<'a>(input: &Input, options: &Options, control: &'a Control) -> Context<'a> {
    let settings = Settings {
        seed: options.seed.map_or_else(Seed::fresh, Seed),
        least_trials: options.min_trials as usize,
    };
    let (method, assume_smooth) = (options.method, options.assume_smooth);
    let trials = Trials::new(control, input.ideal.ground_field(), settings);
    Context { trials, method, assume_smooth, warnings: Vec::new() }
}

/// Why the task, the space and the options do not go together, if they do not.
fn misfit(ideal: &Ideal, row: &Row, options: &Options) -> Option<String> {
    let (kind, is_inside) = (Kind::of(ideal.ring().ambient()), ideal.is_inside());
    let (is_paper, is_numerical) =
        (options.method == Method::Paper, options.method == Method::Numerical);
    if !row.spaces.contains(&kind) {
        let spaces: Vec<_> = row.spaces.iter().map(|kind| kind.name()).collect();
        let (word, spaces, here) = (row.word, spaces.join(", "), kind.name());
        let hint = match row.shape {
            Shape::Class if kind != Kind::Toric => "; there, ask for the Euler characteristic",
            _ => "",
        };
        return Some(format!("the task `{word}` is for {spaces}, and not for {here}{hint}"));
    }
    let given = [
        (is_inside, Extra::Inside, "scheme to be inside"),
        (options.complement, Extra::Complement, "complement"),
        (is_paper, Extra::Paper, "`paper` method"),
        (is_numerical, Extra::Numerical, "numerical method"),
        (options.certify, Extra::Certify, "certified mode"),
    ];
    if let Some((.., name)) = given.iter().find(|given| given.0 && !row.extras.contains(&given.1)) {
        return Some(format!("the task `{}` takes no {name}", row.word));
    }
    if let Some(what) = certified::uncovered(ideal, options).filter(|_| options.certify) {
        return Some(format!("the certified mode does not cover {what}"));
    }
    let faults = [
        (
            row.word == Task::Multiplicity.row().word && !is_inside,
            "a multiplicity needs a scheme for this one to be inside",
        ),
        (is_inside && options.complement, "complements are not defined inside another scheme"),
        (
            is_paper
                && row.spaces[0] == Kind::Projective
                && (kind != Kind::Projective || is_inside),
            "the paper's method is for subschemes of projective space",
        ),
        (
            is_numerical && ideal.ring().characteristic() > 0,
            "the numerical method works with complex numbers, so it needs characteristic 0",
        ),
        (
            is_numerical && !ideal.ground_field().has_rational_values(),
            "the numerical method takes parameters up to degree 256, and no algebraic number",
        ),
        (
            is_numerical && kind == Kind::Toric,
            "the numerical method has no products or toric varieties",
        ),
    ];
    faults.into_iter().find_map(|(applies, fault)| applies.then(|| fault.into()))
}
