//! Fields, polynomials, ambient spaces and their Chow rings.

pub(crate) mod field;
mod generator;
mod ideal;
mod polynomial;
mod ring;
mod space;
mod system;

pub(crate) use field::{Element, Field};
pub(crate) use generator::Generator;
pub use ideal::Ideal;
pub(crate) use polynomial::Polynomial;
pub use ring::{Ambient, Ring};
pub(crate) use space::{Degree, Space};
pub(crate) use system::{Equation, System};
