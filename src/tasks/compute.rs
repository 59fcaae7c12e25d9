//! The one entry to the mathematics.

use num_bigint::BigInt;

use super::answer::{Answer, Value};
use super::certified;
use super::input::Input;
use super::report::{Report, Term};
use super::row::{Extra, Kind, Row, Shape};
use super::table::Task;
use crate::algebra::{Generator, Ideal};
use crate::certified::Prover;
use crate::classes::{Context, Warning};
use crate::control::{Control, Error, ErrorKind, Result, Seed};
use crate::options::{Method, Options};
use crate::trials::{Completeness, Series, Settings, Trials};

/// Carries out `task` on the scheme of `ideal`.
pub fn compute(ideal: &Ideal, task: Task, options: &Options) -> Result<Report> {
    if let Some(fault) = misfit(ideal, &task.row(), options) {
        return Err(Error::new(ErrorKind::Unsupported, fault));
    }
    let control = options.start();
    carry_out(ideal, task, options, &control)
        .map_err(|error| with_lower_bound(error, options, &control))
}

/// The error of a call that was stopped, with what monodromy had found by then.
fn with_lower_bound(error: Error, options: &Options, control: &Control) -> Error {
    let was_stopped =
        matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Timeout | ErrorKind::MemoryLimit);
    let Some(solutions) = control.lower_bound().filter(|_| was_stopped) else { return error };
    let advice = match options.method {
        Method::Numerical => "",
        _ => ", and --method numerical gives such a lower bound as its result",
    };
    let message = format!("{error}; the count that was being made is at least {solutions}{advice}");
    Error::new(error.kind(), message)
}

fn carry_out(ideal: &Ideal, task: Task, options: &Options, control: &Control) -> Result<Report> {
    control.check()?;
    let input = Input::new(ideal, options.complement, control)?;
    if options.assume_smooth {
        check_smoothness_is_read(&input, &task.row())?;
    }
    let mut call = context(&input, options, control);
    let Answer { value, euler, sectional_euler } = if options.certify {
        let mut choices = call.trials.stream();
        let mut prover = Prover::new(control, ideal.ring().characteristic(), &mut choices);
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
    call.warn_if(call.trials.settled.iter().any(Series::fell_back), Warning::FellBack);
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
    let ground = input.ideal.ground_field();
    let settings = Settings {
        uses_scouts: options.method == Method::Auto && ground.has_rational_values(),
        seed: options.seed.map_or_else(Seed::fresh, Seed),
        least_trials: options.min_trials as usize,
    };
    let (method, assume_smooth) = (options.method, options.assume_smooth);
    let trials = Trials::new(control, ground, settings);
    Context { trials, method, assume_smooth, warnings: Vec::new() }
}

/// Outside complete spaces, only the base of a cone can be assumed smooth, and only by some tasks.
fn check_smoothness_is_read(input: &Input, row: &Row) -> Result<()> {
    let kind = Kind::of(input.ideal.ring().ambient());
    let reads_base = row.extras.contains(&Extra::SmoothBase);
    let is_cone = input.generators().iter().all(Generator::is_homogeneous);
    if matches!(kind, Kind::Projective | Kind::Toric) || (reads_base && is_cone) {
        return Ok(());
    }
    let (word, space) = (row.word, kind.name());
    let exception = if reads_base { ", except for the base of a cone" } else { "" };
    let message =
        format!("the task `{word}` takes no assumption of smoothness in {space}{exception}");
    Err(Error::new(ErrorKind::Unsupported, message))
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
        (ideal.point().is_some(), Extra::Point, "point"),
        (options.complement, Extra::Complement, "complement"),
        (options.assume_smooth, Extra::Smooth, "assumption of smoothness"),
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
            is_paper && (kind != Kind::Projective || is_inside),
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
