//! The command: read an ideal, carry out the tasks under one seed and one deadline, and print.
//!
//! Ctrl-C keeps its default action, which ends the process at once and tells the shell why.

mod answer;
mod arguments;
mod bar;
mod generate;
mod json;
mod plain;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use projdeg::row::Setting;
use projdeg::{Error, ErrorKind, Ideal, Task, compute_together};

use answer::Answer;
use arguments::{Arguments, default_tasks};
use bar::Bar;

const BAD_INPUT: u8 = 2;
const NO_ANSWER: u8 = 3;
/// The reader's limit. One byte more is read, so that an endless input is refused and not stored.
const MOST_BYTES: usize = 256 << 20;

struct Failure {
    status: u8,
    message: String,
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(what) = arguments.generate {
        let written = generate::write(what, &mut io::stdout());
        return written.map_or(ExitCode::from(NO_ANSWER), |()| ExitCode::SUCCESS);
    }
    let (task, file) = arguments.task_and_file().unwrap_or_else(|error| error.exit());
    match answer(&arguments, task, file).and_then(|answer| print(&answer, &arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            tell(format_args!("projdeg: {message}"));
            ExitCode::from(status)
        }
    }
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn answer(arguments: &Arguments, task: Option<Task>, file: &Path) -> Result<Answer, Failure> {
    let name =
        if file == Path::new("-") { "standard input".into() } else { file.display().to_string() };
    let budget = arguments.memory_limit.unwrap_or(usize::MAX);
    let contents = contents(file, budget.min(MOST_BYTES) as u64 + 1).map_err(|error| Failure {
        status: BAD_INPUT,
        message: format!("cannot read {name}: {error}"),
    })?;
    if contents.len() > budget {
        let message = format!("{name} is larger than the memory limit; raise the limit");
        return Err(Failure { status: NO_ANSWER, message });
    }
    let (started, mut options) = (Instant::now(), arguments.options());
    if arguments.verbose > 0 {
        let with_details = arguments.verbose > 1;
        options = options.on_log(move |line| {
            if with_details || !line.starts_with(' ') {
                tell(line)
            }
        });
    } else if io::stderr().is_terminal() {
        let bar = Bar::new();
        options = options.on_progress(move |progress| bar.show(progress));
    }
    if let Some(timeout) = arguments.timeout {
        options = options.timeout(timeout).timed_from(started);
    }
    let ideal = Ideal::read(&contents, &arguments.overrides(task), &options).map_err(|error| {
        let mut failure = failure(&error);
        if error.kind() == ErrorKind::NotHomogeneous {
            failure.message += "; for a scheme in affine space, add --ambient affine";
        }
        Failure { message: format!("{name}: {}", failure.message), ..failure }
    })?;
    drop(contents);

    let tasks = match task {
        Some(task) => vec![task],
        None => default_tasks(Setting::of(&ideal, arguments.complement)),
    };
    let outcomes = compute_together(&ideal, &tasks, &options).map_err(|error| failure(&error))?;
    let mut answer = Answer { ideal, reports: Vec::new(), warnings: Vec::new() };
    let mut skipped = None;
    for (&task, outcome) in tasks.iter().zip(outcomes) {
        let warnings = match outcome {
            Ok(report) => {
                let warnings = report.warnings().to_vec();
                answer.reports.push((task, report));
                warnings
            }
            Err(error) => {
                let warning = format!("no {}: {error}", task.row().title);
                skipped.get_or_insert(error);
                vec![warning]
            }
        };
        for warning in warnings {
            if !answer.warnings.contains(&warning) {
                answer.warnings.push(warning);
            }
        }
    }
    match skipped {
        Some(error) if answer.reports.is_empty() => Err(failure(&error)),
        _ => Ok(answer),
    }
}

fn contents(file: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
    let mut contents = Vec::new();
    if file == Path::new("-") {
        io::stdin().take(most_bytes).read_to_end(&mut contents)?;
    } else {
        File::open(file)?.take(most_bytes).read_to_end(&mut contents)?;
    }
    Ok(contents)
}

fn failure(error: &Error) -> Failure {
    let status = match error.kind() {
        ErrorKind::InvalidArgument
        | ErrorKind::Syntax
        | ErrorKind::UnknownVariable
        | ErrorKind::NotHomogeneous
        | ErrorKind::Characteristic
        | ErrorKind::Unsupported => BAD_INPUT,
        _ => NO_ANSWER,
    };
    Failure { status, message: error.to_string() }
}

fn print(answer: &Answer, arguments: &Arguments) -> Result<(), Failure> {
    let text = if arguments.json {
        json::render(answer)
    } else {
        answer
            .warnings
            .iter()
            .for_each(|warning| tell(format_args!("projdeg: warning: {warning}")));
        plain::render(answer, arguments.complement)
    };
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure { status: NO_ANSWER, message: format!("cannot write the answer: {error}") })
        }
        _ => Ok(()),
    }
}
