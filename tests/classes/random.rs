//! Seeded random polynomials, as text.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Random(Xoshiro256PlusPlus);

/// Runs a property once for each of the seeds 0, 1, ..; `PROJDEG_ROUNDS` multiplies their number.
pub fn rounds(quick: u64, property: impl Fn(&mut Random)) {
    let scale = std::env::var("PROJDEG_ROUNDS").map_or(1, |scale| scale.parse().unwrap());
    (0..quick * scale)
        .for_each(|seed| property(&mut Random(Xoshiro256PlusPlus::seed_from_u64(seed))));
}

/// The text with `image(k)` in place of each xk, for k below 10.
pub fn substitute(text: &str, image: impl Fn(usize) -> String) -> String {
    let mut parts = text.split('x');
    let head = parts.next().unwrap().to_owned();
    parts.fold(head, |done, part| {
        format!("{done}({}){}", image(part[..1].parse().unwrap()), &part[1..])
    })
}

impl Random {
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        self.0.random_range(least..=most)
    }

    fn sum(
        &mut self,
        terms: usize,
        largest: i32,
        mut monomial: impl FnMut(&mut Self) -> String,
    ) -> String {
        let term = |_| {
            let sign = if self.0.random() { '+' } else { '-' };
            format!("{sign}{}{}", self.0.random_range(1..=largest), monomial(self))
        };
        format!("({})", (0..terms).map(term).collect::<String>())
    }

    fn monomial(&mut self, first: usize, last: usize, degree: usize) -> String {
        (0..degree).map(|_| format!("*x{}", self.between(first, last))).collect()
    }

    /// A form on P^n with so few terms that it is likely to be singular.
    pub fn sparse(&mut self, n: usize, degree: usize) -> String {
        let terms = self.between(1, 4);
        self.sum(terms, 2, |random| random.monomial(0, n, degree))
    }

    pub fn dense(&mut self, n: usize, degree: usize) -> String {
        self.sum(4 * (n + 1).pow(degree as u32), 1000, |random| random.monomial(0, n, degree))
    }

    /// A sparse form on P^1 x P^n, whose coordinates are x0, x1 and x2, .., x(n + 2).
    pub fn bihomogeneous(&mut self, n: usize, (a, b): (usize, usize)) -> String {
        let terms = self.between(1, 4);
        self.sum(terms, 2, |random| random.monomial(0, 1, a) + &random.monomial(2, n + 2, b))
    }

    /// Up to `most` sparse forms of degree at most `degree`.
    pub fn generators(&mut self, n: usize, most: usize, degree: usize) -> Vec<String> {
        let count = self.between(1, most);
        let form = |_| {
            let degree = self.between(1, degree).max(self.between(1, degree));
            self.sparse(n, degree)
        };
        (0..count).map(form).collect()
    }

    /// The text after an invertible linear change of coordinates that mixes all variables.
    pub fn skewed(&mut self, n: usize, text: &str) -> String {
        let mut shear = |others: Vec<usize>| -> String {
            others.iter().map(|m| format!("+{}*x{m}", self.between(1, 3))).collect()
        };
        let upper: Vec<String> =
            (0..=n).map(|k| format!("x{k}{}", shear((k + 1..=n).collect()))).collect();
        let lower: Vec<String> =
            (0..=n).map(|k| format!("x{k}{}", shear((0..k).collect()))).collect();
        substitute(&substitute(text, |k| upper[k].clone()), |k| lower[k].clone())
    }
}
