//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{ArgAction, CommandFactory, Parser, ValueEnum};
use itertools::Itertools;
use projdeg::row::{Kind, Setting};
use projdeg::{Ambient, Method, Options, Overrides, Task};

pub const USAGE: &str = "projdeg [TASK] FILE|- [OPTIONS]";

/// What runs when no task is named.
pub fn default_tasks(setting: Setting) -> Vec<Task> {
    Task::ALL.iter().copied().filter(|task| task.row().default_for.contains(&setting)).collect()
}

/// The end of the help and of the man page.
pub fn notes() -> String {
    let words = |setting| default_tasks(setting).iter().map(|task| task.row().word).join(", ");
    format!(
        "With no task: {}. In affine space and the torus: {}. For a parametrization: {}.\n\n\
         Exit status: 0 for an answer, 2 for bad input or usage, 3 for a limit or no conclusive \
         answer.",
        words(Setting::ClosedSet),
        words(Setting::OpenSpace),
        words(Setting::Image)
    )
}

fn after_help() -> String {
    let line = |task: &Task| format!("  {:19}{}\n", task.row().word, task.row().about);
    format!("Tasks:\n{}{}", Task::ALL.iter().map(line).collect::<String>(), notes())
}

#[derive(Parser)]
#[command(
    name = "projdeg",
    version,
    about,
    override_usage = USAGE,
    after_help = after_help(),
    arg_required_else_help = true
)]
pub struct Arguments {
    /// The task, which may be left out, and the file with the ideal; - is standard input
    #[arg(value_name = "[TASK] FILE", required = true)]
    words: Vec<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Fix every random choice, to repeat a run
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Compute over QQ (0) or ZZ/P, whatever the file says
    #[arg(long, value_name = "P")]
    characteristic: Option<u64>,
    /// The variables, as in x,y,z or x0..x4; semicolons separate the factors of a product
    #[arg(long, value_name = "LIST")]
    variables: Option<String>,
    /// Names that are parameters and not variables, as in s,t; results hold for general values
    #[arg(long, value_name = "LIST")]
    parameters: Option<String>,
    /// Make one parameter a root of this polynomial, as in i^2+1
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    minimal_polynomial: Option<String>,
    /// Take each decimal as written, so that 0.333 is 333/1000
    #[arg(long)]
    exact_decimals: bool,
    /// The ambient space, whatever the file says
    #[arg(long, value_name = "NAME")]
    ambient: Option<AmbientName>,
    /// The point at which to compute a local invariant, as in 1,0,-2/3
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    point: Option<Vec<String>>,
    /// Take the file's list as the coordinates of a map; the variety is the closure of its image
    #[arg(long)]
    parametrization: bool,
    /// Remove the zeros of each of these polynomials, as in x,y-1
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    nonzero: Option<String>,
    /// A weight for each coordinate in the ED degree's distance, as in 1,2,1
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    metric: Option<Vec<String>>,
    /// auto finds the cheapest way; paper follows Helmer's paper; numerical gives lower bounds
    #[arg(long, default_value = "auto")]
    method: MethodName,
    /// Prove the result, or fail; chance can then affect only the time
    #[arg(long)]
    certify: bool,
    /// Take the scheme to be smooth without proof; if it is not, the result may be wrong
    #[arg(long)]
    assume_smooth: bool,
    /// Take the ambient space less the scheme, for a CSM class, an Euler characteristic or its
    /// discriminant
    #[arg(long)]
    pub complement: bool,
    /// Repeat each random count at least this often
    #[arg(long, value_name = "N")]
    trials: Option<u32>,
    /// Give up after this long; parsing the input counts
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The most memory to use, as in 500M or 8G [default: half of what is available]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<usize>,
    /// Write the method, the counts and the time to standard error; give it twice for each trial
    #[arg(long, short, action = ArgAction::Count)]
    pub verbose: u8,
    /// Print the man page or a shell's completions, and do nothing else
    #[arg(long, value_name = "WHAT", exclusive = true)]
    pub generate: Option<Generated>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
}

#[derive(Clone, Copy, ValueEnum)]
enum AmbientName {
    Projective,
    Affine,
    Torus,
    Multiprojective,
    Toric,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Paper,
    Numerical,
}

impl Arguments {
    pub fn task_and_file(&self) -> Result<(Option<Task>, &PathBuf), clap::Error> {
        let task =
            |word: &PathBuf| Task::ALL.iter().find(|task| word.as_os_str() == task.row().word);
        let fault = match &self.words[..] {
            [word] if task(word).is_some() && !word.is_file() => {
                "the task needs a file, or - for standard input".into()
            }
            [file] => return Ok((None, file)),
            [word, file] => match task(word) {
                Some(&task) => return Ok((Some(task), file)),
                None => {
                    let names: Vec<_> = Task::ALL.iter().map(|task| task.row().word).collect();
                    format!("'{}' is no task; the tasks are {}", word.display(), names.join(", "))
                }
            },
            _ => "give one file, after at most one task".into(),
        };
        Err(Self::command().error(ErrorKind::InvalidValue, fault))
    }

    pub fn overrides(&self, task: Option<Task>) -> Overrides {
        let mut overrides = Overrides::default();
        overrides.variables.clone_from(&self.variables);
        overrides.parameters.clone_from(&self.parameters);
        overrides.minimal_polynomial.clone_from(&self.minimal_polynomial);
        overrides.point.clone_from(&self.point);
        overrides.parametrization = self.parametrization;
        overrides.nonzero.clone_from(&self.nonzero);
        overrides.metric.clone_from(&self.metric);
        overrides.characteristic = self.characteristic;
        let is_affine = task.is_some_and(|task| task.row().spaces[0] == Kind::Affine);
        overrides.default_ambient = is_affine.then_some(Ambient::Affine);
        overrides.ambient = self.ambient.map(|name| match name {
            AmbientName::Projective => Ambient::Projective,
            AmbientName::Affine => Ambient::Affine,
            AmbientName::Torus => Ambient::Torus,
            AmbientName::Multiprojective => Ambient::Multiprojective { blocks: Vec::new() },
            AmbientName::Toric => Ambient::Toric { rays: Vec::new(), cones: Vec::new() },
        });
        overrides
    }

    /// The options, but for the deadline and the callbacks.
    pub fn options(&self) -> Options {
        let method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Paper => Method::Paper,
            MethodName::Numerical => Method::Numerical,
        };
        let options = Options::new()
            .method(method)
            .threads(self.threads.unwrap_or(0))
            .certify(self.certify)
            .assume_smooth(self.assume_smooth)
            .complement(self.complement)
            .exact_decimals(self.exact_decimals)
            .trials(self.trials.unwrap_or(0))
            .memory_limit(self.memory_limit.unwrap_or(0));
        match self.seed {
            Some(seed) => options.seed(seed),
            None => options,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a positive number of seconds")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix);
    let bytes =
        number.trim().parse::<f64>().ok().zip(power).map(|(n, k)| n * 1024_f64.powi(k as i32));
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as usize)
        .ok_or("expected a size such as 500M or 8G")
}
