//! The finite sets whose sizes the classes are made of, said without reference to an engine.

use std::sync::Arc;

use crate::algebra::{Cut, Degree, Generator, Space};

/// The sums of the generators, each times a form that brings it to `degree`. A trial draws a
/// general member. In the torus `degree` is empty, and the forms are constants.
#[derive(Clone, Debug)]
pub(crate) struct LinearSystem {
    pub generators: Vec<Generator>,
    pub degree: Degree,
}

/// The set where a general member of each of `zeros` vanishes, and that of none of `poles` does.
/// It is smooth, of codimension `zeros.len()`.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub zeros: Vec<LinearSystem>,
    pub poles: Vec<LinearSystem>,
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
