//! Carrying out tasks.

use super::parametrized;
use super::report::{NamedValue, Report};
use crate::algebra::Ideal;
use crate::classes::{Context, Warning};
use crate::control::{Control, Error, ErrorKind, Result};
use crate::options::{Method, Options};
use crate::question::row::Extra;
use crate::question::{Answer, Question, check_fit};
use crate::tasks::Task;
use crate::trials::Completeness;

/// Carries out `task` on the scheme of `ideal`.
pub fn compute(ideal: &Ideal, task: Task, options: &Options) -> Result<Report> {
    compute_together(ideal, &[task], options)?.swap_remove(0)
}

/// Carries out several tasks in one call, so that they share its seed, its limits, and whatever is
/// found about the scheme. A task that the field, the space or an option rules out gets an error of
/// its own, and any other error ends them all.
///
/// This is for the command, and is no part of the stable interface.
#[doc(hidden)]
pub fn compute_together(
    ideal: &Ideal,
    tasks: &[Task],
    options: &Options,
) -> Result<Vec<Result<Report>>> {
    let rows: Vec<_> = tasks.iter().map(|task| task.row()).collect();
    let fits: Vec<_> = rows.iter().map(|row| check_fit(row, &rows, ideal, options)).collect();
    if fits.iter().all(Result::is_err) {
        return Ok(fits.into_iter().filter_map(Result::err).map(Err).collect());
    }
    let control = options.start();
    control.check()?;
    let question = Question::new(ideal, options, &control)?;
    let mut call = Context::new(ideal.ground_field(), options, &control);
    let (mut reports, mut started) = (Vec::new(), 0.0);
    for (&task, fit) in tasks.iter().zip(fits) {
        match fit.and_then(|()| report(&mut call, task, &question, ideal, started)) {
            Err(error)
                if !matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Characteristic) =>
            {
                return Err(with_findings(error, task, options, &control));
            }
            outcome => reports.push(outcome),
        }
        started = control.elapsed().as_secs_f64();
    }
    Ok(reports)
}

pub(super) fn answer(call: &mut Context, task: Task, question: &Question) -> Result<Answer> {
    match &question.parametrization {
        Some(map) => parametrized::run(call, task, question, map),
        None => task.run(call, question),
    }
}

/// One task's report. It `started` so many seconds into the call.
fn report(
    call: &mut Context,
    task: Task,
    question: &Question,
    ideal: &Ideal,
    started: f64,
) -> Result<Report> {
    let (row, earlier_trials) = (task.row(), call.trials.made);
    call.routes.clear();
    call.warnings.clear();
    let answer = answer(call, task, question)?;
    debug_assert!(answer.len() <= row.outputs().count());
    let values = row.outputs().zip(answer).map(|(output, value)| NamedValue::new(output, value));

    call.warn_if(call.trials.has_fallen_back, Warning::FellBack);
    call.warnings.extend(call.trials.completeness.and_then(|completeness| match completeness {
        Completeness::UpperBound => None,
        Completeness::TraceTest => Some(Warning::LowerBound("it passes a trace test")),
        Completeness::StoppingRule => Some(Warning::LowerBound("further loops found no more")),
    }));
    let control = call.trials.control();
    let (seconds, trials) =
        (control.elapsed().as_secs_f64() - started, call.trials.made - earlier_trials);
    control.log(|| format!("time: {seconds:.3} s and {trials} trials for the {}", row.title));
    let warnings = call.warnings.iter().map(Warning::to_string);
    let values: Vec<_> = values.collect();
    Ok(Report {
        terms: values[..row.results().count()]
            .iter()
            .flat_map(|named| named.value.terms())
            .collect(),
        values,
        routes: call.routes.iter().map(|route| route.name()).collect(),
        seed: call.trials.settings.seed.0,
        seconds,
        trials,
        completeness: call.trials.completeness,
        is_certified: call.options.certify,
        warnings: ideal.warnings().iter().cloned().chain(warnings).collect(),
    })
}

/// The error of a call that was stopped, with what it had found by then.
fn with_findings(error: Error, task: Task, options: &Options, control: &Control) -> Error {
    let was_stopped =
        matches!(error.kind(), ErrorKind::Cancelled | ErrorKind::Timeout | ErrorKind::MemoryLimit);
    if let Some(found) = control.factors_found().filter(|_| was_stopped) {
        return Error::new(error.kind(), format!("{error}; {found}"));
    }
    let Some(solutions) = control.lower_bound().filter(|_| was_stopped) else { return error };
    let mut message =
        format!("{error}; monodromy has shown that one of its counts is at least {solutions}");
    if options.method != Method::Numerical && task.row().extras.contains(&Extra::Numerical) {
        message += ", and --method numerical gives such a lower bound as its result";
    }
    Error::new(error.kind(), message)
}
