//! Classes and polynomials as text.

use projdeg::{Ambient, BigInt, Term};

/// A class such as `12h^2 + 8h^3` or `h1 - 2h1 h2^2`.
pub fn class(terms: &[Term], ambient: &Ambient) -> String {
    let divisor = |k: usize| match ambient {
        Ambient::Multiprojective { .. } => format!("h{}", k + 1),
        Ambient::Toric { .. } => format!("D{k}"),
        _ => "h".into(),
    };
    sum(terms, divisor, Products { after_coefficient: "", between_powers: " " })
}

/// A polynomial such as `b^2 - 4*a*c`, which other programs can read.
pub fn polynomial(terms: &[Term], variables: &[String]) -> String {
    sum(terms, |k| variables[k].clone(), Products { after_coefficient: "*", between_powers: "*" })
}

/// What stands between the factors of a term.
struct Products {
    after_coefficient: &'static str,
    between_powers: &'static str,
}

/// The terms that are not zero, in their order. `name` gives each variable from its position.
fn sum(terms: &[Term], name: impl Fn(usize) -> String, products: Products) -> String {
    let power = |(k, &exponent): (usize, &u32)| match exponent {
        0 => None,
        1 => Some(name(k)),
        _ => Some(format!("{}^{exponent}", name(k))),
    };
    let mut text = String::new();
    for term in terms.iter().filter(|term| term.coefficient != BigInt::ZERO) {
        text += match (text.is_empty(), term.coefficient < BigInt::ZERO) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let powers: Vec<String> = term.exponents.iter().enumerate().filter_map(power).collect();
        let magnitude = term.coefficient.magnitude().to_string();
        if powers.is_empty() {
            text += &magnitude;
        } else if magnitude != "1" {
            text += &magnitude;
            text += products.after_coefficient;
        }
        text += &powers.join(products.between_powers);
    }
    if text.is_empty() { "0".into() } else { text }
}

#[cfg(test)]
pub mod samples {
    use projdeg::Value;

    /// Polynomials in a, b and c, each with its text.
    pub fn polynomials() -> Vec<(Value, &'static str)> {
        let in_abc = |terms: &[(i128, [u32; 3])]| {
            let term = |&(coefficient, exponents): &(i128, [u32; 3])| {
                let mut term = Value::Number(coefficient.into()).terms().remove(0);
                term.exponents = exponents.into();
                term
            };
            let variables = ["a", "b", "c"].map(String::from).into();
            Value::Polynomial { variables, terms: terms.iter().map(term).collect() }
        };
        vec![
            (in_abc(&[(1, [0, 2, 0]), (-4, [1, 0, 1])]), "b^2 - 4*a*c"),
            (in_abc(&[(-1, [1, 0, 0]), (1, [0, 0, 0])]), "-a + 1"),
            (in_abc(&[(1 << 64, [0, 0, 12])]), "18446744073709551616*c^12"),
            (in_abc(&[]), "0"),
        ]
    }
}
