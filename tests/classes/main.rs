//! The classes, through the Rust interface: against known values, the paper's method, and each other.

mod certified;
mod characteristic;
mod coefficients;
mod components;
mod conditions;
mod discriminants;
mod equations;
mod every_route;
mod invariance;
mod invariants;
mod known;
mod large;
mod local;
mod numerical;
mod parametrized;
mod random;
mod refusals;
mod routes;
mod scouts;
mod spaces;
mod sparse;

use projdeg::{Ambient, Ideal, Options, Report, Ring, Task, compute};

/// The ring of x0, .., x(variables - 1).
fn ring(variables: usize, characteristic: u64, ambient: Ambient) -> Ring {
    let names: Vec<String> = (0..variables).map(|k| format!("x{k}")).collect();
    Ring::new(&names, characteristic, ambient).unwrap()
}

fn ideal_in(ring: &Ring, generators: &str) -> Ideal {
    Ideal::parse(ring, &[generators], &Options::new()).unwrap()
}

/// An ideal of P^n over QQ.
fn ideal(n: usize, generators: &str) -> Ideal {
    ideal_in(&ring(n + 1, 0, Ambient::Projective), generators)
}

fn seeded() -> Options {
    Options::new().seed(1)
}

fn small(report: &Report) -> Vec<i64> {
    report.coefficients().iter().map(|c| c.try_into().unwrap()).collect()
}

fn values_with(ideal: &Ideal, task: Task, options: &Options) -> Vec<i64> {
    small(&compute(ideal, task, options).unwrap())
}

fn values(ideal: &Ideal, task: Task) -> Vec<i64> {
    values_with(ideal, task, &seeded())
}

fn euler(ideal: &Ideal) -> i64 {
    values(ideal, Task::Euler)[0]
}

/// The result, and the names of the routes that were taken.
fn values_and_routes(ideal: &Ideal, task: Task, options: Options) -> (Vec<i64>, String) {
    let report = compute(ideal, task, &options).unwrap();
    (small(&report), format!(" {}", report.routes().join("; ")))
}
