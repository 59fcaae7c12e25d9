//! The finite sets whose sizes the classes are made of, said without reference to an engine.

use std::sync::Arc;

use crate::algebra::{Cut, Degree, Generator, Space};

/// The sums of the generators, each times a form that brings it to `degree`. A trial draws a
/// general member. In the torus `degree` is empty, and the forms are constants.
#[derive(Clone, Debug)]
pub(crate) struct LinearSystem {
    pub generators: Arc<[Generator]>,
    pub degree: Degree,
    gaps: Arc<[Degree]>,
}

impl LinearSystem {
    /// The system of the least degree that all the generators can be brought to.
    pub fn new(space: &Space, generators: &[Generator]) -> Self {
        Self::of_degree(space, generators, space.common_degree(generators))
    }

    pub fn of_degree(space: &Space, generators: &[Generator], degree: Degree) -> Self {
        let gap = |generator| {
            degree.iter().zip(space.degree(generator)).map(|(d, own)| d - own).collect()
        };
        Self { generators: generators.into(), gaps: generators.iter().map(gap).collect(), degree }
    }

    pub fn in_torus(generators: &[Generator]) -> Self {
        let gaps = vec![Degree::new(); generators.len()].into();
        Self { generators: generators.into(), degree: Degree::new(), gaps }
    }

    /// The degree of each generator's form.
    pub fn gaps(&self) -> &[Degree] {
        &self.gaps
    }

    /// The generator that every member is a multiple of by a constant, if there is one.
    pub fn sole_member(&self) -> Option<&Generator> {
        let [generator] = &self.generators[..] else { return None };
        self.gaps[0].iter().all(|&gap| gap == 0).then_some(generator)
    }
}

/// The set where a general member of each of `zeros` vanishes, and that of none of `poles` does.
/// It is smooth, of codimension `zeros.len()`.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub zeros: Vec<LinearSystem>,
    pub poles: Vec<LinearSystem>,
}

impl Piece {
    /// The degree of the product of the poles, whose generators have no repeated factor.
    pub fn pole_degree(&self) -> Degree {
        let total = |class: usize| self.poles.iter().map(|pole| pole.degree[class]).sum();
        (0..self.poles[0].degree.len()).map(total).collect()
    }

    pub fn pole_factors(&self) -> usize {
        let factors = |pole: &LinearSystem| pole.sole_member().map_or(1, |g| g.factors().len());
        self.poles.iter().map(factors).sum()
    }

    /// The generator whose complement the piece is, if it is one's.
    pub fn sole_pole(&self) -> Option<&Generator> {
        let ([], [pole]) = (&self.zeros[..], &self.poles[..]) else { return None };
        pole.sole_member()
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// The points of the cut on the scheme of `inside` where `conditions` general members of
    /// `map` vanish, off its base locus. In P^n, with nothing inside, this is g_i.
    Fibre {
        space: Arc<Space>,
        map: Arc<LinearSystem>,
        conditions: usize,
        inside: Arc<[Generator]>,
        cut: Cut,
    },
    /// The critical points of G / l^(deg G) on the piece within the cut, for G the product of the
    /// poles and l a general linear form. In P^n this is m(i, j), and a polar degree if j = 0.
    Critical { space: Arc<Space>, piece: Arc<Piece>, cut: Cut },
    /// The critical points, on a piece of the torus, of a product of general powers of the poles
    /// and of the coordinates.
    Likelihood { dimension: usize, piece: Arc<Piece> },
}

/// How questions are put to an engine. All ways give the same counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    /// On a cone, with the minors of the Jacobian matrix for the condition of being critical.
    Minors,
    /// On a cone, with Lagrange multipliers.
    Multipliers,
    /// In an affine chart, with Lagrange multipliers and each factor of the poles on its own.
    Factors,
    /// As in the paper's Algorithm 1, with no count skipped.
    AsPrinted,
    /// By the numerical engine, over QQ.
    Homotopy,
}
