//! The degree of a rational map, and the dimension and degree of its image. The last projective
//! degree that is not zero is the image's degree times that of a general fibre.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::answer::{Answer, Value};
use super::input::Input;
use crate::algebra::{Class, Scheme};
use crate::classes::{Context, Zeros, base_codimension, examine};
use crate::control::{Error, ErrorKind, Result};
use crate::geometry::{FiniteMap, image_degree, image_dimension_at_most};
use crate::options::Method;
use crate::problems::{Fibres, LastDegree, Variety, real};
use crate::strategy::thresholds::{IMAGE_BUDGET, LAST_DEGREE_BUDGET};
use crate::trials::{Trials, within};

pub(super) fn run(call: &mut Context, input: &Input) -> Result<Answer> {
    let invalid = |message: String| Err(Error::new(ErrorKind::InvalidArgument, message));
    let (forms, degree) = (input.cut(), input.cut().highest_degree());
    if let Some(other) = forms.generators.iter().map(|form| form.degree()).find(|&d| d != degree) {
        return invalid(format!(
            "the forms of a map have one degree, but these have the degrees {other} and {degree}"
        ));
    }
    let (variables, enclosing) = (forms.space.variables(), input.enclosing().generators);
    let Some(source) = examine(call, variables, &enclosing, Zeros::Projective)?.variety()? else {
        return invalid("the source of the map is empty".into());
    };
    let (image_dimension, known) = image(call, &forms, &source)?;
    let (Known::ImageDegree(size) | Known::LastDegree(size)) = &known;
    let lost = (variables as f64 + real(size) + real(&source.degree)) * degree as f64;
    let map = FiniteMap { source: &source, forms: &forms.generators, image_dimension, lost };
    let is_dominant = image_dimension + 1 == forms.generators.len();
    let (fibre, image_degree) = match known {
        Known::ImageDegree(image_degree) => (fibre_degree(call, &map)?, image_degree),
        Known::LastDegree(last) if is_dominant || last.is_one() => (last, 1.into()),
        Known::LastDegree(last) => {
            let fibre = fibre_degree(call, &map)?;
            let image_degree = exact_quotient(&last, &fibre)?;
            (fibre, image_degree)
        }
    };
    let is_finite = image_dimension + 1 == source.dimension();
    let map_degree = if is_finite { fibre } else { BigInt::ZERO };
    Ok(Value::Numbers(vec![map_degree, image_degree, image_dimension.into()]).into())
}

enum Known {
    ImageDegree(BigInt),
    LastDegree(BigInt),
}

/// The image's dimension, and whichever degree is cheaper.
fn image(call: &mut Context, forms: &Scheme, source: &Variety) -> Result<(usize, Known)> {
    let (space, codimension) = (&forms.space, source.codimension());
    let zeros = std::iter::repeat_n(BigInt::ZERO, codimension);
    let fibres = Arc::new(Fibres {
        inside: source.generators.clone(),
        domain: Class::new(space, zeros.chain([source.degree.clone()])),
        base_codimension: base_codimension(call, forms, &source.generators, codimension)?,
        ..Fibres::of(space, &forms.generators)
    });
    let most = image_dimension_at_most(&mut call.trials, forms)?.min(source.dimension() - 1);
    let by_counting = |call: &mut Context| {
        for conditions in (1..=most).rev() {
            let problem = LastDegree { fibres: fibres.clone(), conditions };
            let count = call.count("the last projective degree", problem)?.swap_remove(0);
            if !count.is_zero() {
                return Ok((conditions, Known::LastDegree(count)));
            }
        }
        Ok((0, Known::LastDegree(source.degree.clone())))
    };
    if codimension == 0 && most + 1 < forms.generators.len() && call.method == Method::Auto {
        if let Ok(found) = within(call, LAST_DEGREE_BUDGET, by_counting)? {
            return Ok(found);
        }
        let by_equations = |trials: &mut Trials| image_degree(trials, forms, most);
        if let Ok(Some(degree)) = within(&mut call.trials, IMAGE_BUDGET, by_equations)? {
            call.route("the equations of the image");
            return Ok((most, Known::ImageDegree(degree.into())));
        }
    }
    by_counting(call)
}

/// The degree of a general fibre, if it is the same over all components of the image.
fn fibre_degree(call: &mut Context, map: &FiniteMap) -> Result<BigInt> {
    call.route("the fibre through a general point");
    Ok(map.fibre_degree(&mut call.trials)?.ok_or_else(uneven)?.into())
}

fn exact_quotient(multiple: &BigInt, divisor: &BigInt) -> Result<BigInt> {
    let is_exact = !multiple.is_zero() && multiple.is_multiple_of(divisor);
    is_exact.then(|| multiple / divisor).ok_or_else(uneven)
}

fn uneven() -> Error {
    let message = "the source is reducible, and the map has different fibres on its components; \
                   give one component at a time";
    Error::new(ErrorKind::Unsupported, message)
}
