//! The Segre class s(X, Y), pushed forward to the ambient space (Helmer, arXiv:1402.2930,
//! Algorithm 2; Harris and Helmer, arXiv:1806.07408).

use crate::classes::{Context, Warning, segre_inside};
use crate::control::Result;
use crate::question::{Answer, Question};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let Question { cut, enclosing, .. } = question;
    let class = segre_inside(call, cut, enclosing, cut.space.dimension())?;
    call.warn_if(class.codimension().is_none(), Warning::Empty);
    Ok(vec![question.class(&class, call.meter())?])
}
