//! The tasks, and the one function that carries them out.

#![allow(dead_code, reason = "the constants are for the header")]

use std::mem::MaybeUninit;

use super::arguments::required;
use super::ideal::projdeg_ideal;
use super::options::{give_under, projdeg_options};
use super::result::projdeg_result;
use super::status::{Failure, Outcome, projdeg_status};
use crate::{Task, compute};

// BEGIN generated: tasks
/// The projective degrees of the rational map given by the ideal's forms of degree d, the highest
/// degree of a generator. In a product or a toric variety they are multidegrees. With an enclosing
/// scheme Y, the map is restricted to Y.
pub const PROJDEG_TASK_DEGREES: i32 = 0;
/// The projective degrees of the gradient map of a hypersurface, given by one generator.
pub const PROJDEG_TASK_POLAR_DEGREES: i32 = 1;
/// The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing scheme Y
/// it is s(X, Y).
pub const PROJDEG_TASK_SEGRE: i32 = 2;
/// The Chern-Fulton class. For a smooth scheme it is the Chern class.
pub const PROJDEG_TASK_FULTON: i32 = 3;
/// The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those of
/// general linear sections.
pub const PROJDEG_TASK_CSM: i32 = 4;
/// The topological Euler characteristic. This can be far cheaper than the whole CSM class.
pub const PROJDEG_TASK_EULER: i32 = 5;
/// The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out of
/// it.
pub const PROJDEG_TASK_MULTIPLICITY: i32 = 6;
/// The number of solutions in affine space or the torus, counted with multiplicity. If a point is
/// given, it is the multiplicity of that solution: the length of the local ring.
pub const PROJDEG_TASK_COUNT: i32 = 7;
/// The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to add
/// up to 1. In affine space and the torus no such equation is added.
pub const PROJDEG_TASK_ML_DEGREE: i32 = 8;
/// The Euclidean distance degree of an affine variety, or of the cone over a projective one.
pub const PROJDEG_TASK_ED_DEGREE: i32 = 9;
/// The Euclidean distance degree with a general weight for each coordinate.
pub const PROJDEG_TASK_GENERIC_ED_DEGREE: i32 = 10;
/// The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero, the
/// first is the degree of the dual variety, and the last is the degree of the variety itself.
pub const PROJDEG_TASK_CONORMAL: i32 = 11;
/// The Chern-Mather class. For a smooth variety it is the Chern class.
pub const PROJDEG_TASK_MATHER: i32 = 12;
/// The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.
pub const PROJDEG_TASK_OBSTRUCTION: i32 = 13;
/// The degree of a rational map, and the degree and dimension of its image. The map is given by a
/// parametrization, or else its coordinates are the generators and its source is P^n or an
/// enclosing variety. Its degree is 0 if the fibres are not finite.
pub const PROJDEG_TASK_MAP: i32 = 14;
/// The Milnor numbers of an isolated complete intersection singularity at a point. The list has 1,
/// then the Milnor numbers of general linear sections of rising dimension, and last that of the
/// singularity itself.
pub const PROJDEG_TASK_MILNOR: i32 = 15;
/// The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one generator.
/// They are taken in general coordinates, and the singularity need not be isolated.
pub const PROJDEG_TASK_LE: i32 = 16;
/// The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
/// Hilbert-Samuel multiplicity.
pub const PROJDEG_TASK_SEGRE_NUMBERS: i32 = 17;
/// The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the Euler
/// characteristic differs from its general value, with the value there.
pub const PROJDEG_TASK_DISCRIMINANT: i32 = 18;
// END generated

fn numbered_task(number: i32) -> Outcome<Task> {
    let task = Task::ALL.iter().find(|task| task.row().number == number);
    task.copied().ok_or_else(|| Failure::invalid(format!("there is no task number {number}")))
}

/// Carries out a task, one of the `PROJDEG_TASK_` numbers, on the scheme of `ideal`. Free the
/// result with `projdeg_result_free`.
#[unsafe(no_mangle)]
pub extern "C" fn projdeg_compute(
    ideal: Option<&projdeg_ideal>,
    task: i32,
    options: Option<&projdeg_options>,
    out: Option<&mut MaybeUninit<Box<projdeg_result>>>,
) -> projdeg_status {
    give_under(options, out, |options| {
        let report = compute(&required(ideal, "ideal")?.0, numbered_task(task)?, options)?;
        Ok(Box::new(projdeg_result::new(report)))
    })
}
