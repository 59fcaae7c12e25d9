//! The associated primes of a monomial ideal, from its irreducible decomposition.

use crate::control::{Meter, Result};
use crate::engines::LeadingIdeal;

/// Whether every associated prime of a leading ideal has this codimension, apart from a cone's
/// apex. Then so have those of the ideal (Sturmfels, Trung and Vogel, Bounds on degrees of
/// projective schemes, 1995).
pub(super) fn is_unmixed(
    leading: &LeadingIdeal,
    codimension: usize,
    is_cone: bool,
    meter: &mut Meter,
) -> Result<bool> {
    const ABSENT: u32 = u32::MAX;
    let variables = leading.generators().next().map_or(0, <[u32]>::len);
    let mut memory = meter.control().reservation();
    // The irreducible components, each as the powers of the variables that generate it.
    let mut components = vec![vec![ABSENT; variables]];
    for monomial in leading.generators() {
        // A component that lacks the monomial splits, into one for each of its variables.
        let has_monomial =
            |powers: &Vec<u32>| powers.iter().zip(monomial).any(|(power, e)| power <= e);
        let (kept, split): (Vec<_>, Vec<_>) = components.into_iter().partition(has_monomial);
        components = kept;
        for k in (0..variables).filter(|&k| monomial[k] > 0) {
            memory.resize((components.len() + 2 * split.len()) * (24 + 4 * variables))?;
            // Only a component with the same power of this variable can make a new one redundant.
            let first_new = components.len();
            components.extend(
                split
                    .iter()
                    .map(|powers| [&powers[..k], &[monomial[k]], &powers[k + 1..]].concat()),
            );
            for index in (first_new..components.len()).rev() {
                meter.spend(4 * components.len())?;
                let candidate = &components[index];
                let makes_it_redundant = |(other, powers): (usize, &Vec<u32>)| {
                    powers[k] == candidate[k]
                        && other != index
                        && powers.iter().zip(candidate).all(|(a, b)| a >= b)
                };
                if components.iter().enumerate().any(makes_it_redundant) {
                    components.swap_remove(index);
                }
            }
        }
    }
    let height = |powers: &Vec<u32>| powers.iter().filter(|&&power| power != ABSENT).count();
    let is_harmless = |height| height == codimension || (is_cone && height == variables);
    Ok(!leading.is_whole_ring() && components.iter().map(height).all(is_harmless))
}
