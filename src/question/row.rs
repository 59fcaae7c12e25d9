//! What the command, the bindings and the manual need to know of a task.

use crate::algebra::{Ambient, Ideal};

/// The form of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One term without exponents.
    Number,
    /// In P^n a list of numbers, and elsewhere the terms of a class.
    List,
    /// A class in the ambient space's Chow ring.
    Class,
    /// Irreducible polynomials in the parameters, each with its degree and an Euler characteristic.
    Factors,
    /// One number for each of these JSON keys, with its title.
    Record(&'static [(&'static str, &'static str)]),
}

/// A kind of ambient space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// P^n.
    Projective,
    /// A product of projective spaces, or another toric variety.
    Toric,
    /// A^n.
    Affine,
    /// The torus.
    Torus,
}

impl Kind {
    /// The kind of a space.
    pub fn of(ambient: &Ambient) -> Self {
        match ambient {
            Ambient::Projective => Self::Projective,
            Ambient::Multiprojective { .. } | Ambient::Toric { .. } => Self::Toric,
            Ambient::Affine => Self::Affine,
            Ambient::Torus => Self::Torus,
        }
    }

    /// The name in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::Projective => "projective space",
            Self::Toric => "products and toric varieties",
            Self::Affine => "affine space",
            Self::Torus => "the torus",
        }
    }
}

/// What a task may be given beside its ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// A scheme that the ideal's is inside.
    Inside,
    /// The task needs such a scheme.
    OnlyInside,
    /// A point.
    Point,
    /// The task needs a point.
    OnlyAtPoint,
    /// The task needs parameters, and varies them.
    OnlyWithParameters,
    /// A parametrization in place of generators.
    Parametrization,
    /// Polynomials that must not vanish.
    Nonzero,
    /// Weights for the distance.
    Metric,
    /// The option `complement`.
    Complement,
    /// The option `assume_smooth`, in a complete space.
    Smooth,
    /// The option `assume_smooth`, for the base of a cone in affine space.
    SmoothBase,
    /// The paper's method.
    Paper,
    /// The numerical method.
    Numerical,
    /// The option `certify`, in projective and affine space.
    Certify,
}

/// A kind of input, by which the command chooses its tasks when none is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// A scheme inside another.
    Pair,
    /// The image of a parametrization.
    Image,
    /// A set in affine space or the torus.
    OpenSpace,
    /// The complement of a scheme in a complete space, or a scheme with conditions there.
    OpenSet,
    /// A scheme in a complete space.
    ClosedSet,
}

impl Setting {
    /// The first of the kinds that describes the input.
    pub fn of(ideal: &Ideal, complement: bool) -> Self {
        match Kind::of(ideal.ring().ambient()) {
            _ if ideal.is_inside() => Self::Pair,
            _ if ideal.is_parametrized() && !complement => Self::Image,
            Kind::Affine | Kind::Torus => Self::OpenSpace,
            Kind::Projective | Kind::Toric if complement || ideal.condition_count() > 0 => {
                Self::OpenSet
            }
            Kind::Projective | Kind::Toric => Self::ClosedSet,
        }
    }
}

/// One value that a task gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Output {
    /// Its key in JSON output and in the bindings.
    pub key: &'static str,
    /// Its name in the plain output.
    pub title: &'static str,
    /// Its form, which is no record.
    pub shape: Shape,
}

/// The Euler characteristic.
pub const EULER: Output =
    Output { key: "euler", title: "Euler characteristic", shape: Shape::Number };
/// The Euler characteristic for general values of the parameters.
pub const GENERAL_EULER: Output = Output { title: "general value", ..EULER };
/// The Euler characteristics of general linear sections, in P^n.
pub const SECTIONAL_EULER: Output =
    Output { key: "sectional_euler", title: "of linear sections", shape: Shape::List };

/// One task's description.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// The variant of `Task`, from which the C constant takes its name.
    pub variant: &'static str,
    /// The value of the C constant.
    pub number: i32,
    /// A sentence or two of help.
    pub about: &'static str,
    /// The command's word.
    pub word: &'static str,
    /// The key in JSON output, from which the bindings' functions take their names.
    pub key: &'static str,
    /// The result's name in a sentence.
    pub title: &'static str,
    /// The form of the result.
    pub shape: Shape,
    /// What else the task finds on the way to its result.
    pub by_products: &'static [Output],
    /// Whether the result is made of counts that are only added, so that lower bounds on them give
    /// a lower bound.
    pub is_monotone: bool,
    /// Where the task is defined. The first is the space of an input that names none.
    pub spaces: &'static [Kind],
    /// What else it takes.
    pub extras: &'static [Extra],
    /// Whether the generators are the forms of a map, whose source is the scheme that they are
    /// inside.
    pub takes_a_map: bool,
    /// Where the command runs it when no task is named.
    pub default_for: &'static [Setting],
}

impl Row {
    /// The values of the result: one, or those of a record.
    pub fn results(&self) -> impl Iterator<Item = Output> + use<> {
        let results = match self.shape {
            Shape::Record(names) => names
                .iter()
                .map(|&(key, title)| Output { key, title, shape: Shape::Number })
                .collect(),
            shape => vec![Output { key: self.key, title: self.title, shape }],
        };
        results.into_iter()
    }

    /// Those, and then the by-products.
    pub fn outputs(&self) -> impl Iterator<Item = Output> + use<> {
        self.results().chain(self.by_products.iter().copied())
    }

    /// The name of the C constant.
    pub fn constant(&self) -> String {
        let letters = self.variant.chars().flat_map(|letter| {
            letter.is_uppercase().then_some('_').into_iter().chain(letter.to_uppercase())
        });
        format!("PROJDEG_TASK{}", letters.collect::<String>())
    }
}
