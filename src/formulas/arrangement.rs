//! Hyperplane arrangements, exactly, by deletion and restriction (Orlik and Terao, Arrangements of
//! Hyperplanes, chapter 2).

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::algebra::echelon::{Numbers, leading_column};
use crate::control::{Meter, Result};

/// A linear form's coefficients.
type Hyperplane<N> = Vec<<N as Numbers>::Number>;

/// The Betti numbers b_0, .., b_n of the complement in P^n of at least one hyperplane. They are
/// also the polar degrees of the forms' product.
pub(crate) fn betti_numbers<N: Numbers>(
    forms: impl Iterator<Item = Hyperplane<N>>,
    numbers: &N,
    meter: &mut Meter,
) -> Result<Vec<BigInt>> {
    let mut memory = meter.control().reservation();
    let reserved = |form: Hyperplane<N>| memory.grow(size_of_val(&form[..])).map(|()| form);
    let forms: Vec<_> = forms.map(reserved).collect::<Result<_>>()?;
    let hyperplanes = arranged(forms.into_iter(), numbers);
    drop(memory);
    let variables = hyperplanes[0].len();
    let mut betti = cone_betti_numbers(hyperplanes, numbers, meter)?;
    // The cone's complement is a bundle of punctured lines, which gives a factor 1 + t.
    for k in 1..betti.len() {
        betti[k] = &betti[k] - &betti[k - 1];
    }
    betti.truncate(variables);
    Ok(betti)
}

/// P(A) = P(A less H) + t P(A on H). Larger arrangements are split first, so that one that turns
/// up many times is split once, with the sum of its weights.
fn cone_betti_numbers<N: Numbers>(
    hyperplanes: Vec<Hyperplane<N>>,
    numbers: &N,
    meter: &mut Meter,
) -> Result<Vec<BigInt>> {
    let variables = hyperplanes[0].len();
    let mut total = vec![BigInt::zero(); variables + 1];
    let mut one = total.clone();
    one[0] = BigInt::one();
    let mut memory = meter.control().reservation();
    // The vectors in `pending`: an arrangement's forms, and two for its weight.
    let mut held = hyperplanes.len() + 2;
    let zero = N::Number::default();
    let mut pending = BTreeMap::from([((hyperplanes.len(), hyperplanes), one)]);
    while let Some(((size, mut hyperplanes), weight)) = pending.pop_last() {
        let words = hyperplanes.iter().flatten().map(|c| numbers.words(c)).max().unwrap_or(1);
        meter.spend(150 * (size + 1) * variables * words * words)?;
        memory.resize(held * (variables + 1) * (60 + 8 * words))?;
        held -= size + 2;
        let used = (0..variables).filter(|&k| hyperplanes.iter().any(|row| row[k] != zero));
        if size <= 2 || used.count() <= 2 {
            // Lines through the origin of a plane.
            for (shift, betti) in [1, size, size.saturating_sub(1)].into_iter().enumerate() {
                total.iter_mut().skip(shift).zip(&weight).for_each(|(sum, w)| *sum += w * betti);
            }
            continue;
        }
        let last = hyperplanes.pop().expect("there are at least three");
        let restricted =
            arranged(hyperplanes.iter().map(|row| restricted(row, &last, numbers)), numbers);
        for (shift, smaller) in [hyperplanes, restricted].into_iter().enumerate() {
            let size = smaller.len();
            let sum = pending.entry((size, smaller)).or_insert_with(|| {
                held += size + 2;
                vec![BigInt::zero(); variables + 1]
            });
            sum.iter_mut().skip(shift).zip(&weight).for_each(|(sum, w)| *sum += w);
        }
    }
    Ok(total)
}

/// The form on a hyperplane, where that hyperplane's first variable is solved for.
fn restricted<N: Numbers>(
    form: &Hyperplane<N>,
    hyperplane: &Hyperplane<N>,
    numbers: &N,
) -> Hyperplane<N> {
    let solved = leading_column(hyperplane).expect("a hyperplane has a term");
    let mut restriction = form.clone();
    numbers.eliminate(&mut restriction, hyperplane, solved);
    restriction
}

/// The distinct hyperplanes, with those in the first variables last.
fn arranged<N: Numbers>(
    forms: impl Iterator<Item = Hyperplane<N>>,
    numbers: &N,
) -> Vec<Hyperplane<N>> {
    let mut hyperplanes: Vec<_> = forms.map(|form| numbers.scaled(form)).collect();
    hyperplanes.sort_unstable();
    hyperplanes.dedup();
    hyperplanes
}
