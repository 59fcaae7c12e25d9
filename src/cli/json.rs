//! The answer as one JSON object, with integers of any length.

use std::io::{self, Write};
use std::ops::Not;

use projdeg::{Ambient, BigInt, Completeness, Factor, Term, Value};
use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use serde_json::value::RawValue;

use super::answer::Answer;

#[derive(Serialize)]
struct Object<'a> {
    #[serde(flatten, serialize_with = "values")]
    answer: &'a Answer,
    #[serde(skip_serializing_if = "Option::is_none")]
    completeness: Option<&'static str>,
    #[serde(skip_serializing_if = "Not::not")]
    certified: bool,
    seed: u64,
    trials: u64,
    seconds: f64,
    warnings: &'a [String],
    routes: Vec<&'static str>,
}

pub fn render(answer: &Answer) -> String {
    let completeness = answer.completeness().map(|completeness| match completeness {
        Completeness::UpperBound => "upper_bound",
        Completeness::TraceTest => "trace_test",
        _ => "stopping_rule",
    });
    line(&Object {
        answer,
        completeness,
        certified: answer.is_certified(),
        seed: answer.seed(),
        trials: answer.trials(),
        seconds: answer.seconds(),
        warnings: &answer.warnings,
        routes: answer.routes(),
    })
}

fn values<S: Serializer>(answer: &Answer, serializer: S) -> Result<S::Ok, S::Error> {
    let ambient = answer.ideal.ring().ambient();
    serializer
        .collect_map(answer.values().map(|named| (named.key, Form::of(&named.value, ambient))))
}

/// How a value is written.
#[derive(Serialize)]
#[serde(untagged)]
enum Form<'a> {
    Integer(Integer<'a>),
    Integers(Vec<Integer<'a>>),
    Terms(Vec<(Integer<'a>, &'a [u32])>),
    Factors(Vec<FactorForm<'a>>),
}

#[derive(Serialize)]
struct FactorForm<'a> {
    factor: String,
    degree: u32,
    euler: Integer<'a>,
}

impl<'a> Form<'a> {
    fn of(value: &'a Value, ambient: &Ambient) -> Self {
        let coefficient = |term: &'a Term| Integer(&term.coefficient);
        match value {
            Value::Number(number) => Self::Integer(Integer(number)),
            Value::List(numbers) => Self::Integers(numbers.iter().map(Integer).collect()),
            Value::Class(terms) if *ambient == Ambient::Projective => {
                Self::Integers(terms.iter().map(coefficient).collect())
            }
            Value::Class(terms) => Self::Terms(
                terms.iter().map(|term| (coefficient(term), &term.exponents[..])).collect(),
            ),
            Value::Factors(factors) => {
                let form = |Factor { polynomial, degree, euler, .. }: &'a Factor| FactorForm {
                    factor: polynomial.to_string(),
                    degree: *degree,
                    euler: Integer(euler),
                };
                Self::Factors(factors.iter().map(form).collect())
            }
            _ => unreachable!("the command is built with its library, and knows every shape"),
        }
    }
}

/// A JSON number with all its digits.
struct Integer<'a>(&'a BigInt);

impl Serialize for Integer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

fn line(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, Spaced);
    value.serialize(&mut serializer).expect("every key is a text, and every integer is valid JSON");
    String::from_utf8(bytes).expect("JSON is UTF-8") + "\n"
}

/// One line, with a space after each comma and colon.
struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { out.write_all(b", ") }
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
