//! Which characteristics a CSM class can be computed in.

use super::{Classes, Method};
use crate::algebra::{Generator, Scheme};
use crate::control::{Error, ErrorKind, Result};

/// Whether a polynomial of this degree may be differentiated.
fn is_tame(characteristic: u32, degree: u64) -> bool {
    characteristic == 0 || u64::from(characteristic) > degree.max(2)
}

/// The highest degree of a polynomial that the tower differentiates.
fn differentiated_degree(set: &Scheme) -> u64 {
    set.space.total_degree(&set.space.common_degree(&set.generators)).max(set.highest_degree())
}

/// Whether a product of generators, with its higher multiplicities, may stand in for the tower:
/// where it earns no warning, or where the tower earns one too but p is far above real cases.
pub(super) fn is_no_riskier(set: &Scheme, product: &Generator) -> bool {
    const SELDOM_A_MULTIPLICITY: u32 = 10_000;
    let p = set.characteristic;
    let is_safe = |degree: u64| is_tame(p, degree.saturating_pow(set.space.dimension() as u32));
    let is_large = p > SELDOM_A_MULTIPLICITY && is_tame(p, product.degree());
    is_safe(product.degree()) || (is_large && !is_safe(differentiated_degree(set)))
}

impl Classes<'_> {
    /// The scheme without repeated factors, if the characteristic is large enough for it.
    pub(super) fn checked_set(&mut self, scheme: &Scheme) -> Result<Scheme> {
        let set = scheme.loosely_reduced(&mut self.counter.meter)?;
        let all_degrees = || scheme.generators.iter().map(Generator::degree).sum();
        let degree =
            if self.method == Method::Paper { all_degrees() } else { differentiated_degree(&set) };
        self.check_characteristic(scheme.characteristic, degree, scheme.space.dimension())?;
        Ok(set)
    }

    /// CSM classes belong to characteristic 0, for which only a large prime can stand in.
    pub(super) fn check_characteristic(
        &mut self,
        p: u32,
        degree: u64,
        dimension: usize,
    ) -> Result<()> {
        if !is_tame(p, degree) {
            let message = format!(
                "the characteristic {p} is too small for a CSM class or an Euler characteristic: it \
                 must be above 2 and above {degree}, the degree of a polynomial that is \
                 differentiated; use QQ or a larger prime"
            );
            return Err(Error::new(ErrorKind::Characteristic, message));
        }
        if !is_tame(p, degree.saturating_pow(dimension as u32)) && self.warnings.is_empty() {
            self.warnings.push(format!(
                "the characteristic {p} is at most {degree}^{dimension}, so it may divide a local \
                 multiplicity, and then the CSM class and the Euler characteristic are wrong; QQ is \
                 safe, and costs no more"
            ));
        }
        Ok(())
    }
}
