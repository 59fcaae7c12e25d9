//! A basis of the Picard group inside the nef cone, with members of low degree.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::rational::{Vector, coordinates, dot, independent, unit_vectors};
use crate::algebra::sorting::sort_by_key;
use crate::control::{Error, ErrorKind, Result};

const MOST_EDGES: usize = 300;

/// A basis of the lattice whose members are not negative on any of the curves.
pub(super) fn nef_basis(curves: &[Vector]) -> Result<Vec<Vector>> {
    let rank = curves[0].len();
    let mut edges = edges(curves)?;
    sort_by_key(&mut edges, |edge| curves.iter().map(|curve| dot(curve, edge)).sum::<BigInt>());
    let mut basis = independent(&edges);
    if basis.len() < rank {
        let message = "the fan is smooth and complete but its variety is not projective: the methods here need an ample divisor";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    // A lattice point inside the basis's parallelepiped replaces a member, and lowers the index.
    loop {
        let units = coordinates(&basis, &unit_vectors(rank)).expect("the basis spans");
        let Some(inner) = units.iter().find(|unit| !unit.iter().all(BigRational::is_integer))
        else {
            return Ok(basis);
        };
        let parts: Vec<BigRational> = inner.iter().map(|x| x - x.floor()).collect();
        let entry = |k: usize| {
            parts.iter().zip(&basis).map(|(part, member)| part * &member[k]).sum::<BigRational>()
        };
        let point = (0..rank).map(|k| entry(k).to_integer()).collect();
        let least = (0..rank).filter(|&k| !parts[k].is_zero()).min_by_key(|&k| &parts[k]);
        basis[least.expect("a part is not zero")] = point;
    }
}

/// The extreme rays of the cone dual to the curves, by the double description method.
fn edges(curves: &[Vector]) -> Result<Vec<Vector>> {
    let mut walls = independent(curves);
    let inverse = coordinates(&walls, &unit_vectors(walls.len())).expect("the curves span");
    let scale = inverse.iter().flatten().fold(BigInt::from(1), |scale, x| scale.lcm(x.denom()));
    let dual =
        |k: usize| primitive(inverse.iter().map(|row| (&row[k] * &scale).to_integer()).collect());
    let mut edges: Vec<Vector> = (0..walls.len()).map(dual).collect();
    for curve in curves {
        let heights: Vec<BigInt> = edges.iter().map(|edge| dot(curve, edge)).collect();
        let touched = |edge: &Vector| walls.iter().map(|wall| dot(wall, edge).is_zero()).collect();
        let touched: Vec<Vec<bool>> = edges.iter().map(touched).collect();
        let adjacent = |a: usize, b: usize| {
            let on_face = |c: &usize| {
                (0..walls.len()).all(|w| touched[*c][w] || !touched[a][w] || !touched[b][w])
            };
            (0..edges.len()).filter(on_face).nth(2).is_none()
        };
        let mut kept = Vec::new();
        for above in (0..edges.len()).filter(|&k| !heights[k].is_negative()) {
            kept.push(edges[above].clone());
            let crosses = |&k: &usize| {
                heights[above].is_positive() && heights[k].is_negative() && adjacent(above, k)
            };
            for below in (0..edges.len()).filter(crosses) {
                let between = edges[above].iter().zip(&edges[below]);
                kept.push(primitive(
                    between.map(|(a, b)| b * &heights[above] - a * &heights[below]).collect(),
                ));
            }
        }
        if kept.len() > MOST_EDGES {
            let message =
                format!("the fan's nef cone has more edges than the limit of {MOST_EDGES}");
            return Err(Error::new(ErrorKind::InputLimit, message));
        }
        edges = kept;
        walls.push(curve.clone());
    }
    Ok(edges)
}

fn primitive(vector: Vector) -> Vector {
    let content = vector.iter().fold(BigInt::zero(), |content, x| content.gcd(x));
    vector.iter().map(|x| x / &content).collect()
}
