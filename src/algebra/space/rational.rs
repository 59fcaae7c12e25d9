//! Small exact linear algebra, for fans.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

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
    let row = |k: usize| columns.iter().map(|column| column[k].clone().into()).collect();
    let mut rows: Vec<Vec<BigRational>> = (0..columns[0].len()).map(row).collect();
    for column in 0..basis.len() {
        let found = (column..rows.len()).find(|&row| !rows[row][column].is_zero())?;
        rows.swap(column, found);
        let pivot: Vec<_> =
            rows[column].iter().map(|entry| entry / &rows[column][column]).collect();
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= &factor * above);
        }
        rows[column] = pivot;
    }
    let (solved, left_over) = rows.split_at(basis.len());
    let solution = |column: usize| solved.iter().map(|row| row[column].clone()).collect();
    let spanned = left_over.iter().flatten().all(Zero::is_zero);
    spanned.then(|| (basis.len()..columns.len()).map(solution).collect())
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
    for vector in vectors {
        chosen.push(vector.clone());
        if coordinates(&chosen, &[]).is_none() {
            chosen.pop();
        }
        if chosen.len() == vector.len() {
            break;
        }
    }
    chosen
}
