//! Ambient spaces.

/// A divisor class, in the space's basis of nef classes.
pub(crate) type Degree = Vec<i64>;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Space {
    grading: Vec<Degree>,
}

impl Space {
    pub fn product(blocks: Vec<Vec<usize>>) -> Self {
        let variables = blocks.iter().map(Vec::len).sum();
        let degree = |k| blocks.iter().map(|block| i64::from(block.contains(&k))).collect();
        Self { grading: (0..variables).map(degree).collect() }
    }

    pub fn monomial_degree(&self, monomial: &[u32]) -> Degree {
        let part =
            |b: usize| monomial.iter().zip(&self.grading).map(|(&e, d)| i64::from(e) * d[b]).sum();
        (0..self.grading[0].len()).map(part).collect()
    }
}
