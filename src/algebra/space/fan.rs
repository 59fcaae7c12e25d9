//! A toric variety's divisors and Chow ring, from its fan.
//!
//! Divisor classes are first written in the divisors of the rays outside the first cone.
//! Intersection numbers are sums over the cones, by Bott's residue formula.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::cones::{Cone, checked_cones};
use super::nef::nef_basis;
use super::rational::{Vector, dot, integer_coordinates};
use super::{Cut, Cycle, Degree, Sections};
use crate::control::{Error, ErrorKind, Meter, Result};

const MOST_LATTICE_POINTS: u64 = 100_000;
const LARGEST_DEGREE: i64 = 1 << 20;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Fan {
    cones: Vec<Cone>,
    /// The basic nef classes, each as a coefficient for every ray's divisor.
    basis: Vec<Vector>,
    /// Each ray's divisor in that basis.
    grading: Vec<Vector>,
    /// For each cone, the weight of each basic class at its fixed point.
    basis_weights: Vec<Vector>,
    /// A common denominator of the residues, and its quotient by each cone's own.
    denominator: BigInt,
    cofactors: Vector,
}

impl Fan {
    pub fn cones(&self) -> impl Iterator<Item = &[usize]> {
        self.cones.iter().map(|cone| &cone.rays[..])
    }

    pub fn new(rays: &[Vec<i64>], cones: &[Vec<usize>]) -> Result<Self> {
        let (cones, curves) = checked_cones(rays, cones)?;
        let first = &cones[0];
        let outside: Vec<usize> = (0..rays.len()).filter(|ray| !first.rays.contains(ray)).collect();
        let restrict = |curve: &Vector| outside.iter().map(|&ray| curve[ray].clone()).collect();
        let nef = nef_basis(&curves.iter().map(restrict).collect::<Vec<_>>())?;
        let divisor = |ray: usize| match first.rays.iter().position(|&other| other == ray) {
            Some(k) => outside.iter().map(|&other| -&first.coordinates[other][k]).collect(),
            None => outside.iter().map(|&other| u8::from(other == ray).into()).collect(),
        };
        let divisors: Vec<Vector> = (0..rays.len()).map(divisor).collect();
        let grading = integer_coordinates(&nef, &divisors).expect("the nef classes are a basis");
        let spread = |class: &Vector| {
            let mut coefficients = vec![BigInt::zero(); rays.len()];
            outside.iter().zip(class).for_each(|(&ray, c)| coefficients[ray] = c.clone());
            coefficients
        };
        let basis: Vec<Vector> = nef.iter().map(spread).collect();
        let weights =
            |cone: &Cone| basis.iter().map(|class| dot(&cone.part(class), &cone.weights)).collect();
        let basis_weights = cones.iter().map(weights).collect();
        let euler_classes: Vector =
            cones.iter().map(|cone| cone.weights.iter().product()).collect();
        let denominator =
            euler_classes.iter().fold(BigInt::one(), |common, class| common.lcm(class));
        let cofactors = euler_classes.iter().map(|class| &denominator / class).collect();
        Ok(Self { cones, basis, grading, basis_weights, denominator, cofactors })
    }

    pub fn grading(&self) -> Result<Vec<Degree>> {
        self.grading.iter().map(|degree| degree.iter().map(small).collect()).collect()
    }

    pub fn sections(&self) -> Result<Vec<Sections>> {
        let classify = |monomials: Vec<Vec<u32>>| {
            let variable = |m: &Vec<u32>| {
                m.iter().position(|&e| e == 1).filter(|_| m.iter().sum::<u32>() == 1)
            };
            let block: Option<Vec<usize>> = monomials.iter().map(variable).collect();
            block.map_or(Sections::Monomials(monomials), Sections::Linear)
        };
        self.basis.iter().map(|class| self.monomials(class).map(classify)).collect()
    }

    /// The lattice points of a nef class's polytope, which has a vertex for each cone.
    fn monomials(&self, class: &Vector) -> Result<Vec<Vec<u32>>> {
        let vertex =
            |cone: &Cone, ray: usize| &class[ray] - dot(&cone.part(class), &cone.coordinates[ray]);
        let side = |&ray: &usize| {
            small(&self.cones.iter().map(|cone| vertex(cone, ray) + 1).max().unwrap_or_default())
        };
        let first = &self.cones[0];
        let sides: Vec<i64> = first.rays.iter().map(side).collect::<Result<_>>()?;
        let candidates =
            sides.iter().fold(1_u64, |product, &side| product.saturating_mul(side as u64));
        if candidates > MOST_LATTICE_POINTS {
            return Err(too_large());
        }
        let mut monomials = Vec::new();
        for mut index in 0..candidates as i64 {
            let digit = |side: &i64| {
                let last;
                (index, last) = index.div_rem(side);
                BigInt::from(last)
            };
            let point: Vector = sides.iter().map(digit).collect();
            let exponents: Vector =
                class.iter().zip(&first.coordinates).map(|(a, ray)| a + dot(&point, ray)).collect();
            if !exponents.iter().any(Signed::is_negative) {
                monomials
                    .push(exponents.iter().map(|e| Ok(small(e)? as u32)).collect::<Result<_>>()?);
            }
        }
        monomials.sort_unstable_by(|a: &Vec<u32>, b| b.cmp(a));
        Ok(monomials)
    }

    /// The cuts by as many divisors as the dimension, if at most `most`, with their points.
    pub fn cuts_to_points(&self, most: usize) -> Option<Vec<(Cut, BigInt)>> {
        let mut cuts = vec![vec![0; self.basis.len()]];
        for _ in 0..self.cones[0].rays.len() {
            let raised = |cut: &Cut| {
                let (cut, last) = (cut.clone(), cut.iter().rposition(|&a| a > 0).unwrap_or(0));
                (last..cut.len()).map(move |class| {
                    (0..cut.len()).map(|k| cut[k] + usize::from(k == class)).collect()
                })
            };
            cuts = cuts.iter().flat_map(raised).take(most + 1).collect();
        }
        (cuts.len() <= most)
            .then(|| cuts.into_iter().map(|cut| (cut.clone(), self.degree(&[], &cut))).collect())
    }

    /// The number of points in which the divisors of `rays` meet a slice.
    fn degree(&self, rays: &[usize], cut: &Cut) -> BigInt {
        let residue = |((cone, weights), cofactor): ((&Cone, &Vector), &BigInt)| {
            let weight =
                |ray: &usize| Some(&cone.weights[cone.rays.iter().position(|other| other == ray)?]);
            let orbit: BigInt = rays.iter().map(weight).product::<Option<_>>()?;
            Some(
                weights.iter().zip(cut).map(|(w, &a)| w.pow(a as u32)).product::<BigInt>()
                    * orbit
                    * cofactor,
            )
        };
        let cones = self.cones.iter().zip(&self.basis_weights).zip(&self.cofactors);
        cones.filter_map(residue).sum::<BigInt>() / &self.denominator
    }

    /// The cycle with these degrees on the slices, in the basis of Bialynicki-Birula cells.
    pub fn cycle<'a>(
        &self,
        codimension: usize,
        degrees: impl Iterator<Item = (&'a Cut, &'a BigInt)>,
        meter: &mut Meter,
    ) -> Result<Option<Cycle>> {
        let (cuts, target): (Vec<&Cut>, Vector) =
            degrees.map(|(cut, degree)| (cut, degree.clone())).unzip();
        let cells: Vec<Vec<usize>> =
            self.cones.iter().map(Cone::cell).filter(|cell| cell.len() == codimension).collect();
        let mut entry = |cell: &[usize], cut| {
            meter.spend(300 * self.cones.len()).map(|()| self.degree(cell, cut))
        };
        let column = |cell: &Vec<usize>| cuts.iter().map(|cut| entry(cell, cut)).collect();
        let columns: Vec<Vector> = cells.iter().map(column).collect::<Result<_>>()?;
        let solution = integer_coordinates(&columns, &[target]).and_then(|mut all| all.pop());
        let exponents = |cell: &Vec<usize>| {
            (0..self.grading.len()).map(|ray| cell.contains(&ray).into()).collect()
        };
        Ok(solution.map(|numbers| numbers.into_iter().zip(cells.iter().map(exponents)).collect()))
    }
}

fn too_large() -> Error {
    Error::new(
        ErrorKind::InputLimit,
        "the fan's smallest nef divisors are past the limit on degree",
    )
}

fn small(n: &BigInt) -> Result<i64> {
    i64::try_from(n)
        .ok()
        .filter(|n| (-LARGEST_DEGREE..=LARGEST_DEGREE).contains(n))
        .ok_or_else(too_large)
}
