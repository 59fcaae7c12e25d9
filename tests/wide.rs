//! Every task, in each of its spaces, on input with many variables: the real peak of memory keeps
//! to the budget, whether the call answers or not.
//!
//! The peak of a process never falls, so each case runs in a process of its own. A case that would
//! run on is ended early; `PROJDEG_ROUNDS=20` gives each 20 times as long.

#![cfg(target_os = "linux")]

use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use itertools::Itertools;
use projdeg::row::{Extra, Kind};
use projdeg::{Ambient, CancelToken, ErrorKind, Ideal, Method, Options, Ring, Task, compute};
use rustix::time::{ClockId, clock_gettime};

const VARIABLES: usize = 400;
/// The table of monomials in so many variables takes a quarter of this.
const BUDGET: usize = 8 << 20;
const ALLOWED_RATIO: f64 = 1.3;
const CPU_TIME_FOR_A_CASE: Duration = Duration::from_millis(80);
/// Tells a child the position of its case.
const CASE: &str = "PROJDEG_TEST_CASE";

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// x0 x1 + x2 x3 + ..
    Quadric,
    /// Two terms, which a torus of high dimension preserves.
    Binomial,
    /// Many generators, with a term each.
    Monomials,
    /// One generator with many factors.
    Arrangement,
    /// A linear generator, which makes the other longer when it is solved.
    HyperplaneSection,
    /// The coordinates of a parametrization, and no generators.
    Image,
}

impl Shape {
    const ALL: [Self; 5] = [
        Self::Quadric,
        Self::Binomial,
        Self::Monomials,
        Self::Arrangement,
        Self::HyperplaneSection,
    ];

    /// For an even number of variables.
    fn generators(self, names: &[String]) -> Vec<String> {
        let quadric = names.chunks(2).map(|pair| pair.join("*")).join(" + ");
        let neighbours = |sign| names.windows(2).map(move |pair| format!("({})", pair.join(sign)));
        match self {
            Self::Quadric => vec![quadric],
            Self::Binomial => vec![names.chunks(names.len() / 2).map(|x| x.join("*")).join(" - ")],
            Self::Monomials => neighbours("*").collect(),
            Self::Arrangement => vec![neighbours("+").join("*")],
            Self::HyperplaneSection => vec![quadric, names.join(" + ")],
            Self::Image => neighbours("^2+").chain([quadric]).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Case {
    task: Task,
    space: Kind,
    shape: Shape,
    method: Method,
    certify: bool,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for &task in Task::ALL {
        let row = task.row();
        for (&space, shape) in row.spaces.iter().cartesian_product(Shape::ALL) {
            cases.push(Case { task, space, shape, method: Method::Auto, certify: false });
        }
        let (space, shape) = (row.spaces[0], Shape::Quadric);
        if row.extras.contains(&Extra::Parametrization) && task != Task::Obstruction {
            let shape = Shape::Image;
            cases.push(Case { task, space, shape, method: Method::Auto, certify: false });
        }
        let modes = [
            (Extra::Paper, Method::Paper, false),
            (Extra::Numerical, Method::Numerical, false),
            (Extra::Certify, Method::Auto, true),
        ];
        for (extra, method, certify) in modes {
            if row.extras.contains(&extra) {
                cases.push(Case { task, space, shape, method, certify });
            }
        }
    }
    cases
}

fn ideal(case: Case) -> Ideal {
    let names: Vec<_> = (0..VARIABLES).map(|k| format!("x{k}")).collect();
    let (line, rest) = names.split_at(2);
    let (ambient, used) = match case.space {
        Kind::Projective => (Ambient::Projective, &names[..]),
        Kind::Affine => (Ambient::Affine, &names[..]),
        Kind::Torus => (Ambient::Torus, &names[..]),
        Kind::Toric => (Ambient::Multiprojective { blocks: vec![line.into(), rest.into()] }, rest),
    };
    let mut ring = Ring::new(&names, 0, ambient).unwrap();
    let mut generators = case.shape.generators(used);
    if case.task == Task::Discriminant {
        ring = ring.with_parameters(&["a"], None).unwrap();
        generators[0] = format!("(a - 1)*{}", generators[0]);
    }
    let parse = |texts: &[String]| Ideal::parse(&ring, texts, &Options::new()).unwrap();
    match case.task {
        _ if matches!(case.shape, Shape::Image) => {
            Ideal::parametrized(&ring, &generators, &Options::new()).unwrap()
        }
        Task::Multiplicity => parse(&generators).inside(&parse(&generators[..1])).unwrap(),
        Task::PolarDegrees => parse(&generators[..1]),
        Task::Obstruction => {
            let coordinate = |k| if k == 0 { "1" } else { "0" };
            parse(&generators).at(&(0..VARIABLES).map(coordinate).collect_vec()).unwrap()
        }
        Task::Milnor | Task::Le | Task::SegreNumbers => {
            let coordinate = |k| match case.space {
                Kind::Projective if k == 0 => "1",
                Kind::Torus if k % 4 == 1 => "-1",
                Kind::Torus => "1",
                _ => "0",
            };
            parse(&generators).at(&(0..VARIABLES).map(coordinate).collect_vec()).unwrap()
        }
        _ => parse(&generators),
    }
}

/// A size from the kernel's account of this process.
fn bytes(label: &str) -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let entry = status.lines().find_map(|line| line.strip_prefix(label)).unwrap();
    1024.0 * entry.trim_end_matches("kB").trim().parse::<f64>().unwrap()
}

/// Unlike the clock, this gives a case the same work on a busy machine.
fn cpu_time() -> Duration {
    clock_gettime(ClockId::ProcessCPUTime).try_into().unwrap()
}

/// The peak during the call, less what the process held before and less the code that it loaded.
fn peak_of(case: Case) -> f64 {
    let rounds = env::var("PROJDEG_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let ideal = ideal(case);
    let end = cpu_time() + rounds * CPU_TIME_FOR_A_CASE;
    let token = CancelToken::new();
    let options = Options::new().seed(1).threads(1).memory_limit(BUDGET);
    let options = options.method(case.method).certify(case.certify).cancel_token(token.clone());
    let options = options.on_progress(move |_| {
        if cpu_time() > end {
            token.cancel();
        }
    });
    let before = bytes("RssAnon:");
    if let Err(error) = compute(&ideal, case.task, &options) {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
    bytes("VmHWM:") - bytes("RssFile:") - before
}

#[test]
fn every_task_keeps_to_its_budget() {
    if let Ok(position) = env::var(CASE) {
        let ratio = peak_of(cases()[position.parse::<usize>().unwrap()]) / BUDGET as f64;
        assert!(ratio <= ALLOWED_RATIO, "the peak is {ratio:.2} times the budget");
        return;
    }
    let mut failures = Vec::new();
    for (position, case) in cases().into_iter().enumerate() {
        let mut child = Command::new(env::current_exe().unwrap());
        child.args(["every_task_keeps_to_its_budget", "--nocapture"]);
        let output = child.env(CASE, position.to_string()).output().unwrap();
        if !output.status.success() {
            failures.push(format!("{case:?}: {}", String::from_utf8_lossy(&output.stderr)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
