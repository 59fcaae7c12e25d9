//! The tasks: a file for each, with its formula, and a table with a row for each.
//!
//! The C constants, the command, the bindings' plain wrappers and the manual's list follow from the
//! table; `PROJDEG_BLESS=1 cargo test --test generated` refreshes them.

pub(crate) mod conormal;
mod count;
pub(crate) mod csm;
mod degrees;
mod discriminant;
pub(crate) mod ed_degree;
pub(crate) mod euler;
mod fulton;
pub(crate) mod generic_ed_degree;
mod le;
pub(crate) mod map;
pub(crate) mod mather;
mod milnor;
pub(crate) mod ml_degree;
mod multiplicity;
mod obstruction;
mod point;
mod polar;
mod segre;
mod segre_numbers;

use crate::classes::Context;
use crate::control::Result;
use crate::question::row::Extra::{
    Certify, Complement, Inside, Metric, Nonzero, Numerical, OnlyAtPoint, OnlyInside,
    OnlyWithParameters, Paper, Parametrization, Point, Smooth, SmoothBase,
};
use crate::question::row::Kind::{Affine, Projective, Toric, Torus};
use crate::question::row::Setting::{ClosedSet, Image, OpenSet, OpenSpace, Pair};
use crate::question::row::{EULER, GENERAL_EULER, Row, SECTIONAL_EULER, Shape};
use crate::question::{Answer, Question};

macro_rules! tasks {
    ($($(#[doc = $about:literal])+ $variant:ident = $number:literal in $file:ident { $($field:tt)+ })+) => {
        /// What to compute.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Task {
            $($(#[doc = $about])+ $variant = $number,)+
        }

        #[doc(hidden)]
        impl Task {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn row(self) -> Row {
                match self {
                    $(Self::$variant => Row {
                        variant: stringify!($variant),
                        number: $number,
                        about: concat!($($about),+).trim_start(),
                        $($field)+
                    },)+
                }
            }

            pub(crate) fn run(self, call: &mut Context, question: &Question) -> Result<Answer> {
                match self {
                    $(Self::$variant => $file::run(call, question),)+
                }
            }
        }
    };
}

tasks! {
    /// The projective degrees of the rational map given by the ideal's forms of degree d, the
    /// highest degree of a generator. In a product or a toric variety they are multidegrees. With
    /// an enclosing scheme Y, the map is restricted to Y.
    Degrees = 0 in degrees {
        word: "degrees", key: "projective_degrees", title: "projective degrees", shape: Shape::List,
        spaces: &[Projective, Toric], extras: &[Inside, Paper, Numerical, Certify],
        is_monotone: true, by_products: &[],
        takes_a_map: true, default_for: &[ClosedSet],
    }
    /// The projective degrees of the gradient map of a hypersurface, given by one generator.
    PolarDegrees = 1 in polar {
        word: "polar", key: "polar_degrees", title: "polar degrees", shape: Shape::List,
        spaces: &[Projective], extras: &[Paper, Numerical, Certify],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing
    /// scheme Y it is s(X, Y).
    Segre = 2 in segre {
        word: "segre", key: "segre", title: "Segre class", shape: Shape::Class,
        spaces: &[Projective, Toric], extras: &[Inside, Paper, Numerical, Certify],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[ClosedSet, Pair],
    }
    /// The Chern-Fulton class. For a smooth scheme it is the Chern class.
    Fulton = 3 in fulton {
        word: "fulton", key: "chern_fulton", title: "Chern-Fulton class", shape: Shape::Class,
        spaces: &[Projective, Toric], extras: &[Inside, Paper, Numerical, Certify],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n
    /// those of general linear sections.
    Csm = 4 in csm {
        word: "csm", key: "csm", title: "CSM class", shape: Shape::Class,
        spaces: &[Projective, Toric],
        extras: &[Inside, Complement, Smooth, Paper, Numerical, Certify, Parametrization, Nonzero],
        is_monotone: false, by_products: &[EULER, SECTIONAL_EULER],
        takes_a_map: false, default_for: &[ClosedSet, OpenSet],
    }
    /// The topological Euler characteristic. This can be far cheaper than the whole CSM class.
    Euler = 5 in euler {
        word: "euler", key: "euler", title: "Euler characteristic", shape: Shape::Number,
        spaces: &[Projective, Toric, Affine, Torus],
        extras: &[Inside, Complement, Smooth, Paper, Numerical, Certify, Parametrization, Nonzero],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[OpenSpace],
    }
    /// The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out
    /// of it.
    Multiplicity = 6 in multiplicity {
        word: "multiplicity", key: "multiplicity", title: "multiplicity", shape: Shape::Number,
        spaces: &[Projective, Toric], extras: &[Inside, OnlyInside],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The number of solutions in affine space or the torus, counted with multiplicity. If a point
    /// is given, it is the multiplicity of that solution: the length of the local ring.
    Count = 7 in count {
        word: "count", key: "count", title: "solutions", shape: Shape::Number,
        spaces: &[Affine, Torus], extras: &[Inside, Nonzero, Point],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to
    /// add up to 1. In affine space and the torus no such equation is added.
    MlDegree = 8 in ml_degree {
        word: "ml-degree", key: "ml_degree", title: "ML degree", shape: Shape::Number,
        spaces: &[Projective, Affine, Torus], extras: &[Inside, Numerical, Parametrization],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Euclidean distance degree of an affine variety, or of the cone over a projective one.
    EdDegree = 9 in ed_degree {
        word: "ed-degree", key: "ed_degree", title: "ED degree", shape: Shape::Number,
        spaces: &[Projective, Affine], extras: &[Inside, Numerical, Parametrization, Metric],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Euclidean distance degree with a general weight for each coordinate.
    GenericEdDegree = 10 in generic_ed_degree {
        word: "generic-ed-degree", key: "generic_ed_degree", title: "generic ED degree",
        shape: Shape::Number, spaces: &[Projective, Affine],
        extras: &[Inside, Smooth, SmoothBase, Numerical, Parametrization],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero,
    /// the first is the degree of the dual variety, and the last is the degree of the variety
    /// itself.
    Conormal = 11 in conormal {
        word: "conormal", key: "conormal_degrees", title: "conormal degrees", shape: Shape::List,
        spaces: &[Projective], extras: &[Inside, Smooth, Numerical, Parametrization],
        is_monotone: true, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Chern-Mather class. For a smooth variety it is the Chern class.
    Mather = 12 in mather {
        word: "mather", key: "chern_mather", title: "Chern-Mather class", shape: Shape::Class,
        spaces: &[Projective], extras: &[Inside, Smooth, Numerical, Parametrization],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.
    Obstruction = 13 in obstruction {
        word: "obstruction", key: "euler_obstruction", title: "Euler obstruction",
        shape: Shape::Number, spaces: &[Projective, Affine],
        extras: &[Inside, Point, OnlyAtPoint, Smooth, SmoothBase, Numerical, Parametrization],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The degree of a rational map, and the degree and dimension of its image. The map is given by
    /// a parametrization, or else its coordinates are the generators and its source is P^n or an
    /// enclosing variety. Its degree is 0 if the fibres are not finite.
    Map = 14 in map {
        word: "map", key: "map", title: "map",
        shape: Shape::Record(&[
            ("map_degree", "degree of the map"),
            ("image_degree", "image's degree"),
            ("image_dimension", "image's dimension"),
        ]),
        spaces: &[Projective], extras: &[Inside, Numerical, Parametrization],
        is_monotone: true, by_products: &[],
        takes_a_map: true, default_for: &[Image],
    }
    /// The Milnor numbers of an isolated complete intersection singularity at a point. The list has
    /// 1, then the Milnor numbers of general linear sections of rising dimension, and last that of
    /// the singularity itself.
    Milnor = 15 in milnor {
        word: "milnor", key: "milnor_numbers", title: "Milnor numbers", shape: Shape::List,
        spaces: &[Affine, Projective, Torus], extras: &[Inside, Point, OnlyAtPoint],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one
    /// generator. They are taken in general coordinates, and the singularity need not be isolated.
    Le = 16 in le {
        word: "le", key: "le_numbers", title: "Le numbers", shape: Shape::List,
        spaces: &[Affine, Projective, Torus], extras: &[Point, OnlyAtPoint],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
    /// Hilbert-Samuel multiplicity.
    SegreNumbers = 17 in segre_numbers {
        word: "segre-numbers", key: "segre_numbers", title: "Segre numbers", shape: Shape::List,
        spaces: &[Affine, Projective, Torus], extras: &[Point, OnlyAtPoint],
        is_monotone: false, by_products: &[],
        takes_a_map: false, default_for: &[],
    }
    /// The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the Euler
    /// characteristic differs from its general value, with the value there.
    Discriminant = 18 in discriminant {
        word: "discriminant", key: "discriminant", title: "Euler discriminant", shape: Shape::Factors,
        spaces: &[Projective, Affine, Torus], extras: &[Complement, Nonzero, OnlyWithParameters],
        is_monotone: false, by_products: &[GENERAL_EULER],
        takes_a_map: false, default_for: &[],
    }
}
