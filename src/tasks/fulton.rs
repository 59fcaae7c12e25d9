//! The Chern-Fulton class: the Segre class times the ambient space's Chern class (Fulton,
//! Intersection Theory, Example 4.2.6).

use crate::classes::{Context, Warning, fulton};
use crate::control::Result;
use crate::question::{Answer, Question};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let class = fulton(call, &question.scheme)?;
    call.warn_if(class.codimension().is_none(), Warning::Empty);
    Ok(vec![question.class(&class, call.meter())?])
}
