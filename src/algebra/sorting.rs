//! Stable sorting where speed does not matter.
//!
//! The standard sorts are compiled anew for each type and each closure, at about 10 kB a copy.
//! These share one copy, which sorts positions.

use std::cmp::Ordering;

/// Sorts numbers that stand for other things.
#[inline(never)]
pub(crate) fn sort_positions(positions: &mut [usize], order: &dyn Fn(usize, usize) -> Ordering) {
    positions.sort_by(|&a, &b| order(a, b));
}

pub(crate) fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let mut sources = Vec::from_iter(0..items.len());
    sort_positions(&mut sources, &|a, b| order(&items[a], &items[b]));
    permute(items, sources);
}

/// Puts the item at `sources[k]` in place k.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    // Each cycle of the permutation is followed once, and leaves fixed points behind.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// Each item's key is computed once.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    let mut sources = Vec::from_iter(0..items.len());
    sort_positions(&mut sources, &|a, b| keys[a].cmp(&keys[b]));
    permute(items, sources);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_result_is_that_of_the_standard_stable_sort() {
        for length in 0..40 {
            let items: Vec<usize> = (0..length).map(|k| k * 17 % 41).collect();
            let [mut expected, mut by_key, mut by_order] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item % 7);
            sort_by_key(&mut by_key, |item| item % 7);
            sort_by(&mut by_order, |a, b| (a % 7).cmp(&(b % 7)));
            assert_eq!((&by_key, &by_order), (&expected, &expected));
        }
    }
}
