//! Minors and Pfaffians, by expansion along the first row. Smaller ones are computed once.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::product::Product;
use super::sum::{Sum, sum};
use crate::read::fault::Result;
use crate::read::limits::TERMS;

pub struct Minors {
    rows: Vec<Vec<Product>>,
    are_pfaffians: bool,
    known: FxHashMap<Vec<usize>, Product>,
}

impl Minors {
    /// For a matrix that has entries.
    pub fn new(
        mut rows: Vec<Vec<Product>>,
        pfaffians: bool,
        field: &mut Arithmetic,
    ) -> Result<Self> {
        for entry in rows.iter_mut().flatten() {
            *entry = sum([entry.clone()], field)?;
        }
        for (i, j) in iproduct!(0..rows.len(), 0..rows.len()).filter(|(i, j)| pfaffians && i <= j) {
            let pair = [(i, j), (j, i)].into_iter().dedup().map(|(i, j)| rows[i][j].clone());
            let is_skew = rows.len() == rows[0].len() && sum(pair, field)?.is_zero();
            ensure!(is_skew, "a Pfaffian needs a skew-symmetric matrix");
        }
        Ok(Self { rows, are_pfaffians: pfaffians, known: FxHashMap::default() })
    }

    /// Those of one size, in a ring with this many variables and parameters.
    pub fn all(
        mut self,
        size: usize,
        symbols: usize,
        field: &mut Arithmetic,
    ) -> Result<Vec<Product>> {
        let (rows, columns) = (self.rows.len(), self.rows[0].len());
        if size > rows.min(columns) || (self.are_pfaffians && size % 2 == 1) {
            return Ok(Vec::new());
        }
        self.check_size(size, symbols, field)?;
        let columns = (0..columns).combinations(if self.are_pfaffians { 0 } else { size });
        let sets = iproduct!((0..rows).combinations(size), columns);
        sets.map(|(rows, columns)| self.one(&[rows, columns].concat(), field)).collect()
    }

    /// Refuses an expansion that is past a limit if the entries have their mean number of terms.
    fn check_size(&self, size: usize, symbols: usize, field: &Arithmetic) -> Result<()> {
        let (rows, columns) = (self.rows.len(), self.rows[0].len());
        let (mut mean, mut degree, mut terms, mut work) = (0.0, 0, 1.0, 0.0);
        for entry in self.rows.iter().flatten().filter(|entry| !entry.is_zero()) {
            let sum = entry.factors.iter().find(|(_, exponent)| *exponent > 0).map(|(sum, _)| sum);
            let top =
                sum.and_then(|t| t.stored.keys().map(|m| m.degree() + t.shift.degree()).max());
            mean += sum.map_or(1, |sum| sum.len()) as f64 / (rows * columns) as f64;
            degree = degree.max(top.unwrap_or(entry.monomial.degree()));
        }
        let binomial = |n, k| (0..k).map(|j| (n - j) as f64 / (j + 1) as f64).product::<f64>();
        for level in 1..=if self.are_pfaffians { size / 2 } else { size } {
            let (count, summands) = match self.are_pfaffians {
                true => (binomial(rows, 2 * level), 2 * level - 1),
                false => (binomial(rows - size + level, level) * binomial(columns, level), level),
            };
            work += count * summands as f64 * f64::max(1.0, terms * mean);
            let room = binomial(symbols + degree as usize * level, symbols);
            terms = room.min(summands as f64 * terms * mean);
            field.account.foresee(work, count * (400.0 + 250.0 * terms))?;
            TERMS.check(terms as u64)?;
        }
        Ok(())
    }

    /// The Pfaffian on these indices, or the minor on these rows followed by columns. The bound on
    /// the work keeps the recursion below 30 levels.
    fn one(&mut self, indices: &[usize], field: &mut Arithmetic) -> Result<Product> {
        let Some(&row) = indices.first() else { return Product::powers(&[]) };
        let (first, mut sum) =
            (if self.are_pfaffians { 1 } else { indices.len() / 2 }, Sum::default());
        for partner in first..indices.len() {
            field.account.spend(200)?;
            let mut term = self.rows[row][indices[partner]].clone();
            if term.is_zero() {
                continue;
            }
            let rest = [&indices[1..partner], &indices[partner + 1..]].concat();
            if !self.known.contains_key(&rest) {
                let cofactor = self.one(&rest, field)?;
                field.account.hold(200 + 8 * rest.len() + cofactor.footprint())?;
                self.known.insert(rest.clone(), cofactor);
            }
            term.multiply(&self.known[&rest], field)?;
            sum.add(if (partner - first) % 2 == 0 { term } else { term.negated() }, field)?;
        }
        sum.finish(field)
    }
}
