//! The check that rays and cones make a smooth complete fan.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::rational::{Vector, dot, integer_coordinates, unit_vectors};
use crate::control::{Error, ErrorKind, Result};

const MOST_RAYS: usize = 32;
const MOST_CONES: usize = 512;

/// A maximal cone, which is a fixed point of the torus.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Cone {
    pub rays: Vec<usize>,
    /// Every ray of the fan, in the basis of this cone's.
    pub coordinates: Vec<Vector>,
    /// One general vector in that basis: the weights of a circle on the tangent space.
    pub weights: Vector,
}

impl Cone {
    /// A divisor's coefficients on this cone's rays.
    pub fn part(&self, divisor: &Vector) -> Vector {
        self.rays.iter().map(|&ray| divisor[ray].clone()).collect()
    }

    /// The face whose orbit closure is the closure of the fixed point's cell.
    pub fn cell(&self) -> Vec<usize> {
        self.rays
            .iter()
            .zip(&self.weights)
            .filter(|(_, w)| w.is_negative())
            .map(|(&ray, _)| ray)
            .collect()
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

/// The cones, and the invariant curves' intersection numbers with the rays' divisors.
pub(super) fn checked_cones(
    rays: &[Vec<i64>],
    cones: &[Vec<usize>],
) -> Result<(Vec<Cone>, Vec<Vector>)> {
    check_shape(rays, cones)?;
    let rays: Vec<Vector> =
        rays.iter().map(|ray| ray.iter().map(|&x| x.into()).collect()).collect();
    let dual_basis = |cone: &Vec<usize>| {
        let basis: Vec<Vector> = cone.iter().map(|&ray| rays[ray].clone()).collect();
        let inverse = integer_coordinates(&basis, &unit_vectors(basis.len())).ok_or_else(|| {
            invalid(format!(
                "the fan is not smooth: the rays of the cone {cone:?} are no basis of the lattice"
            ))
        })?;
        Ok((0..basis.len()).map(|k| inverse.iter().map(|unit| unit[k].clone()).collect()).collect())
    };
    let duals: Vec<Vec<Vector>> = cones.iter().map(dual_basis).collect::<Result<_>>()?;
    // The digits of a base above every entry cannot cancel, so this vector is on no wall.
    let base: BigInt =
        duals.iter().flatten().flatten().map(BigInt::abs).max().unwrap_or_default() + 1;
    let general: Vector = (0..rays[0].len() as u32).map(|k| base.pow(k)).collect();
    let cone = |(members, dual): (&Vec<usize>, &Vec<Vector>)| {
        let express = |vector: &Vector| dual.iter().map(|form| dot(form, vector)).collect();
        Cone {
            rays: members.clone(),
            coordinates: rays.iter().map(express).collect(),
            weights: express(&general),
        }
    };
    let cones: Vec<Cone> = cones.iter().zip(&duals).map(cone).collect();
    let curves = curves(&cones)?;
    // With two cones on opposite sides of each wall, every general vector is covered equally often.
    match cones.iter().filter(|cone| cone.cell().is_empty()).collect::<Vec<_>>()[..] {
        [first, second, ..] => Err(overlap(first, second)),
        _ => Ok((cones, curves)),
    }
}

fn overlap(first: &Cone, second: &Cone) -> Error {
    invalid(format!("this is not a fan: the cones {:?} and {:?} overlap", first.rays, second.rays))
}

fn check_shape(rays: &[Vec<i64>], cones: &[Vec<usize>]) -> Result<()> {
    if rays.len() > MOST_RAYS || cones.len() > MOST_CONES {
        let message =
            format!("the fan is past the limit of {MOST_RAYS} rays and {MOST_CONES} cones");
        return Err(Error::new(ErrorKind::InputLimit, message));
    }
    let dimension = rays.first().map_or(0, Vec::len);
    if dimension == 0 || rays.iter().any(|ray| ray.len() != dimension) {
        return Err(invalid("the rays must all have one length, which is not 0".into()));
    }
    for cone in cones {
        if let Some(ray) = cone.iter().find(|&&ray| ray >= rays.len()) {
            return Err(invalid(format!(
                "the cone {cone:?} names the ray {ray}, but rays are counted from 0 to {}",
                rays.len() - 1
            )));
        } else if cone.len() != dimension {
            let fault = if cone.len() > dimension { "smooth" } else { "complete" };
            return Err(invalid(format!(
                "the fan is not {fault}: the maximal cone {cone:?} must have {dimension} rays"
            )));
        }
    }
    match (0..rays.len()).find(|ray| !cones.iter().any(|cone| cone.contains(ray))) {
        Some(ray) => Err(invalid(format!(
            "the fan is not complete, or has a ray too many: the ray {ray} is in no cone"
        ))),
        None => Ok(()),
    }
}

/// For each wall, the linear relation among the rays of its two cones.
fn curves(cones: &[Cone]) -> Result<Vec<Vector>> {
    let mut walls: BTreeMap<BTreeSet<usize>, Vec<(&Cone, usize)>> = BTreeMap::new();
    for cone in cones {
        for (k, apex) in cone.rays.iter().enumerate() {
            let wall = cone.rays.iter().filter(|&ray| ray != apex).copied().collect();
            walls.entry(wall).or_default().push((cone, k));
        }
    }
    let mut curves = BTreeSet::new();
    for (wall, sides) in walls {
        let (cone, k) = sides[0];
        let (beyond, same_side): (Vec<&(&Cone, usize)>, Vec<_>) = sides[1..]
            .iter()
            .partition(|(other, m)| cone.coordinates[other.rays[*m]][k].is_negative());
        let apex = match (&beyond[..], &same_side[..]) {
            ([(other, m)], []) => other.rays[*m],
            ([], []) => {
                let (wall, cone) = (Vec::from_iter(wall), &cone.rays);
                return Err(invalid(format!(
                    "the fan is not complete: nothing lies beyond the face {wall:?} of the cone {cone:?}"
                )));
            }
            (_, [(other, _), ..]) => return Err(overlap(cone, other)),
            _ => return Err(overlap(beyond[0].0, beyond[1].0)),
        };
        let mut relation = vec![BigInt::zero(); cone.coordinates.len()];
        relation[apex] = 1.into();
        cone.rays.iter().zip(&cone.coordinates[apex]).for_each(|(&ray, c)| relation[ray] = -c);
        curves.insert(relation);
    }
    Ok(curves.into_iter().collect())
}
