//! The multiplicity of Y along a variety X: the coefficient of [X] in s(X, Y) (Harris and Helmer,
//! arXiv:1806.07408).

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, pure_class, segre_inside};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::{Subvariety, is_generically_reduced};
use crate::problems::real;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let (variety, cut, enclosing) = (input.scheme(), input.cut(), input.enclosing());
    let class = pure_class(call, &variety, "the subscheme")?;
    let Some(codimension) = class.codimension() else {
        let message = "the subscheme is empty, so there is no multiplicity along it";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    };
    let degree: BigInt = class.degrees().iter().sum();
    if !is_generically_reduced(&mut call.trials, &variety, codimension, real(&degree))? {
        let message = "a multiplicity is taken along a variety, but the subscheme is not reduced; \
                       give its prime ideal, or ask for the Segre class";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let enclosing_class = pure_class(call, &enclosing, "the enclosing scheme")?;
    let leading = segre_inside(call, &cut, &enclosing, &enclosing_class, codimension)?;
    let leading = leading.part(codimension);
    let mean = leading.degrees().iter().sum::<BigInt>() / &degree;

    let is_multiple = leading.degrees().iter().zip(class.degrees()).all(|(a, b)| *a == b * &mean);
    let subvariety = Subvariety {
        cut: &cut,
        enclosing: &enclosing,
        codimension,
        codimension_in_enclosing: codimension - enclosing_class.codimension().unwrap_or(0),
        degree: real(&degree),
    };
    // No multiplicity is below 1, and a variety of degree 1 has one component.
    let is_constant = is_multiple
        && (mean.is_one()
            || degree.is_one()
            || subvariety
                .has_constant_multiplicity(&mut call.trials, mean.to_u64().unwrap_or(u64::MAX))?);
    if !is_constant {
        let message = "the multiplicity differs between the components of the subscheme; give one \
                       component at a time, or ask for the Segre class";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Ok(mean.into())
}
