//! Sorting with cancel points.

use std::cmp::Ordering;

use crate::control::{Meter, Result};

/// The standard sort takes a few milliseconds on this many bytes.
const LARGEST_PIECE: usize = 1 << 20;

/// Sorts by an order without ties, splitting a long list at its median first.
pub(super) fn sort<T>(
    items: &mut [T],
    order: impl Fn(&T, &T) -> Ordering,
    meter: &mut Meter,
) -> Result<()> {
    let mut later = Vec::new();
    let mut next = Some(items);
    while let Some(piece) = next {
        if size_of_val(piece) <= LARGEST_PIECE {
            meter.spend(2 * piece.len() * (piece.len() + 1).ilog2() as usize)?;
            piece.sort_unstable_by(&order);
            next = later.pop();
        } else {
            meter.spend(5 * piece.len())?;
            let (low, _, high) = piece.select_nth_unstable_by(piece.len() / 2, &order);
            later.push(high);
            next = Some(low);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Control;

    #[test]
    fn a_list_of_several_pieces_comes_out_in_order() {
        let length = 1 << 19;
        let mut items: Vec<u64> = (0..length).map(|n| n * 48_271 % length).collect();
        sort(&mut items, u64::cmp, &mut Control::new(Default::default()).meter()).unwrap();
        assert!(items.into_iter().eq(0..length));
    }
}
