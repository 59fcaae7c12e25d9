//! When a prime characteristic can stand in for 0.

use num_bigint::BigInt;

use crate::algebra::Scheme;

/// Whether the characteristic is 0, or is above both 2 and `bound`.
pub(crate) fn characteristic_exceeds(characteristic: u32, bound: u64) -> bool {
    characteristic == 0 || u64::from(characteristic) > bound.max(2)
}

/// The highest degree of a polynomial that the tower differentiates.
pub(crate) fn differentiated_degree(set: &Scheme) -> u64 {
    set.space.total_degree(&set.space.common_degree(&set.generators)).max(set.highest_degree())
}

/// A bound on the order to which a form of this degree vanishes along a branch of its polar curve.
/// The curve has the degree `curve`, and a minor of the degree `minor` cuts `count` critical points
/// out of it.
///
/// One bound is Bezout's. For the other, let the branch have the multiplicity e, and let the form
/// and the minor vanish along it to the orders a and b. The minor is a multiple of the form's
/// derivative along the curve, so a <= b + e. And e <= b, unless the minor is not zero there and the
/// point is a smooth one. Last, b is at most the number of solutions that the count has lost.
pub(crate) fn polar_order(degree: i64, minor: i64, curve: &BigInt, count: &BigInt) -> BigInt {
    let lost = curve * minor - count;
    (curve * degree).min(lost * 2)
}
