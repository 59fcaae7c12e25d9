//! Which characteristics a CSM class can be computed in.

use super::{Classes, Method};
use crate::algebra::{Generator, Scheme};
use crate::control::{Error, ErrorKind, Result};

/// Whether a polynomial of this degree may be differentiated.
pub(super) fn is_tame(characteristic: u32, degree: u64) -> bool {
    characteristic == 0 || u64::from(characteristic) > degree.max(2)
}

impl Classes<'_> {
    /// The scheme without repeated factors, if the characteristic is large enough for it.
    pub(super) fn checked_set(&mut self, scheme: &Scheme) -> Result<Scheme> {
        let set = scheme.loosely_reduced(&mut self.counter.meter)?;
        let all_degrees = || scheme.generators.iter().map(Generator::degree).sum();
        let degree =
            if self.method == Method::Paper { all_degrees() } else { set.highest_degree() };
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
