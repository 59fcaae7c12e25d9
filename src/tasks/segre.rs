//! The Segre class s(X, Y), pushed forward to the ambient space (Helmer, arXiv:1402.2930,
//! Algorithm 2; Harris and Helmer, arXiv:1806.07408).

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, Warning, pure_class, segre_inside};
use crate::control::Result;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let (cut, enclosing) = (input.cut(), input.enclosing());
    let domain = pure_class(call, &enclosing, "the enclosing scheme")?;
    let segre = segre_inside(call, &cut, &enclosing, &domain, cut.space.dimension())?;
    call.warn_if(segre.codimension().is_none(), Warning::Empty);
    Ok(segre.into())
}
