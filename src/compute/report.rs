//! What a call found.

use num_bigint::BigInt;

use crate::question::row::{EULER, Output, SECTIONAL_EULER};
use crate::question::{Factor, Term, Value};
use crate::trials::Completeness;

/// One value of a result, with its names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedValue {
    /// Its key in the command's JSON output, such as `euler`.
    pub key: &'static str,
    /// Its name for people, such as `Euler characteristic`.
    pub title: &'static str,
    /// The value.
    pub value: Value,
}

impl NamedValue {
    pub(super) fn new(Output { key, title, .. }: Output, value: Value) -> Self {
        Self { key, title, value }
    }
}

/// A result, with how it was reached.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) values: Vec<NamedValue>,
    pub(crate) terms: Vec<Term>,
    pub(crate) routes: Vec<&'static str>,
    pub(crate) seed: u64,
    pub(crate) seconds: f64,
    pub(crate) trials: u64,
    pub(crate) completeness: Option<Completeness>,
    pub(crate) is_certified: bool,
    pub(crate) warnings: Vec<String>,
}

impl Report {
    /// All that the task found: its result, and then any by-products. A map has three numbers as its
    /// result, and a CSM class has Euler characteristics as by-products.
    pub fn values(&self) -> &[NamedValue] {
        &self.values
    }

    /// The value with this key, if the task gave it.
    pub fn value(&self, key: &str) -> Option<&Value> {
        self.values.iter().find(|named| named.key == key).map(|named| &named.value)
    }

    /// The result, term by term.
    ///
    /// A number is one term without exponents. In P^n a class or a list of degrees has the n + 1
    /// terms for h^0, .., h^n, zeros included. Elsewhere it has the terms that are not zero, by
    /// rising codimension.
    ///
    /// There are n conormal degrees, and dim Y + 1 projective degrees inside Y. A map has three
    /// numbers: its degree, and its image's degree and dimension.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The terms' coefficients.
    pub fn coefficients(&self) -> Vec<BigInt> {
        self.terms.iter().map(|term| term.coefficient.clone()).collect()
    }

    /// The Euler characteristic, after [`Task::Csm`](crate::Task) or `Task::Euler`. After
    /// `Task::Discriminant` it is the general value.
    pub fn euler(&self) -> Option<&BigInt> {
        let Value::Number(euler) = self.value(EULER.key)? else { return None };
        Some(euler)
    }

    /// After [`Task::Csm`](crate::Task) in P^n: the Euler characteristics of the set cut by
    /// 0, 1, .. general hyperplanes, up to its dimension.
    pub fn sectional_euler(&self) -> Option<&[BigInt]> {
        let Value::List(sections) = self.value(SECTIONAL_EULER.key)? else { return None };
        Some(sections)
    }

    /// After [`Task::Discriminant`](crate::Task): the factors, by rising degree.
    pub fn factors(&self) -> Option<&[Factor]> {
        self.values.iter().find_map(|named| match &named.value {
            Value::Factors(factors) => Some(&factors[..]),
            _ => None,
        })
    }

    /// The names of the routes that were taken, such as `tower`. Their wording may change.
    pub fn routes(&self) -> &[&'static str] {
        &self.routes
    }

    /// The seed that repeats this run.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The computation's wall time.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The random trials made, over all counts. It is 0 if formulas alone gave the result.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// If the numerical engine made any count, the weakest of the reasons for which one ended.
    pub fn completeness(&self) -> Option<Completeness> {
        self.completeness
    }

    /// Whether the result is proved, as [`Options::certify`](crate::Options::certify) asks.
    pub fn is_certified(&self) -> bool {
        self.is_certified
    }

    /// What the user should know before quoting the result.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
