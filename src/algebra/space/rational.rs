//! Small exact linear algebra, for fans.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::echelon::{EchelonForm, Integers};

pub(super) type Vector = Vec<BigInt>;

pub(super) fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn unit_vectors(length: usize) -> Vec<Vector> {
    (0..length).map(|k| (0..length).map(|m| u8::from(k == m).into()).collect()).collect()
}

/// Each target's coordinates in `basis`, if that is independent and spans them.
pub(super) fn coordinates(basis: &[Vector], targets: &[Vector]) -> Option<Vec<Vec<BigRational>>> {
    let columns: Vec<&Vector> = basis.iter().chain(targets).collect();
    let mut span = EchelonForm::default();
    for k in 0..columns[0].len() {
        span.insert_unmetered(columns.iter().map(|column| column[k].clone()).collect(), &Integers);
    }
    if !span.pivots().into_iter().eq(0..basis.len()) {
        return None;
    }
    let rows = span.reduced(&Integers);
    let solution = |column: usize| {
        let entry = |k: usize| BigRational::new(rows[k][column].clone(), rows[k][k].clone());
        (0..basis.len()).map(entry).collect()
    };
    Some((basis.len()..columns.len()).map(solution).collect())
}

/// Like [`coordinates`], if they are all integers.
pub(super) fn integer_coordinates(basis: &[Vector], targets: &[Vector]) -> Option<Vec<Vector>> {
    let integer = |x: BigRational| x.is_integer().then(|| x.to_integer());
    coordinates(basis, targets)?
        .into_iter()
        .map(|row| row.into_iter().map(integer).collect())
        .collect()
}

/// The first vectors, in order, that are independent of those before them.
pub(super) fn independent(vectors: &[Vector]) -> Vec<Vector> {
    let mut chosen = Vec::new();
    let mut span = EchelonForm::default();
    for vector in vectors {
        span.insert_unmetered(vector.clone(), &Integers);
        if span.rank() > chosen.len() {
            chosen.push(vector.clone());
        }
        if chosen.len() == vector.len() {
            break;
        }
    }
    chosen
}
