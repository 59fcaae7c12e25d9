//! The multiplicity of Y along a variety X: the coefficient of [X] in s(X, Y) (Harris and Helmer,
//! arXiv:1806.07408).

use num_bigint::BigInt;
use num_traits::One;

use crate::classes::{Context, pure_class, segre_inside};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::has_constant_multiplicity;
use crate::question::{Answer, Question, Value};

pub(super) fn run(call: &mut Context, question: &Question) -> Result<Answer> {
    let Question { scheme: variety, cut, enclosing, .. } = question;
    let class = pure_class(call, variety, "the subscheme")?;
    let Some(codimension) = class.codimension() else {
        let message = "the subscheme is empty, so there is no multiplicity along it";
        return Err(Error::new(ErrorKind::InvalidArgument, message));
    };
    if !variety.is_generically_reduced(&mut call.trials)? {
        let message = "a multiplicity is taken along a variety, but the subscheme is not reduced; \
                       give its prime ideal, or ask for the Segre class";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    // The leading term is the sum of X's components, each times its multiplicity.
    let leading = segre_inside(call, cut, enclosing, codimension)?.part(codimension);
    let degree: BigInt = class.degrees().iter().sum();
    let mean = leading.degrees().iter().sum::<BigInt>() / &degree;
    let is_multiple = leading.degrees().iter().zip(class.degrees()).all(|(a, b)| *a == b * &mean);
    debug_assert!(mean >= BigInt::one());
    // Each multiplicity is at least 1, so if their mean is 1, all are. If X has degree 1, it is irreducible.
    let is_constant = is_multiple
        && (mean.is_one()
            || degree.is_one()
            || has_constant_multiplicity(&mut call.trials, variety, cut, enclosing, &mean)?);
    if !is_constant {
        let message = "the multiplicity differs between the components of the subscheme; give one \
                       component at a time, or ask for the Segre class";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Ok(vec![Value::Number(mean)])
}
