//! The multiplicity of Y along a variety X: the coefficient of [X] in s(X, Y) (Harris and Helmer,
//! arXiv:1806.07408).

use num_bigint::BigInt;
use num_traits::One;

use super::answer::Answer;
use super::input::Input;
use crate::classes::{Context, Warning, fundamental_class, segre_inside};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::is_generically_reduced;
use crate::problems::real;

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let unsupported = |message| Err(Error::new(ErrorKind::Unsupported, message));
    let variety = input.scheme();
    let class = fundamental_class(call, &variety)?;
    let Some(codimension) = class.codimension() else {
        let message = "the subscheme is empty, so there is no multiplicity along it";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    };
    let degree: BigInt = class.degrees().iter().sum();
    if !is_generically_reduced(&mut call.trials, &variety, codimension, real(&degree))? {
        return unsupported(
            "a multiplicity is taken along a variety, but the subscheme is not reduced; give its \
             prime ideal, or ask for the Segre class",
        );
    }
    let leading =
        segre_inside(call, &input.cut(), &input.enclosing(), codimension)?.part(codimension);
    let multiplicity = leading.degrees().iter().sum::<BigInt>() / &degree;
    if leading.degrees().iter().zip(class.degrees()).any(|(own, unit)| *own != unit * &multiplicity)
    {
        return unsupported(
            "the multiplicity differs between the components of the subscheme; give one component \
             at a time, or ask for the Segre class",
        );
    }
    call.warn_if(!multiplicity.is_one() && !degree.is_one(), Warning::PerhapsReducible);
    Ok(multiplicity.into())
}
