//! Classes and polynomials as text.

use std::fmt;

use num_bigint::BigInt;

use super::value::{Polynomial, Term};
use crate::algebra::Ambient;

/// A class such as `12h^2 + 8h^3` or `h1 - 2h1 h2^2`.
pub fn class(terms: &[Term], ambient: &Ambient) -> String {
    let divisor = |k: usize| match ambient {
        Ambient::Multiprojective { .. } => format!("h{}", k + 1),
        Ambient::Toric { .. } => format!("D{k}"),
        _ => "h".into(),
    };
    sum(terms, divisor, Products { after_coefficient: "", between_powers: " " })
}

/// Text such as `b^2 - 4*a*c`, which other programs can read.
impl fmt::Display for Polynomial {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let products = Products { after_coefficient: "*", between_powers: "*" };
        formatter.write_str(&sum(&self.terms, |k| self.variables[k].clone(), products))
    }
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
mod tests {
    use super::*;

    #[test]
    fn a_polynomial_is_expanded() {
        let in_abc = |terms: &[(i128, [u32; 3])]| {
            let term = |&(coefficient, exponents): &(i128, [u32; 3])| Term {
                coefficient: coefficient.into(),
                exponents: exponents.into(),
            };
            let variables = ["a", "b", "c"].map(String::from).into();
            Polynomial { variables, terms: terms.iter().map(term).collect() }.to_string()
        };
        assert_eq!(in_abc(&[(1, [0, 2, 0]), (-4, [1, 0, 1])]), "b^2 - 4*a*c");
        assert_eq!(in_abc(&[(-1, [1, 0, 0]), (1, [0, 0, 0])]), "-a + 1");
        assert_eq!(in_abc(&[(1 << 64, [0, 0, 12])]), "18446744073709551616*c^12");
        assert_eq!(in_abc(&[]), "0");
    }
}
